package v2v

import (
	"math"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/roads"
)

// grid is a spatial index of the free providers, each at its position at some time since the grid was built. A search
// widens by the furthest that a provider can have moved since then, and compares true positions, so its answer does not
// depend on the grid. The grid is rebuilt once searches have cost as much as a rebuild.
type grid struct {
	builtAt       units.Time
	origin        roads.Point
	cell          units.Length
	columns, rows int
	// Each cell is a linked list: heads and next hold positions in entries, or None.
	heads   []int32
	entries []gridEntry
	// entryOf has the position of each free provider's entry.
	entryOf []int32
	work    int
}

type gridEntry struct {
	// provider is None once it has been withdrawn.
	provider, next int32
	filedAt        roads.Point
}

const (
	providersPerCell = 4
	// positionWork is what finding a provider's position costs a search, as a number of entries.
	positionWork = 6
)

func (g *grid) cellOf(p roads.Point) (column, row int) {
	return min(max(int((p.X-g.origin.X)/g.cell), 0), g.columns-1), min(max(int((p.Y-g.origin.Y)/g.cell), 0), g.rows-1)
}

func (g *grid) add(provider int32, at roads.Point) {
	if g.heads == nil {
		return
	}
	column, row := g.cellOf(at)
	head := &g.heads[row*g.columns+column]
	g.entries = append(g.entries, gridEntry{provider, *head, at})
	*head = int32(len(g.entries) - 1)
	for int(provider) >= len(g.entryOf) {
		g.entryOf = append(g.entryOf, fleet.None)
	}
	g.entryOf[provider] = *head
	g.work++
}

func (g *grid) remove(provider int32) {
	if g.heads != nil {
		g.entries[g.entryOf[provider]].provider = fleet.None
	}
}

func (p *Pool) rebuild(now units.Time) {
	g := &p.grid
	low, high := p.navigator.Bounds()
	width, height := high.X-low.X+1, high.Y-low.Y+1
	cells := float64(p.free/providersPerCell + 1)
	g.cell = 1 + units.Length(max(math.Sqrt(float64(width)*float64(height)/cells), float64(max(width, height))/cells))
	g.builtAt, g.origin, g.columns, g.rows = now, low, int(width/g.cell)+1, int(height/g.cell)+1
	g.heads, g.entries = g.heads[:0], g.entries[:0]
	for range g.columns * g.rows {
		g.heads = append(g.heads, fleet.None)
	}
	for i := range p.Providers {
		if provider := &p.Providers[i]; provider.Free {
			g.add(int32(i), provider.Position(now))
		}
	}
	g.work = 0
}

// nearest returns the free provider that is nearest to a point and not taken. Ties go to the lower number.
func (p *Pool) nearest(now units.Time, to roads.Point, taken func(int32) bool) (int32, bool) {
	g := &p.grid
	if g.heads == nil || g.work > 2*len(p.Providers) {
		p.rebuild(now)
	}
	// The extra millisecond and centimetres cover the rounding of tracks and of positions on them.
	drift := units.Length(p.fastest*float64(now-g.builtAt+1)) + 4
	best, least := int32(fleet.None), units.Length(math.MaxInt64/4)
	inDoubt := int64(math.MaxInt64) // A provider indexed at a greater squared distance than this cannot be nearer.
	search := func(column, row int) {
		g.work++
		for at := g.heads[row*g.columns+column]; at != fleet.None; at = g.entries[at].next {
			entry := &g.entries[at]
			g.work++
			if entry.provider == fleet.None || to.DistanceSquared(entry.filedAt) > inDoubt || taken(entry.provider) {
				continue
			}
			g.work += positionWork
			if distance := to.Distance(p.Providers[entry.provider].Position(now)); distance < least || distance == least && entry.provider < best {
				best, least, inDoubt = entry.provider, distance, roads.Point{}.DistanceSquared(roads.Point{X: distance + drift + 1})
			}
		}
	}
	column, row := g.cellOf(to)
	for ring := 0; ring < max(g.columns, g.rows) && units.Length(ring-1)*g.cell <= least+drift; ring++ {
		for r := max(row-ring, 0); r <= min(row+ring, g.rows-1); r++ {
			step := 2 * ring // Between its top and bottom rows, a ring has only its two ends.
			if r == row-ring || r == row+ring {
				step = 1
			}
			for c := column - ring; c <= column+ring; c += step {
				if c >= 0 && c < g.columns {
					search(c, r)
				}
			}
		}
	}
	return best, best != fleet.None
}
