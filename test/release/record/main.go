// Command record writes the test data of the release gate into a folder. `hack/release record` runs it at the root
// of the released commit, so it uses only what that exports.
package main

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/json"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"slices"

	"chargesim.dev/chargesim/test/internal/corpus"
)

const inputs = "test/release/record/inputs"

// runs names the manifests among the inputs.
var runs = []string{"town", "storage", "slots", "chargers"}

// recording is a folder that becomes released.zip.
type recording struct {
	ctx context.Context
	dir string
}

func main() {
	if len(os.Args) != 2 {
		log.Fatal("run this with hack/release record")
	}
	r := recording{context.Background(), must(os.MkdirTemp("", "chargesim-record"))}
	defer os.RemoveAll(r.dir)

	check(os.CopyFS(r.path("inputs"), os.DirFS(inputs)))
	for _, name := range must(fs.Glob(os.DirFS("config"), "crd/chargesim.dev_*.yaml")) {
		r.write(name, must(os.ReadFile(filepath.Join("config", name))))
	}
	manifests := slices.Concat(must(corpus.Folder(os.DirFS("config"), "samples")), corpus.Random(corpus.RandomScenarios))
	for _, m := range manifests {
		r.write(m.Name, m.Text)
	}
	r.localRuns()
	r.routers()
	r.cluster()

	table := must(corpus.Tabulate(r.ctx, append(manifests, must(corpus.Examples(os.DirFS("config"), os.Getenv("CHARGESIM_TEST_DATA")))...)))
	check(os.WriteFile(filepath.Join(os.Args[1], "digests.txt"), table.Encode(), 0o666))
	check(os.WriteFile(filepath.Join(os.Args[1], "released.zip"), r.archive(), 0o666))
}

func (r recording) path(name string) string { return filepath.Join(r.dir, filepath.FromSlash(name)) }

func (r recording) write(name string, data []byte) {
	check(os.MkdirAll(filepath.Dir(r.path(name)), 0o777))
	check(os.WriteFile(r.path(name), data, 0o666))
}

func (r recording) archive() []byte {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	check(archive.AddFS(os.DirFS(r.dir)))
	check(archive.Close())
	return data.Bytes()
}

func jsonOf[T any](value T) []byte { return must(json.Marshal(value)) }

// check panics, so that deferred calls still stop the servers.
func check(err error) {
	if err != nil {
		panic(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}
