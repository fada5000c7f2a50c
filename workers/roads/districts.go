package roads

import (
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strconv"

	"chargesim.dev/chargesim/api/limits"
)

// Districts assigns every node to a district. Every district has a node.
type Districts struct {
	Names  []string
	OfNode []uint16
	// Outlines holds the rings to draw for each district. A ring's last corner joins its first.
	Outlines [][][]Point
}

// Area is a named polygon. A point is inside if it is inside an odd number of the rings.
type Area struct {
	Name  string
	Rings [][]Point
}

// Inside returns a test of whether a point is inside the area.
func (a Area) Inside() (func(Point) bool, error) {
	b, err := newBorder(a.Rings)
	if err != nil {
		return nil, err
	}
	return b.encloses, nil
}

// BalancedDistricts cuts the map into rectangles with equal shares of the nodes, named from district-1 up.
func BalancedDistricts(g *Graph, count int) (Districts, error) {
	if count < 1 || count > limits.Districts {
		return Districts{}, fmt.Errorf("the number of districts must be from 1 to %d", limits.Districts)
	}
	if count > len(g.Points) {
		return Districts{}, fmt.Errorf("the map has only %d nodes: ask for at most that many districts", len(g.Points))
	}
	d := Districts{OfNode: make([]uint16, len(g.Points))}
	partition(sitesOf(g.Points), count, g.bounds, func(group []site, frame box) {
		for _, s := range group {
			d.OfNode[s.index] = uint16(len(d.Names))
		}
		d.Names = append(d.Names, "district-"+strconv.Itoa(len(d.Names)+1))
		d.Outlines = append(d.Outlines, [][]Point{{frame.low, {frame.high.X, frame.low.Y}, frame.high, {frame.low.X, frame.high.Y}}})
	})
	return d, nil
}

// PolygonDistricts makes a district of each area. A node in several areas joins the first of them, and a node in none
// joins the area with the nearest border. An area with no node inside or on its border is an error.
func PolygonDistricts(g *Graph, areas []Area) (Districts, error) {
	if len(areas) < 1 || len(areas) > limits.Districts {
		return Districts{}, fmt.Errorf("there are %d areas: give from 1 to %d", len(areas), limits.Districts)
	}
	d := Districts{OfNode: make([]uint16, len(g.Points))}
	borders := make([]*border, len(areas))
	for i, a := range areas {
		if slices.Contains(d.Names, a.Name) {
			return Districts{}, fmt.Errorf("two areas are named %q: give each its own name", a.Name)
		}
		var err error
		if borders[i], err = newBorder(a.Rings); err != nil {
			return Districts{}, fmt.Errorf("area %q %w", a.Name, err)
		}
		d.Names, d.Outlines = append(d.Names, a.Name), append(d.Outlines, a.Rings)
	}
	occupied := make([]bool, len(areas))
	var nearest int
	for n, p := range g.Points {
		if inside := slices.IndexFunc(borders, func(b *border) bool { return b.encloses(p) }); inside >= 0 {
			d.OfNode[n], occupied[inside] = uint16(inside), true
			continue
		}
		// The area nearest to the previous node is probably near this node too, which rules out most other areas at once.
		least := borders[nearest].distanceSquared(p, math.Inf(1))
		for i, b := range borders {
			if distance := b.distanceSquared(p, least); distance < least || distance == least && i < nearest {
				least, nearest = distance, i
			}
		}
		d.OfNode[n] = uint16(nearest)
		occupied[nearest] = occupied[nearest] || least < 1
	}
	if i := slices.Index(occupied, false); i >= 0 {
		return Districts{}, fmt.Errorf("area %q has no road of its own: check that it lies on the map and not within an earlier area", areas[i].Name)
	}
	return d, nil
}

// Inhabited returns the areas to which PolygonDistricts would give a node of their own, and the names of the
// others.
func Inhabited(g *Graph, areas []Area) (kept []Area, empty []string, err error) {
	claimed := make([]bool, len(g.Points))
	for _, a := range areas {
		b, err := newBorder(a.Rings)
		if err != nil {
			return nil, nil, fmt.Errorf("area %q %w", a.Name, err)
		}
		inhabited := false
		for n := 0; n < len(claimed) && b.overlaps(g.bounds); n++ {
			if !claimed[n] && b.encloses(g.Points[n]) {
				claimed[n], inhabited = true, true
			}
		}
		if inhabited {
			kept = append(kept, a)
		} else {
			empty = append(empty, a.Name)
		}
	}
	return kept, empty, nil
}

// border is a tree of boxes over the sides of a polygon, so that a detailed outline stays cheap to test.
type border struct {
	box
	// A leaf has sides, and any other border has two halves.
	sides  [][2]Point
	halves []*border
}

func newBorder(rings [][]Point) (*border, error) {
	var sides [][2]Point
	for _, ring := range rings {
		if len(ring) < 3 {
			return nil, errors.New("has a ring of fewer than three corners")
		}
		for i, p := range ring {
			if !p.inRange() {
				return nil, errors.New("has a corner too far from the origin")
			}
			sides = append(sides, [2]Point{p, ring[(i+1)%len(ring)]})
		}
	}
	if len(sides) == 0 {
		return nil, errors.New("has no corners")
	}
	return borderOf(sides), nil
}

func borderOf(sides [][2]Point) *border {
	b := &border{box: box{sides[0][0], sides[0][0]}}
	for _, s := range sides {
		b.box = b.with(s[0]).with(s[1])
	}
	if half := len(sides) / 2; len(sides) > leafSites {
		b.halves = []*border{borderOf(sides[:half]), borderOf(sides[half:])}
	} else {
		b.sides = sides
	}
	return b
}

// encloses reports whether a ray to the east of p crosses an odd number of sides.
func (b *border) encloses(p Point) (odd bool) {
	if p.Y < b.low.Y || p.Y >= b.high.Y || p.X >= b.high.X {
		return false
	}
	for _, half := range b.halves {
		odd = odd != half.encloses(p)
	}
	for _, s := range b.sides {
		low, high := s[0], s[1]
		if low.Y > high.Y {
			low, high = high, low
		}
		if low.Y <= p.Y && p.Y < high.Y &&
			productLess(int64(p.X-low.X), int64(high.Y-low.Y), int64(high.X-low.X), int64(p.Y-low.Y)) {
			odd = !odd
		}
	}
	return odd
}

// productLess reports whether a×b < c×d exactly, where b and d are not negative.
func productLess(a, b, c, d int64) bool {
	product := func(x, y int64) (int64, uint64) {
		high, low := bits.Mul64(uint64(x), uint64(y))
		return int64(high) - x>>63&y, low
	}
	leftHigh, leftLow := product(a, b)
	rightHigh, rightLow := product(c, d)
	return leftHigh < rightHigh || leftHigh == rightHigh && leftLow < rightLow
}

// distanceSquared is exact up to limit. Beyond it, the result is only known to exceed limit.
func (b *border) distanceSquared(p Point, limit float64) float64 {
	least := math.Inf(1)
	// The margin covers the rounding of distances to sides.
	if float64(float64(b.box.distanceSquared(p))*0.999999) > limit {
		return least
	}
	for _, half := range b.halves {
		least = min(least, half.distanceSquared(p, min(limit, least)))
	}
	for _, s := range b.sides {
		least = min(least, p.segmentDistanceSquared(s[0], s[1]))
	}
	return least
}
