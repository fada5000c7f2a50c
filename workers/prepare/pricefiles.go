package prepare

import (
	"cmp"
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/pricefile"
	"chargesim.dev/chargesim/workers/internal/money"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

const carbonField = "spec.carbon"

func (p *pricing) priceSeries(field string, spec *v1alpha1.PerEnergy) (*pricefile.Series, error) {
	key := keyOf("prices", p.hashes[spec.From], spec.Column, spec.DateOrder, p.spec.TimeZone)
	return cached(p.job, key, func() (*pricefile.Series, int, error) {
		series, err := parse(p.job, field+".from", spec.From, func(data []byte) (*pricefile.Series, error) {
			return pricefile.Read(data, pricefile.Options{Column: spec.Column, DateOrder: spec.DateOrder, City: p.run.Zone})
		})
		if err != nil {
			return nil, 0, err
		}
		return series, series.Bytes(), nil
	})
}

// fileDay returns the midnight of the file's day on which the run starts.
func (p *pricing) fileDay(field string, spec *v1alpha1.PerEnergy, series *pricefile.Series) (units.Time, error) {
	date := cmp.Or(string(spec.FirstDay), p.city.Calendar.Date)
	if date == "" {
		return series.FirstDay(p.run), nil
	}
	day, err := wallclock.ParseDay(date)
	if err != nil {
		return 0, invalid.Field(field+".firstDay", "%q is not a date such as 2024-06-30", date)
	}
	return day, nil
}

// startOnPriceDate starts a run that has no date on a day of its first dated price file: firstDay, or else the file's
// first day. A carbon file is never used for this, or adding it would change the bill.
func (p *pricing) startOnPriceDate() error {
	fields, tariffs := []string{"spec.tariff"}, []*v1alpha1.Tariff{p.spec.Tariff}
	for i := range p.spec.Stations {
		fields, tariffs = append(fields, item("spec.stations", i)+".tariff"), append(tariffs, p.spec.Stations[i].Tariff)
	}
	for i, tariff := range tariffs {
		if tariff == nil || tariff.Energy == nil || tariff.Energy.From == nil {
			continue
		}
		series, err := p.priceSeries(fields[i]+".energy", tariff.Energy)
		if err != nil {
			return err
		}
		if series.Dated {
			day, err := p.fileDay(fields[i]+".energy", tariff.Energy, series)
			p.run.Start = day + p.spec.StartTime.Value()
			return err
		}
	}
	return nil
}

func (p *pricing) fromFile(field string, spec *v1alpha1.PerEnergy) (amounts, error) {
	key := p.key("amounts", p.hashes[spec.From], spec.Column, spec.DateOrder, spec.Unit, spec.FirstDay, spec.Plus, field == carbonField)
	steps, err := cached(p.job, key, func() (noted[amounts], int, error) {
		steps, err := p.fileOverRun(field, spec)
		return steps, 16 * len(steps.value.Values), err
	})
	p.warn(field, steps.notes...)
	return steps.value, err
}

func (p *pricing) fileOverRun(field string, spec *v1alpha1.PerEnergy) (out noted[amounts], err error) {
	series, err := p.priceSeries(field, spec)
	if err != nil {
		return out, err
	}
	var convert pricefile.Convert
	if field == carbonField {
		convert, err = series.Carbon()
	} else {
		convert, out.notes, err = series.Prices(spec.Unit)
	}
	if err != nil {
		return out, invalid.Field(field, "%s: %w", spec.From, err)
	}
	day, err := p.fileDay(field, spec, series)
	if err != nil {
		return out, err
	}
	plus := money.Amount(spec.Plus.Value())
	steps, notes, err := series.Over(p.run, day, func(value float64) money.Amount { return convert(value) + plus })
	if err != nil {
		return out, invalid.Field(field, "%s: %w", spec.From, err)
	}
	if !series.Dated && spec.FirstDay != "" {
		notes = append(notes, "firstDay is ignored, since the file has times of day")
	} else if series.Dated && spec.FirstDay == "" && p.city.Calendar.Date == "" {
		notes = append(notes, fmt.Sprintf("the run has no date, so it starts on the file's first day, %s: set startDate or firstDay for another",
			wallclock.Civil(day).Format("Monday 2006-01-02")))
	}
	return noted[amounts]{steps, slices.Concat(series.Lines(), out.notes, notes)}, nil
}
