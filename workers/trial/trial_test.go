package trial

import (
	"context"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/model/modeltest"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/sweep"
)

func runnerOf(t *testing.T, roads string, open prepare.Opener) (*Runner, *v1alpha1.Model) {
	model := modeltest.Spec(t, `
duration: 4h
seed: 10
map: `+roads+`
arrivals: [{name: walk-in, rate: 9/h, energy: {mean: 15kWh}}]
stations: [{name: depot, count: 1, chargers: [{count: 2, power: 50kW}]}]`)
	design, err := sweep.NewDesign(&v1alpha1.SweepSpec{Template: v1alpha1.Template{Model: *model}, Replications: 3})
	if err != nil {
		t.Fatal(err)
	}
	return &Runner{Design: design, Preparer: prepare.New(open, nil)}, model
}

func TestTrialIsTheScenarioWithItsSeed(t *testing.T) {
	runner, model := runnerOf(t, "{grid: {width: 1km, height: 1km, block: 500m}}", nil)
	model.Seed = 12
	if record, _, err := runner.Run(t.Context(), 2); err != nil || record.Digest != modeltest.Run(t, model).Digest {
		t.Errorf("got %+v, %v", record, err)
	}
}

func TestPanicFailsOnlyTheTrial(t *testing.T) {
	runner, _ := runnerOf(t, "{from: {file: roads.osm}}", func(context.Context, v1alpha1.Source) ([]byte, error) { panic("a fault") })
	if _, _, err := runner.Run(t.Context(), 0); err == nil || !strings.Contains(err.Error(), "a fault") {
		t.Errorf("got %v", err)
	}
}
