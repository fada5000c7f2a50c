// Package relay moves buses, places roadside units, and finds when vehicles are in their radio range.
package relay

import (
	"cmp"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/roads"
)

// Period is how long the relays' movements last before they repeat, as a timetable does. It bounds their
// memory in a long run.
const Period = units.Day

// stopsPerRoute is the number of stops on a generated route.
const stopsPerRoute = 8

// Tracks returns the movement of each relay over the first Period. The spec must have relays, and its defaults applied.
// Tracks returns false if buses on generated or listed routes need more than most waypoints.
func Tracks(spec *v1alpha1.Model, c *city.City, navigator *fleet.Navigator, most int) ([]city.Track, bool) {
	relays, end := spec.Information.Relays, min(spec.Duration.Value(), Period)
	if relays.Buses.From != nil {
		return scheduled(c.Timetable, spec.StartTime.Value(), end), true
	}
	key := engine.Seed(spec.Seed).Named("relays")
	routes := c.BusLines
	if relays.Buses.Routes > 0 {
		routes = generatedRoutes(c, int(relays.Buses.Routes), key.Named("routes"))
	}
	var tracks []city.Track
	for r, stops := range routes {
		line := newLine(stops, &relays.Buses, navigator)
		buses := int64(*relays.Buses.PerRoute)
		for i := range buses {
			draws := key.Named("buses").At(int64(r)).At(i).Stream()
			track := line.run(line.length*units.Length(i)/units.Length(buses), end, &draws, most)
			if most -= len(track); most < 0 {
				return nil, false
			}
			tracks = append(tracks, track)
		}
		for i := range relays.RoadsideUnitsPerRoute {
			draws := key.Named("roadside").At(int64(r)).At(int64(i)).Stream()
			_, node := line.locate(engine.Below(&draws, line.length+1))
			at := navigator.Point(node)
			tracks = append(tracks, city.Track{{Time: 0, Point: at}, {Time: end, Point: at}})
		}
	}
	return tracks, true
}

// scheduled shifts a timetable to the run's clock. A trip can fall in the period from the day before,
// the same day or the day after.
func scheduled(timetable []city.Track, startTime, end units.Time) []city.Track {
	var tracks []city.Track
	for _, trip := range timetable {
		for shift := -startTime - trip[len(trip)-1].Time/Period*Period; trip[0].Time+shift < end; shift += Period {
			if trip[len(trip)-1].Time+shift < 0 {
				continue
			}
			track := slices.Clone(trip)
			for i := range track {
				track[i].Time += shift
			}
			tracks = append(tracks, track)
		}
	}
	return tracks
}

// generatedRoutes lays routes out as Cao and Wang's Section III-E does: one in each district, then one
// from the first district to each other, then routes through all.
func generatedRoutes(c *city.City, count int, key engine.Key) [][]roads.Node {
	districts := c.DistrictNodes()
	routes := make([][]roads.Node, count)
	for r := range routes {
		served := districts
		if r < len(districts) {
			served = districts[r : r+1]
		} else if other := r - len(districts) + 1; other < len(districts) {
			served = [][]roads.Node{districts[0], districts[other]}
		}
		draws := key.At(int64(r)).Stream()
		for i := range max(stopsPerRoute, len(served)) {
			nodes := served[i%len(served)]
			routes[r] = append(routes[r], nodes[engine.Below(&draws, len(nodes))])
		}
		sortIntoLoop(routes[r], c.Graph.Points)
	}
	return routes
}

// sortIntoLoop orders stops by their bearing from their centre, so that the route does not cross itself.
func sortIntoLoop(stops []roads.Node, points []roads.Point) {
	var sum roads.Point
	for _, stop := range stops {
		sum.X, sum.Y = sum.X+points[stop].X, sum.Y+points[stop].Y
	}
	// bearing rises with the angle, and needs no trigonometry.
	bearing := func(stop roads.Node) float64 {
		x, y := points[stop].X-sum.X/units.Length(len(stops)), points[stop].Y-sum.Y/units.Length(len(stops))
		east := float64(x) / float64(max(max(x, -x)+max(y, -y), 1))
		if y < 0 {
			return 3 + east
		}
		return 1 - east
	}
	slices.SortStableFunc(stops, func(a, b roads.Node) int { return cmp.Compare(bearing(a), bearing(b)) })
}

// line is a loop through stops.
type line struct {
	stops     []roads.Node
	length    units.Length
	speed     engine.Range[units.Speed]
	dwell     engine.Range[units.Time]
	navigator *fleet.Navigator
}

func newLine(stops []roads.Node, spec *v1alpha1.Buses, navigator *fleet.Navigator) *line {
	l := &line{stops: stops, speed: fleet.Speeds(spec.Speed), dwell: fleet.Spans(spec.Stop), navigator: navigator}
	for i, stop := range stops {
		l.length += navigator.Cost(fleet.Drive{From: stop, Speed: l.speed.Min}, l.stop(i+1)).Length
	}
	return l
}

func (l *line) stop(i int) roads.Node { return l.stops[i%len(l.stops)] }

// locate returns the first junction at or after a distance along the loop, and the stop that follows.
func (l *line) locate(distance units.Length) (next int, node roads.Node) {
	for i, stop := range l.stops {
		route := l.navigator.Route(fleet.Drive{From: stop, Speed: l.speed.Min}, l.stop(i+1))
		for _, step := range route {
			if step.Length >= distance {
				return i + 1, step.Node
			}
		}
		distance -= route[len(route)-1].Length
	}
	return 1, l.stops[0]
}

// run returns the track of a bus that starts at a distance along the loop and drives until end. It stops early once the
// track has more than most waypoints.
func (l *line) run(distance units.Length, end units.Time, draws *engine.Stream, most int) city.Track {
	next, node := l.locate(distance)
	var track city.Track
	for now := units.Time(0); now < end && l.length > 0 && len(track) <= most; next++ {
		track = l.navigator.AppendTrack(track, l.navigator.Route(fleet.Drive{From: node, Depart: now, Speed: l.speed.Draw(draws)}, l.stop(next)))
		node, now = l.stop(next), track[len(track)-1].Time+l.dwell.Draw(draws)
	}
	at := l.navigator.Point(node)
	if track == nil { // All stops are at one junction, so the bus stands there.
		track = city.Track{{Point: at}}
	}
	return append(track, city.Waypoint{Time: max(end, track[len(track)-1].Time), Point: at})
}
