package prepare

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"sigs.k8s.io/yaml"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/roads"
)

// files are inputs by name.
type files map[string]string

func (f files) open(_ context.Context, source v1alpha1.Source) ([]byte, error) {
	text, found := f[source.File]
	if !found {
		return nil, invalid.Errorf("cannot open %s", source)
	}
	return []byte(text), nil
}

// specOf completes some YAML to a model on a grid of 2 km with one station and no vehicles.
func specOf(tb testing.TB, text string) *v1alpha1.Model {
	tb.Helper()
	spec := &v1alpha1.Model{}
	inputtest.Must(tb, yaml.UnmarshalStrict([]byte(text), spec))
	if spec.Duration == "" {
		spec.Duration = "24h"
	}
	if spec.Map.From == nil {
		spec.Map.Grid = &v1alpha1.Grid{Width: "2km", Height: "2km", Block: "500m"}
	}
	if spec.Stations == nil {
		spec.Stations = []v1alpha1.StationGroup{{Name: "s", Count: new(int32(1)), Chargers: []v1alpha1.Chargers{{Count: 1, Power: "50kW"}}}}
	}
	return spec
}

func cityOf(tb testing.TB, p *Preparer, text string) *city.City {
	tb.Helper()
	c, err := p.City(tb.Context(), specOf(tb, text))
	inputtest.Must(tb, err)
	return c
}

// refused requires an error that is the user's to fix.
func (f files) refused(t *testing.T, text, words string) {
	t.Helper()
	_, err := New(f.open, nil).City(t.Context(), specOf(t, text))
	if inputtest.Refused(t, err, words); !invalid.Is(err) {
		t.Errorf("%v is not marked as bad input", err)
	}
}

func warned(t *testing.T, c *city.City, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !slices.ContainsFunc(c.Warnings, func(warning string) bool { return strings.Contains(warning, part) }) {
			t.Errorf("no warning has %q among %q", part, c.Warnings)
		}
	}
}

// comb is a map large enough for its router to be stored.
func comb(teeth int) string {
	var text strings.Builder
	for i := range teeth {
		fmt.Fprintf(&text, "LINESTRING (%d 0, %d 0, %[2]d 20000)\n", 100*i, 100*i+100)
	}
	return text.String()
}

func onMap(file string) string {
	return "{map: {from: {file: " + file + "}}, fleets: [{name: f, count: 1, battery: 30kWh, range: 100km}]}"
}

type memoryStore struct {
	mutex   sync.Mutex
	entries map[string][]byte
	puts    int
	broken  bool
}

var errStore = errors.New("the store is down")

func (s *memoryStore) Get(_ context.Context, key string) ([]byte, bool, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.broken {
		return nil, false, errStore
	}
	data, found := s.entries[key]
	return data, found, nil
}

func (s *memoryStore) Put(_ context.Context, key string, data []byte) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.broken {
		return errStore
	}
	s.entries[key] = data
	s.puts++
	return nil
}

func sameRoads(a, b *city.City) bool {
	return reflect.DeepEqual(a.Graph.Encode(), b.Graph.Encode()) && reflect.DeepEqual(a.Warnings, b.Warnings) &&
		reflect.DeepEqual(roads.EncodeRouter(a.Fastest[0]), roads.EncodeRouter(b.Fastest[0]))
}

// Whatever is built is put in the store, so the puts count the builds.
func TestAMapIsPreparedOncePerContent(t *testing.T) {
	inputs := files{"a": comb(45), "copy": comb(45), "other": comb(46)}
	store := &memoryStore{entries: map[string][]byte{}}
	p := New(inputs.open, store)
	cities := make([]*city.City, 8)
	var group sync.WaitGroup
	for i := range cities {
		spec := specOf(t, onMap([]string{"a", "copy"}[i%2]))
		spec.Seed = int64(i)
		group.Go(func() { cities[i], _ = p.City(t.Context(), spec) })
	}
	group.Wait()
	for _, c := range cities {
		if c == nil || c.Graph != cities[0].Graph || c.Fastest[0] != cities[0].Fastest[0] || store.puts != 2 {
			t.Fatalf("trials do not share one graph and one router: %d were built", store.puts)
		}
	}
	if c := cityOf(t, New(inputs.open, store), onMap("copy")); store.puts != 2 || !sameRoads(c, cities[0]) {
		t.Errorf("another process does not get the same from the store: %d were built", store.puts)
	}
	if c := cityOf(t, p, onMap("other")); store.puts != 4 || sameRoads(c, cities[0]) {
		t.Errorf("another map is not prepared anew: %d were built", store.puts)
	}
}

func TestDamagedStoreEntriesAreReplaced(t *testing.T) {
	inputs, sound := files{"a": comb(45), "other": comb(46)}, &memoryStore{entries: map[string][]byte{}}
	want := cityOf(t, New(inputs.open, sound), onMap("a"))
	foreign := &memoryStore{entries: map[string][]byte{}}
	cityOf(t, New(inputs.open, foreign), onMap("other"))
	for name, damage := range map[string]func(key string, data []byte) []byte{
		"empty":       func(string, []byte) []byte { return nil },
		"truncated":   func(_ string, data []byte) []byte { return data[:len(data)/2] },
		"one bit off": func(_ string, data []byte) []byte { data[len(data)/2] ^= 1; return data },
		"another map": func(key string, _ []byte) []byte {
			keys := slices.Sorted(maps.Keys(foreign.entries))
			return foreign.entries[keys[slices.Index(slices.Sorted(maps.Keys(sound.entries)), key)]]
		},
		"nonsense with a true checksum": func(key string, data []byte) []byte { return append(data[:40:40], checksum(key, data[:40])...) },
	} {
		store := &memoryStore{entries: map[string][]byte{}}
		for key, data := range sound.entries {
			store.entries[key] = damage(key, slices.Clone(data))
		}
		if c := cityOf(t, New(inputs.open, store), onMap("a")); !sameRoads(c, want) || !reflect.DeepEqual(store.entries, sound.entries) {
			t.Errorf("%s: the city differs, or the store is not repaired", name)
		}
	}
	if c := cityOf(t, New(inputs.open, &memoryStore{broken: true}), onMap("a")); !sameRoads(c, want) {
		t.Error("the city differs when the store is down")
	}
}

func TestTheCacheIsBoundedAndKeepsTheLatestCity(t *testing.T) {
	p := New(files{"a": comb(2), "b": comb(3)}.open, nil)
	p.cache.mostBytes = 1
	first := cityOf(t, p, onMap("a"))
	entries := len(p.cache.entries)
	if cityOf(t, p, onMap("a")).Graph != first.Graph {
		t.Error("the latest city is built again")
	}
	cityOf(t, p, onMap("b"))
	if len(p.cache.entries) > entries || cityOf(t, p, onMap("a")).Graph == first.Graph {
		t.Errorf("an older city is kept: %d pieces, where one city has %d", len(p.cache.entries), entries)
	}
}

func TestOnlyTheUsersFaultsAreBadInput(t *testing.T) {
	inputs := files{"a": comb(2), "cut": comb(2)[:30]}
	inputs.refused(t, onMap("absent"), "spec.map.from: cannot open absent")
	inputs.refused(t, onMap("cut"), "spec.map.from: cut: WKT lines: line 1: the file is truncated")
	inputs.refused(t, onMap("a, sha256: "+strings.Repeat("f", 64)), "spec.map.from.sha256: a has sha256")

	down := true
	p := New(func(ctx context.Context, source v1alpha1.Source) ([]byte, error) {
		if down {
			return nil, errStore
		}
		return inputs.open(ctx, source)
	}, nil)
	if _, err := p.City(t.Context(), specOf(t, onMap("a"))); !errors.Is(err, errStore) || invalid.Is(err) {
		t.Errorf("a passing failure gives %v", err)
	}
	down = false
	cityOf(t, p, onMap("a"))
}

func FuzzDecodeMapFile(f *testing.F) {
	f.Add(mapFile{graph: cityOf(f, New(files{"a": comb(1)}.open, nil), onMap("a")).Graph}.encode())
	f.Fuzz(func(t *testing.T, data []byte) {
		if file, err := decodeMapFile(data); err == nil && len(file.graph.Points) < 2 {
			t.Error("the graph has no road")
		}
	})
}
