package zonefile

import (
	"fmt"
	"slices"
	"testing"

	"chargesim.dev/chargesim/api/limits"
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
