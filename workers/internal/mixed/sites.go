package mixed

import (
	"fmt"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// sites varies the stations' power supplies. Batteries, solar power and schedules often come together, since each of
// them reacts to what the others do.
func (g *generator) sites() {
	for _, group := range g.plugIns() {
		switch {
		case g.Spec.MobileStorage == nil && g.chance(5):
			group.Site = nil
			set(group, "site: {%s}", g.one("transformer: 0kW", "gridLimit: {constant: 0kW}"))
		case g.chance(40):
			g.site(group, g.between(5, 80))
		}
		if site := group.Site; site != nil && site.Battery != nil && g.chance(60) {
			g.batteryLevels(site.Battery)
		}
	}
	if limits := g.Spec.Districts.Limits; limits != nil && g.chance(40) {
		limits[0].Power = v1alpha1.PowerProfile{}
		set(&limits[0], "power: %s", g.power(30, 300))
	}
}

// site gives a group a new supply, with a transformer of some kilowatts.
func (g *generator) site(group *v1alpha1.StationGroup, kilowatts int) {
	group.Site = &v1alpha1.Site{}
	site := group.Site
	set(site, "transformer: %dkW", kilowatts)
	if !g.slotted() {
		site.Schedule = v1alpha1.Schedule(g.one("FirstCome", "Even", "EarliestDeadline", "LeastLaxity"))
		if (g.Spec.Tariff != nil || group.Tariff != nil) && g.chance(50) {
			site.Schedule = v1alpha1.Cheapest
		}
	}
	if g.chance(25) {
		set(site, "gridLimit: %s", g.power(0, 2*kilowatts))
	}
	if g.chance(40) {
		set(site, "baseLoad: %s", g.power(0, g.between(1, kilowatts+5)))
	}
	if g.chance(60) {
		set(site, "solar: %s", g.power(0, g.between(5, 60)))
	}
	if g.chance(80) {
		g.battery(site)
	}
}

func (g *generator) battery(site *v1alpha1.Site) {
	set(site, "battery: {capacity: %dkWh, power: %dkW, %s}", g.between(5, 100), g.between(5, 80), g.some(40, "refillFromGrid: true"))
	switch g.IntN(6) {
	case 0:
		set(site.Battery, "plan: {discharge: %s}", g.power(0, 30))
	case 1:
		set(site.Battery, "plan: {charge: %s}", g.power(0, 30))
	case 2:
		set(site.Battery, "plan: {discharge: %s, charge: %s}", g.power(0, 30), g.power(0, 30))
	}
}

func (g *generator) batteryLevels(b *v1alpha1.Battery) {
	low, high := g.between(0, 30), g.between(60, 100)
	share := func(low, high int) v1alpha1.Share { return v1alpha1.Share(fmt.Sprint(g.between(low, high), "%")) }
	b.MinCharge, b.MaxCharge = share(low, low), share(high, high)
	if g.chance(60) {
		b.RecoverTo = share(low+1, high)
	}
	if g.chance(60) {
		b.InitialCharge = share(low, high)
	}
	set(b, "{%s}", g.some(50, "chargePower: %dkW", g.between(2, 60)))
}
