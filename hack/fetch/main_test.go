package main

import (
	"io"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"sync/atomic"
	"testing"

	"github.com/google/go-cmp/cmp"

	"chargesim.dev/chargesim/workers/input/inputtest"
)

// abc is the SHA-256 of "abc", from FIPS 180-2.
const abc = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"

// serve starts a server on loopback that has /abc and /other, and counts its requests.
func serve(t *testing.T) (url string, requests *atomic.Int64) {
	requests = new(atomic.Int64)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		requests.Add(1)
		if r.URL.Path != "/abc" && r.URL.Path != "/other" {
			http.NotFound(w, r)
			return
		}
		_, _ = io.WriteString(w, r.URL.Path[1:])
	}))
	t.Cleanup(server.Close)
	return server.URL, requests
}

func expectFiles(t *testing.T, folder string, want map[string]string) {
	t.Helper()
	got := map[string]string{}
	inputtest.Must(t, fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := os.ReadFile(filepath.Join(folder, name))
		got[name] = string(data)
		return err
	}))
	if difference := cmp.Diff(want, got); difference != "" {
		t.Error(difference)
	}
}

func TestOnlyMissingAndDamagedFilesAreDownloaded(t *testing.T) {
	url, requests := serve(t)
	folder, files := t.TempDir(), []file{{"maps/a", abc, url + "/abc"}, {"b", abc, url + "/abc"}}
	expectRequests := func(want int64) {
		t.Helper()
		inputtest.Must(t, fetchAll(t.Context(), files, folder, io.Discard))
		expectFiles(t, folder, map[string]string{"maps/a": "abc", "b": "abc"})
		if got := requests.Swap(0); got != want {
			t.Errorf("got %d requests, want %d", got, want)
		}
	}
	expectRequests(2)
	expectRequests(0)
	inputtest.Must(t, os.WriteFile(filepath.Join(folder, "b"), []byte("ab"), 0o600))
	expectRequests(1)
}

func TestAFailedDownloadLeavesNothingAndStopsNoOther(t *testing.T) {
	url, _ := serve(t)
	folder := t.TempDir()
	files := []file{{"changed", abc, url + "/other"}, {"gone", abc, url + "/gone"}, {"good", abc, url + "/abc"}}
	err := fetchAll(t.Context(), files, folder, io.Discard)
	inputtest.Refused(t, err, "changed: "+url+"/other has the SHA-256")
	inputtest.Refused(t, err, "gone: cannot download "+url+"/gone: the server answered 404")
	expectFiles(t, folder, map[string]string{"good": "abc"})
}

func TestAMistakeInAListNamesItsLine(t *testing.T) {
	const url = " http://127.0.0.1/a"
	for _, line := range []string{"a " + abc, "a " + abc[1:] + url, "../a " + abc + url, "/a " + abc + url} {
		path := filepath.Join(t.TempDir(), "list")
		inputtest.Must(t, os.WriteFile(path, []byte("# A comment.\n\n"+line+"\n"), 0o600))
		_, err := readList(path)
		inputtest.Refused(t, err, "list:3: ")
	}
}

// This test downloads nothing. It compares the list with the files that are at hand.
func TestTheListPinsEachFileToACommitAndItsChecksum(t *testing.T) {
	files, err := readList("files.txt")
	if err != nil || len(files) == 0 {
		t.Fatalf("the list has %d files: %v", len(files), err)
	}
	pinned, seen := regexp.MustCompile(`^https://raw\.githubusercontent\.com/[^/]+/[^/]+/[0-9a-f]{40}/.`), map[string]bool{}
	for _, f := range files {
		if !pinned.MatchString(f.url) || seen[f.name] {
			t.Errorf("%s is listed twice, or its URL names no commit", f.name)
		}
		seen[f.name] = true
		t.Run(f.name, func(t *testing.T) {
			if got := checksum(inputtest.File(t, f.name)); got != f.sha256 {
				t.Errorf("the file has the SHA-256 %s, and the list has %s", got, f.sha256)
			}
		})
	}
}
