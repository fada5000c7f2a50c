package prepare_test

import (
	"maps"
	"testing"

	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/scenariotest"
)

// Bus 2 has no load, and bus 4 three times that of bus 3.
const fourBuses = `function mpc = four
mpc.version = '2';
mpc.baseMVA = 1;
mpc.bus = [
1 3 0 0 0 0 1 1 0 0.4 1 1.1 0.9;
2 1 0 0 0 0 1 1 0 0.4 1 1.1 0.9;
3 1 0.01 0 0 0 1 1 0 0.4 1 1.1 0.9;
4 1 0.03 0 0 0 1 1 0 0.4 1 1.1 0.9;
];
mpc.gen = [1 0 0 1 -1 1 1 1 1 0];
mpc.branch = [
1 2 0.01 0.01 0 0 0 0 0 0 1 -360 360;
2 3 0.01 0.01 0 0 0 0 0 0 1 -360 360;
2 4 0.01 0.01 0 0 0 0 0 0 1 -360 360;
];`

func TestHomesAreDealtToTheLoadBusesInProportion(t *testing.T) {
	const cars = "duration: 1d\nfleets: [{name: cars, count: 40, battery: 50kWh, range: 250km, routine: {distancePerYear: 9000km, homeCharging: {share: 100%}, workCharging: {share: 50%}}}]\n"
	for _, text := range []string{
		"feeder: {from: {file: f.m}}",
		"feeder: {from: {file: f.m}, connections: [{loadBuses: true}]}\nmap: {grid: {width: 2km, height: 2km, block: 250m}}",
	} {
		_, c := scenariotest.New(t, cars+text).File("f.m", fourBuses).Prepare()
		homes := map[string]int{}
		for _, bus := range c.Feeder.Private[demand.Home][:40] {
			homes[c.Feeder.Buses[bus].Name]++
		}
		if !maps.Equal(homes, map[string]int{"3": 10, "4": 30}) {
			t.Errorf("with %s, the first 40 homes are at %v", text, homes)
		}
	}
}
