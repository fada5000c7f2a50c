package mixed

import (
	"fmt"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// beyond lets routines leave the map and plug in by need, and adds through traffic.
func (g *generator) beyond() {
	for i := range g.Spec.Fleets {
		if f := &g.Spec.Fleets[i]; f.Routine != nil {
			g.region(f)
		}
	}
	if len(g.plugIns()) > 0 && g.Spec.Selection.TimeSlots.BatchWindow != "" && g.chance(15) {
		var through v1alpha1.Fleet
		perDay := g.between(100, 300)
		if g.long() {
			perDay = g.between(5, 20)
		}
		set(&through, "{name: through, count: %d, battery: 5kWh, range: %dkm, through: {between: [{east: 0m, north: 0m}, {east: %dm, north: %dm}], %s%s}}",
			perDay, g.between(10, 20), g.width, g.height, g.some(30, "oneWay: true"), g.some(30, "byHour: %s", g.byHour(1, 9, "%d")))
		g.Spec.Fleets = append(g.Spec.Fleets, through)
	}
	if f := g.Spec.Feeder; f != nil && g.chance(20) {
		f.Connections = append(f.Connections, v1alpha1.Connection{Only: v1alpha1.AtHomes, LoadBuses: true})
	}
}

func (g *generator) region(f *v1alpha1.Fleet) {
	r := f.Routine
	set(r, "{%s%s}", g.some(40, "plugIn: ByNeed"), g.some(30, "survey: %s", g.one("Germany", "UnitedStates")))
	if g.chance(50) {
		set(r, "{distancePerYear: %dkm, %s%s}", g.between(1000, 9000), g.some(50, "visitors: %d%%", g.between(20, 150)), g.some(30, "postsOutside: %d%%", g.between(10, 90)))
	}
	if g.chance(25) {
		set(r, "destinations: %s", g.places())
	}
	if r.HomeCharging != nil && g.chance(30) {
		text := "east,north,garages\n"
		for range 3 {
			east, north := g.point()
			text += fmt.Sprintf("%d,%d,%d%%\n", east, north, g.between(10, 90))
		}
		r.Homes, r.HomeCharging.Share, r.HomeCharging.ShareColumn = nil, "", "garages"
		set(r, "homes: {from: %s}", g.file("homes.csv", text))
	}
}

// movingOn adds time limits, and drivers who heed idle fees.
func (g *generator) movingOn() {
	for _, group := range g.plugIns() {
		if !g.slotted() && g.chance(15) {
			set(group, "timeLimit: {stay: %dm, %s}", g.between(10, 120), g.some(50, "during: 'Mo-Sa 08:00-12:30,13:00-20:00'"))
		}
	}
	for i := range g.Spec.Fleets {
		if parked := g.Spec.Fleets[i].ChargeParked; parked != nil && g.chance(30) {
			set(parked, "idleFeeTolerated: '%d'", g.between(1, 5))
		}
	}
}
