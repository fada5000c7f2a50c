package corpus

import (
	"context"
	"os"
	"path/filepath"
	"strings"

	"chargesim.dev/chargesim/api/manifest"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/simulate"
	"chargesim.dev/chargesim/workers/sweep"
)

// IsExample says whether a manifest's name, or its key in a Table, is that of one of the Examples.
func IsExample(name string) bool { return strings.HasPrefix(name, "examples/") }

// Digest runs the manifest on one thread. Of a Sweep it runs the first trial, or else everyTrial.
func (m Manifest) Digest(ctx context.Context, everyTrial bool) (string, error) {
	parsed, err := manifest.Parse(m.Name, m.Text)
	if err != nil {
		return "", err
	}
	document, preparer := parsed.Documents[0], prepare.New(m.open, nil)
	if document.Scenario != nil {
		return digestOf(run(ctx, preparer, &document.Scenario.Spec.Model))
	}
	plan, err := sweep.New(&document.Sweep.Spec)
	if err != nil {
		return "", err
	}
	if !everyTrial {
		return digestOf(runTrial(ctx, preparer, plan, 0))
	}
	ledger := plan.NewLedger()
	for !ledger.Done() {
		for _, index := range ledger.Next(1) {
			result, err := runTrial(ctx, preparer, plan, index)
			if err == nil {
				err = ledger.Add(index, sweep.Succeeded("", result), false)
			}
			if err != nil {
				return "", err
			}
		}
	}
	return ledger.Summary().Digest, nil
}

func (m Manifest) open(_ context.Context, source v1alpha1.Source) ([]byte, error) {
	if name, found := strings.CutPrefix(source.File, dataPrefix); found && m.data != "" {
		return os.ReadFile(filepath.Join(m.data, name))
	}
	if filepath.IsAbs(source.File) {
		return os.ReadFile(source.File)
	}
	return os.ReadFile(filepath.Join(m.Dir, source.File))
}

func digestOf(result *metrics.Result, err error) (string, error) {
	if err != nil {
		return "", err
	}
	return result.Digest, nil
}

func runTrial(ctx context.Context, preparer *prepare.Preparer, plan *sweep.Plan, index int) (*metrics.Result, error) {
	template, err := plan.Trial(index)
	if err != nil {
		return nil, err
	}
	return run(ctx, preparer, &template.Model)
}

func run(ctx context.Context, preparer *prepare.Preparer, spec *v1alpha1.Model) (*metrics.Result, error) {
	c, err := preparer.City(ctx, spec)
	if err != nil {
		return nil, err
	}
	m, err := model.New(spec, c)
	if err != nil {
		return nil, err
	}
	return simulate.Whole(ctx, m, 1, nil)
}
