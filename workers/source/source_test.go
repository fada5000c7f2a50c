package source

import (
	"context"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/v1alpha1"
)

type opener func(context.Context, v1alpha1.Source) ([]byte, error)

// expect checks that a source holds "roads", or with a cause, that it is refused as bad input.
func expect(t *testing.T, open opener, source v1alpha1.Source, cause string) {
	t.Helper()
	data, err := open(t.Context(), source)
	if cause == "" && (err != nil || string(data) != "roads") || cause != "" && (!invalid.Is(err) || !strings.Contains(err.Error(), cause)) {
		t.Errorf("%s gave %q and %v, want the cause %q", source, data, err, cause)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func write(t *testing.T, path string) {
	must(t, os.MkdirAll(filepath.Dir(path), 0o700))
	must(t, os.WriteFile(path, []byte("roads"), 0o600))
}

func TestLocalFiles(t *testing.T) {
	local := Local{Dir: t.TempDir(), ConfigMaps: map[string]map[string][]byte{"maps": {"city": []byte("roads")}}}
	write(t, filepath.Join(local.Dir, "data", "city.osm"))
	write(t, filepath.Join(local.Dir, "huge"))
	must(t, os.Truncate(filepath.Join(local.Dir, "huge"), limits.SourceBytes+1))
	for file, cause := range map[string]string{"data/city.osm": "", "none": "cannot open", "data": "it is a folder", os.DevNull: "not a regular file", "huge": "larger than"} {
		expect(t, local.Open, v1alpha1.Source{File: file}, cause)
	}
	for from, cause := range map[v1alpha1.ConfigMapFile]string{
		{Name: "maps", Key: "city"}: "", {Name: "maps", Key: "town"}: "no key", {Name: "other", Key: "city"}: "not in this manifest",
	} {
		expect(t, local.Open, v1alpha1.Source{ConfigMap: &from}, cause)
	}
	expect(t, local.Open, v1alpha1.Source{Volume: &v1alpha1.VolumeFile{ClaimName: "maps", Path: "city"}}, "only on a cluster")
}

func TestPodStaysInsideItsMounts(t *testing.T) {
	pod := Pod{Root: t.TempDir()}
	volume, outside := filepath.Join(pod.Root, "volumes", "maps"), filepath.Join(pod.Root, "outside")
	write(t, filepath.Join(volume, "de", "city.osm"))
	write(t, outside)
	must(t, os.Symlink("de/city.osm", filepath.Join(volume, "inner")))
	must(t, os.Symlink(outside, filepath.Join(volume, "outer")))
	for path, cause := range map[string]string{
		"de/city.osm": "", "/de/city.osm": "", "inner": "", "outer": "escapes", "../../outside": "escapes", "none": "cannot open volume maps/none",
	} {
		expect(t, pod.Open, v1alpha1.Source{Volume: &v1alpha1.VolumeFile{ClaimName: "maps", Path: path}}, cause)
	}
	expect(t, pod.Open, v1alpha1.Source{File: outside}, "use chargesim submit")
}

func TestFeedFolderReadsTheSameHereAndOnAVolume(t *testing.T) {
	pod := Pod{Root: t.TempDir()}
	feed := filepath.Join(pod.Root, "volumes", "maps", "feed")
	write(t, filepath.Join(feed, "stop_times.txt"))
	here, err := Local{}.Open(t.Context(), v1alpha1.Source{File: feed})
	must(t, err)
	onVolume := v1alpha1.Source{Volume: &v1alpha1.VolumeFile{ClaimName: "maps", Path: "./feed/"}}
	if there, err := pod.Open(t.Context(), onVolume); err != nil || string(there) != string(here) || !strings.HasPrefix(string(here), "PK") {
		t.Errorf("got %q here, and %q and %v on a volume", here, there, err)
	}
	write(t, filepath.Join(pod.Root, "outside"))
	must(t, os.Symlink(filepath.Join(pod.Root, "outside"), filepath.Join(feed, "stops.txt")))
	expect(t, pod.Open, onVolume, "escapes")
}

func TestDownloadsAndRedirectsKeepToAllowedOrigins(t *testing.T) {
	var forbiddenCalls, busyCalls atomic.Int32
	forbidden := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { forbiddenCalls.Add(1) }))
	defer forbidden.Close()
	routes := http.NewServeMux()
	routes.HandleFunc("/city", func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write([]byte("roads")) })
	routes.HandleFunc("/huge", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Length", strconv.Itoa(limits.SourceBytes+1))
	})
	routes.HandleFunc("/busy", func(w http.ResponseWriter, request *http.Request) {
		if busyCalls.Add(1) == 1 {
			w.WriteHeader(http.StatusServiceUnavailable)
			return
		}
		http.Redirect(w, request, "/city", http.StatusFound)
	})
	routes.Handle("/away", http.RedirectHandler(forbidden.URL, http.StatusFound))
	routes.Handle("/loop", http.RedirectHandler("/loop", http.StatusFound))
	allowed := httptest.NewServer(routes)
	defer allowed.Close()

	for address, cause := range map[string]string{
		allowed.URL + "/city": "", allowed.URL + "/busy": "", allowed.URL + "/none": "404", allowed.URL + "/huge": "larger than",
		allowed.URL + "/loop": "redirects", allowed.URL + "/away": "does not allow", forbidden.URL: "does not allow",
	} {
		expect(t, Pod{Allowed: Origins{allowed.URL}}.Open, v1alpha1.Source{URL: address}, cause)
	}
	expect(t, Pod{}.Open, v1alpha1.Source{URL: allowed.URL + "/city"}, "does not allow")
	if forbiddenCalls.Load() > 0 {
		t.Error("a server that is not allowed got a request")
	}
}

func TestOrigins(t *testing.T) {
	origins := Origins{"https://maps.example.org", "https://*.tiles.example", "http://files.example:8080/"}
	must(t, origins.Validate())
	for address, allowed := range map[string]bool{
		"https://MAPS.example.org:443/a": true, "https://a.b.tiles.example/a": true, "http://files.example:8080/a": true,
		"http://maps.example.org/a": false, "https://maps.example.org:8443/a": false, "https://maps.example.org.other.example/a": false,
		"https://maps.example.org@other.example/a": false, "https://tiles.example/a": false, "https://mytiles.example/a": false,
		"http://files.example/a": false, "ftp://maps.example.org/a": false,
	} {
		if err := CheckOnCluster(v1alpha1.Source{URL: address}, origins); (err == nil) != allowed {
			t.Errorf("%s gave %v", address, err)
		}
	}
	for _, entry := range []string{"maps.example.org", "https://maps.example.org/europe", "ftp://example.org", "https://user@example.org"} {
		if (Origins{entry}).Validate() == nil {
			t.Errorf("%s passed as an origin", entry)
		}
	}
}

// The check sends no request.
func FuzzOrigins(f *testing.F) {
	f.Add("https://a.tiles.example/city.osm")
	f.Add("https://[::1%25.tiles.example]/")
	f.Fuzz(func(t *testing.T, text string) {
		if text == "" || CheckOnCluster(v1alpha1.Source{URL: text}, Origins{"https://*.tiles.example"}) != nil {
			return
		}
		address, err := url.Parse(text)
		if err != nil || address.Scheme != "https" || strings.Contains(address.Hostname(), ":") ||
			!strings.HasSuffix(strings.ToLower(address.Hostname()), ".tiles.example") {
			t.Errorf("%q is allowed", text)
		}
	})
}
