package stamp

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"chargesim.dev/chargesim/api/units"
)

// Parse reads a cell that holds a date, a time of day or both.
func Parse(cell string) (Stamp, bool) { return parse(plain(cell)) }

var (
	// A slash or a bare dash parts a range only where a date or an offset cannot have one.
	rangeMark = regexp.MustCompile(`(?i)( (?:-|to|bis) | ?~ ?)|(/)\d{4}-|[ap]m(-)|^\d\d?[:h]\d\d(?::\d\d)? ?(-|to|bis) ?\d\d?[:h]\d\d(?::\d\d)?$`)
	dashes    = strings.NewReplacer("–", "~", "—", "~")
)

// ParseStart is Parse that also reads a range, such as "13.06.2024 00:00 - 13.06.2024 01:00", as its start. The end of
// a range of times is not read, since publishers get it wrong when the clocks change.
func ParseStart(cell string) (Stamp, bool) {
	text := plain(cell)
	whole, ok := parse(text)
	// Without a date, 07:00-08:00 is a range and not an offset. A zone in brackets hides what follows it.
	if ok && (whole.Dated || !whole.HasOffset) && !strings.Contains(text, ") ") {
		return whole, true
	}
	text = plain(dashes.Replace(cell))
	groups := rangeMark.FindStringSubmatchIndex(text)
	if groups == nil {
		return whole, ok
	}
	// The groups that did not match are at -1.
	from, to := max(groups[2], groups[4], groups[6], groups[8]), max(groups[3], groups[5], groups[7], groups[9])
	start, ok := parse(strings.TrimSpace(text[:from]))
	if !strings.Contains(text[:from], ":") {
		_, ends := parse(strings.TrimSpace(text[to:]))
		ok = ok && ends
	}
	return start, ok
}

var asianMarks = strings.NewReplacer("年", "-", "月", "-", "日", " ", "년", "-", "월", "-", "일", " ", "−", "-", "‑", "-")

// plain turns no-break spaces, full-width digits and accented letters into ASCII.
func plain(cell string) string {
	// A spreadsheet marks a date that it keeps as text with an apostrophe.
	cell = strings.TrimPrefix(cell, "'")
	for i := range len(cell) {
		if cell[i] >= utf8.RuneSelf {
			return strings.TrimSpace(strings.Map(func(r rune) rune {
				if unicode.Is(unicode.Mn, r) {
					return -1
				}
				return r
			}, norm.NFKD.String(asianMarks.Replace(cell))))
		}
	}
	return cell
}

func parse(text string) (s Stamp, ok bool) {
	if s, ok = parseNumber(text); ok {
		return s, true
	}
	c := cursor(text)
	if !c.date(&s) {
		s, c = Stamp{}, cursor(text)
	} else if c.skip("Tt_,"); c == "" {
		return s, true
	}
	return s, c.clock(&s) && c.zone(&s)
}

// parseNumber reads a cell that is only a number, unless its digits spell a date, as those of 202406301200 do.
func parseNumber(text string) (Stamp, bool) {
	c := cursor(text)
	_, width := c.number()
	if width != 5 && width != 10 && width != 13 || c != "" && c[0] != '.' && c[0] != ',' {
		return Stamp{}, false
	}
	value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil {
		return Stamp{}, false
	}
	return FromNumber(value)
}

// monthNames has the first letters of each month in English, German, French, Spanish, Italian, Dutch and Portuguese.
var monthNames = [Months][]string{
	{"jan", "ene", "gen"}, {"feb", "fev"}, {"mar", "mrz", "maa", "mrt"}, {"apr", "avr", "abr"}, {"may", "mai", "mag", "mei"},
	{"jun", "juin", "giu"}, {"jul", "juil", "lug"}, {"aug", "aou", "ago"}, {"sep", "set"}, {"oct", "okt", "ott", "out"},
	{"nov"}, {"dec", "dez", "dic"},
}

func monthNamed(word string) int {
	for month := 0; month < Months && word != ""; month++ {
		for _, start := range monthNames[month] {
			if strings.HasPrefix(word, start) {
				return month + 1
			}
		}
	}
	return 0
}

func (c *cursor) date(s *Stamp) bool {
	name := c.word()
	if c.skip(".,"); name != "" && monthNamed(name) == 0 { // It was a weekday.
		name = c.word()
		c.skip(".")
	}
	start := *c
	first, width := c.number()
	if name == "" && (width == 8 || width == 12 || width == 14) {
		digits := start[:8]
		first, _ = digits.number()
		*c = start[8:]
		c.take(":")
		return first/1e6 >= 19 && first/1e6 <= 21 && s.setDate(first/10000, 4, first/100%100, first%100)
	}
	mark := c.take("-/.")
	c.skip(",")
	// In French and Spanish, Tuesday begins as March does.
	if after := *c; name == "" || mark != 0 || monthNamed(after.word()) != 0 {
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
	again := c.take("-/.")
	if mark == 0 || again != mark {
		return false
	}
	c.skip("")
	third, thirdWidth := c.number()
	if width == 4 {
		c.take(".") // Korean and Hungarian dates end in a point.
		return s.setDate(first, width, second, third)
	}
	s.Mark = mark
	return width <= 2 && s.setDate(third, thirdWidth, second, first)
}

func (s *Stamp) setDate(year, yearWidth, month, day int) bool {
	const pivot, longestMonth = 69, 31 // The pivot is that of POSIX.
	if yearWidth == 2 {
		year = 1900 + pivot + (year+100-pivot)%100
	}
	s.Date, s.Dated = Date{int16(year), uint8(month), uint8(day)}, true
	return (yearWidth == 2 || yearWidth == 4) && min(month, day) >= 1 && max(month, day) <= longestMonth
}

func (c *cursor) clock(s *Stamp) bool {
	hour, width := c.number()
	var minute, second, millisecond int
	var mark byte
	switch {
	case s.Dated && width == 6:
		hour, minute, second, mark = hour/10000, hour/100%100, hour%100, ':'
	case s.Dated && width == 4:
		hour, minute, mark = hour/100, hour%100, ':'
	case width < 1 || width > 2:
		return false
	default:
		if mark = c.take(":.hH"); mark == 0 {
			break
		}
		if minute, width = c.number(); width != 2 && (width != 0 || mark|0x20 != 'h') {
			return false
		}
		if width > 0 && c.take(":.") != 0 {
			if second, width = c.number(); width != 2 {
				return false
			}
		}
	}
	if mark != 0 && c.take(".,") != 0 {
		digits := *c
		_, width = c.number()
		for i := range 3 {
			if millisecond *= 10; i < width {
				millisecond += int(digits[i] - '0')
			}
		}
	}
	c.skip("")
	hour, named, ok := c.halfOfDay(hour)
	s.Numeric = !s.Dated && !named && mark == '.'
	s.Clock, s.Timed = int32(((hour*60+minute)*60+second)*1000+millisecond), true
	return ok && (mark != 0 || named) && minute < 60 && second < 60 && s.TimeOfDay() <= units.Day
}

// halfOfDay takes AM, PM or Uhr, and returns the hour from midnight.
func (c *cursor) halfOfDay(hour int) (_ int, named, ok bool) {
	after := *c
	if half := after.take("aApP"); half != 0 {
		if after.take("."); after.takeWord("m") {
			after.skip(".")
			*c = after
			if half|0x20 == 'p' {
				return hour%12 + 12, true, hour <= 12
			}
			return hour % 12, true, hour <= 12
		}
	}
	named = c.takeWord("uhr")
	c.skip("")
	return hour, named, true
}

// zone reads to the end of the cell.
func (c *cursor) zone(s *Stamp) bool {
	bracket := c.take("([") != 0
	name := c.word()
	s.HasOffset = name == "z" || name == "utc" || name == "gmt"
	c.skip("")
	if *c != "" && ((*c)[0] == '+' || (*c)[0] == '-') {
		if s.Offset, s.HasOffset = c.offset(); !s.HasOffset {
			return false
		}
		c.skip("")
	}
	if !s.HasOffset && len(name) <= len(s.abbreviation) {
		copy(s.abbreviation[:], name)
	}
	if bracket {
		return true
	}
	// JavaScript and Java name the zone in brackets after its offset, and Go after a space.
	c.word()
	return len(name) <= len(s.abbreviation) && (*c == "" || c.take("([") != 0)
}

// offset takes an offset from UTC, such as +01:00, -0800 or +1, and returns its minutes.
func (c *cursor) offset() (minutes int16, ok bool) {
	const furthest = 14
	sign := c.take("+-")
	hours, width := c.number()
	rest := 0
	if width == 3 || width == 4 {
		hours, rest = hours/100, hours%100
	} else if c.take(":") != 0 {
		rest, _ = c.number()
	}
	if minutes = int16(60*hours + rest); sign == '-' {
		minutes = -minutes
	}
	return minutes, sign != 0 && width >= 1 && width <= 4 && hours <= furthest && rest >= 0 && rest < 60
}
