package stamp

import (
	"bytes"
	"regexp"
)

// Title returns the text above a table's heading, which is on a line counted from 1. It may state the zone and the unit.
func Title(text []byte, line int) string {
	const longest = 1 << 16
	end := 0
	for above := range bytes.Lines(text[:min(len(text), longest)]) {
		if line--; line <= 0 {
			break
		}
		end += len(above)
	}
	return string(text[:end])
}

var timeOfDay = regexp.MustCompile(`(?:^|[^-+\d])\d\d?:\d\d`)

// DatesTheFile says whether a line of a title has a time of day. Such a line says when the file was made, and its zone
// need not be that of the rows.
func DatesTheFile(line string) bool { return timeOfDay.MatchString(line) }
