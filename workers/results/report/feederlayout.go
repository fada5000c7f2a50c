package report

import (
	"cmp"
	"math"
	"slices"
)

// Sizes of the feeder's drawing in pixels.
const (
	feederPadding = 28.0
	feederWidth   = mapWidth - 2*feederPadding
	feederHeight  = tallestMap - 2*feederPadding
	widestStep    = 110.0
	tallestRow    = 44.0
)

type point struct{ x, y float64 }

// layout places the buses, in pixels from the top left.
type layout struct {
	places        []point
	width, height float64
	// parents has each bus's parent in a tree layout, or -1 for a root. It is nil if the places are the file's coordinates.
	parents []int
}

func (f *feeder) layOut() layout {
	if l, ok := f.byCoordinates(); ok {
		return l
	}
	return f.asTree()
}

func (f *feeder) byCoordinates() (l layout, ok bool) {
	low, high := point{math.Inf(1), math.Inf(1)}, point{math.Inf(-1), math.Inf(-1)}
	for _, b := range f.buses {
		low, high = point{min(low.x, b.x), min(low.y, b.y)}, point{max(high.x, b.x), max(high.y, b.y)}
	}
	narrowing := 1.0
	if inDegrees := f.Spec.Feeder == nil || f.Spec.Feeder.Coordinates != "Metres"; inDegrees && max(-low.x, high.x) <= 180 && max(-low.y, high.y) < 90 {
		narrowing = math.Cos((low.y + high.y) / 2 * math.Pi / 180)
	}
	width, height := (high.x-low.x)*narrowing, high.y-low.y
	if !(width+height > 0) { // One bus without a place makes it NaN.
		return l, false
	}
	scale := min(feederWidth/width, feederHeight/height)
	for _, b := range f.buses {
		l.places = append(l.places, point{(b.x - low.x) * narrowing * scale, (high.y - b.y) * scale})
	}
	l.width, l.height = width*scale, height*scale
	return l, true
}

// spanningTrees searches breadth first along the closed branches, from all sources at once, and then through each
// island that no source reaches. In order, a bus comes after its parent.
func (f *feeder) spanningTrees() (parents, order []int) {
	neighbours := make([][]int, len(f.buses))
	for _, b := range f.branches {
		if b.kind != "open" {
			neighbours[b.from], neighbours[b.to] = append(neighbours[b.from], b.to), append(neighbours[b.to], b.from)
		}
	}
	const unseen = -2
	parents = slices.Repeat([]int{unseen}, len(f.buses))
	for i, b := range f.buses {
		if b.kind == "source" {
			parents[i], order = -1, append(order, i)
		}
	}
	for next, spare := 0, 0; next < len(f.buses); next++ {
		if next == len(order) {
			spare += slices.Index(parents[spare:], unseen)
			parents[spare], order = -1, append(order, spare)
		}
		for _, neighbour := range neighbours[order[next]] {
			if parents[neighbour] == unseen {
				parents[neighbour], order = order[next], append(order, neighbour)
			}
		}
	}
	return parents, order
}

// asTree draws each trunk to the right from its source, with the laterals in rows below it.
func (f *feeder) asTree() layout {
	parents, order := f.spanningTrees()
	// reach is the depth of each bus's subtree, and rows is the number of rows that the subtree takes.
	children, reach, rows := make([][]int, len(order)), make([]int, len(order)), make([]int, len(order))
	for _, i := range slices.Backward(order) {
		rows[i] = max(rows[i], 1)
		if parent := parents[i]; parent >= 0 {
			children[parent], reach[parent], rows[parent] = append(children[parent], i), max(reach[parent], reach[i]+1), rows[parent]+rows[i]
		}
	}
	l, taken := layout{places: make([]point, len(order)), parents: parents}, 0
	for _, i := range order {
		if parents[i] < 0 {
			l.places[i], taken = point{0, float64(taken)}, taken+rows[i]
		}
		slices.SortFunc(children[i], func(a, b int) int { return cmp.Or(reach[b]-reach[a], a-b) })
		row := l.places[i].y
		for _, child := range children[i] {
			l.places[child], row = point{l.places[i].x + 1, row}, row+float64(rows[child])
		}
		l.width, l.height = max(l.width, l.places[i].x), max(l.height, l.places[i].y)
	}
	across, down := min(widestStep, feederWidth/l.width), min(tallestRow, feederHeight/l.height)
	for i, p := range l.places {
		l.places[i] = point{p.x * across, p.y * down}
	}
	l.width, l.height = l.width*across, l.height*down
	return l
}
