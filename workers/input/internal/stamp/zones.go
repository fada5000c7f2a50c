package stamp

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/internal/words"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// offsets has the hours ahead of UTC of each abbreviation. Where several zones share one, the commonest is first.
var offsets = map[string][]float64{
	"z": {0}, "utc": {0}, "gmt": {0}, "wet": {0}, "west": {1}, "bst": {1}, "cet": {1}, "cest": {2}, "mez": {1}, "mesz": {2},
	"eet": {2}, "eest": {3}, "msk": {3}, "sast": {2}, "ist": {5.5, 1, 2}, "sgt": {8}, "hkt": {8}, "jst": {9}, "kst": {9},
	"awst": {8}, "acst": {9.5}, "acdt": {10.5}, "aest": {10}, "aedt": {11}, "nzst": {12}, "nzdt": {13}, "brt": {-3},
	"ast": {-4, 3}, "adt": {-3}, "est": {-5}, "edt": {-4}, "cst": {-6, 8, 9.5}, "cdt": {-5}, "mst": {-7}, "mdt": {-6},
	"pst": {-8, 8}, "pdt": {-7}, "akst": {-9}, "akdt": {-8}, "hst": {-10},
}

// OffsetOf returns how far the zone with an abbreviation is ahead of UTC. Of the zones that share the abbreviation, it
// takes the one nearest to the city's, if that is known.
func OffsetOf(abbreviation string, city wallclock.Zone) (offset units.Time, known bool) {
	choices := offsets[abbreviation]
	for i, hours := range choices {
		choice := units.Time(hours * float64(units.Hour))
		if own := city.StandardOffset(); i == 0 || city.Known() && max(choice-own, own-choice) < max(offset-own, own-offset) {
			offset = choice
		}
	}
	return offset, choices != nil
}

// IsSummerTime says whether an abbreviation names a zone's summer time.
func IsSummerTime(abbreviation string) bool {
	return strings.HasSuffix(abbreviation, "dt") || slices.Contains([]string{"west", "bst", "cest", "mesz", "eest"}, abbreviation)
}

const berlin, helsinki, london = "Europe/Berlin", "Europe/Helsinki", "Europe/London"

// changing has the names of clocks that change for summer, as words with spaces between them.
var changing = []struct {
	names *regexp.Regexp
	zone  string
}{
	{zoneNames(`cet / cest|cest / cet|cet cest|mez / mesz|mesz / mez|mez mesz|ce s t|central european time`), berlin},
	{zoneNames(`eet / eest|eest / eet|eet eest`), helsinki},
	{zoneNames(`wet / west|west / wet|wet west|gmt / bst|bst / gmt|gmt bst|uk time`), london},
	{zoneNames(`ept|est / edt|edt / est|eastern (?:prevailing )?time|us / eastern`), "America/New_York"},
	{zoneNames(`cpt|cst / cdt|cdt / cst|central (?:prevailing )?time|us / central`), "America/Chicago"},
	{zoneNames(`mpt|mst / mdt|mdt / mst|mountain (?:prevailing )?time|us / mountain`), "America/Denver"},
	{zoneNames(`ppt|pst / pdt|pdt / pst|pacific (?:prevailing )?time|us / pacific`), "America/Los_Angeles"},
	{zoneNames(`aest / aedt|aedt / aest`), "Australia/Sydney"},
}

func zoneNames(names string) *regexp.Regexp { return regexp.MustCompile(` (?:` + names + `) `) }

// European publishers write these all year for a clock that changes.
var usuallyChanging = map[string]string{"cet": berlin, "cest": berlin, "mez": berlin, "mesz": berlin, "eet": helsinki, "eest": helsinki, "wet": london, "bst": london}

var (
	ianaName  = regexp.MustCompile(`\b(?:Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific)/[A-Za-z_/-]+`)
	utcOffset = regexp.MustCompile(`(?i)(?:utc|gmt) ?([-+]) ?(\d\d?(?::?\d\d)?)|(?:^|[( ])([-+])(\d\d:\d\d)(?:$|\))`)
	standard  = zoneNames(`(?:local )?standard time|lst|normalzeit|winterzeit`)
)

// StatedZone is a clock that a heading, a title or a cell names.
type StatedZone struct {
	wallclock.Zone
	// Name is the clock as the text has it, and "" if the text names none.
	Name string
	// Doubt says how the name was taken, if publishers mean different things by it.
	Doubt string
}

// FindZone returns the clock that a text names, and the other words of the text.
func FindZone(text string, city wallclock.Zone) (found StatedZone, rest []string, err error) {
	text = plain(text)
	if name := ianaName.FindString(text); name != "" {
		found.Zone, err = wallclock.Load(name)
		found.Name = name
		return found, wordsOf(strings.Replace(text, name, " ", 1)), err
	}
	if m := utcOffset.FindStringSubmatch(text); m != nil {
		c := cursor(m[1] + m[2] + m[3] + m[4])
		if minutes, ok := c.offset(); ok {
			offset := units.Time(minutes) * units.Minute
			return StatedZone{Zone: wallclock.Fixed(offset), Name: FormatOffset(offset)}, wordsOf(strings.Replace(text, m[0], " ", 1)), nil
		}
	}
	rest = wordsOf(text)
	spaced := " " + strings.Join(rest, " ") + " "
	for _, clock := range changing {
		if name := clock.names.FindString(spaced); name != "" {
			found.Zone, err = wallclock.Load(clock.zone)
			found.Name = strings.ToUpper(strings.TrimSpace(name))
			return found, strings.Fields(strings.Replace(spaced, name, " ", 1)), err
		}
	}
	for i, word := range rest {
		// Some of the abbreviations are words too, such as "west" and "ist", and count only in capitals or at the end.
		if offset, known := OffsetOf(word, city); known && word != "z" && (strings.Contains(text, strings.ToUpper(word)) || word == "utc" || word == "gmt" || i == len(rest)-1 && word != "west") {
			found, err = zoneOfAbbreviation(word, offset)
			return found, append(rest[:i:i], rest[i+1:]...), err
		}
	}
	if name := standard.FindString(spaced); name != "" && city.Known() {
		found = StatedZone{Zone: wallclock.Fixed(city.StandardOffset()), Name: "standard time"}
		found.Doubt = "as the city's standard time, " + FormatOffset(city.StandardOffset()) + " all year"
		return found, strings.Fields(strings.Replace(spaced, name, " ", 1)), nil
	}
	return found, rest, nil
}

func zoneOfAbbreviation(word string, offset units.Time) (found StatedZone, err error) {
	found.Name, found.Zone = strings.ToUpper(word), wallclock.Fixed(offset)
	if name := usuallyChanging[word]; name != "" {
		found.Zone, err = wallclock.Load(name)
		found.Doubt = "as the clock of " + name + ", with summer time"
	} else if offset != 0 {
		found.Doubt = "as " + FormatOffset(offset) + " all year"
	}
	return found, err
}

// ParseZone reads the timeZone beside a file in a manifest: an IANA name or a fixed offset.
func ParseZone(text string) (wallclock.Zone, error) {
	if c := cursor(strings.TrimPrefix(text, "UTC")); c != "" && (c[0] == '+' || c[0] == '-') {
		if minutes, ok := c.offset(); ok && c == "" {
			return wallclock.Fixed(units.Time(minutes) * units.Minute), nil
		}
		return wallclock.Zone{}, fmt.Errorf("%.63q is not an offset from UTC: write one such as \"+10:00\"", text)
	}
	return wallclock.Load(text)
}

// wordsOf returns the words of a text. It splits those that are glued of words about time, such as datetimeutc.
func wordsOf(text string) (list []string) {
	known := func(part string) bool {
		return timeWords[part] || startWords[part] || endWords[part] || part == "utc" || part == "gmt" || usuallyChanging[part] != ""
	}
	for _, word := range words.Split(text) {
		if parts := words.Unglue(word.Text, known); parts != nil {
			list = append(list, parts...)
		} else {
			list = append(list, word.Text)
		}
	}
	return list
}
