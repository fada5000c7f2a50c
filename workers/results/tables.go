package results

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/sweep"
)

// The names of the tables that are made here, beside those in a metrics.Result.
const (
	SummaryTable     = "summary"
	TrialsTable      = "trials"
	DifferencesTable = "differences"
)

// Table is like a metrics.Table, but makes its rows as they are read: a Sweep can have a million.
type Table struct {
	Name    string
	Columns []metrics.Column
	Rows    iter.Seq[[]string]
}

// Tables returns the tables of the bundle, the summary first. Package folder adds the tables of a search for sites.
func (b *Bundle) Tables() []Table {
	if b.Sweep != nil {
		return b.Sweep.tables()
	}
	result := &b.Scenario.Result
	var (
		columns []metrics.Column
		row     []string
	)
	for _, name := range sweep.SortedMetrics(result.Metrics) {
		columns, row = append(columns, metrics.Column{Name: name, Kind: metrics.Decimal}), append(row, result.Metrics[name])
	}
	tables := []Table{{SummaryTable, columns, slices.Values([][]string{row})}}
	for _, table := range result.Tables {
		tables = append(tables, Table{table.Name, table.Columns, slices.Values(table.Rows)})
	}
	return tables
}

func (s *Sweep) tables() []Table {
	tables := []Table{s.summaryTable(), s.trialsTable()}
	if s.Summary.Baseline != nil {
		tables = append(tables, s.differencesTable())
	}
	return tables
}

// axisColumns returns a column for each axis. Only an axis of plain numbers is numeric: a quantity stays text, with its
// unit.
func (s *Sweep) axisColumns() []metrics.Column {
	columns := make([]metrics.Column, len(s.Summary.Axes))
	for i, axis := range s.Summary.Axes {
		columns[i] = metrics.Column{Name: axis.Name, Kind: metrics.Text}
		if axis.Numbers != nil && axis.Unit == "" {
			columns[i].Kind = metrics.Integer
			if slices.ContainsFunc(axis.Labels, func(label string) bool { _, err := strconv.ParseInt(label, 10, 64); return err != nil }) {
				columns[i].Kind = metrics.Decimal
			}
		}
	}
	return columns
}

func (s *Sweep) estimateColumns() []metrics.Column {
	columns := s.axisColumns()
	for _, name := range s.Summary.Metrics {
		columns = append(columns, metrics.Column{Name: name, Kind: metrics.Decimal},
			metrics.Column{Name: name + sweep.IntervalSuffix, Kind: metrics.Decimal})
	}
	return append(columns, metrics.Column{Name: sweep.ReplicationsColumn, Kind: metrics.Integer})
}

func (s *Sweep) estimateRow(point int, estimates []sweep.Estimate, replications int) []string {
	row := s.Summary.Labels(point)
	for _, e := range estimates {
		row = append(row, e.Mean, e.HalfWidth)
	}
	return append(row, metrics.Whole(replications))
}

func (s *Sweep) summaryTable() Table {
	return Table{SummaryTable, s.estimateColumns(), func(yield func([]string) bool) {
		for i, p := range s.Summary.Points {
			if !yield(s.estimateRow(i, p.Estimates, p.Replications)) {
				return
			}
		}
	}}
}

func (s *Sweep) differencesTable() Table {
	return Table{DifferencesTable, s.estimateColumns(), func(yield func([]string) bool) {
		for i, p := range s.Summary.Points {
			if p.Differences != nil && !yield(s.estimateRow(i, p.Differences, p.Pairs)) {
				return
			}
		}
	}}
}

func (s *Sweep) trialsTable() Table {
	columns := append(s.axisColumns(),
		metrics.Column{Name: sweep.ReplicationColumn, Kind: metrics.Integer}, metrics.Column{Name: sweep.SeedColumn, Kind: metrics.Integer})
	for _, name := range s.Summary.Metrics {
		columns = append(columns, metrics.Column{Name: name, Kind: metrics.Decimal})
	}
	columns = append(columns, metrics.Column{Name: sweep.DigestColumn, Kind: metrics.Text}, metrics.Column{Name: sweep.FailureColumn, Kind: metrics.Text})
	return Table{TrialsTable, columns, func(yield func([]string) bool) {
		for i, p := range s.Summary.Points {
			labels := s.Summary.Labels(i)
			for _, t := range p.Trials {
				values := strings.Split(t.Values, ",")[:len(s.Summary.Metrics)]
				if !yield(slices.Concat(labels, []string{metrics.Whole(t.Replication), metrics.Whole(t.Seed)}, values, []string{t.Digest, t.Failure})) {
					return
				}
			}
		}
	}}
}
