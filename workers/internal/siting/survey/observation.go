package survey

import (
	"encoding/json"
	"math"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/hardware"
	"chargesim.dev/chargesim/workers/internal/siting"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/roads"
)

// Observation is what one run shows of where drivers need to charge.
type Observation struct {
	*StudyArea
	// needs holds the charging needs of a sample: every nth driver, where n is every.
	needs []demand.Need
	every int64
}

// customer is one driver, from the first wish for a charger until they have charged. It can also stand for several drivers
// who are alike.
type customer struct {
	// stops are the stays on which the driver would charge parked. If none of them has a charger, the driver goes out of
	// their way to charge, and last is that need.
	stops   []demand.Need
	last    demand.Need
	drivers float64
}

// customers groups the needs into customers. If there are more than most, it returns a weighted sample of them.
func (o *Observation) customers(most int) []customer {
	type kind struct {
		class int32
		node  roads.Node
	}
	var all []customer
	alike := map[kind]int{}
	for needs := o.needs; len(needs) > 0; {
		n := 1
		for n < len(needs) && needs[n-1].Stay > 0 && needs[n].Class == needs[0].Class && needs[n].Driver == needs[0].Driver && needs[n].Held <= needs[n-1].Held {
			n++
		}
		c := customer{stops: needs[:n], last: needs[n-1], drivers: float64(o.every)}
		if needs = needs[n:]; c.last.Stay == 0 {
			c.stops = c.stops[:n-1]
		} else {
			c.last.Wish = hardware.FastCharger
		}
		key := kind{c.last.Class, c.last.Node}
		if o.appearsAnywhere(c.last.Class) {
			key.node = anywhere
		}
		if first, known := alike[key]; known && len(c.stops) == 0 {
			all[first].merge(&c)
			continue
		} else if len(c.stops) == 0 {
			alike[key], c.last.Node = len(all), key.node
		}
		all = append(all, c)
	}
	return sample(o.spread(all, most), most)
}

// anywhere stands in place of the node of a customer who is equally likely to appear at any node.
const anywhere roads.Node = -1

// appearsAnywhere says whether a class belongs to arrivals, whose drivers appear at random nodes, and not to a fleet.
func (o *Observation) appearsAnywhere(class int32) bool {
	return int(o.world.Rules.Classes[class].Demand) >= len(o.template.Fleets)
}

// merge adds another customer's drivers, and takes the weighted mean of the two customers' energies.
func (c *customer) merge(other *customer) {
	c.drivers += other.drivers
	share := other.drivers / c.drivers
	c.last.Held += units.Energy(float64(other.last.Held-c.last.Held) * share)
	c.last.Target += units.Energy(float64(other.last.Target-c.last.Target) * share)
}

// spread splits each customer who can appear anywhere evenly over the nodes. That is their true distribution, of which the
// run saw only a sample.
func (o *Observation) spread(customers []customer, most int) (all []customer) {
	nodes := len(o.world.City.Graph.Points)
	places := min(nodes, most)
	for _, c := range customers {
		if c.last.Node != anywhere {
			all = append(all, c)
			continue
		}
		c.drivers /= float64(places)
		for i := range places {
			c.last.Node = roads.Node((2*i + 1) * nodes / (2 * places))
			all = append(all, c)
		}
	}
	return all
}

// sample keeps up to most customers by systematic sampling, in proportion to their drivers. The total of drivers is unchanged.
func sample(all []customer, most int) (some []customer) {
	if len(all) <= most {
		return all
	}
	var drivers float64
	for _, c := range all {
		drivers += c.drivers
	}
	step := drivers / float64(most)
	passed := step / 2
	for _, c := range all {
		steps := math.Floor((passed + c.drivers) / step)
		if passed += c.drivers - float64(steps*step); steps > 0 {
			c.drivers = steps * step
			some = append(some, c)
		}
	}
	return some
}

// peak returns the rate of needs in the hour of an average need, divided by the mean rate. It is 1 for even demand, and 24
// if all needs fall in the same hour of the day.
func (o *Observation) peak() float64 {
	var counts [24]float64
	from := o.world.Rules.WarmUp
	day := min(o.world.End-from, units.Day)
	for _, need := range o.needs {
		counts[(need.Time-from)%day*24/day]++
	}
	var pairs float64
	for _, count := range counts {
		pairs += float64(count * (count - 1))
	}
	all := float64(len(o.needs))
	return max(24*pairs/max(all*(all-1), 1), 1)
}

// parkedPeak returns how many other stays are under way when the average stay begins, divided by their mean number over
// time. Drivers who all come at eight and stay all day have a sharp peak of arrivals, but fill the chargers only once.
func (o *Observation) parkedPeak() float64 {
	const least = 0.25 // A few stays may by chance not overlap at all.
	var starts, ends []units.Time
	var parked float64
	for _, need := range o.needs {
		if need.Stay > 0 {
			starts, ends, parked = append(starts, need.Time), append(ends, need.Time+need.Stay), parked+float64(need.Stay)
		}
	}
	if len(starts) < 2 {
		return 1
	}
	slices.Sort(starts)
	slices.Sort(ends)
	var met float64
	for begun, start := range starts {
		ended, _ := slices.BinarySearch(ends, start+1)
		met += float64(begun - ended)
	}
	return max(met/float64(len(starts)-1)/(parked/float64(o.world.End-o.world.Rules.WarmUp)), least)
}

// Find answers a brief, once the run has ended.
func (o *Observation) Find(brief *siting.Brief, c *city.City, result *metrics.Result) *siting.Finding {
	f := &siting.Finding{Bare: len(o.existing()) == 0}
	if brief.Task == siting.Propose {
		f.Layouts, f.All = o.propose(brief)
		return f
	}
	if f.Picture = o.demandMap(c, result); brief.Best == nil {
		f.Roads, _ = json.Marshal(results.Sketch(c)) // Whole numbers always encode.
		return f
	}
	f.Order = o.order(*brief.Best, brief.First)
	added, names := o.add(*brief.Best)
	for _, b := range f.Order {
		f.Sites = append(f.Sites, o.site(b, names[b]))
	}
	f.Added = added
	return f
}
