package schedule

import (
	"math/rand/v2"
	"slices"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/money"
)

// hourlySite has a constant limit, and a price for each hour. The prices repeat.
type hourlySite struct {
	limit  units.Power
	prices []money.Amount
	more   bool
}

func (s hourlySite) Ahead(t units.Time) (units.Power, money.Amount, units.Time) {
	return s.limit, s.prices[int(t/hour)%len(s.prices)], (t/hour + 1) * hour
}

func (s hourlySite) MayGiveMore() bool { return s.more }

func TestCheapestHoldsBackWhatCanWait(t *testing.T) {
	car := func(needs, deadline units.Time) Session {
		return Session{Asks: 10 * kW, Needs: needs, Deadline: deadline}
	}
	dearFirst, cheapFirst := []money.Amount{3, 1, 2}, []money.Amount{1, 2, 3}
	for name, c := range map[string]struct {
		site     hourlySite
		sessions []Session
		want     []units.Power
		until    units.Time
	}{
		"two cheaper hours are enough":     {hourlySite{50 * kW, dearFirst, false}, []Session{car(2*hour, 3*hour)}, []units.Power{0}, hour},
		"they are half an hour short":      {hourlySite{50 * kW, dearFirst, false}, []Session{car(150*minute, 3*hour)}, []units.Power{10 * kW}, 30 * minute},
		"the driver leaves before them":    {hourlySite{50 * kW, dearFirst, false}, []Session{car(20*minute, 45*minute)}, []units.Power{10 * kW}, 20 * minute},
		"of equal prices the first counts": {hourlySite{50 * kW, []money.Amount{2}, false}, []Session{car(hour, 3*hour)}, []units.Power{10 * kW}, hour},
		"nobody has a deadline":            {hourlySite{5 * kW, dearFirst, false}, []Session{car(hour, never)}, []units.Power{10 * kW}, never},
		// The cheaper hours give 2 × 8 kWh of the 20, so 4 kWh are due now, which take half an hour at 8 kW.
		"the limit fills the cheaper hours": {hourlySite{8 * kW, dearFirst, false}, []Session{car(2*hour, 3*hour)}, []units.Power{8 * kW}, 30 * minute},
		// Half a minute at 10 kW is 83.3 W for an hour.
		"a sliver is spread over its stretch": {hourlySite{50 * kW, dearFirst, false}, []Session{car(2*hour+minute/2, 3*hour)}, []units.Power{84}, hour},
		"a minute is no sliver":               {hourlySite{50 * kW, dearFirst, false}, []Session{car(2*hour+minute, 3*hour)}, []units.Power{10 * kW}, minute},
		"the last of a charge is not spread":  {hourlySite{50 * kW, cheapFirst, false}, []Session{car(minute/2, 3*hour)}, []units.Power{10 * kW}, hour},
		"a driver with no deadline takes what is left": {
			hourlySite{14 * kW, cheapFirst, false}, []Session{car(hour, never), car(hour, 3*hour)}, []units.Power{4 * kW, 10 * kW}, hour,
		},
		"and asks for all if the site may have more": {
			hourlySite{14 * kW, cheapFirst, true}, []Session{car(hour, never), car(hour, 3*hour)}, []units.Power{10 * kW, 10 * kW}, hour,
		},
		"a vehicle that will be short keeps to the limit": {hourlySite{4 * kW, dearFirst, false}, []Session{car(2*hour, 3*hour)}, []units.Power{4 * kW}, hour},
		"unless the site may have more":                   {hourlySite{4 * kW, dearFirst, true}, []Session{car(2*hour, 3*hour)}, []units.Power{10 * kW}, hour},
		"a vehicle that will be full waits all the same":  {hourlySite{50 * kW, dearFirst, true}, []Session{car(hour, 3*hour)}, []units.Power{0}, hour},
	} {
		sessions := pluggedIn(c.sessions...)
		until := cheapest(0, sessions, c.site)
		if got := byCharger(sessions, asks); !slices.Equal(got, c.want) || until != c.until {
			t.Errorf("%s: %v W until %d ms, want %v until %d", name, got, until, c.want, c.until)
		}
	}
}

// bruteForce tries every way to give whole kWh to the sessions in stretches of an hour. It returns the most energy, and
// the least cost of that energy. A flow problem in whole numbers has an optimum in whole numbers.
func bruteForce(sessions []Session, stretches []stretch) (most, least int64) {
	var needs, limits []int64
	for _, s := range sessions {
		needs = append(needs, int64(s.Asks/kW)*int64(s.Needs/hour))
	}
	for _, s := range stretches {
		limits = append(limits, int64(s.power/kW))
	}
	var try func(cell int, energy, cost int64)
	try = func(cell int, energy, cost int64) {
		i, s := cell/len(stretches), cell%len(stretches)
		if i == len(sessions) {
			if energy > most || energy == most && cost < least {
				most, least = energy, cost
			}
			return
		}
		room := min(needs[i], limits[s], int64(sessions[i].Asks/kW))
		if stretches[s].until > sessions[i].Deadline {
			room = 0
		}
		for kWh := range room + 1 {
			needs[i], limits[s] = needs[i]-kWh, limits[s]-kWh
			try(cell+1, energy+kWh, cost+kWh*int64(stretches[s].price))
			needs[i], limits[s] = needs[i]+kWh, limits[s]+kWh
		}
	}
	try(0, 0, 0)
	return most, least
}

func TestAPlanDeliversTheMostAtTheLeastCost(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 500 {
		sessions, stretches := make([]Session, 2+random.IntN(3)), make([]stretch, 4)
		for i := range sessions {
			sessions[i] = Session{Asks: units.Power(1+random.IntN(2)) * kW, Needs: units.Time(1+random.IntN(2)) * hour, Deadline: units.Time(1+random.IntN(4)) * hour}
		}
		for s := range stretches {
			stretches[s] = stretch{units.Time(s) * hour, units.Time(s+1) * hour, money.Amount(random.IntN(7) - 1), units.Power(random.IntN(4)) * kW}
		}
		p := newPlan(sessions, stretches)
		for _, s := range byPrice(stretches) {
			p.fill(s)
		}
		var energy, cost units.Energy
		for s, during := range stretches {
			left := during.power.Over(hour)
			for i, session := range sessions {
				flow := p.energy(i, s)
				if left -= flow; left < 0 || flow < 0 || flow > session.Asks.Over(hour) || flow > 0 && during.until > session.Deadline {
					t.Fatalf("session %d of %+v gets %d mJ in stretch %d of %+v", i, sessions, flow, s, stretches)
				}
				energy, cost = energy+flow, cost+flow*units.Energy(during.price)
			}
		}
		if most, least := bruteForce(sessions, stretches); energy != units.Energy(most)*units.KilowattHour || cost != units.Energy(least)*units.KilowattHour {
			t.Fatalf("%+v in %+v get %v kWh for %v, want %d for %d", sessions, stretches, energy.KilowattHours(), cost.KilowattHours(), most, least)
		}
	}
}
