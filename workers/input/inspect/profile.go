package inspect

import (
	"cmp"
	"slices"

	"chargesim.dev/chargesim/api/limits"
)

// Profile describes the columns of numbers in a file of times. The times are those of its first column.
type Profile struct {
	First       string   `json:"first"`
	Last        string   `json:"last"`
	StepSeconds float64  `json:"stepSeconds"`
	Columns     []Column `json:"columns"`
}

// Column describes the rows that have a value.
type Column struct {
	Name string  `json:"name"`
	Rows int     `json:"rows"`
	Min  float64 `json:"min"`
	Mean float64 `json:"mean"`
	Max  float64 `json:"max"`
}

// describeProfile fails only if no column can be read, since a manifest uses one at a time.
func describeProfile(data []byte, options Options) (*Summary, error) {
	names, read, err := openProfile(data, options)
	if err != nil {
		return nil, err
	}
	s := &Summary{Kind: KindProfile}
	if options.column != "" {
		names = []string{options.column}
	}
	if len(names) > limits.ProfileColumns {
		s.Note("only the first %d of %d columns are described", limits.ProfileColumns, len(names))
		names = names[:limits.ProfileColumns]
	}
	var failure error
	for _, name := range names {
		series, err := read(name)
		if err != nil {
			failure = cmp.Or(failure, err)
			s.Note("%.40q cannot be used: %v", name, err)
			continue
		}
		s.addColumn(name, series, len(names) > 1)
	}
	if s.Profile == nil {
		return nil, failure
	}
	return s, nil
}

func (s *Summary) addColumn(name string, series *columnRead, several bool) {
	if s.Profile == nil {
		s.Format, s.Profile = "CSV by time of day", &Profile{StepSeconds: series.Step.Seconds()}
		if s.First, s.Last = series.Span(); series.Dated {
			s.Format = "CSV by timestamp"
		}
	}
	var sum float64
	for _, value := range series.Values {
		sum += value
	}
	mean := rounded(sum/float64(len(series.Values)), 1e6)
	s.Columns = append(s.Columns, Column{name, len(series.Values), slices.Min(series.Values), mean, slices.Max(series.Values)})
	if !several {
		s.Findings = series.Findings
		return
	}
	for _, line := range series.Lines() {
		s.Note("%.40q: %s", name, line)
	}
}
