package urdb

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/internal/money"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// year starts on Monday, 1 January.
var year = wallclock.Run{Midnight: wallclock.FirstOf2001(0), Duration: 365 * units.Day}

func overYear(tb testing.TB, data []byte) *money.Tariff {
	tb.Helper()
	t, err := Read(data)
	inputtest.Must(tb, err)
	return t.Over(year)
}

func same[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func at[V ~int64](steps money.Steps[V], day, hour units.Time) V {
	value, _ := steps.At(day*units.Day + hour*units.Hour)
	return value
}

// schedule has period 0 until noon, and another from then.
func schedule(afternoon string) string {
	day := "[" + strings.Repeat("0,", 12) + strings.Repeat(afternoon+",", 11) + afternoon + "]"
	return "[" + strings.Repeat(day+",", 11) + day + "]"
}

var full = fmt.Sprintf(`{"energyratestructure": [[{"rate": 0.1, "adj": 0.02, "max": 500, "unit": "kWh"}, {"rate": "0.2"}], [{"rate": 0.3}]],
	"energyweekdayschedule": %s, "energyweekendschedule": %s, "fueladjustmentsmonthly": [0,0.005,0,0,0,0,0,0,0,0,0,0],
	"demandratestructure": [[{"rate": 0}], [{"rate": 4, "max": 20.5}, {"rate": 6, "adj": -1}]], "demandweekdayschedule": %[1]s, "demandweekendschedule": %[2]s,
	"flatdemandstructure": [[{"rate": 7}], [{"rate": 9}]], "flatdemandmonths": [0,1,0,0,0,0,0,0,0,0,0,0], "demandwindow": 15,
	"fixedchargefirstmeter": 2, "fixedchargeunits": "$/day", "mincharge": 100, "minchargeunits": "$/month"}`, schedule("1"), schedule("0"))

func TestEveryChargeIsRead(t *testing.T) {
	got := overYear(t, []byte(full))
	same(t, "Friday's morning and afternoon, Saturday's, Sunday's, February's",
		[]money.Amount{at(got.Energy, 4, 11), at(got.Energy, 4, 12), at(got.Energy, 5, 12), at(got.Energy, 6, 12), at(got.Energy, 31, 12)},
		[]money.Amount{120_000, 300_000, 120_000, 120_000, 305_000})
	same(t, "February's tiers", got.EnergyTiers[at(got.EnergyPeriods, 31, 0)], []money.Tier[units.Energy]{{UpTo: 500 * units.KilowattHour, Price: 125_000}, {Price: 205_000}})
	same(t, "the afternoon's demand", got.DemandTiers[at(got.DemandPeriods, 0, 12)], []money.Tier[units.Power]{{UpTo: 20_500, Price: 4_000_000}, {Price: 5_000_000}})
	same(t, "February", got.Months[1], money.Month{
		From: 31 * units.Day, Until: 59 * units.Day, Demand: []money.Tier[units.Power]{{Price: 9_000_000}}, Fee: 56_000_000, Least: 100_000_000,
	})
	forms := inputtest.Reencoded(t, full)
	forms["items"], forms["list"] = []byte(`{"items": [`+full+`]}`), []byte("["+full+"]")
	forms["nested"] = []byte(`{"Scenario": {"Site": {"ElectricTariff": {"urdb_response": ` + full + `}}}}`)
	for name, form := range forms {
		if !reflect.DeepEqual(overYear(t, form), got) {
			t.Errorf("%s gives another tariff", name)
		}
	}
	month := overYear(t, []byte(`{"fixedchargefirstmeter": 120, "fixedchargeunits": "$/year", "mincharge": 1, "minchargeunits": "$/day"}`)).Months[0]
	same(t, "a yearly fee and a daily minimum", []money.Amount{month.Fee, month.Least}, []money.Amount{10_000_000, 31_000_000})
}

func TestRealTimeOfUseTariff(t *testing.T) {
	got := overYear(t, inputtest.File(t, "tariffs/urdb_sce_gs2_tou_b.json"))
	const july2 = 182 // A Monday.
	same(t, "energy", []money.Amount{at(got.Energy, 0, 7), at(got.Energy, 0, 8), at(got.Energy, july2, 7), at(got.Energy, july2, 8), at(got.Energy, july2, 12), at(got.Energy, july2+5, 12)},
		[]money.Amount{71_200, 93_680, 66_000, 88_880, 135_500, 66_000})
	same(t, "demand", got.DemandTiers, [][]money.Tier[units.Power]{{{}}, {{Price: 5_300_000}}, {{Price: 18_110_000}}})
	same(t, "its periods", []money.Period{at(got.DemandPeriods, 0, 12), at(got.DemandPeriods, july2, 8), at(got.DemandPeriods, july2, 12)}, []money.Period{0, 1, 2})
	same(t, "January", got.Months[0], money.Month{Until: 31 * units.Day, Demand: []money.Tier[units.Power]{{Price: 13_200_000}}, Fee: 259_200_000})
	same(t, "energy tiers", got.EnergyTiers, nil)
}

// REopt's own test expects 9238.36 for a flat load of 1,000,000 kWh a year.
func TestTieredDemandGivesREoptsFigure(t *testing.T) {
	got := overYear(t, inputtest.File(t, "tariffs/urdb_tiered_tou_demand.json"))
	const watts = 1e9 / 8760
	var cost float64
	for _, month := range got.Months {
		period, _ := got.DemandPeriods.At(month.From)
		tiers := got.DemandTiers[period]
		cost += (float64(tiers[0].UpTo)*float64(tiers[0].Price) + (watts-float64(tiers[0].UpTo))*float64(tiers[1].Price)) / 1e9
	}
	same(t, "cents", math.Round(100*cost), 923836)
	same(t, "energy", got.EnergyTiers, [][]money.Tier[units.Energy]{{{UpTo: 40_000 * units.KilowattHour, Price: 100_000}, {Price: 120_000}}})
}

func TestWhatIsLeftOutIsNoted(t *testing.T) {
	const energy = `"energyratestructure": [[{"rate": 0.1}]], `
	for fields, want := range map[string]string{
		full[1 : len(full)-1]: "",
		energy + `"demandratchetpercentage": [0, 0], "energyattrs": []`:             "",
		energy + `"demandratchetpercentage": [0, 0.8]`:                              "ratchet",
		energy + `"lookbackPercent": 0.5`:                                           "ratchet",
		energy + `"coincidentratestructure": [[{"rate": 3}]]`:                       "coincident",
		energy + `"flatdemandstructure": [[{"rate": 3}]], "demandwindow": 30`:       "30 minutes",
		energy + `"flatdemandstructure": [[{"rate": 3}]], "flatdemandunit": "kVA"`:  "taken as kW",
		energy + `"demandratestructure": [[{"rate": 3}]], "demandRateUnits": "kVA"`: "taken as kW",
		energy + `"flatdemandstructure": [[{"rate": 3}]], "flatDemandUnits": "kW"`:  "",
		energy + `"demandReactPwrCharge": 0.5`:                                      "reactive",
		energy + `"minCharge": 500, "minChargeUnits": "$/year"`:                     "for a year",
		energy + `"demandreactivepowercharge": 0.5`:                                 "reactive",
		energy + `"mincharge": 500, "minchargeunits": "$/year"`:                     "for a year",
		energy + `"annualmincharge": 500`:                                           "for a year",
		energy + `"fixedchargefirstmeter": 5`:                                       "taken as monthly",
		energy + `"servicetype": "Delivery"`:                                        "only that part",
		energy + `"demandattrs": [{"Discount": "1/kW"}]`:                            "free text",
		`"energyratestructure": [[{"rate": 0.1, "sell": 0.05}]]`:                    "sell rates",
		`"energyratestructure": [[{"rate": 0.1, "max": 900}]]`:                      "above that too",
		`"fixedmonthlycharge": 5`:                                                   "no rate in energyratestructure",
	} {
		got, err := Read([]byte("{" + fields + "}"))
		inputtest.Must(t, err)
		if notes := strings.Join(got.Notes, "\n"); len(got.Notes) != min(len(want), 1) || !strings.Contains(notes, want) {
			t.Errorf("%.200s has the notes %q, want %q", fields, notes, want)
		}
	}
}

var mistakes = map[string]string{
	"":                                       "line 1 is not JSON",
	"time,price\n00:00,1\n":                  "goes in energy.from",
	full[:len(full)-9]:                       "line 5 is not JSON",
	`{"items": []}`:                          "no URDB tariff",
	`{"items": [` + full + "," + full + "]}": "has 2 tariffs",
	`{"fixedChargeFirstMeter": 1, "energyRateStrux": []}`:                                             "the whole database",
	`{"energyratestructure": [[{"rate": "dear"}]]}`:                                                   `energyratestructure.rate has "dear" where it needs a number`,
	`{"energyratestructure": [{"rate": 1}]}`:                                                          "has object where it needs a list",
	`{"energyratestructure": [[]]}`:                                                                   "energyratestructure[0] has 0 tiers",
	`{"energyratestructure": [[{"rate": 1e7}]]}`:                                                      "over the limit",
	`{"energyratestructure": [[{"rate": 1}, {"rate": 2}]]}`:                                           "energyratestructure[0][0].max is 0",
	`{"energyratestructure": [[{"max": 9}, {"max": 8}, {}]]}`:                                         "[0][1].max is 8",
	`{"energyratestructure": [[{"max": 9, "unit": "kWh/kW"}, {}]]}`:                                   `"kWh/kW", and such tiers are not modelled`,
	`{"energyratestructure": [[{"max": 9, "unit": "kWh daily"}, {}]]}`:                                `"kWh daily"`,
	`{"energyratestructure": [[{"rate": 1}], [{"rate": 2}]]}`:                                         "energyweekdayschedule has 0 months",
	`{"demandratestructure": [[{"rate": 1}]], "demandweekendschedule": ` + schedule("1") + "}":        "demandweekendschedule[0][12] is 1, but the periods are numbered from 0 to 0",
	`{"demandratestructure": [[{"rate": 1}]], "demandrateunit": "kW daily"}`:                          `"kW daily", which is not modelled`,
	`{"demandratestructure": [[{"rate": 1}]], "demandRateUnits": "hp"}`:                               `"hp", which is not modelled`,
	`{"flatdemandstructure": [[{"rate": 1}]], "flatdemandunit": "kW", "flatDemandUnits": "kW daily"}`: `"kW daily", which is not modelled`,
	`{"fixedChargeFirstMeter": 1, "fixedChargeUnits": "$/week"}`:                                      "give $/day",
	`{"flatdemandstructure": [[{"rate": 1}], [{"rate": 2}]]}`:                                         "flatdemandmonths has 0 periods: give 12",
	`{"fixedchargefirstmeter": 1, "fixedchargeunits": "$/week"}`:                                      "give $/day",
	`{"fixedmonthlycharge": 1, "fueladjustmentsmonthly": [1]}`:                                        "has 1 months",
}

func TestMistakesAreRefused(t *testing.T) {
	for file, want := range mistakes {
		_, err := Read([]byte(file))
		inputtest.Refused(t, err, want)
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(full))
	for file := range mistakes {
		f.Add([]byte(file))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		tariff, err := Read(data)
		if err != nil {
			return
		}
		got := tariff.Over(wallclock.Run{Midnight: year.Midnight, Duration: 40 * units.Day})
		if got.Energy.Starts[0] != 0 || len(got.Months) != 2 ||
			slices.ContainsFunc(got.DemandPeriods.Values, func(p money.Period) bool { return len(got.DemandTiers[p]) == 0 }) ||
			slices.ContainsFunc(got.EnergyPeriods.Values, func(p money.Period) bool { return len(got.EnergyTiers[p]) == 0 }) {
			t.Errorf("got %+v", got)
		}
	})
}
