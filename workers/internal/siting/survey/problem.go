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

// costWeights say what an objective counts against a layout.
type costWeights struct {
	// travel, queue and charge are the costs of an hour of each. looking is that of an hour of a fleet's lostIfUnmet.
	travel, queue, charge, looking float64
	// unmet is the cost of each stay without a charger, and late that of a need with one or more such stays. detour is the
	// cost of a need that no stay meets.
	unmet, late, detour float64
	// spoils is a further cost of an hour in a queue, for a driver who has not already gone without while parked.
	spoils float64
}

// costWeightsOf chooses the weights that come nearest to the metrics of a search's objective and constraints.
func costWeightsOf(objective *v1alpha1.Objective) costWeights {
	names := objective.Minimize + objective.Maximize
	for _, c := range objective.Constraints {
		names += c.Metric
	}
	has := func(parts ...string) bool {
		return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(names, part) })
	}
	v := costWeights{travel: 1, queue: 1, charge: 1, looking: 1}
	switch {
	case has("lostHours", "Total"), has("Travel") && has("Queue"):
	case has("Travel"):
		v = costWeights{travel: 1}
	case has("Queue"):
		v = costWeights{travel: 0.05, queue: 1}
	case has("unmet", "parkedStops", "demandMet", "driversServed"): // Time only breaks ties between layouts that serve alike.
		v = costWeights{travel: 0.1, queue: 0.1, charge: 0.1}
	}
	if has("unmet", "parkedStops") {
		v.unmet = 0.5
	}
	// A queue fails a driver who waits long, and costs energy where drivers leave or are turned away.
	if has("demandMet") {
		v.late, v.spoils = 1, 1
	}
	if has("driversServed") {
		v.detour, v.spoils = 1, 2
	}
	return v
}

// ofUnmetStops returns the cost of the stays on which one need finds no charger.
func (v *costWeights) ofUnmetStops(stops int, lostIfUnmet units.Time) float64 {
	return float64(float64(stops)*(v.unmet+float64(v.looking*hours(lostIfUnmet)))) + float64(v.late*float64(min(stops, 1)))
}

func hours(t units.Time) float64 { return float64(t) / float64(units.Hour) }

// problem is an observation as the location model sees it. Its facilities are each option at each candidate, in order, and then
// the stations that exist.
type problem struct {
	*Observation
	location.Problem
	costWeights
	// nodes has the node of each site: the candidates, and then the existing stations. equipment has, for each facility, a
	// station with the same chargers.
	nodes     []roads.Node
	equipment []*station.Config
	// hasFastCharger says, by class, whether any facility is a fast charger for it. If none is, its drivers take any charger.
	hasFastCharger map[int32]bool
	// onlyEnRoute is the share of the drivers who made no try while parked.
	onlyEnRoute float64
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
	p := &problem{Observation: o, costWeights: costWeightsOf(o.spec.Objective), hasFastCharger: map[int32]bool{}}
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
		p.hasFastCharger[class.Number] = len(o.world.Serving(class.Number, hardware.FastCharger).IDs) > 0 &&
			slices.ContainsFunc(p.equipment, func(c *station.Config) bool { return c.Serves(class, hardware.FastCharger) })
	}
	customers := o.customers(max(mostOffers/len(p.Facilities), fewestCustomers))
	p.Hours = hours(o.world.End - o.world.Rules.WarmUp)
	for f := range p.Facilities {
		p.Facilities[f].Offers = make([]location.Offer, len(customers))
	}
	navigator, routes := o.world.NewNavigator(), make([]roads.Cost, len(p.nodes))
	var drivers float64
	for i := range customers {
		c := &customers[i]
		if drivers += c.drivers; len(c.stops) == 0 {
			p.onlyEnRoute += c.drivers
		}
		drive := fleet.Drive{From: c.last.Node, Depart: c.last.Time, Speed: c.last.Speed}
		navigator.RoadCosts(drive, p.nodes, routes)
		for site := range routes {
			routes[site] = navigator.Timed(drive, routes[site])
		}
		p.Weights = append(p.Weights, c.drivers)
		p.addOffers(int32(i), c, routes)
	}
	p.onlyEnRoute /= max(drivers, 1)
	return p
}

func (p *problem) addFacility(f location.Facility, like int) {
	f.Chargers = len(p.world.Stations[like].Powers)
	p.Facilities, p.equipment = append(p.Facilities, f), append(p.equipment, &p.world.Stations[like])
}

// maxPower returns the highest power that a class of vehicle gets from the chargers of a station that suit a wish.
func maxPower(c *station.Config, class *fleet.Class, wish hardware.Wish) (most units.Power) {
	for charger := range min(len(c.Powers), 64) {
		if c.Suits(class, wish, charger) {
			most = max(most, c.Offers(class, charger))
		}
	}
	return most
}

// addOffers works out what each facility offers to one customer. routes has the drive to each site.
func (p *problem) addOffers(customer int32, c *customer, routes []roads.Cost) {
	class, wish := p.world.Rules.Classes[c.last.Class], c.last.Wish
	if !p.hasFastCharger[class.Number] {
		wish = hardware.AnyCharger
	}
	var goingWithout float64
	if len(c.stops) > 0 {
		goingWithout = p.ofUnmetStops(len(c.stops), p.world.Needs[class.Demand].LostIfUnmet) + p.detour
	}
	charging, nearbyStops := map[*station.Config]float64{}, p.nearbyStops(c, class)
	for f := range p.Facilities {
		facility, equipment := &p.Facilities[f], p.equipment[f]
		serviceTime, known := charging[equipment]
		if !known {
			if serviceTime = -1; equipment.Serves(class, wish) {
				serviceTime = hours(class.ChargeTime(max(maxPower(equipment, class, wish), 1), c.last.Held, max(c.last.Target, c.last.Held)))
			}
			charging[equipment] = serviceTime
		}
		offer := p.parkedOffer(c, class, nearbyStops[facility.Site], equipment)
		if driving := hours(routes[facility.Site].Time); !offer.Valid && serviceTime >= 0 {
			cost := float64(p.travel*driving) + float64(p.charge*serviceTime) + goingWithout
			offer = location.Offer{Valid: true, Travel: float32(driving), Cost: float32(cost), ServiceTime: float32(serviceTime)}
			// A driver who made no detour, and has no fast charger to go to, is taken to keep looking and not to fill a post.
			if c.last.Stay > 0 && !p.hasFastCharger[class.Number] {
				offer.ServiceTime = 0
			}
		}
		if offer.Valid {
			facility.Offers[customer], facility.Reach = offer, append(facility.Reach, customer)
		}
	}
}

// nearbyStop is one of a customer's stops that is within a walk of a site. The walk is in hours.
type nearbyStop struct {
	stop int
	walk float64
}

// nearbyStops returns, by site, the stops of a customer that are within a walk of it.
func (p *problem) nearbyStops(c *customer, class *fleet.Class) map[int][]nearbyStop {
	if len(c.stops) == 0 {
		return nil
	}
	const walking = 4.8 // km/h
	points, reach := p.world.City.Graph.Points, p.world.Spec.Fleets[class.Demand].ChargeParked.Walk.Value()
	found := map[int][]nearbyStop{}
	for i, stop := range c.stops {
		at := points[stop.Node]
		for site, node := range p.nodes {
			if there := points[node]; max(there.X-at.X, at.X-there.X) <= reach && at.Distance(there) <= reach {
				found[site] = append(found[site], nearbyStop{i, at.Distance(there).Kilometres() / walking})
			}
		}
	}
	return found
}

// parkedOffer returns the offer for the first stop at which a driver could use a station. Drivers take their first chance to
// charge, so an earlier stop counts for more than a shorter walk. A driver who gets little energy there must stop more often.
func (p *problem) parkedOffer(c *customer, class *fleet.Class, nearbyStops []nearbyStop, equipment *station.Config) location.Offer {
	const parkedBonus, perStop, perWalk, mostStops = 0.6, 0.05, 0.25, 4
	for _, at := range nearbyStops {
		stop := &c.stops[at.stop]
		offered := maxPower(equipment, class, stop.Wish)
		if offered == 0 {
			continue
		}
		got := class.Charged(offered, stop.Held, stop.Target, stop.Stay)
		stops := min(max(float64(c.last.Target-c.last.Held)/float64(max(got, 1)), 1), mostStops)
		return location.Offer{
			Valid: true, Parked: true, Travel: float32(float64(perStop*float64(min(at.stop, 10))) + float64(perWalk*at.walk) - parkedBonus),
			Cost:        float32(float64(p.travel*2*at.walk*stops) + p.ofUnmetStops(at.stop, p.world.Needs[class.Demand].LostIfUnmet)),
			ServiceTime: float32(hours(stop.Stay) * stops),
		}
	}
	return location.Offer{}
}

// assumptions returns the location model's parameters, as estimated from the run.
func (p *problem) assumptions() location.Assumptions {
	// Most drivers who find a post taken get one at a later stop, so only a share of them detour and wait for a charge.
	const detourShare = 0.25
	var lostIfUnmet units.Time
	for _, needs := range p.world.Needs {
		lostIfUnmet = max(lostIfUnmet, needs.LostIfUnmet)
	}
	return location.Assumptions{
		Peak: p.peak(), ParkedPeak: p.parkedPeak(), Queueing: p.queue + float64(p.spoils*p.onlyEnRoute), Informed: p.world.Policy.Informed,
		Blocked: float64(detourShare*(p.charge+p.detour)) + p.ofUnmetStops(1, lostIfUnmet),
	}
}
