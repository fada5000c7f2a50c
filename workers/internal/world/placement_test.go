package world_test

import (
	"cmp"
	"fmt"
	"slices"
	"testing"

	"chargesim.dev/chargesim/workers/internal/scenariotest"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/roads"
)

// squares returns a world of square districts of 8 km, numbered row by row from the south-west.
func squares(t *testing.T, columns, rows int) *world.World {
	s := scenariotest.New(t, fmt.Sprintf(`
duration: 1h
map: {grid: {width: %dkm, height: %dkm, block: 1km}}
arrivals: [{name: visitors, rate: 1/h, energy: {mean: 5kWh}}]
stations: [{name: public, count: %d, chargers: [{count: 1, power: 50kW}]}]
selection: {candidates: 2, retries: 1}
districts:
  areas:`, 8*columns-1, 8*rows-1, 12*columns*rows))
	for i := range columns * rows {
		west, south := 8000*(i%columns)-500, 8000*(i/columns)-500
		s = s.Plus(fmt.Sprintf("  - {name: d%d, polygon: [{east: %dm, north: %dm}, {east: %dm, north: %[3]dm}, {east: %[4]dm, north: %[5]dm}, {east: %[2]dm, north: %[5]dm}]}",
			i, west, south, west+8000, south+8000))
	}
	return s.World()
}

func TestTheCutBetweenTwoShardsEvensOutTheWork(t *testing.T) {
	w := squares(t, 2, 2)
	if homes := w.PlaceDistricts([]int64{9, 1, 9, 1}, 2); homes[0] != homes[1] || homes[2] != homes[3] || homes[0] == homes[2] {
		t.Errorf("with the work in the west the shards are %v, want a southern and a northern one", homes)
	}
	if homes := w.PlaceDistricts([]int64{9, 9, 1, 1}, 2); homes[0] != homes[2] || homes[1] != homes[3] || homes[0] == homes[1] {
		t.Errorf("with the work in the south the shards are %v, want a western and an eastern one", homes)
	}
}

func TestShardsGetEqualRunsOfARowOfDistricts(t *testing.T) {
	const districts = 7
	w := squares(t, districts, 1)
	for shards := 1; shards <= districts+2; shards++ {
		homes, counts := w.PlaceDistricts([]int64{5, 1, 4, 2, 8, 1, 3}, shards), make([]int, shards)
		for _, home := range homes {
			counts[home]++
		}
		if runs := len(slices.Compact(slices.Clone(homes))); slices.Max(counts)-slices.Min(counts) > 1 || runs != min(shards, districts) {
			t.Errorf("%d shards get the districts as %v", shards, homes)
		}
	}
}

// With two candidates and one retry, a driver may hear of any of the three nearest stations.
func TestAStationIsReadByEveryShardThatMayListItAndByFewOthers(t *testing.T) {
	w, homes := squares(t, 4, 2), []int32{0, 1, 2, 3, 4, 5, 6, 7, 0}
	readers, ids := w.NearbyShards(homes), slices.Clone(w.PlugIns.IDs)
	for node, point := range w.City.Graph.Points {
		distance := func(id int32) int64 { return int64(point.Distance(w.StationPoint(id))) }
		slices.SortFunc(ids, func(a, b int32) int { return cmp.Compare(distance(a), distance(b)) })
		for _, id := range ids {
			if home := homes[w.ControllerAt(roads.Node(node))]; distance(id) <= distance(ids[2]) && !slices.Contains(readers[id], home) {
				t.Fatalf("shard %d does not read station %d, which is among the nearest to node %d", home, id, node)
			}
		}
	}
	if all := len(slices.Concat(readers...)); all > len(readers)*8/2 {
		t.Errorf("%d stations have %d readers among 8 shards", len(readers), all)
	}
}
