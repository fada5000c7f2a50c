package roadfile

import (
	"bytes"
	"encoding/xml"
	"math/rand/v2"
	"runtime"
	"testing"

	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/roads"
)

func BenchmarkXML(b *testing.B) {
	data := gunzipped(b, inputtest.File(b, "osm/nanjing.osm.xml.gz"))
	b.Run("scanner", func(b *testing.B) {
		for b.Loop() {
			for x := (xmlScanner{data: data}); x.next(); {
			}
		}
	})
	b.Run("standard library", func(b *testing.B) {
		for b.Loop() {
			var err error
			for decoder := xml.NewDecoder(bytes.NewReader(data)); err == nil; {
				_, err = decoder.RawToken()
			}
		}
	})
}

func BenchmarkNanjing(b *testing.B)  { benchmarkMap(b, inputtest.File(b, "osm/nanjing.osm.xml.gz")) }
func BenchmarkDelaware(b *testing.B) { benchmarkMap(b, moduleFile(b, "delaware-latest.osm.pbf")) }

func benchmarkMap(b *testing.B, data []byte) {
	var g *roads.Graph
	if !b.Run("read", func(b *testing.B) {
		for b.Loop() {
			g, _ = mustRead(b, data, Options{})
		}
		b.ReportMetric(float64(len(g.Points)), "nodes")
		b.ReportMetric(float64(len(g.Encode()))/1e6, "stored-MB")
	}) || g == nil {
		return
	}
	b.Run("labels", func(b *testing.B) {
		benchmarkRouter(b, g, func() roads.Router { return roads.NewRouter(g, roads.Fastest, nil) })
	})
	b.Run("compact", func(b *testing.B) {
		benchmarkRouter(b, g, func() roads.Router { return roads.NewCompactRouter(g, roads.Fastest, nil) })
	})
}

func liveMegabytes() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc) / 1e6
}

// benchmarkRouter asks about nodes drawn from the whole map, which is the worst case for the caches.
func benchmarkRouter(b *testing.B, g *roads.Graph, prepare func() roads.Router) {
	var router roads.Router
	if !b.Run("prepare", func(b *testing.B) {
		before := liveMegabytes()
		for b.Loop() {
			router = prepare()
		}
		b.ReportMetric(liveMegabytes()-before, "live-MB")
	}) || router == nil {
		return
	}
	b.Run("decode", func(b *testing.B) {
		stored := roads.EncodeRouter(router)
		for b.Loop() {
			if _, err := roads.DecodeRouter(stored, g, roads.Fastest, nil); err != nil {
				b.Fatal(err)
			}
		}
		b.ReportMetric(float64(len(stored))/1e6, "stored-MB")
	})
	random, search := rand.New(rand.NewPCG(1, 1)), router.NewSearch()
	node := func() roads.Node { return roads.Node(random.IntN(len(g.Points))) }
	b.Run("cost", func(b *testing.B) {
		for b.Loop() {
			search.Cost(node(), node())
		}
	})
	b.Run("costs to 32 of 2000", func(b *testing.B) {
		stations, costs := roads.Spread(g, 2000), make([]roads.Cost, 32)
		for b.Loop() {
			search.Costs(node(), stations[random.IntN(2000-32):][:32], costs)
		}
	})
	b.Run("path", func(b *testing.B) {
		var path []roads.EdgeID
		for b.Loop() {
			path = search.Path(node(), node(), path)
		}
	})
}
