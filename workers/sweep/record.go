package sweep

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/internal/bounded"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/internal/siting"
	"chargesim.dev/chargesim/workers/internal/unused"
	"chargesim.dev/chargesim/workers/metrics"
)

// RecordVersion is the version of a Record's JSON form.
const RecordVersion = 1

// Lengths to which text is cut, so that records and statuses stay small.
const (
	messageBytes = 400
	labelBytes   = 80
)

// Key identifies a trial by everything that its result depends on: the model with its defaults, the
// content of its inputs, and the engine version.
func Key(model *v1alpha1.Model, inputs []city.Input) (string, error) {
	model = model.WithDefaults()
	model.Output.Stops, model.Output.Loads = false, nil
	for _, s := range model.Sources() {
		i := slices.IndexFunc(inputs, func(input city.Input) bool { return input.Field == s.Field })
		if i < 0 {
			return "", fmt.Errorf("the hash of %s is missing", s.Field)
		}
		*s.Source = v1alpha1.Source{SHA256: strings.ToLower(inputs[i].SHA256), Encoding: s.Source.Encoding}
	}
	data, err := json.Marshal(model)
	if err != nil {
		return "", fmt.Errorf("encoding the model: %w", err)
	}
	sum := sha256.Sum256(fmt.Appendf(data, "\nengine %s", metrics.EngineVersion))
	return hex.EncodeToString(sum[:]), nil
}

// Record is what is kept of a trial: its metrics, or why it failed.
type Record struct {
	FormatVersion int               `json:"formatVersion"`
	Key           string            `json:"key,omitempty"`
	Digest        string            `json:"digest,omitempty"`
	Metrics       map[string]string `json:"metrics,omitempty"`
	Inputs        []city.Input      `json:"inputs,omitempty"`
	Warnings      []string          `json:"warnings,omitempty"`
	Failure       string            `json:"failure,omitempty"`
	// Undefined and Alerts are copied from the result. The alerts' messages are not among Warnings.
	Undefined []string        `json:"undefined,omitempty"`
	Alerts    []metrics.Alert `json:"alerts,omitempty"`
	// Finding is for a trial that proposes or describes layouts, in a search for sites.
	Finding *siting.Finding `json:"finding,omitempty"`
}

// Succeeded returns the record of a trial that has a result.
func Succeeded(key string, result *metrics.Result) Record {
	result = withNotesOnly(*result)
	r := Record{FormatVersion: RecordVersion, Key: key, Digest: result.Digest, Metrics: result.Metrics, Inputs: result.Inputs}
	for _, warning := range bounded.First(result.Warnings, v1alpha1.MaxStatusWarnings) {
		r.Warnings = append(r.Warnings, bounded.Text(warning, messageBytes))
	}
	r.Undefined, r.Alerts = result.Undefined, result.Alerts
	return r
}

// withNotesOnly keeps the warnings that a Sweep can pass on as they are. It drops alerts and unused fields, which a Sweep
// sums up itself, and warnings about the table of failures, which a Sweep does not write.
func withNotesOnly(result metrics.Result) *metrics.Result {
	result.Warnings = slices.DeleteFunc(slices.Clone(result.Warnings), func(warning string) bool {
		return strings.HasPrefix(warning, metrics.FailuresTable+".csv ") || unused.IsWarning(warning) ||
			slices.ContainsFunc(result.Alerts, func(a metrics.Alert) bool { return a.Message == warning })
	})
	return &result
}

// Failed returns the record of a trial that failed on its last try.
func Failed(err error) Record {
	return Record{FormatVersion: RecordVersion, Failure: cmp.Or(bounded.Text(err.Error(), messageBytes), "failed")}
}

// Encode returns one line of JSON, without a line break.
func (r Record) Encode() []byte {
	data, _ := json.Marshal(r) // Text and whole numbers always encode.
	return data
}

// DecodeRecord reads what Encode wrote.
func DecodeRecord(data []byte) (Record, error) {
	var r Record
	if err := json.Unmarshal(data, &r); err != nil {
		return Record{}, fmt.Errorf("a trial's record is damaged: %w", err)
	}
	if err := r.check(); err != nil {
		return Record{}, err
	}
	return r, nil
}

func (r Record) check() error {
	if r.FormatVersion != RecordVersion {
		return fmt.Errorf("a trial's record has format %d, and this chargesim reads format %d", r.FormatVersion, RecordVersion)
	}
	if (r.Digest == "") == (r.Failure == "") {
		return errors.New("a trial's record is damaged: it needs either a digest or a failure")
	}
	const largest = 1e100 // Sums of squares stay finite.
	for name, text := range r.Metrics {
		if value, err := strconv.ParseFloat(text, 64); text != "" && (err != nil || !(value > -largest && value < largest)) {
			return fmt.Errorf("a trial's record is damaged: %s is %q", name, text)
		}
	}
	return nil
}
