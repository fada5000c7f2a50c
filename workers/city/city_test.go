package city

import (
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/roads"
)

// randomProfile also returns the value in each millisecond of three periods.
func randomProfile(seed uint64) (p Profile[units.Power], values []units.Power) {
	random := rand.New(rand.NewPCG(seed, 0))
	for step := range 2 + random.IntN(4) {
		value, length := units.Power(10*random.IntN(1000)+step), 1+random.IntN(5) // No two steps are equal.
		p.Starts, p.Values, p.Period = append(p.Starts, p.Period), append(p.Values, value), p.Period+units.Time(length)
		for range length {
			values = append(values, value)
		}
	}
	return p, append(append(values, values...), values...)
}

func TestAProfileRepeatsAndSaysWhenItNextChanges(t *testing.T) {
	for seed := range uint64(20) {
		p, values := randomProfile(seed)
		var highest units.Power
		for at := range 2 * p.Period {
			change := at
			for values[change] == values[at] {
				change++
			}
			if value, until := p.At(at); value != values[at] || until != change {
				t.Errorf("%+v at %d is %d until %d, want %d until %d", p, at, value, until, values[at], change)
			}
			highest = max(highest, values[at])
		}
		if !p.IsSet() || p.Max() != highest {
			t.Errorf("%+v is unset, or its highest value is %d", p, p.Max())
		}
	}
}

// Each step's part of the mean may be rounded down to a whole unit.
func TestTheMeanOfAProfileIsWeightedByTime(t *testing.T) {
	for seed := range uint64(20) {
		p, values := randomProfile(seed)
		for from := range p.Period {
			var sum, steps float64
			for to := from + 1; to <= 3*p.Period; to++ {
				if sum += float64(values[to-1]); to == from+1 || values[to-1] != values[to-2] {
					steps++
				}
				if got, want := float64(p.Mean(from, to)), sum/float64(to-from); got > want || got <= want-steps {
					t.Errorf("%+v has a mean of %v from %d to %d, want %v", p, got, from, to, want)
				}
			}
		}
	}
}

func TestAnUnsetOrAConstantProfileNeverChanges(t *testing.T) {
	for want, p := range map[units.Power]Profile[units.Power]{0: {}, 7: Constant[units.Power](7)} {
		value, until := p.At(40 * units.Hour)
		if value != want || until != units.Never || p.Max() != want || p.Mean(units.Hour, 3*units.Day) != want || p.IsSet() != (want != 0) {
			t.Errorf("%+v is %d until %d, with a highest value of %d and a mean of %d", p, value, until, p.Max(), p.Mean(units.Hour, 3*units.Day))
		}
	}
}

func TestDistrictNodes(t *testing.T) {
	c := &City{}
	c.Districts.Names, c.Districts.OfNode = []string{"east", "empty", "west"}, append(c.Districts.OfNode, 2, 0, 2, 0, 0)
	if difference := cmp.Diff([][]roads.Node{{1, 3, 4}, nil, {0, 2}}, c.DistrictNodes()); difference != "" {
		t.Error(difference)
	}
}
