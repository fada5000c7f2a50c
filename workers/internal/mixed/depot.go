package mixed

// One scenario in depotEvery is a depot. It shares no factor with the number of policies, which the seeds take in turn.
const depotEvery = 11

// newDepot returns a scenario of long stays at a site with a battery, which often has solar power and a schedule too.
// That is where a site's own switching can run away. Half of the depots have only a log, and no map.
func newDepot(seed uint64) Scenario {
	return generate(seed, "{duration: 36h, stations: [{name: depot, count: 1}]}", []func(*generator){
		(*generator).calendar,
		(*generator).depotEquipment,
		(*generator).depotDemand,
	})
}

func (g *generator) depotEquipment() {
	depot := &g.Spec.Stations[0]
	set(depot, "{count: %d, chargers: [{count: %d, power: %dkW}, %s], %s}", g.between(1, 2), g.between(1, 4), g.between(7, 50),
		g.some(50, "{count: 2, power: 11kW, current: AC, efficiency: 90%%}"), g.some(30, "sharedPower: %dkW", g.between(10, 60)))
	if g.chance(70) {
		set(g.Spec, "tariff: %s", g.tariff())
	}
	if g.site(depot, g.between(3, 30)); depot.Site.Battery == nil {
		g.battery(depot.Site)
	}
	if g.chance(50) {
		g.batteryLevels(depot.Site.Battery)
	}
	if g.chance(20) {
		set(g.Spec, "districts: {limits: [{power: %s, pooled: %t}]}", g.power(5, 40), g.chance(70))
	}
}

func (g *generator) depotDemand() {
	if set(g.Spec, "seed: %d", g.IntN(1000)); g.chance(50) {
		g.log(100)
		return
	}
	set(g.Spec, `{controlInterval: 1m, map: {grid: {width: 2km, height: 1km, block: 1km}},
arrivals: [{name: vans, station: depot, rate: %d/d, classes: [{name: van, battery: %dkWh, %s}], %s}]}`, g.between(4, 16), g.between(15, 70),
		g.some(30, "curve: [{charge: 70%%, power: 100%%}, {charge: 100%%, power: %d%%}]", g.between(40, 80)), g.some(70, "parkFor: %dm", g.between(60, 720)))
}
