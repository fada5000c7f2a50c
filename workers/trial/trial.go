// Package trial runs one trial of a Sweep. A local run and a worker pod both go through it.
package trial

import (
	"context"
	"fmt"
	"sync/atomic"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/internal/siting/survey"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/simulate"
	"chargesim.dev/chargesim/workers/sweep"
)

// Cache keeps the records of trials that succeeded, by sweep.Key.
type Cache interface {
	Get(ctx context.Context, key string) (record sweep.Record, found bool, err error)
	Put(ctx context.Context, record sweep.Record) error
}

// Runner runs the trials of one design. It is safe for concurrent use if its Cache is.
type Runner struct {
	Design   *sweep.Design
	Preparer *prepare.Preparer
	// Cache may be nil.
	Cache Cache
	// Threads is for each trial. 0 means all that the process may use.
	Threads int

	// placed caches the study area of a search for sites, with its candidates placed on the map, once a trial has built it.
	placed atomic.Pointer[survey.StudyArea]
}

// Run tries a trial once, as one shard, unless the cache has its record.
func (r *Runner) Run(ctx context.Context, index int) (record sweep.Record, reused bool, err error) {
	return r.RunBriefed(ctx, index, nil)
}

// RunBriefed is like Run, but also takes the trial's brief: the instructions from sweep.Ledger.Brief, which a search
// for sites needs.
func (r *Runner) RunBriefed(ctx context.Context, index int, brief []byte) (record sweep.Record, reused bool, err error) {
	defer func() {
		if cause := recover(); cause != nil { // A fault at one point must not cost the other trials.
			err = fmt.Errorf("internal error: %v", cause)
		}
	}()
	if r.Design.Siting() != nil {
		return r.runBrief(ctx, brief)
	}
	template, err := r.Design.Trial(index)
	if err != nil {
		return record, false, err
	}
	key, err := r.key(ctx, &template.Model)
	if err != nil {
		return record, false, err
	}
	return r.cached(ctx, key, func() (sweep.Record, error) { return r.simulate(ctx, key, &template.Model) })
}

func (r *Runner) key(ctx context.Context, spec *v1alpha1.Model) (string, error) {
	inputs, err := r.Preparer.Inputs(ctx, spec)
	if err != nil {
		return "", err
	}
	return sweep.Key(spec, inputs)
}

func (r *Runner) cached(ctx context.Context, key string, find func() (sweep.Record, error)) (record sweep.Record, reused bool, err error) {
	if r.Cache != nil {
		if record, reused, err = r.Cache.Get(ctx, key); reused || err != nil {
			return record, reused, err
		}
	}
	if record, err = find(); err == nil && r.Cache != nil {
		err = r.Cache.Put(ctx, record)
	}
	return record, false, err
}

func (r *Runner) simulate(ctx context.Context, key string, spec *v1alpha1.Model) (sweep.Record, error) {
	c, err := r.Preparer.City(ctx, spec)
	if err != nil {
		return sweep.Record{}, err
	}
	result, err := r.run(ctx, spec, c)
	if err != nil {
		return sweep.Record{}, err
	}
	return sweep.Succeeded(key, result), nil
}

func (r *Runner) run(ctx context.Context, spec *v1alpha1.Model, c *city.City) (*metrics.Result, error) {
	spec.Output.Loads = new(false) // A record keeps no table.
	m, err := model.New(spec, c)
	if err != nil {
		return nil, err
	}
	return simulate.Whole(ctx, m, r.Threads, nil)
}
