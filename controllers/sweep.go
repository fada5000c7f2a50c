package controllers

import (
	"context"
	"errors"
	"sync"
	"time"

	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/internal/badinput"
	"chargesim.dev/chargesim/internal/bounded"
	"chargesim.dev/chargesim/workers/pod"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/sweep"
	"chargesim.dev/chargesim/workers/transport"
)

// outcomesPerPass keeps a Sweep that has much to catch up on from holding up other runs.
const outcomesPerPass = 20_000

// sweepState is what the operator knows of a running Sweep. All of it can be rebuilt from the store.
type sweepState struct {
	uid                 types.UID
	revision, execution string

	plan   *sweep.Plan
	ledger *sweep.Ledger
	cursor transport.Cursor
	// advancedAt is when a trial last ended, and readAt when the outcomes were last read.
	advancedAt, readAt time.Time
	// checksums has the checksum of each input file that a child Scenario has read, by the source's name.
	checksums map[string]string
	// crashes has the pods that failed, other than by being interrupted.
	crashes map[types.UID]crash
	// bad has the input files that child Scenarios have failed on. Each of the first badPoints points is known to read
	// such a file.
	bad       badinput.Set
	badPoints int
	room      room
	// counted has the trials that this operator, or an earlier operator, has already added to the Prometheus metrics.
	counted v1alpha1.TrialCounts
}

// sweeps has the state of each running Sweep. Only one reconcile of a Sweep runs at a time.
type sweeps struct {
	*operator
	open    sync.Map
	metrics *trialMetrics
}

func (s *sweeps) forget(key client.ObjectKey) {
	s.open.Delete(key)
	s.metrics.forget(key)
}

// sweepWork runs the trials of a Sweep, in a pool of pods or as child Scenarios.
type sweepWork struct {
	*sweeps
	*sweepState
	run   *run
	sweep *v1alpha1.Sweep
}

func (s *sweeps) read(data []byte) (*run, work, error) {
	object, err := decode[v1alpha1.Sweep](data)
	experiment := object.Spec
	experiment.Workers, experiment.Lifecycle, experiment.Template.Execution = nil, v1alpha1.Lifecycle{}, v1alpha1.Execution{}
	r := &run{
		Object: object, kind: v1alpha1.SweepKind, status: &object.Status.RunStatus,
		lifecycle: object.Spec.Lifecycle, execution: object.Spec.Template.Execution.WithDefaults(), specHash: hashOf(experiment),
	}
	return r, &sweepWork{sweeps: s, run: r, sweep: object}, err
}

func (w *sweepWork) workers() int32 {
	if w.sweep.Spec.Workers == nil {
		return 1
	}
	return *w.sweep.Spec.Workers
}

func (w *sweepWork) restart(status v1alpha1.RunStatus) {
	w.sweep.Status = v1alpha1.SweepStatus{RunStatus: status, Selector: uidLabel + "=" + string(w.sweep.UID)}
}

// check validates every point, once for each spec.
func (w *sweepWork) check() ([]v1alpha1.FieldSource, error) {
	key, status := client.ObjectKeyFromObject(w.sweep), w.run.status
	if kept, found := w.open.Load(key); found {
		w.sweepState = kept.(*sweepState)
	}
	if w.sweepState == nil || w.uid != w.sweep.UID || w.revision != status.Revision || w.execution != status.ExecutionHash {
		plan, err := sweep.New(w.sweep.Spec.DeepCopy())
		if err != nil {
			return nil, err
		}
		w.sweepState = &sweepState{
			uid: w.sweep.UID, revision: status.Revision, execution: status.ExecutionHash,
			plan: plan, ledger: plan.NewLedger(), checksums: map[string]string{}, crashes: map[types.UID]crash{},
			counted: w.sweep.Status.Trials,
		}
		w.open.Store(key, w.sweepState)
	}
	if w.sweep.Status.Trials.Total == 0 {
		w.sweep.Status.Trials = w.ledger.Counts()
	}
	return below("spec.template", w.plan.Sources()), nil
}

func (w *sweepWork) complete(summary pod.Summary) {
	status, stored := &w.sweep.Status, summary.Sweep
	status.Trials, status.Best, status.Siting, status.Workers = stored.Trials, stored.Best, stored.Siting, 0
	status.Points = bounded.First(stored.Points, v1alpha1.MaxStatusPoints)
	status.FailedTrials = bounded.First(stored.FailedTrials, v1alpha1.MaxStatusFailures)
	if len(status.FailedTrials) > 0 {
		w.run.complete(stored.RunStatus, v1alpha1.PhaseFailed, because(v1alpha1.ReasonTrialsFailed, "%d of %d trials failed, first %s",
			status.Trials.Failed, status.Trials.Total, status.FailedTrials[0]))
		return
	}
	w.run.complete(stored.RunStatus, v1alpha1.PhaseComplete, because(v1alpha1.ReasonSucceeded, "all %d trials are complete, %d of them reused",
		status.Trials.Total, status.Trials.Reused))
}

func (w *sweepWork) paused() (event, bool) {
	if w.run.lifecycle.Suspend {
		return because(v1alpha1.ReasonSuspended, "the finished trials are kept until spec.suspend is false"), true
	}
	return because(v1alpha1.ReasonNoWorkers, "the finished trials are kept until spec.workers is above 0"), w.workers() == 0
}

func (w *sweepWork) release(ctx context.Context) error {
	w.sweep.Status.Workers = 0
	w.metrics.forget(client.ObjectKeyFromObject(w.sweep))
	return errors.Join(w.releaseJobs(ctx, w.run), w.releaseChildren(ctx))
}

func (w *sweepWork) drive(ctx context.Context, store *transport.Store) error {
	data := store.Run(w.run.id())
	step := w.drivePool
	if w.plan.MaxShards() > 1 {
		step = w.driveChildren
	}
	err := step(ctx, store)
	w.counted = w.metrics.measure(client.ObjectKeyFromObject(w.sweep), w.counted, w.ledger.Counts())
	if err != nil || w.run.finished() {
		return err
	}
	done, search := w.ledger.Progress()
	w.sweep.Status.Trials, w.sweep.Status.Siting, w.run.status.Progress = w.ledger.Counts(), search, percent(min(done, 0.99))
	if !w.ledger.Done() {
		return nil
	}
	summary := w.ledger.Summary()
	stored := pod.Summary{Sweep: summary.Status()}
	if err := pod.StoreResults(ctx, data, results.ForSweep(w.sweep.Name, &w.sweep.Spec, summary), stored); err != nil {
		return err
	}
	w.complete(stored)
	return nil
}

// readOutcomes adds the outcomes of finished trials to the ledger, up to outcomesPerPass, and says whether it has read
// them all.
func (w *sweepWork) readOutcomes(ctx context.Context, data transport.Run) (all bool, err error) {
	all, err = data.Outcomes(ctx, &w.cursor, outcomesPerPass, func(encoded []byte) {
		// A trial whose outcome is damaged stays pending, and so runs again.
		if outcome, err := pod.Decode[pod.Outcome](encoded); err == nil && w.ledger.Add(outcome.Index, outcome.Record, outcome.Reused) == nil {
			w.advancedAt = w.run.now
		}
	})
	if err != nil {
		return false, err
	}
	if w.run.now.Sub(w.readAt) > pollsPerCheck*w.Poll {
		w.advancedAt = w.run.now // Crashes while NATS was unreachable must not fail the Sweep.
	}
	if w.readAt = w.run.now; !all {
		w.run.wakeIn(0)
	}
	return all, nil
}
