// Package scenariotest builds tiny scenarios whose results can be worked out with a pencil, for the tests of the model's
// packages. The input files of a scenario are text in the test.
package scenariotest

import (
	"bytes"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/model"
	"chargesim.dev/chargesim/workers/model/modeltest"
	"chargesim.dev/chargesim/workers/prepare"
)

// Scenario is the YAML of a spec, with its input files. Its methods return changed copies.
type Scenario struct {
	tb    testing.TB
	text  string
	files map[string]string
	edits []func(*v1alpha1.Model)
}

// New returns the scenario of a spec.
func New(tb testing.TB, text string) Scenario {
	return Scenario{tb: tb, text: text + "\n", files: map[string]string{}}
}

// Plus adds top-level fields to the spec.
func (s Scenario) Plus(lines ...string) Scenario {
	s.text += strings.Join(lines, "\n") + "\n"
	return s
}

// With replaces some text of the spec, which must occur exactly once.
func (s Scenario) With(old, replacement string) Scenario {
	s.tb.Helper()
	if count := strings.Count(s.text, old); count != 1 {
		s.tb.Fatalf("%q occurs %d times in\n%s", old, count, s.text)
	}
	s.text = strings.Replace(s.text, old, replacement, 1)
	return s
}

// File adds an input file.
func (s Scenario) File(name, text string) Scenario {
	s.files = maps.Clone(s.files)
	s.files[name] = text
	return s
}

// Edit changes the spec after it has been validated, for a setting that no manifest may have.
func (s Scenario) Edit(edit func(*v1alpha1.Model)) Scenario {
	s.edits = append(slices.Clip(s.edits), edit)
	return s
}

// Prepare returns the spec with its defaults, and its city.
func (s Scenario) Prepare() (*v1alpha1.Model, *city.City) {
	s.tb.Helper()
	spec := modeltest.Spec(s.tb, s.text)
	for _, edit := range s.edits {
		edit(spec)
	}
	c, err := prepare.New(s.open, nil).City(s.tb.Context(), spec)
	s.check(err)
	return spec.WithDefaults(), c
}

func (s Scenario) open(_ context.Context, source v1alpha1.Source) ([]byte, error) {
	text, found := s.files[source.File]
	if !found {
		return nil, fmt.Errorf("the scenario has no file %q", source.File)
	}
	return []byte(text), nil
}

func (s Scenario) check(err error) {
	s.tb.Helper()
	if err != nil {
		s.tb.Fatalf("%v in\n%s", err, s.text)
	}
}

// World returns the scenario's world, which no scheme has joined.
func (s Scenario) World() *world.World {
	s.tb.Helper()
	w, err := world.New(s.Prepare())
	s.check(err)
	return w
}

// Model returns the scenario ready to run.
func (s Scenario) Model() *model.Model {
	s.tb.Helper()
	m, err := model.New(s.Prepare())
	s.check(err)
	return m
}

// Run runs the scenario on one shard.
func (s Scenario) Run() Result {
	s.tb.Helper()
	return NewResult(s.tb, modeltest.Lockstep(s.tb, s.Model(), 1, 1))
}

// RunWithRestores is like Run. It also runs the scenario on two shards that are saved and restored after every window,
// and fails the test if the result differs. That finds any state or message that is not saved in full.
func (s Scenario) RunWithRestores() Result {
	s.tb.Helper()
	m := s.Model()
	restored := modeltest.Lockstep(s.tb, m, 2, 1, func(shards []*model.Shard) {
		for i, shard := range shards {
			var saved bytes.Buffer
			s.check(shard.Snapshot(&saved))
			var err error
			shards[i], err = m.Restore(&saved, i, len(shards), 1)
			s.check(err)
		}
	})
	plain := modeltest.Lockstep(s.tb, m, 1, 1)
	if restored.Digest != plain.Digest {
		s.tb.Errorf("with restores the metrics are\n%v\nand without them\n%v", restored.Metrics, plain.Metrics)
	}
	return NewResult(s.tb, plain)
}
