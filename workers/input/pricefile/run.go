package pricefile

import (
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/money"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// placement lays a dated series over a run. The file's days are the city's, or without a zone its own.
type placement struct {
	*Series
	run wallclock.Run
}

func (p placement) reading(instant units.Time) units.Time {
	if p.run.Zone.Location != nil {
		return p.run.Zone.Reading(instant)
	}
	return instant + p.points[p.at(instant)].offset
}

func (p placement) instant(reading units.Time) units.Time {
	if p.run.Zone.Location != nil {
		return p.run.Zone.Instant(reading)
	}
	before := reading - p.points[p.at(reading-units.Day)].offset
	if after := reading - p.points[p.at(reading+units.Day)].offset; p.reading(before) != reading && p.reading(after) == reading {
		return after
	}
	return before
}

// earliest is when a run may start. A year in UTC or CET starts after midnight further east, and is still that year.
func (p placement) earliest() units.Time {
	first := p.points[0]
	return min(first.instant, p.instant(first.instant+first.offset))
}

// next returns the first reading, from an instant on, that has some time of day.
func (p placement) next(from, timeOfDay units.Time) units.Time {
	reading := wallclock.Midnight(p.reading(from)) + timeOfDay
	if p.instant(reading) < from {
		reading += units.Day
	}
	return reading
}

// FirstDay returns the midnight of the first day on which a dated file has the time of day at which a run starts.
func (s *Series) FirstDay(run wallclock.Run) units.Time {
	p := placement{s, run}
	return wallclock.Midnight(p.next(p.earliest(), wallclock.TimeOfDay(run.Start)))
}

// Over returns the values in the time of a run that starts on one of the file's days, given by its midnight.
func (s *Series) Over(run wallclock.Run, day units.Time, convert Convert) (steps money.Steps[money.Amount], notes []string, err error) {
	if !s.Dated {
		return s.daily(run, convert)
	}
	p, start := placement{s, run}, day+wallclock.TimeOfDay(run.Start)
	origin := p.instant(start)
	if err := p.covers(origin); err != nil {
		return steps, nil, err
	}
	rows := 0
	for elapsed, from := units.Time(0), origin; elapsed < run.Horizon(); {
		if from >= s.end && elapsed >= run.Duration {
			break
		} else if from >= s.end {
			return steps, nil, fmt.Errorf("the file has less than a day, %s, so it cannot repeat: add rows, or shorten duration", p.extent())
		}
		for i := s.at(from); i < len(s.points); i++ {
			at := elapsed + max(s.points[i].instant-from, 0)
			if steps.Starts == nil {
				at = 0
			}
			if at >= run.Horizon() {
				break
			}
			if rows++; rows > limits.PriceSteps {
				return steps, nil, errTooFine
			}
			wallclock.Extend(&steps, at, convert(s.points[i].value))
		}
		// The file starts again at the time of day that the run has reached, so that night stays night.
		elapsed += s.end - from
		from = p.instant(p.next(s.points[0].instant, wallclock.TimeOfDay(run.Reading(elapsed))))
	}
	return steps, p.notes(origin), nil
}

var errTooFine = fmt.Errorf("the run takes more than %d of the file's rows: use longer steps, or shorten duration", limits.PriceSteps)

func (p placement) format(instant units.Time) string {
	return wallclock.Civil(p.reading(instant)).Format(stampLayout)
}

func (p placement) extent() string {
	return fmt.Sprintf("from %s to %s", p.format(p.points[0].instant), p.format(p.end))
}

func (p placement) covers(origin units.Time) error {
	if origin < p.earliest() || origin >= p.end {
		return fmt.Errorf("the run starts at %s, but the file runs %s: set firstDay to one of its days, or use another file", p.format(origin), p.extent())
	}
	if i := p.at(origin); p.isGap(i) && origin-p.points[i].instant > max(limits.ProfileGap, p.Step) {
		return fmt.Errorf("the run starts at %s, but the file, which runs %s, has nothing between lines %d and %d: set firstDay to one of its days",
			p.format(origin), p.extent(), p.points[i].line, p.points[i+1].line)
	}
	return nil
}

func (p placement) notes(origin units.Time) (notes []string) {
	until := origin + p.run.Duration
	if lead := p.points[0].instant - origin; lead > 0 {
		notes = append(notes, fmt.Sprintf("the file starts %s after the run on the city's clock, so its first value holds until then", hours(lead)))
	}
	if until > p.end {
		notes = append(notes, fmt.Sprintf("the file ends at %s, %s into the run, and then repeats from its first day", p.format(p.end), hours(p.end-origin)))
	}
	if p.run.Zone.Location != nil {
		return notes
	}
	if p.stated && !slices.ContainsFunc(p.points, func(p point) bool { return p.offset != 0 }) {
		notes = append(notes, "the file is in UTC, and its times are taken as the city's: if the city's clock differs, set timeZone")
	}
	used := p.points[p.at(origin) : p.at(until-1)+1]
	if slices.ContainsFunc(used, func(p point) bool { return p.offset != used[0].offset }) {
		notes = append(notes, "the file's clocks change during the run, and the city's do not: set timeZone")
	}
	return notes
}

// daily repeats times of day on the city's clock. The last value holds past midnight.
func (s *Series) daily(run wallclock.Run, convert Convert) (steps money.Steps[money.Amount], notes []string, err error) {
	rows := 0
	for hour := range run.Hours() {
		from := wallclock.TimeOfDay(hour.Reading)
		i := s.at(from)
		if s.points[i].instant > from {
			wallclock.Extend(&steps, hour.From, convert(s.points[len(s.points)-1].value))
		}
		for ; i < len(s.points) && s.points[i].instant-from < hour.Until-hour.From; i++ {
			if rows++; rows > limits.PriceSteps {
				return steps, nil, errTooFine
			}
			wallclock.Extend(&steps, hour.From+max(s.points[i].instant-from, 0), convert(s.points[i].value))
		}
	}
	if first, _ := s.Span(); s.points[0].instant > 0 {
		notes = []string{fmt.Sprintf("the first time is %s, so the last value holds from midnight until then", first)}
	}
	return steps, notes, nil
}
