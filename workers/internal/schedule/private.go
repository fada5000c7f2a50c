package schedule

import (
	"iter"

	"chargesim.dev/chargesim/api/units"
)

// Flow is a power that a private charger gives from one time until another.
type Flow struct {
	From, Until units.Time
	Power       units.Power
}

// AtOnce places a private charger's draws one after another from the start of a stay, and cuts them off when the car
// leaves.
func AtOnce(draws iter.Seq2[units.Power, units.Time], from, until units.Time) iter.Seq[Flow] {
	return func(yield func(Flow) bool) {
		t := from
		for power, span := range draws {
			if t >= until || !yield(Flow{t, min(t+span, until), power}) {
				return
			}
			t += span
		}
	}
}
