package v1alpha1

import (
	"strings"
	"testing"
)

func TestTheRulesOfAnObservedLog(t *testing.T) {
	for want, observed := range map[string]Observed{
		"":                                {Station: "log"},
		"spec.observed[0].station":        {Station: "nowhere"},
		"spec.observed[0].firstDay":       {FirstDay: "2024-02-30"},
		"spec.observed[0].lastDay":        {FirstDay: "2024-02-02", LastDay: "2024-02-01"},
		"spec.observed[0].maxStay":        {MaxStay: "0h"},
		"spec.observed[0].columns.energy": {Columns: &SessionColumns{Energy: "kWh", MeterStart: "from"}},
	} {
		observed.From.File = "real.csv"
		m := &Model{Duration: "1d", Sessions: []Sessions{{Name: "log", From: Source{File: "log.csv"}}}, Observed: []Observed{observed}}
		if err := m.Validate("spec"); (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%+v gives %v, want a fault in %q", observed, err, want)
		}
	}
}
