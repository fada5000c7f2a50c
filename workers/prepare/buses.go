package prepare

import (
	"fmt"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/input/gtfs"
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
	key := keyOf("timetable", j.roads.key, j.hashes[buses.From], buses.Day, relays.Range)
	timetable, err := cached(j, key, func() (t noted[[]city.Track], bytes int, err error) {
		t, err = parse(j, field, buses.From, func(data []byte) (noted[[]city.Track], error) {
			return j.roads.timetableOfFile(data, buses.Day, relays.Range.Value())
		})
		for _, track := range t.value {
			bytes += 24 * len(track)
		}
		return t, bytes, err
	})
	j.city.Timetable = timetable.value
	j.warn(field, timetable.notes...)
	if j.run.ChangesBefore(j.run.Duration) {
		j.warn(field, "the buses repeat their day every 24 h, so they are off the timetable once the clocks have changed: run the days before and after the change apart")
	}
	return err
}

func (m *roadMap) timetableOfFile(data []byte, day string, radioRange units.Length) (t noted[[]city.Track], err error) {
	feed, err := gtfs.Read(data, day)
	if err != nil {
		return t, err
	}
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
	if day == "" {
		found.Note("%d trips of the feed's busiest day, %s, run every day: set day to choose another", len(tracks), feed.Day)
	}
	return noted[[]city.Track]{tracks, found.Lines()}, nil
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
