package fleet

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/roads"
)

// Navigator finds routes and times them. It holds scratch space, so each thread needs its own.
type Navigator struct {
	city      *city.City
	startTime units.Time
	// capped says that the roads' speeds also bound drivers who have a speed of their own.
	capped bool

	fastest, shortest [24]roads.Search
	edges             []roads.EdgeID
	steps             []Step
}

// Drive is the start of a journey.
type Drive struct {
	From   roads.Node
	Depart units.Time
	// Speed is the driver's own on the shortest route, or 0 for the roads' on the fastest.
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

// NewNavigator returns a navigator for a run that starts at that time of day.
func NewNavigator(c *city.City, startTime units.Time, hourlySpeeds bool) *Navigator {
	return &Navigator{city: c, startTime: startTime, capped: hourlySpeeds}
}

// Point returns where a node is.
func (n *Navigator) Point(node roads.Node) roads.Point { return n.city.Graph.Points[node] }

// Bounds returns the south-west and north-east corners of the map.
func (n *Navigator) Bounds() (low, high roads.Point) { return n.city.Graph.Bounds() }

func (n *Navigator) search(d Drive) (roads.Router, roads.Search) {
	routers, searches := &n.city.Fastest, &n.fastest
	if d.Speed > 0 {
		routers, searches = &n.city.Shortest, &n.shortest
	}
	var hour units.Time
	if n.capped {
		hour = (n.startTime + d.Depart) % units.Day / units.Hour
	}
	if searches[hour] == nil {
		searches[hour] = routers[hour].NewSearch()
	}
	return routers[hour], searches[hour]
}

// timed applies the driver's own speed to a cost at the roads' speeds.
func (n *Navigator) timed(d Drive, cost roads.Cost) roads.Cost {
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
	return n.timed(d, search.Cost(d.From, to))
}

// Costs does the same for many destinations at once.
func (n *Navigator) Costs(d Drive, to []roads.Node, out []roads.Cost) {
	_, search := n.search(d)
	search.Costs(d.From, to, out)
	for i := range to {
		out[i] = n.timed(d, out[i])
	}
}

// Route returns the junctions of a drive, from its start. They are valid until the next call.
func (n *Navigator) Route(d Drive, to roads.Node) []Step {
	router, search := n.search(d)
	n.edges = search.Path(d.From, to, n.edges)
	n.steps = append(n.steps[:0], Step{Node: d.From, Edge: -1, Time: d.Depart})
	var cost roads.Cost
	for _, id := range n.edges {
		edge := &n.city.Graph.Edges[id]
		cost.Length += edge.Length
		if d.Speed == 0 || n.capped {
			cost.Time += router.EdgeCost(id).Time
		}
		n.steps = append(n.steps, Step{Node: edge.To, Edge: id, Time: d.Depart + n.timed(d, cost).Time, Length: cost.Length})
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
			// Like blocks in a row are one straight line, which makes tracks on a grid short.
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
