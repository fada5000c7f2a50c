package cases_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/modeltest"
)

func TestTheMapsSizeSetsTheMileageOnlyUntilTheManifestDoes(t *testing.T) {
	const folder = "town/map-size-sets-mileage/"
	village, region := runFile(t, folder+"village"), runFile(t, folder+"region")
	// In a steady state, a car uses what it charges: 362 kWh a year in the village, and 2,750 in the region.
	for result, want := range map[*metrics.Result]float64{village: 362, region: 2750} {
		if got := modeltest.Metric(t, result, "kWhPerVehicleYear"); math.Abs(got/want-1) > 0.03 {
			t.Errorf("a car uses %v kWh a year, want %v", got, want)
		}
	}
	if !alerts(village, metrics.ImplausibleMileage) || !warns(village, "routine.distancePerYear") || alerts(region, metrics.ImplausibleMileage) {
		t.Errorf("the alerts are %v in the village and %v in the region", village.Alerts, region.Alerts)
	}
	for _, name := range []string{"village", "region"} {
		result := runFile(t, folder+name, func(spec *v1alpha1.Model) { spec.Fleets[0].Routine.DistancePerYear = "13000km" })
		kWh, loading := modeltest.Metric(t, result, "kWhPerVehicleYear"), modeltest.Metric(t, result, "maxTransformerLoading")
		if kWh < 2000 || kWh > 3000 || loading <= 1 || alerts(result, metrics.ImplausibleMileage) {
			t.Errorf("in the %s, a car uses %v kWh a year, the transformer reaches %v, and the alerts are %v", name, kWh, loading, result.Alerts)
		}
	}
}

// residents returns a fleet that drives 13,000 km a year and plugs in by need.
func residents(count int, routine, more string) string {
	return fmt.Sprintf(`
duration: 21d
warmUp: 7d
output: {loads: false}
fleets: [{name: cars, count: %d, battery: 55kWh, range: 300km, maxPower: 100kW, maxACPower: 11kW, routine: {distancePerYear: 13000km, plugIn: ByNeed, %s}, %s}]
`, count, routine, more)
}

func TestOneFleetDrivesAsFarAndChargesAsMuchAtHomeOnAnyMap(t *testing.T) {
	var atHome []float64
	for _, place := range []string{"2km 250m", "10km 500m", "100km 1km", "osm/helsinki.osm.pbf", "osm/krems.osm.gz", "osm/porto_alegre.osm.pbf"} {
		t.Run(place, func(t *testing.T) {
			spec := modeltest.Spec(t, residents(300, "homeCharging: {share: 100%}", "")+`
map: {grid: {width: 1km, height: 1km, block: 1km}}
stations: [{name: hubs, count: 2, chargers: [{count: 4, power: 150kW}]}]`)
			if side, block, isGrid := strings.Cut(place, " "); isGrid {
				spec.Map.Grid = &v1alpha1.Grid{Width: v1alpha1.Length(side), Height: v1alpha1.Length(side), Block: v1alpha1.Length(block)}
			} else {
				spec.Map = v1alpha1.Map{From: &v1alpha1.Source{File: inputtest.Path(t, place)}}
			}
			m := withFiles(t, spec, "")
			result := modeltest.Lockstep(t, m, 1, 1)
			if km := modeltest.Metric(t, result, "kmPerVehicleYear"); math.Abs(km/13000-1) > 0.05 || modeltest.Lockstep(t, m, 3, 2).Digest != result.Digest {
				t.Errorf("the cars drive %v km a year, or the digest depends on the shards", km)
			}
			atHome = append(atHome, modeltest.Metric(t, result, "homeEnergyKWh"))
		})
	}
	if slices.Max(atHome) > 1.15*slices.Min(atHome) {
		t.Errorf("the energy at home is %v", atHome)
	}
}

// townPosts returns the energy at the posts of a town of 4 km by 4 km in the middle of a grid. There is a resident
// for each stretch of street between two junctions, a post for each square kilometre, and a hub for each 16.
func townPosts(t *testing.T, side, chargers int, onlyInTown bool) (kWh float64) {
	places, routine := map[string][]string{}, "visitors: 100%, homeCharging: {share: 50%}"
	for x := range side {
		for y := range side {
			at := fmt.Sprintf("{east: %d500m, north: %d500m}", x, y)
			if margin := (side - 4) / 2; min(x, y) >= margin && max(x, y) < margin+4 {
				places["town"] = append(places["town"], at)
			} else if !onlyInTown {
				places["rest"] = append(places["rest"], at)
			}
			if x%4 == 1 && y%4 == 1 {
				places["hubs"] = append(places["hubs"], at)
			}
		}
	}
	if onlyInTown {
		routine += ", postsOutside: 0%"
	}
	text := residents(2*4*side*(4*side+1), routine, "chargeParked: {}") + fmt.Sprintf("map: {grid: {width: %[1]dkm, height: %[1]dkm, block: 250m}}\nstations:\n", side)
	post := fmt.Sprintf("count: %d, power: 11kW, current: AC", chargers)
	for _, group := range [][2]string{{"town", post}, {"rest", post}, {"hubs", "count: 4, power: 150kW, current: DC"}} {
		if at := places[group[0]]; at != nil {
			text += fmt.Sprintf("- {name: %s, at: [%s], chargers: [{%s}]}\n", group[0], strings.Join(at, ", "), group[1])
		}
	}
	for _, row := range modeltest.Rows(t, modeltest.Run(t, modeltest.Spec(t, text)), metrics.StationsTable) {
		if row["group"] == "town" {
			kWh += row.Number("energyDeliveredKWh")
		}
	}
	return kWh
}

func TestATownsPostsGiveAsMuchWhenItIsCutOutOfALargerMap(t *testing.T) {
	for _, c := range []struct {
		chargers   int
		onlyInTown bool
	}{{10, false}, {2, false}, {10, true}} {
		if whole, cut := townPosts(t, 8, c.chargers, c.onlyInTown), townPosts(t, 4, c.chargers, c.onlyInTown); math.Abs(cut/whole-1) > 0.2 {
			t.Errorf("with %+v, the posts give %.0f kWh on the whole map and %.0f in the town alone", c, whole, cut)
		}
	}
}

func TestAWeeksWarmUpIsEnoughForDriversWhoPlugInByNeed(t *testing.T) {
	energy := func(warmUp, duration v1alpha1.Duration) float64 {
		spec := modeltest.Spec(t, residents(500, "homeCharging: {share: 50%}", "chargeParked: {}")+`
map: {grid: {width: 3km, height: 3km, block: 250m}}
stations: [{name: posts, count: 10, chargers: [{count: 8, power: 11kW, current: AC}]}, {name: hubs, count: 1, chargers: [{count: 4, power: 150kW, current: DC}]}]`)
		spec.WarmUp, spec.Duration = warmUp, duration
		result := modeltest.Run(t, spec)
		if alerts(result, metrics.NotSteady) {
			t.Errorf("after %s, the alerts are %v", warmUp, result.Alerts)
		}
		return modeltest.Metric(t, result, "energyDeliveredKWh") + modeltest.Metric(t, result, "homeEnergyKWh") + modeltest.Metric(t, result, "outsideEnergyKWh")
	}
	if early, late := energy("7d", "14d"), energy("35d", "42d"); math.Abs(early/late-1) > 0.05 {
		t.Errorf("the fleet charges %.0f kWh in week 2 and %.0f in week 6", early, late)
	}
}

func TestDriversWithNoPostNearHomeChargeFastByHabit(t *testing.T) {
	// early returns the share of the stops at the hub that begin with over 25%, and so well before the driver must.
	early := func(walk string) float64 {
		spec := modeltest.Spec(t, residents(200, "postsOutside: 0%", "chargeParked: {minStay: 100h, walk: "+walk+"}")+`
map: {grid: {width: 3km, height: 3km, block: 250m}}
stations: [{name: posts, count: 1, chargers: [{count: 1, power: 11kW, current: AC}]}, {name: hubs, count: 1, chargers: [{count: 9, power: 150kW, current: DC}]}]`)
		spec.Output.Stops = true
		var stops, early float64
		for _, stop := range modeltest.Rows(t, modeltest.Run(t, spec), metrics.StopsTable) {
			if stop["station"] != "hubs" || stop["outcome"] != "completed" {
				continue
			}
			if stops++; stop.Number("energyKWh") < 0.75*55 {
				early++
			}
		}
		return early / stops
	}
	if far, near := early("1m"), early("5km"); far < 0.4 || near > 0.05 {
		t.Errorf("%.2f of the stops are early with no post near home, and %.2f with one", far, near)
	}
}
