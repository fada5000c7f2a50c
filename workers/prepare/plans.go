package prepare

import (
	"cmp"
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/planfile"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/travel"
	"chargesim.dev/chargesim/workers/roads"
)

func (j *job) plans(field string, spec *v1alpha1.Plans) (*demand.Plans, error) {
	field += ".from"
	file, err := cached(j, keyOf("plans", j.roads.key, j.hashes[&spec.From], spec.Modes, spec.Within), func() (*planfile.File, int, error) {
		onto := &tripMap{job: j, within: spec.Within.Value()}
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
		if people == 0 { // The file's own scales leave nobody, and its reader has said so.
			continue
		}
		if 2*people*int64(share.Value()) < int64(units.Whole) {
			return invalid.Field(field, "%s of the file's %d drivers is nobody: raise it", share, people)
		}
		if spec := j.spec.Fleets[i].Plans; spec.Repeat {
			j.warnOfPeriod(item("spec.fleets", i)+".plans", spec, fleet.Plans)
		} else {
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

// warnOfPeriod says after how long the plans repeat, unless they all lie within one day or within the manifest's period.
func (j *job) warnOfPeriod(field string, spec *v1alpha1.Plans, plans *demand.Plans) {
	period, people := travel.Period(spec, plans), len(plans.First)-1
	late, slower := 0, 0
	for person := range people {
		trips := plans.Trips[plans.First[person]:plans.First[person+1]]
		if slices.ContainsFunc(trips, func(trip demand.Trip) bool { return trip.Depart >= period }) {
			late++
		}
		if travel.OwnPeriod(trips, period) > period {
			slower++
		}
	}
	if late == 0 && (spec.Period != "" || period == units.Day) {
		return
	}
	note := fmt.Sprintf("the plans repeat every %dd", period/units.Day)
	if spec.Period == "" {
		note += ", which is what most of them cover"
	}
	if note += fmt.Sprintf(", and %d of the %d plans run past that", late, people); slower > 0 {
		note += fmt.Sprintf("; %d of those are too long to fit, and repeat after several periods", slower)
	}
	j.warn(field, note+": set period for another")
}

// usualWithin is the default of plans.within. Coarse networks leave out whole villages, whose people MATSim takes to the
// nearest link.
const usualWithin = 5 * units.Kilometre

// tripMap is the job's map as a planfile.Map.
type tripMap struct {
	job *job
	// within is 0 unless the manifest sets it.
	within units.Length
	// index is built when a place is first far from a node.
	index *roadIndex
	// err is why the map's file could not be read again.
	err error
}

func (m *tripMap) Graph() *roads.Graph { return m.job.roads.graph }

func (m *tripMap) Snap(p roads.Point) (roads.Node, bool) {
	node, distance := m.job.roads.nearest(p)
	if m.within > 0 {
		return node, distance <= m.within || m.Aside(p) <= m.within
	}
	return node, distance <= m.job.roads.reach || m.Aside(p) <= usualWithin
}

func (m *tripMap) Aside(p roads.Point) units.Length {
	if _, distance := m.job.roads.nearest(p); distance <= min(limits.SnapDistance, cmp.Or(m.within, usualWithin)) {
		return distance
	}
	if m.index == nil {
		m.index = m.job.roads.newRoadIndex()
	}
	return m.index.distance(p)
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
