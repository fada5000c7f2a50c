package sweep

import (
	"encoding/json"
	"slices"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/internal/bounded"
	"chargesim.dev/chargesim/workers/internal/notation"
)

// statusBytes leaves room under 100 KiB for the conditions that a controller adds.
const statusBytes = 88 << 10

// headlineMetrics are shown for every point where there is no room for all metrics.
var headlineMetrics = []string{
	"servedShare", "meanLatencySeconds", "receiverAvailability", "renewableUsedShare", // Only some schemes have these.
	"meanQueueSeconds", "p95QueueSeconds", "meanTravelSeconds", "completed", "unserved", "peakGridKW",
}

// MainMetrics returns the metrics that the Sweep judges by, then a few that matter in any sweep.
func (s *Summary) MainMetrics() []string {
	var drivers []string
	if slices.ContainsFunc(s.Metrics, notation.IsEveryday) {
		drivers = []string{notation.Served}
	}
	return slices.DeleteFunc(distinct(slices.Concat(s.Judged, drivers, headlineMetrics)), func(name string) bool {
		return !slices.Contains(s.Metrics, name)
	})
}

// Failures describes the first trials that failed, up to limit.
func (s *Summary) Failures(limit int) []string {
	var failures []string
	for _, p := range s.Points {
		for _, trial := range p.Trials {
			if trial.Failure != "" && len(failures) < limit {
				failures = append(failures, describeTrial(s.Axes, p.Choices, trial.Replication)+": "+trial.Failure)
			}
		}
	}
	return failures
}

// Status returns the bounded part of s that belongs in a Sweep's status.
func (s *Summary) Status() v1alpha1.SweepStatus {
	status := v1alpha1.SweepStatus{
		RunStatus: v1alpha1.RunStatus{Digest: s.Digest, EngineVersion: s.EngineVersion},
		Trials:    s.Counts,
	}
	for _, warning := range s.Warnings[:min(len(s.Warnings), v1alpha1.MaxStatusWarnings)] {
		status.Warnings = append(status.Warnings, bounded.Text(warning, messageBytes))
	}
	for _, failure := range s.Failures(v1alpha1.MaxStatusFailures) {
		status.FailedTrials = append(status.FailedTrials, bounded.Text(failure, messageBytes+labelBytes))
	}
	if s.Siting != nil && len(s.Siting.Rounds) > 0 {
		status.Siting = sitingStatus(s.Siting.Rounds)
	}
	if s.Best != nil {
		status.Best = new(s.pointSummary(*s.Best, s.Metrics))
	}
	size, main := jsonSize(status), s.MainMetrics()
	for point := range min(len(s.Points), v1alpha1.MaxStatusPoints) {
		summary := s.pointSummary(point, main)
		if size += jsonSize(summary) + len(","); size > statusBytes {
			break
		}
		status.Points = append(status.Points, summary)
	}
	return status
}

func (s *Summary) pointSummary(point int, names []string) v1alpha1.PointSummary {
	summary := v1alpha1.PointSummary{
		Replications: int32(s.Points[point].Replications),
	}
	put := func(entries *map[string]string, name, value string) {
		if *entries == nil {
			*entries = map[string]string{}
		}
		(*entries)[name] = value
	}
	for i, label := range s.Labels(point) {
		put(&summary.Values, s.Axes[i].Name, bounded.Text(label, labelBytes))
	}
	for _, name := range names {
		e := s.Estimate(point, name)
		if e.Mean != "" {
			put(&summary.Metrics, name, e.Mean)
		}
		if e.HalfWidth != "" {
			put(&summary.Metrics, name+IntervalSuffix, e.HalfWidth)
		}
	}
	return summary
}

func jsonSize[T v1alpha1.SweepStatus | v1alpha1.PointSummary](value T) int {
	data, _ := json.Marshal(value) // Text and whole numbers always encode.
	return len(data)
}
