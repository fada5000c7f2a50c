package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"chargesim.dev/chargesim/workers/input/inputtest"
)

func TestThePageIsCurrentAndItsFiguresHold(t *testing.T) {
	f := measure("../..", filepath.Dir(inputtest.Path(t, "sessions")))
	// The aim at work is 70%, which the page says that we miss. This keeps it from getting worse.
	for i, least := range []float64{0.75, 0.7, 0.58} {
		for _, log := range f.Places[i].Logs {
			if overlap := log.Overlap(f.Places[i].Town); overlap < least {
				t.Errorf("the overlap with %s is %.3f, under %v", log.Name, overlap, least)
			}
		}
	}
	for i, most := range []float64{0.143, 0.095} {
		if f.HoldOuts[i].Resampled > most {
			t.Errorf("%+v: the error is over %v", f.HoldOuts[i], most)
		}
	}
	for _, row := range f.Garage {
		for i, ours := range row.Ours {
			if ours < row.ACNSim[i] || ours > min(row.ACNSim[i]+2, row.Bound+0.005) {
				t.Errorf("schedule %d is out of its band: %+v", i, row)
			}
		}
	}
	var want strings.Builder
	f.write(&want)
	got, err := os.ReadFile("../../docs/validation.md")
	inputtest.Must(t, err)
	if difference := cmp.Diff(string(got), want.String()); difference != "" {
		t.Errorf("run go run ./hack/validate > docs/validation.md, and check its sentences against the figures:\n%s", difference)
	}
}
