package sessionfile

import (
	"bytes"
	"errors"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/internal/stamp"
	"chargesim.dev/chargesim/workers/input/table"
)

const (
	formatCSV  = "CSV"
	formatJSON = "JSON"
)

// Verdict says how much a file looks like a log.
type Verdict int

// The verdicts.
const (
	// Other is any other input, such as a meter's readings.
	Other Verdict = iota
	// Likely lacks a known heading, but has drivers and two dates in a row, so its cells are not to be shown.
	Likely
	// Sure has all columns of a log, or all but the energy and rows that are stays. Its rows may be unusable.
	Sure
)

// Recognise looks at a file's headings and first rows.
func Recognise(data []byte) Verdict {
	// A search would hold all features twice over.
	const head = 256
	if bytes.Contains(data[:min(len(data), head)], []byte(`"FeatureCollection"`)) {
		return Other
	}
	s, err := new(Log).search(data, v1alpha1.SessionColumns{})
	if err != nil {
		return Other
	}
	return s.verdict
}

// search looks for a file's table and the columns in it.
func (l *Log) search(data []byte, named v1alpha1.SessionColumns) (*search, error) {
	data, _, err := table.Text(data, limits.InputBytes, &l.Findings)
	if err != nil {
		return nil, err
	}
	s := &search{named: named}
	switch start := bytes.TrimSpace(data); {
	case len(start) == 0:
		return nil, errors.New("the file is empty")
	case isJSON(start):
		l.Format = formatJSON
		t, err := jsonTable(data)
		if err != nil {
			return nil, err
		}
		s.accept(t)
	default:
		const shortestRow = 32
		l.Format, s.rows = formatCSV, min(bytes.Count(data, []byte("\n")), len(data)/shortestRow, limits.Sessions)
		_, _ = table.Open(data, s.accept) // Its error may quote a row of data.
		if s.found != nil {
			s.found.title = stamp.Title(data, s.found.Line)
		}
	}
	return s, nil
}
