package profile

import (
	"fmt"
	"regexp"
	"strings"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
)

// resolveDates decides the order of day and month for the whole file, and adds each row's date to its time.
func resolveDates(readings []reading, order v1alpha1.DateOrder) error {
	if order == "" {
		var err error
		if order, err = dateOrderOf(readings); err != nil {
			return err
		}
	}
	for i := range readings {
		r := &readings[i]
		if r.date.open && order == v1alpha1.MonthFirst {
			r.date = r.date.swapped()
		}
		midnight, exists := r.date.midnight()
		if !exists {
			return fmt.Errorf("line %d: there is no day %d in month %d of %d: correct the date, or dateOrder", r.line, r.date.day, r.date.month, r.date.year)
		}
		r.at += midnight
	}
	return nil
}

func dateOrderOf(readings []reading) (v1alpha1.DateOrder, error) {
	const months = 12
	var doubt *reading
	for i, r := range readings {
		switch {
		case !r.date.open:
		case r.date.day > months:
			return v1alpha1.DayFirst, nil
		case r.date.month > months:
			return v1alpha1.MonthFirst, nil
		case doubt == nil && r.date.day != r.date.month && r.date != readings[0].date:
			doubt = &readings[i]
		}
	}
	if doubt == nil {
		return v1alpha1.DayFirst, nil // Either order gives the same run.
	}
	return "", fmt.Errorf("line %d: the date %02d/%02d/%d may have its day or its month first: set dateOrder to DayFirst or MonthFirst",
		doubt.line, doubt.date.day, doubt.date.month, doubt.date.year)
}

var zoneText = regexp.MustCompile(`^(?:z|utc|gmt)? ?(?:([-+])(\d\d?):?(\d\d)?)?$`)

// offsetOf reads a zone, unless it is a name such as CST, which several zones share.
func offsetOf(zone string) (units.Time, bool) {
	m := zoneText.FindStringSubmatch(zone)
	if m == nil || zone == "" {
		return 0, false
	}
	offset := units.Time(whole(m[2]))*units.Hour + units.Time(whole(m[3]))*units.Minute
	if m[1] == "-" {
		offset = -offset
	}
	return offset, true
}

// convertZones moves the readings to the city's clock. Without that clock they stay as they are written, which
// follows summer time, and so their offsets may differ by an hour and no more.
func (s *Series) convertZones(readings []reading, cityZone string) error {
	city, convert := offsetOf(cityZone)
	first, zoned := offsetOf(readings[0].zone)
	for i := range readings {
		r := &readings[i]
		offset, known := offsetOf(r.zone)
		switch {
		case convert && (!known || !s.Dated):
			return fmt.Errorf("line %d has no date with an offset from UTC, so it cannot be converted: remove utcOffset, or add UTC to the heading", r.line)
		case convert:
			r.at += city - offset
			r.clock, r.zone = timeOfDay(r.at), cityZone
		case known && zoned && max(offset-first, first-offset) > units.Hour:
			return fmt.Errorf("lines %d and %d are in different time zones: set utcOffset to the city's", readings[0].line, r.line)
		}
	}
	if zoned && !convert {
		s.Note("times are read as they are written, in the zone %s: if the city's clock differs, set utcOffset", strings.ToUpper(readings[0].zone))
	}
	return nil
}
