package v1alpha1

import (
	"strings"
	"testing"
)

func TestALogHasItsEnergyOrAMetersReadings(t *testing.T) {
	columns := &SessionColumns{MeterStart: "a", MeterStop: "b"}
	m := &Model{Duration: "1d", Sessions: []Sessions{{Name: "log", From: Source{File: "log.csv"}, Columns: columns}}}
	if err := m.Validate("spec"); err != nil {
		t.Fatal(err)
	}
	columns.Energy = "c"
	if err := m.Validate("spec"); err == nil || !strings.Contains(err.Error(), "sessions[0].columns.energy: does not go with meterStart") {
		t.Errorf("got %v", err)
	}
}
