package controllers

import (
	"github.com/prometheus/client_golang/prometheus"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// trialMetrics holds the Prometheus metrics of Sweeps' trials. It is a prometheus.Collector.
type trialMetrics struct {
	queued   *prometheus.GaugeVec
	finished *prometheus.CounterVec
}

func newTrialMetrics() *trialMetrics {
	return &trialMetrics{
		queued: prometheus.NewGaugeVec(prometheus.GaugeOpts{
			Name: "chargesim_queued_trials", Help: "Trials that wait or are running, for each Sweep that is neither paused nor finished.",
		}, []string{"namespace", "sweep"}),
		finished: prometheus.NewCounterVec(prometheus.CounterOpts{
			Name: "chargesim_finished_trials_total", Help: "Trials that have ended, by outcome: simulated, reused or failed.",
		}, []string{"namespace", "outcome"}),
	}
}

func (m *trialMetrics) Describe(to chan<- *prometheus.Desc) {
	m.queued.Describe(to)
	m.finished.Describe(to)
}

func (m *trialMetrics) Collect(to chan<- prometheus.Metric) {
	m.queued.Collect(to)
	m.finished.Collect(to)
}

// measure updates the metrics with the trials that have ended since `counted`, and returns the new totals. While a
// ledger is rebuilt after a restart its counts are lower, and nothing is added.
func (m *trialMetrics) measure(sweep client.ObjectKey, counted, now v1alpha1.TrialCounts) v1alpha1.TrialCounts {
	m.queued.WithLabelValues(sweep.Namespace, sweep.Name).Set(float64(now.Total - now.Succeeded - now.Failed))
	if now.Succeeded+now.Failed < counted.Succeeded+counted.Failed {
		return counted
	}
	simulated := func(c v1alpha1.TrialCounts) int32 { return c.Succeeded - c.Reused }
	more := map[string]int32{
		"simulated": simulated(now) - simulated(counted), "reused": now.Reused - counted.Reused, "failed": now.Failed - counted.Failed,
	}
	for outcome, count := range more {
		m.finished.WithLabelValues(sweep.Namespace, outcome).Add(float64(max(count, 0)))
	}
	return now
}

func (m *trialMetrics) forget(sweep client.ObjectKey) {
	m.queued.DeleteLabelValues(sweep.Namespace, sweep.Name)
}
