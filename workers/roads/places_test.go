package roads_test

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/roads"
)

// clustered returns points in a few towns. With a small spread, many coincide.
func clustered(random *rand.Rand, count, spread int) []roads.Point {
	points := make([]roads.Point, count)
	for i := range points {
		town := units.Length(random.IntN(4)) * 10 * units.Kilometre
		points[i] = roads.Point{X: town + units.Length(random.IntN(spread)), Y: units.Length(random.IntN(spread)) - town}
	}
	return points
}

func TestPointIndexMatchesSorting(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 3))
		spread := 1 << random.IntN(20)
		points := clustered(random, int(seed), spread)
		index := roads.NewPointIndex(points)
		for _, p := range clustered(random, 10, 2*spread) {
			want := make([]int32, len(points))
			for i := range want {
				want[i] = int32(i)
			}
			slices.SortStableFunc(want, func(a, b int32) int { return cmp.Compare(p.DistanceSquared(points[a]), p.DistanceSquared(points[b])) })
			k := random.IntN(40)
			if got := index.Nearest(p, k, []int32{9}); !slices.Equal(got, want[:min(k, len(want))]) {
				t.Fatalf("seed %d: the %d nearest are %v, want the start of %v", seed, k, got, want)
			}
			if got := index.Within(p, 1<<62, nil); !slices.Equal(got, want) {
				t.Fatalf("seed %d: an endless radius holds %v, want %v", seed, got, want)
			}
			radius := units.Length(random.IntN(2 * spread))
			want = slices.DeleteFunc(want, func(i int32) bool { return p.DistanceSquared(points[i]) > int64(radius*radius) })
			if got := index.Within(p, radius, []int32{9}); !slices.Equal(got, want) {
				t.Fatalf("seed %d: within %d are %v, want %v", seed, radius, got, want)
			}
		}
	}
}

func TestPointIndexDoesNotAllocate(t *testing.T) {
	index, buffer := roads.NewPointIndex(clustered(rand.New(rand.NewPCG(1, 1)), 500, 1000)), make([]int32, 500)
	if n := testing.AllocsPerRun(5, func() { index.Within(at(0, 0), 9*metre, index.Nearest(at(0, 0), 32, buffer)) }); n > 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestNinePlacesFormALattice(t *testing.T) {
	g := must(roads.Grid(8200*metre, 7400*metre, 200*metre, kph))
	places := roads.Spread(g, 9)
	for cell := range units.Length(9) {
		centre := at(8200*(2*(cell%3)+1)/6, 7400*(2*(cell/3)+1)/6)
		if !slices.ContainsFunc(places, func(n roads.Node) bool { return g.Points[n].Distance(centre) <= 250*metre }) {
			t.Errorf("no place is near %v", centre)
		}
	}
}

func TestSpreadRepeatsNodesOnlyWhenItMust(t *testing.T) {
	g := must(roads.Grid(600*metre, 400*metre, 100*metre, kph))
	for count := range 3 * len(g.Points) {
		places := roads.Spread(g, count)
		if distinct := len(slices.Compact(slices.Sorted(slices.Values(places)))); len(places) != count || distinct != min(count, len(g.Points)) {
			t.Errorf("asked for %d places, got %d with %d distinct", count, len(places), distinct)
		}
	}
}

func TestBalancedDistrictsAreEqualAndWithinTheirOutlines(t *testing.T) {
	g := randomNetwork(rand.New(rand.NewPCG(1, 1)), 101, 0, metre)
	for count := 1; count <= len(g.Points); count++ {
		d := must(roads.BalancedDistricts(g, count))
		sizes := make([]int, len(d.Names))
		for n, district := range d.OfNode {
			sizes[district]++
			ring, p := d.Outlines[district][0], g.Points[n]
			if p.X < ring[0].X || p.X > ring[2].X || p.Y < ring[0].Y || p.Y > ring[2].Y {
				t.Fatalf("%v is outside %v", p, ring)
			}
		}
		if len(sizes) != count || slices.Max(sizes)-slices.Min(sizes) > 1 {
			t.Fatalf("%d districts have the sizes %v", count, sizes)
		}
	}
	if _, err := roads.BalancedDistricts(g, 102); err == nil {
		t.Error("more districts than nodes pass")
	}
}

func TestPolygonDistrictsMatchOrb(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	g := randomNetwork(random, 2000, 0, metre)
	var areas []roads.Area
	var rings []orb.Ring
	for i := range 4 {
		var corners []roads.Point
		var ring orb.Ring
		for range 30 {
			x, y := i*22_000+random.IntN(30_000), 20_000+random.IntN(60_000)
			corners, ring = append(corners, roads.Point{X: units.Length(x), Y: units.Length(y)}), append(ring, orb.Point{float64(x), float64(y)})
		}
		areas, rings = append(areas, roads.Area{Name: string(rune('a' + i)), Rings: [][]roads.Point{corners}}), append(rings, append(ring, ring[0]))
	}
	d := must(roads.PolygonDistricts(g, areas))
	for n, point := range g.Points {
		p := orb.Point{float64(point.X), float64(point.Y)}
		want := slices.IndexFunc(rings, func(r orb.Ring) bool { return planar.RingContains(r, p) })
		if want < 0 {
			var distances []float64
			for _, r := range rings {
				distances = append(distances, planar.DistanceFrom(r, p))
			}
			want = slices.Index(distances, slices.Min(distances))
		}
		if int(d.OfNode[n]) != want {
			t.Fatalf("%v is in district %d, want %d", point, d.OfNode[n], want)
		}
	}
}

func TestPolygonHolesAndEmptyAreas(t *testing.T) {
	g := must(roads.Grid(200*metre, 200*metre, 100*metre, kph))
	square := func(low, high units.Length) []roads.Point {
		return []roads.Point{at(low, low), at(high, low), at(high, high), at(low, high)}
	}
	ring := roads.Area{Name: "ring", Rings: [][]roads.Point{square(0, 200), square(50, 150)}}
	core := roads.Area{Name: "core", Rings: [][]roads.Point{square(50, 150)}}
	if d := must(roads.PolygonDistricts(g, []roads.Area{ring, core})); !slices.Equal(d.OfNode, []uint16{0, 0, 0, 0, 1, 0, 0, 0, 0}) {
		t.Errorf("got %v", d.OfNode)
	}
	for want, area := range map[string]roads.Area{
		`"sea" has no road`: {Name: "sea", Rings: [][]roads.Point{square(300, 400)}},
		"two areas":         core,
		"three corners":     {Rings: [][]roads.Point{square(0, 1)[:2]}},
	} {
		if _, err := roads.PolygonDistricts(g, []roads.Area{core, area}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func BenchmarkSpread(b *testing.B) {
	g := must(roads.Grid(38_700*metre, 38_700*metre, 100*metre, kph))
	for b.Loop() {
		roads.Spread(g, 2000)
	}
}

func BenchmarkNearest(b *testing.B) {
	for name, c := range map[string]struct{ points, spread, k int }{
		"32 of 2000": {2000, 500_000, 32}, "32 of 100000": {100_000, 500_000, 32}, "1 of 100000": {100_000, 500_000, 1}, "32 of 100000 in four piles": {100_000, 1, 32},
	} {
		b.Run(name, func(b *testing.B) {
			random := rand.New(rand.NewPCG(1, 1))
			index, places := roads.NewPointIndex(clustered(random, c.points, c.spread)), clustered(random, 1024, 500_000)
			var buffer []int32
			for i := 0; b.Loop(); i++ {
				buffer = index.Nearest(places[i%len(places)], c.k, buffer)
			}
		})
	}
}
