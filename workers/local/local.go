// Package local runs the Scenarios and Sweeps of a manifest in this process.
package local

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/manifest"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/text"
	"chargesim.dev/chargesim/workers/internal/searchresult"
	"chargesim.dev/chargesim/workers/internal/unused"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/results/folder"
	"chargesim.dev/chargesim/workers/source"
	"chargesim.dev/chargesim/workers/sweep"
)

// Options say how to run. None of them changes a result.
type Options struct {
	// Shards splits a Scenario into parts that talk through an embedded NATS server. Threads share
	// memory and so are faster, which is why execution.shards does not apply. Trials are never split.
	Shards int
	// Threads of 0 means all that the process may use.
	Threads int
	// MapCache is a folder that keeps prepared maps between runs. Empty means none.
	MapCache string
	// Out is the folder for the results. Empty means none.
	Out string
	// Parquet adds a Parquet file for each table in Out.
	Parquet bool
	// Progress is called with the share of a job that is done, by one goroutine at a time. It may be nil.
	Progress func(job string, done float64)
	// Round is called after each round of a search for sites, by one goroutine at a time. It may be nil.
	Round func(job string, search *v1alpha1.SitingStatus)
}

// Job is one Scenario or Sweep of a manifest.
type Job struct {
	manifest.Document

	options  Options
	inputs   source.Local
	preparer *prepare.Preparer
}

// Outcome is a finished job: Scenario and Result, or Sweep and Summary. The object has its status.
type Outcome struct {
	Scenario *v1alpha1.Scenario
	Result   *metrics.Result

	Sweep   *v1alpha1.Sweep
	Summary *sweep.Summary
}

// PrintSweep writes the outcome of a Sweep for a terminal: its points, or what its search for sites found.
func (o *Outcome) PrintSweep(w io.Writer) error {
	if search := searchresult.New(&o.Sweep.Spec, o.Summary); search != nil {
		return search.Print(w, o.Sweep)
	}
	return results.PrintSweep(w, o.Sweep)
}

// RunFile runs each job of a manifest in turn, until one fails.
func RunFile(ctx context.Context, path string, options Options) ([]*Outcome, error) {
	jobs, err := Open(path, options)
	if err != nil {
		return nil, err
	}
	var outcomes []*Outcome
	for _, job := range jobs {
		outcome, err := job.Run(ctx)
		if outcome != nil {
			outcomes = append(outcomes, outcome)
		}
		if err != nil {
			return outcomes, err
		}
	}
	return outcomes, nil
}

// Open reads the jobs of a manifest. If there are several, each gets the folder KIND/NAME in Out.
func Open(path string, options Options) ([]*Job, error) {
	m, err := ReadManifest(path)
	if err != nil {
		return nil, err
	}
	options.Threads = cmp.Or(options.Threads, runtime.GOMAXPROCS(0))
	var store prepare.Store
	if options.MapCache != "" {
		store = mapCache{dir: options.MapCache, mostBytes: limits.MapCacheBytes}
	}
	inputs := source.Local{Dir: filepath.Dir(path), ConfigMaps: m.ConfigMaps}
	preparer := prepare.New(inputs.Open, store)
	var jobs []*Job
	seen := map[string]bool{}
	for _, document := range m.Documents {
		job := &Job{Document: document, options: options, inputs: inputs, preparer: preparer}
		if seen[job.String()] {
			return nil, job.Locate(invalid.Field("metadata.name", "%s is in this file twice: rename one", job))
		}
		if options.Out != "" && len(m.Documents) > 1 {
			job.options.Out = filepath.Join(options.Out, job.String())
		}
		seen[job.String()], jobs = true, append(jobs, job)
	}
	return jobs, nil
}

// ReadManifest reads a manifest in any common encoding from a file, or for "-" from standard input.
func ReadManifest(path string) (*manifest.Manifest, error) {
	data, err := readBounded(path)
	if path == "-" {
		path = "stdin"
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, invalid.Errorf("cannot read %s: %w", path, pathError.Err)
	}
	if err == nil && len(data) <= limits.ManifestBytes {
		data, _, err = text.Decode(data)
	}
	if err != nil {
		return nil, invalid.Errorf("%s is not a manifest: %w", path, err)
	}
	return manifest.Parse(path, data)
}

func readBounded(path string) ([]byte, error) {
	file := os.Stdin
	if path != "-" {
		var err error
		if file, err = os.Open(path); err != nil {
			return nil, err
		}
		defer file.Close()
	}
	return io.ReadAll(io.LimitReader(file, limits.ManifestBytes+1))
}

// String names the job as kubectl would, such as scenario/downtown.
func (j *Job) String() string { return strings.ToLower(j.kind()) + "/" + j.name() }

func (j *Job) kind() string {
	if j.Sweep != nil {
		return v1alpha1.SweepKind
	}
	return v1alpha1.ScenarioKind
}

func (j *Job) name() string {
	if j.Sweep != nil {
		return cmp.Or(j.Sweep.Name, j.Sweep.GenerateName)
	}
	return cmp.Or(j.Scenario.Name, j.Scenario.GenerateName)
}

// Validate checks the job and its inputs as a run would, and returns what was dropped or assumed.
func (j *Job) Validate(ctx context.Context) (warnings []string, err error) {
	if j.Sweep != nil {
		_, warnings, err = j.plan(ctx)
		return warnings, j.Locate(err)
	}
	c, _, err := j.build(ctx, &j.Scenario.Spec.Model)
	if err != nil {
		return nil, j.Locate(err)
	}
	return append(unused.Warnings(&j.Scenario.Spec.Model), c.Warnings...), nil
}

// Run runs the job and writes its results. It returns both an outcome and an error if some trials
// failed, or if the results could not be written.
func (j *Job) Run(ctx context.Context) (*Outcome, error) {
	run := j.runScenario
	if j.Sweep != nil {
		run = j.runSweep
	}
	outcome, err := run(ctx)
	if err != nil && !invalid.Is(err) {
		err = fmt.Errorf("%s: %w", j, err)
	}
	return outcome, err
}

func (j *Job) report(done float64) {
	if j.options.Progress != nil {
		j.options.Progress(j.String(), done)
	}
}

// openFolder returns nil if the results are not to be written.
func (j *Job) openFolder() (*folder.Folder, error) {
	if j.options.Out == "" {
		return nil, nil
	}
	options := folder.Options{Parquet: j.options.Parquet}
	if j.Sweep != nil && j.Sweep.Spec.Siting != nil {
		options.Search = &j.inputs
	}
	return folder.Open(j.options.Out, j.kind(), options)
}

// Warnings name what was dropped from the inputs or assumed about them.
func (o *Outcome) Warnings() []string {
	if o.Sweep != nil {
		return o.Summary.Warnings
	}
	warnings := slices.Clip(o.Result.Warnings)
	for _, warning := range o.Scenario.Status.Warnings { // The status may add a warning about the shards.
		if !slices.Contains(warnings, warning) {
			warnings = append(warnings, warning)
		}
	}
	return warnings
}
