package world

import (
	"cmp"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/roads"
)

// place is a district, with the work that is expected of it.
type place struct {
	district int
	centre   roads.Point
	work     int64
}

// PlaceDistricts returns the shard of each district. It halves the map again and again by straight cuts, so each shard
// gets an equal number of neighbouring districts. The cuts are angled to even out the expected work.
func (w *World) PlaceDistricts(work []int64, shards int) []int32 {
	type sum struct{ x, y, nodes int64 }
	sums := make([]sum, len(w.ByDistrict))
	for node, point := range w.City.Graph.Points {
		s := &sums[w.City.Districts.OfNode[node]]
		s.x, s.y, s.nodes = s.x+int64(point.X), s.y+int64(point.Y), s.nodes+1
	}
	places, homes := make([]place, len(sums)), make([]int32, len(sums))
	for district, s := range sums {
		places[district] = place{district, roads.Point{X: units.Length(s.x / max(s.nodes, 1)), Y: units.Length(s.y / max(s.nodes, 1))}, work[district]}
	}
	var divide func(places []place, first, count int)
	divide = func(places []place, first, count int) {
		if count == 1 || len(places) <= 1 {
			for _, p := range places {
				homes[p.district] = int32(first)
			}
			return
		}
		half := count / 2
		size := len(places)/count*half + min(len(places)%count, half)
		cut(places, size, int64(half), int64(count))
		divide(places[:size], first, half)
		divide(places[size:], first+half, count-half)
	}
	divide(places, 0, shards)
	return homes
}

// cut sorts places along a direction, so that a straight line parts the first size places from the rest. It picks the
// direction in which the first size places hold closest to part ÷ whole of the work.
func cut(places []place, size int, part, whole int64) {
	const steps = 8
	orderAlong := func(x, y int64) {
		along := func(p place) int64 { return x*int64(p.centre.X) + y*int64(p.centre.Y) }
		slices.SortFunc(places, func(a, b place) int { return cmp.Or(cmp.Compare(along(a), along(b)), a.district-b.district) })
	}
	workOf := func(places []place) (work int64) {
		for _, p := range places {
			work += p.work
		}
		return work
	}
	best, least, all := [2]int64{}, int64(-1), workOf(places)
	for step := int64(-steps); step < steps; step++ { // The directions go round a square.
		for _, direction := range [...][2]int64{{steps, step}, {-step, steps}, {-steps, -step}, {step, -steps}} {
			orderAlong(direction[0], direction[1])
			if off := workOf(places[:size])*whole - all*part; least < 0 || max(off, -off) < least {
				best, least = direction, max(off, -off)
			}
		}
	}
	orderAlong(best[0], best[1])
}

// NearbyShards returns, for each station, the shards whose controllers may list the station among a driver's
// candidates. homes has the shard of each district, and then the shard of the city.
func (w *World) NearbyShards(homes []int32) [][]int32 {
	shards := make([][]int32, len(w.Stations))
	var indexes []*StationIndex
	for _, u := range w.usable {
		for _, index := range [...]*StationIndex{u.any, u.fast} {
			if len(index.IDs) > 0 && !slices.Contains(indexes, index) {
				indexes = append(indexes, index)
			}
		}
	}
	var near []int32
	for _, index := range indexes {
		// One search serves all nodes near its centre. If k stations lie within r of the centre, then the k stations
		// nearest to any node within d of the centre lie within r+2d of the centre.
		type search struct {
			centre roads.Point
			around units.Length
		}
		last := make([]*search, len(homes))
		for node, point := range w.City.Graph.Points {
			district := w.City.Districts.OfNode[node]
			if s := last[district]; s != nil && point.Distance(s.centre) < s.around {
				continue
			}
			near = index.Nearest(point, w.Choice.Candidates+int(w.Choice.Retries), near)
			reach := point.Distance(w.StationPoint(near[len(near)-1])) + units.Metre
			last[district] = &search{point, reach / 4}
			near = index.Within(point, reach+reach/2, near)
			home := homes[w.ControllerAt(roads.Node(node))]
			for _, id := range near {
				if !slices.Contains(shards[id], home) {
					shards[id] = append(shards[id], home)
				}
			}
		}
	}
	return shards
}
