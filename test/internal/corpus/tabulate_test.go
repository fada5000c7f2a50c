package corpus

import (
	"maps"
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/modeltest"
)

const tinySpec = `duration: 2h
map: {grid: {width: 1km, height: 1km, block: 500m}}
arrivals: [{name: drivers, rate: 5/h, energy: {mean: 5kWh}}]
stations: [{name: public, count: 1, chargers: [{count: 1, power: 50kW}]}]
`

func TestATableHasEachManifestsOwnDigestAndSurvivesEncoding(t *testing.T) {
	var manifests []Manifest
	want := map[string]string{}
	for _, spec := range []string{tinySpec + "seed: 1", tinySpec + "seed: 2", tinySpec + "seed: 1 # The same again."} {
		m := Scenario("tiny.yaml", spec)
		manifests, want[m.Key()] = append(manifests, m), modeltest.Run(t, modeltest.Spec(t, spec)).Digest
	}
	table, err := Tabulate(t.Context(), manifests)
	if err != nil {
		t.Fatal(err)
	}
	if got, err := DecodeTable(table.Encode()); err != nil || got.Engine != metrics.EngineVersion || len(want) != 2 || !maps.Equal(got.Digests, want) {
		t.Errorf("got %+v and the error %v, want %v", got, err, want)
	}
}

func TestAManifestThatDoesNotRunIsNamed(t *testing.T) {
	broken := Scenario("broken.yaml", tinySpec+"warmUp: 3h")
	if _, err := Tabulate(t.Context(), []Manifest{Scenario("tiny.yaml", tinySpec), broken}); err == nil || !strings.HasPrefix(err.Error(), broken.Key()+": ") {
		t.Errorf("got %v", err)
	}
}
