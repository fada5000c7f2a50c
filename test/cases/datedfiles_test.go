package cases_test

import (
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/input/inspect"
)

func TestEverythingFollowsAChangeOfTheClocks(t *testing.T) {
	for name, want := range map[string]figures{
		// A timer at 23:00 buys all 140 kWh at 0.07.
		"timer": {"privateEnergyCost": 9.8}, "timer-control": {"privateEnergyCost": 9.8},
		// 50 kW at 17:00 meet the price of 1.00 on all seven days.
		"load": {"energyCost": 350},
		// Seven drivers come at 08:15 for 20 kWh, and the shop opens at 08:00.
		"hours": {"unserved": 0, "energyDeliveredKWh": 140}, "hours-control": {"unserved": 0, "energyDeliveredKWh": 140},
	} {
		t.Run(name, func(t *testing.T) { near(t, runFile(t, "calendar/clock-change-drift/"+name), want) })
	}
}

func TestProfilesAreLinedUpWithTheStartDate(t *testing.T) {
	// 300 kW of load and 200 kW of charging load 400 kVA to 1.2697, by a two-bus solution. July's sun covers the car.
	january, july := figures{"maxTransformerLoading": 1.2697, "hoursOutsideLimits": 3}, figures{"gridEnergyKWh": 0}
	for name, want := range map[string]figures{"feeder": january, "feeder-control": january, "solar": july, "solar-control": july} {
		t.Run(name, func(t *testing.T) {
			result := runFile(t, "calendar/profile-ignores-start-date/"+name)
			if near(t, result, want); warns(result, "firstDay") {
				t.Errorf("the warnings are %q", result.Warnings)
			}
		})
	}
}

func TestAPriceWithNoEndStillHolds(t *testing.T) {
	result := runFile(t, "calendar/open-ended-price/open")
	if near(t, result, figures{"energyCost": 2.2}); warns(result, "spec.tariff") {
		t.Errorf("the warnings are %q", result.Warnings)
	}
}

// In each of these a site draws 1 MWh in the hour from local midnight, which costs 200.
func TestPriceFilesAsTheirPublishersWriteThem(t *testing.T) {
	for name, note := range map[string]string{
		"price-aemo/market":            "the layout of AEMO",
		"price-cents-as-euros/control": "", "price-cents-as-euros/cts": "", "price-cents-as-euros/centimes": "",
		"price-cents-as-euros/cent": "", "price-cents-as-euros/ceur": "", "price-cents-as-euros/stated": "",
		"price-date-and-band/bands": "", "price-date-and-band/slots": "periods of 30 minutes",
		"price-ending-heading/plain": "end of its step", "price-ending-heading/zoned": "end of its step",
		"price-ending-heading/words": "end of its step", "price-ending-heading/german": "end of its step",
		"price-zone-ignored/column": "", "price-zone-ignored/title": "the title names UTC", "price-zone-ignored/est": "-05:00 all year",
	} {
		t.Run(name, func(t *testing.T) {
			result := runFile(t, "readers/"+name)
			if near(t, result, figures{"energyCost": 200}); note == "" && warns(result, "spec.tariff") || note != "" && !warns(result, note) {
				t.Errorf("the warnings are %q", result.Warnings)
			}
		})
	}
}

func TestCarbonInAnyMass(t *testing.T) {
	const folder = "readers/carbon-unit-assumed/"
	for name, kg := range map[string]float64{"tonnes": 400, "title": 453.592, "column": 453.592} {
		t.Run(name, func(t *testing.T) { near(t, runFile(t, folder+name), figures{"emissionsKg": kg}) })
	}
	if result := runFile(t, folder+"bare"); !warns(result, "taken as grams for a kWh: if it is not, set unit") {
		t.Errorf("the warnings are %q", result.Warnings)
	}
	result := runFile(t, folder+"bare", func(spec *v1alpha1.Model) { spec.Carbon.Unit = "KgPerKWh" })
	if near(t, result, figures{"emissionsKg": 400}); warns(result, "spec.carbon") {
		t.Errorf("the warnings are %q", result.Warnings)
	}
}

func TestInspectKeepsNegativePricesBesideADemand(t *testing.T) {
	s, err := describe(t, "readers/price-aemo/market.csv", inspect.Options{})
	inputtest.Must(t, err)
	if price := s.Columns[1]; price.Name != "RRP" || price.Min != -20 || price.Max != 200 {
		t.Errorf("the columns are %+v", s.Columns)
	}
}

func TestMinBesideMaxIsAMinimum(t *testing.T) {
	s, err := describe(t, "readers/profile-min-column/load.csv", inspect.Options{})
	inputtest.Must(t, err)
	if s.First != "00:00" || s.Last != "23:00" || s.StepSeconds != 3600 || len(s.Columns) != 3 || strings.Join(s.Notes, "") != "" {
		t.Errorf("got %+v with %q", s.Profile, s.Notes)
	}
}
