package release_test

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"chargesim.dev/chargesim/workers/local"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/roads"
	"chargesim.dev/chargesim/workers/roads/roadstest"
	"chargesim.dev/chargesim/workers/source"
)

// fullStore fails the test if a map is prepared again.
type fullStore struct {
	prepare.Store
	t *testing.T
}

func (s fullStore) Put(ctx context.Context, key string, data []byte) error {
	s.t.Errorf("%s was prepared again", key)
	return s.Store.Put(ctx, key, data)
}

func TestAMapInNATSIsUsed(t *testing.T) {
	forEach(t, releases(t), func(t *testing.T, r release) {
		_, store := r.restoredNATS(t)
		inputs := r.unpacked(t, "inputs")
		parsed, err := local.ReadManifest(filepath.Join(inputs, "town.yaml"))
		check(t, err)
		spec, open := &parsed.Documents[0].Scenario.Spec.Model, source.Local{Dir: inputs}.Open
		kept, err := prepare.New(open, fullStore{store.Maps(), t}).City(t.Context(), spec)
		check(t, err)
		fresh, err := prepare.New(open, nil).City(t.Context(), spec)
		check(t, err)
		if !reflect.DeepEqual(kept.Graph, fresh.Graph) || !reflect.DeepEqual(kept.Warnings, fresh.Warnings) {
			t.Errorf("the stored map gives %+v and %q\nand its file %+v and %q", kept.Graph, kept.Warnings, fresh.Graph, fresh.Warnings)
		}
	})
}

func TestAMapInTheLocalCacheIsUsed(t *testing.T) {
	forEach(t, releases(t), func(t *testing.T, r release) {
		cache := r.unpacked(t, "maps")
		entry := func() fs.FileInfo {
			names, err := filepath.Glob(filepath.Join(cache, "*"))
			if err != nil || len(names) != 1 {
				t.Fatalf("the cache has %v, want only the released map: %v", names, err)
			}
			info, err := os.Stat(names[0])
			check(t, err)
			return info
		}
		before := entry()
		_, err := local.RunFile(t.Context(), filepath.Join(r.unpacked(t, "inputs"), "town.yaml"), local.Options{MapCache: cache})
		check(t, err)
		if !os.SameFile(before, entry()) {
			t.Error("the map was prepared again")
		}
	})
}

func TestReleasedRoutersRouteLikeDijkstra(t *testing.T) {
	forEach(t, releases(t), func(t *testing.T, r release) {
		files := r.folder(t, "routers")
		graph, err := roads.DecodeGraph(read(t, files, "graph"))
		check(t, err)
		for _, name := range []string{"labels", "compact"} {
			router, err := roads.DecodeRouter(read(t, files, name), graph, roads.Fastest, nil)
			check(t, err)
			roadstest.Routing{Graph: graph, Objective: roads.Fastest}.Check(t, router, 10)
		}
	})
}
