package prepare

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/input/profile"
	"chargesim.dev/chargesim/workers/input/sessionfile"
	"chargesim.dev/chargesim/workers/internal/calendar"
	"chargesim.dev/chargesim/workers/internal/timeline"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// This file lays a profile, from a manifest or from a file, over the time of the run.

var errTooFine = fmt.Errorf("the run takes more than %d of the file's rows: use longer steps, or shorten duration", limits.PriceSteps)

// cachedProfile builds a profile once for each place in the calendar, and passes on its notes and spans.
func cachedProfile[V ~int64](j *job, field, key string, file *v1alpha1.ProfileFile, build func() (laid[city.Profile[V]], error)) (city.Profile[V], error) {
	p, err := cached(j, j.runKey(key, j.hashes[file.From]), func() (laid[city.Profile[V]], int, error) {
		p, err := build()
		return p, 16 * len(p.value.Values), err
	})
	return use(j, field, p), err
}

// runSteps is a profile's numbers over the run, before they are scaled.
type runSteps struct {
	profile.Steps
	// mean is over the days on the clock that are used, so that a change of the clocks does not move it.
	mean float64
	// highest is over the whole file, so that a dull day stays below a stated peak.
	highest float64
	// unit is the one that the file states, or "".
	unit  string
	notes []string
	spans []city.Span
}

// fromStart returns the file's steps, or without a file those given, timed from the start of the run.
func (j *job) fromStart(field string, file *v1alpha1.ProfileFile, given timeline.Rows, means valueKind) (runSteps, error) {
	return j.over(j.run, field, file, given, means)
}

// oneDay returns the file's steps on the run's first day, or without a file those given, by the time of day on the clock.
func (j *job) oneDay(field string, file *v1alpha1.ProfileFile, given timeline.Rows, means valueKind) (runSteps, error) {
	day := wallclock.Run{Calendar: calendar.Calendar{Date: j.run.Date, Weekday: j.run.Weekday}, Midnight: j.run.Midnight, Duration: units.Day}
	return j.over(day, field, file, given, means)
}

func (j *job) over(run wallclock.Run, field string, file *v1alpha1.ProfileFile, given timeline.Rows, means valueKind) (steps runSteps, err error) {
	if file.From == nil {
		steps.highest = slices.Max(given.Values)
		return steps, steps.lay(field, timeline.Daily(given, run.StartTime), run)
	}
	series, err := j.series(field, file, means.solar)
	if err != nil {
		return steps, err
	}
	if means.power && (isEnergy(means.unit) || isEnergy(series.Unit)) {
		energies := series.Values
		series = series.PerHour()
		// The energy of an hour is its power, so a unit of power is right too.
		if slices.Equal(energies, series.Values) && !isEnergy(means.unit) && (series.Unit == means.unit+"h" || series.Unit == profile.SomeEnergy) {
			series.Unit = means.unit
		}
	}
	layout, notes, err := series.LineUp(run, file.FirstDay)
	if err != nil {
		return steps, invalid.Field(field+".firstDay", "%s: %w", file.From, err)
	}
	steps = runSteps{highest: slices.Max(slices.Concat(series.Values, layout.Again.Values)), unit: series.Unit, notes: append(series.Lines(), notes...)}
	if means.unit != "" {
		steps.notes = append(steps.notes, series.UnitNotes...)
	}
	if series.Dated {
		steps.spans = timeline.Spans(timeline.Within(layout.Pieces, run.StartTime+run.ClockLength(run.Duration)))
	}
	return steps, steps.lay(field, layout, run)
}

// lay takes one period of a layout. If the clocks change, it takes as many periods as cover the run, since they then differ.
func (s *runSteps) lay(field string, layout *timeline.Layout, run wallclock.Run) error {
	rows, _ := layout.Lay(calendar.Calendar{StartTime: run.StartTime}, layout.Period, math.MaxInt)
	s.Steps = profile.Steps{Starts: rows.Times, Values: rows.Values, Period: layout.Period}
	if s.mean = s.Mean(0, s.Period); !run.ChangesBefore(run.Duration) {
		return nil
	}
	end := max(run.Time(run.StartTime+units.CeilDiv(run.ClockLength(run.Duration), layout.Period)*layout.Period), run.Duration)
	rows, fits := layout.Lay(run.Calendar, end, limits.PriceSteps)
	if !fits {
		return &invalid.Error{Field: field, Err: errTooFine}
	}
	s.Steps = profile.Steps{Starts: rows.Times, Values: rows.Values, Period: end}
	return nil
}

// checkUnit refuses a unit in the manifest that contradicts the file's.
func (s *runSteps) checkUnit(field, stated string) error {
	_, isPower := powerUnits[stated]
	switch {
	case stated == "" || s.unit == "" || stated == s.unit || s.unit == profile.SomeEnergy && isEnergy(stated):
		return nil
	case strings.HasPrefix(s.unit, "G"):
		return invalid.Field(field+".unit", "is %s, but the file's column is in %s: scale it with peak in place of unit", stated, s.unit)
	case isPower && s.unit == profile.SomeEnergy:
		return invalid.Field(field+".unit", "is %s, but the file's heading speaks of energy: write unit: %[1]sh, or if the numbers are power, add (%[1]s) to the heading", stated)
	case isPower && isEnergy(s.unit):
		return invalid.Field(field+".unit", "is %s, but the file's column is in %s, the energy of each step: write unit: %[2]s", stated, s.unit)
	}
	return invalid.Field(field+".unit", "is %s, but the file's column is in %s: correct one of them", stated, s.unit)
}

func (j *job) series(field string, file *v1alpha1.ProfileFile, solar bool) (*profile.Series, error) {
	options := profile.Options{
		Column: file.Column, DateOrder: file.DateOrder, UTCOffset: file.UTCOffset, TimeZone: j.spec.TimeZone, Times: file.FileTimes, Solar: solar,
	}
	return cached(j, keyOf("series", j.hashes[file.From], options), func() (*profile.Series, int, error) {
		series, err := parse(j, field+".from", file.From, func(data []byte) (*profile.Series, error) {
			if sessionfile.Recognise(data) != sessionfile.Other {
				return nil, profile.ErrSessionLog
			}
			return profile.Read(data, options)
		})
		if err != nil {
			return nil, 0, err
		}
		return series, 24 * len(series.Times), nil
	})
}

// hourly returns a row for each entry of a list that starts at midnight.
func hourly[T any, V ~int64](hours []T, value func(T) V) (rows timeline.Rows) {
	for hour, entry := range hours {
		rows.Append(units.Time(hour)*units.Hour, float64(value(entry)))
	}
	return rows
}

// scaled multiplies steps by a factor and rounds them. It joins equal neighbours, since each step costs the model an event.
func scaled[V ~int64](steps runSteps, factor float64) laid[city.Profile[V]] {
	p := city.Profile[V]{Period: steps.Period}
	for i, raw := range steps.Values {
		if value := V(math.Round(float64(raw * factor))); i == 0 || value != p.Values[len(p.Values)-1] {
			p.Starts, p.Values = append(p.Starts, steps.Starts[i]), append(p.Values, value)
		}
	}
	return laid[city.Profile[V]]{noted[city.Profile[V]]{p, steps.notes}, steps.spans}
}
