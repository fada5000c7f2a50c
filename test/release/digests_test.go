package release_test

import (
	"errors"
	"flag"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/test/internal/corpus"
)

var update = flag.Bool("update", false, "rewrite testdata/digests.txt, but change no digest of a released engine")

const digestFile = "testdata/digests.txt"

// The released samples and random scenarios run beside today's, so that editing either lets no digest go.
func TestDigests(t *testing.T) {
	var frozen []corpus.Manifest
	var released []corpus.Table
	for _, r := range releases(t) {
		for _, folder := range []string{"samples", "random"} {
			manifests, err := corpus.Folder(r, folder)
			check(t, err)
			frozen = append(frozen, manifests...)
		}
		if r.sameEngine(t) {
			table, err := corpus.DecodeTable(read(t, r, "digests.txt"))
			check(t, err)
			released = append(released, table)
		}
	}
	samples, err := corpus.Folder(os.DirFS("../../config"), "samples")
	check(t, err)
	manifests := slices.Concat(frozen, samples, corpus.Random(corpus.RandomScenarios))
	data := os.Getenv("CHARGESIM_TEST_DATA")
	examples, err := corpus.Examples(os.DirFS("../../config"), data)
	check(t, err)
	manifests = append(manifests, examples...)
	if data == "" {
		t.Run("examples", func(t *testing.T) { t.Skip("set CHARGESIM_TEST_DATA to check the examples on real files") })
	}

	recorded, err := corpus.DecodeTable(read(t, os.DirFS("."), digestFile))
	check(t, err)
	now, err := corpus.Tabulate(t.Context(), manifests)
	check(t, err)
	if data == "" {
		if *update && now.Engine != recorded.Engine {
			t.Fatal("a new engine changes the digests of the examples too: set CHARGESIM_TEST_DATA")
		}
		for key, digest := range recorded.Digests {
			if corpus.IsExample(key) && now.Digests[key] == "" {
				now.Digests[key] = digest
			}
		}
	}

	for _, table := range released {
		check(t, holdToRelease(table, recorded, now))
	}
	if *update {
		check(t, os.WriteFile(digestFile, now.Encode(), 0o666))
	} else if changes := differences(recorded, now); len(changes) > 0 {
		t.Errorf("%s\nIf that is meant, run: go test ./test/release -run 'TestDigests$' -update", strings.Join(changes, "\n"))
	}
}

// holdToRelease refuses what not even -update may write while the engine is a release's: the loss of a digest that
// the release gave, or another digest for any manifest that has one.
func holdToRelease(released, recorded, now corpus.Table) error {
	if now.Engine != released.Engine {
		return nil
	}
	if recorded.Engine != released.Engine {
		return fmt.Errorf("the file is of engine %s: restore that of engine %s with git", recorded.Engine, released.Engine)
	}
	changed := map[string]bool{}
	for key, digest := range released.Digests {
		if now.Digests[key] != digest {
			changed[key] = true
		}
	}
	for key, digest := range now.Digests {
		if old, known := recorded.Digests[key]; known && old != digest {
			changed[key] = true
		}
	}
	if len(changed) == 0 {
		return nil
	}
	return errors.New("the released engine gave digests for these that are changed or gone, so undo the change or raise metrics.EngineVersion:\n" +
		strings.Join(slices.Sorted(maps.Keys(changed)), "\n"))
}

func differences(recorded, now corpus.Table) (changes []string) {
	if recorded.Engine != now.Engine {
		return []string{fmt.Sprintf("the digests are of engine %s, and this is engine %s", recorded.Engine, now.Engine)}
	}
	for key, digest := range now.Digests {
		if old, known := recorded.Digests[key]; !known {
			changes = append(changes, key+" is new")
		} else if old != digest {
			changes = append(changes, key+" gives another digest")
		}
	}
	for key := range recorded.Digests {
		if now.Digests[key] == "" {
			changes = append(changes, key+" is gone")
		}
	}
	return slices.Sorted(slices.Values(changes))
}

func TestOnlyANewEngineMayChangeADigest(t *testing.T) {
	table := func(words string) corpus.Table {
		table, err := corpus.DecodeTable([]byte("engine " + strings.ReplaceAll(words, ", ", "\n")))
		check(t, err)
		return table
	}
	for _, c := range []struct {
		recorded, now    string
		differs, refused bool
	}{
		{"1, frozen a, other b", "1, frozen a, other b", false, false},
		{"1, frozen a", "1, frozen a, other b", true, false},
		{"1, frozen a, other b", "1, frozen a", true, false},
		{"1, frozen a, other b", "1, frozen a, other x", true, true},
		{"1, frozen a", "1, frozen x", true, true},
		{"1, other b", "1, frozen x, other b", true, true},
		{"1, frozen x", "1, frozen x", false, true},
		{"1, other b", "1, other b", false, true},
		{"1, frozen a", "2, frozen x", true, false},
		{"2, frozen a", "2, frozen x", true, false},
		{"2, frozen a", "1, frozen a", true, true},
	} {
		recorded, now := table(c.recorded), table(c.now)
		changes, err := differences(recorded, now), holdToRelease(table("1, frozen a"), recorded, now)
		if len(changes) > 0 != c.differs || (err != nil) != c.refused {
			t.Errorf("%+v gives %q and %v", c, changes, err)
		}
	}
}
