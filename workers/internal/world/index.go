package world

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/roads"
	"chargesim.dev/chargesim/workers/station"
)

// StationIndex is a spatial index of a subset of the stations, whose numbers are IDs.
type StationIndex struct {
	IDs    []int32
	points *roads.PointIndex
}

// IndexStations returns an index of the stations that meet a condition.
func (w *World) IndexStations(wanted func(*station.Config) bool) *StationIndex {
	x := &StationIndex{}
	var points []roads.Point
	for id := range int32(len(w.Stations)) {
		if wanted(&w.Stations[id]) {
			x.IDs, points = append(x.IDs, id), append(points, w.StationPoint(id))
		}
	}
	x.points = roads.NewPointIndex(points)
	return x
}

// Nearest returns up to k stations, nearest first. It reuses the buffer.
func (x *StationIndex) Nearest(p roads.Point, k int, buffer []int32) []int32 {
	if len(x.IDs) == 0 {
		return buffer[:0]
	}
	return x.named(x.points.Nearest(p, k, buffer[:0]))
}

// Within returns the stations within a straight distance, nearest first. It reuses the buffer.
func (x *StationIndex) Within(p roads.Point, distance units.Length, buffer []int32) []int32 {
	if len(x.IDs) == 0 {
		return buffer[:0]
	}
	return x.named(x.points.Within(p, distance, buffer[:0]))
}

// named replaces positions in the index with the stations' numbers.
func (x *StationIndex) named(found []int32) []int32 {
	for i, position := range found {
		found[i] = x.IDs[position]
	}
	return found
}

// StationPoint returns where a station is.
func (w *World) StationPoint(id int32) roads.Point { return w.City.Graph.Points[w.Stations[id].Node] }
