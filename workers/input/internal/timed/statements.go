package timed

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/internal/stamp"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// This file gathers what a table says about its times: in their heading, in its title, in a neighbouring column, or by
// the layout of a known publisher.

// publisher is a source of files whose conventions are known, though the files do not state them.
type publisher struct {
	name string
	// mark is matched against the keys of all headings, each followed by a comma, and then the key of the title.
	mark      *regexp.Regexp
	zone      string
	ends      bool
	dateOrder v1alpha1.DateOrder
	// certain is set if no other publisher has the layout, so that it needs no note.
	certain bool
}

var publishers = []publisher{
	{name: "SMARD", mark: regexp.MustCompile(`(?:original|berechnete|calculated)(?:auflosung|resolution)`), zone: "Europe/Berlin", certain: true},
	{name: "ENTSO-E", mark: regexp.MustCompile(`^mtu`), dateOrder: v1alpha1.DayFirst},
	{name: "Elexon", mark: regexp.MustCompile(`settlementdate,.*settlementperiod,|settlementperiod,.*settlementdate,`), zone: "Europe/London"},
	{name: "AEMO", mark: regexp.MustCompile(`settlementdate,.*(?:rrp|totaldemand),`), zone: "+10:00", ends: true},
	{name: "PVGIS", mark: regexp.MustCompile(`^time,.*,latitudedecimaldegrees`), zone: "UTC"},
}

func (f *File) publisher() publisher {
	var keys strings.Builder
	for _, heading := range f.Table.Headings {
		keys.WriteString(table.Key(heading) + ",")
	}
	keys.WriteString(table.Key(f.Title))
	for _, p := range publishers {
		if p.mark.MatchString(keys.String()) {
			return p
		}
	}
	return publisher{}
}

// readHeadings reads the headings of the times. The first says whether they are ends, and any may name their zone.
func (r *reader) readHeadings() error {
	for i, text := range r.Clock.Headings {
		h, err := stamp.ReadHeading(text, r.City)
		if err != nil && r.given.TimeZone == "" {
			return fmt.Errorf("line %d: %w", r.Table.Line, err)
		}
		if i == 0 {
			r.heading = h
			continue
		}
		if r.heading.Leftover = append(r.heading.Leftover, h.Leftover...); r.heading.Zone.Name == "" {
			r.heading.Zone = h.Zone
		}
	}
	return nil
}

// noteLeftover warns of words in the heading that could state a zone or an end, unless the manifest states both.
func (r *reader) noteLeftover(zoneIsKnown bool) {
	var fields []string
	if !zoneIsKnown && r.City.Known() {
		fields = append(fields, "timeZone")
	}
	if r.given.TimesAre == "" && !r.heading.Starts && !r.heading.Ends {
		fields = append(fields, "timesAre")
	}
	if r.Dated && r.heading.Leftover != nil && fields != nil {
		r.Note("in the heading of the times, %.60q is not understood, and is ignored: if it says how to read them, set %s beside from",
			strings.Join(r.heading.Leftover, " "), strings.Join(fields, " or "))
	}
}

var (
	speaksOfZones = regexp.MustCompile(`(?i)time ?zone|zeitzone|fuseau|\b(?:utc|gmt)\b`)
	endsInTitle   = regexp.MustCompile(`(?i)(?:hour|interval|period)[ -]ending|end of (?:the |each )?(?:hour|interval|period)`)
)

// statedZone returns the clock of the rows that name none themselves, or the zero Zone.
func (r *reader) statedZone() (wallclock.Zone, error) {
	const remedy = "if the file's clock differs, set timeZone beside from"
	if r.given.TimeZone != "" {
		zone, err := stamp.ParseZone(r.given.TimeZone)
		if r.Zone = r.given.TimeZone; err != nil {
			return zone, fmt.Errorf("timeZone: %w", err)
		}
		return zone, nil
	}
	if stated := r.heading.Zone; stated.Name != "" {
		if r.Zone = stated.Name; stated.Doubt != "" && r.City.Known() {
			r.Note("%s in the heading of the times is taken %s: %s", stated.Name, stated.Doubt, remedy)
		}
		return stated.Zone, nil
	}
	if !r.Dated || !slices.ContainsFunc(r.rows, func(row row) bool { return !row.HasOffset && !row.zone.Known() }) {
		return wallclock.Zone{}, nil
	}
	for line := range strings.Lines(r.Title) {
		if stated, _, err := stamp.FindZone(line, r.City); err == nil && stated.Name != "" && !stamp.DatesTheFile(line) {
			r.Zone = stated.Name
			r.Note("the title names %s, which is taken %s: %s", stated.Name, cmp.Or(stated.Doubt, "as the zone of the times"), remedy)
			return stated.Zone, nil
		}
	}
	if p := r.publisher(); p.zone != "" {
		if r.Zone = p.zone; !p.certain {
			r.Note("the file has the layout of %s, whose times are in the zone %s: %s", p.name, p.zone, remedy)
		}
		return stamp.ParseZone(p.zone)
	}
	if speaksOfZones.MatchString(r.Title) {
		r.Note("the title speaks of a time zone, which is not understood, so times are taken as the city's: %s", remedy)
	}
	return wallclock.Zone{}, nil
}

// areEnds says whether each time is the end of its step, and notes why.
func (r *reader) areEnds() bool {
	has := func(found func(clock units.Time) bool) bool {
		return slices.ContainsFunc(r.rows, func(row row) bool { return found(row.TimeOfDay()) })
	}
	fromZero, toMidnight := has(func(c units.Time) bool { return c == 0 }), has(func(c units.Time) bool { return c >= units.Day })
	fromStep := has(func(c units.Time) bool { return c == r.Step })
	var why string
	switch p := r.publisher(); {
	case r.given.TimesAre != "":
		return r.given.TimesAre == "Ends"
	case r.Clock.shifted:
		return false
	case r.Clock.fromOne:
		return true
	case toMidnight && !fromZero && (fromStep || r.Clock.numbered > 0):
		why = "since times run to 24:00 and not from 00:00"
	case r.heading.Ends:
		why = fmt.Sprintf("as the heading %.40q says", r.Clock.Headings[0])
	case r.heading.Starts:
		return false
	case p.ends:
		why = "as in the files of " + p.name
	case endsInTitle.MatchString(r.Title):
		why = "as the title says"
	case r.Clock.numbered > 0 && r.Dated && fromStep && !fromZero:
		// Such a file has only a part of a day, or only the day on which the clocks go forward.
		why = "since the hours are counted from 1"
	default:
		return false
	}
	r.Note("each time is taken as the end of its step, %s: if not, set timesAre", why)
	return true
}

// zoneColumn is a column that names the zone of each row.
type zoneColumn struct {
	*reader
	column int
	known  map[string]stamp.StatedZone
}

var (
	zoneHeading = regexp.MustCompile(`timezone|zeitzone|fuseau|^tz$|^(?:utc|gmt)?offset`)
	// Other abbreviations are also the names of areas, such as WEST.
	plainZone = regexp.MustCompile(`^(?:UTC|GMT|BST|[CE]ES?T|MES?Z|[ECMP][SD]T|AE[SD]T)$`)
)

func (r *reader) zoneColumn() zoneColumn {
	z := zoneColumn{reader: r, column: -1, known: map[string]stamp.StatedZone{}}
	for i, heading := range r.Table.Headings {
		if z.column < 0 && r.given.TimeZone == "" && (zoneHeading.MatchString(table.Key(heading)) || plainZone.MatchString(r.Table.Sample[0].Cell(i))) {
			z.column = i
		}
	}
	return z
}

// apply gives a row the zone that its own cell abbreviates, or that its neighbour names.
func (z zoneColumn) apply(to *row, cells table.Row) {
	name := cmp.Or(strings.ToUpper(to.Abbreviation()), cells.Cell(z.column))
	if to.HasOffset || z.given.TimeZone != "" || table.Missing(name) {
		return
	}
	// In a row, an abbreviation is that row's own offset.
	if offset, known := stamp.OffsetOf(strings.ToLower(name), z.City); known {
		to.Offset, to.HasOffset, to.namesWinter = int16(offset/units.Minute), true, offset != 0 && !stamp.IsSummerTime(strings.ToLower(name))
		return
	}
	stated, seen := z.known[name]
	if !seen && len(z.known) < mostZones {
		text := name
		if _, unit, isNumber := table.Decimal(name); isNumber && unit == "" {
			text = strings.Replace("UTC+"+strings.TrimPrefix(name, "+"), "+-", "-", 1)
		}
		var rest []string
		var err error
		if stated, rest, err = stamp.FindZone(text, z.City); err != nil || stated.Name == "" || len(rest) > 0 {
			stated = stamp.StatedZone{}
			z.Note("the zone %.40s is ignored, since it is not known: set timeZone beside from", name)
		}
		stated.Zone = stated.Cached()
		z.known[name] = stated
	}
	if to.zone = stated.Zone; stated.Name != "" {
		z.Zone = cmp.Or(z.Zone, stated.Name)
	}
}

// mostZones bounds the notes on a column that holds something else.
const mostZones = 8
