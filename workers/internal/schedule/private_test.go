package schedule

import (
	"iter"
	"math/rand/v2"
	"slices"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/money"
)

// tapering draws a power for one span, and then half of it for another.
func tapering(power units.Power, first, second units.Time) iter.Seq2[units.Power, units.Time] {
	return func(yield func(units.Power, units.Time) bool) {
		if yield(power, first) {
			yield(power/2, second)
		}
	}
}

func TestAPrivateChargerPlacesItsDrawsInTheStay(t *testing.T) {
	draws := tapering(8*kW, 90*minute, 30*minute)
	prices := &money.Steps[money.Amount]{Starts: []units.Time{0, 2 * hour, 3 * hour, 4 * hour, 5 * hour}, Values: []money.Amount{5, 2, 4, 1, 0}}
	for name, c := range map[string]struct {
		flows iter.Seq[Flow]
		want  []Flow
	}{
		"at once":             {AtOnce(draws, hour, 5*hour), []Flow{{hour, 150 * minute, 8 * kW}, {150 * minute, 3 * hour, 4 * kW}}},
		"cut short":           {AtOnce(draws, hour, 2*hour), []Flow{{hour, 2 * hour, 8 * kW}}},
		"over twice the time": {Spread(draws, 2*hour, hour, 5*hour), []Flow{{hour, 4 * hour, 4 * kW}, {4 * hour, 5 * hour, 2 * kW}}},
		"in the hours at 2 and 1": {
			InCheapest(draws, 2*hour, hour, 5*hour, prices),
			[]Flow{{2 * hour, 3 * hour, 8 * kW}, {4 * hour, 270 * minute, 8 * kW}, {270 * minute, 5 * hour, 4 * kW}},
		},
		"and at 4 when the hour at 1 is cut in half": {
			InCheapest(draws, 2*hour, hour, 270*minute, prices),
			[]Flow{{2 * hour, 3 * hour, 8 * kW}, {3 * hour, 210 * minute, 8 * kW}, {4 * hour, 270 * minute, 4 * kW}},
		},
	} {
		if got := slices.DeleteFunc(slices.Collect(c.flows), func(f Flow) bool { return f.From == f.Until }); !slices.Equal(got, c.want) {
			t.Errorf("%s: %v, want %v", name, got, c.want)
		}
		for range c.flows {
			break // The loop panics if the sequence goes on.
		}
	}
}

func TestEveryPrivateScheduleDeliversTheSameMillijoules(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	span := func() units.Time { return 1 + units.Time(random.Int64N(int64(3*hour))) }
	for range 300 {
		power, first, second, from := units.Power(100+random.IntN(22_000)), span(), span(), span()
		draws, needs, prices := tapering(power, first, second), first+second, &money.Steps[money.Amount]{}
		until := from + needs + span()
		for start := units.Time(0); start < until; start += span() {
			prices.Starts, prices.Values = append(prices.Starts, start), append(prices.Values, money.Amount(random.IntN(5)))
		}
		for name, flows := range map[string]iter.Seq[Flow]{
			"AtOnce": AtOnce(draws, from, until), "Spread": Spread(draws, needs, from, until), "InCheapest": InCheapest(draws, needs, from, until, prices),
		} {
			last, lacking := from, power.Over(first)+(power/2).Over(second)
			for f := range flows {
				if f.From < last || f.Until < f.From || f.Until > until || f.Power > power {
					t.Fatalf("%s has %+v after %d ms, in a stay until %d at %d W", name, f, last, until, power)
				}
				last, lacking = f.Until, lacking-f.Power.Over(f.Until-f.From)
			}
			if lacking != 0 {
				t.Fatalf("%s is %d mJ short", name, lacking)
			}
		}
	}
}
