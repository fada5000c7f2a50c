package roads_test

import (
	"bytes"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/roads"
	"chargesim.dev/chargesim/workers/roads/roadstest"
)

func sampleGraphs() []*roads.Graph {
	resampled, _ := village(roads.Resampled)
	return []*roads.Graph{resampled, randomNetwork(rand.New(rand.NewPCG(1, 1)), 12, 8, metre)}
}

func TestGraphsSurviveEncoding(t *testing.T) {
	for _, g := range sampleGraphs() {
		if decoded, err := roads.DecodeGraph(g.Encode()); err != nil || !reflect.DeepEqual(g, decoded) {
			t.Errorf("got %+v, %v, want %+v", decoded, err, g)
		}
	}
}

func TestEveryFlippedOrMissingByteIsRefused(t *testing.T) {
	g := sampleGraphs()[1]
	for data, decode := range map[string]func([]byte) error{
		string(g.Encode()): func(data []byte) error {
			_, err := roads.DecodeGraph(data)
			return err
		},
		string(roads.EncodeRouter(roads.NewRouter(g, roads.Fastest, nil))): func(data []byte) error {
			_, err := roads.DecodeRouter(data, g, roads.Fastest, nil)
			return err
		},
	} {
		for i := range len(data) {
			flipped := []byte(data)
			flipped[i] ^= 4
			if decode(flipped) == nil || decode([]byte(data[:i])) == nil {
				t.Fatalf("damage at byte %d passes", i)
			}
		}
		newer := []byte(data)
		newer[bytes.IndexByte(newer, '\n')+1]++
		if err := decode(roads.Reseal(newer)); err == nil || !strings.Contains(err.Error(), "format version") {
			t.Errorf("a newer version gives %v", err)
		}
	}
}

func TestARouterIsRefusedForOtherArguments(t *testing.T) {
	graphs := sampleGraphs()
	g := graphs[1]
	data := roads.EncodeRouter(roads.NewRouter(g, roads.Fastest, nil))
	for _, other := range []roadstest.Routing{
		{Graph: graphs[0]}, {Graph: g, Objective: roads.Shortest}, {Graph: g, Speeds: randomSpeeds(rand.New(rand.NewPCG(1, 1)), g)},
	} {
		if _, err := roads.DecodeRouter(data, other.Graph, other.Objective, other.Speeds); err == nil || !strings.Contains(err.Error(), "another map") {
			t.Errorf("got %v", err)
		}
	}
}

func FuzzDecodeGraph(f *testing.F) {
	for _, g := range sampleGraphs() {
		f.Add(g.Encode())
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		g, err := roads.DecodeGraph(roads.Reseal(data))
		if err != nil || len(g.Points) > 1000 {
			return
		}
		roadstest.Routing{Graph: g}.Check(t, roads.NewRouter(g, roads.Fastest, nil), 2)
		g.PointAlong("-7#0", metre)
		if again, err := roads.DecodeGraph(g.Encode()); err != nil || !slices.Equal(again.Edges, g.Edges) {
			t.Fatalf("the graph does not survive a second encoding: %v", err)
		}
	})
}

// FuzzDecodeRouter requires whatever decodes to give real routes, although they may not be the best.
func FuzzDecodeRouter(f *testing.F) {
	g := sampleGraphs()[1]
	f.Add(roads.EncodeRouter(roads.NewRouter(g, roads.Fastest, nil)))
	f.Add(roads.EncodeRouter(roads.NewCompactRouter(g, roads.Fastest, nil)))
	f.Fuzz(func(t *testing.T, data []byte) {
		router, err := roads.DecodeRouter(roads.Reseal(data), g, roads.Fastest, nil)
		if err != nil {
			return
		}
		search := router.NewSearch()
		for pair := range len(g.Points) * len(g.Points) {
			from, to := roads.Node(pair/len(g.Points)), roads.Node(pair%len(g.Points))
			here, sum := from, roads.Cost{}
			for _, e := range search.Path(from, to, nil) {
				if g.Edges[e].From != here {
					t.Fatalf("the path from %d to %d breaks", from, to)
				}
				here, sum = g.Edges[e].To, sum.Plus(router.EdgeCost(e))
			}
			if here != to || sum != search.Cost(from, to) {
				t.Fatalf("the path from %d to %d does not match its cost", from, to)
			}
		}
	})
}
