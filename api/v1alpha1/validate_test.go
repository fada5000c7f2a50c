package v1alpha1

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/invalid"
)

const (
	car        = `name: cars, count: 1, battery: 40kWh, range: 200km`
	visitors   = `name: visitors, rate: 1/h, energy: {mean: 9kWh}`
	chargers   = `chargers: [{count: 1, power: 50kW}]`
	validModel = `duration: 10h, map: {grid: {width: 1km, height: 1km, block: 1km}}, arrivals: [{` + visitors + `}],
  stations: [{name: public, count: 1, ` + chargers + `}]`
	timeSlots = `, selection: {policy: TimeSlots}`
	providers = `, fleets: [{name: providers, count: 1, provider: {}}]`
)

func fleet(fields string) string    { return `fleets: [{` + car + `, ` + fields + `}]` }
func arrivals(fields string) string { return `arrivals: [{name: visitors, rate: 1/h, ` + fields + `}]` }
func station(fields string) string {
	return `stations: [{name: public, count: 1, ` + chargers + `, ` + fields + `}]`
}
func site(fields string) string { return station(`site: {` + fields + `}`) }
func battery(fields string) string {
	return site(`battery: {capacity: 9kWh, power: 9kW, ` + fields + `}`)
}
func storage(fields string) string {
	return site(`transformer: 1MW`) + `, mobileStorage: {` + fields + `}`
}

func network(link string) string {
	return `map: {network: {nodes: [{name: a}, {name: b}], links: [{` + link + `}]}}`
}

// choice matches «good|bad» in a rule's text.
var choice = regexp.MustCompile(`«([^|»]*)\|([^»]*)»`)

// A rule is tested by two manifests that differ only in their choices. The good one must pass, and the bad one must fail
// with one error, which starts with want.
type rule struct{ text, want string }

func expectRules[T any](t *testing.T, base, root string, validate func(*T) error, rules []rule) {
	t.Helper()
	for _, r := range rules {
		good, bad := choice.ReplaceAllString(r.text, "$1"), choice.ReplaceAllString(r.text, "$2")
		if err := validate(decode[T](t, base, good)); err != nil {
			t.Errorf("{%s} gives %v", good, err)
		}
		if err := validate(decode[T](t, base, bad)); !invalid.Is(err) || !strings.HasPrefix(err.Error(), root+r.want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("{%s} gives %v, want only %s", bad, err, root+r.want)
		}
	}
}

func expectModelRules(t *testing.T, rules []rule) {
	t.Helper()
	expectRules(t, validModel, "spec.", func(template *Template) error { return template.Validate("spec") }, rules)
}

func TestTheRulesOfARun(t *testing.T) {
	expectModelRules(t, []rule{
		{`duration: «1s|999ms»`, "duration: must be at least 1s"},
		{`warmUp: «599m|600m»`, "warmUp: must be shorter than duration"},
		{`warmUp: «1h|100001h»`, "warmUp: 100001h is over the limit"},
		{`controlInterval: «100ms|99ms»`, "controlInterval: must be from 100ms to 1h"},
		{`controlInterval: «1h|61m»`, "controlInterval: must be from 100ms to 1h"},
		{`output: {interval: «1s|999ms»}`, "output.interval: must be at least 1s"},
		{`duration: «100000s|100001s», output: {interval: 1s}`, "output.interval: gives more than 100000 steps"},
		{`«temperature: 5C,|» rangeByTemperature: [{temperature: 0C, range: 80%}]`, "rangeByTemperature: needs temperature"},
		{`temperature: 5C, rangeByTemperature: [{temperature: 0C, range: «10%|9%»}]`, "rangeByTemperature[0].range: must be at least 10%"},
		{`temperature: 5C, rangeByTemperature: [{temperature: 0C}, {temperature: «33F|32F»}]`, "rangeByTemperature[1].temperature: must rise"},
		{`execution: {pod: {labels: {«team|job-name»: a}}}`, `execution.pod.labels: "job-name" is set by`},
		{`execution: {pod: {labels: {team: «a|a b»}}}`, "execution.pod.labels.team: "},
		{`execution: {pod: {annotations: {«Example.org|Chargesim.dev»/a: b}}}`, `execution.pod.annotations: "chargesim.dev/a" is set by`},
	})
	expectRules(t, validModel, "spec.template", func(m *Model) error { return m.Validate("spec.template") }, []rule{
		{`«|arrivals: []»`, ": needs fleets or arrivals, or sessions"},
	})
}

func TestTheRulesOfMapsAndFiles(t *testing.T) {
	expectModelRules(t, []rule{
		{`«|map: {}»`, "map: is required"},
		{`map: {grid: {block: «1m|0.99m»}}`, "map.grid.block: must be at least 1m"},
		{network(`from: a, to: «b|c»`), `map.network.links[0]: there is no node named "c"`},
		{network(`from: a, to: «b|a»`), "map.network.links[0]: must join two different nodes"},
		{network(`from: a, to: b, speed: «0.1km/h|0.09km/h»`), "map.network.links[0].speed: must be at least 0.1km/h"},
		{`map: {network: {nodes: [{name: a}, {name: «b|a»}]}}`, "map.network.nodes[1].name: names must differ"},
		{`map: {grid: {}, speeds: [{from: {file: f}«, unit: km/h|»}]}`, "map.speeds[0]: from needs unit"},
		{`map: {grid: {}, speeds: [{byHour: [9km/h, «1km/h|0km/h»]}]}`, "map.speeds[0].byHour[1]: must be at least"},
		{`map: {from: {upload: f«, sha256: abc|»}}`, "map.from: url and upload need sha256"},
		{`map: {from: {volume: {path: «a/../b|a/../../b»}}}`, "map.from.volume.path: must be a relative path"},
		{`districts: {areas: [{name: a}, {name: «b|a»}]}`, "districts.areas[1].name: names must differ"},
		{station(`at: [{lon: "1"«, lat: "1"|»}]`), "stations[0].at[0]: lon goes with lat"},
		{station(`at: [{lon: "«-180|-180.1»", lat: "1"}]`), "stations[0].at[0].lon: must be from -180 to 180"},
		{station(`at: [{lon: "1", lat: "«90|90.1»"}]`), "stations[0].at[0].lat: must be from -90 to 90"},
		{site(`solar: {from: {file: f}, unit: kW«|, peak: 9kW»}`), "stations[0].site.solar: from needs either unit or peak"},
		{site(`solar: {from: {file: f}«, peak: 9kW|»}`), "stations[0].site.solar: from needs either unit or peak"},
		{site(`solar: {firstDay: "2024-04-«30|31»"}`), `stations[0].site.solar.firstDay: "2024-04-31" is not a date`},
		{`feeder: {connections: [{bus: "1"«|, elsewhere: true»}]}`, "feeder.connections[0]: needs exactly one of"},
		{`feeder: {connections: [{bus: "1", station: public, only: «Stations|Homes»}]}`, "feeder.connections[0].only: Homes does not go with station"},
		{`feeder: {minVoltage: «104%|105%», maxVoltage: 105%}`, "feeder.minVoltage: must be below maxVoltage"},
		{`feeder: {limitToHeadroom: true}, energyControl: «true|false»`, "feeder.limitToHeadroom: needs energyControl"},
	})
}

func TestTheRulesOfDemand(t *testing.T) {
	const log = `sessions: [{name: log, from: {file: f}`
	expectModelRules(t, []rule{
		{`fleets: [{` + car + `}, {name: vans, count: «19999999|20000000», provider: {}}]`, "fleets: 20000001 vehicles are over the limit"},
		{`fleets: [{` + car + `}, {name: «vans|cars», provider: {}}]`, "fleets[1].name: names must differ"},
		{`fleets: [{name: cars, battery: 9kWh«, range: 9km|»}]`, "fleets[0]: needs battery and range"},
		{`fleets: [{name: cars«, models: {}|»}]`, "fleets[0]: needs battery and range"},
		{`fleets: [{name: cars, models: {}«|, maxPower: 9kW»}]`, "fleets[0].models: takes the place of maxPower"},
		{`fleets: [{name: cars, models: {}, plans: {}«|, count: 1»}]`, "fleets[0]: count does not go with plans"},
		{`fleets: [{name: cars, models: {}, plans: {period: 2d«, repeat: true|»}}]`, "fleets[0].plans.period: goes with repeat"},
		{`fleets: [{name: cars, models: {}, plans: {repeat: true, period: «48h|36h»}}]`, "fleets[0].plans.period: must be whole days"},
		{`fleets: [{name: cars, models: {}, plans: {within: «1m|0m»}}]`, "fleets[0].plans.within: must be at least 1m"},
		{fleet(`chargeTo: «21%|20%»`), "fleets[0].chargeBelow: chargeBelow must be below chargeTo, but 20% is not below 20%"},
		{fleet(`maxACPower: «100W|99W»`), "fleets[0].maxACPower: must be at least 100W"},
		{fleet(`curve: [{charge: 50%}, {charge: «51%|50%»}]`), "fleets[0].curve[1].charge: must rise"},
		{fleet(`speed: {min: 10m/s, max: «36km/h|35km/h»}`), "fleets[0].speed: min must not be above max, but 10m/s is above 35km/h"},
		{fleet(`pause: {min: «60m|61m», max: 1h}`), "fleets[0].pause: min must not be above max"},
		{fleet(`initialCharge: {min: «9%|11%», max: 10%}`), "fleets[0].initialCharge: min must not be above max"},
		{fleet(`parkFor: «1s|0s»`), "fleets[0].parkFor: must be at least 1s"},
		{fleet(`daily: {}«|, pause: {}»`), "fleets[0].pause: does not go with daily"},
		{fleet(`daily: {flows: [{from: a}, {weight: «1|0»}]}`), "fleets[0].daily.flows: needs a weight above zero"},
		{fleet(`daily: {leaveHome: {byHour: [0, «1|0»]}}`), "fleets[0].daily.leaveHome.byHour: needs a weight above zero"},
		{fleet(`routine: {}«|, pause: {}»`), "fleets[0].pause: does not go with routine"},
		{fleet(`routine: {leaveForWork: [«1|0»]}`), "fleets[0].routine.leaveForWork: needs a weight above zero"},
		{fleet(`routine: {workFor: {max: «20h|21h»}}`), "fleets[0].routine.workFor.max: must be at most 20h"},
		{fleet(`routine: {outings: «4/d|4.1/d»}`), "fleets[0].routine.outings: must be at most 4/d"},
		{fleet(`routine: {workCharging: {efficiency: «50%|49%»}}`), "fleets[0].routine.workCharging.efficiency: must be at least 50%"},
		{fleet(`chargeParked: {walk: «5km|5001m»}`), "fleets[0].chargeParked.walk: must be at most 5km"},
		{fleet(`provider: {}, lookAhead: «false|true»`), "fleets[0].provider: does not go with"},
		{fleet(`provider: {loss: «90%|91%»}`), "fleets[0].provider.loss: must be at most 90%"},
		{fleet(`provider: {reserve: «99%|100%»}`), "fleets[0].provider.reserve: must be below chargeTo"},

		{`duration: «10h|11h», arrivals: [{name: a, rate: 100000000/h, energy: {}}]`, "arrivals: about 1100000000 arrivals are over the limit"},
		{arrivals(`energy: {mean: 9kWh}«|, chargeTo: 80%»`), "arrivals[0]: initialCharge and chargeTo go with classes"},
		{arrivals(`classes: [{battery: 9kWh}], chargeTo: «21%|20%»`), "arrivals[0].initialCharge.mean: must be below chargeTo"},
		{arrivals(`classes: [{name: a«, battery: 9kWh|»}]`), "arrivals[0].classes[0]: needs battery"},
		{arrivals(`energy: {}, station: «public|other»`), `arrivals[0].station: must be the name of an entry in stations, but none is named "other"`},
		{arrivals(`energy: {}, station: b`) + `, stations: [{name: a, count: 1, ` + chargers + `}, {name: b, count: «1|0», ` + chargers + `}]`,
			`arrivals[0].station: "b" has no stations`},

		{log + `, scale: 200%«, mode: Resample|»}]`, "sessions[0].scale: needs mode: Resample"},
		{log + `, firstDay: "2024-01-02", lastDay: "2024-01-«02|01»"}]`, "sessions[0].lastDay: must not be before firstDay"},
		{log + `«, mode: Resample|»}], startDay: Friday`, "startDay: does not go with a replayed log"},
		{log + `}], map: {}«, arrivals: []|»`, "map: is required, unless all demand is sessions"},
		{log + `}], map: {}, arrivals: [], stations: [{name: a, «count: 1|fromMap: true», ` + chargers + `}]`, "stations[0]: needs a map"},
		{log + `«, station: a|»}], stations: [{name: a, fromLog: true}]`, "stations[0].fromLog: needs an entry in sessions"},
	})
}

func TestTheRulesOfTheWorldBeyondTheMap(t *testing.T) {
	const leaves, homesAlone = `routine: {distancePerYear: 9000km`, `map: {}, arrivals: [], `
	expectModelRules(t, []rule{
		{fleet(`routine: {distancePerYear: «100km|99km»}`), "fleets[0].routine.distancePerYear: must be at least 100km"},
		{fleet(`routine: {distancePerYear: «100000km|100001km»}`), "fleets[0].routine.distancePerYear: 100001km is over the limit"},
		{fleet(leaves + `, visitors: «1000%|1001%»}`), "fleets[0].routine.visitors: must be at most 1000%"},
		{fleet(`routine: {visitors: «0%|1%»}`), "fleets[0].routine.visitors: needs distancePerYear"},
		{fleet(`routine: {postsOutside: 5%«, distancePerYear: 9000km|»}`), "fleets[0].routine.postsOutside: needs distancePerYear"},
		{fleet(`routine: {homeCharging: {shareColumn: a}«, homes: {}|»}`), "fleets[0].routine.homeCharging.shareColumn: needs homes"},
		{fleet(`routine: {homes: {}, homeCharging: {share: 5%«|, shareColumn: a»}}`), "fleets[0].routine.homeCharging: needs exactly one of share, shareColumn"},
		{fleet(`routine: {workCharging: {«share: 5%|shareColumn: a»}}`), "fleets[0].routine.workCharging.shareColumn: goes only with a routine's homeCharging"},
		{fleet(`through: {}«|, routine: {}»`), "fleets[0]: through does not go with"},
		{fleet(`through: {}«|, chargeParked: {}»`), "fleets[0].through: does not go with pause or chargeParked"},
		{fleet(`through: {byHour: [«1|0»]}`), "fleets[0].through.byHour: needs a weight above zero"},
		{homesAlone + `stations: null, ` + fleet(leaves+`}«|, chargeParked: {}»`), "fleets[0].chargeParked: needs a map"},
		{homesAlone + `«stations: null, |»` + fleet(leaves+`}`), "stations: needs a map"},
		{station(`timeLimit: {stay: «1m|59s»}`), "stations[0].timeLimit.stay: must be at least 1m"},
		{station(`timeLimit: {stay: 1h}`) + `«|, selection: {policy: TimeSlots}»`, "stations[0].timeLimit: does not go with TimeSlots"},
	})
}

func TestTheRulesOfStationsAndMoney(t *testing.T) {
	expectModelRules(t, []rule{
		{`stations: [{name: a, count: «1|0», ` + chargers + `}]`, "stations: needs at least one station"},
		{`stations: [{name: a, count: 1, ` + chargers + `}, {name: b, count: «99999|100000», ` + chargers + `}]`, "stations: 100001 stations are over the limit"},
		{`stations: [{name: a, «fromMap: true|count: 1»}]`, "stations[0]: needs chargers"},
		{`stations: [{name: a, fromMap: «true|false»}]`, "stations[0].fromMap: must be true"},
		{`stations: [{name: a, chargers: [{count: 1}, {count: «1999|2000»}]}]`, "stations[0].chargers: 2001 chargers are over the limit"},
		{`stations: [{name: a, chargers: [{count: 1}, {power: «100W|99W»}]}]`, "stations[0].chargers[1].power: must be at least 100W"},
		{station(`columns: {}«, from: {file: f}|»`), "stations[0].columns: needs from"},
		{station(`outages: {meanTimeToRepair: 1h«, meanTimeBetweenFailures: 9h|»}`), "stations[0].outages: meanTimeBetweenFailures and meanTimeToRepair go together"},
		{battery(`minCharge: «88%|89%»`), "stations[0].site.battery: maxCharge must be at least 2 points above"},
		{battery(`recoverTo: «11%|10.9%»`), "stations[0].site.battery.recoverTo: must be at least 1 point above"},
		{battery(`initialCharge: «90%|91%»`), "stations[0].site.battery.initialCharge: must be from minCharge to maxCharge"},

		{site(`schedule: Cheapest`) + `, tariff: {«energy: {}|monthlyFee: "9"»}`, "stations[0].site.schedule: Cheapest needs prices"},
		{station(`site: {schedule: Cheapest}«|, tariff: {}»`) + `, tariff: {energy: {}}`, "stations[0].site.schedule: Cheapest needs prices"},
		{fleet(`routine: {homeCharging: {schedule: Cheapest}}`) + `«, tariff: {from: {file: f}}|»`, "fleets[0].routine.homeCharging.schedule: Cheapest needs prices"},
		{fleet(`routine: {homeCharging: {schedule: «FirstCome|Even»}}`) + `, feeder: {limitToHeadroom: true}`, "fleets[0].routine.homeCharging.schedule: does not go with"},
		{`tariff: {energy: {column: a«, from: {file: f}|»}}`, "tariff.energy: column, unit, firstDay and dateOrder go with from"},
		{`tariff: {energy: {byHour: ["1", "«-1000000|-1000001»"]}}`, "tariff.energy: -1000001 is over the limit"},
		{`tariff: {demandCharge: "«1000000|1000000.000001»"}`, "tariff.demandCharge: 1000000.000001 is over the limit"},
		{`carbon: {from: {file: f}«|, unit: PerMWh»}`, "carbon.unit: is for prices"},
		{station(`price: {perKWh: "1"«|, perKWhByHour: ["1"]»}`), "stations[0].price: needs at most one of"},
		{station(`price: {idlePerHour: "«1000000|1000001»"}`), "stations[0].price: 1000001 is over the limit"},
	})
}

func TestTheRulesOfSchemes(t *testing.T) {
	const planned = `selection: {policy: TimeSlots, timeSlots: {assignment: Exact`
	expectModelRules(t, []rule{
		{`selection: {drivers: {reject: 40%, askAgain: 30%, cancel: 20%, noShow: «10%|11%»}}`, "selection.drivers: reject, askAgain, cancel and noShow must add up"},
		{`information: {mode: «Broadcast|RelayLive»}`, "information.mode: this mode needs relays"},
		{`information: {reservations: Relay«, relays: {}|»}`, "information.reservations: reservations by relay need relays"},
		{`information: {relays: {buses: {routes: «10000|10001», perRoute: 3}, roadsideUnitsPerRoute: 2}}`, "information.relays: 50005 buses and roadside units"},
		{`information: {relays: {buses: {from: {file: f}}, roadsideUnitsPerRoute: «0|1»}}`, "information.relays.roadsideUnitsPerRoute: needs routes or lines"},
		{`information: {mode: Broadcast}, selection: {policy: «Forecast|ThreeLevel»}`, "information.mode: ThreeLevel books a charger"},

		{station(`kind: Lot`) + `«` + providers + `|»`, "stations: a Lot needs a fleet with provider set"},
		{station(`kind: Lot«|, site: {}»`) + providers, "stations[0]: a Lot takes its energy from vehicles"},
		{station(`kind: Lot«|, tariff: {}»`) + providers, "stations[0].tariff: a Lot draws nothing"},
		{station(`kind: Lot`) + providers + `«|` + timeSlots + `»`, "selection.policy: TimeSlots books a charger for one vehicle"},
		{station(`kind: «PlugIn|Lot»`) + providers + `, ` + arrivals(`energy: {}, station: public`), "arrivals[0].station: must name PlugIn stations"},
		{`v2v: {batchWindow: «1s|0s»}`, "v2v.batchWindow: must be at least 1s"},

		{arrivals(`energy: {}«|, station: public»`) + timeSlots, "arrivals[0].station: drivers who just turn up have no slot"},
		{`«|sessions: [{name: log}],» selection: {policy: TimeSlots}`, "sessions[0]: drivers who just turn up have no slot"},
		{fleet(`«|chargeParked: {}»`) + timeSlots, "fleets[0].chargeParked: takes any free charger"},
		{site(`schedule: «FirstCome|Even»`) + timeSlots, "stations[0].site.schedule: does not go with TimeSlots"},
		{`districts: {limits: [{pooled: «false|true»}]}` + timeSlots, "districts.limits[0].pooled: does not go with TimeSlots"},
		{planned + `«, batchWindow: 5m|»}}, ` + fleet(``), "selection.timeSlots.batchWindow: is needed with fleets"},
		{planned + `}}, arrivals: [{name: a, rate: «9500/h|9501/h», energy: {}}]`, "selection.timeSlots.batchWindow: is needed for more than 95000 arrivals"},
		{planned + `, threshold: «7d|169h»}}`, "selection.timeSlots.threshold: must be from one unit to 7d"},
		{planned + `, threshold: «1m|59s»}}`, "selection.timeSlots.threshold: must be from one unit to 7d"},
		{planned + `, unit: 1s, threshold: «100000s|100001s»}}`, "selection.timeSlots.unit: divides the threshold into more than 100000 steps"},

		{storage(``) + `«|` + timeSlots + `»`, "mobileStorage: admits vehicles as power allows"},
		{storage(``) + `, energyControl: «true|false»`, "energyControl: must be true with mobileStorage"},
		{storage(`suppliers: [{station: public}]«|, receivers: [{station: public}]»`), "mobileStorage.receivers[0].station: is listed twice"},
		{storage(`suppliers: [{station: public, availability: «99%|100%»}]`), "mobileStorage.suppliers[0].availability: must be below 100%"},
		{site(`«gridLimit: {}|»`) + `, mobileStorage: {receivers: [{station: public}]}`, "mobileStorage.receivers[0].station: needs a limit"},
	})
}

func TestTheRulesOfAnExport(t *testing.T) {
	const s3 = `s3: {endpoint: "https://s3.example.org"`
	expectRules(t, ``, "spec.export.", (*Export).Validate, []rule{
		{`volume: {path: «/runs/city/|runs/../city»}`, "volume.path: "},
		{`volume: {path: «runs/city|runs\city»}`, "volume.path: "},
		{s3 + `, prefix: «a/b|a//b»}`, "s3.prefix: "},
		{s3 + `, region: «eu-west-1|eu/west»}`, "s3.region: "},
		{`s3: {endpoint: "«https://|»s3.example.org"}`, "s3.endpoint: "},
	})
}

func TestABadlyBrokenManifestGetsTwentyErrors(t *testing.T) {
	err := decode[Model](t, validModel, `stations: [{name: a, chargers: [`+strings.Repeat(`{power: 1W},`, 30)+`]}]`).Validate("spec")
	if lines := strings.Split(fmt.Sprint(err), "\n"); len(lines) != 20 || !strings.HasPrefix(lines[19], "spec.stations[0].chargers[19].power") {
		t.Errorf("got %v", err)
	}
}

func TestExpectedArrivals(t *testing.T) {
	for streams, want := range map[string]int64{
		`{rate: 3/h}, {rate: 48/d}`:                               30 + 20,
		`{rate: 3/h, count: 7}, {rate: 3/h, count: 99}`:           7 + 30,
		`{rateByHour: [72/h` + strings.Repeat(`, 0/h`, 23) + `]}`: 30,
	} {
		if got := decode[Model](t, `duration: 10h, arrivals: [`+streams+`]`).ExpectedArrivals(); got != want {
			t.Errorf("%s bring %d drivers in 10 h, want %d", streams, got, want)
		}
	}
}

func TestSourcesFindsEveryFileAndLeadsIntoTheModel(t *testing.T) {
	m := decode[Model](t, `map: {from: {file: roads.osm}}, fleets: [{}, {routine: {homes: {from: {configMap: {name: census, key: a.csv}}}}}], `+
		site(`solar: {from: {volume: {claimName: data, path: sun.csv}}}`))
	var got []string
	for _, s := range m.Sources() {
		got = append(got, s.Field+" "+s.Source.String())
	}
	want := []string{"map.from roads.osm", "fleets[1].routine.homes.from configMap census/a.csv", "stations[0].site.solar.from volume data/sun.csv"}
	if !slices.Equal(got, want) {
		t.Fatalf("got %q, want %q", got, want)
	}
	if m.Sources()[1].Source != &m.Fleets[1].Routine.Homes.From {
		t.Error("a source is a copy, so a caller cannot rewrite it")
	}
}
