package mobilestorage

import (
	"math"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/station"
)

const (
	kW  = units.Kilowatt
	kWh = units.KilowattHour
)

func testEstimator(feederFirst bool) *estimator {
	return newEstimator(&scheme{unit: 15 * kWh, capacity: 60 * kWh, feederFirst: feederFirst}, &world.World{End: 40 * units.Hour, Key: engine.Seed(1)})
}

// weak has 12 drivers an hour who each charge for 10 minutes, so its offered load is 2. Its feeder powers two of its four
// chargers. By Erlang B, 1 to 5 chargers turn away 2/3, 2/5, 4/19, 2/21 and 4/109 of the drivers.
var weak = setting{arrivals: 12 * units.PerHour, need: 15 * kWh, draw: 90 * kW, charger: 90 * kW, feeder: 180 * kW, plugs: 4}

func changed(change func(*setting)) setting {
	s := weak
	change(&s)
	return s
}

func TestTheEstimatorAgreesWithErlang(t *testing.T) {
	e := testEstimator(false)
	for name, c := range map[string]struct {
		setting   setting
		delivered int
		want      float64
	}{
		"the feeder powers two chargers":   {weak, 0, 1 - 2.0/5},
		"or three":                         {changed(func(s *setting) { s.feeder = 300 * kW }), 0, 1 - 4.0/19},
		"ample deliveries power all four":  {weak, 40, 1 - 2.0/21},
		"only one charger works":           {changed(func(s *setting) { s.plugs = 1 }), 40, 1 - 2.0/3},
		"half a charger's power is slower": {changed(func(s *setting) { s.feeder = 45 * kW }), 0, 1 - 4.0/5},
		"three with a queue, by Erlang C":  {changed(func(s *setting) { s.feeder, s.room = 270*kW, 1000 }), 0, 1 - 4.0/9},
		"a large battery powers a third": {
			changed(func(s *setting) { s.battery = station.Battery{Full: 900 * kWh, Initial: 900 * kWh, Output: 90 * kW} }), 0, 1 - 4.0/19,
		},
		"but not while it recovers": {
			changed(func(s *setting) {
				s.battery, s.recovering = station.Battery{Full: 900 * kWh, Recovered: 800 * kWh, Initial: 90 * kWh, Output: 90 * kW, Intake: 90 * kW}, true
			}), 0, 1 - 2.0/5,
		},
		"nobody comes": {changed(func(s *setting) { s.arrivals = 0 }), 0, 1},
	} {
		if got := e.availability(c.setting, c.delivered); math.Abs(got-c.want) > 0.02 {
			t.Errorf("%s: the availability is %.3f, want %.3f", name, got, c.want)
		}
	}
}

func TestLeastUnitsIsTheFewestThatMeetTheTarget(t *testing.T) {
	e, target := testEstimator(false), 85*units.Percent
	least := e.leastUnits(weak, target)
	if least == 0 || e.availability(weak, least) < 0.85 || e.availability(weak, least-1) >= 0.85 {
		t.Errorf("%d units give %v, and one fewer %v", least, e.availability(weak, least), e.availability(weak, least-1))
	}
	if none := e.leastUnits(weak, 55*units.Percent); none != 0 {
		t.Errorf("a target that the feeder meets needs %d units", none)
	}
	// Four chargers serve 90.5% of the drivers at most, who take 10.9 units an hour.
	if all := e.leastUnits(weak, 99*units.Percent); all < 11 || all > 12 {
		t.Errorf("a target beyond the chargers needs %d units", all)
	}
	if fewer := testEstimator(true).leastUnits(weak, target); fewer == 0 || fewer >= least {
		t.Errorf("with the feeder first the target needs %d units, and otherwise %d", fewer, least)
	}
}

func TestEachWholeUnitInStockOrInTheBatteryAdmitsADriver(t *testing.T) {
	s := changed(func(s *setting) { s.plugs, s.battery.Output = 6, 180*kW })
	for state, want := range map[stationState]int{
		{}: 2, {stock: 14.9}: 2, {stock: 30}: 4, {stock: 300}: 6, {stored: 29}: 3, {stored: 300}: 4, {stored: 300, recovering: true}: 2, {stock: 15, stored: 15}: 4,
	} {
		if got := testEstimator(false).places(&s, &state); got != want {
			t.Errorf("%+v admits %d drivers, want %d", state, got, want)
		}
	}
}

func TestPowerComesFromStockFeederAndBatteryInTurn(t *testing.T) {
	s := changed(func(s *setting) { s.battery = station.Battery{Output: 50 * kW, Intake: 40 * kW} })
	for _, c := range []struct {
		state              stationState
		feederFirst, takes bool
		want               flow
	}{
		{stationState{charging: 3, stock: 1}, false, false, flow{270, 270, 0}},
		{stationState{charging: 3, stock: 1}, true, false, flow{270, 90, 0}},
		{stationState{charging: 3}, false, false, flow{230, 0, 50}},
		{stationState{charging: 3, recovering: true}, false, true, flow{180, 0, 0}},
		{stationState{charging: 1}, false, true, flow{90, 0, -40}},
	} {
		e := &estimator{scheme: &scheme{feederFirst: c.feederFirst}}
		if got := e.flow(&s, &c.state, c.takes); got != c.want {
			t.Errorf("%+v has the flow %+v", c, got)
		}
	}
}

// A target of 90% needs four chargers, and one of 95% needs five.
func TestASupplierSparesWhatItsOwnTargetDoesNotNeed(t *testing.T) {
	strong := changed(func(s *setting) { s.feeder, s.plugs = 1000*kW, 10 })
	for target, want := range map[units.Share]units.Energy{90: 1000 - 4*90, 95: 1000 - 5*90} {
		if got := strong.spare(target * units.Percent); got != want*kWh {
			t.Errorf("at %d%% it spares %v kWh, want %d", target, got.KilowattHours(), want)
		}
	}
}

// At 60 kW a kWh takes a minute.
func TestTheMeanStopOfAStream(t *testing.T) {
	open, hurried := fleet.Class{ParkFor: units.Never}, fleet.Class{ParkFor: 15 * units.Minute}
	small, large := open, open
	small.Battery, small.Target, large.Battery, large.Target = 20*kWh, 20*kWh, 100*kWh, 80*kWh
	large.Overstay.Max = 8 * units.Minute
	for name, c := range map[string]struct {
		spec         v1alpha1.Arrivals
		classes      []fleet.Class
		kWh, minutes float64
	}{
		"a fixed need":       {v1alpha1.Arrivals{Energy: &v1alpha1.EnergyNeed{Mean: "20kWh"}}, []fleet.Class{open}, 20, 20},
		"cut by a deadline":  {v1alpha1.Arrivals{Energy: &v1alpha1.EnergyNeed{Mean: "20kWh"}}, []fleet.Class{hurried}, 15, 15},
		"an exponential one": {v1alpha1.Arrivals{Energy: &v1alpha1.EnergyNeed{Mean: "15kWh", Distribution: v1alpha1.Exponential}}, []fleet.Class{hurried}, 15 * (1 - 1/math.E), 15 * (1 - 1/math.E)},
		"three small cars to a large one": {
			v1alpha1.Arrivals{InitialCharge: &v1alpha1.NormalShare{Mean: "50%"}, Classes: []v1alpha1.VehicleClass{{Weight: 3}, {Weight: 1}}},
			[]fleet.Class{small, large}, (3*10 + 30) / 4.0, (3*10 + 34) / 4.0,
		},
	} {
		energy, stay := meanStop(&c.spec, c.classes, 60*kW)
		if energy, stay = energy/float64(kWh), stay/float64(units.Minute); math.Abs(energy-c.kWh) > 0.01 || math.Abs(stay-c.minutes) > 0.01 {
			t.Errorf("%s: %v kWh in %v minutes, want %v in %v", name, energy, stay, c.kWh, c.minutes)
		}
	}
}
