package timed

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/internal/stamp"
	"chargesim.dev/chargesim/workers/input/table"
)

// This file finds the times that a table gives as the number of an hour or of a period.

var (
	hourKeys = strings.Fields(`hour hourofday hours hr h stunde heure hora ora uur godzina hourending he hourbeginning hb
		deliveryhour oprhr hrend endhour hourend starthour`)
	periodKeys = strings.Fields(`settlementperiod tradingperiod period sp periode periodo halfhour quarter quarterhour viertelstunde
		deliveryinterval interval slot isp ptu mtu position 時刻コード`)
)

// longestDay is that on which the clocks go back.
const longestDay = 25 * units.Hour

// wholeCell also reads the marks that some markets put on the hour that the clocks repeat, as in 02X.
func wholeCell(row table.Row, column int) (int, bool) {
	value, unit, ok := table.Decimal(strings.TrimSuffix(row.Cell(column), "*"))
	if !ok || !slices.Contains([]string{"", "X", "A", "B"}, unit) || value < 0 || value > 9999 || value != math.Trunc(value) {
		return 0, false
	}
	return int(value), true
}

// hourColumn returns the column of hours, or -1.
func (f finder) hourColumn() int {
	if _, isWhole := wholeCell(f.Sample[0], f.named); isWhole {
		return f.named
	}
	if hour := f.Measure(hourKeys...); hour >= 0 {
		return hour
	}
	return slices.IndexFunc(f.Headings, func(heading string) bool { return strings.HasPrefix(table.Key(heading), "hourending") })
}

// minuteColumn returns the column of minutes, or -1. A column headed min may as well hold the least of each hour's values.
func (f finder) minuteColumn(hour int) int {
	if minute := f.Column("minute", "minutes"); minute >= 0 {
		return minute
	}
	minute := f.Column("min")
	constant := !slices.ContainsFunc(f.Sample, func(row table.Row) bool { return row.Cell(minute) != f.Sample[0].Cell(minute) })
	if f.repeats(hour) && len(f.Sample) > 1 || constant && f.Measure("max", "mean", "avg", "average", "median") < 0 {
		return minute
	}
	return -1
}

// dayReader returns the columns that give each row's date, and a function that reads them. Without such columns, the
// function returns a stamp with no date.
func (f finder) dayReader(c *Clock, besides int) (read func(table.Row) (stamp.Stamp, bool), ok bool) {
	days, all, ok := f.dayColumn(besides)
	year, month, day := f.Column("year"), f.Column("month"), f.Column("day")
	c.Columns = append(append(c.Columns, year, month, day), all...)
	switch {
	case days >= 0:
		c.Headings = append(c.Headings, f.Headings[days])
		return func(row table.Row) (stamp.Stamp, bool) { return ParseText(row.Cell(days)) }, ok
	case month < 0 || day < 0:
		return func(table.Row) (stamp.Stamp, bool) { return stamp.Stamp{}, true }, ok
	case year < 0:
		c.NoYear, c.note = true, "the file gives no year, so its dates are taken to be in 2001"
	}
	return func(row table.Row) (stamp.Stamp, bool) {
		y, yearOK := wholeCell(row, year)
		if year < 0 {
			y, yearOK = typicalYear, true
		}
		m, monthOK := wholeCell(row, month)
		d, dayOK := wholeCell(row, day)
		return stamp.Stamp{Date: stamp.Date{Year: int16(y), Month: uint8(min(m, 255)), Day: uint8(min(d, 255))}, Dated: true}, yearOK && monthOK && dayOK
	}, ok
}

// withDay completes a clock from functions that read a row's date and its time of day.
func (c *Clock) withDay(day func(table.Row) (stamp.Stamp, bool), clock func(table.Row) (units.Time, bool)) *Clock {
	c.Read = func(row table.Row) (stamp.Stamp, bool) {
		date, dateOK := day(row)
		at, ok := clock(row)
		if !dateOK || !ok || at > longestDay || at > units.Day && (!date.Dated || c.numbered == 0) {
			return stamp.Stamp{}, false
		}
		return timeOfDay(at).On(date), true
	}
	return c
}

// inParts reads columns for the hour and the minute, with a date or its parts, or without.
func (f finder) inParts() *Clock {
	hour := f.hourColumn()
	if _, counted := wholeCell(f.Sample[0], hour); !counted {
		return nil
	}
	minute := f.minuteColumn(hour)
	c := &Clock{Columns: []int{hour, minute}, Headings: []string{f.Headings[hour]}}
	day, ok := f.dayReader(c, hour)
	if !ok {
		return nil
	}
	if minute < 0 {
		c.numbered = units.Hour
	}
	return c.withDay(day, func(row table.Row) (units.Time, bool) {
		hours, ok := wholeCell(row, hour)
		minutes, minutesOK := wholeCell(row, minute)
		return units.Time(hours)*units.Hour + units.Time(minutes)*units.Minute, ok && (minutesOK || minute < 0) && minutes < 60
	})
}

// inPeriods reads a date with the number of a period in the day, or in an hour that another column gives.
func (f finder) inPeriods() *Clock {
	period, hour := f.Measure(periodKeys...), f.Measure(hourKeys...)
	if _, isWhole := wholeCell(f.Sample[0], f.named); isWhole && (f.given.PeriodLength != "" || f.named != hour) {
		period = f.named
	}
	if _, isWhole := wholeCell(f.Sample[0], hour); !isWhole || hour == period {
		hour = -1
	}
	if _, isWhole := wholeCell(f.Sample[0], period); !isWhole || hour >= 0 && (!f.repeats(hour) || f.minuteColumn(hour) >= 0) {
		return nil
	}
	c := &Clock{Columns: []int{period, hour}, Headings: []string{f.Headings[period]}, numbered: units.Minute, fromOne: true}
	day, ok := f.dayReader(c, period)
	// Without dates, or with a row for each day, the numbers may be anything.
	first, _ := day(f.Sample[0])
	if second, _ := day(f.Sample[min(1, len(f.Sample)-1)]); !ok || period != f.named && (!first.Dated || len(f.Sample) < 2 || first != second) {
		return nil
	}
	firstHour := 0
	c.finish = func() (err error) {
		whole := units.Day
		if hour >= 0 {
			whole = units.Hour
			firstHour, _ = f.extremes(hour)
			firstHour = min(firstHour, 1)
		}
		least, most := f.extremes(period)
		c.fromOne = least > 0
		c.numbered, err = f.periodLength(c, whole, most+1-min(least, 1))
		return err
	}
	return c.withDay(day, func(row table.Row) (units.Time, bool) {
		number, ok := wholeCell(row, period)
		hours, hoursOK := wholeCell(row, hour)
		return units.Time(hours-firstHour)*units.Hour + units.Time(number)*c.numbered, ok && (hoursOK || hour < 0)
	})
}

// extremes returns the least and the greatest whole number in a column.
func (f finder) extremes(column int) (least, most int) {
	least = math.MaxInt
	for row, err := range f.Rows() {
		if err != nil {
			break // The reader of the rows will meet it too.
		}
		if number, ok := wholeCell(row, column); ok {
			least, most = min(least, number), max(most, number)
		}
	}
	return least, most
}

// periodLength returns the length of the periods of which a day or an hour has some number.
func (f finder) periodLength(c *Clock, whole units.Time, count int) (units.Time, error) {
	if f.given.PeriodLength != "" {
		return max(f.given.PeriodLength.Value(), units.Second), nil
	}
	for _, length := range []units.Time{units.Hour, 30 * units.Minute, 15 * units.Minute, 10 * units.Minute, 5 * units.Minute} {
		if all := units.Time(count) * length; all == whole || whole == units.Day && max(all-whole, whole-all) == units.Hour {
			c.note = fmt.Sprintf("the column %.40q is taken to number periods of %d minutes: if they differ, set periodLength", c.Headings[0], length/units.Minute)
			return length, nil
		}
	}
	return 0, fmt.Errorf("the column %.40q numbers %d periods, which does not tell their length: set periodLength, such as 30m", c.Headings[0], count)
}

var hourBand = regexp.MustCompile(`(?i)^(\d\d?) ?h? ?(?:-|–|—|to|bis) ?(\d\d?) ?(?:h|uhr)?$`)

// parseBand reads whole hours such as 7-8.
func parseBand(cell string) (from, to units.Time, ok bool) {
	m := hourBand.FindStringSubmatch(norm.NFKC.String(cell))
	if m == nil {
		return 0, 0, false
	}
	first, _ := strconv.Atoi(m[1])
	second, _ := strconv.Atoi(m[2])
	from, to = units.Time(first)*units.Hour, units.Time(second)*units.Hour
	return from, to, from < units.Day && to <= units.Day
}

// inBands reads a column of hour bands, with a date or without. Only bands that follow each other are
// told from other pairs of numbers.
func (f finder) inBands() *Clock {
	if len(f.Sample) < 2 {
		return nil
	}
	for bands := range f.Headings {
		from, end, isBand := parseBand(f.Sample[0].Cell(bands))
		next, nextEnd, follows := parseBand(f.Sample[1].Cell(bands))
		if !isBand || !follows || end%units.Day != next && nextEnd%units.Day != from {
			continue
		}
		c := &Clock{Columns: []int{bands}, Headings: []string{f.Headings[bands]}}
		day, ok := f.dayReader(c, bands)
		if !ok {
			return nil
		}
		return c.withDay(day, func(row table.Row) (units.Time, bool) {
			from, _, ok := parseBand(row.Cell(bands))
			return from, ok
		})
	}
	return nil
}
