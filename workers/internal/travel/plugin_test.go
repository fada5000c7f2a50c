package travel

import (
	"math"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
)

// With 10 kWh needed of 60, m is 15 kWh.
func TestEachDriverPlugsInByThePublishedRule(t *testing.T) {
	const kWh, stays, drivers = units.KilowattHour, 4000, 200
	var logs, squares float64
	for driver := range int64(drivers) {
		h := household{key: engine.Seed(1).At(driver)}
		chance := func(held units.Energy) (share float64) {
			for trip := range int32(stays) {
				if habit := (Habit{Eager: eagerness(h, trip)}); held < habit.PlugsBelow(10*kWh, 0, 60*kWh) {
					share += 1.0 / stays
				}
			}
			return share
		}
		// Two thirds of the way from m to full give the driver's α, and that must predict the chance at one third.
		alpha := math.Log(1-chance(45*kWh)) / math.Log(2.0/3)
		if logs, squares = logs+math.Log(alpha), squares+math.Log(alpha)*math.Log(alpha); driver >= 5 {
			continue
		}
		if got, want := chance(30*kWh), 1-math.Pow(1.0/3, alpha); math.Abs(got-want) > 0.05 || chance(14*kWh) < 0.9999 || chance(60*kWh) > 0 {
			t.Errorf("with α %.2f, the chance at 30 kWh is %.3f, want %.3f", alpha, got, want)
		}
	}
	mean := logs / drivers
	if median, spread := math.Exp(mean), math.Sqrt(squares/drivers-mean*mean); math.Abs(median-1.31) > 0.17 || math.Abs(spread-0.6) > 0.1 {
		t.Errorf("α has the median %.2f and the spread %.2f", median, spread)
	}
}
