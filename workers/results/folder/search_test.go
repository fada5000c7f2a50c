package folder

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"chargesim.dev/chargesim/api/manifest"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/siting"
	"chargesim.dev/chargesim/workers/results/resultstest"
	"chargesim.dev/chargesim/workers/source"
)

func TestSitesAreInOrderWithTheirRunningCost(t *testing.T) {
	bundle := resultstest.Sweep(t, resultstest.Search)
	bundle.Sweep.Summary.Siting.Sites = []siting.Site{
		{Station: "=b", Option: "post", Cost: "0.1", Lon: "15.6", Lat: "48.4", Spot: siting.Spot{East: 1, North: 2}},
		{Station: "a", Candidate: "mall", Option: "hub", Enlarges: true, Cost: "0.2", Node: "n7", Lon: "15.7", Lat: "48.5"},
	}
	files := written(t.TempDir(), bundle, Options{})
	const want = `order,station,candidate,option,enlarges,cost,runningCost,node,x,y,lon,lat
1,'=b,,post,false,0.1,0.1,,1,2,15.6,48.4
2,a,mall,hub,true,0.2,0.3,n7,0,0,15.7,48.5
`
	if diff := cmp.Diff(want, files["sites.csv"]); diff != "" {
		t.Error(diff)
	}
	if !strings.Contains(files[sitesGeoJSONFile], `"coordinates":[15.6,48.4]`) {
		t.Error(files[sitesGeoJSONFile])
	}
}

func TestBestFindsItsInputs(t *testing.T) {
	root, bundle := t.TempDir(), resultstest.Sweep(t, resultstest.Search)
	put(root, "in/list.csv", "x")
	put(root, "far/away/mine", "")
	check(os.Symlink(filepath.Join(root, "far/away"), filepath.Join(root, "link")))
	list, checksum := filepath.Join(root, "in/list.csv"), strings.Repeat("a", 64)
	inputs := &source.Local{Dir: filepath.Dir(list), ConfigMaps: map[string]map[string][]byte{
		"files": {"text": []byte("a,b\r\n---\n é\n"), "bytes": {0xff, 0}},
	}}
	bundle.Name = strings.Repeat("long-name.", 25)
	for _, c := range []struct {
		out        string
		from, want v1alpha1.Source
		note       string
	}{
		{"out/deep", v1alpha1.Source{File: "list.csv"}, v1alpha1.Source{File: "../../in/list.csv"}, ""},
		{"out", v1alpha1.Source{File: list}, v1alpha1.Source{File: list}, ""},
		{"link", v1alpha1.Source{File: "list.csv"}, v1alpha1.Source{File: list}, ""},
		{"out", v1alpha1.Source{Upload: "list.csv", SHA256: checksum}, v1alpha1.Source{File: "../in/list.csv", SHA256: checksum}, ""},
		{"out", v1alpha1.Source{Upload: "gone.csv", SHA256: checksum}, v1alpha1.Source{File: "gone.csv", SHA256: checksum}, "copy gone.csv into this folder"},
	} {
		added := &bundle.Sweep.Summary.Siting.Added
		added.Stations = []v1alpha1.StationGroup{{Name: "new", From: new(c.from), Chargers: []v1alpha1.Chargers{{Count: 1, Power: "50kW"}}}}
		text := written(filepath.Join(root, c.out), bundle, Options{Search: inputs})[bestFile]
		parsed := must(manifest.Parse(bestFile, []byte(text)))
		if got := *parsed.Documents[0].Scenario.Spec.Sources()[0].Source; got != c.want || *added.Stations[0].From != c.from || !strings.Contains(text, c.note) {
			t.Errorf("%+v in %s gave\n%s", c.from, c.out, text)
		}
		if diff := cmp.Diff(inputs.ConfigMaps, parsed.ConfigMaps); diff != "" {
			t.Error(diff)
		}
	}
}

func TestOnlyASearchClaimsItsNames(t *testing.T) {
	dir := t.TempDir()
	put(dir, "sites.csv", "mine")
	if _, err := Open(dir, v1alpha1.SweepKind, Options{}); err != nil {
		t.Error(err)
	}
	if _, err := Open(dir, v1alpha1.SweepKind, Options{Search: &source.Local{}}); err == nil || !strings.Contains(err.Error(), "sites.csv") {
		t.Errorf("got %v", err)
	}
}
