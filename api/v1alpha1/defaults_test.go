package v1alpha1

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"sigs.k8s.io/yaml"
)

// decode reads YAML documents into one value, so that the fields of a later one replace those of an earlier one.
func decode[T any](t *testing.T, documents ...string) *T {
	t.Helper()
	merged := map[string]any{}
	for _, text := range documents {
		var fields map[string]any
		if err := yaml.UnmarshalStrict([]byte("{"+text+"}"), &fields); err != nil {
			t.Fatalf("%v in %s", err, text)
		}
		for name, field := range fields {
			merged[name] = field
		}
	}
	value := new(T)
	text, err := yaml.Marshal(merged)
	if err == nil {
		err = yaml.UnmarshalStrict(text, value)
	}
	if err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	return value
}

// The defaults in these tests are those that the fields' descriptions give.
const (
	usualSelection   = `controller: District, candidates: 32, countEnRoute: true, retries: 2, askAgainAfter: 15m, lostIfUnserved: 1h`
	usualInformation = `mode: Live, publishEvery: 300s, reservations: Cellular, reservationGrace: 10m`
	usualFleet       = `initialCharge: {min: 100%, max: 100%}, chargeBelow: 20%, chargeTo: 100%`
	usualModel       = `duration: 1h, startTime: "00:00", startDay: Monday, controlInterval: 5s, energyControl: true, districts: {count: 1},
  output: {interval: 15m, loads: false}, v2v: {matching: Greedy, batchWindow: 1m},
  selection: {policy: Nearest, ` + usualSelection + `}, information: {` + usualInformation + `}`
	withLoads = `, output: {interval: 15m, loads: true}`
)

func TestDefaults(t *testing.T) {
	for _, c := range []struct{ given, want string }{
		{``, ``},
		// A false or a zero that the user wrote is not a field left out.
		{`energyControl: false, selection: {countEnRoute: false, retries: 0}`,
			`energyControl: false, selection: {policy: Nearest, controller: District, candidates: 32, countEnRoute: false, retries: 0, askAgainAfter: 15m, lostIfUnserved: 1h}`},
		{`startDate: "2024-01-03"`, `startDate: "2024-01-03", startDay: null`},
		{`temperature: 5C`,
			`temperature: 5C, rangeByTemperature: [{temperature: 20F, range: 59%}, {temperature: 75F, range: 100%}, {temperature: 95F, range: 83%}]`},
		{`districts: {areas: [{name: a}]}`, `districts: {areas: [{name: a}]}`},
		{`map: {grid: {}}`, `map: {grid: {speed: 50km/h}}`},
		{`map: {network: {links: [{}, {speed: 9km/h}]}}`, `map: {network: {links: [{speed: 50km/h}, {speed: 9km/h}]}}`},

		// The series has at most 1,000 steps, each of whole quarter hours. With a feeder it has up to 100,000.
		{`duration: 250h`, `duration: 250h`},
		{`duration: 250h1s`, `duration: 250h1s, output: {interval: 30m, loads: false}`},
		{`duration: 25000h, feeder: {}`, `duration: 25000h, feeder: {coordinates: LonLat, within: 2km, load: 100%, maxLoading: 100%}`},
		{`duration: 25001h, feeder: {}`,
			`duration: 25001h, output: {interval: 1515m, loads: false}, feeder: {coordinates: LonLat, within: 2km, load: 100%, maxLoading: 100%}`},

		{`fleets: [{}]`, `fleets: [{lookAhead: false, ` + usualFleet + `}]`},
		{`fleets: [{chargeBelow: 35%, provider: {}}]`,
			`fleets: [{lookAhead: false, initialCharge: {min: 100%, max: 100%}, chargeBelow: 35%, chargeTo: 100%, provider: {reserve: 35%}}]`},
		{`fleets: [{daily: {homeCharging: {}}}]`, `fleets: [{lookAhead: false, ` + usualFleet + `, daily: {workFor: {min: 8h, max: 9h}, homeCharging: {power: 7.4kW},
  leaveHome: {byHour: [0, 0, 0, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]}}}]` + withLoads},
		{`fleets: [{routine: {leaveForWork: [1], workCharging: {}}}]`, `fleets: [{lookAhead: true, ` + usualFleet + `, routine: {leaveForWork: [1], plugIn: Always, survey: UnitedStates,
  commuters: 60%, workFor: {min: 5h, max: 12h}, outings: 1.3/d, workDecay: 7.5km, outingDecay: 4.5km, workCharging: {power: 11kW}}}]` + withLoads},
		{`fleets: [{chargeTo: 80%, chargeParked: {}, routine: {leaveForWork: [1], distancePerYear: 9000km, plugIn: ByNeed}}]`,
			`fleets: [{lookAhead: true, initialCharge: {min: 44%, max: 80%}, chargeBelow: 20%, chargeTo: 80%,
  chargeParked: {below: 50%, walk: 400m, minStay: 30m, maxStayAtDC: 2h, lostIfUnmet: 5m, idleFeeTolerated: "2"},
  routine: {leaveForWork: [1], distancePerYear: 9000km, plugIn: ByNeed, survey: Germany,
  commuters: 60%, workFor: {min: 3h, max: 11h}, outings: 1.3/d, workDecay: 7.5km, outingDecay: 4.5km}}]` + withLoads},
		{`fleets: [{through: {}}]`, `fleets: [{lookAhead: true, initialCharge: {min: 40%, max: 100%}, chargeBelow: 20%, chargeTo: 100%, through: {}}]`},
		{`fleets: [{plans: {homeCharging: {}}}]`, `fleets: [{lookAhead: true, ` + usualFleet + `, plans: {share: 100%, homeCharging: {power: 7.4kW}}}]` + withLoads},
		{`fleets: [{chargeParked: {}}]`,
			`fleets: [{lookAhead: false, ` + usualFleet + `, chargeParked: {below: 50%, walk: 400m, minStay: 30m, maxStayAtDC: 2h, lostIfUnmet: 5m}}]` + withLoads},
		{`arrivals: [{energy: {}}, {classes: [{}]}]`,
			`arrivals: [{energy: {distribution: Fixed}}, {classes: [{weight: 1}], chargeTo: 100%, initialCharge: {mean: 20%}}]`},
		{`sessions: [{name: log}]`, `sessions: [{name: log, mode: Replay, station: log}], stations: [{name: log, kind: PlugIn, fromLog: true}],
  controlInterval: 15m, startDay: null`},
		{`sessions: [{mode: Resample, station: s}], arrivals: [{energy: {}}]`,
			`sessions: [{mode: Resample, station: s, scale: 100%}], arrivals: [{energy: {distribution: Fixed}}], startDay: null`},

		{`stations: [{cost: {}, outages: {}, site: {battery: {power: 9kW}}}]`, `stations: [{kind: PlugIn, cost: {years: 10}, outages: {waitForRepair: 15m},
  site: {schedule: FirstCome, battery: {power: 9kW, chargePower: 9kW, minCharge: 10%, maxCharge: 90%, recoverTo: 50%, initialCharge: 50%}}}]`},
		{`stations: [{site: {battery: {minCharge: 15%}}}]`,
			`stations: [{kind: PlugIn, site: {schedule: FirstCome, battery: {minCharge: 15%, maxCharge: 90%, recoverTo: 52.5%, initialCharge: 52.5%}}}]`},
		{`mobileStorage: {suppliers: [{}], receivers: [{}]}`, `mobileStorage: {plan: Optimal, unit: 15kWh, vehicleCapacity: 60kWh, vehiclePower: 120kW,
  transportPrice: "0.004", suppliers: [{availability: 95%}], receivers: [{availability: 90%}]}`},

		{`selection: {policy: Forecast}`, `selection: {policy: Forecast, forecastEntries: 10, ` + usualSelection + `}`},
		{`selection: {policy: LowestCost}`, `selection: {policy: LowestCost, valueOfTime: "15", ` + usualSelection + `}`},
		{`selection: {policy: ThreeLevel}`, `selection: {policy: ThreeLevel, maxTravel: 30m, ` + usualSelection + `,
  threeLevel: {travelWeight: 50%, energyWeight: 50%, responseDeadline: 1m, arrivalDeadline: 30m}}`},
		{`selection: {policy: TimeSlots}`, `selection: {policy: TimeSlots, ` + usualSelection + `,
  timeSlots: {assignment: BestFit, unit: 1m, radioRange: 5km, threshold: 100m, balanceWeight: 50%, messageRetries: 3, nodeBudget: 100000}}`},
		{`information: {relays: {}}`, `information: {forgetAfter: 6h, relays: {range: 300m, buses: {perRoute: 1}}, ` + usualInformation + `}`},
	} {
		given, want := decode[Model](t, `duration: 1h`, c.given), decode[Model](t, usualModel, c.want)
		if difference := cmp.Diff(want, given.WithDefaults()); difference != "" {
			t.Errorf("{%s} (-want +got):\n%s", c.given, difference)
		}
		if difference := cmp.Diff(decode[Model](t, `duration: 1h`, c.given), given); difference != "" {
			t.Errorf("{%s} was changed in place:\n%s", c.given, difference)
		}
		// The manifest that a run writes has its defaults, and must mean the same when it is run again.
		if difference := cmp.Diff(want, want.WithDefaults()); difference != "" {
			t.Errorf("{%s} changes when its defaults are filled in twice:\n%s", c.given, difference)
		}
	}
}

func TestTheDefaultHoursOfLeavingForWorkAddUpToAThousand(t *testing.T) {
	hours := decode[Model](t, `fleets: [{routine: {}}]`).WithDefaults().Fleets[0].Routine.LeaveForWork
	var all int32
	for _, thousandths := range hours {
		all += thousandths
	}
	if len(hours) != 24 || all != 1000 || hours[6]+hours[7]+hours[8] <= 500 {
		t.Errorf("the weights are %v, and add up to %d; most should be from 06:00 to 09:00", hours, all)
	}
}

func TestTheDefaultsOfAnExecution(t *testing.T) {
	for given, want := range map[string]string{
		``:                      `shards: 1, retries: 3, checkpointEvery: 1m, startDeadline: 10m`,
		`shards: 4, retries: 0`: `shards: 4, retries: 0, checkpointEvery: 1m, startDeadline: 10m`,
	} {
		got := decode[Template](t, "duration: 1h, execution: {"+given+"}").WithDefaults()
		if difference := cmp.Diff(decode[Template](t, usualModel, "execution: {"+want+"}"), got); difference != "" {
			t.Errorf("{%s} (-want +got):\n%s", given, difference)
		}
	}
}
