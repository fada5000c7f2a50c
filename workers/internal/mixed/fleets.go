package mixed

import (
	"fmt"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// fleets varies the fleets' cars, where they go, and how they charge when parked.
func (g *generator) fleets() {
	for i := range g.Spec.Fleets {
		f := &g.Spec.Fleets[i]
		if f.Provider == nil {
			g.travel(f)
			if g.chance(15) {
				g.catalogue(f)
			}
			if f.ChargeParked == nil && !g.slotted() && (f.Routine != nil || f.Plans != nil) && g.chance(50) {
				set(f, "chargeParked: {%s%s}", g.some(70, "below: %d%%", g.between(40, 95)), g.some(70, "walk: %dm", g.between(300, 2000)))
			}
			if f.ChargeParked != nil && g.chance(40) {
				set(f.ChargeParked, "lostIfUnmet: %dm", g.between(1, 30))
			}
		}
		if g.long() && f.Routine == nil && f.Plans == nil && f.Daily == nil {
			// Cars that roam without rest for days would make the run slow.
			set(f, "{count: %d, pause: {min: 20m, max: %dm}}", min(f.Count, 6), g.between(40, 180))
		}
	}
}

// travel turns some roaming fleets into ones with a routine or plans, and adds detail to routines and commutes.
func (g *generator) travel(f *v1alpha1.Fleet) {
	if f.Routine == nil && f.Daily == nil {
		switch {
		case g.chance(25):
			g.plans(f)
		case g.long() && g.chance(60):
			set(f, "{pause: null, routine: {%s}}", g.privateCharging())
		}
	}
	if r := f.Routine; r != nil {
		set(r, "{%s%s%s}", g.some(30, "commuters: %d%%", g.between(20, 100)), g.some(20, "workDecay: %dm", g.between(300, 3000)), g.some(20, "outingDecay: %dm", g.between(300, 3000)))
		if g.chance(25) {
			set(r, "homes: %s", g.places())
		}
		if g.chance(20) {
			set(r, "workplaces: %s", g.places())
		} else if g.chance(25) {
			g.commutes(r)
		}
	}
	if d := f.Daily; d != nil {
		if g.chance(30) {
			set(d, "leaveHome: null")
			set(d, "leaveHome: %s", g.shape())
		}
		if g.Spec.Districts.Areas != nil {
			set(d, "flows: [{from: west, to: east, weight: %d}, {from: east, to: east, weight: 2}]", g.between(1, 5))
		}
		if d.HomeCharging != nil {
			set(d, "homeCharging: %s", g.privateCharger())
		}
	}
}

// privateCharging returns the YAML fields for chargers at home and at work.
func (g *generator) privateCharging() string {
	return g.some(60, "homeCharging: %s", g.privateCharger()) + g.some(30, "workCharging: %s", g.privateCharger())
}

func (g *generator) privateCharger() string {
	schedule := "Even"
	if g.Spec.Tariff != nil {
		schedule = g.one("Even", "Cheapest")
	}
	return fmt.Sprintf("{share: %d%%, %s%s%s%s%s}", g.between(10, 90), g.some(50, "power: %dkW", g.between(2, 11)), g.some(30, "efficiency: 90%%"),
		g.some(30, "below: %d%%", g.between(50, 90)), g.some(30, "schedule: %s", schedule), g.some(20, "startAt: '%02d:30'", g.IntN(24)))
}

// catalogue gives a fleet its cars from a file. The batteries are the smallest that a catalogue may have.
func (g *generator) catalogue(f *v1alpha1.Fleet) {
	text := "name,segment,battery (kWh),range (km),AC (kW),DC (kW),plugs,count\n"
	for i, name := range []string{"Town one", "Town two", "Tourer one", "Tourer two"} {
		dc, plugs := g.between(20, 100), g.one("Type2+CCS", "Type2+CHAdeMO")
		if g.chance(25) {
			dc, plugs = 0, "Type2"
		}
		text += fmt.Sprintf("%s,%c,%d,%d,%d,%d,%s,%d\n", name, 'A'+i%2, g.between(6, 12), g.between(30, 45), g.between(4, 22), dc, plugs, g.between(1, 9))
	}
	f.Vehicle = v1alpha1.Vehicle{}
	set(f, "models: {from: %s, %s%s}", g.file("cars.csv", text), g.some(25, "where: {segment: A}"), g.some(25, "match: [town]"))
}

// arrivals varies when the drivers of arrivals come, and their cars.
func (g *generator) arrivals() {
	for i := range g.Spec.Arrivals {
		a := &g.Spec.Arrivals[i]
		if g.long() {
			set(a, "{rateByHour: null, rate: %d/d}", g.between(20, 80))
		}
		if a.Rate != "" {
			set(a, "{%s}", g.some(15, "count: %d", g.between(3, 30)))
			if g.chance(30) {
				set(a, "profile: %s", g.shape())
			}
		}
		if a.Classes != nil && g.chance(40) {
			set(&a.Classes[0], "{maxACPower: 11kW, plugs: %s, curve: [{charge: 60%%, power: 100%%}, {charge: 100%%, power: %d%%}]}",
				g.one("Type2+CCS", "Type2+CHAdeMO"), g.between(10, 60))
		}
	}
}
