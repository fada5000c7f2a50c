package fleet

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/internal/calendar"
	"chargesim.dev/chargesim/workers/roads"
)

// Navigator finds routes and times them. It holds scratch space, so each thread needs its own.
type Navigator struct {
	city     *city.City
	calendar calendar.Calendar
	// capped says that the roads' speeds also bound drivers who have a speed of their own.
	capped bool

	searches  [2 * hours]roads.Search
	edges     []roads.EdgeID
	junctions []roads.Junction
	steps     []Step
	legBatch  legBatch
}

const hours = 24

// Drive is the start of a journey.
type Drive struct {
	From   roads.Node
	Depart units.Time
	// Speed is the driver's own speed, at which they take the shortest route. If it is 0, they take the fastest route
	// at the roads' speeds.
	Speed units.Speed
}

// Step is a junction on a route.
type Step struct {
	Node roads.Node
	// Edge leads to the junction; the first step has none.
	Edge roads.EdgeID
	Time units.Time
	// Length is counted from the start of the route.
	Length units.Length
}

// NewNavigator returns a navigator for a run that starts at the time of day startTime.
func NewNavigator(c *city.City, startTime units.Time, hourlySpeeds bool) *Navigator {
	return &Navigator{city: c, calendar: c.Calendar.StartingAt(startTime), capped: hourlySpeeds}
}

// Point returns where a node is.
func (n *Navigator) Point(node roads.Node) roads.Point { return n.city.Graph.Points[node] }

// Bounds returns the south-west and north-east corners of the map.
func (n *Navigator) Bounds() (low, high roads.Point) { return n.city.Graph.Bounds() }

// Roads returns an index that identifies the router for a drive. Drives with the same index take the same routes.
func (n *Navigator) Roads(d Drive) int8 {
	var hour int8
	if n.capped {
		hour = int8(n.calendar.HourOfDay(d.Depart))
	}
	if d.Speed > 0 {
		return hours + hour
	}
	return hour
}

func (n *Navigator) search(d Drive) (roads.Router, roads.Search) {
	which := n.Roads(d)
	router := n.city.Fastest[which%hours]
	if which >= hours {
		router = n.city.Shortest[which%hours]
	}
	if n.searches[which] == nil {
		n.searches[which] = router.NewSearch()
	}
	return router, n.searches[which]
}

// Timed applies the driver's own speed to a cost at the roads' speeds.
func (n *Navigator) Timed(d Drive, cost roads.Cost) roads.Cost {
	if d.Speed > 0 {
		if own := cost.Length.At(d.Speed); !n.capped || own > cost.Time {
			cost.Time = own
		}
	}
	return cost
}

// Cost returns the time and length of a drive.
func (n *Navigator) Cost(d Drive, to roads.Node) roads.Cost {
	_, search := n.search(d)
	return n.Timed(d, search.Cost(d.From, to))
}

// RoadCosts writes into out the costs to many destinations at the roads' speeds. Timed applies the driver's own speed
// to them.
func (n *Navigator) RoadCosts(d Drive, to []roads.Node, out []roads.Cost) {
	_, search := n.search(d)
	search.Costs(d.From, to, out)
}

// Passing returns the first junction of a drive that is at least a length along it, and the junction before.
func (n *Navigator) Passing(d Drive, to roads.Node, length units.Length) (before, after roads.Junction) {
	_, search := n.search(d)
	before, after = search.Passing(d.From, to, length)
	return n.timedJunction(d, before), n.timedJunction(d, after)
}

func (n *Navigator) timedJunction(d Drive, j roads.Junction) roads.Junction {
	j.Cost = n.Timed(d, j.Cost)
	return j
}

// Route returns the junctions of a drive, from its start. They are valid until the next call.
func (n *Navigator) Route(d Drive, to roads.Node) []Step {
	router, search := n.search(d)
	n.edges = search.Path(d.From, to, n.edges)
	n.steps = append(n.steps[:0], Step{Node: d.From, Edge: -1, Time: d.Depart})
	n.junctions = router.Junctions(d.From, to, n.edges, n.junctions)
	for i, j := range n.junctions {
		n.steps = append(n.steps, Step{Node: j.Node, Edge: n.edges[i], Time: d.Depart + n.Timed(d, j.Cost).Time, Length: j.Cost.Length})
	}
	return n.steps
}

// AppendTrack adds the movement along a route to a track.
func (n *Navigator) AppendTrack(track city.Track, route []Step) city.Track {
	graph := n.city.Graph
	track = append(track, city.Waypoint{Time: route[0].Time, Point: n.Point(route[0].Node)})
	var lastHeading roads.Point
	var lastSpan units.Time
	for i := 1; i < len(route); i++ {
		from := track[len(track)-1]
		to := city.Waypoint{Time: route[i].Time, Point: n.Point(route[i].Node)}
		heading, span := roads.Point{X: to.Point.X - from.Point.X, Y: to.Point.Y - from.Point.Y}, to.Time-from.Time
		if bends := graph.Shape(route[i].Edge); len(bends) > 0 {
			track, heading = appendBends(track, bends, to), roads.Point{}
		} else if i > 1 && heading == lastHeading && max(span-lastSpan, lastSpan-span) <= 1 {
			// Equal blocks in a row merge into one straight line, which keeps tracks on a grid short.
			track = track[:len(track)-1]
		}
		track = append(track, to)
		lastHeading, lastSpan = heading, span
	}
	return track
}

// appendBends spreads the time until the next junction evenly over the bends on the way.
func appendBends(track city.Track, bends []roads.Point, to city.Waypoint) city.Track {
	from := track[len(track)-1]
	whole, at := bends[len(bends)-1].Distance(to.Point), from.Point
	for _, bend := range bends {
		whole, at = whole+at.Distance(bend), bend
	}
	var part units.Length
	for _, bend := range bends {
		part += track[len(track)-1].Point.Distance(bend)
		elapsed := units.MulDiv(int64(to.Time-from.Time), int64(part), int64(max(whole, 1)))
		track = append(track, city.Waypoint{Time: from.Time + units.Time(elapsed), Point: bend})
	}
	return track
}
