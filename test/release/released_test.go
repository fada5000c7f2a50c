// Package release_test holds this checkout to what each release accepted, wrote and computed.
// `hack/release record` makes its test data.
package release_test

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
)

// release has the files that one release wrote.
type release struct {
	fs.FS
	version string
}

// releases returns those of testdata/releases.txt, oldest first.
func releases(t *testing.T) (all []release) {
	t.Helper()
	testdata := os.DirFS("testdata")
	for line := range strings.Lines(string(read(t, testdata, "releases.txt"))) {
		if words := strings.Fields(line); len(words) > 0 && !strings.HasPrefix(line, "#") {
			data := read(t, testdata, words[0]+".zip")
			files, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
			check(t, err)
			all = append(all, release{files, words[0]})
		}
	}
	return all
}

// releasesSince returns a release and those after it.
func releasesSince(t *testing.T, version string) []release {
	t.Helper()
	all := releases(t)
	first := slices.IndexFunc(all, func(r release) bool { return r.version == version })
	if first < 0 {
		t.Fatalf("testdata/releases.txt lacks %s", version)
	}
	return all[first:]
}

// forEach runs a subtest for each of some releases.
func forEach(t *testing.T, some []release, test func(*testing.T, release)) {
	for _, r := range some {
		t.Run(r.version, func(t *testing.T) { test(t, r) })
	}
}

// names returns the paths that match a pattern. There must be some.
func (r release) names(t *testing.T, pattern string) []string {
	t.Helper()
	names, err := fs.Glob(r, pattern)
	if err != nil || len(names) == 0 {
		t.Fatalf("release %s has no %s: %v", r.version, pattern, err)
	}
	return names
}

// runs names the recorded runs. Each has a manifest, a folder, a finished object and results in NATS.
func (r release) runs(t *testing.T) (runs []string) {
	for _, name := range r.names(t, "folders/*") {
		runs = append(runs, path.Base(name))
	}
	return runs
}

func (r release) folder(t *testing.T, name string) fs.FS {
	t.Helper()
	folder, err := fs.Sub(r, name)
	check(t, err)
	return folder
}

// unpacked returns a copy of one of the release's folders.
func (r release) unpacked(t *testing.T, name string) string {
	t.Helper()
	dir := t.TempDir()
	check(t, os.CopyFS(dir, r.folder(t, name)))
	return dir
}

func (r release) provenance(t *testing.T, run string) results.Provenance {
	t.Helper()
	return decoded[results.Provenance](t, read(t, r, "folders/"+run+"/run.json"))
}

// sameEngine says whether this checkout must give the release's results to the byte.
func (r release) sameEngine(t *testing.T) bool {
	return r.provenance(t, "town").EngineVersion == metrics.EngineVersion
}

func read(t *testing.T, files fs.FS, name string) []byte {
	t.Helper()
	data, err := fs.ReadFile(files, name)
	check(t, err)
	return data
}

func decoded[T any](t *testing.T, data []byte) (value T) {
	t.Helper()
	check(t, json.Unmarshal(data, &value))
	return value
}

func encoded[T any](t *testing.T, value T) []byte {
	t.Helper()
	data, err := json.Marshal(value)
	check(t, err)
	return data
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
