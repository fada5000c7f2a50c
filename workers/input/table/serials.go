package table

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

// A workbook stores a date as a number of days, and only its cell's format says that it is one. The library's
// stream of rows does not give formats, but applies them, and so would round numbers and write dates in any order.
// So every format of a date becomes one that puts a mark before the number, and all others are removed.
const (
	dateMark = "\ue000"
	timeMark = "\ue001"
)

// serials converts a workbook's serial dates, which count days from its epoch, to text.
type serials struct{ epoch time.Time }

// formatLiterals are the parts of a number format that stand for no field: text, colours and locales.
var formatLiterals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*[^\]hms][^\]]*\]|general`)

// markOf returns the mark for a format, which is built in if it has no code (ECMA-376, part 1, 18.8.30).
func markOf(id int, code string) string {
	fields := formatLiterals.ReplaceAllString(strings.ToLower(code), "")
	builtIn := func(first, last int) bool { return code == "" && id >= first && id <= last }
	switch {
	case strings.ContainsAny(fields, "hs"), builtIn(18, 22), builtIn(32, 33), builtIn(45, 47):
		return timeMark
	case strings.ContainsAny(fields, "dmy"), builtIn(14, 17), builtIn(27, 36), builtIn(50, 58):
		return dateMark
	}
	return ""
}

func markDates(book *excelize.File) serials {
	s := serials{time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)}
	if properties, err := book.GetWorkbookProps(); err == nil && properties.Date1904 != nil && *properties.Date1904 {
		s.epoch = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	}
	styles := book.Styles
	if styles == nil || styles.CellXfs == nil {
		return s
	}
	codes := map[int]string{}
	if styles.NumFmts != nil {
		for _, format := range styles.NumFmts.NumFmt {
			codes[format.NumFmtID] = format.FormatCode
		}
	}
	// excelize leaves a cell unformatted if its format's id is not defined, so the empty mark gets an id but no format.
	const firstID = 1000
	marks := []string{dateMark, timeMark, ""}
	formats := allocate(&styles.NumFmts)
	formats.NumFmt = slices.Grow(formats.NumFmt, 2)[:2]
	for i := range formats.NumFmt {
		format := allocate(&formats.NumFmt[i])
		format.NumFmtID, format.FormatCode = firstID+i, `"`+marks[i]+`"0.000000000`
	}
	for i := range styles.CellXfs.Xf {
		style, mark := &styles.CellXfs.Xf[i], ""
		if id := style.NumFmtID; id != nil {
			mark = markOf(*id, codes[*id])
		}
		style.NumFmtID = new(firstID + slices.Index(marks, mark))
	}
	return s
}

// allocate points a field at a new zero value, whose type excelize does not export, and returns that pointer.
func allocate[T any](field **T) *T {
	*field = new(T)
	return *field
}

// format writes a marked number as a date, a time or a duration, to the second. Other cells stay as they are.
func (s serials) format(cell string) string {
	const secondsPerDay, longestSpan, year9999 = 86_400, 1000, 2_957_000
	number, timed := strings.CutPrefix(cell, timeMark)
	number, dated := strings.CutPrefix(number, dateMark)
	if !timed && !dated {
		return cell
	}
	days, err := strconv.ParseFloat(number, 64)
	if err != nil || !(days >= 0 && days <= year9999) {
		return number
	}
	seconds := int64(math.Round(days * secondsPerDay))
	switch at := time.Unix(s.epoch.Unix()+seconds, 0).UTC(); {
	case timed && days < longestSpan:
		return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	case timed || seconds%secondsPerDay != 0:
		return at.Format(time.DateTime)
	default:
		return at.Format(time.DateOnly)
	}
}
