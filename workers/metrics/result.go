// Package metrics counts what happens in a run, in integers that add up the same in any order, and
// holds the Result made of the counts.
package metrics

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"maps"
	"slices"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/internal/bounded"
	"chargesim.dev/chargesim/workers/city"
)

// FormatVersion is the version of a Result's JSON form.
const FormatVersion = 1

// EngineVersion names the simulation rules. It changes whenever the same model could give another
// result, and keys checkpoints and cached trials.
const EngineVersion = "3"

// Result is everything that one run found.
type Result struct {
	FormatVersion int          `json:"formatVersion"`
	EngineVersion string       `json:"engineVersion"`
	Digest        string       `json:"digest"`
	Inputs        []city.Input `json:"inputs,omitempty"`
	// Metrics maps names from Definitions to decimal numbers. A scheme's metrics appear only in runs
	// that use it.
	Metrics map[string]string `json:"metrics"`
	// Undefined names the metrics that are a mean or a share of nothing. They read as 0, and mean nothing.
	Undefined []string `json:"undefined,omitempty"`
	// Alerts say why the figures cannot be taken at face value. Their messages also head Warnings.
	Alerts []Alert `json:"alerts,omitempty"`
	Tables []Table `json:"tables,omitempty"`
	// Files are further outputs by file name, such as plan.lp.
	Files map[string][]byte `json:"files,omitempty"`

	// Districts, Shards and Warnings are for the status. Shards alone depends on the execution.
	Districts []v1alpha1.DistrictSummary `json:"districts,omitempty"`
	Shards    []v1alpha1.ShardSummary    `json:"shards,omitempty"`
	Warnings  []string                   `json:"warnings,omitempty"`
}

// Alert is a sign that the stations do not cope.
type Alert struct {
	Kind    AlertKind `json:"kind"`
	Message string    `json:"message"`
}

// AlertKind groups alerts whose messages differ only in their figures.
type AlertKind string

// The kinds of alert.
const (
	// QueuesGrow says that the waits had not settled when the run ended.
	QueuesGrow AlertKind = "queuesGrow"
	// DriversLeftOut says that over 1% of the requests ended unserved or stranded, or at a deadline without a charger.
	DriversLeftOut AlertKind = "driversLeftOut"
	// FeederCollapses says that the power flow has no solution in some step.
	FeederCollapses AlertKind = "feederCollapses"
	// ParkedGoWithout says that over a fifth of a fleet's drivers in need got no charge where they parked.
	ParkedGoWithout AlertKind = "parkedGoWithout"
	// EnergyWithheld says that the feeder kept over 5% of their energy from the chargers at home and at work.
	EnergyWithheld AlertKind = "energyWithheld"
	// ImplausibleMileage says that a fleet's cars drive far less or more than real ones.
	ImplausibleMileage AlertKind = "implausibleMileage"
	// NotSteady says that a fleet's stored energy rose or fell over the measured time.
	NotSteady AlertKind = "notSteady"
	// WaitsBesideIdleChargers says that drivers queued for hours while another station stood idle.
	WaitsBesideIdleChargers AlertKind = "waitsBesideIdleChargers"
	// SolarAtNight says that the solar generators in a feeder's file give power around midnight.
	SolarAtNight AlertKind = "solarAtNight"
)

// The names of the tables that a Result can hold.
const (
	StationsTable     = "stations"
	DistrictsTable    = "districts"
	SeriesTable       = "series"
	QueueTimesTable   = "queue-times"
	StopsTable        = "stops"
	AvailabilityTable = "availability"
	DeliveriesTable   = "deliveries"
	FailuresTable     = "failures"
	UnmetTable        = "unmet"
	ArrivalHoursTable = "arrival-hours"
	DistrictLoadTable = "district-load"
	StationLoadTable  = "station-load"
	BillsTable        = "bills"
	ObservedTable     = "observed"

	ObservedHoursTable    = "observed-hours"
	ObservedStationsTable = "observed-stations"

	FeederSeriesTable   = "feeder-series"
	FeederBusesTable    = "feeder-buses"
	FeederBranchesTable = "feeder-branches"
	HeadroomTable       = "headroom"
)

// Table is rows of cells in text form. An empty cell has no value.
type Table struct {
	Name    string     `json:"name"`
	Columns []Column   `json:"columns"`
	Rows    [][]string `json:"rows"`
}

// Column is the heading and type of one column.
type Column struct {
	Name string `json:"name"`
	Kind Kind   `json:"kind"`
}

// Kind is the type of a column's cells.
type Kind string

// The kinds of cell. Text may come from the user.
const (
	Text    Kind = "text"
	Integer Kind = "integer"
	Decimal Kind = "decimal"
)

// Table returns the table with that name, or nil.
func (r *Result) Table(name string) *Table {
	if i := slices.IndexFunc(r.Tables, func(t Table) bool { return t.Name == name }); i >= 0 {
		return &r.Tables[i]
	}
	return nil
}

// Column returns the position of the column with that name, or -1.
func (t *Table) Column(name string) int {
	return slices.IndexFunc(t.Columns, func(c Column) bool { return c.Name == name })
}

// Status returns the bounded part of r that belongs in a Scenario's status.
func (r *Result) Status() v1alpha1.ScenarioStatus {
	return v1alpha1.ScenarioStatus{
		RunStatus: v1alpha1.RunStatus{
			Digest:        r.Digest,
			EngineVersion: r.EngineVersion,
			Warnings:      bounded.First(r.Warnings, v1alpha1.MaxStatusWarnings),
		},
		Metrics:   r.Metrics,
		Districts: bounded.First(r.Districts, v1alpha1.MaxStatusDistricts),
		Shards:    bounded.First(r.Shards, v1alpha1.MaxStatusShards),
	}
}

// Seal sets the digest. It covers the metrics, the tables, and through a checksum every charging
// stop, whether or not the tables of stops and loads were asked for.
func (r *Result) Seal(stopChecksum uint64) {
	text := fmt.Appendf(nil, "%q %x\n", r.EngineVersion, stopChecksum)
	for _, name := range slices.Sorted(maps.Keys(r.Metrics)) {
		text = fmt.Appendf(text, "%s=%s\n", name, r.Metrics[name])
	}
	for _, table := range r.Tables {
		if table.Name == StopsTable || table.Name == DistrictLoadTable || table.Name == StationLoadTable {
			continue
		}
		text = append(text, table.Name...)
		for _, row := range table.Rows {
			for _, cell := range row {
				text = append(append(text, cell...), 0)
			}
		}
	}
	sum := sha256.Sum256(text)
	r.Digest = "sha256:" + hex.EncodeToString(sum[:])
}
