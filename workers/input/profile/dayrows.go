package profile

import (
	"regexp"
	"slices"
	"strconv"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/internal/timed"
)

var (
	headingRemark = regexp.MustCompile(`(?i)[ _]*(?:[(\[].*[)\]]|[km]?wh?)$`)
	hourHeading   = regexp.MustCompile(`(?i)^(?:h|he|hr|hour|hour ending|stunde|heure|hora)?[ _]?(\d\d?)h?(?: ?[-–] ?\d\d?h?)?$`)
)

func clockOfHeading(heading string) (units.Time, bool) {
	heading = headingRemark.ReplaceAllString(heading, "")
	if m := hourHeading.FindStringSubmatch(heading); m != nil {
		hour, err := strconv.Atoi(m[1])
		return units.Time(hour) * units.Hour, err == nil
	}
	s, ok := timed.ParseText(heading)
	return s.TimeOfDay(), ok && !s.Dated
}

// daySlots returns the columns of a file that has a day in each row, or nil.
func daySlots(rows *timed.File) (slots []timed.Slot) {
	if first, _ := rows.Clock.Read(rows.Table.Sample[0]); !first.Dated || first.Clock != 0 {
		return nil
	}
	numbered := true
	for column, heading := range rows.Table.Headings {
		clock, ok := clockOfHeading(heading)
		if !ok || slices.Contains(rows.Clock.Columns, column) {
			continue
		}
		if len(slots) > 0 && clock == 0 {
			clock = units.Day
		}
		if clock > units.Day || len(slots) > 0 && clock <= slots[len(slots)-1].Clock {
			return nil
		}
		slots = append(slots, timed.Slot{Column: column, Clock: clock})
		numbered = numbered && hourHeading.MatchString(headingRemark.ReplaceAllString(heading, ""))
	}
	// A few bare numbers may as well be meters or lanes.
	if len(slots) < 2 || numbered && len(slots) != int(units.Day/units.Hour) {
		return nil
	}
	return slots
}

// dayName stands for all columns of a day.
func (f *File) dayName() string {
	headings := f.rows.Table.Headings
	return headings[f.day[0].Column] + " to " + headings[f.day[len(f.day)-1].Column]
}

// besideDay returns the headings of the numbers that belong to no time of day, such as totals.
func (f *File) besideDay() (headings []string) {
	for _, column := range f.rows.Values {
		if !slices.ContainsFunc(f.day, func(s timed.Slot) bool { return s.Column == column }) {
			headings = append(headings, f.rows.Table.Headings[column])
		}
	}
	return headings
}
