package stationfile

import (
	"errors"
	"regexp"

	"chargesim.dev/chargesim/workers/input/hours"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/internal/hardware"
)

// opening is the result of parsing a text of opening hours.
type opening struct {
	week     hardware.Week
	holidays bool
	err      error
}

// always matches the keys of the usual words for 24/7.
var always = regexp.MustCompile(`^(247|24h(ours|rs)?(daily)?|24h?24h?(et)?(7j?7j?)?|7j?7j?(et)?24h?24h?|always(open)?)$`)

func openingOf(text string) (o opening) {
	if !always.MatchString(table.Key(text)) {
		o.week, o.holidays, o.err = hours.Parse(text)
	}
	return o
}

// readHours sets the row's opening hours from text in OpenStreetMap's syntax. It reports whether the row is dropped,
// because it is never open or for an earlier reason.
func (s *sheet) readHours(text string) (dropped bool) {
	if s.options.IgnoreHours || s.drop != "" || text == "" {
		return s.drop != ""
	}
	switch o := s.list.openings.of(text, openingOf); {
	case errors.Is(o.err, hours.ErrNeverOpen):
		s.drop, s.what = neverOpen, text
	case o.err == nil:
		if s.hours = o.week; o.holidays {
			s.list.remark("public holidays in opening hours are ignored", s.originWith(text))
		}
	case !table.Missing(text):
		s.list.remark("entries whose opening hours are not understood are always open", s.originWith(text))
	}
	return s.drop != ""
}

var weekdays = []string{"Mo", "Tu", "We", "Th", "Fr", "Sa", "Su"}
