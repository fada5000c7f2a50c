package owner_test

import (
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/internal/scenariotest"
	"chargesim.dev/chargesim/workers/metrics"
)

type figures = scenariotest.Figures

// The first driver asks at 600 s with 5 kWh, reaches km 2 at 720 s with 4.6 kWh, and charges there until 3,444 s. The
// second asks a minute later.
const first, second = "home 0 00:10, work 20", "home 0 00:11, work 20"

func twoStations(t *testing.T, nearFields string, plans ...string) scenariotest.Scenario {
	return scenariotest.OnRoad(t, "2h", plans...).Station("near", 2, nearFields).Station("far", 5)
}

func TestARequestGoesToTheNearestStationAndTheTripGoesOn(t *testing.T) {
	run(t, twoStations(t, "queueLimit: 1", first, second)).
		ExpectStops("station requestSeconds arrivalSeconds plugInSeconds departureSeconds energyKWh", "near 600 720 720 3444 45.4", "near 660 780 3444 6168 45.4").
		Expect(figures{"trips": 1, "completed": 2, "meanDecisionSeconds": 0}) // The second trip would end at 6,168 + 1,080 s.
}

// Of 50 kWh, 10 are left after 200 km.
func TestAVehicleRunsAheadThroughItsTripsUntilItIsLow(t *testing.T) {
	s := scenariotest.OnRoad(t, "8h", "home 0 00:10, shop 90 02:00, shop 150 03:30, work 250").Charged("100%").Station("services", 203)
	run(t, s).ExpectStops("requestSeconds energyKWh", "15600 40.6").Expect(figures{"trips": 3}) // It asks at 03:30 plus 50 minutes.
}

func TestAMessageToAnotherOwnerTakesAControlInterval(t *testing.T) {
	s := scenariotest.OnRoad(t, "1h", first).Station("here", 0).Plus("controlInterval: 20s")
	run(t, s).ExpectStops("arrivalSeconds", "600")
	run(t, s.Plus("selection: {controller: City}")).ExpectStops("arrivalSeconds", "620").Expect(figures{"meanDecisionSeconds": 20})
}

func TestADriverWhoIsTurnedAwayTriesAnotherStation(t *testing.T) {
	run(t, twoStations(t, "queueLimit: 0", first, second)).
		ExpectStops("station arrivalSeconds energyKWh", "near 720 45.4", "far 960 46").Expect(figures{"redirects": 1, "unserved": 0})
}

// Each new request is made 900 s after the last has ended, and takes 5 s to reach the controller.
func TestADriverWithNoTriesLeftAsksAgainLater(t *testing.T) {
	run(t, twoStations(t, "queueLimit: 0", first, second).Plus("selection: {retries: 0}")).
		ExpectRows(metrics.FailuresTable, "outcome requestSeconds endSeconds", "unserved 660 780", "unserved 1680 1685", "unserved 2585 2590").
		ExpectStops("station plugInSeconds", "near 720", "near 3495").Expect(figures{"redirects": 0})
}

// 5 kWh last for 25 km.
func TestADriverWithNoStationInRangeIsStrandedOnTheWay(t *testing.T) {
	run(t, scenariotest.OnRoad(t, "2h", first).Station("edge", 25)).ExpectStops("energyKWh", "50")
	run(t, scenariotest.OnRoad(t, "2h", first).Station("beyond", 26)).
		ExpectRows(metrics.FailuresTable, "outcome endSeconds x", "stranded 2100 25000").Expect(figures{"lostHours": 110.0 / 60})
}

func TestADriverWhoHasTriedTheOnlyStationInRangeStaysPut(t *testing.T) {
	s := scenariotest.OnRoad(t, "20m", first, second).Station("near", 2, "queueLimit: 0").Station("beyond", 40)
	run(t, s).ExpectRows(metrics.FailuresTable, "outcome endSeconds station x", "unserved 780 near 2000")
}

func TestAStationInRangeIsFoundBeyondTheCandidates(t *testing.T) {
	s := scenariotest.OnRoad(t, "2h", first).With(scenariotest.Road, `map:
  network:
    nodes: [{name: a, east: 0m, north: 0m}, {name: across, east: 1km, north: 0m}, {name: b, east: 20km, north: 0m}]
    links: [{from: a, to: across, length: 40km}, {from: a, to: b}]`)
	run(t, s.Station("across-the-river", 1).Station("along-the-road", 20).Plus("selection: {candidates: 1}")).ExpectStops("station energyKWh", "along-the-road 49")
}

func TestAControllerCountsTheDriversThatItHasSent(t *testing.T) {
	for settings, want := range map[string]string{
		"countEnRoute: true": "far", "controller: City": "far", "countEnRoute: false": "near",
		"maxDistance: 5km": "far", "maxDistance: 4999m": "near", "maxTravel: 5m": "far", "maxTravel: 299s": "near", "maxDistance: 1km": "near",
	} {
		t.Run(settings, func(t *testing.T) {
			run(t, twoStations(t, "queueLimit: 1", first, second).Plus("selection: {policy: EarliestAvailable, "+settings+"}")).ExpectStops("station", "near", want)
		})
	}
}

// The second driver finds the first plugged in, and must not also count them as on their way.
func TestAControllerForgetsADriverWhomTheStationShows(t *testing.T) {
	for _, controller := range []string{"District", "City"} {
		s := twoStations(t, "chargers: [{count: 2, power: 60kW}]", first, "home 0 00:13, work 20", "home 0 00:14, work 20")
		run(t, s.Plus("selection: {policy: EarliestAvailable, controller: "+controller+"}")).ExpectStops("station", "near", "near", "far")
	}
}

func TestAChooserIgnoresChargersThatDoNotFit(t *testing.T) {
	s := twoStations(t, "chargers: [{count: 1, power: 60kW, plugs: CCS}, {count: 1, power: 60kW, plugs: CHAdeMO}]", first, "home 0 00:20, work 20").
		Plus("selection: {policy: EarliestAvailable}")
	run(t, s).ExpectStops("station", "near", "near")
	run(t, s.Cars("plugs: CCS")).ExpectStops("station", "near", "far")
}

func TestADriverAvoidsAStationThatIsClosedOnArrival(t *testing.T) {
	for hours, want := range map[[2]string]string{
		{"00:12", "00:00"}: "near 720", {"00:13", "00:00"}: "far 900", {"00:30", "00:40"}: "near 1800", {"00:50", "00:40"}: "far 2400",
	} {
		s := scenariotest.OnRoad(t, "2h", first).Station("near", 2, "openingHours: '"+hours[0]+"-12:00'").Station("far", 5, "openingHours: '"+hours[1]+"-12:00'")
		run(t, s).ExpectStops("station plugInSeconds", want)
	}
}

// Each car needs 45 kWh. In a pool the first has 60 kW for 15 minutes, both have 30 kW for an hour, and the second then
// has 60 kW for 15 minutes. With fixed shares each has 30 kW for 90 minutes.
func TestAPooledLimitGoesToTheStationsThatUseIt(t *testing.T) {
	s := scenariotest.OnRoad(t, "2h", first, "home 100 00:25, work 120").Station("west", 0).Station("east", 100).
		Plus("districts: {limits: [{power: {constant: 60kW}, pooled: true}]}")
	run(t, s).ExpectStops("departureSeconds", "5100", "6000").Expect(figures{"peakGridKW": 60})
	run(t, s.With("pooled: true", "pooled: false")).ExpectStops("departureSeconds", "6000", "6900")
	// A base load of 20 kW comes first. It leaves 40 kW for 15 minutes, and then 20 kW each, for the other 35 kWh.
	run(t, s.With("duration: 2h", "duration: 3h").With("name: east,", "name: east, site: {baseLoad: {constant: 20kW}},")).ExpectStops("departureSeconds", "7800", "8700")
}

// The car lacks 45 kWh, which take three of its four hours at home.
func TestAPrivateChargerFollowsItsSchedule(t *testing.T) {
	s := scenariotest.OnRoad(t, "5h", "home 0 04:00, work 10").Station("public", 5).
		Plus("tariff: {energy: {byHour: ['3', '1', '4', '2'" + strings.Repeat(", '0'", 20) + "]}}")
	for fields, want := range map[string]string{
		"power: 15kW":                     "15 15 15 0 0",
		"power: 15kW, schedule: Even":     "11.25 11.25 11.25 11.25 0",
		"power: 15kW, schedule: Cheapest": "15 15 0 15 0",
		"power: 20kW, efficiency: 75%":    "20 20 20 0 0",
		"power: 10kW, schedule: Cheapest": "10 10 10 10 0",
	} {
		run(t, s.Private("homeCharging: {share: 100%, "+fields+"}")).ExpectRows(metrics.SeriesTable, "homeKW", strings.Fields(want)...).Expect(figures{"requests": 0})
	}
}

func TestARequestIsInProgressWhereverTheEndFindsIt(t *testing.T) {
	for duration, want := range map[string]figures{
		"10m": {"requests": 0}, "11m": {"requests": 1, "inProgress": 1, "energyDeliveredKWh": 0}, "22m": {"inProgress": 1, "energyDeliveredKWh": 10},
		"3445s": {"completed": 1, "inProgress": 0}, // The vehicle is in the message that returns it to its owner.
	} {
		run(t, scenariotest.OnRoad(t, duration, first).Station("near", 2)).Expect(want)
	}
}

func TestARequestOfTheWarmUpIsNotCounted(t *testing.T) {
	run(t, twoStations(t, "queueLimit: 0", first, second).Plus("warmUp: 11m")).Expect(figures{"requests": 1, "completed": 1, "meanTravelSeconds": 300})
}

const crowd = `
duration: 1h
map: {grid: {width: 1km, height: 1km, block: 500m}}
arrivals: [{name: drivers, rate: 20/s, count: 500, station: depot, energy: {mean: 1kWh}}]
stations: [{name: depot, count: 1, chargers: [{count: 500, power: 60kW}]}]`

// About a hundred drivers come in each control interval, from the start or from the second minute. That is more than a
// stream sends at once otherwise.
func TestAStreamSendsEveryDriverOnTime(t *testing.T) {
	atOnce := scenariotest.New(t, crowd)
	later := atOnce.With("rate: 20/s", "rateByHour: [0/s"+strings.Repeat(", 20/s", 23)+"]").Plus("startTime: '00:59'")
	for _, s := range []scenariotest.Scenario{atOnce, later} {
		run(t, s).Expect(figures{"requests": 500, "completed": 500, "meanTravelSeconds": 0, "meanChargeSeconds": 60})
	}
}
