package local

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/siting/survey"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/sweep"
	"chargesim.dev/chargesim/workers/trial"
)

func (j *Job) runSweep(ctx context.Context) (*Outcome, error) {
	began, spec := time.Now(), &j.Sweep.Spec
	j.report(0)
	plan, _, err := j.plan(ctx)
	if err != nil {
		return nil, j.Locate(err)
	}
	out, err := j.openFolder()
	if err != nil {
		return nil, err
	}
	runner := &trial.Runner{Design: plan.Design, Preparer: j.preparer, Threads: max(1, j.options.Threads/plan.MaxTrials())}
	if out != nil {
		journal, err := out.OpenJournal()
		if err != nil {
			return nil, err
		}
		defer journal.Close()
		runner.Cache = journal
	}
	ledger := plan.NewLedger()
	p := pool{try: runner.RunBriefed, size: j.options.Threads, retries: int(*spec.Template.Execution.WithDefaults().Retries), report: j.sweepReporter()}
	if err := p.drain(ctx, ledger); err != nil {
		if out != nil {
			err = fmt.Errorf("%w: the finished trials are kept in %s, and the same command resumes", err, j.options.Out)
		}
		return nil, err
	}
	outcome := &Outcome{Sweep: j.Sweep.DeepCopy(), Summary: ledger.Summary()}
	outcome.Sweep.Status = outcome.Summary.Status()
	if counts := ledger.Counts(); counts.Failed > 0 {
		err = fmt.Errorf("%d of %d trials failed, first %s", counts.Failed, counts.Total, outcome.Sweep.Status.FailedTrials[0])
	}
	finish(&outcome.Sweep.Status.RunStatus, began, err)
	if out != nil {
		err = errors.Join(err, out.Write(results.ForSweep(j.name(), spec, outcome.Summary)))
	}
	return outcome, err
}

// plan validates every point with its input files, and returns their warnings too.
func (j *Job) plan(ctx context.Context) (*sweep.Plan, []string, error) {
	plan, err := sweep.New(&j.Sweep.Spec)
	if err != nil {
		return nil, nil, err
	}
	notes, problems := make([][]string, plan.Points()), make([]error, plan.Points())
	var (
		next   atomic.Int64
		failed atomic.Bool
		group  sync.WaitGroup
	)
	for range j.options.Threads {
		group.Go(func() {
			// Points are taken in order and always finished, so the first bad one is always found.
			for !failed.Load() {
				point := int(next.Add(1) - 1)
				if point >= plan.Points() {
					return
				}
				if notes[point], problems[point] = j.checkPoint(ctx, plan, point); problems[point] != nil {
					failed.Store(true)
				}
			}
		})
	}
	group.Wait()
	warnings := plan.Warnings()
	for point, err := range problems {
		if err != nil {
			return nil, nil, atPoint(plan, point, err)
		}
		for _, note := range notes[point] {
			if len(warnings) < v1alpha1.MaxStatusWarnings && !slices.Contains(warnings, note) {
				warnings = append(warnings, note)
			}
		}
	}
	if spec := plan.Siting(); spec != nil {
		area, err := survey.NewStudyArea(ctx, j.preparer, spec)
		if err != nil {
			return nil, nil, atPoint(plan, 0, err)
		}
		warnings = append(warnings, area.Warnings...)
	}
	return plan, warnings, nil
}

func (j *Job) checkPoint(ctx context.Context, plan *sweep.Plan, point int) (warnings []string, err error) {
	template, err := plan.Point(point)
	if err != nil {
		return nil, err
	}
	c, _, err := j.build(ctx, &template.Model)
	if err != nil {
		return nil, err
	}
	return c.Warnings, nil
}

// atPoint moves a problem with a Scenario's field to the place in the Sweep that causes it.
func atPoint(plan *sweep.Plan, point int, err error) error {
	problem, ok := errors.AsType[*invalid.Error](err)
	if !ok {
		return err
	}
	return plan.Blame(point, &invalid.Error{Field: "spec.template" + strings.TrimPrefix(problem.Field, "spec"), Err: problem.Err})
}

func (j *Job) sweepReporter() func(done float64, search *v1alpha1.SitingStatus) {
	var rounds int32
	return func(done float64, search *v1alpha1.SitingStatus) {
		if j.options.Progress != nil {
			j.options.Progress(j.String()+search.Describe(), done)
		}
		if j.options.Round != nil && search != nil && search.Rounds > rounds {
			rounds = search.Rounds
			j.options.Round(j.String(), search)
		}
	}
}
