package inspect

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/pricefile"
	"chargesim.dev/chargesim/workers/input/profile"
)

// columnRead is one column of a file of times.
type columnRead struct {
	Dated  bool
	Step   units.Time
	Span   func() (first, last string)
	Values []float64
	findings.Findings
}

// openProfile returns the headings of a file's numeric columns, and a function that reads a column. Prices and carbon
// intensity go through pricefile, which keeps negative values and follows daylight saving time.
func openProfile(data []byte, options Options) (names []string, read func(name string) (*columnRead, error), err error) {
	if file, err := pricefile.Open(data); err == nil && file.IsPrices() {
		return file.Columns(), func(name string) (*columnRead, error) {
			series, err := file.Series(pricefile.Options{Column: name, DateOrder: options.DateOrder})
			if err != nil {
				return nil, err
			}
			return &columnRead{series.Dated, series.Step, series.Span, series.Values(), series.Findings}, nil
		}, nil
	}
	file, err := profile.Open(data)
	if err != nil {
		return nil, nil, err
	}
	return file.Columns(), func(name string) (*columnRead, error) {
		series, err := file.Series(profile.Options{Column: name, DateOrder: options.DateOrder})
		if err != nil {
			return nil, err
		}
		return &columnRead{series.Dated, series.Step, series.Span, series.Values, series.Findings}, nil
	}, nil
}
