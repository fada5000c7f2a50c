package model

import (
	"cmp"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/roads"
	"chargesim.dev/chargesim/workers/selection"
)

// inReach starts the lane's query, and returns the stations that a driver who sets off at a time can and
// will drive to, nearest first. If there are none, it ends the request.
func (l *lane) inReach(v *fleet.Visit, depart units.Time) []selection.Candidate {
	l.query.Now, l.query.Visit = l.now(), v
	l.candidates = l.candidates[:0]
	for _, way := range l.waysTo(&l.plugIns, v, depart) {
		l.addCandidate(v, way, depart)
	}
	if v.Paired() {
		l.addLots(v, depart)
	}
	candidates := l.candidates
	if len(candidates) == 0 {
		l.concludeAt(v, metrics.Unserved, depart)
		return nil
	}
	class, nearest := l.classOf(v), candidates[0].Drive
	if needed := class.Uses(nearest.Length); needed > v.Energy { // The driver sets off all the same.
		l.concludeAt(v, metrics.Stranded, depart+units.Time(units.MulDiv(int64(nearest.Time), int64(v.Energy), int64(needed))))
		return nil
	}
	limit := l.choice.limit
	if class.PerCentimetre > 0 {
		limit.Length = min(limit.Length, units.Length(v.Energy/class.PerCentimetre))
	}
	kept := 0
	for i := range candidates {
		if drive := candidates[i].Drive; drive.Length <= limit.Length && drive.Time <= limit.Time {
			if kept < i {
				candidates[kept] = candidates[i]
			}
			kept++
		}
	}
	return candidates[:max(kept, 1)]
}

func (l *lane) addCandidate(v *fleet.Visit, w way, depart units.Time) *selection.Candidate {
	drive := l.navigator.Timed(v.Drive(depart), w.cost)
	// The news of a choice takes a control interval to reach a station, however near it is.
	arrival := max(depart+drive.Time, l.events.Soonest(l.districtOf(w.station)))
	l.candidates = append(l.candidates, selection.Candidate{Station: &l.stations[w.station], Drive: drive, Arrival: arrival, Ready: arrival})
	return &l.candidates[len(l.candidates)-1]
}

// addLots adds the lots that the driver's provider can reach.
func (l *lane) addLots(v *fleet.Visit, depart units.Time) {
	p := &v.Partner
	p.Drive.Depart = max(p.Drive.Depart, depart)
	for _, way := range l.waysTo(&l.lots, v, depart) {
		if drive := l.navigator.Cost(p.Drive, l.stations[way.station].Node); l.rules.Classes[p.Class].Uses(p.Driven+drive.Length) <= p.Energy {
			c := l.addCandidate(v, way, depart)
			c.PartnerDrive, c.Ready = drive, max(c.Arrival, p.Drive.Depart+drive.Time)
		}
	}
	slices.SortFunc(l.candidates, func(a, b selection.Candidate) int {
		return cmp.Or(cmp.Compare(a.Drive.Length, b.Drive.Length), cmp.Compare(a.Station.ID, b.Station.ID))
	})
}

// way is the drive to a station at the roads' speeds.
type way struct {
	station int32
	cost    roads.Cost
}

// atlas remembers the ways from the junctions at which drivers have asked. Routes follow the main roads, so
// many requests come from a junction seen before.
type atlas struct {
	pages map[atlasKey][]way
	ways  int
}

type atlasKey struct {
	from  roads.Node
	roads int8
	lots  bool
}

// mostWays bounds an atlas to 24 MiB.
const mostWays = 1 << 20

// waysTo returns the ways to the nearest stations of a kind that the driver has not tried, shortest first.
func (l *lane) waysTo(index *stationIndex, v *fleet.Visit, depart units.Time) []way {
	drive := v.Drive(depart)
	if v.Retries > 0 {
		return l.findWays(index, drive, v.Tried[:v.Retries])
	}
	key := atlasKey{v.Node, l.navigator.Roads(drive), index == &l.lots}
	ways, known := l.atlas.pages[key]
	if !known {
		if l.atlas.pages == nil || l.atlas.ways > mostWays {
			l.atlas = atlas{pages: map[atlasKey][]way{}}
		}
		ways = l.findWays(index, drive, nil)
		l.atlas.pages[key], l.atlas.ways = ways, l.atlas.ways+len(ways)+1
	}
	return ways
}

func (l *lane) findWays(index *stationIndex, drive fleet.Drive, tried []int32) []way {
	l.nearby = index.nearest(l.navigator.Point(drive.From), l.choice.candidates+len(tried), l.nearby)
	ids := slices.DeleteFunc(l.nearby, func(id int32) bool { return slices.Contains(tried, id) })
	ids = ids[:min(len(ids), l.choice.candidates)]
	l.nodes, l.costs = l.nodes[:0], slices.Grow(l.costs[:0], len(ids))[:len(ids)]
	for _, id := range ids {
		l.nodes = append(l.nodes, l.stations[id].Node)
	}
	l.navigator.RoadCosts(drive, l.nodes, l.costs)
	ways := make([]way, len(ids))
	for i, id := range ids {
		ways[i] = way{id, l.costs[i]}
	}
	slices.SortFunc(ways, func(a, b way) int {
		if a.cost.Length != b.cost.Length {
			return int(a.cost.Length - b.cost.Length)
		}
		return int(a.station - b.station)
	})
	return ways
}
