package gtfs

import (
	"fmt"
	"math"
	"slices"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/roads"
)

// Window is the rectangle of a map's plane in which buses matter.
type Window struct{ Low, High roads.Point }

// touches reports whether the bounding box of the segment from a to b overlaps the window.
func (w Window) touches(a, b roads.Point) bool {
	return max(a.X, b.X) >= w.Low.X && min(a.X, b.X) <= w.High.X && max(a.Y, b.Y) >= w.Low.Y && min(a.Y, b.Y) <= w.High.Y
}

// pattern is the path through a sequence of stops. Trips with the same stops and shape share a pattern.
type pattern struct {
	stops  []*crs.Position
	points []roads.Point
	// along is the distance from the start to each point, and ofStop the index in points of each stop.
	along  []units.Length
	ofStop []int
	shaped bool
}

// Tracks returns the movement of each bus within a window of a map, timed from the day's midnight, and what
// the feed and the window left out.
func (f *Feed) Tracks(plane roads.Projection, window Window) (tracks []city.Track, found findings.Findings, err error) {
	if !plane.Known() {
		return nil, found, crs.ErrNoProjection
	}
	type ends struct {
		shape       string
		first, last *crs.Position
	}
	found = f.Clone()
	patterns, waypoints, straight := map[ends][]*pattern{}, 0, 0
	for _, t := range f.trips {
		stops := make([]*crs.Position, len(t.stopTimes))
		for i, c := range t.stopTimes {
			stops[i] = c.stop
		}
		key := ends{t.shape, stops[0], stops[len(stops)-1]}
		i := slices.IndexFunc(patterns[key], func(c *pattern) bool { return slices.Equal(c.stops, stops) })
		if i < 0 {
			i, patterns[key] = len(patterns[key]), append(patterns[key], newPattern(stops, f.shapes[t.shape], plane))
		}
		track := window.crop(patterns[key][i].timed(t.stopTimes))
		if track == nil {
			found.Drop("off the map", t.count())
			continue
		}
		if !patterns[key][i].shaped {
			straight += t.count()
		}
		if waypoints += t.count() * len(track); waypoints > limits.TimetableWaypoints {
			return nil, found, fmt.Errorf("the trips have more than %d points: use a smaller map, or remove %s", limits.TimetableWaypoints, shapesFile)
		}
		tracks = append(tracks, t.repeated(track)...)
	}
	if straight > 0 {
		found.Note("trips with no shape that passes their stops run straight from stop to stop: %d", straight)
	}
	return tracks, found, nil
}

// repeated returns a track for each departure of a trip.
func (t *trip) repeated(track city.Track) []city.Track {
	if t.departures == nil {
		return []city.Track{track}
	}
	tracks := make([]city.Track, len(t.departures))
	for i, departure := range t.departures {
		tracks[i] = slices.Clone(track)
		for k := range track {
			tracks[i][k].Time = max(track[k].Time+departure-t.stopTimes[0].departure, 0)
		}
	}
	return tracks
}

// crop returns a track from where it first nears the window until it last does, or nil.
func (w Window) crop(track city.Track) city.Track {
	for len(track) > 1 && !w.touches(track[0].Point, track[1].Point) {
		track = track[1:]
	}
	for len(track) > 1 && !w.touches(track[len(track)-2].Point, track[len(track)-1].Point) {
		track = track[:len(track)-1]
	}
	if len(track) < 2 {
		return nil
	}
	return slices.Clone(track)
}

// timed returns the track of a bus that moves at a constant speed from each timed stop to the next.
func (p *pattern) timed(stopTimes []stopTime) city.Track {
	track := city.Track{{Time: stopTimes[0].arrival, Point: p.points[0]}}
	for from, to := 0, 1; to < len(stopTimes); to++ {
		if stopTimes[to].arrival == untimed {
			continue
		}
		first, last, leaves := p.ofStop[from], p.ofStop[to], stopTimes[from].departure
		if leaves > stopTimes[from].arrival {
			track = append(track, city.Waypoint{Time: leaves, Point: p.points[first]})
		}
		for i := first + 1; i < last; i++ {
			passed := units.MulDiv(int64(stopTimes[to].arrival-leaves), int64(p.along[i]-p.along[first]), int64(max(p.along[last]-p.along[first], 1)))
			track = append(track, city.Waypoint{Time: leaves + units.Time(passed), Point: p.points[i]})
		}
		track, from = append(track, city.Waypoint{Time: stopTimes[to].arrival, Point: p.points[last]}), to
	}
	return track
}

func newPattern(stops []*crs.Position, shape []shapePoint, plane roads.Projection) *pattern {
	c := &pattern{stops: stops}
	places, line := make([]roads.Point, len(stops)), make([]roads.Point, len(shape))
	for i, at := range stops {
		places[i] = plane.Project(at.X, at.Y)
	}
	for i, p := range shape {
		line[i] = plane.Project(p.at.X, p.at.Y)
	}
	var segments []int
	if len(line) > 1 {
		line = roads.Simplified(line)
		segments = match(places, line)
	}
	c.shaped = segments != nil
	for i, place := range places {
		if c.shaped {
			if place = place.NearestOn(line[segments[i]], line[segments[i]+1]); i > 0 {
				c.points = append(c.points, line[segments[i-1]+1:segments[i]+1]...)
			}
		}
		c.ofStop, c.points = append(c.ofStop, len(c.points)), append(c.points, place)
	}
	c.along = make([]units.Length, len(c.points))
	for i := 1; i < len(c.points); i++ {
		c.along[i] = c.along[i-1] + c.points[i-1].Distance(c.points[i])
	}
	return c
}

// match gives each stop a segment of a line, in order and at the least total distance, so that a route that
// passes a place twice is not cut short. It returns nil if the line does not follow the stops.
func match(stops, line []roads.Point) []int {
	const meanDistance = 100 * units.Metre
	count := len(line) - 1
	if len(stops)*count > limits.ShapeMatches {
		return nil
	}
	// costs[k] is the least total with the latest stop on segment k, and before gives the previous stop's segment.
	costs, before := make([]units.Length, count), make([]int32, len(stops)*count)
	for i, stop := range stops {
		least, leastAt := units.Length(math.MaxInt64), 0
		for k := range costs {
			if costs[k] < least {
				least, leastAt = costs[k], k
			}
			costs[k], before[i*count+k] = least+stop.Distance(stop.NearestOn(line[k], line[k+1])), int32(leastAt)
		}
	}
	total := slices.Min(costs)
	if total > meanDistance*units.Length(len(stops)) {
		return nil
	}
	segments := make([]int, len(stops))
	for i, k := len(stops)-1, slices.Index(costs, total); i >= 0; i, k = i-1, int(before[i*count+k]) {
		segments[i] = k
	}
	return segments
}
