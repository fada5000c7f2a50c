package sessionfile

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/internal/stamp"
	"chargesim.dev/chargesim/workers/input/internal/words"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// This file gathers what the manifest, the headings, the title and the rows say about the zone of a log's times.

const zoneRemedy = "if the log's clock differs, set timeZone beside from"

// zones holds the clocks by which a log's times are read, unless they state an offset.
type zones struct {
	// city is the run's clock, and given the one that the manifest states for the log.
	city, given wallclock.Zone
	// starts and ends are the clocks of whole columns. They are zero where nothing states one.
	starts, ends wallclock.Zone
	// ofRows has the zones that rows name, after the zero rowZone for a row that names none.
	ofRows  []rowZone
	indexes map[zoneName]int16
	// unknown counts the rows that name a zone which is not understood.
	unknown tally
}

// zoneName is a zone as a row writes it. It is inTime if it follows the time in the same cell.
type zoneName struct {
	text   string
	inTime bool
}

// rowZone is a zone that some rows name.
type rowZone struct {
	wallclock.Zone
	name   string
	inTime bool
	// informal is set unless the name is an IANA name. An abbreviation stands for one offset, in summer or in winter.
	informal, abbreviated bool
}

func loadZones(options Options) (z zones, err error) {
	if z.city, err = wallclock.Load(options.TimeZone); err != nil {
		return z, fmt.Errorf("timeZone: %w", err)
	}
	if z.given, err = stamp.ParseZone(options.FileTimeZone); err != nil {
		return z, fmt.Errorf("the log's timeZone: %w", err)
	}
	z.starts, z.ends, z.ofRows, z.indexes = z.given, z.given, []rowZone{{}}, map[zoneName]int16{}
	return z, nil
}

// zoneOf returns the position in ofRows of the zone that a row names for one of its times.
func (r *reader) zoneOf(m *moment, row table.Row, s *stamp.Stamp) (index int16, err error) {
	// The bound is for a column that holds something else.
	const mostNames = 1000
	name := zoneName{text: row.Cell(m.zone)}
	if m.zone == absent || isMissing(name.text) {
		// Asking for the abbreviation takes memory, and a time that ends in a digit has none.
		if cell := row.Cell(m.last()); cell == "" || cell[len(cell)-1]-'0' <= 9 {
			return 0, nil
		}
		name = zoneName{s.Abbreviation(), true}
	}
	if name.text == "" || r.given.Known() {
		return 0, nil
	}
	index, seen := r.indexes[name]
	if !seen && len(r.indexes) < mostNames {
		if zone := name.lookUp(r.city); zone.Known() {
			index, r.ofRows = int16(len(r.ofRows)), append(r.ofRows, zone)
		} else if strings.Contains(name.text, "/") {
			return 0, fmt.Errorf("the column %.40q has an unknown time zone: write an IANA name, such as Europe/Berlin, or set timeZone beside from", r.layout.heading(m.zone))
		}
		r.indexes[name] = index
	}
	if index == 0 && m == &r.layout.start {
		r.unknown.add(int32(row.Line))
	}
	return index, nil
}

// lookUp returns the zero rowZone for a name that is not understood.
func (n zoneName) lookUp(city wallclock.Zone) rowZone {
	if strings.Contains(n.text, "/") || n.text == "UTC" {
		if zone, err := wallclock.Load(n.text); err == nil {
			return rowZone{Zone: zone, name: zone.String()}
		}
	}
	if offset, known := stamp.OffsetOf(strings.ToLower(n.text), city); known {
		return rowZone{wallclock.Fixed(offset), strings.ToUpper(n.text), n.inTime, true, true}
	}
	if stated, rest, err := stamp.FindZone(n.text, city); err == nil && len(rest) == 0 {
		return rowZone{Zone: stated.Zone, name: stated.Name, informal: true}
	}
	return rowZone{}
}

// forgetInformal reads the rows as if only those with an IANA name had a zone.
func (z *zones) forgetInformal() {
	for i := range z.ofRows {
		if z.ofRows[i].informal {
			z.ofRows[i] = rowZone{}
		}
	}
}

// onlySummerTime says whether the only zone that rows name is the city's summer time. No clock keeps that all year, but
// some exports label every row with the zone of the day on which they were made.
func (z *zones) onlySummerTime() bool {
	return !slices.ContainsFunc(z.ofRows[1:], func(zone rowZone) bool {
		return !stamp.IsSummerTime(strings.ToLower(zone.name)) || zone.Offset(0) != z.city.StandardOffset()+units.Hour
	})
}

// readStatedZones gives the columns of times the zones that their headings state, or else the title.
func (r *reader) readStatedZones() {
	l := r.layout
	if r.given.Known() || !slices.ContainsFunc(r.entries, func(e entry) bool { return !e.start.HasOffset || e.end.Timed && !e.end.HasOffset }) {
		return
	}
	start, startIsLocal := r.headedZone(l.start)
	end, endIsLocal := r.headedZone(l.end)
	switch {
	case start.Name != "" && end.Name == "" && l.end.found() && (!endIsLocal || start.Name != "UTC"):
		end = start
		r.Note("the ends are taken to be in the zone of the starts, %s: %s", start.Name, zoneRemedy)
	case end.Name != "" && start.Name == "" && (!startIsLocal || end.Name != "UTC"):
		start = end
		r.Note("the starts are taken to be in the zone of the ends, %s: %s", end.Name, zoneRemedy)
	case start.Name+end.Name != "" || len(r.ofRows) > 1:
	case l.isOCPI():
		// OCPI's times are in UTC even without a Z.
		start.Zone, end.Zone = wallclock.Fixed(0), wallclock.Fixed(0)
	default:
		start = r.titledZone()
		end = start
	}
	r.starts, r.ends = start.Zone, end.Zone
}

// headedZone returns the zone that the headings of a time state, and whether they call the time local.
func (r *reader) headedZone(m moment) (stated stamp.StatedZone, local bool) {
	for _, column := range []int{m.clock, m.date} {
		text := r.layout.heading(column)
		zone, leftover := readTimeHeading(text, r.city)
		switch local = local || strings.Contains(table.Key(text), "local"); {
		case stated.Name != "":
		case zone.Name != "":
			if stated = zone; zone.Doubt != "" && r.city.Known() {
				r.Note("%s in the heading of the times is taken %s: %s", zone.Name, zone.Doubt, zoneRemedy)
			}
		case leftover != nil && r.city.Known() && len(r.ofRows) == 1:
			r.Note("in the heading %.40q, %.40q is not understood, and is ignored: if it names a zone, set timeZone beside from", text, strings.Join(leftover, " "))
		}
	}
	return stated, local
}

// readTimeHeading is stamp.ReadHeading with the words of logs, which may be glued to the zone, as in utcplugin.
func readTimeHeading(text string, city wallclock.Zone) (zone stamp.StatedZone, leftover []string) {
	h, err := stamp.ReadHeading(text, city)
	if err != nil {
		return stamp.StatedZone{}, []string{h.Zone.Name}
	}
	for _, word := range h.Leftover {
		parts := words.Unglue(word, isTimeWord)
		if parts == nil && !isTimeWord(word) {
			leftover = append(leftover, word)
		} else if glued, _, err := stamp.FindZone(strings.Join(parts, " "), city); err == nil && h.Zone.Name == "" {
			h.Zone = glued
		}
	}
	return h.Zone, leftover
}

var (
	// A title also names sites and people, and these may look like zones, as WEST does.
	speaksOfTimes = regexp.MustCompile(`(?i)\btimes?\b|zone|\bzeiten\b|fuseau|\b(?:utc|gmt)\b`)
	speaksOfZones = regexp.MustCompile(`(?i)time ?zone|zeitzone|fuseau`)
)

func (r *reader) titledZone() stamp.StatedZone {
	for line := range strings.Lines(r.layout.title) {
		if !speaksOfTimes.MatchString(line) || stamp.DatesTheFile(line) {
			continue
		}
		if stated, _, err := stamp.FindZone(line, r.city); err == nil && stated.Name != "" {
			r.Note("the title names %s, which is taken %s: %s", stated.Name, cmp.Or(stated.Doubt, "as the zone of the times"), zoneRemedy)
			return stated
		}
	}
	if speaksOfZones.MatchString(r.layout.title) {
		r.Note("the title speaks of a time zone, which is not understood, so times are taken as the city's: %s", zoneRemedy)
	}
	return stamp.StatedZone{}
}
