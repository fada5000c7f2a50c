package mixed

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
)

// The names of the changes.
const (
	moreChargers = "more chargers"
	morePower    = "more power"
	higherLimits = "higher limits"
	deadCharger  = "a charger out of service"
	deadStation  = "stations with no power"
)

// change is a way to add to a scenario's stations.
type change struct {
	name string
	// dead says that the addition is of no use, and so must improve nothing.
	dead bool
	// apply changes the generator's scenario, at one of its groups. If it returns false, it has changed nothing.
	apply func(g *generator, group *v1alpha1.StationGroup) bool
}

var changes = []change{
	{moreChargers, false, addChargers},
	{morePower, false, doublePower},
	{higherLimits, false, raiseLimits},
	{deadCharger, true, addDeadCharger},
	{deadStation, true, addDeadStation},
}

// comparison is a scenario before and after a change. group is the one that was changed or added.
type comparison struct {
	change
	before, after Scenario
	group         *v1alpha1.StationGroup
}

// changed makes a random change to a copy of a scenario. It returns false if it finds none that applies.
func changed(s Scenario, seed uint64) (comparison, bool) {
	g := &generator{Scenario: s.Clone(), Rand: rand.New(rand.NewPCG(seed, 1<<32))}
	for range 100 {
		c, group := changes[g.IntN(len(changes))], g.IntN(len(s.Spec.Stations))
		if c.apply(g, &g.Spec.Stations[group]) {
			if c.name == deadStation {
				group = len(s.Spec.Stations)
			}
			return comparison{c, s, g.Scenario, &g.Spec.Stations[group]}, true
		}
	}
	return comparison{}, false
}

func addChargers(_ *generator, group *v1alpha1.StationGroup) bool {
	for i := range group.Chargers {
		group.Chargers[i].Count *= 2
	}
	return group.Chargers != nil
}

func doublePower(_ *generator, group *v1alpha1.StationGroup) bool {
	for i := range group.Chargers {
		raise(&group.Chargers[i].Power)
	}
	return group.Chargers != nil
}

// raise doubles a power that is set, and lifts it to at least 20 kW.
func raise(power *v1alpha1.Power) bool {
	if *power != "" {
		*power = v1alpha1.Power(fmt.Sprintf("%dW", max(2*power.Value(), 20*units.Kilowatt)/units.Watt))
	}
	return *power != ""
}

// raiseLimits raises every limit on power, at all groups.
func raiseLimits(g *generator, _ *v1alpha1.StationGroup) (raised bool) {
	var powers []*v1alpha1.Power
	add := func(p *v1alpha1.PowerProfile) {
		powers = append(powers, &p.Constant, &p.Peak)
		for i := range p.ByHour {
			powers = append(powers, &p.ByHour[i])
		}
	}
	for i := range g.Spec.Stations {
		group := &g.Spec.Stations[i]
		if powers = append(powers, &group.SharedPower); group.Site == nil {
			continue
		}
		if powers = append(powers, &group.Site.Transformer); group.Site.GridLimit != nil {
			add(group.Site.GridLimit)
		}
	}
	for i := range g.Spec.Districts.Limits {
		add(&g.Spec.Districts.Limits[i].Power)
	}
	for _, power := range powers {
		raised = raise(power) || raised
	}
	if f := g.Spec.Feeder; f != nil && f.LimitToHeadroom {
		f.MinVoltage, f.MaxLoading, raised = "80%", "300%", true
	}
	return raised
}

// addDeadCharger gives each station of a group a copy of its first charger, which is out of service for the whole run.
func addDeadCharger(g *generator, group *v1alpha1.StationGroup) bool {
	if group.Chargers == nil {
		return false
	}
	group.Chargers[0].Count++
	if group.Outages == nil {
		group.Outages = &v1alpha1.Outages{}
	}
	for i, outage := range group.Outages.Schedule {
		if outage.Chargers > 0 {
			group.Outages.Schedule[i].Chargers++
		}
	}
	group.Outages.Schedule = append(group.Outages.Schedule, v1alpha1.Outage{Start: "0s", Duration: "30d", Chargers: 1})
	return true
}

// addDeadStation adds stations whose sites have no power, which needs energy control and drivers who can come to them.
func addDeadStation(g *generator, _ *v1alpha1.StationGroup) bool {
	if control := g.Spec.EnergyControl; control != nil && !*control || g.Spec.Fleets == nil && g.Spec.Arrivals == nil {
		return false
	}
	// The places are listed, since a count could move the stations of a group that comes later. Every map is this large.
	g.width, g.height = 2000, 1000
	places := make([]string, g.between(1, 6))
	for i := range places {
		places[i] = g.place()
	}
	var dead v1alpha1.StationGroup
	set(&dead, "{name: dead, at: [%s], chargers: [{count: 2, power: 22kW, current: AC}], site: {transformer: 0kW}}", strings.Join(places, ", "))
	g.Spec.Stations = append(slices.Clip(g.Spec.Stations), dead)
	if f := g.Spec.Feeder; f != nil { // Otherwise the other stations might be dealt out to other buses.
		f.Connections = append(f.Connections, v1alpha1.Connection{Station: dead.Name, Elsewhere: true})
	}
	return true
}
