package profile

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/internal/timed"
	"chargesim.dev/chargesim/workers/input/table"
)

const logAdvice = "give it under sessions, to replay or resample it, or count its rows by the hour into a file with the headings hour,count"

// ErrSessionLog says that a file's rows are events, whose numbers are no rate.
var ErrSessionLog = errors.New("this is a log with a row for each session, not a profile: " + logAdvice)

// These are matched against the keys of headings.
var (
	startTime = regexp.MustCompile(`start|begin|debut`)
	plugTime  = regexp.MustCompile(`arriv|ankunft|aankomst|llegada|plug|connect|session|transaction`)
	eventID   = regexp.MustCompile(`^(?:charging)?(?:session|transaction)(?:id|no|nr|number)$`)
)

// checkNotEvents looks for rows that were written when something happened, and not by a clock.
func (f *File) checkNotEvents(points []timed.Point, s *Series) error {
	uneven, odd := spacingOf(points, s.Step)
	if !uneven {
		return nil
	}
	has := func(headings []string, pattern *regexp.Regexp) bool {
		return slices.ContainsFunc(headings, func(heading string) bool { return pattern.MatchString(table.Key(heading)) })
	}
	plugged, energy := has(f.rows.Clock.Headings, plugTime), s.Unit == SomeEnergy || strings.HasSuffix(s.Unit, "Wh")
	started := plugged || has(f.rows.Clock.Headings, startTime)
	// Some logs round their times, and then only the headings tell them from a schedule.
	switch {
	case has(f.rows.Table.Headings, eventID), odd && started, plugged && energy && s.Dated:
		return ErrSessionLog
	case odd, s.Dated && (started || energy), started && energy:
		s.Note("the rows are at scattered times, and each value holds until the next: if each is a session, %s", logAdvice)
	}
	return nil
}

// spacingOf says whether the rows are unevenly spaced, and whether most times are not round.
func spacingOf(points []timed.Point, step units.Time) (uneven, mostlyOdd bool) {
	const fewest, round = 4, 5 * units.Minute
	spacing, odd := newStepLengths(points, step, true, false), 0
	for _, at := range spacing.times {
		if at%round != 0 {
			odd++
		}
	}
	rows := len(spacing.times)
	return rows >= fewest && 5*spacing.usualGaps() < 4*(rows-1), 2*odd > rows
}

// noteUnmetEnds warns of a column of ends, which is not read, if its times are not those at which other rows start.
func (f *File) noteUnmetEnds(s *Series) {
	t, clock := f.rows.Table, f.rows.Clock
	column := f.rows.EndColumn()
	if column < 0 {
		return
	}
	// Some files end a step a minute early, and some list the latest row first.
	meets := func(end, start units.Time) bool { return (start-end%units.Day+units.Day)%units.Day <= units.Minute }
	var lastStart, lastEnd units.Time
	seen := false
	for row, err := range t.Rows() {
		if err != nil { // Reading the values has met it first.
			return
		}
		start, started := clock.Read(row)
		end, ended := timed.ParseText(row.Cell(column))
		if !started || !ended {
			continue
		}
		if seen && !meets(lastEnd, start.TimeOfDay()) && !meets(end.TimeOfDay(), lastStart) {
			s.Note("line %d does not start where the row before ends, and each value holds until the next start: "+
				"add a row for each gap, or if each is a session, %s", row.Line, logAdvice)
			return
		}
		lastStart, lastEnd, seen = start.TimeOfDay(), end.TimeOfDay(), true
	}
}
