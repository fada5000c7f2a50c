package measure

import (
	"regexp"

	"chargesim.dev/chargesim/api/units"
)

var durations = []struct {
	ending *regexp.Regexp
	unit   units.Time
}{
	{regexp.MustCompile(`(?i)(\PL|^)s\PL*$|(secs?|seconds|sekunden)\PL*$`), units.Second},
	{regexp.MustCompile(`(?i)(mins?|minutes|minuten)\PL*$|(^|[^:])mm:ss`), units.Minute},
	{regexp.MustCompile(`(?i)(\PL|^)h\PL*$|(hrs?|hours|stunden)\PL*$`), units.Hour},
}

// Duration returns the unit of time in which a heading or a cell ends, or 0.
func Duration(text string) units.Time {
	for _, known := range durations {
		if known.ending.MatchString(text) {
			return known.unit
		}
	}
	return 0
}
