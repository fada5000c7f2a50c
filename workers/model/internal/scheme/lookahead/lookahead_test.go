package lookahead_test

import (
	"fmt"
	"testing"

	"chargesim.dev/chargesim/workers/internal/scenariotest"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/owner"
	"chargesim.dev/chargesim/workers/model/internal/scheme/lookahead"
)

// trip sets off from km 0 at 600 s. The driver likes to arrive with 10 kWh, and keeps a margin of 2.5 kWh. Each station is
// named by its kilometre.
func trip(t *testing.T, charge string, to int, stations ...int) scenariotest.Scenario {
	s := scenariotest.OnRoad(t, "12h", fmt.Sprint("shop 0 00:10, home ", to)).With("lookAhead: false", "lookAhead: true").Charged(charge)
	for _, km := range stations {
		s = s.Station(fmt.Sprint("km", km), km)
	}
	return s
}

const slow = "chargers: [{count: 1, power: 22kW}]"

func TestWhereADriverStopsAndHowMuchTheyTake(t *testing.T) {
	for name, c := range map[string]struct {
		scenario scenariotest.Scenario
		stops    []string
	}{
		"the reserve is left":            {trip(t, "100%", 200, 100, 200), nil},
		"it would not be":                {trip(t, "100%", 201, 100, 203), []string{"km100 20"}},
		"a charger is in reach after":    {trip(t, "100%", 168, 100), nil},                  // 16.4 kWh are left, and 68 km need 13.6 + 2.5.
		"it would not be in reach":       {trip(t, "100%", 169, 100), []string{"km100 20"}}, // 16.2 kWh, and 13.8 + 2.5.
		"the trip ends at a wallbox":     {trip(t, "100%", 250, 100).Private("homeCharging: {share: 100%}"), nil},
		"the last of the stops on route": {trip(t, "100%", 300, 150, 200, 290), []string{"km200 40"}},
		"a safe stop before a later one": {trip(t, "100%", 300, 150, 240), []string{"km150 30"}}, // 2 kWh would be left at km 240.
		"a fast charger before a slow":   {trip(t, "100%", 300, 150, 290).Station("slow", 200, slow), []string{"km150 30"}},
		"a slow one if there is no fast": {trip(t, "100%", 300, 290).Station("slow", 200, slow), []string{"slow 40"}},
		// The driver would arrive with 8 kWh, which is under the reserve but enough to come back to the charger.
		"a slow charger for the reserve":     {trip(t, "100%", 210).Station("slow", 205, slow), []string{"slow 41"}},
		"not if they can charge parked":      {trip(t, "100%", 210).Station("slow", 205, slow).Cars("chargeParked: {}"), nil},
		"the target of 30 kWh ends the trip": {trip(t, "100%", 300, 200, 290).Cars("chargeTo: 60%"), []string{"km200 20"}},
		// The driver has 5 kWh at km 100. From there 30 kWh reach km 220 with 6 left, but not km 260.
		"it reaches a further stop": {trip(t, "50%", 300, 100, 220).Cars("chargeTo: 60%"), []string{"km100 25", "km220 44"}},
		"it does not":               {trip(t, "50%", 300, 100, 260).Cars("chargeTo: 60%"), []string{"km100 45", "km260 12"}},
	} {
		t.Run(name, func(t *testing.T) {
			c.scenario.Run().ExpectStops("station energyKWh", c.stops...).Expect(scenariotest.Figures{"trips": 1, "stranded": 0})
		})
	}
}

// A trip is short if it takes under a quarter of the battery, which is 62.5 km.
func TestOnAShortTripTheDriverAsksBeforeSettingOff(t *testing.T) {
	trip(t, "30%", 62, 10).Run().ExpectStops("requestSeconds arrivalSeconds", "600 1200")
	trip(t, "30%", 63, 10).Run().ExpectStops("requestSeconds arrivalSeconds", "1200 1200")
	trip(t, "30%", 62, 11).Run().ExpectStops("requestSeconds arrivalSeconds", "1260 1260") // The station is over 10 km away.
}

func TestADriverWhomNoStopCanSaveIsStrandedWhereTheBatteryEnds(t *testing.T) {
	trip(t, "100%", 300, 251).Run().ExpectRows(metrics.FailuresTable, "outcome x endSeconds", "stranded 250000 15600")
	trip(t, "100%", 300, 250).Run().ExpectStops("station energyKWh", "km250 50")
}

// The trip needs a stop, and sets off at 600 s.
func TestOnlyATripThatBeginsWithinTheRunIsPlanned(t *testing.T) {
	for duration, want := range map[string]bool{"600001ms": true, "600s": false} {
		var hooks *owner.Hooks
		w, err := owner.Wire(trip(t, "100%", 300, 200).With("12h", duration).World(), []owner.Scheme{func(w *owner.Wiring) (_ *owner.Hooks, err error) {
			hooks, err = lookahead.Join(w)
			return hooks, err
		}})
		if err != nil {
			t.Fatal(err)
		}
		p, f := w.NewPort(nil, nil, 1), w.Fleets[0]
		v := f.Place(0)
		leg := f.Plan(&v, 0, p.Navigator)
		if hooks.Steers(p, f, 0, &v, &leg); leg.Intent.Planned != want {
			t.Errorf("in a run of %s the leg is %+v", duration, leg)
		}
	}
}
