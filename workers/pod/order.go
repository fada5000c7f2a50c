// Package pod is what a worker pod runs: one shard of a Scenario, trials of a Sweep, or an export. It also defines
// what passes between a worker and the operator. A worker never talks to Kubernetes.
package pod

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"time"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/source"
	"chargesim.dev/chargesim/workers/transport"
)

// FormatVersion is the version of an Order, and of the specs, summaries and outcomes in the store.
const FormatVersion = 1

// Where a pod finds what the operator gave it.
const (
	// OrderVariable holds the Order as JSON.
	OrderVariable = "CHARGESIM_ORDER"
	// AccessFolder holds AccessFile, a transport.Access as JSON.
	AccessFolder = "/etc/chargesim"
	AccessFile   = "nats.json"
)

// Order tells the pods of one Job what to do. Exactly one of Shards, Trials and Export is set.
type Order struct {
	FormatVersion int             `json:"formatVersion"`
	EngineVersion string          `json:"engineVersion"`
	Name          string          `json:"name"`
	Run           transport.RunID `json:"run"`
	Allowed       source.Origins  `json:"allowed,omitempty"`

	Shards *ShardOrder  `json:"shards,omitempty"`
	Trials *TrialOrder  `json:"trials,omitempty"`
	Export *ExportOrder `json:"export,omitempty"`
}

// ShardOrder describes one attempt at a Scenario.
type ShardOrder struct {
	Count int `json:"count"`
	// Fence is a fencing token: it differs for every attempt, so that a stale pod cannot disturb a later attempt.
	Fence           uint64                `json:"fence"`
	CheckpointEvery time.Duration         `json:"checkpointEvery"`
	Resume          *transport.Checkpoint `json:"resume,omitempty"`
}

// TrialOrder describes the pool of a Sweep.
type TrialOrder struct {
	// Parallel is the number of trials that one pod runs at a time.
	Parallel int `json:"parallel"`
	Retries  int `json:"retries"`
}

// DecodeOrder reads the JSON of an Order. It refuses an order from an operator with another engine or format version.
func DecodeOrder(text string) (Order, error) {
	var order Order
	err := json.Unmarshal([]byte(text), &order)
	switch {
	case err != nil:
		return Order{}, fmt.Errorf("%s is not an order from the operator: %w", OrderVariable, err)
	case order.FormatVersion != FormatVersion || order.EngineVersion != metrics.EngineVersion:
		return Order{}, &ExitError{v1alpha1.ReasonEngineMismatch, fmt.Sprintf(
			"the operator has engine %s and format %d, but the worker image has engine %s and format %d: give both the same image",
			order.EngineVersion, order.FormatVersion, metrics.EngineVersion, FormatVersion)}
	case order.Export == nil && (order.Shards == nil) == (order.Trials == nil):
		return Order{}, errors.New("the order must be for either shards or trials")
	}
	return order, nil
}

// Worker is one pod.
type Worker struct {
	Order  Order
	Access transport.Access
	// Index is the number of the pod's shard.
	Index int
	// Inputs is the folder of the pod's mounted ConfigMaps and volumes.
	Inputs string
	// Patience is the timeout for a NATS server or another shard that does not answer.
	Patience time.Duration
	Log      *slog.Logger

	store *transport.Store
	data  transport.Run
}

// Run does the order's work. Cancelling ctx asks the worker to save what it has and stop. The error is an *ExitError.
func (w Worker) Run(ctx context.Context) error {
	err := w.retry(ctx, func() (err error) {
		w.store, err = transport.Dial(ctx, w.Access)
		return err
	})
	if err == nil {
		defer w.store.Close()
		err = w.work(ctx)
	}
	if err == nil {
		return nil
	}
	return w.explain(ctx, err)
}

func (w *Worker) work(ctx context.Context) error {
	w.data = w.store.Run(w.Order.Run)
	switch {
	case w.Order.Export != nil:
		return w.runExport(ctx)
	case w.finished(ctx):
		return nil
	case w.Order.Shards != nil:
		return w.runShard(ctx)
	default:
		return w.runTrials(ctx)
	}
}

// finished says whether the run is known to have its result.
func (w *Worker) finished(ctx context.Context) bool {
	_, err := ReadSummary(ctx, w.data)
	return err == nil
}
