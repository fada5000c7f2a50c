package hardware

import (
	"math/rand/v2"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
)

const kW = units.Kilowatt

func TestPlugsImplyTheCurrentUnlessItIsGiven(t *testing.T) {
	for spec, want := range map[v1alpha1.Chargers]Charger{
		{}:                     {},
		{Current: v1alpha1.AC}: {Current: AC},
		{Current: v1alpha1.DC, Efficiency: "90%"}: {Current: DC, Efficiency: 90 * units.Percent},
		{Plugs: "Type1+Type2+Type3"}:              {Current: AC, Plugs: Type1 | Type2 | Type3},
		{Plugs: "CCS+CHAdeMO"}:                    {Current: DC, Plugs: CCS | CHAdeMO},
		{Plugs: "Type2+CCS"}:                      {Plugs: Type2 | CCS},
		{Plugs: "NACS"}:                           {Plugs: NACS},
		{Plugs: "GBT"}:                            {Plugs: GBT},
		{Plugs: "Type2", Current: v1alpha1.DC}:    {Current: DC, Plugs: Type2},
	} {
		if got := ChargerOf(spec); got != want {
			t.Errorf("%+v is read as %+v, want %+v", spec, got, want)
		}
	}
}

func TestWhatAChargerOf50kWOffers(t *testing.T) {
	for name, c := range map[string]struct {
		charger Charger
		car     Inlet
		want    units.Power
	}{
		"nothing is known":                     {Charger{}, Inlet{}, 50 * kW},
		"one plug in common":                   {Charger{Plugs: CCS | CHAdeMO}, Inlet{Plugs: Type2 | CCS}, 50 * kW},
		"no plug in common":                    {Charger{Plugs: CHAdeMO}, Inlet{Plugs: Type2 | CCS}, 0},
		"the car's plugs are unknown":          {Charger{Plugs: CHAdeMO}, Inlet{}, 50 * kW},
		"the charger's plugs are unknown":      {Charger{}, Inlet{Plugs: CCS}, 50 * kW},
		"AC goes through the on-board charger": {Charger{Current: AC}, Inlet{OnBoard: 11 * kW}, 11 * kW},
		"the on-board charger is no limit":     {Charger{Current: AC}, Inlet{}, 50 * kW},
		"DC bypasses it":                       {Charger{Current: DC}, Inlet{OnBoard: 11 * kW}, 50 * kW},
		"an unknown current bypasses it":       {Charger{}, Inlet{OnBoard: 11 * kW}, 50 * kW},
		"but not in a car without DC":          {Charger{}, Inlet{OnBoard: 11 * kW, ACOnly: true}, 11 * kW},
		"a car without DC at a DC charger":     {Charger{Current: DC}, Inlet{ACOnly: true}, 0},
		"losses come after the on-board limit": {Charger{Current: AC, Efficiency: 90 * units.Percent}, Inlet{OnBoard: 10 * kW}, 9 * kW},
	} {
		if got := c.charger.Offers(50*kW, c.car); got != c.want {
			t.Errorf("%s: %d W, want %d", name, got, c.want)
		}
	}
}

func TestDrawsIsTheLeastThatDelivers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for i := range 1000 {
		c, power := Charger{Efficiency: units.Whole/2 + units.Share(random.Int64N(int64(units.Whole/2)))}, 1+units.Power(random.IntN(400_000))
		if i%10 == 0 {
			c.Efficiency = []units.Share{0, units.Whole, 50 * units.Percent}[i/10%3]
		}
		if draw := c.Draws(power); c.Delivers(draw) < power || c.Delivers(draw-1) >= power {
			t.Fatalf("%+v draws %d W to deliver %d", c, draw, power)
		}
	}
}

func TestWhichChargersSuitAWish(t *testing.T) {
	for name, c := range map[string]struct {
		charger Charger
		rating  units.Power
		car     Inlet
		// want is for AnyCharger, FastCharger and NoDC.
		want [3]bool
	}{
		"DC at 40 kW":                     {Charger{Current: DC}, 40 * kW, Inlet{OnBoard: 7 * kW}, [3]bool{true, true, false}},
		"DC just under 40 kW":             {Charger{Current: DC}, 40*kW - 1, Inlet{}, [3]bool{true, false, false}},
		"fast AC, and 22 kW on board":     {Charger{Current: AC}, 43 * kW, Inlet{OnBoard: 22 * kW}, [3]bool{true, true, true}},
		"fast AC, and no limit on board":  {Charger{Current: AC}, 43 * kW, Inlet{}, [3]bool{true, true, true}},
		"fast AC, and 11 kW on board":     {Charger{Current: AC}, 43 * kW, Inlet{OnBoard: 11 * kW}, [3]bool{true, false, true}},
		"any current, and a car on AC":    {Charger{}, 50 * kW, Inlet{OnBoard: 11 * kW, ACOnly: true}, [3]bool{true, false, true}},
		"a fast charger with wrong plugs": {Charger{Plugs: GBT}, 50 * kW, Inlet{Plugs: CCS}, [3]bool{}},
	} {
		for wish, want := range c.want {
			if got := c.charger.Suits(c.rating, c.car, Wish(wish)); got != want {
				t.Errorf("%s suits wish %d: %t", name, wish, got)
			}
		}
	}
}

func TestOpeningHoursRepeatEachWeek(t *testing.T) {
	const h = units.Hour
	// The station is open on Monday from 08:00 to 18:00, and on Sunday from 10:00 to 12:00. A week has 168 h.
	week := Week{{8 * h, 18 * h}, {154 * h, 156 * h}}
	for _, c := range []struct {
		at, until units.Time
		open      bool
	}{
		{0, 8 * h, false}, {8*h - 1, 8 * h, false}, {8 * h, 18 * h, true}, {18*h - 1, 18 * h, true}, {18 * h, 154 * h, false},
		{155 * h, 156 * h, true}, {156 * h, 176 * h, false}, {168 * h, 176 * h, false}, {(336 + 9) * h, (336 + 18) * h, true},
	} {
		if open, until := week.At(c.at); open != c.open || until != c.until {
			t.Errorf("at %d ms it is open: %t, until %d ms; want %+v", c.at, open, until, c)
		}
	}
	if open, until := Week(nil).At(3 * h); !open || until != units.Never {
		t.Errorf("a station without hours is open: %t, until %d ms", open, until)
	}
}
