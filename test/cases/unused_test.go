package cases_test

import (
	"slices"
	"testing"

	"chargesim.dev/chargesim/workers/model/modeltest"
)

// parkFor is the nearest field to a time limit at the kerb, and is none.
func TestParkForWithParkedChargingDrawsAWarning(t *testing.T) {
	const warning = "spec.fleets[0].parkFor: applies only to stops made in order to charge, not to parked charging"
	with, without := runFile(t, "objectives/parkfor-ignored/with"), runFile(t, "objectives/parkfor-ignored/without")
	if !warns(with, warning) || warns(without, "parkFor") {
		t.Errorf("with parkFor the warnings are %q, and without it %q", with.Warnings, without.Warnings)
	}
	if status := with.Status(); !slices.Equal(status.Warnings, with.Warnings) {
		t.Errorf("the status has only %q", status.Warnings)
	}
	if session := modeltest.Metric(t, with, "meanSessionSeconds"); session <= 4*3600 {
		t.Errorf("the mean session is %v s, so parkFor does limit parked charging", session)
	}
}
