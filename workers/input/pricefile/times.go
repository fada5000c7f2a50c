package pricefile

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/internal/timed"
)

var (
	spanDash = regexp.MustCompile(` (?:-|–|to|bis) `)
	brackets = strings.NewReplacer("(", "", ")", "")
)

// parseStart also reads ENTSO-E's "27/10/2024 02:00:00 (CEST) - 27/10/2024 02:00:00 (CET)". Ends are never used, since
// publishers get them wrong when the clocks change.
func parseStart(cell string) (timed.Stamp, bool) {
	if dash := spanDash.FindStringIndex(cell); dash != nil && strings.Contains(cell[:dash[0]], ":") {
		cell = cell[:dash[0]]
	}
	return timed.ParseStamp(brackets.Replace(cell))
}

// resolveDates is stricter than for a profile: the date matters even in a file of one day.
func (f File) resolveDates(rows []timed.Reading, order v1alpha1.DateOrder) error {
	if strings.HasPrefix(f.Clock.Headings[0], "MTU") {
		order = cmp.Or(order, v1alpha1.DayFirst) // As ENTSO-E always writes them.
	}
	doubt := slices.IndexFunc(rows, func(r timed.Reading) bool { return r.Date.Open && r.Date.Day != r.Date.Month })
	if order == "" && doubt >= 0 && !slices.ContainsFunc(rows, func(r timed.Reading) bool { return r.Date.Open && max(r.Date.Day, r.Date.Month) > 12 }) {
		r := rows[doubt]
		return fmt.Errorf("line %d: the date %02d/%02d/%d may have its day or its month first: set dateOrder to DayFirst or MonthFirst",
			r.Line, r.Date.Day, r.Date.Month, r.Date.Year)
	}
	return timed.ResolveDates(rows, order)
}

// toStarts puts the earliest rows first, and moves times that end their step to its start.
func (f File) toStarts(rows []timed.Reading, s *Series) {
	rising, times := 0, make([]units.Time, len(rows))
	for i, r := range rows {
		times[i], rising = r.At, rising+cmp.Compare(r.At, rows[max(i-1, 0)].At)
	}
	// The order of rows is all that tells the two hours apart when the clocks go back.
	if rising < 0 {
		slices.Reverse(rows)
	}
	slices.Sort(times)
	s.Step = usualStep(slices.Compact(times))
	has := func(clock units.Time) bool {
		return slices.ContainsFunc(rows, func(r timed.Reading) bool { return r.Clock == clock })
	}
	if has(units.Day) && !has(0) && has(s.Step) || timed.IsEnd(f.Clock.Headings[0]) && s.Dated {
		s.Note("each time is taken as the end of its step")
		for i := range rows {
			rows[i].At -= s.Step
		}
	}
}

// usualStep returns the median gap between rising times, or a day for a lone one.
func usualStep(times []units.Time) units.Time {
	if len(times) < 2 {
		return units.Day
	}
	gaps := make([]units.Time, len(times)-1)
	for i := range gaps {
		gaps[i] = times[i+1] - times[i]
	}
	slices.Sort(gaps)
	return gaps[(len(gaps)-1)/2]
}
