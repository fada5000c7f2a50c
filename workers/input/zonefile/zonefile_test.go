package zonefile

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/inputtest"
)

// Each has the zones a and b, which weigh 1.5 and 2.
var samples = []string{
	"zone,lon,lat,n\na,13,52,1.5\nb,13,53,2\n",
	`{"type":"Feature","id":"a","properties":{"n":1.5,"id":7},"geometry":{"type":"Point","coordinates":[13,52]}}
	 {"type":"Feature","id":"b","properties":{"n":"200%","id":8},"geometry":{"type":"Polygon","coordinates":[[[1,1],[2,1],[2,2]]]}}`,
	`<tazs><taz id="a" edges="e f"><param key="n" value="1.5"/></taz><taz id="b" shape="1,2"><tazSink id="e"/><param key="n" value="2"/></taz></tazs>`,
}

func TestFormatsGiveWeightsAndNames(t *testing.T) {
	for _, sample := range samples {
		f, err := Read([]byte(sample))
		inputtest.Must(t, err)
		weights, err := f.Weights("N", &findings.Findings{})
		inputtest.Must(t, err)
		zones, err := f.Named([]string{"b", "c", "a"}, "")
		if err != nil || !slices.Equal(weights, []float64{1.5, 2}) || fmt.Sprint(zones) != "[[1] [] [0]]" {
			t.Errorf("%.20q gives %v, %v, %v", sample, weights, zones, err)
		}
	}
}

func TestATotalIsNoPlace(t *testing.T) {
	const dropped = "0 [dropped as a total: 1 (first: line 4)]"
	for row, want := range map[string]string{"Total,,,9": dropped, "Total,26,80,3.5": dropped, "Total,13,52,9": "9 []"} {
		f, err := Read([]byte(samples[0] + row))
		inputtest.Must(t, err)
		var found findings.Findings
		if weights, err := f.Weights("n", &found); err != nil || fmt.Sprint(weights[2], found.Lines()) != want {
			t.Errorf("%s gives %v, %v, %v", row, weights, found, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, sample := range samples {
		f.Add([]byte(sample))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := Read(data)
		if err != nil {
			return
		}
		weights, err := file.Weights("n", &findings.Findings{})
		if err == nil && (len(weights) != len(file.Zones) || !(slices.Min(weights) >= 0 && slices.Max(weights) <= limits.Weight)) {
			t.Errorf("%d zones weigh %v", len(file.Zones), weights)
		}
		if zones, err := file.Named([]string{"a", "b"}, ""); err == nil && slices.Max(slices.Concat(zones...)) >= len(file.Zones) {
			t.Errorf("%d zones are named %v", len(file.Zones), zones)
		}
	})
}

func TestCensusGridsArePlacedByTheirOwnHeadings(t *testing.T) {
	for file, want := range map[string]crs.Position{
		"GITTER_ID_1km;x_mp_1km;y_mp_1km;n\nCRS3035RES1000mN3270000E4550000;4550500;3270500;7\n": {X: 4550500, Y: 3270500},
		"x_mp_100m;y_mp_100m;n\n4550050;3270150;7\n":                                             {X: 4550050, Y: 3270150},
		"Census 2021,\nGRD_ID,n\nCRS3035RES200mN3270200E4550000,7\n":                             {X: 4550100, Y: 3270300},
		"n,GRD_ID\n7,1kmN2684E4334\n":                                                            {X: 4334500, Y: 2684500},
		"id,n\n250mN268425E433400,7\n":                                                           {X: 4334125, Y: 2684375},
	} {
		f, err := Read([]byte(file))
		inputtest.Must(t, err)
		if len(f.Zones) != 1 || !slices.Equal(f.Zones[0].Points, []crs.Position{want}) || f.System.Name != "EPSG:3035" ||
			len(f.Findings.Notes) != 1 || !strings.Contains(f.Findings.Notes[0], "in EPSG:3035: if that is wrong, set columns.crs") {
			t.Errorf("%q gives %+v in %q, and %q", file, f.Zones, f.System.Name, f.Findings.Notes)
		}
	}
}

func TestOnlyACensusHasCodesForNoValue(t *testing.T) {
	const rows = "\n1;1;5\n1;2;-1\n1;3;–\n"
	f, err := Read([]byte("x_mp_1km;y_mp_1km;n" + rows))
	inputtest.Must(t, err)
	var found findings.Findings
	weights, err := f.Weights("n", &found)
	if inputtest.Must(t, err); !slices.Equal(weights, []float64{5, 0, 0}) || found.Dropped[0].String() != `having no weight: 2 (first: line 3, in "n")` || len(found.Notes) != 1 {
		t.Errorf("got %v and %q", weights, found.Lines())
	}
	f, err = Read([]byte("east;north;n" + rows))
	inputtest.Must(t, err)
	_, err = f.Weights("n", &found)
	inputtest.Refused(t, err, `"-1" in "n" is no weight`)
}

func TestUnknownHeadingsNameTheFields(t *testing.T) {
	for want, columns := range map[string]*v1alpha1.PointColumns{
		"in zoneColumns.east and zoneColumns.north with their system in zoneColumns.crs": nil,
		"no headings give a position in EPSG:3035: name them in zoneColumns.east":        {CRS: "EPSG:3035"},
		`as zoneColumns names them (a and c): line 1 has the cells ["a" "b"]`:            {East: "a", North: "c"},
	} {
		_, err := ReadColumns([]byte("a,b\n1,2\n"), "zoneColumns", columns)
		inputtest.Refused(t, err, want)
	}
}
