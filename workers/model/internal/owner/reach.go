package owner

import (
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/hardware"
	"chargesim.dev/chargesim/workers/internal/preload"
	"chargesim.dev/chargesim/workers/internal/timesheet"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/roads"
	"chargesim.dev/chargesim/workers/selection"
)

// search is a port's working space for finding the stations in reach.
type search struct {
	candidates []selection.Candidate
	nearby     []int32
	nodes      []roads.Node
	costs      []roads.Cost
	sents      []*sent
	wayCache   wayCache
}

// InReach sets the port's Query to a request, and returns the stations that the driver can reach and will accept,
// nearest first. The driver sets off at depart. If there is no such station, InReach ends the request.
func (p *Port) InReach(v *fleet.Visit, depart units.Time) []selection.Candidate {
	p.Query.Now, p.Query.Visit = p.Now(), v
	candidates := p.search.candidates[:0]
	for _, way := range p.WaysTo(p.Serving(v.Class, v.Wish), v, depart) {
		candidates = p.AppendCandidate(candidates, v, way, depart)
	}
	candidates = p.offered(v, depart, candidates)
	class := p.ClassOf(v)
	if len(candidates) > 0 && class.Uses(candidates[0].Drive.Length) > v.Energy {
		candidates = p.lastResort(v, depart, candidates)
	} else if len(candidates) == 0 {
		p.ConcludeAt(v, metrics.Unserved, depart)
	}
	if p.search.candidates = candidates; len(candidates) == 0 {
		return nil
	}
	limit := p.Choice.Limit
	if class.PerCentimetre > 0 {
		limit.Length = min(limit.Length, units.Length(v.Energy/class.PerCentimetre))
	}
	if p.KeepsHours {
		candidates = p.open(candidates, v)
	}
	if v.Planned {
		limit.Length = min(limit.Length, candidates[0].Drive.Length+PlannedDetour)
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

// PlannedDetour is how much further than the nearest station a driver who has planned a stop will go.
const PlannedDetour = 10 * units.Kilometre

// open keeps the candidates in range that are open when the driver arrives. If all are closed, it keeps the ones that
// open first. The first candidate must be in range.
func (p *Port) open(candidates []selection.Candidate, v *fleet.Visit) []selection.Candidate {
	opens := func(c *selection.Candidate) units.Time {
		open, until := p.Rules.Hours(c.Station, c.Arrival)
		switch {
		case p.ClassOf(v).Uses(c.Drive.Length) > v.Energy:
			return units.Never
		case open:
			return 0
		}
		return until
	}
	first := units.Never
	for i := range candidates {
		first = min(first, opens(&candidates[i]))
	}
	return slices.DeleteFunc(candidates, func(c selection.Candidate) bool { return opens(&c) > first })
}

// lastResort is called when all of a driver's candidates are out of range. It returns the nearest untried plug-in
// station in range, or else ends the request. The driver is then unserved if some other station is in range, or if they
// have tried one already. Otherwise they set off for the nearest candidate, and are stranded on the way.
func (p *Port) lastResort(v *fleet.Visit, depart units.Time, candidates []selection.Candidate) []selection.Candidate {
	class, drive, nearest := p.ClassOf(v), v.Drive(depart), candidates[0]
	reach, outcome := units.Length(v.Energy/class.PerCentimetre), metrics.Stranded
	for _, way := range p.findWays(p.Everywhere, drive, p.within(drive.From, reach), nil) {
		if way.Cost.Length > reach {
			break
		}
		if !p.Stations[way.Station].Serves(class, hardware.AnyCharger) {
			continue
		}
		if outcome = metrics.Unserved; !p.Stations[way.Station].Lot && !slices.Contains(v.Tried[:v.Retries], way.Station) {
			v.Wish = hardware.AnyCharger
			return p.AppendCandidate(candidates[:0], v, way, depart)
		}
	}
	if outcome == metrics.Unserved || v.Retries > 0 {
		p.ConcludeAt(v, metrics.Unserved, depart)
		return candidates[:0]
	}
	p.turns(v, nil)
	last, _ := p.Navigator.Passing(drive, nearest.Station.Node, reach+1)
	v.Node = last.Node
	v.Sheet.Begin(timesheet.Driving, min(depart, p.End))
	p.ConcludeAt(v, metrics.Stranded, depart+units.Time(units.MulDiv(int64(nearest.Drive.Time), int64(v.Energy), int64(class.Uses(nearest.Drive.Length)))))
	return candidates[:0]
}

// within returns a count of nearest stations that is large enough to include every station within a straight distance
// of a node. The count is generous, because a map may give a road a length below the straight line.
func (p *Port) within(node roads.Node, distance units.Length) int {
	const fewest = 256
	s, from := &p.search, p.Navigator.Point(node)
	for count := fewest; ; count *= 2 {
		s.nearby = p.Everywhere.Nearest(from, count, s.nearby)
		if len(s.nearby) < count || from.Distance(p.StationPoint(s.nearby[count-1])) > distance {
			return count
		}
	}
}

// AppendCandidate adds the station at the end of a way to a list.
func (p *Port) AppendCandidate(list []selection.Candidate, v *fleet.Visit, way Way, depart units.Time) []selection.Candidate {
	drive := p.Navigator.Timed(v.Drive(depart), way.Cost)
	// The news of a choice takes a control interval to reach a station, however near it is.
	arrival := max(depart+drive.Time, p.Soonest(way.Station))
	return append(list, selection.Candidate{Station: &p.Stations[way.Station], Drive: drive, Arrival: arrival, Ready: arrival})
}

// Way is the drive to a station at the roads' speeds.
type Way struct {
	Station int32
	Cost    roads.Cost
}

// wayCache remembers the ways to the nearest stations from each junction at which a driver has asked. Routes follow the
// main roads, so many requests come from a junction seen before.
type wayCache struct {
	known      map[wayCacheKey][]Way
	ways, most int
}

type wayCacheKey struct {
	index *world.StationIndex
	from  roads.Node
	roads int32
}

// mostWays bounds the size of a lane's wayCache. It is divided by the number of shards, so that one lane of each shard
// takes 48 MiB in all.
const mostWays = 2 << 20

// WaysTo returns the ways to the nearest stations of an index that the driver has not tried, shortest first.
func (p *Port) WaysTo(index *world.StationIndex, v *fleet.Visit, depart units.Time) []Way {
	drive, a := v.Drive(depart), &p.search.wayCache
	if v.Retries > 0 {
		return p.findWays(index, drive, p.Choice.Candidates, v.Tried[:v.Retries])
	}
	key := wayCacheKey{index, v.Node, int32(p.Navigator.Roads(drive))}
	ways, known := a.known[key]
	if !known {
		if a.known == nil || a.ways > a.most {
			a.known, a.ways = map[wayCacheKey][]Way{}, 0
		}
		ways = p.findWays(index, drive, p.Choice.Candidates, nil)
		a.known[key], a.ways = ways, a.ways+len(ways)+1
	}
	preload.Slice(ways)
	return ways
}

func (p *Port) findWays(index *world.StationIndex, drive fleet.Drive, count int, tried []int32) []Way {
	s := &p.search
	s.nearby = index.Nearest(p.Navigator.Point(drive.From), count+len(tried), s.nearby)
	ids := slices.DeleteFunc(s.nearby, func(id int32) bool { return slices.Contains(tried, id) })
	ids = ids[:min(len(ids), count)]
	s.nodes, s.costs = s.nodes[:0], slices.Grow(s.costs[:0], len(ids))[:len(ids)]
	for _, id := range ids {
		s.nodes = append(s.nodes, p.Stations[id].Node)
	}
	p.Navigator.RoadCosts(drive, s.nodes, s.costs)
	ways := make([]Way, len(ids))
	for i, id := range ids {
		ways[i] = Way{id, s.costs[i]}
	}
	slices.SortFunc(ways, func(a, b Way) int {
		if a.Cost.Length != b.Cost.Length {
			return int(a.Cost.Length - b.Cost.Length)
		}
		return int(a.Station - b.Station)
	})
	return ways
}
