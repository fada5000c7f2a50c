package pod

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/sweep"
	"chargesim.dev/chargesim/workers/transport"
)

// Spec is what a run simulates. One of the two is set.
type Spec struct {
	Model *v1alpha1.Model     `json:"model,omitempty"`
	Sweep *v1alpha1.SweepSpec `json:"sweep,omitempty"`
}

// Summary is the part of a result that the operator reads.
type Summary struct {
	Scenario v1alpha1.ScenarioStatus `json:"scenario,omitzero"`
	// Record is a Scenario's result as a trial record, for use if the Scenario is the child of a Sweep.
	Record sweep.Record         `json:"record,omitzero"`
	Sweep  v1alpha1.SweepStatus `json:"sweep,omitzero"`
}

// Outcome is how one trial ended.
type Outcome struct {
	Index  int          `json:"index"`
	Record sweep.Record `json:"record"`
	Reused bool         `json:"reused,omitempty"`
}

type storable interface{ Spec | Summary | Outcome }

type envelope[T storable] struct {
	FormatVersion int `json:"formatVersion"`
	Content       T   `json:"content"`
}

// Encode returns the stored form of a value.
func Encode[T storable](value T) []byte {
	data, _ := json.Marshal(envelope[T]{FormatVersion, value}) // All of it was read from JSON or is plain data.
	return data
}

// Decode reads what Encode wrote. Its errors are transport.ErrCorrupt.
func Decode[T storable](data []byte) (value T, err error) {
	var stored envelope[T]
	if err := json.Unmarshal(data, &stored); err != nil {
		return value, fmt.Errorf("%w: %w", transport.ErrCorrupt, err)
	}
	if stored.FormatVersion != FormatVersion {
		return value, fmt.Errorf("%w: it has format %d, not %d", transport.ErrCorrupt, stored.FormatVersion, FormatVersion)
	}
	return stored.Content, nil
}

// StoreResults writes the results of a run, and then the summary that says they are there.
func StoreResults(ctx context.Context, data transport.Run, bundle *results.Bundle, summary Summary) error {
	var encoded bytes.Buffer
	if err := bundle.Encode(&encoded); err != nil {
		return err
	}
	if err := data.Result().Write(ctx, encoded.Bytes()); err != nil {
		return err
	}
	return data.Summary().Write(ctx, Encode(summary))
}

// ReadSummary returns what StoreResults wrote.
func ReadSummary(ctx context.Context, data transport.Run) (Summary, error) {
	encoded, err := data.Summary().ReadAtMost(ctx, limits.SummaryBytes)
	if err != nil {
		return Summary{}, err
	}
	return Decode[Summary](encoded)
}

// TrialCache is the finished trials of one namespace. It is a trial.Cache.
type TrialCache struct{ Store *transport.Store }

// Get returns the record with a key. A damaged record counts as missing.
func (c TrialCache) Get(ctx context.Context, key string) (sweep.Record, bool, error) {
	data, err := c.Store.CachedTrial(ctx, key)
	record, damage := sweep.DecodeRecord(data)
	return record, damage == nil && record.Key == key, err
}

// Put keeps a record under its key.
func (c TrialCache) Put(ctx context.Context, record sweep.Record) error {
	return c.Store.CacheTrial(ctx, record.Key, record.Encode())
}
