package prepare

import (
	"fmt"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/planfile"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/roads"
)

func (j *job) plans(field string, spec *v1alpha1.Plans) (*demand.Plans, error) {
	field += ".from"
	file, err := cached(j, keyOf("plans", j.roads.key, j.hashes[&spec.From], spec.Modes), func() (*planfile.File, int, error) {
		onto := &tripMap{job: j}
		file, err := parse(j, field, &spec.From, func(data []byte) (*planfile.File, error) { return planfile.Read(data, spec.Modes, onto) })
		if onto.err != nil {
			return nil, 0, onto.err
		} else if err != nil {
			return nil, 0, err
		}
		const bytesPerTrip = 40
		return file, bytesPerTrip * len(file.Trips), nil
	})
	if err != nil {
		return nil, err
	}
	j.warn(field, file.Lines()...)
	return &file.Plans, nil
}

// checkShares checks the number of vehicles that each plans.share gives. Validation cannot do so, since it reads no
// files.
func (j *job) checkShares() error {
	var vehicles int64
	for i := range j.spec.Fleets {
		vehicles += int64(j.spec.Fleets[i].Count)
	}
	for i, fleet := range j.city.Demand {
		if fleet.Plans == nil {
			continue
		}
		field, share, people := item("spec.fleets", i)+".plans.share", j.spec.Fleets[i].Plans.Share, int64(len(fleet.Plans.First)-1)
		if 2*people*int64(share.Value()) < int64(units.Whole) {
			return invalid.Field(field, "%s of the file's %d drivers is nobody: raise it", share, people)
		}
		if !j.spec.Fleets[i].Plans.Repeat {
			j.warnOfTripsOutside(item("spec.fleets", i)+".plans", fleet.Plans.Trips)
		}
		if vehicles += units.CeilDiv(people*int64(share.Value()), int64(units.Whole)); vehicles > limits.Vehicles {
			return invalid.Field(field, "%s of the file's %d drivers makes %d vehicles in all, and the limit is %d: lower it",
				share, people, vehicles, limits.Vehicles)
		}
	}
	return nil
}

func (j *job) warnOfTripsOutside(field string, trips []demand.Trip) {
	from, outside := j.spec.StartTime.Value(), 0
	for _, trip := range trips {
		if trip.Depart >= j.run.Clock(j.run.Duration) || trip.Depart < from && trip.Stay == 0 {
			outside++
		}
	}
	if outside > 0 {
		j.warn(field, fmt.Sprintf("%d of the file's %d trips leave before or after the run, and are not driven: check startTime and duration", outside, len(trips)))
	}
}

// tripMap is the job's map as a planfile.Map.
type tripMap struct {
	job *job
	// err is why the map's file could not be read again.
	err error
}

func (m *tripMap) Graph() *roads.Graph { return m.job.roads.graph }

func (m *tripMap) Snap(p roads.Point) (roads.Node, bool) {
	node, distance := m.job.roads.nearest(p)
	return node, distance <= m.job.roads.reach
}

func (m *tripMap) Extent() string {
	if m.Graph().Projection.Known() {
		return m.job.roads.extent(true) + ", and in its own metres " + m.job.roads.extent(false)
	}
	return m.job.roads.extent(false)
}

func (m *tripMap) Source() (data []byte) {
	if from := m.job.spec.Map.From; from != nil {
		data, m.err = parse(m.job, "spec.map.from", from, func(data []byte) ([]byte, error) { return data, nil })
	}
	return data
}
