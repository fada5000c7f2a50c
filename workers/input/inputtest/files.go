package inputtest

import (
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"
)

// configFolder is found before any test can change the working directory.
var configFolder = filepath.Join(moduleRoot(), "config")

// moduleRoot returns the nearest folder with a go.mod, from the working directory upwards, or else "".
func moduleRoot() string {
	for dir, err := os.Getwd(); err == nil && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, missing := os.Stat(filepath.Join(dir, "go.mod")); missing == nil {
			return dir
		}
	}
	return ""
}

// Path returns the absolute path of a real input file. If CHARGESIM_TEST_DATA is set, it names a folder with all of
// them, and a missing file fails the test. Otherwise the file is looked for among the downloads in config/data, and
// a missing one skips the test. So does asking for a folder, since the downloads are only some of its files.
func Path(tb testing.TB, name string) string {
	tb.Helper()
	root := os.Getenv("CHARGESIM_TEST_DATA")
	if root == "" {
		path := filepath.Join(configFolder, "data", name)
		if info, err := os.Stat(path); err != nil || info.IsDir() {
			tb.Skipf("this test needs %q of the real data: run `make test-data` if hack/fetch/files.txt lists it, "+
				"or set CHARGESIM_TEST_DATA to a folder with all real files", name)
		}
		return path
	}
	path, err := filepath.Abs(filepath.Join(root, name))
	Must(tb, err)
	if _, err := os.Stat(path); err != nil {
		tb.Fatalf("CHARGESIM_TEST_DATA must name a folder with all real files, or be unset: %v", err)
	}
	return path
}

// File returns the content of a real input file, which it finds as Path does.
func File(tb testing.TB, name string) []byte {
	tb.Helper()
	data, err := os.ReadFile(Path(tb, name))
	Must(tb, err)
	return data
}

var realFileName = regexp.MustCompile(`\.\./data/([\w./-]+)`)

// Example returns the path of a copy of a manifest in config/examples, given its name without .yaml. In the copy,
// each file below ../data is named by what Path returns for it.
func Example(tb testing.TB, name string) string {
	tb.Helper()
	text, err := os.ReadFile(filepath.Join(configFolder, "examples", name+".yaml"))
	Must(tb, err)
	text = realFileName.ReplaceAllFunc(text, func(match []byte) []byte {
		return strconv.AppendQuote(nil, Path(tb, string(realFileName.FindSubmatch(match)[1])))
	})
	path := filepath.Join(tb.TempDir(), name+".yaml")
	Must(tb, os.WriteFile(path, text, 0o600))
	return path
}
