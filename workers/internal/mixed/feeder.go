package mixed

import (
	"fmt"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// feeder adds a radial network, which is often too weak for the chargers.
func (g *generator) feeder() {
	if !g.chance(25) {
		return
	}
	spec := g.Spec
	set(spec, "feeder: {from: %s, connections: [{buses: ['2', '3', '4']}], %s%s%s%s}", g.file("feeder.m", g.matpower()),
		g.some(30, "load: %d%%", g.between(50, 150)), g.some(30, "generation: %d%%", g.between(50, 150)),
		g.some(30, "minVoltage: %d%%, maxVoltage: 105%%", g.between(93, 98)), g.some(30, "maxLoading: %d%%", g.between(70, 120)))
	f := spec.Feeder
	if g.chance(50) {
		set(f, "profile: %s", g.shape())
	}
	if g.chance(25) {
		set(f, "generationProfile: %s", g.shape())
	}
	if groups := g.plugIns(); len(groups) > 0 && g.chance(30) {
		f.Connections = append(f.Connections, v1alpha1.Connection{Station: groups[0].Name, Bus: "4"})
	}
	if spec.Districts.Areas != nil && g.chance(50) {
		f.Connections = append(f.Connections, v1alpha1.Connection{District: "east", Bus: "2"})
	}
	if g.chance(20) {
		f.Connections = append(f.Connections, v1alpha1.Connection{Only: v1alpha1.AtWorkplaces, Elsewhere: true})
	}
	if f.LimitToHeadroom = g.chance(60); f.LimitToHeadroom {
		spec.EnergyControl = nil
		for _, charger := range privateChargers(spec) {
			charger.Schedule = ""
		}
	}
}

// matpower returns a case of four buses in a row, with a small generator at the third.
func (g *generator) matpower() string {
	var buses, branches strings.Builder
	for bus := 2; bus <= 4; bus++ {
		fmt.Fprintf(&buses, "%d 1 %.3f 0.002 0 0 1 1 0 11 1 1.1 0.9;\n", bus, float64(g.between(5, 25))/1000)
		fmt.Fprintf(&branches, "%d %d %.2f 0.02 0 %.3f 0 0 0 0 1 -360 360;\n", bus-1, bus, float64(g.between(2, 15))/100, float64((5-bus)*g.between(25, 120))/1000)
	}
	return fmt.Sprintf(`function mpc = row
mpc.version = '2';
mpc.baseMVA = 1;
mpc.bus = [
1 3 0 0 0 0 1 1 0 11 1 1.1 0.9;
%s];
mpc.gen = [
1 0 0 10 -10 1 1 1 10 0;
3 0.01 0 0 0 1 1 1 0.01 0;
];
mpc.branch = [
%s];
`, &buses, &branches)
}

// privateChargers returns the settings of all chargers at homes and workplaces.
func privateChargers(spec *v1alpha1.Model) []*v1alpha1.HomeCharging {
	var all []*v1alpha1.HomeCharging
	for _, f := range spec.Fleets {
		switch {
		case f.Daily != nil:
			all = append(all, f.Daily.HomeCharging)
		case f.Routine != nil:
			all = append(all, f.Routine.HomeCharging, f.Routine.WorkCharging)
		case f.Plans != nil:
			all = append(all, f.Plans.HomeCharging, f.Plans.WorkCharging)
		}
	}
	return slices.DeleteFunc(all, func(charger *v1alpha1.HomeCharging) bool { return charger == nil })
}
