package sessionfile

import (
	"math"
	"strconv"
	"strings"

	"chargesim.dev/chargesim/api/units"
)

// stamp is a date, a time of day or both, as a cell gives them.
type stamp struct {
	date
	// clock is in milliseconds, and offset in minutes ahead of UTC.
	clock                  int32
	offset                 int16
	dated, timed, isOffset bool
	// mark is the separator of a date that ends in its year, which is stored as if its day came first. Otherwise it is 0.
	mark byte
}

// wall returns what the clock showed, counted from 1970.
func (s stamp) wall() units.Time { return s.number().Midnight() + units.Time(s.clock) }

// parseStamp reads a cell. It scans by hand, since the patterns that profiles use are too slow for millions of rows.
func parseStamp(cell string) (s stamp, ok bool) {
	c := cursor(strings.TrimPrefix(cell, "'"))
	if s, ok = numberedStamp(string(c)); ok {
		return s, true
	}
	if whole := c; !c.date(&s) {
		s, c = stamp{}, whole
	} else if c.skip("Tt_,"); c == "" {
		return s, true
	}
	return s, c.clock(&s) && c.zone(&s)
}

// numberedStamp reads Unix seconds or milliseconds, and a spreadsheet's serial number.
func numberedStamp(cell string) (s stamp, ok bool) {
	c := cursor(cell)
	_, width := c.number()
	if width != 5 && width != 10 && width != 13 || c != "" && c[0] != '.' && c[0] != ',' {
		return s, false
	}
	value, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	const serialOf1970, latest = 25569, 1e13
	switch width {
	case 5:
		value = math.Round((value-serialOf1970)*units.Day.Seconds()) * float64(units.Second)
	case 10:
		value *= float64(units.Second)
	}
	if err != nil || value < 0 || value >= latest {
		return s, false
	}
	wall := units.Time(math.Round(value))
	day := dayAt(wall)
	year, month, dayOfMonth := day.time().Date()
	s.date, s.clock = date{int16(year), uint8(month), uint8(dayOfMonth)}, int32(wall-day.Midnight())
	s.dated, s.timed, s.isOffset = true, width != 5 || c != "", width != 5
	return s, true
}

// cursor is the rest of a cell.
type cursor string

// number takes digits. Its value means nothing for more than 18.
func (c *cursor) number() (value, width int) {
	rest := *c
	for ; width < len(rest) && rest[width]-'0' <= 9; width++ {
		value = 10*value + int(rest[width]-'0')
	}
	*c = rest[width:]
	return value, width
}

// word takes letters, and returns them in lower case.
func (c *cursor) word() string {
	rest, end := *c, 0
	for end < len(rest) && rest[end]|0x20-'a' < 26 {
		end++
	}
	*c = rest[end:]
	return strings.ToLower(string(rest[:end]))
}

// take takes one of some characters, and returns it or 0.
func (c *cursor) take(set string) byte {
	for i := 0; i < len(set) && *c != ""; i++ {
		if (*c)[0] == set[i] {
			*c = (*c)[1:]
			return set[i]
		}
	}
	return 0
}

// skip takes spaces, the unbreakable ones too, and any of some characters.
func (c *cursor) skip(set string) {
	for before := -1; before != len(*c); {
		before = len(*c)
		c.take(" ")
		c.take(set)
		*c = cursor(strings.TrimPrefix(strings.TrimPrefix(string(*c), "\u00a0"), "\u202f"))
	}
}

func monthNamed(word string) int {
	const names = "jan feb mar apr may jun jul aug sep oct nov dec "
	if len(word) < 3 {
		return 0
	}
	return (strings.Index(names, word[:3]+" ") + 4) / 4
}

func (c *cursor) date(s *stamp) bool {
	name := c.word()
	if c.skip(".,"); name != "" && monthNamed(name) == 0 { // It was a weekday.
		name = c.word()
		c.skip(".")
	}
	first, width := c.number()
	if width == 8 && name == "" {
		return s.setDate(first/10000, 4, first/100%100, first%100)
	}
	mark := c.take("-/.")
	c.skip(",")
	if name == "" {
		name = c.word()
		c.skip("-/.,")
	}
	second, secondWidth := c.number()
	if name != "" {
		if width == 4 {
			return s.setDate(first, width, monthNamed(name), second)
		}
		return s.setDate(second, secondWidth, monthNamed(name), first)
	}
	if mark == 0 || c.take("-/.") != mark {
		return false
	}
	c.skip("")
	third, thirdWidth := c.number()
	if width == 4 {
		return s.setDate(first, width, second, third)
	}
	s.mark = mark
	return s.setDate(third, thirdWidth, second, first)
}

func (s *stamp) setDate(year, yearWidth, month, day int) bool {
	const pivot = 69 // As in POSIX.
	if yearWidth == 2 {
		year = 1900 + pivot + (year+100-pivot)%100
	}
	s.date, s.dated = date{int16(year), uint8(month), uint8(day)}, true
	return (yearWidth == 2 || yearWidth == 4) && min(month, day) >= 1 && max(month, day) <= 31
}

func (c *cursor) clock(s *stamp) bool {
	hour, width := c.number()
	var minute, second, millisecond int
	switch {
	case s.dated && width == 6:
		hour, minute, second = hour/10000, hour/100%100, hour%100
	case width < 1 || width > 2 || c.take(":.h") == 0:
		return false
	default:
		if minute, width = c.number(); width != 2 {
			return false
		}
		if c.take(":.") != 0 {
			if second, width = c.number(); width != 2 {
				return false
			}
		}
	}
	if c.take(".,") != 0 {
		digits := *c
		_, width = c.number()
		for i := range 3 {
			if millisecond *= 10; i < width {
				millisecond += int(digits[i] - '0')
			}
		}
	}
	c.skip("")
	after := *c
	if half := after.take("aApP"); half != 0 {
		if after.take("."); after.word() == "m" && hour <= 12 {
			if hour %= 12; half|0x20 == 'p' {
				hour += 12
			}
			after.skip(".")
			*c = after
		}
	}
	s.clock, s.timed = int32(((hour*60+minute)*60+second)*1000+millisecond), true
	return minute < 60 && second < 60 && units.Time(s.clock) <= units.Day
}

// zone reads to the end. It passes over a name such as CST, which several zones share.
func (c *cursor) zone(s *stamp) bool {
	name := c.word()
	s.isOffset = name == "z" || name == "utc" || name == "gmt"
	c.skip("")
	if sign := c.take("+-"); sign != 0 {
		hours, width := c.number()
		minutes := 0
		if width == 4 {
			hours, minutes = hours/100, hours%100
		} else if width < 1 || width > 2 {
			return false
		} else if c.take(":") != 0 {
			minutes, _ = c.number()
		}
		if hours > 14 || minutes < 0 || minutes >= 60 {
			return false
		}
		if s.offset, s.isOffset = int16(60*hours+minutes), true; sign == '-' {
			s.offset = -s.offset
		}
		c.skip("")
	}
	// JavaScript and Java name the zone in brackets, and Go after a space.
	c.word()
	return len(name) <= 4 && (*c == "" || c.take("([") != 0)
}
