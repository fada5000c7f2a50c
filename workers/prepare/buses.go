package prepare

import (
	"errors"
	"fmt"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/input/gtfs"
	"chargesim.dev/chargesim/workers/internal/timeline"
	"chargesim.dev/chargesim/workers/internal/wallclock"
	"chargesim.dev/chargesim/workers/roads"
)

const busesField = "spec.information.relays.buses"

func (j *job) resolveBuses() error {
	relays := j.spec.Information.Relays
	switch {
	case relays == nil:
		return nil
	case relays.Buses.From != nil:
		return j.resolveTimetable(relays)
	case relays.Buses.Lines != nil:
		return j.resolveLines(relays.Buses.Lines)
	}
	return nil
}

func (j *job) resolveTimetable(relays *v1alpha1.Relays) error {
	const field = busesField + ".from"
	buses := &relays.Buses
	key := keyOf("timetable", j.roads.key, j.hashes[buses.From], buses.Day, j.run.Date, relays.Range)
	timetable, err := cached(j, key, func() (t laid[[]city.Track], bytes int, err error) {
		t, err = parse(j, field, buses.From, func(data []byte) (laid[[]city.Track], error) {
			return j.roads.timetableOfFile(data, buses.Day, j.run.Date, relays.Range.Value())
		})
		for _, track := range t.value {
			bytes += 24 * len(track)
		}
		return t, bytes, err
	})
	j.city.Timetable = timetable.value
	j.warn(field, timetable.notes...)
	j.listSpans(busesField, timetable.spans)
	if j.run.ChangesBefore(j.run.Duration) {
		j.warn(field, "the buses repeat their day every 24 h, so they are off the timetable once the clocks have changed: run the days before and after the change apart")
	}
	return err
}

// timetableOfFile takes the service of the manifest's day. Without a day it follows the run's date, if the run has one.
func (m *roadMap) timetableOfFile(data []byte, day, runDate string, radioRange units.Length) (t laid[[]city.Track], err error) {
	const remedy = "run every day: set day to choose another"
	var lack string
	if day == "" && runDate != "" {
		feed, err := gtfs.ReadInSeason(data, runDate)
		if err == nil && feed.Day == runDate {
			if t, err = m.timetableOf(feed, radioRange, timeline.OwnDates.String()); err == nil {
				t.notes = append(t.notes, fmt.Sprintf("%d trips of the run's own date, %s, %s", len(t.value), withWeekday(runDate), remedy))
			}
		} else if err == nil {
			if t, err = m.timetableOf(feed, radioRange, timeline.SameSeason.String()); err == nil {
				t.notes = append(t.notes, fmt.Sprintf("the feed has no service on %s, so %d trips of the same season of another year, %s, %s",
					withWeekday(runDate), len(t.value), withWeekday(feed.Day), remedy))
			}
		}
		if err == nil {
			return t, nil
		}
		// A fault of the whole feed shows again below.
		if lack = fmt.Sprintf("the feed's service for %s cannot be used (%v), so ", withWeekday(runDate), err); errors.Is(err, gtfs.ErrNoSuchSeason) {
			lack = fmt.Sprintf("the feed has no service on %s, nor in that season of another year, so ", withWeekday(runDate))
		}
	}
	feed, err := gtfs.Read(data, day)
	if err != nil {
		return t, err
	} else if day != "" {
		return m.timetableOf(feed, radioRange, "day")
	}
	if t, err = m.timetableOf(feed, radioRange, "the feed's busiest day"); err == nil {
		t.notes = append(t.notes, fmt.Sprintf("%s%d trips of the feed's busiest day, %s, %s", lack, len(t.value), feed.Day, remedy))
	}
	return t, err
}

// withWeekday puts the day of the week before a date.
func withWeekday(date string) string {
	midnight, _ := wallclock.ParseDay(date) // The dates of a run and of a feed have been checked.
	return wallclock.Civil(midnight).Format("Monday 2006-01-02")
}

// timetableOf places the service of one day on the map. basis says why that day is used.
func (m *roadMap) timetableOf(feed *gtfs.Feed, radioRange units.Length, basis string) (t laid[[]city.Track], err error) {
	// A curved road may leave the bounding box of the nodes, but by less than the map's reach.
	margin := m.reach + radioRange
	low, high := m.graph.Bounds()
	window := gtfs.Window{Low: roads.Point{X: low.X - margin, Y: low.Y - margin}, High: roads.Point{X: high.X + margin, Y: high.Y + margin}}
	tracks, found, err := feed.Tracks(m.graph.Projection, window)
	if err != nil {
		return t, err
	}
	if len(tracks) == 0 {
		return t, fmt.Errorf("none of its %d trips comes near the roads: use a feed of the same area, as %s", feed.Trips, m.extent(true))
	}
	midnight, err := wallclock.ParseDay(feed.Day)
	span := city.Span{From: wallclock.Format(midnight), Until: wallclock.Format(midnight + units.Day), Basis: basis}
	return laid[[]city.Track]{noted[[]city.Track]{tracks, found.Lines()}, []city.Span{span}}, err
}

func (j *job) resolveLines(listed []v1alpha1.BusLine) error {
	lines, err := cached(j, keyOf("lines", j.roads.key, listed), func() (lines noted[[][]roads.Node], bytes int, err error) {
		for i, line := range listed {
			field := item(busesField+".lines", i) + ".stops"
			stops, warnings, err := j.roads.snap(field, line.Stops)
			if err != nil {
				return lines, 0, err
			}
			moves := false
			for _, stop := range stops {
				moves = moves || stop != stops[0]
			}
			if !moves {
				return lines, 0, invalid.Field(field, "all snap to one place on the road: move them further apart")
			}
			lines.value, lines.notes = append(lines.value, stops), append(lines.notes, warnings...)
			bytes += 4 * len(stops)
		}
		return lines, bytes, nil
	})
	j.city.BusLines = lines.value
	j.city.Warnings = append(j.city.Warnings, lines.notes...)
	return err
}
