package corpus

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inputtest"
)

func TestAKeyFollowsContentButNotLayout(t *testing.T) {
	key := func(text string) string { return Manifest{Name: "a.yaml", Text: []byte(text)}.Key() }
	// sha256sum gives 43258cff... for {"a":1,"b":2}.
	const want = "a.yaml@43258cff"
	if plain, turned, other := key("a: 1\nb: 2"), key("# Turned.\n{b: 2, a: 1}"), key("a: 1\nb: 3"); plain != want || turned != want || other == want {
		t.Errorf("the keys are %s, %s and %s; want only the first two to be %s", plain, turned, other, want)
	}
}

func TestATableIsWrittenInOrderAndReadStrictly(t *testing.T) {
	const text = "engine 2\na x\nb y\n"
	table := Table{Engine: "2", Digests: map[string]string{"b": "y", "a": "x"}}
	read, err := DecodeTable([]byte(text))
	if err != nil || !cmp.Equal(read, table) || string(table.Encode()) != text {
		t.Errorf("it reads %+v (%v), and writes %q", read, err, table.Encode())
	}
	for _, bad := range []string{"a x\n", text + "a z\n", text + "c\n", text + "engine 3\n"} {
		_, err := DecodeTable([]byte(bad))
		inputtest.Refused(t, err, "stray line")
	}
}

func TestAnExampleOnRealFilesNeedsTheirFolder(t *testing.T) {
	config, data := os.DirFS("../../../config"), t.TempDir()
	isNanjing := func(m Manifest) bool { return m.Name == "examples/nanjing.yaml" }
	without, err := Examples(config, "")
	if err != nil || len(without) == 0 || slices.ContainsFunc(without, isNanjing) {
		t.Errorf("without data there are %d examples (%v); want some, and not Nanjing", len(without), err)
	}
	with, err := Examples(config, data)
	inputtest.Must(t, err)
	inputtest.Must(t, os.WriteFile(filepath.Join(data, "map.osm"), []byte("roads"), 0o600))
	got, err := with[slices.IndexFunc(with, isNanjing)].open(t.Context(), v1alpha1.Source{File: "../data/map.osm"})
	if err != nil || string(got) != "roads" {
		t.Errorf("got %q, %v", got, err)
	}
}
