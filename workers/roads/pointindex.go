package roads

import (
	"cmp"
	"slices"

	"chargesim.dev/chargesim/api/units"
)

// PointIndex finds the points near a place. It is a k-d tree that splits at medians, so clusters do not
// unbalance it. Threads share it.
type PointIndex struct {
	points []Point
	// sites is in tree order. The children of cell c are 2c+1 and 2c+2, and each has half its sites.
	sites []site
	cells []cell
}

type cell struct {
	box
	// least is the lowest index in the cell. It lets a search skip a cell of coincident points.
	least int32
}

const leafSites = 8

// NewPointIndex indexes a copy of points.
func NewPointIndex(points []Point) *PointIndex {
	x := &PointIndex{points: slices.Clone(points), sites: sitesOf(points)}
	cells := 1
	for size := len(points); size > leafSites; size = (size + 1) / 2 {
		cells = 2*cells + 1
	}
	if len(points) > 0 {
		x.cells = make([]cell, cells)
		x.build(0, x.sites)
	}
	return x
}

func (x *PointIndex) build(c int, sites []site) {
	bounds := boxOfSites(sites)
	x.cells[c] = cell{bounds, slices.MinFunc(sites, func(a, b site) int { return int(a.index - b.index) }).index}
	if half := len(sites) / 2; len(sites) > leafSites {
		divide(sites, half, bounds.height() > bounds.width())
		x.build(2*c+1, sites[:half])
		x.build(2*c+2, sites[half:])
	}
}

// Nearest appends to buffer[:0] the indexes of the k points nearest to p, by distance and then by index.
func (x *PointIndex) Nearest(p Point, k int, buffer []int32) []int32 {
	if k <= 0 || len(x.sites) == 0 {
		return buffer[:0]
	}
	s := nearestSearch{index: x, centre: p, k: k}
	heap := s.visit(0, x.sites, buffer[:0])
	if len(heap) < k {
		s.heapify(heap)
	}
	for size := len(heap) - 1; size > 0; size-- {
		heap[0], heap[size] = heap[size], heap[0]
		s.sink(heap[:size], 0)
	}
	return heap
}

// Within appends to buffer[:0] the indexes of the points at most radius from p, in the order of Nearest.
func (x *PointIndex) Within(p Point, radius units.Length, buffer []int32) []int32 {
	if radius < 0 || len(x.sites) == 0 {
		return buffer[:0]
	}
	limit := square(radius)
	if radius > farthest {
		limit *= 2
	}
	found := x.collect(0, x.sites, p, limit, buffer[:0])
	slices.SortFunc(found, func(a, b int32) int {
		return cmp.Or(cmp.Compare(p.DistanceSquared(x.points[a]), p.DistanceSquared(x.points[b])), int(a-b))
	})
	return found
}

func (x *PointIndex) collect(c int, sites []site, p Point, limit int64, found []int32) []int32 {
	if x.cells[c].distanceSquared(p) > limit {
		return found
	}
	if half := len(sites) / 2; len(sites) > leafSites {
		return x.collect(2*c+2, sites[half:], p, limit, x.collect(2*c+1, sites[:half], p, limit, found))
	}
	for _, s := range sites {
		if p.DistanceSquared(s.Point) <= limit {
			found = append(found, s.index)
		}
	}
	return found
}

// nearestSearch keeps the best k so far in a heap with the worst on top.
type nearestSearch struct {
	index  *PointIndex
	centre Point
	k      int
	// worst is the top of the heap, once that is full.
	worst nearness
}

type nearness struct {
	distanceSquared int64
	index           int32
}

func (a nearness) before(b nearness) bool {
	return a.distanceSquared < b.distanceSquared || a.distanceSquared == b.distanceSquared && a.index < b.index
}

func (s *nearestSearch) of(i int32) nearness {
	return nearness{s.centre.DistanceSquared(s.index.points[i]), i}
}

func (s *nearestSearch) visit(c int, sites []site, heap []int32) []int32 {
	if len(sites) <= leafSites {
		return s.offer(sites, heap)
	}
	near, far := 2*c+1, 2*c+2
	nearSites, farSites := sites[:len(sites)/2], sites[len(sites)/2:]
	cells := s.index.cells
	nearBound := nearness{cells[near].distanceSquared(s.centre), cells[near].least}
	farBound := nearness{cells[far].distanceSquared(s.centre), cells[far].least}
	if farBound.before(nearBound) {
		near, far, nearSites, farSites, nearBound, farBound = far, near, farSites, nearSites, farBound, nearBound
	}
	if len(heap) < s.k || nearBound.before(s.worst) {
		heap = s.visit(near, nearSites, heap)
	}
	if len(heap) < s.k || farBound.before(s.worst) {
		heap = s.visit(far, farSites, heap)
	}
	return heap
}

func (s *nearestSearch) offer(sites []site, heap []int32) []int32 {
	for _, candidate := range sites {
		switch {
		case len(heap) < s.k:
			if heap = append(heap, candidate.index); len(heap) == s.k {
				s.heapify(heap)
				s.worst = s.of(heap[0])
			}
		case nearness{s.centre.DistanceSquared(candidate.Point), candidate.index}.before(s.worst):
			heap[0] = candidate.index
			s.sink(heap, 0)
			s.worst = s.of(heap[0])
		}
	}
	return heap
}

func (s *nearestSearch) heapify(heap []int32) {
	for i := len(heap)/2 - 1; i >= 0; i-- {
		s.sink(heap, i)
	}
}

func (s *nearestSearch) sink(heap []int32, i int) {
	sinking := s.of(heap[i])
	for child := 2*i + 1; child < len(heap); child = 2*i + 1 {
		worse := s.of(heap[child])
		if child+1 < len(heap) {
			if sibling := s.of(heap[child+1]); worse.before(sibling) {
				worse, child = sibling, child+1
			}
		}
		if worse.before(sinking) {
			break
		}
		heap[i], i = worse.index, child
	}
	heap[i] = sinking.index
}
