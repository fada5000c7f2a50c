package service_test

import (
	"math/rand/v2"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/service"
)

const kWh = units.KilowattHour

func TestANeedCountsOnceAtItsLargestShortfall(t *testing.T) {
	var r service.Record
	for i, step := range []struct{ shortfall, more units.Energy }{{10, 10}, {10, 0}, {4, 0}, {25, 15}} {
		if more := r.Lack(step.shortfall * kWh); more != step.more*kWh {
			t.Errorf("step %d adds %d mJ, want %d kWh", i, more, step.more)
		}
	}
}

func TestTalliesInAnyLanesAddUpToTheDriversFinalMarks(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var lanes [3]service.Tally
	drivers := make([]service.Record, 50)
	for range 500 {
		lanes[random.IntN(len(lanes))].Merge(drivers[random.IntN(len(drivers))].Mark(service.Marks(1<<random.IntN(5)), service.Marks(random.IntN(32))))
	}
	var got, want service.Tally
	for _, lane := range lanes {
		got.Merge(lane)
	}
	for _, driver := range drivers {
		want.Merge(new(service.Record).Mark(driver.Marks, 0))
	}
	if got != want || want.WentWithout == 0 || want.NotServed == want.WentWithout {
		t.Errorf("the lanes add up to %+v, want %+v", got, want)
	}
}

func TestThresholds(t *testing.T) {
	if !service.Enough(9*kWh, kWh) || service.Enough(9*kWh, kWh+1) {
		t.Error("enough is not nine tenths")
	}
	// A socket gives 37 kWh in ten hours.
	for _, c := range []struct {
		got, wanted units.Energy
		nothing     bool
	}{{3, 50, true}, {4, 50, false}, {1, 20, true}, {2, 20, false}, {0, 0, false}} {
		if service.NextToNothing(c.got*kWh, c.wanted*kWh, 10*units.Hour) != c.nothing {
			t.Errorf("%d of %d kWh in ten hours should be next to nothing: %t", c.got, c.wanted, c.nothing)
		}
	}
}
