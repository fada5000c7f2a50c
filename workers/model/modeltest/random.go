package modeltest

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// Policies lists every policy.
var Policies = []v1alpha1.Policy{
	v1alpha1.Nearest, v1alpha1.ShortestTravel, v1alpha1.ShortestQueue, v1alpha1.EarliestAvailable, v1alpha1.Forecast,
	v1alpha1.ExpectedWait, v1alpha1.ShortestTrip, v1alpha1.ThreeLevel, v1alpha1.TimeSlots, v1alpha1.LowestCost,
}

// Random returns the YAML of a small, valid spec that mixes the model's choices at random. Successive seeds
// take the policies in turn. Batteries are small, so that much happens in a short run.
func Random(seed uint64) string {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), policy: Policies[seed%uint64(len(Policies))]}
	g.booking = g.policy == v1alpha1.ThreeLevel || g.policy == v1alpha1.TimeSlots
	g.lots = !g.booking && g.chance(35)
	g.storage = g.policy != v1alpha1.TimeSlots && g.chance(20)
	g.plugIns = !g.lots || g.storage || g.chance(50)
	g.hasFleets = g.chance(80)

	g.line("seed: %d", g.IntN(1000))
	g.line("duration: %dm", g.between(40, 150))
	g.line("controlInterval: %s", g.one("1s", "5s", "5s", "20s", "1m"))
	g.maybe(30, "warmUp: %dm", g.between(1, 30))
	g.maybe(50, "startTime: '%02d:%02d'", g.between(5, 23), g.IntN(60))
	g.maybe(20, "startDay: Saturday\ntemperature: -5C")
	if g.priced = g.chance(40); g.priced {
		g.line("tariff: {energy: {byHour: %s}, demandCharge: '10'}\ncarbon: {constant: '300'}", strings.ReplaceAll(strings.ReplaceAll(g.byHour(-1, 3, ".5'"), "[", "['"), " ", " '"))
	}
	g.line("output: {stops: true}")
	g.mapAndDistricts()
	g.demand()
	g.stations()
	g.selection()
	g.information()
	return g.text.String()
}

type generator struct {
	*rand.Rand
	text   strings.Builder
	policy v1alpha1.Policy

	booking, lots, plugIns, storage, hasFleets, priced bool
}

func (g *generator) line(format string, args ...any) { fmt.Fprintf(&g.text, format+"\n", args...) }
func (g *generator) chance(percent int) bool         { return g.IntN(100) < percent }
func (g *generator) between(low, high int) int       { return low + g.IntN(high-low+1) }
func (g *generator) one(choices ...string) string    { return choices[g.IntN(len(choices))] }

func (g *generator) maybe(percent int, format string, args ...any) {
	if g.chance(percent) {
		g.line(format, args...)
	}
}

func (g *generator) byHour(low, high int, unit string) string {
	values := make([]string, 24)
	for i := range values {
		values[i] = fmt.Sprint(g.between(low, high), unit)
	}
	return "[" + strings.Join(values, ", ") + "]"
}

func (g *generator) mapAndDistricts() {
	g.line("map:\n  grid: {width: %dkm, height: %dkm, block: %s}", g.between(2, 4), g.between(1, 3), g.one("250m", "500m"))
	g.maybe(15, "  speeds: [{byHour: %s}]", g.byHour(20, 23, "km/h"))
	g.line("districts:\n  count: %d", g.between(1, 5))
	g.maybe(20, "  limits: [{power: {byHour: %s}, pooled: %t}]", g.byHour(30, 300, "kW"), g.chance(60) && !g.storage && g.policy != v1alpha1.TimeSlots)
}

// schedule picks from the given schedules. If the spec has prices, it picks Cheapest half of the time.
func (g *generator) schedule(others ...string) string {
	if g.priced && g.chance(50) {
		return "Cheapest"
	}
	return g.one(others...)
}

func (g *generator) habits() {
	g.maybe(50, "  speed: {min: %dkm/h, max: 60km/h}", g.between(10, 60))
	g.maybe(30, "  parkFor: %dm", g.between(2, 20))
	g.maybe(30, "  plugTime: %ds", g.between(1, 90))
	g.maybe(30, "  overstay: {min: 0s, max: %dm}", g.between(1, 5))
	g.maybe(50, "  chargeTo: %d%%", g.between(70, 100))
}

func (g *generator) demand() {
	g.line("fleets:")
	for i := 0; g.hasFleets && i < g.between(1, 2); i++ {
		g.line("- name: fleet%d\n  count: %d\n  battery: %dkWh\n  range: %dkm", i, g.between(1, 30), g.between(3, 10), g.between(8, 30))
		g.line("  initialCharge: {min: %d%%, max: 100%%}\n  chargeBelow: %d%%", g.between(0, 60), g.between(5, 60))
		g.habits()
		g.maybe(30, "  maxPower: %dkW", g.between(11, 100))
		g.maybe(30, "  curve: [{charge: 50%%, power: 100%%}, {charge: 100%%, power: %d%%}]", g.between(10, 90))
		g.maybe(30, "  maxACPower: 7kW\n  plugs: %s", g.one("Type2+CCS", "Type2+CHAdeMO", "Type2"))
		g.maybe(30, "  lookAhead: %t", g.chance(80))
		if g.policy != v1alpha1.TimeSlots {
			g.maybe(35, "  chargeParked: {below: 70%%, walk: %dm, minStay: 2m, maxStayAtDC: 20m}", g.between(0, 1500))
		}
		if g.chance(20) {
			g.line("  routine:\n    outings: 4/d\n    leaveForWork: %s\n    workFor: {min: 10m, max: 2h}", g.byHour(1, 9, ""))
			g.maybe(60, "    homeCharging: {share: 40%%, efficiency: 90%%, schedule: %s}\n    workCharging: {share: 40%%, below: 80%%, startAt: '10:00'}", g.schedule("FirstCome", "Even"))
		} else if g.chance(25) {
			g.line("  daily:\n    leaveHome: {byHour: %s}\n    workFor: {min: 5m, max: 1h}", g.byHour(1, 9, ""))
			g.maybe(60, "    homeCharging: {share: 50%%}")
		} else {
			g.maybe(50, "  pause: {min: 0s, max: %dm}", g.between(1, 10))
		}
	}
	if g.lots {
		g.line("- name: providers\n  count: %d", g.between(1, 20))
		if g.chance(50) {
			g.line("  provider: {}")
		} else {
			g.line("  battery: %dkWh\n  range: %dkm\n  provider: {reserve: 30%%, loss: %d%%}", g.between(8, 30), g.between(20, 100), g.IntN(20))
		}
		g.maybe(50, "  pause: {min: 0s, max: 5m}")
		g.maybe(50, "  speed: {min: 30km/h, max: 50km/h}")
	}
	if g.hasFleets && g.chance(50) {
		return
	}
	g.line("arrivals:\n- name: visitors")
	if g.chance(50) {
		g.line("  rate: %d/h", g.between(5, 40))
	} else {
		g.line("  rateByHour: %s", g.byHour(0, 40, "/h"))
	}
	if g.plugIns && g.policy != v1alpha1.TimeSlots {
		g.maybe(30, "  station: group0")
	}
	if g.chance(50) {
		g.line("  energy: {mean: %dkWh, distribution: %s}", g.between(2, 15), g.one("Fixed", "Exponential"))
		return
	}
	g.line("  classes: [{name: a, battery: 10kWh, range: 30km, maxPower: 40kW}, {name: b, battery: 20kWh, weight: 2}]")
	g.line("  initialCharge: {mean: 40%%, deviation: 20%%}")
	g.habits()
}

func (g *generator) stations() {
	g.line("stations:")
	equip := func(lot bool) {
		g.line("  count: %d\n  chargers:\n  - {count: %d, power: %dkW}", g.between(1, 4), g.between(1, 3), g.between(11, 60))
		g.maybe(40, "  - {count: 1, power: 120kW}")
		if !lot {
			g.maybe(35, "  - {count: 2, power: 50kW, %s, efficiency: 90%%}", g.one("current: AC", "plugs: CCS", "plugs: CHAdeMO+CCS"))
		}
		g.maybe(30, "  price: {perKWh: '0.%d', perSession: '1', idlePerHour: '6'}", g.between(20, 80))
		g.maybe(20, "  sharedPower: %dkW", g.between(10, 100))
		g.maybe(15, "  openingHours: Mo-Sa 06:30-08:00,08:20-12:00,12:40-17:10,18:00-22:45")
		g.maybe(30, "  queueLimit: %d", g.IntN(3))
		if g.chance(35) {
			g.line("  outages:\n    meanTimeBetweenFailures: %dm\n    meanTimeToRepair: %dm", g.between(10, 90), g.between(1, 20))
			g.maybe(50, "    waitForRepair: %dm", g.IntN(20))
			g.maybe(50, "    schedule: [{start: %dm, duration: 15m}]", g.IntN(40))
		}
	}
	for i := 0; g.plugIns && i < 2; i++ {
		g.line("- name: group%d", i)
		equip(false)
		if g.storage || g.chance(40) {
			g.site(g.between(20, 150) * (1 + 3*i))
		}
	}
	if g.lots {
		g.line("- name: lots\n  kind: Lot")
		equip(true)
		g.line("v2v:\n  matching: %s", g.one("Greedy", "Batch"))
		g.maybe(50, "  maxWait: %dm", g.IntN(10))
	}
	if g.storage {
		g.line("mobileStorage:\n  plan: %s\n  unit: 5kWh\n  vehicleCapacity: 20kWh", g.one("Optimal", "Optimal", "Random", "None"))
		g.maybe(50, "  feederFirst: true")
		g.line("  suppliers: [{station: group1, availability: 50%%, price: {linear: '0.001'}}]\n  receivers: [{station: group0}]")
	} else {
		g.maybe(25, "energyControl: false")
	}
}

func (g *generator) site(kilowatts int) {
	g.line("  site:\n    transformer: %dkW", kilowatts)
	if g.policy != v1alpha1.TimeSlots {
		g.line("    schedule: %s", g.schedule("FirstCome", "Even", "EarliestDeadline", "LeastLaxity"))
	}
	g.maybe(30, "    gridLimit: {byHour: %s}", g.byHour(10, 2*kilowatts, "kW"))
	g.maybe(30, "    baseLoad: {byHour: %s}", g.byHour(0, 10, "kW"))
	g.maybe(50, "    solar: {byHour: %s}", g.byHour(0, 80, "kW"))
	if g.chance(50) {
		g.line("    battery:\n      capacity: %dkWh\n      power: %dkW", g.between(2, 40), g.between(10, 80))
		g.maybe(30, "      refillFromGrid: true")
		g.maybe(40, "      plan: {discharge: {byHour: %s}, charge: {byHour: %s}}", g.byHour(0, 20, "kW"), g.byHour(0, 20, "kW"))
	}
}

func (g *generator) selection() {
	g.line("selection:\n  policy: %s\n  controller: %s\n  retries: %d", g.policy, g.one("District", "District", "City"), g.IntN(5))
	g.line("  askAgainAfter: %dm", g.between(1, 15))
	g.maybe(20, "  candidates: %d", g.between(1, 3))
	g.maybe(20, "  maxDistance: %dm", g.between(300, 3000))
	g.maybe(30, "  forecastHorizon: %dm\n  forecastAsPrinted: %t", g.between(1, 30), g.chance(50))
	g.maybe(30, "  countEnRoute: false")
	g.maybe(50, "  drivers: {responseTime: {min: 0s, max: 70s}, reject: 5%%, askAgain: 10%%, cancel: 10%%, noShow: 10%%}")
	g.line("  threeLevel: {arrivalDeadline: %dm}", g.between(2, 30))
	assignment := v1alpha1.Assignment(g.one("RandomFit", "BestFit", "BestFit", "Refit", "Heuristic", "Exact"))
	g.line("  timeSlots:\n    assignment: %s\n    nodeBudget: 50\n    threshold: %dm", assignment, g.between(15, 60))
	g.line("    radioRange: %dm\n    messageLoss: %s", g.between(800, 5000), g.one("0%", "10%", "40%"))
	if g.hasFleets || g.chance(50) {
		g.line("    batchWindow: %dm", g.between(1, 5))
	}
}

func (g *generator) information() {
	if g.booking {
		return
	}
	g.line("information:\n  mode: %s", g.one("Live", "Live", "Broadcast", "RelayCached", "RelayLive"))
	g.line("  publishEvery: %ds\n  reservations: %s", g.between(10, 600), g.one("Cellular", "Cellular", "Relay", "RelayAggregated"))
	g.maybe(30, "  arrivalError: 25%%")
	g.maybe(30, "  forgetAfter: 5m")
	g.line("  relays:\n    range: %dm\n    roadsideUnitsPerRoute: %d", g.between(50, 400), g.IntN(2))
	g.line("    buses: {routes: %d, perRoute: %d, stop: {min: 0s, max: 1m}}", g.between(1, 6), g.IntN(3))
}
