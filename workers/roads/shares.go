package roads

import (
	"math"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/splitmix"
)

// site is a point with its original index, which survives reordering.
type site struct {
	Point
	index int32
}

func sitesOf(points []Point) []site {
	sites := make([]site, len(points))
	for i, p := range points {
		sites[i] = site{p, int32(i)}
	}
	return sites
}

func boxOfSites(sites []site) box {
	b := box{sites[0].Point, sites[0].Point}
	for _, s := range sites[1:] {
		b = b.with(s.Point)
	}
	return b
}

// before is a total order, from west to east or from south to north.
func (a site) before(b site, northward bool) bool {
	switch {
	case a.X != b.X && (!northward || a.Y == b.Y):
		return a.X < b.X
	case a.Y != b.Y:
		return a.Y < b.Y
	}
	return a.index < b.index
}

// divide moves the count sites that come first by site.before to the front, by quickselect.
func divide(sites []site, count int, northward bool) {
	for low, high, round := 0, len(sites)-1, uint64(1); low < high; round++ {
		pivot := sites[low+int(splitmix.Mix(round)%uint64(high-low+1))]
		i, j := low, high
		for i <= j {
			for sites[i].before(pivot, northward) {
				i++
			}
			for pivot.before(sites[j], northward) {
				j--
			}
			if i <= j {
				sites[i], sites[j] = sites[j], sites[i]
				i, j = i+1, j-1
			}
		}
		if j < count {
			low = i
		}
		if count < i {
			high = j
		}
	}
}

// partition cuts sites into count compact groups whose sizes differ by at most one, and visits each with its part of
// frame. count must be from 1 to len(sites).
func partition(sites []site, count int, frame box, visit func(group []site, frame box)) {
	if count == 1 {
		visit(sites, frame)
		return
	}
	bounds := boxOfSites(sites)
	northward := bounds.height() > bounds.width()
	long, short := max(bounds.width(), bounds.height())+1, min(bounds.width(), bounds.height())+1
	// Square groups would lie in this many strips across the long side. Cutting between two strips, and not
	// always in half, turns nine groups into three by three.
	strips := min(max(int(math.Round(math.Sqrt(float64(count)*float64(long)/float64(short)))), 2), count)
	groups := (count*(strips/2) + strips/2) / strips
	size := len(sites) * groups / count
	divide(sites, size, northward)
	below, above := boxOfSites(sites[:size]), boxOfSites(sites[size:])
	lowFrame, highFrame := frame, frame
	if northward {
		lowFrame.high.Y = (below.high.Y + above.low.Y) / 2
		highFrame.low.Y = lowFrame.high.Y
	} else {
		lowFrame.high.X = (below.high.X + above.low.X) / 2
		highFrame.low.X = lowFrame.high.X
	}
	partition(sites[:size], groups, lowFrame, visit)
	partition(sites[size:], count-groups, highFrame, visit)
}

// Spread returns count places spread evenly over the roads: the central nodes of equal shares of the nodes.
// The places differ unless there are more of them than nodes.
func Spread(g *Graph, count int) []Node {
	if count <= 0 {
		return nil
	}
	places := make([]Node, 0, count)
	for count-len(places) >= len(g.Points) {
		for n := range g.Points {
			places = append(places, Node(n))
		}
	}
	if rest := count - len(places); rest > 0 {
		partition(sitesOf(g.Points), rest, g.bounds, func(group []site, _ box) {
			places = append(places, Node(central(group).index))
		})
	}
	return places
}

// central returns the site nearest to the mean of all.
func central(sites []site) site {
	var sum Point
	for _, s := range sites {
		sum = Point{sum.X + s.X, sum.Y + s.Y}
	}
	mean := Point{sum.X / units.Length(len(sites)), sum.Y / units.Length(len(sites))}
	return slices.MinFunc(sites, func(a, b site) int {
		if (nearness{mean.DistanceSquared(a.Point), a.index}).before(nearness{mean.DistanceSquared(b.Point), b.index}) {
			return -1
		}
		return 1
	})
}
