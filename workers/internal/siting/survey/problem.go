package survey

import (
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/hardware"
	"chargesim.dev/chargesim/workers/internal/siting"
	"chargesim.dev/chargesim/workers/internal/siting/location"
	"chargesim.dev/chargesim/workers/roads"
	"chargesim.dev/chargesim/workers/station"
)

// values say what an hour of each kind costs, and a stay without a charger.
type values struct{ travel, queue, charge, unmet float64 }

// valuesOf follows the metrics that a search is judged by, as far as the location model can.
func valuesOf(objective *v1alpha1.Objective) values {
	names := objective.Minimize + objective.Maximize
	for _, c := range objective.Constraints {
		names += c.Metric
	}
	has := func(parts ...string) bool {
		return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(names, part) })
	}
	v := values{1, 1, 1, 0}
	switch {
	case has("lostHours", "Total"), has("Travel") == has("Queue"):
	case has("Travel"):
		v = values{travel: 1}
	default:
		v = values{travel: 0.05, queue: 1}
	}
	if has("unmet", "parkedStops") {
		v.unmet = 0.5
	}
	return v
}

func hours(t units.Time) float64 { return float64(t) / float64(units.Hour) }

// problem is an observation as the location model sees it. Its facilities are each option at each candidate, in order, and then
// the stations that exist.
type problem struct {
	*Observation
	location.Problem
	values
	// nodes has the candidates, and then the stations that exist. equipment has a station that is like each facility.
	nodes     []roads.Node
	equipment []*station.Config
	// canStopFast says that drivers who want a fast charger need not make do.
	canStopFast map[int32]bool
}

func (p *problem) facility(b siting.Build) int {
	return b.Candidate()*len(p.spec.Siting.Options) + b.Option()
}

func (p *problem) build(facility int) siting.Build {
	return siting.NewBuild(facility/len(p.spec.Siting.Options), facility%len(p.spec.Siting.Options))
}

func (p *problem) facilities(layout siting.Layout) (built []int) {
	for _, b := range layout.Builds {
		built = append(built, p.facility(b))
	}
	return built
}

func (p *problem) layout(built []int) (layout siting.Layout) {
	for _, facility := range built {
		layout.Builds = append(layout.Builds, p.build(facility))
	}
	return layout
}

func (o *Observation) problem() *problem {
	const mostOffers, fewestCustomers = 4_000_000, 200
	p := &problem{Observation: o, values: valuesOf(o.spec.Objective), canStopFast: map[int32]bool{}}
	for site, c := range o.candidates {
		p.nodes = append(p.nodes, c.node)
		for i, option := range o.spec.Siting.Options {
			p.addFacility(location.Facility{Site: site, Price: option.Cost.Value()}, o.firstOption+i)
		}
	}
	for _, id := range o.existing() {
		p.addFacility(location.Facility{Site: len(p.nodes), Exists: true}, id)
		p.nodes = append(p.nodes, o.world.Stations[id].Node)
	}
	for _, class := range o.world.Rules.Classes {
		p.canStopFast[class.Number] = len(o.world.Serving(class.Number, hardware.FastCharger).IDs) > 0 &&
			slices.ContainsFunc(p.equipment, func(c *station.Config) bool { return c.Serves(class, hardware.FastCharger) })
	}
	customers := o.customers(max(mostOffers/len(p.Facilities), fewestCustomers))
	p.Hours = hours(o.world.End - o.world.Rules.WarmUp)
	for f := range p.Facilities {
		p.Facilities[f].Offers = make([]location.Offer, len(customers))
	}
	navigator, ways := o.world.NewNavigator(), make([]roads.Cost, len(p.nodes))
	for i := range customers {
		c := &customers[i]
		drive := fleet.Drive{From: c.last.Node, Depart: c.last.Time, Speed: c.last.Speed}
		navigator.RoadCosts(drive, p.nodes, ways)
		for site := range ways {
			ways[site] = navigator.Timed(drive, ways[site])
		}
		p.Weights = append(p.Weights, c.drivers)
		p.addOffers(int32(i), c, ways)
	}
	return p
}

func (p *problem) addFacility(f location.Facility, like int) {
	f.Chargers = len(p.world.Stations[like].Powers)
	p.Facilities, p.equipment = append(p.Facilities, f), append(p.equipment, &p.world.Stations[like])
}

// power returns the most that a station gives a driver with a wish.
func power(c *station.Config, class *fleet.Class, wish hardware.Wish) (most units.Power) {
	for charger := range min(len(c.Powers), 64) {
		if c.Suits(class, wish, charger) {
			most = max(most, c.Offers(class, charger))
		}
	}
	return most
}

func (p *problem) addOffers(customer int32, c *customer, ways []roads.Cost) {
	class, wish := p.world.Rules.Classes[c.last.Class], c.last.Wish
	if !p.canStopFast[class.Number] {
		wish = hardware.AnyCharger
	}
	charging, parkings := map[*station.Config]float64{}, p.parkings(c, class)
	for f := range p.Facilities {
		facility, equipment := &p.Facilities[f], p.equipment[f]
		busy, known := charging[equipment]
		if !known {
			if busy = -1; equipment.Serves(class, wish) {
				busy = hours(class.ChargeTime(max(power(equipment, class, wish), 1), c.last.Held, max(c.last.Target, c.last.Held)))
			}
			charging[equipment] = busy
		}
		offer := p.parked(c, class, parkings[facility.Site], equipment)
		if way := hours(ways[facility.Site].Time); !offer.Valid && busy >= 0 {
			cost := float64(p.travel*way) + float64(p.charge*busy) + float64(p.unmet*float64(len(c.stops)))
			offer = location.Offer{Valid: true, Way: float32(way), Cost: float32(cost), Busy: float32(busy)}
		}
		if offer.Valid {
			facility.Offers[customer], facility.Reach = offer, append(facility.Reach, customer)
		}
	}
}

// parking is one of a customer's stops that is within a walk of a site.
type parking struct {
	stop int
	walk float64
}

func (p *problem) parkings(c *customer, class *fleet.Class) map[int][]parking {
	if len(c.stops) == 0 {
		return nil
	}
	const walking = 4.8 // km/h
	points, reach := p.world.City.Graph.Points, p.world.Spec.Fleets[class.Demand].ChargeParked.Walk.Value()
	found := map[int][]parking{}
	for i, stop := range c.stops {
		at := points[stop.Node]
		for site, node := range p.nodes {
			if there := points[node]; max(there.X-at.X, at.X-there.X) <= reach && at.Distance(there) <= reach {
				found[site] = append(found[site], parking{i, at.Distance(there).Kilometres() / walking})
			}
		}
	}
	return found
}

// parked returns the offer of the first stop at which a driver could use a station. They take the first that they can,
// whatever the walk, and one who gets little energy there must stop more often.
func (p *problem) parked(c *customer, class *fleet.Class, parkings []parking, equipment *station.Config) location.Offer {
	const ahead, perStop, perWalk, mostStops = 0.6, 0.05, 0.25, 4
	for _, at := range parkings {
		stop := &c.stops[at.stop]
		offered := power(equipment, class, stop.Wish)
		if offered == 0 {
			continue
		}
		got := class.Charged(offered, stop.Held, stop.Target, stop.Stay)
		stops := min(max(float64(c.last.Target-c.last.Held)/float64(max(got, 1)), 1), mostStops)
		return location.Offer{
			Valid: true, Parked: true, Way: float32(float64(perStop*float64(min(at.stop, 10))) + float64(perWalk*at.walk) - ahead),
			Cost: float32(float64(p.travel*2*at.walk*stops) + float64(p.unmet*float64(at.stop))), Busy: float32(hours(stop.Stay) * stops),
		}
	}
	return location.Offer{}
}

// beliefs are those that the run suggests.
func (p *problem) beliefs() location.Beliefs {
	const detourAndCharge = 0.25 // Most of those who find a post taken get one at a later stop.
	return location.Beliefs{
		Peak: p.peak(), Queueing: p.queue, Blocked: float64(detourAndCharge*p.charge) + p.unmet, Informed: p.world.Policy.Informed,
	}
}
