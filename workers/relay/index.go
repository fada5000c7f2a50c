package relay

import (
	"cmp"
	"math"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/roads"
)

// Index finds the relays near a track. It sorts the relays' segments into the boxes of a grid over space and time. The
// grid only narrows the search: the times of an encounter come from the segments themselves.
type Index struct {
	reach    float64
	segments []segment

	origin        roads.Point
	cell          float64
	columns, rows int
	end           units.Time
	// The segments in box i are filed[starts[i]:starts[i+1]].
	starts, filed []int32
}

const (
	// timeStep is the grid's step in time. It divides Period.
	timeStep = 2 * units.Minute
	// leastCell is about how far a vehicle drives in half a timeStep.
	leastCell = 700 * units.Metre
	mostBoxes = 1 << 22
)

// Encounter is a time during which a vehicle is in range of one relay.
type Encounter struct {
	Relay       int32
	From, Until units.Time
}

// NewIndex indexes the relays' tracks for a run of the given duration. reach is the radio range, and graph is the map
// on which vehicles drive.
func NewIndex(tracks []city.Track, reach units.Length, graph *roads.Graph, duration units.Time) *Index {
	low, high := graph.Bounds()
	x := &Index{reach: float64(reach), origin: low, end: min(duration, Period)}
	timeSteps := int(x.end/timeStep) + 1
	for cell := max(leastCell, reach); x.columns == 0 || x.columns*x.rows*timeSteps > mostBoxes; cell *= 2 {
		x.cell, x.columns, x.rows = float64(cell), int((high.X-low.X)/cell)+1, int((high.Y-low.Y)/cell)+1
	}
	for relay, track := range tracks {
		for i := 1; i < len(track); i++ {
			if track[i].Time > max(track[i-1].Time, 0) && track[i-1].Time < x.end {
				s := newSegment(track[i-1], track[i])
				s.relay = int32(relay)
				x.segments = append(x.segments, s)
			}
		}
	}
	// A counting sort: sizes, then ends, then each box is filled from its end back to its start.
	x.starts = make([]int32, x.columns*x.rows*timeSteps+1)
	for i := range x.segments {
		x.eachBox(&x.segments[i], x.reach+1, func(box int) { x.starts[box]++ })
	}
	for box := 1; box < len(x.starts); box++ {
		x.starts[box] += x.starts[box-1]
	}
	x.filed = make([]int32, x.starts[len(x.starts)-1])
	for i := range x.segments {
		x.eachBox(&x.segments[i], x.reach+1, func(box int) {
			x.starts[box]--
			x.filed[x.starts[box]] = int32(i)
		})
	}
	return x
}

// eachBox visits the boxes that a segment comes within a margin of. The outer boxes reach outwards
// without end.
func (x *Index) eachBox(s *segment, margin float64, visit func(box int)) {
	span := func(a, b float64, origin units.Length, cells int) (first, last int) {
		index := func(v float64) int { return int(min(max(math.Floor((v-float64(origin))/x.cell), 0), float64(cells-1))) }
		return index(min(a, b) - margin), index(max(a, b) + margin)
	}
	for from, end := max(s.from, 0), min(s.until, x.end); from <= end; from += timeStep - from%timeStep {
		ax, ay := s.at(from)
		bx, by := s.at(min(end, from+timeStep-from%timeStep))
		west, east := span(ax, bx, x.origin.X, x.columns)
		south, north := span(ay, by, x.origin.Y, x.rows)
		for row := south; row <= north; row++ {
			for column := west; column <= east; column++ {
				visit((int(from/timeStep)*x.rows+row)*x.columns + column)
			}
		}
	}
}

// Encounters returns a track's encounters with relays up to a time, ordered by relay and then time. It reuses the buffer.
func (x *Index) Encounters(track city.Track, until units.Time, buffer []Encounter) []Encounter {
	found := buffer[:0]
	for i := 1; i < len(track) && track[i-1].Time <= until; i++ {
		if track[i].Time == track[i-1].Time {
			continue
		}
		whole := newSegment(track[i-1], track[i])
		whole.until = min(whole.until, until)
		for day := whole.from - whole.from%Period; day <= whole.until; day += Period {
			own := whole
			own.from, own.until = own.from-day, min(own.until-day, Period-1)
			x.eachBox(&own, 0, func(box int) {
				for _, filed := range x.filed[x.starts[box]:x.starts[box+1]] {
					other := &x.segments[filed]
					if from, last, ok := meet(&own, other, x.reach); ok && last >= 0 {
						found = append(found, Encounter{other.relay, day + max(from, 0), day + last})
					}
				}
			})
		}
	}
	return joined(found)
}

// joined merges the pieces of each encounter, which spans segments and is found once for each box.
func joined(pieces []Encounter) []Encounter {
	slices.SortFunc(pieces, func(a, b Encounter) int { return cmp.Or(cmp.Compare(a.Relay, b.Relay), cmp.Compare(a.From, b.From)) })
	whole := pieces[:0]
	for _, piece := range pieces {
		if last := len(whole) - 1; last >= 0 && whole[last].Relay == piece.Relay && piece.From <= whole[last].Until+1 {
			whole[last].Until = max(whole[last].Until, piece.Until)
		} else {
			whole = append(whole, piece)
		}
	}
	return whole
}
