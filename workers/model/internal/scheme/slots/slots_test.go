package slots_test

import (
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/internal/scenariotest"
	"chargesim.dev/chargesim/workers/metrics"
)

type figures = scenariotest.Figures

// The first driver asks at 600 s. By radio they can set off at 610 s, and be at km 2 at 730 s. The 45.4 kWh then take the
// 46 minutes from minute 13.
const first, second = "home 0 00:10, work 20", "home 0 00:11, work 20"

func booked(t *testing.T, settings string, plans ...string) scenariotest.Scenario {
	return scenariotest.OnRoad(t, "3h", plans...).Station("near", 2).Plus("selection: {policy: TimeSlots, askAgainAfter: 3h, " + settings + "}")
}

func TestABookingByRadioTakesFiveMessages(t *testing.T) {
	booked(t, "timeSlots: {}", first).RunWithRestores().ExpectStops("arrivalSeconds plugInSeconds outcome", "730 780 completed").
		Expect(figures{"slotMessages": 5, "meanSlotWaitSeconds": 180, "meanLatencySeconds": 49 * 60, "servedShare": 1, "lapsedBookings": 0})
}

// The second driver's slot is from minute 59 to 105, which is 94 minutes after the request.
func TestASlotMustEndWithinTheThreshold(t *testing.T) {
	booked(t, "timeSlots: {threshold: 94m}", first, second).Run().ExpectStops("plugInSeconds", "780", "3540")
	booked(t, "timeSlots: {threshold: 93m}", first, second).Run().ExpectStops("plugInSeconds", "780").Expect(figures{"servedShare": 0.5})
}

// The second driver picks the same gap before the station has the first request. Refused at 606 s, they ask again at 611 s.
func TestOfTwoRequestsForOneGapTheFirstIsAccepted(t *testing.T) {
	booked(t, "timeSlots: {}", first, "home 0 00:10:01, work 20").Run().ExpectStops("arrivalSeconds plugInSeconds", "730 780", "741 3540")
}

func TestOnlyStationsInRadioRangeAnswerAndAreNeighbours(t *testing.T) {
	booked(t, "timeSlots: {radioRange: 1999m}", first).Run().Expect(figures{"unserved": 1, "slotMessages": 1})
	booked(t, "timeSlots: {radioRange: 2km}", first).Station("next", 4).Run().Expect(figures{"completed": 1, "slotMessages": 5, "imbalanceKWh": 45.4})
	booked(t, "timeSlots: {radioRange: 2km}", first).Station("next", 5).Run().Expect(figures{"imbalanceKWh": 0})
}

// Both stations are free when the second driver asks. The near one is 3 minutes quicker, and has all the load so far.
func TestTheBalanceWeightSendsADriverToTheEmptierStation(t *testing.T) {
	for weight, want := range map[string]string{"0%": "near", "50%": "far"} {
		booked(t, "timeSlots: {balanceWeight: "+weight+"}", first, "home 0 01:10, work 20").Station("far", 5).Run().ExpectStops("station", "near", want)
	}
}

// The driver leaves 20 minutes after arriving at 730 s, so the slot ends at minute 32.
func TestADriverWhoCannotBeFullBooksTheWholeStay(t *testing.T) {
	s := booked(t, "timeSlots: {}", first).Cars("parkFor: 20m")
	s.Run().ExpectStops("station outcome departureSeconds energyKWh", "near cutShort 1920 19")
	s.Station("fast", 5, "chargers: [{count: 1, power: 180kW}]").Run().ExpectStops("station outcome", "fast completed")
}

// Had the first slot stood, the second driver's slot would end too late. It is from minute 23 by radio, and from minute 28
// after the plan at 00:25.
func TestTheSlotOfADriverWhoDoesNotComeIsFreedAtItsStart(t *testing.T) {
	for settings, want := range map[string][]string{
		"assignment: BestFit":                    {"780", "1440"},
		"assignment: Heuristic, batchWindow: 5m": {"780", "1680"},
	} {
		booked(t, "drivers: {noShow: 100%}, timeSlots: {threshold: 60m, "+settings+"}", first, "home 0 00:21, work 20").RunWithRestores().
			ExpectRows(metrics.FailuresTable, "endSeconds", want...).Expect(figures{"lapsedBookings": 2})
	}
}

func TestADriverWhoseSlotAnOutageTakesAsksAgain(t *testing.T) {
	for _, settings := range []string{"assignment: BestFit", "assignment: Heuristic, batchWindow: 5m"} {
		booked(t, "timeSlots: {"+settings+"}", first).With("name: near,", "name: near, outages: {schedule: [{start: 20m, duration: 1h}]},").Station("far", 5).Run().
			ExpectStops("station energyKWh", "near 7", "far 39").Expect(figures{"requests": 1, "redirects": 1, "completed": 1})
	}
}

const stream = `
duration: 24h
map: {grid: {width: 1km, height: 1km, block: 500m}}
arrivals: [{name: drivers, rate: 60/h, count: 1000, energy: {mean: 1kWh}}]
stations: [{name: public, count: 1, chargers: [{count: 10, power: 60kW}]}]`

// An exchange of two messages works with the chance q = 0.8² = 0.64, and within two tries with 1 − 0.36². A driver who gets no
// offer is unserved, and a driver whose booking is not confirmed starts again. So the share served is p = q(q + (1 − q)p).
// Its standard error is at most 0.016.
func TestLostMessagesCostTheDriversThatTheyShould(t *testing.T) {
	for retries, q := range map[string]float64{"0": 0.64, "1": 1 - 0.36*0.36} {
		scenariotest.New(t, stream).Plus("selection: {policy: TimeSlots, timeSlots: {assignment: RandomFit, messageLoss: 20%, messageRetries: "+retries+"}}").Run().
			ExpectWithin(0.045, figures{"servedShare": q * q / (1 - q*(1-q))})
	}
}

// Both drivers are planned at 900 s. The one who asked later is at the station already, and could have minutes 16 to 61,
// with the other until 107. The other way round they would end at 64 and 109.
func TestAPlanServesABatchInTheBestOrder(t *testing.T) {
	for _, assignment := range []string{"Heuristic", "Exact"} {
		booked(t, "timeSlots: {batchWindow: 5m, assignment: "+assignment+"}", second, "home 2 00:12, work 20").RunWithRestores().
			ExpectStops("plugInSeconds", "3660", "960").Expect(figures{"meanLatencySeconds": 60 * (96 + 49) / 2.0})
	}
}

func TestALaterPlanKeepsTheSlotsOfAnEarlierPlan(t *testing.T) {
	result := booked(t, "timeSlots: {batchWindow: 5m, assignment: Exact, writeLP: true}", first, second, "home 0 00:16, work 20").Run().
		ExpectStops("plugInSeconds", "780", "3540").ExpectRows(metrics.FailuresTable, "driver endSeconds", "2 1205").Expect(figures{"optimalityGap": 0})
	if lp := string(result.Files["plan.lp"]); !strings.HasPrefix(lp, `\ chargesim found objective`) || !strings.Contains(lp, "Minimize") {
		t.Errorf("plan.lp is %q", lp)
	}
}

func TestARequestThatWaitsForItsBatchIsInProgress(t *testing.T) {
	booked(t, "timeSlots: {batchWindow: 5m, assignment: Refit}", second).With("duration: 3h", "duration: 14m").Run().Expect(figures{"inProgress": 1})
}

// Three drivers ask within the first minute, and need 10 minutes each. The outages overlap, and take minutes 5 to 30. So the
// slots start at minutes 30, 40 and 50.
func TestAPlanMadeInAdvanceAvoidsTheScheduledOutages(t *testing.T) {
	scenariotest.New(t, stream).With("rate: 60/h, count: 1000, energy: {mean: 1kWh}", "rate: 600/h, count: 3, energy: {mean: 10kWh}").
		With("count: 10, power: 60kW}]", "count: 1, power: 60kW}], outages: {waitForRepair: 1h, schedule: [{start: 10m, duration: 19m30s}, {start: 5m, duration: 15m}]}").
		Plus("selection: {policy: TimeSlots, timeSlots: {assignment: Exact}}").Run().
		Expect(figures{"completed": 3, "redirects": 0}).ExpectWithin(30, figures{"meanSlotWaitSeconds": 39.5 * 60})
}

func TestASlotAfterAPlannedRepairCanBeBookedDuringTheOutage(t *testing.T) {
	scenariotest.New(t, stream).With("rate: 60/h, count: 1000", "rate: 600/h, count: 3").
		With("count: 10, power: 60kW}]", "count: 1, power: 60kW}], outages: {waitForRepair: 1h, schedule: [{start: 0s, duration: 20m}]}").
		Plus("selection: {policy: TimeSlots, timeSlots: {assignment: Exact}}").Run().Expect(figures{"completed": 3, "unserved": 0, "redirects": 0})
}
