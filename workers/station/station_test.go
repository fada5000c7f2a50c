package station

import (
	"slices"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/roads"
)

const (
	kW, kWh = units.Kilowatt, units.KilowattHour
	second  = units.Second
)

type bench struct {
	Station
	drivers int64
}

func newBench(t *testing.T, supply *Supply, powers ...units.Power) *bench {
	spec := (&v1alpha1.Model{Fleets: []v1alpha1.Fleet{{}}}).WithDefaults()
	cars, err := fleet.New(spec, 0, &city.City{Graph: &roads.Graph{}})
	if err != nil {
		t.Fatal(err)
	}
	config := &Config{Powers: powers, QueueLimit: fleet.None, Supply: supply}
	b := &bench{Station: New(config)}
	b.Attach(config, &Env{Rules: &Rules{Classes: []*fleet.Class{&cars.Class}}, Tally: metrics.NewTally(units.Day, units.Day)})
	b.Settle(0)
	return b
}

func (b *bench) arrive(at units.Time, needs units.Energy) {
	b.runTo(at)
	b.Arrive(at, &fleet.Visit{
		Driver: b.drivers, Target: needs, Charger: fleet.None, PluggedIn: fleet.None, Partner: fleet.Partner{Provider: fleet.None},
	})
	b.drivers++
}

func (b *bench) runTo(t units.Time) {
	for b.Due <= t {
		b.Settle(b.Due)
	}
	b.Settle(t)
}

func (b *bench) expectPowers(t *testing.T, when string, want ...units.Power) {
	t.Helper()
	for i := range b.Chargers {
		if got := b.Chargers[i].Gets; got != want[i] {
			t.Errorf("%s: charger %d gives %d W, want %d", when, i, got, want[i])
		}
	}
}

// Cao and Wang, Algorithm 1.
func TestAvailableTimesForCharging(t *testing.T) {
	b := newBench(t, nil, 60*kW, 60*kW, 60*kW)
	for _, needs := range []units.Time{100, 400, 250, 300, 200, 500} {
		b.arrive(1000*second, (60 * kW).Over(needs*second))
	}
	if got := slices.Sorted(slices.Values(b.Bulletin().Free)); !slices.Equal(got, []units.Time{1400 * second, 1450 * second, 1900 * second}) {
		t.Errorf("got %v", got)
	}
}

func TestALongQueueIsProjectedLikeAShortOne(t *testing.T) {
	b := newBench(t, nil, 60*kW, 60*kW)
	var free []units.Time
	for i := range units.Time(500) {
		b.arrive(i*second, (60 * kW).Over((100+i%7)*second))
		free = b.Bulletin().Free
	}
	b.runTo(slices.Max(free) - 1)
	before := len(b.env.Left)
	if b.runTo(slices.Max(free)); before != 499 || len(b.env.Left) != 500 {
		t.Errorf("%d had left just before the projected end, and %d at it", before, len(b.env.Left))
	}
}

func TestADeadlineInTheQueueNeverFreesAChargerEarlier(t *testing.T) {
	free := []units.Time{500, 900}
	if Occupy(free, 0, 100, 300); !slices.Equal(free, []units.Time{500, 900}) {
		t.Errorf("got %v", free)
	}
	if Occupy(free, 600, 200, 750); !slices.Equal(free, []units.Time{750, 900}) {
		t.Errorf("got %v", free)
	}
}

func TestTheLastVehiclePluggedInIsCurtailedFirst(t *testing.T) {
	b := newBench(t, &Supply{Transformer: 100 * kW, Controlled: true}, 60*kW, 60*kW, 60*kW)
	for range 3 {
		b.arrive(0, 10*kWh)
	}
	b.expectPowers(t, "at first", 60*kW, 40*kW, 0)
	// The second lacks 10/3 kWh when the first leaves. The third gets 40 kW for those 200 s, then 60 kW.
	forecast := b.Bulletin().Free
	for i, want := range []units.Time{600 * second, 800 * second, 800*second + 466_667} {
		if (forecast[i]-want)/5 != 0 {
			t.Errorf("charger %d is forecast to be free at %d ms, want %d", i, forecast[i], want)
		}
	}
	b.runTo(700 * second)
	b.expectPowers(t, "after the first has left", 0, 60*kW, 40*kW)
}

func TestTheBatteryFillsTheGapThenRecovers(t *testing.T) {
	battery := Battery{Empty: 1 * kWh, Full: 9 * kWh, Recovered: 5 * kWh, Initial: 3 * kWh, Output: 20 * kW, Intake: 10 * kW}
	b := newBench(t, &Supply{Transformer: 90 * kW, Controlled: true, Battery: battery}, 60*kW, 60*kW)
	b.arrive(0, 10*kWh)
	b.arrive(0, 100*kWh)
	b.expectPowers(t, "at the battery's power limit", 60*kW, 50*kW)
	b.runTo(361 * second)
	b.expectPowers(t, "once it is empty", 60*kW, 30*kW)
	if b.runTo(960 * second); b.Site.Level != 2*kWh || b.Site.Flow.Grid != 70*kW {
		t.Errorf("six minutes after the first has left: %+v", b.Site)
	}
	b.arrive(960*second, 1*kWh)
	b.expectPowers(t, "while it recovers", 30*kW, 60*kW)
	if b.runTo(units.Hour); b.Site.Level != 5*kWh || b.Site.Recovering || b.Imbalance() != 0 {
		t.Errorf("in the end: %+v", b.Site)
	}
}

func TestWithoutControlAnOverloadIsMeasured(t *testing.T) {
	b := newBench(t, &Supply{Transformer: 100 * kW}, 60*kW, 60*kW)
	b.arrive(0, 30*kWh)
	b.arrive(0, 60*kWh)
	if b.runTo(2 * units.Hour); b.Record.OverLimit != 10*kWh || b.Record.OverLimitTime != 30*units.Minute || b.Record.Curtailed != 0 {
		t.Errorf("got %+v", b.Record)
	}
}

func TestAnIdleSiteStoresSolarPowerWithoutEvents(t *testing.T) {
	solar := city.Profile[units.Power]{Starts: []units.Time{0, 6 * units.Hour, 8 * units.Hour}, Values: []units.Power{0, 20 * kW, 0}, Period: units.Day}
	battery := Battery{Full: 100 * kWh, Recovered: kWh, Initial: 10 * kWh, Output: 50 * kW, Intake: 15 * kW}
	b := newBench(t, &Supply{Site: city.Site{Solar: solar}, Transformer: 100 * kW, Controlled: true, Battery: battery}, 60*kW)
	if b.Due != units.Never {
		t.Errorf("it asks to be woken at %d ms", b.Due)
	}
	if b.Settle(12 * units.Hour); b.Site.Level != 40*kWh || b.Record.Solar != 40*kWh || b.Record.SolarUsed != 0 || b.Imbalance() != 0 {
		t.Errorf("got %+v", b.Site)
	}
}
