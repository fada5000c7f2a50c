package inspect

import (
	"cmp"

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

// openProfile returns the headings of a file's numbers, and a reader for them. Prices and carbon intensity have their
// own, which keeps negative values and follows changes of the clock.
func openProfile(data []byte, options Options) (names []string, read func(name string) (*columnRead, error), err error) {
	prices, pricesErr := pricefile.Open(data, options.Times)
	priceColumn := func(name string) (*columnRead, error) { return readPrices(prices, name, options) }
	// Without --as, each column's heading decides.
	isPrices := func(name string) bool { return options.As == "" && pricesErr == nil && prices.IsPrices(name) }
	switch stated := options.As == asPrices || options.As == asCarbon; {
	case stated && pricesErr != nil:
		return nil, nil, pricesErr
	case stated || pricesErr == nil && isPrices(prices.Columns()[0]):
		return prices.Columns(), priceColumn, nil
	}
	readSeries := func(o profile.Options) (*profile.Series, error) { return profile.Read(data, o) }
	file, err := profile.Open(data)
	switch {
	case pricesErr == nil && options.Times.TimeColumn != "":
		// The named column may be the only one of times, and is no column of numbers.
		names = prices.Columns()
	case err == nil:
		names, readSeries = file.Columns(), file.Series
	case options.Times.TimeColumn != "":
		_, err = readSeries(profile.Options{Times: options.Times})
		return nil, nil, cmp.Or(err, pricesErr)
	case pricesErr == nil && options.As == "":
		// Its numbers have currency signs.
		return prices.Columns(), priceColumn, nil
	default:
		return nil, nil, err
	}
	return names, func(name string) (*columnRead, error) {
		if isPrices(name) {
			return priceColumn(name)
		}
		series, err := readSeries(profile.Options{
			Column: name, DateOrder: options.DateOrder, TimeZone: options.TimeZone, Times: options.Times, Solar: options.As == asSolar,
		})
		if err != nil {
			return nil, err
		}
		return &columnRead{series.Dated, series.Step, series.Span, series.Values, series.Findings}, nil
	}, nil
}

// readPrices notes what a run would say of the unit, if the user has said that these are prices or carbon intensity.
func readPrices(file pricefile.File, name string, options Options) (*columnRead, error) {
	series, err := file.Series(pricefile.Options{Column: name, DateOrder: options.DateOrder, TimeZone: options.TimeZone})
	if err != nil {
		return nil, err
	}
	read := &columnRead{series.Dated, series.Step, series.Span, series.Values(), series.Findings}
	var notes []string
	switch options.As {
	case asPrices:
		_, notes, err = series.Prices("")
	case asCarbon:
		_, notes, err = series.Carbon("")
	}
	if read.Notes = append(read.Notes, notes...); err != nil {
		read.Note("a run without unit would refuse it: %v", err)
	}
	return read, nil
}
