package meter

import (
	"math"
	"math/rand/v2"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/money"
)

const (
	kW   = units.Kilowatt
	kWh  = units.KilowattHour
	hour = units.Hour
	day  = units.Day
	cent = money.Whole / 100
)

// daily returns values that hold for a day each.
func daily[V ~int64](values ...V) money.Steps[V] {
	steps := money.Steps[V]{Values: values}
	for i := range values {
		steps.Starts = append(steps.Starts, units.Time(i)*day)
	}
	return steps
}

func termsOf(tariff *money.Tariff, from, until units.Time) *Terms {
	return &Terms{Tariff: tariff, Price: &money.Steps[money.Amount]{}, Carbon: &money.Steps[money.Amount]{}, From: from, Until: until}
}

func TestATotalFollowsThePricesOfItsTime(t *testing.T) {
	prices := daily(30*cent, -10*cent, 20*cent)
	for _, c := range []struct {
		from, until units.Time
		power       units.Power
		want        money.Amount
	}{
		{22 * hour, 25 * hour, 10 * kW, 20*30*cent - 10*10*cent},
		{day, 2 * day, kW, -24 * 10 * cent},
		{2 * day, 102 * day, 100 * units.Megawatt, 2400 * 100_000 * 20 * cent}, // Price times millijoules is over 64 bits.
		{0, day, 0, 0},
	} {
		var total Total
		if total.Add(&prices, c.from, c.until, c.power); total.Amount() != c.want {
			t.Errorf("%+v comes to %d", c, total.Amount())
		}
	}
}

func TestPartRoundsToTheNearestAndSaturates(t *testing.T) {
	for _, c := range [][4]int64{
		{10, 1, 3, 3}, {20, 1, 3, 7}, {-10, 1, 3, -3}, {-20, 1, 3, -7}, {5, 1, 2, 3},
		{1 << 59, 1 << 40, 1 << 41, 1 << 58}, {math.MaxInt64, 9, 1, 1 << 60}, {math.MinInt64, 9, 1, -1 << 60},
	} {
		if got := Part(money.Amount(c[0]), c[1], c[2]); int64(got) != c[3] {
			t.Errorf("%d × %d ÷ %d is %d, want %d", c[0], c[1], c[2], got, c[3])
		}
	}
}

func TestDriversPayForWhatIsDeliveredAndCarbonIsForWhatIsDrawn(t *testing.T) {
	terms := termsOf(nil, 0, day)
	terms.Price, terms.Carbon, terms.PerSession, terms.IdlePerHour = new(daily(50*cent)), new(daily(400*money.Whole)), 100*cent, 600*cent
	m := Meter{Sessions: 3, Idle: 20 * units.Minute}
	m.Run(terms, 0, 2*hour, 10*kW, 9*kW)
	// 18 kWh at 0.50, three sessions at 1 and a third of an hour at 6; and 20 kWh at 400 g.
	if revenue, grams := m.Revenue(terms), m.Carbon.Amount(); revenue != (9+3+2)*money.Whole || grams != 8000*money.Whole || m.EnergyCost != 0 {
		t.Errorf("the revenue is %d, the carbon %d and the cost %d", revenue, grams, m.EnergyCost)
	}
}

// In each case the station draws 10 kW on the first day, 30 kW on the second and 20 kW on the third. That is 240, 720 and
// 480 kWh.
func TestBills(t *testing.T) {
	type (
		months      = []money.Month
		demandTiers = []money.Tier[units.Power]
		energyTiers = [][]money.Tier[units.Energy]
	)
	flat, perKW := daily(10*cent), demandTiers{{Price: 5 * money.Whole}}
	tiered := energyTiers{{{UpTo: 600 * kWh, Price: 10 * cent}, {UpTo: 1200 * kWh, Price: 20 * cent}, {Price: 50 * cent}}}
	for name, c := range map[string]struct {
		tariff               money.Tariff
		from                 units.Time
		energy, demand, fees money.Amount
	}{
		"a whole month": {
			money.Tariff{Energy: daily(10*cent, 20*cent, 30*cent), Months: months{{Until: 3 * day, Demand: perKW, Fee: 9 * money.Whole}}},
			0, 24 + 144 + 144, 30 * 5, 9,
		},
		"a tenth of a month bears a tenth of its monthly charges": {
			money.Tariff{Energy: flat, Months: months{{From: -7 * day, Until: 23 * day, Demand: perKW, Fee: 90 * money.Whole}}},
			0, 144, 15, 9,
		},
		"each month has its own peak": {
			money.Tariff{Energy: flat, Months: months{{Until: 2 * day, Demand: perKW, Fee: money.Whole}, {From: 2 * day, Until: 6 * day, Demand: perKW, Fee: 8 * money.Whole}}},
			0, 144, 150 + 100/4, 1 + 8/4,
		},
		"a month within the warm-up costs nothing": {
			money.Tariff{Energy: flat, Months: months{{Until: day, Fee: 7 * money.Whole}, {From: day, Until: 3 * day, Demand: perKW, Fee: 8 * money.Whole}}},
			2 * day, 48, 100 / 2, 8 / 2,
		},
		"a fee makes up the minimum bill": {
			money.Tariff{Energy: flat, Months: months{{Until: 6 * day, Demand: perKW, Fee: 2 * money.Whole, Least: 500 * money.Whole}}},
			0, 144, 75, 250 - 144 - 75,
		},
		"a bill above the minimum keeps its fee": {
			money.Tariff{Energy: flat, Months: months{{Until: 3 * day, Fee: 2 * money.Whole, Least: 100 * money.Whole}}},
			0, 144, 0, 2,
		},
		"tiers of energy": {money.Tariff{EnergyTiers: tiered, Months: months{{Until: 3 * day}}}, 0, 60 + 120 + 240/2, 0, 0},
		"tiers of energy, halved in half a month": {
			money.Tariff{EnergyTiers: tiered, Months: months{{Until: 6 * day}}}, 0, 30 + 60 + 840/2, 0, 0,
		},
		// The second day is at 0.05 throughout, and brings the month to 960 kWh. The third has 240 kWh in each upper tier.
		"the energy of all periods fills the tiers": {
			money.Tariff{EnergyPeriods: daily[money.Period](0, 1, 0), EnergyTiers: energyTiers{tiered[0], {{Price: 5 * cent}}}, Months: months{{Until: 3 * day}}},
			0, 24 + 36 + 48 + 120, 0, 0,
		},
		"tiers of demand": {
			money.Tariff{Months: months{{Until: 3 * day, Demand: demandTiers{{UpTo: 20 * kW, Price: money.Whole}, {UpTo: 50 * kW, Price: 3 * money.Whole}, {Price: 9 * money.Whole}}}}},
			0, 0, 20 + 10*3, 0,
		},
		"each demand period has its own peak": {
			money.Tariff{DemandPeriods: daily[money.Period](0, 1, 0), DemandTiers: []demandTiers{{{Price: 2 * money.Whole}}, {{Price: 7 * money.Whole}}}, Months: months{{Until: 3 * day, Demand: perKW}}},
			0, 0, 20*2 + 30*7 + 30*5, 0,
		},
	} {
		var m Meter
		terms := termsOf(&c.tariff, c.from, 3*day)
		for start := c.from; start < 3*day; start += day {
			m.Run(terms, start, start+day, []units.Power{10 * kW, 30 * kW, 20 * kW}[start/day], 0)
		}
		if m.EnergyCost != c.energy*money.Whole || m.DemandCost != c.demand*money.Whole || m.Fees != c.fees*money.Whole {
			t.Errorf("%s: %d, %d and %d millionths, want %d, %d and %d", name, m.EnergyCost, m.DemandCost, m.Fees, c.energy, c.demand, c.fees)
		}
	}
}

func TestTheDemandChargeIsForTheHighestQuarterOfAnHour(t *testing.T) {
	const minutes = 180
	// At a price of 0.001 for a kW, the charge in millionths is the peak in watts.
	tariff := &money.Tariff{Months: []money.Month{{Until: minutes * units.Minute, Demand: []money.Tier[units.Power]{{Price: 1000}}}}}
	random, terms := rand.New(rand.NewPCG(1, 1)), termsOf(tariff, 0, minutes*units.Minute)
	for range 500 {
		var m Meter
		var quarters [minutes / 15]units.Power
		var peak units.Power
		for from := 0; from < minutes; {
			until, power := min(from+1+random.IntN(40), minutes), units.Power(random.IntN(50_000))
			m.Run(terms, units.Time(from)*units.Minute, units.Time(until)*units.Minute, power, 0)
			for ; from < until; from++ {
				quarters[from/15] += power
				peak = max(peak, quarters[from/15]/15)
			}
		}
		if m.DemandCost != money.Amount(peak) {
			t.Fatalf("the meter bills %d W, and the minutes add up to %d", m.DemandCost, peak)
		}
	}
}
