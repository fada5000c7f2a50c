package location

import (
	"math"
	"testing"
)

func near(got, want, share float64) bool { return math.Abs(got-want) <= share*math.Abs(want)+1e-9 }

// erlang evaluates the textbook sums, where the table uses a recurrence. wait is in mean service times.
func erlang(chargers int, erlangs float64) (wait, blocking float64) {
	term := func(n int) float64 { return math.Pow(erlangs, float64(n)) / math.Gamma(float64(n+1)) }
	var someFree float64
	for n := range chargers {
		someFree += term(n)
	}
	spare := float64(chargers) - erlangs
	noneFree := term(chargers) * float64(chargers) / spare
	return noneFree / (someFree + noneFree) / spare, term(chargers) / (someFree + term(chargers))
}

func TestTheTableHoldsErlangsFormulas(t *testing.T) {
	for _, chargers := range []int{1, 2, 5, 40} {
		table := newErlangTable(chargers)
		for percent := 0; percent <= 200; percent++ {
			erlangs := float64(chargers*percent) / 100
			wait, blocking := table.at(erlangs)
			wantWait, wantBlocking := erlang(chargers, erlangs)
			if percent <= 95 && !near(wait, wantWait, 1e-6) || !near(blocking, wantBlocking, 1e-6) {
				t.Errorf("%d chargers at %d%%: the wait is %v and the blocking %v, want %v and %v", chargers, percent, wait, blocking, wantWait, wantBlocking)
			}
		}
	}
}

// One charger at utilization u has a wait of u ÷ (1 − u), and a blocking of u ÷ (1 + u).
func TestTheTableGoesInStraightLinesBetweenAndBeyondItsSteps(t *testing.T) {
	const slope = (0.95/0.05 - 0.94/0.06) / 0.01
	table := newErlangTable(1)
	for erlangs, want := range map[float64][2]float64{
		-1:    {0, 0}, // Rounding can leave an empty facility with a load just below zero.
		0.505: {(1 + 0.51/0.49) / 2, (0.50/1.50 + 0.51/1.51) / 2},
		1:     {19 + 0.05*slope, 0.5},
		100:   {19 + 99.05*slope, 1},
	} {
		if wait, blocking := table.at(erlangs); !near(wait, want[0], 1e-6) || !near(blocking, want[1], 1e-6) {
			t.Errorf("at %v the wait is %v and the blocking %v, want %v", erlangs, wait, blocking, want)
		}
	}
}
