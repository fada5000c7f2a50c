package schedule

import (
	"math/rand/v2"
	"slices"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
)

const (
	kW     = units.Kilowatt
	hour   = units.Hour
	minute = units.Minute
	never  = units.Never
)

// pluggedIn numbers sessions in the order given, and returns them in reverse, so that a schedule has to sort them.
func pluggedIn(sessions ...Session) []Session {
	sessions = slices.Clone(sessions)
	for i := range sessions {
		sessions[i].Charger, sessions[i].Order = i, int64(i)
	}
	slices.Reverse(sessions)
	return sessions
}

func gets(s Session) units.Power { return s.Gets }
func asks(s Session) units.Power { return s.Asks }

// byCharger returns a power of each session, in the order of plugging in.
func byCharger(sessions []Session, power func(Session) units.Power) []units.Power {
	powers := make([]units.Power, len(sessions))
	for _, s := range sessions {
		powers[s.Charger] = power(s)
	}
	return powers
}

func TestEachScheduleShares25kWByItsRule(t *testing.T) {
	for name, want := range map[v1alpha1.Schedule][]units.Power{
		v1alpha1.FirstCome:        {10 * kW, 4 * kW, 11 * kW, 0},
		v1alpha1.Even:             {7 * kW, 4 * kW, 7 * kW, 7 * kW}, // The second leaves 21 kW to the other three.
		v1alpha1.EarliestDeadline: {0, 4 * kW, 9 * kW, 12 * kW},
		v1alpha1.LeastLaxity:      {0, 0, 20 * kW, 5 * kW},
		v1alpha1.Cheapest:         {0, 0, 20 * kW, 5 * kW},
	} {
		sessions := pluggedIn(
			Session{Asks: 10 * kW, Needs: hour, Deadline: never},
			Session{Asks: 4 * kW, Needs: hour, Deadline: 4 * hour},      // Its laxity is 3 h.
			Session{Asks: 20 * kW, Needs: 5 * hour, Deadline: 6 * hour}, // 1 h.
			Session{Asks: 12 * kW, Needs: hour, Deadline: 3 * hour},     // 2 h.
		)
		if Schedules[name].Share(0, sessions, 25*kW); !slices.Equal(byCharger(sessions, gets), want) {
			t.Errorf("%s gives %v W, want %v", name, byCharger(sessions, gets), want)
		}
	}
}

func TestEqualDeadlinesGoInTheOrderOfPluggingIn(t *testing.T) {
	for _, name := range []v1alpha1.Schedule{v1alpha1.EarliestDeadline, v1alpha1.LeastLaxity} {
		open := Session{Asks: 10 * kW, Needs: hour, Deadline: never}
		sessions := pluggedIn(open, open, Session{Asks: 10 * kW, Needs: hour, Deadline: 9 * hour})
		until := Schedules[name].Share(0, sessions, 24*kW)
		if got := byCharger(sessions, gets); !slices.Equal(got, []units.Power{10 * kW, 4 * kW, 10 * kW}) || until != never {
			t.Errorf("%s gives %v W until %d ms", name, got, until)
		}
	}
}

// A vehicle that gets the fraction f of what it asks loses laxity at the rate 1 − f.
func TestLeastLaxityHoldsUntilTwoLaxitiesMeet(t *testing.T) {
	const now = 10 * hour
	spare := func(asks units.Power, laxity units.Time) Session {
		return Session{Asks: asks, Needs: hour, Deadline: now + hour + laxity}
	}
	for name, c := range map[string]struct {
		sessions []Session
		power    units.Power
		want     []units.Power
		lasts    units.Time
	}{
		"a waiting vehicle loses 30 minutes in 30": {
			[]Session{spare(10*kW, hour), spare(10*kW, 90*minute)}, 10 * kW, []units.Power{10 * kW, 0}, 30 * minute,
		},
		"at a quarter of its power, in 40": {
			[]Session{spare(10*kW, hour), spare(20*kW, 90*minute), spare(10*kW, 5*hour)}, 15 * kW, []units.Power{10 * kW, 5 * kW, 0}, 40 * minute,
		},
		"the vehicle behind it gains 5 minutes in 20": {
			[]Session{spare(10*kW, hour), spare(20*kW, 90*minute), spare(10*kW, 95*minute)}, 15 * kW, []units.Power{10 * kW, 5 * kW, 0}, 20 * minute,
		},
		"vehicles within 10 s get half each, and a third gains 30 minutes in 60": {
			[]Session{spare(10*kW, hour-10*units.Second), spare(20*kW, hour), spare(10*kW, 90*minute)}, 15 * kW, []units.Power{5 * kW, 10 * kW, 0}, hour,
		},
	} {
		sessions := pluggedIn(c.sessions...)
		until := leastLaxity(now, sessions, c.power)
		if got := byCharger(sessions, gets); !slices.Equal(got, c.want) || until != now+c.lasts {
			t.Errorf("%s: %v W for %d ms, want %v for %d", name, got, until-now, c.want, c.lasts)
		}
	}
}

func TestSharesUseThePowerAndIgnoreTheOrderOfTheList(t *testing.T) {
	for name, schedule := range Schedules {
		random := rand.New(rand.NewPCG(1, 1))
		for range 300 {
			sessions, asked := make([]Session, 1+random.IntN(6)), units.Power(0)
			for i := range sessions {
				deadline := []units.Time{2 * hour, 3 * hour, 4 * hour, never}[random.IntN(4)]
				sessions[i] = Session{Asks: 1 + units.Power(random.IntN(22_000)), Needs: units.Time(1+random.IntN(3)) * hour, Deadline: deadline, Gets: 99}
				asked += sessions[i].Asks
			}
			sessions = pluggedIn(sessions...)
			shuffled, power := slices.Clone(sessions), units.Power(random.Int64N(int64(asked)))
			random.Shuffle(len(shuffled), func(i, j int) { shuffled[i], shuffled[j] = shuffled[j], shuffled[i] })
			until, left := schedule.Share(hour, sessions, power), power
			for _, s := range sessions {
				if left -= s.Gets; s.Gets < 0 || s.Gets > s.Asks {
					t.Fatalf("%s gives %+v", name, s)
				}
			}
			// Rounding may lose a watt for each session.
			if left < 0 || left >= units.Power(len(sessions)) || until <= hour {
				t.Fatalf("%s leaves %d W of %d until %d ms: %+v", name, left, power, until, sessions)
			}
			if schedule.Share(hour, shuffled, power); !slices.Equal(byCharger(sessions, gets), byCharger(shuffled, gets)) {
				t.Fatalf("%s gives both %+v and %+v", name, sessions, shuffled)
			}
		}
	}
}
