package profile

import (
	"fmt"
	"strings"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/internal/timed"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// convertZones moves the readings to the city's clock. Without that clock they stay as they are written, which
// follows summer time, and so their offsets may differ by an hour and no more.
func (s *Series) convertZones(readings []timed.Reading, cityZone string) error {
	city, convert := timed.OffsetOf(cityZone)
	first, zoned := timed.OffsetOf(readings[0].Zone)
	for i := range readings {
		r := &readings[i]
		offset, known := timed.OffsetOf(r.Zone)
		switch {
		case convert && (!known || !s.Dated):
			return fmt.Errorf("line %d has no date with an offset from UTC, so it cannot be converted: remove utcOffset, or add UTC to the heading", r.Line)
		case convert:
			r.At += city - offset
			r.Clock, r.Zone = wallclock.TimeOfDay(r.At), cityZone
		case known && zoned && max(offset-first, first-offset) > units.Hour:
			return fmt.Errorf("lines %d and %d are in different time zones: set utcOffset to the city's", readings[0].Line, r.Line)
		}
	}
	if zoned && !convert {
		s.Note("times are read as they are written, in the zone %s: if the city's clock differs, set utcOffset", strings.ToUpper(readings[0].Zone))
	}
	return nil
}
