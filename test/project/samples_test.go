package project_test

import (
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/local"
	"chargesim.dev/chargesim/workers/sweep"
)

const samples, examples = "../../config/samples", "../../config/examples"

// eachInput validates every manifest below a folder, and visits each input that any of its points reads.
// The manifest's name is relative to the folder.
func eachInput(t *testing.T, folder string, visit func(manifest string, input v1alpha1.FieldSource)) {
	visits := 0
	inputtest.Must(t, fs.WalkDir(os.DirFS(folder), ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(name) != ".yaml" {
			return err
		}
		m, err := local.ReadManifest(filepath.Join(folder, name))
		inputtest.Must(t, err)
		for _, document := range m.Documents {
			var inputs []v1alpha1.FieldSource
			if document.Scenario != nil {
				inputs = document.Scenario.Spec.Sources()
			} else {
				plan, err := sweep.New(&document.Sweep.Spec)
				inputtest.Must(t, err)
				inputs = plan.Sources()
			}
			for _, input := range inputs {
				if configMap := input.Source.ConfigMap; configMap == nil || m.ConfigMaps[configMap.Name] == nil {
					visit(name, input)
					visits++
				}
			}
		}
		return nil
	}))
	if visits == 0 {
		t.Errorf("no manifest in %s has an input", folder)
	}
}

func TestEverySampleHasItsFilesInTheProject(t *testing.T) {
	root, err := os.OpenRoot(samples)
	inputtest.Must(t, err)
	defer root.Close()
	eachInput(t, samples, func(manifest string, input v1alpha1.FieldSource) {
		file := input.Source.File
		if _, err := root.Stat(filepath.Join(filepath.Dir(manifest), file)); err != nil || file == "" || filepath.IsAbs(file) {
			t.Errorf("%s: %s must be a file in config/samples, and is %s", manifest, input.Field, input.Source)
		}
	})
}

func TestEveryExampleReadsOnlyTheRealData(t *testing.T) {
	eachInput(t, examples, func(manifest string, input v1alpha1.FieldSource) {
		name, found := strings.CutPrefix(input.Source.File, "../data/")
		if !found || !filepath.IsLocal(name) {
			t.Errorf("%s: %s must be a file below ../data, and is %s", manifest, input.Field, input.Source)
			return
		}
		t.Run(manifest+"/"+input.Field, func(t *testing.T) { inputtest.Path(t, name) })
	})
}

// The log is summed here without the product's reader.
func TestTheGarageSampleMeetsAShareOfItsLogsDemand(t *testing.T) {
	log, err := os.ReadFile(filepath.Join(samples, "logs", "garage.csv"))
	inputtest.Must(t, err)
	number := func(text string) float64 {
		value, err := strconv.ParseFloat(text, 64)
		inputtest.Must(t, err)
		return value
	}
	wanted := 0.0
	for _, row := range strings.Split(strings.TrimSpace(string(log)), "\n")[1:] {
		wanted += number(strings.TrimSpace(strings.Split(row, ",")[2]))
	}
	outcomes, err := local.RunFile(t.Context(), filepath.Join(samples, "logs", "garage-schedules.yaml"), local.Options{Threads: 1})
	inputtest.Must(t, err)
	points, names := outcomes[0].Summary.Points, outcomes[0].Summary.Metrics
	if len(points) != 3*4 {
		t.Fatalf("3 limits and 4 schedules give %d points", len(points))
	}
	for _, point := range points {
		metric := func(name string) float64 { return number(point.Estimates[slices.Index(names, name)].Mean) }
		share, delivered := metric("demandMetShare"), metric("energyDeliveredKWh")
		if share < 0.5 || math.Abs(delivered/wanted-share) > 0.001 {
			t.Errorf("%v delivers %v of %.1f kWh, and calls that a share of %v", point.Choices, delivered, wanted, share)
		}
	}
}
