package station

import (
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/schedule"
)

// The battery's last millijoule is one more watt for a millisecond. Two tied cars share 7,001 W as 10 to 11, which is
// 3,333.8 W and 3,667.2 W. If both were rounded down, the battery would offer that watt again in every millisecond.
func TestTiedCarsTakeABatterysLastMillijoule(t *testing.T) {
	b := newBench(t, &Supply{
		Transformer: 7 * kW, Controlled: true, Schedule: schedule.Schedules[v1alpha1.LeastLaxity],
		Battery: Battery{Full: 10 * kWh, Recovered: 5 * kWh, Initial: 1, Output: 60 * kW, Intake: 60 * kW},
	}, 10*kW, 11*kW)
	for driver, needs := range []units.Energy{11 * kWh, 10 * kWh} { // The first takes the faster charger, so each needs an hour.
		b.Arrive(0, &fleet.Visit{
			Driver: int64(driver), Target: needs, Leaves: 4 * units.Hour,
			Charger: fleet.None, PluggedIn: fleet.None, Partner: fleet.Partner{Provider: fleet.None},
		})
	}
	b.runTo(second)
	if b.Site.Level != 0 || b.Site.Switches != 1 {
		t.Errorf("the battery holds %d mJ after %d switches, want 0 after 1", b.Site.Level, b.Site.Switches)
	}
	b.expectPowers(t, "on the grid alone", 3334, 3666)
}
