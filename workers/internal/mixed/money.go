package mixed

import (
	"fmt"
	"strings"
)

// money varies the tariffs, the carbon intensity, the drivers' prices and the stations' costs.
func (g *generator) money() {
	spec := g.Spec
	if spec.Tariff != nil && g.chance(60) {
		spec.Tariff, spec.Carbon = nil, nil
		set(spec, "{tariff: %s, carbon: %s}", g.tariff(), g.perEnergy(50, 600, "'%d'", "GramsPerKWh"))
	}
	for _, group := range g.plugIns() {
		if g.chance(12) {
			set(group, "tariff: %s", g.tariff())
		}
		if g.chance(20) {
			set(group, "cost: {build: '%d', perYear: '500', %s}", g.between(1000, 90_000), g.some(50, "years: %d", g.between(5, 20)))
		}
		if group.Price != nil && g.chance(40) {
			set(group.Price, "{perKWh: '', perKWhByHour: %s, idleGrace: 1m}", g.byHour(20, 80, "'0.%d'"))
		}
	}
}

// tariff returns a tariff as YAML. It always has a price for energy, so that any schedule goes with it.
func (g *generator) tariff() string {
	if g.chance(15) {
		day := g.byHour(0, 1, "%d")
		year := "[" + strings.Repeat(day+", ", 11) + day + "]"
		return "{from: " + g.file("tariff.json", fmt.Sprintf(`{"name": "Two periods", "energyratestructure": [[{"rate": 0.1, "unit": "kWh"}], [{"rate": 0.3, "unit": "kWh"}]],
"energyweekdayschedule": %[1]s, "energyweekendschedule": %[1]s}`, year)) + "}"
	}
	return fmt.Sprintf("{energy: %s, %s%s}", g.perEnergy(10, 60, "'0.%d'", "CentsPerKWh"), g.some(50, "demandCharge: '12'"), g.some(50, "monthlyFee: '30'"))
}

// perEnergy returns a price or a carbon intensity as YAML. The format writes a value in the manifest, and the unit is
// that of a file.
func (g *generator) perEnergy(low, high int, format, unit string) string {
	plus := g.some(30, "plus: '0.05'")
	switch g.IntN(4) {
	case 0:
		return "{" + plus + "constant: " + fmt.Sprintf(format, g.between(low, high)) + "}"
	case 1:
		return "{" + plus + "byHour: " + g.byHour(low, high, format) + "}"
	default:
		return "{" + plus + g.series(low, high, true) + "unit: " + unit + "}"
	}
}
