package stationfile

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

var (
	afdcTimes = regexp.MustCompile(`\b(1[0-2]|0?[1-9])(:[0-5][0-9])? ?([ap])m ?- ?(1[0-2]|0?[1-9])(:[0-5][0-9])? ?([ap])m\b`)
	afdcDays  = map[string]string{
		"daily": "Mo-Su", "m": "Mo", "mon": "Mo", "t": "Tu", "tue": "Tu", "w": "We", "wed": "We", "th": "Th", "thu": "Th",
		"f": "Fr", "fri": "Fr", "sat": "Sa", "sun": "Su",
	}
)

// afdcHours turns "7am-10pm M-F, 9am-5pm Sat" into OpenStreetMap's syntax. The field is free text, and text in any
// other form is returned unchanged.
func afdcHours(text string) string {
	lower := strings.ToLower(text)
	if first, _, _ := strings.Cut(lower, ";"); first == "24 hours daily" {
		return "24/7"
	}
	var rules []string
	for part := range strings.FieldsFuncSeq(lower, func(r rune) bool { return r == ';' || r == ',' }) {
		times := afdcTimes.FindStringSubmatch(part)
		if times == nil {
			return text
		}
		days := strings.Split(strings.Replace(part, times[0], "", 1), "-")
		for i, day := range days {
			if days[i] = afdcDays[strings.Trim(day, " :")]; days[i] == "" {
				return text
			}
		}
		rules = append(rules, strings.Join(days, "-")+" "+fromTwelve(times[1:4])+"-"+fromTwelve(times[4:7]))
	}
	return strings.Join(rules, ", ")
}

// fromTwelve converts a 12-hour time, given as its hour, its ":mm" and "a" or "p", to "hh:mm".
func fromTwelve(parts []string) string {
	hour, _ := strconv.Atoi(parts[0])
	if hour %= 12; parts[2] == "p" {
		hour += 12
	}
	return fmt.Sprintf("%02d%s", hour, cmp.Or(parts[1], ":00"))
}
