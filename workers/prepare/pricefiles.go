package prepare

import (
	"slices"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/pricefile"
	"chargesim.dev/chargesim/workers/internal/calendar"
	"chargesim.dev/chargesim/workers/internal/money"
	"chargesim.dev/chargesim/workers/internal/timeline"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

const carbonField = "spec.carbon"

func (j *job) priceSeries(field string, spec *v1alpha1.PerEnergy) (*pricefile.Series, error) {
	options := pricefile.Options{Column: spec.Column, DateOrder: spec.DateOrder, TimeZone: j.spec.TimeZone}
	return cached(j, keyOf("prices", j.hashes[spec.From], options, spec.FileTimes), func() (*pricefile.Series, int, error) {
		series, err := parse(j, field+".from", spec.From, func(data []byte) (*pricefile.Series, error) {
			file, err := pricefile.Open(data, spec.FileTimes)
			if err != nil {
				return nil, err
			}
			return file.Series(options)
		})
		if err != nil {
			return nil, 0, err
		}
		return series, series.Bytes(), nil
	})
}

// borrowedDay returns the midnight whose month and changes of the clock a run without a date takes. That is the day on
// which it starts in its first dated file of prices, or else a day in January 2001. A file of carbon intensity does not
// count, or adding one would change the bill.
func (j *job) borrowedDay(days calendar.Calendar) (units.Time, error) {
	fields, tariffs := []string{"spec.tariff"}, []*v1alpha1.Tariff{j.spec.Tariff}
	for i := range j.spec.Stations {
		fields, tariffs = append(fields, item("spec.stations", i)+".tariff"), append(tariffs, j.spec.Stations[i].Tariff)
	}
	for i, tariff := range tariffs {
		if tariff == nil || tariff.Energy == nil || tariff.Energy.From == nil {
			continue
		}
		field := fields[i] + ".energy"
		series, err := j.priceSeries(field, tariff.Energy)
		if err != nil {
			return 0, err
		}
		if series.Dated {
			layout, _, err := series.LineUp(wallclock.Run{Calendar: days, Duration: 1}, string(tariff.Energy.FirstDay))
			if err != nil {
				return 0, invalid.Field(field, "%s: %w", tariff.Energy.From, err)
			}
			return wallclock.Midnight(layout.Pieces[0].From), nil
		}
	}
	return wallclock.FirstOf2001(days.Weekday), nil
}

func (j *job) fromFile(field string, spec *v1alpha1.PerEnergy) (amounts, error) {
	steps, err := cached(j, j.runKey("amounts", j.hashes[spec.From], spec, field == carbonField), func() (laid[amounts], int, error) {
		series, err := j.priceSeries(field, spec)
		if err != nil {
			return laid[amounts]{}, 0, err
		}
		steps, err := j.pricesOverRun(series, spec, field == carbonField)
		if err != nil {
			return steps, 0, invalid.Field(field, "%s: %w", spec.From, err)
		}
		return steps, 16 * len(steps.value.Values), nil
	})
	return use(j, field, steps), err
}

func (j *job) pricesOverRun(series *pricefile.Series, spec *v1alpha1.PerEnergy, carbon bool) (out laid[amounts], err error) {
	unit := series.Prices
	if carbon {
		unit = series.Carbon
	}
	convert, unitNotes, err := unit(spec.Unit)
	if err != nil {
		return out, err
	}
	layout, notes, err := series.LineUp(j.run, string(spec.FirstDay))
	if err != nil {
		return out, err
	}
	rows, fits := layout.Lay(j.run.Calendar, j.run.Horizon(), limits.PriceSteps)
	if !fits {
		return out, errTooFine
	}
	for i, at := range rows.Times {
		wallclock.Extend(&out.value, at, convert(rows.Values[i])+money.Amount(spec.Plus.Value()))
	}
	if out.notes = slices.Concat(series.Lines(), unitNotes, notes); series.Dated {
		out.spans = timeline.Spans(timeline.Within(layout.Pieces, j.run.StartTime+j.run.ClockLength(j.run.Duration)))
	}
	return out, nil
}
