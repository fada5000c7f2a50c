package sessionfile

import (
	"regexp"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/internal/measure"
	"chargesim.dev/chargesim/workers/input/table"
)

// This file tells the stays of a log from the steps of a series, which have a start and an end too.

// isMeter recognises readings for one interval after another.
func (l *layout) isMeter() bool {
	const enough = 50
	near := func(a, b int32) bool {
		apart := units.Time(max(a-b, b-a)) % units.Day
		return min(apart, units.Day-apart) <= units.Minute
	}
	var last entry
	rows, steps := 0, 0
	for row, err := range l.Rows() {
		if err != nil || rows == enough {
			break
		}
		var e entry
		e.start, _ = l.start.read(row)
		if e.end, _ = l.end.read(row); l.duration != absent {
			stay, _ := l.readDuration(row)
			e.end.Clock = int32((units.Time(e.start.Clock) + stay) % units.Day)
		}
		follows := near(e.start.Clock, last.end.Clock) || near(e.end.Clock, last.start.Clock)
		if rows > 0 && follows && near(e.end.Clock-e.start.Clock, last.end.Clock-last.start.Clock) {
			steps++
		}
		last, rows = e, rows+1
	}
	return steps > 0 && 2*steps >= rows
}

// span is the start and the end of a row, as the file's clock shows them.
type span struct{ start, end units.Time }

// firstSpans returns the spans of the first rows. Their days and months may be swapped.
func (l *layout) firstSpans() (spans []span) {
	const enough = 200
	for row, err := range l.Rows() {
		if err != nil || len(spans) == enough {
			break
		}
		start, startFault := l.start.read(row)
		end, endFault := l.end.read(row)
		if startFault != absent || !start.Dated {
			continue
		}
		if l.duration != absent {
			// A duration with no unit is refused later, with its cause.
			stay, _ := l.readDuration(row)
			spans = append(spans, span{start.Reading(), start.Reading() + stay})
		} else if endFault == absent && end.Dated {
			spans = append(spans, span{start.Reading(), end.Reading()})
		} else if endFault == absent {
			spans = append(spans, span{start.Reading(), start.Reading() + (end.TimeOfDay()-start.TimeOfDay()+units.Day)%units.Day})
		}
	}
	return spans
}

// mostly says whether more than half of the spans meet a condition.
func mostly(spans []span, holds func(i int, s span) bool) bool {
	count := 0
	for i, s := range spans {
		if holds(i, s) {
			count++
		}
	}
	return 2*count > len(spans)
}

// areSteps recognises the bands of a tariff, and the rows of several meters in turn: most meet or repeat another.
func areSteps(spans []span) bool {
	// Some files end a step a second or a minute early.
	meets := func(end, start units.Time) bool {
		return start == end || start == end+units.Second || start == end+units.Minute
	}
	return mostly(spans, func(i int, s span) bool {
		for k, other := range spans {
			if k != i && (s == other || meets(s.end, other.start) || meets(other.end, s.start)) {
				return true
			}
		}
		return false
	})
}

var (
	sessionHeading = regexp.MustCompile(`session|transaction|ladevorgang|plug|connect`)
	priceHeading   = regexp.MustCompile(`price|preis|prix|precio|prezzo|prijs|tarif`)
)

// holdsStays says whether a table without a column of energy is a log all the same. Its rows must be no steps, and it needs
// a meter's readings, or else times that are not round beside a place, or else a sign of charging and no power or price.
func (l *layout) holdsStays() bool {
	const round, longest = 5 * units.Minute, 7 * units.Day
	spans := l.firstSpans()
	if areSteps(spans) || !mostly(spans, func(_ int, s span) bool { return s.start%units.Day+s.end%units.Day > 0 && s.end-s.start < longest }) {
		return false
	}
	odd := mostly(spans, func(_ int, s span) bool { return s.start%round != 0 })
	charging := l.connector != absent || l.choose(chargerRole, "") != absent ||
		slices.ContainsFunc(l.Headings, func(heading string) bool { return sessionHeading.MatchString(table.Key(heading)) })
	rated := slices.ContainsFunc(l.Headings, func(heading string) bool {
		return measure.Read(heading).Kind != measure.None || priceHeading.MatchString(table.Key(heading))
	})
	return l.hasEnergy() || odd && (charging || max(l.site, l.charger) != absent) || charging && !rated
}
