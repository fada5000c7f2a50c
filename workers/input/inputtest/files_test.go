package inputtest

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
)

// recorder notes how a helper ends a test, in place of ending it.
type recorder struct {
	testing.TB
	outcome string
}

func (r *recorder) Skipf(format string, args ...any)  { r.end("skip: " + fmt.Sprintf(format, args...)) }
func (r *recorder) Fatalf(format string, args ...any) { r.end("fail: " + fmt.Sprintf(format, args...)) }

func (r *recorder) end(outcome string) {
	r.outcome = outcome
	runtime.Goexit()
}

// outcome returns what a function returns, or else the message with which it ends the test.
func outcome(t *testing.T, function func(testing.TB) string) string {
	r := &recorder{TB: t}
	var running sync.WaitGroup
	running.Go(func() { r.outcome = function(r) })
	running.Wait()
	return r.outcome
}

// useFolders makes a config folder with one download and one example, and returns a folder of all real files.
func useFolders(t *testing.T) (all string) {
	root, before := t.TempDir(), configFolder
	configFolder = filepath.Join(root, "config")
	t.Cleanup(func() { configFolder = before })
	for name, text := range map[string]string{
		"config/data/maps/public.osm": "downloaded",
		"config/examples/town.yaml":   "map: {file: ../data/maps/private.osm} # A map.\n",
		"all, #1/maps/private.osm":    "private",
	} {
		Must(t, os.MkdirAll(filepath.Dir(filepath.Join(root, name)), 0o700))
		Must(t, os.WriteFile(filepath.Join(root, name), []byte(text), 0o600))
	}
	return filepath.Join(root, "all, #1")
}

func TestAMissingFileFailsOnlyWhereAllWerePromised(t *testing.T) {
	all := useFolders(t)
	for _, c := range []struct{ data, name, start, words string }{
		{"", "maps/public.osm", "downloaded", ""},
		{"", "maps/private.osm", "skip", "maps/private.osm"},
		{"", "maps", "skip", "maps"},
		{all, "maps/private.osm", "private", ""},
		{all, "maps/public.osm", "fail", "public.osm"},
	} {
		t.Setenv("CHARGESIM_TEST_DATA", c.data)
		got := outcome(t, func(tb testing.TB) string { return string(File(tb, c.name)) })
		if !strings.HasPrefix(got, c.start) || !strings.Contains(got, c.words) {
			t.Errorf("%+v gives %q", c, got)
		}
	}
}

func TestAnExampleNamesTheRealFilesWhereTheyAre(t *testing.T) {
	all := useFolders(t)
	t.Setenv("CHARGESIM_TEST_DATA", all)
	got, err := os.ReadFile(Example(t, "town"))
	Must(t, err)
	if want := fmt.Sprintf("map: {file: %q} # A map.\n", filepath.Join(all, "maps", "private.osm")); string(got) != want {
		t.Errorf("got %s, want %s", got, want)
	}
	t.Setenv("CHARGESIM_TEST_DATA", "")
	if got := outcome(t, func(tb testing.TB) string { return Example(tb, "town") }); !strings.HasPrefix(got, `skip: this test needs "maps/private.osm"`) {
		t.Errorf("without the map, it gives %q", got)
	}
}
