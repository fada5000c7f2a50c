// Package replay turns a session log into a run's drivers. It replays the log as it was, or resamples its days into new
// weeks.
package replay

import (
	"fmt"
	"sort"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/demand"
)

// Stream is the drivers of one log.
type Stream struct {
	Class fleet.Class
	// Sessions start within the run, in order.
	Sessions []demand.Session
	// Pool is nil for a replay.
	Pool *Pool
	city *city.City
}

// New returns the stream of the log at an index in the model's sessions. The model must have its defaults, and the
// caller must set Class.Number.
func New(spec *v1alpha1.Model, index int, c *city.City) (*Stream, error) {
	entry, log, end := &spec.Sessions[index], &c.Logs[index], spec.Duration.Value()
	s := &Stream{city: c, Class: fleet.Class{
		Demand: int32(len(spec.Fleets) + len(spec.Arrivals) + index), Key: engine.Seed(spec.Seed).Named("sessions").Named(entry.Name), ParkFor: units.Never,
	}}
	if entry.Mode == v1alpha1.Resample {
		var err error
		if s.Pool, err = newPool(log, fmt.Sprintf("spec.sessions[%d]", index), entry.Scale.Value(), end); err != nil {
			return nil, err
		}
		s.Sessions = s.Pool.draw(s.Class.Key, c.Calendar.StartingAt(spec.StartTime.Value()), end)
		return s, nil
	}
	from := func(t units.Time) int {
		return sort.Search(len(log.Sessions), func(i int) bool { return log.Sessions[i].Start >= t })
	}
	s.Sessions = log.Sessions[from(0):from(end)]
	return s, nil
}

// Next returns the stream's next driver, and says whether any comes before the end of the run.
func (s *Stream) Next(source *fleet.Source) (visit fleet.Visit, ok bool) {
	if source.Drivers == int64(len(s.Sessions)) {
		return fleet.Visit{}, false
	}
	session := &s.Sessions[source.Drivers]
	visit = fleet.NewVisit(s.Class.Number, source.Drivers, session.Start, s.city.Stations[session.Station].Node)
	visit.Station, visit.Pinned, visit.Parked = session.Station, true, true
	visit.Target, visit.Leaves = session.Energy, max(session.Start+session.Stay, 1)
	source.Drivers, source.Time = source.Drivers+1, session.Start
	return visit, true
}
