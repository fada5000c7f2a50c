package timed

import (
	"fmt"
	"regexp"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
)

// Reading is one row.
type Reading struct {
	Stamp
	// At is the time of day, to which ResolveDates adds the date.
	At    units.Time
	Value float64
	Line  int
}

// ResolveDates decides the order of day and month for the whole file, and adds each row's date to its time.
func ResolveDates(readings []Reading, order v1alpha1.DateOrder) error {
	if order == "" {
		var err error
		if order, err = dateOrderOf(readings); err != nil {
			return err
		}
	}
	for i := range readings {
		r := &readings[i]
		if r.Date.Open && order == v1alpha1.MonthFirst {
			r.Date = r.Date.swapped()
		}
		midnight, exists := r.Date.midnight()
		if !exists {
			return fmt.Errorf("line %d: there is no day %d in month %d of %d: correct the date, or dateOrder", r.Line, r.Date.Day, r.Date.Month, r.Date.Year)
		}
		r.At += midnight
	}
	return nil
}

func dateOrderOf(readings []Reading) (v1alpha1.DateOrder, error) {
	const months = 12
	var doubt *Reading
	for i, r := range readings {
		switch {
		case !r.Date.Open:
		case r.Date.Day > months:
			return v1alpha1.DayFirst, nil
		case r.Date.Month > months:
			return v1alpha1.MonthFirst, nil
		case doubt == nil && r.Date.Day != r.Date.Month && r.Date != readings[0].Date:
			doubt = &readings[i]
		}
	}
	if doubt == nil {
		return v1alpha1.DayFirst, nil // Either order gives the same run.
	}
	return "", fmt.Errorf("line %d: the date %02d/%02d/%d may have its day or its month first: set dateOrder to DayFirst or MonthFirst",
		doubt.Line, doubt.Date.Day, doubt.Date.Month, doubt.Date.Year)
}

var zoneText = regexp.MustCompile(`^(?:z|utc|gmt)? ?(?:([-+])(\d\d?):?(\d\d)?)?$`)

// OffsetOf reads a zone, unless it is a name such as CST, which several zones share.
func OffsetOf(zone string) (units.Time, bool) {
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
