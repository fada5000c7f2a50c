package planfile

import (
	"cmp"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/demand"
)

// planClock tracks the time while a MATSim plan is read step by step. It holds only lower bounds, since the simulation
// decides how long each drive takes.
type planClock struct {
	// earliest is the earliest that the time can be, and parked the least time since the last drive.
	earliest, parked units.Time
	// untimed is set from an activity with no end until the next time that the plan gives.
	untimed bool
	// mayBeEarly is set after a dropped leg with no travel time, which counts as taking none, until the next known time
	// or trip.
	mayBeEarly bool
}

func (c *planClock) pass(span units.Time) {
	c.earliest, c.parked = min(c.earliest+span, limits.Duration), min(c.parked+span, limits.Duration)
}

func (c *planClock) reach(time units.Time) {
	c.earliest, c.untimed, c.mayBeEarly = max(c.earliest, time), false, false
}

// passActivity advances the clock to the end of an activity. An end time wins over a duration, as in MATSim's
// tryEndTimeThenDuration.
func (c *planClock) passActivity(activity *step, first bool) {
	if first && activity.start != unset {
		c.reach(activity.start)
	}
	switch {
	case activity.end != unset:
		c.reach(activity.end)
	case activity.lasts != unset:
		c.pass(activity.lasts)
	case !activity.stage:
		c.untimed = true
	}
}

// follow turns the legs of the current plan into trips.
func (p *population) follow() {
	d, first := planClock{untimed: len(p.plan) > 0 && p.plan[0].mode != ""}, true
	for i := range p.plan {
		s := &p.plan[i]
		if s.mode == "" {
			d.passActivity(s, i == 0)
			continue
		}
		if d.untimed && s.start != unset {
			d.reach(s.start)
		}
		trip, reason := p.trip(i, d.untimed)
		if reason != "" {
			p.drop(reason, s.line)
			d.pass(max(s.lasts, 0))
			d.mayBeEarly = d.mayBeEarly || s.lasts == unset
			continue
		}
		if trip.Depart = d.earliest; !first {
			trip.Stay = d.parked
		}
		if d.mayBeEarly {
			p.assume("trips that may leave early, since a dropped leg before them has no trav_time", s.line)
		}
		if s.link != "" {
			p.Note(routesFoundAgain)
		}
		p.keep(trip, first, s.line)
		d.parked, d.mayBeEarly, first = 0, false, false
	}
}

const routesFoundAgain = "the file's routes are not followed: each trip's route is found again between its two ends"

func isWalk(mode string) bool { return strings.HasSuffix(mode, "walk") }

// trip converts a leg to a trip on the map, or returns the reason why the leg is dropped.
func (p *population) trip(leg int, untimed bool) (trip demand.Trip, reason string) {
	s := &p.plan[leg]
	switch mode := p.countLeg(s.mode); {
	case p.drives(s.mode):
	case isWalk(s.mode) && (p.inJourney(leg-1) || p.inJourney(leg+1)):
		return trip, "a walk to or from a vehicle"
	default:
		return trip, otherMode(mode)
	}
	if untimed {
		return trip, noTime
	}
	from, at := p.end(leg, -1, s.link)
	to, then := p.end(leg, +1, s.endLink)
	return demand.Trip{From: from.node, To: to.node, At: at, Then: then}, p.fault(from, to, s.line)
}

// inJourney reports whether a step is a leg or a stage.
func (p *population) inJourney(i int) bool {
	return i >= 0 && i < len(p.plan) && (p.plan[i].mode != "" || p.plan[i].stage)
}

// end returns where a leg starts, for a direction of -1, or ends, for +1, and the kind of place there. The car counts
// as parked at an activity only if its driver walks the rest of the way.
func (p *population) end(leg, direction int, routeLink string) (endpoint, demand.Place) {
	var place step
	kind, walks := demand.Elsewhere, 0
	for i := leg + direction; i >= 0 && i < len(p.plan); i += direction {
		s := &p.plan[i]
		if s.mode != "" {
			// No real journey has more walks in a row, and the bound keeps a plan of only walks from taking quadratic
			// time.
			const most = 8
			if walks++; !isWalk(s.mode) || walks > most {
				break
			}
			continue
		}
		if place.link == "" && !place.positioned {
			place = *s
		}
		if !s.stage {
			kind = s.kind
			break
		}
	}
	place.link, place.line = cmp.Or(routeLink, place.link), cmp.Or(place.line, p.plan[leg].line)
	return p.locate(&place), kind
}

// locate places a step on the map. It prefers the step's link to its coordinates, and takes the link's end, where
// MATSim parks a car.
func (p *population) locate(s *step) endpoint {
	switch {
	case s.link == "" && !s.positioned:
		p.assume("ends of trips with neither a link nor x and y have no place, since facilities are not read", s.line)
		return endpoint{reason: noPlace}
	case s.link == "" || p.roads == nil:
		return p.atPosition(p.system, s.position, s.line)
	case !s.positioned:
		return p.onLink(s.link, units.Whole)
	}
	end, known := p.alongLink(s.link, units.Whole)
	if !known {
		p.assume("ends of trips on a link that the map does not have go by their coordinates", s.line)
		return p.atPosition(p.system, s.position, s.line)
	}
	// Another network may use the same ids for other links.
	const far = 2 * units.Kilometre
	at := s.position.InMetres()
	if p.roads.Graph().Projection.Known() {
		at = p.onPlane(p.system, s.position, s.line)
	}
	if length, _ := p.roads.Graph().LinkLength(s.link); end.Distance(at) > length+far {
		p.assume("ends of trips go by their link, although their coordinates are over 2 km from it", s.line)
	}
	return p.snap(end)
}
