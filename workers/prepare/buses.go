package prepare

import (
	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/v1alpha1"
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

func (j *job) resolveLines(listed []v1alpha1.BusLine) error {
	lines, err := remember(j, keyOf("lines", j.roads.key, listed), func() (lines noted[[][]roads.Node], bytes int, err error) {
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
