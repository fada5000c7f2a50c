package simulate

import (
	"fmt"
	"slices"
	"time"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/internal/bounded"
	"chargesim.dev/chargesim/workers/metrics"
)

// times are how a shard spent the time since it started or resumed. They are no part of a result.
type times struct {
	// Gathered is the time for which the shards were consolidated. Stored parts have the field under this name.
	Whole, Waiting, Gathered time.Duration
}

func (r *run) timesSoFar() times {
	t := times{Whole: time.Since(r.began), Gathered: r.consolidation.lasted}
	if r.peers != nil {
		t.Waiting = r.peers.waited
	}
	return t
}

// leastLossForAdvice is the least time that each shard must have lost, on average, for a run to warn of it.
const leastLossForAdvice = time.Second

// Status returns the status of a result that Merge made from the parts. It adds a warning if the shards mostly waited.
// The warning depends on the machines, and so is not in the result.
func Status(result *metrics.Result, parts [][]byte) v1alpha1.ScenarioStatus {
	status := result.Status()
	if warning := advice(parts); warning != "" {
		status.Warnings = append(slices.Clone(bounded.First(status.Warnings, v1alpha1.MaxStatusWarnings-1)), warning)
	}
	return status
}

func advice(parts [][]byte) string {
	var sum times
	for i, data := range parts {
		took, _, err := openPart(data[:max(len(data)-checksumSize, 0)], i, len(parts))
		if err != nil {
			return ""
		}
		sum = times{sum.Whole + took.Whole, sum.Waiting + took.Waiting, sum.Gathered + took.Gathered}
	}
	const remedy = "give one shard more cores instead, or raise spec.controlInterval"
	switch idle := sum.Waiting + sum.Gathered; {
	case 2*idle <= sum.Whole || idle < leastLossForAdvice*time.Duration(len(parts)):
		return ""
	case sum.Gathered > sum.Waiting:
		return fmt.Sprintf("spec.execution.shards: the %d shards mostly waited for each other, so the first did the work of all: %s", len(parts), remedy)
	default:
		return fmt.Sprintf("spec.execution.shards: the %d shards spent %d%% of their time waiting for each other: %s", len(parts), 100*idle/sum.Whole, remedy)
	}
}
