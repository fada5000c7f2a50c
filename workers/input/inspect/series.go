package inspect

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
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

// openProfile returns the headings of a file's numbers, and a reader for them. Prices and carbon intensity have their
// own, which keeps negative values and follows changes of the clock.
func openProfile(data []byte, options Options) (names []string, read func(name string) (*columnRead, error), err error) {
	prices, pricesErr := pricefile.Open(data, v1alpha1.FileTimes{})
	readPrices := func(name string) (*columnRead, error) {
		series, err := prices.Series(pricefile.Options{Column: name, DateOrder: options.DateOrder, TimeZone: options.TimeZone})
		if err != nil {
			return nil, err
		}
		return &columnRead{series.Dated, series.Step, series.Span, series.Values(), series.Findings}, nil
	}
	if pricesErr == nil && prices.IsPrices(prices.Columns()[0]) {
		return prices.Columns(), readPrices, nil
	}
	file, err := profile.Open(data)
	if err != nil {
		return nil, nil, err
	}
	return file.Columns(), func(name string) (*columnRead, error) {
		if pricesErr == nil && prices.IsPrices(name) {
			return readPrices(name)
		}
		series, err := file.Series(profile.Options{Column: name, DateOrder: options.DateOrder, TimeZone: options.TimeZone})
		if err != nil {
			return nil, err
		}
		return &columnRead{series.Dated, series.Step, series.Span, series.Values, series.Findings}, nil
	}, nil
}
