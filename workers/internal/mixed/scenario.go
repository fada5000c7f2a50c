package mixed

import (
	"context"
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"testing"

	"sigs.k8s.io/yaml"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/manifest"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/simulate"
)

// Scenario is a spec with the text of its input files, by name.
type Scenario struct {
	Spec  *v1alpha1.Model
	Files map[string]string
}

// Clone returns a copy that can be changed.
func (s Scenario) Clone() Scenario { return Scenario{s.Spec.DeepCopy(), maps.Clone(s.Files)} }

// Validate checks the spec as that of a manifest is checked, against the schema too.
func (s Scenario) Validate() error {
	data, err := json.Marshal(s.Spec)
	if err != nil {
		return err
	}
	_, err = manifest.ParseTemplate(data)
	return err
}

// City reads the input files of a valid scenario.
func (s Scenario) City(ctx context.Context) (*city.City, error) {
	return prepare.New(s.open, nil).City(ctx, s.Spec)
}

func (s Scenario) open(_ context.Context, source v1alpha1.Source) ([]byte, error) {
	text, found := s.Files[source.File]
	if !found {
		return nil, invalid.Errorf("the scenario has no file %q", source.File)
	}
	return []byte(text), nil
}

// Model returns a valid scenario ready to run.
func (s Scenario) Model(ctx context.Context) (*model.Model, error) {
	c, err := s.City(ctx)
	if err != nil {
		return nil, err
	}
	return model.New(s.Spec, c)
}

// Result runs a valid scenario as one shard on one thread.
func (s Scenario) Result(ctx context.Context) (*metrics.Result, error) {
	m, err := s.Model(ctx)
	if err != nil {
		return nil, err
	}
	return simulate.Whole(ctx, m, 1, nil)
}

// Run is like Result, but an error fails the test.
func (s Scenario) Run(tb testing.TB) *metrics.Result {
	tb.Helper()
	result, err := s.Result(tb.Context())
	if err != nil {
		tb.Fatalf("%v in\n%s", err, s)
	}
	return result
}

// String returns the spec as YAML, followed by the files.
func (s Scenario) String() string {
	spec, err := yaml.Marshal(s.Spec)
	if err != nil {
		return err.Error()
	}
	text := []string{string(spec)}
	for _, name := range slices.Sorted(maps.Keys(s.Files)) {
		text = append(text, "--- "+name+"\n"+s.Files[name])
	}
	return strings.Join(text, "\n")
}
