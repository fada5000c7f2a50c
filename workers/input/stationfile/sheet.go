package stationfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/internal/measure"
	"chargesim.dev/chargesim/workers/input/internal/position"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/internal/hardware"
)

// sheet is a table of stations being read, from CSV or from the properties of other records.
type sheet struct {
	*table.Table
	list    *List
	options Options
	locate  position.Locator
	// describe names a row for the user.
	describe func(table.Row) string

	// row is the row being read. drop is the first reason to leave it out, with the offending text in what. err is the
	// first reason to refuse the file.
	row    table.Row
	origin string
	// written is the text of the row's position.
	written    string
	drop, what string
	err        error
	// hours is the row's opening hours, and shared the most power that its chargers draw together. Only some layouts
	// set them.
	hours  hardware.Week
	shared units.Power
}

// layout knows the columns of one kind of list.
type layout struct {
	name string
	// open returns nil for a sheet of another kind.
	open func(*sheet) rowReader
}

// rowReader returns the name and the chargers of the sheet's current row. Rows with the same site, position and hours
// become one station, unless the site is "".
type rowReader func() (name, site string, chargers []Charger)

// byPlace is the site of rows that belong together if they have the same position.
const byPlace = "place"

// layouts are tried in order. The last accepts any sheet.
var layouts = []layout{
	{"Bundesnetzagentur register", openBNetzA},
	{"US AFDC list", openAFDC},
	{"French IRVE list", openIRVE},
	{"UK National Chargepoint Registry", openNCR},
	{"OpenStreetMap tags", openTags},
	{"", openPlain},
}

func (l *List) readCSV(data []byte, options Options) error {
	s := &sheet{list: l, options: options, describe: func(row table.Row) string { return "line " + strconv.Itoa(row.Line) }}
	var err error
	s.Table, err = table.Open(data, func(t *table.Table) bool {
		s.locate, l.System = position.Find(t, options.Columns)
		return s.locate != nil
	})
	if c := options.Columns; err != nil && c.Lon+c.Lat+c.East+c.North+c.LatLon+c.LonLat != "" {
		return fmt.Errorf("no row has both headings of a position, as columns names them (%s): %w",
			strings.Join(strings.Fields(strings.Join([]string{c.Lon, c.Lat, c.East, c.North, c.LatLon, c.LonLat}, " ")), " "), err)
	} else if err != nil {
		return fmt.Errorf("%w: no headings give a position, such as lon and lat (name others in columns, or one that has both in columns.latLon or columns.lonLat; columns.east and columns.north take their system from columns.crs): %w", ErrNotStations, err)
	}
	if s.LongerThan(limits.StationRows) {
		return errManyRows
	}
	l.Format = "CSV"
	return s.read()
}

func (s *sheet) read() error {
	c := s.options.Columns
	for _, given := range [][2]string{{"name", c.Name}, {"count", c.Count}, {"power", c.Power}} {
		if given[1] != "" && s.Named(given[1]) < 0 {
			return fmt.Errorf("columns.%s: no column is headed %q: choose from %s", given[0], given[1], table.Some(s.Headings))
		}
	}
	read, sites, named := s.chooseLayout(), map[string]int{}, s.Named(c.Name)
	labelColumns := s.labelColumns()
	for row, err := range s.Rows() {
		if err != nil {
			return err
		}
		s.row, s.origin, s.drop, s.hours, s.shared = row, s.describe(row), "", nil, 0
		at, written, placed := s.locate(row)
		if !placed {
			s.list.DropAt(noPosition, s.originWith(written))
			continue
		}
		s.written = written
		name, site, chargers := read()
		if c.Name != "" {
			name = row.Cell(named)
		}
		if s.err == nil {
			s.err = s.keep(Station{Name: tidy(name), Labels: s.labels(labelColumns), Origin: s.origin, Position: at, Chargers: chargers, Devices: devices(chargers, s.shared), Hours: s.hours}, site, sites)
		}
		if s.err != nil {
			return fmt.Errorf("%s: %w", s.origin, s.err)
		}
	}
	return nil
}

// chooseLayout returns the reader of the first layout that fits the sheet. If the user has set the count, the power or
// its unit in columns, it uses the plain layout.
func (s *sheet) chooseLayout() rowReader {
	if c := s.options.Columns; c.Count+c.Power+c.PowerUnit != "" {
		return openPlain(s)
	}
	for _, l := range layouts {
		if read := l.open(s); read != nil {
			if l.name != "" && s.list.Format != "" {
				s.list.Format += ", "
			}
			s.list.Format += l.name
			return read
		}
	}
	return nil
}

func (s *sheet) keep(station Station, site string, sites map[string]int) error {
	if s.drop != "" {
		s.list.DropAt(s.drop, s.originWith(s.what))
		return nil
	}
	if site == "" {
		return s.list.add(station)
	}
	// Lists reuse ids, so rows merge only at the same position. They also need the same hours, since a station has one
	// set.
	site = fmt.Sprint(site, station.Position, station.Hours)
	if i, known := sites[site]; known && len(s.list.Stations[i].Chargers)+len(station.Chargers) <= limits.ChargersPerStation {
		whole := &s.list.Stations[i]
		whole.Labels = append(append(whole.Labels, labelled("", station.Name)...), station.Labels...)
		for _, d := range station.Devices {
			whole.Devices = append(whole.Devices, hardware.Device{From: len(whole.Chargers) + d.From, To: len(whole.Chargers) + d.To, Power: d.Power})
		}
		whole.Chargers = append(whole.Chargers, station.Chargers...)
		return s.list.grow(len(station.Chargers))
	}
	if len(station.Chargers) > 0 {
		sites[site] = len(s.list.Stations)
	}
	return s.list.add(station)
}

// originWith locates the current row for a message, and quotes some text from it unless that is blank.
func (s *sheet) originWith(written string) string {
	if strings.TrimSpace(written) == "" {
		return s.origin
	}
	return quoted(s.origin, written)
}

// tidy puts a name on one line of bounded length. The result is a copy, so it does not keep the file's text in memory.
func tidy(name string) string {
	return fmt.Sprintf("%.80s", strings.Join(strings.FieldsFunc(name, func(r rune) bool { return r <= ' ' || r == '\u00a0' }), " "))
}

// has reports whether any cell of a column meets a condition. A bad row is refused when it is read.
func (s *sheet) has(column int, condition func(cell string) bool) bool {
	for row, err := range s.Rows() {
		if err == nil && condition(row.Cell(column)) {
			return true
		}
	}
	return false
}

func (s *sheet) cell(column int) string { return s.row.Cell(column) }

// word returns a cell without regard to letter case, accents and spaces.
func (s *sheet) word(column int) string { return table.Key(s.cell(column)) }

// firstOf returns the first of some cells that has a value.
func (s *sheet) firstOf(columns ...int) string {
	for _, column := range columns {
		if !table.Missing(s.cell(column)) {
			return s.cell(column)
		}
	}
	return ""
}

// dropIf leaves the row out because of a cell, and reports whether it is left out for any reason.
func (s *sheet) dropIf(condition bool, reason string, column int) bool {
	if condition && s.drop == "" {
		s.drop, s.what = reason, s.cell(column)
	}
	return s.drop != ""
}

// wattsPer returns the watts in the unit of power that a text ends in, or 0.
func wattsPer(text string) float64 {
	if r := measure.Read(text); r.Last && r.Kind == measure.Power && r.Symbol != "GW" {
		return r.Scale
	}
	return 0
}

// mostKilowatts decides the unit of a bare number: kilowatts up to this value, and watts above it.
const mostKilowatts = 1500

// powers reads a cell of one or more powers. unit applies to numbers that state no unit, and is "" if unknown.
func (s *sheet) powers(column int, unit string) (powers []units.Power) {
	if s.drop != "" || table.Missing(s.cell(column)) {
		return nil
	}
	// A comma before a space separates, and any other is a decimal mark.
	for item := range strings.FieldsFuncSeq(strings.ReplaceAll(s.cell(column), ", ", ";"), func(r rune) bool { return strings.ContainsRune(";|/+", r) }) {
		item = strings.TrimSpace(item)
		repeats := 1
		if match := times.FindStringSubmatch(item); match != nil {
			repeats, _, _ = countIn(match[1])
			item = match[2]
		}
		value, written, err := s.Number(item, column)
		if decimal, after, _ := table.Decimal(item); err != nil && !errors.Is(err, table.ErrNotANumber) && unit+after == "" && decimal > mostKilowatts/1000.0 {
			value, err = decimal, nil // 11.000 is 11 kW whether it is read as 11 kW or as 11,000 W.
		}
		if err != nil && !errors.Is(err, table.ErrNotANumber) {
			s.err = cmp.Or(s.err, err)
		}
		if table.Missing(item) || err == nil && value == 0 {
			continue
		}
		var scale float64
		switch first, _, _ := strings.Cut(written, " "); {
		case strings.ContainsAny(first, "0123456789"):
		case first != "":
			scale = s.list.watts.of(first, wattsPer)
		case unit != "":
			scale = s.list.watts.of(unit, wattsPer)
		case err == nil && value <= mostKilowatts:
			scale = float64(units.Kilowatt)
			s.list.remark("powers without a unit, up to 1500, are taken as kW", quoted(s.origin, item))
		case err == nil:
			scale = float64(units.Watt)
			s.list.remark("powers without a unit, over 1500, are taken as W", quoted(s.origin, item))
		}
		power := s.list.checkedPower(float64(value*scale), s.origin, item)
		powers = append(powers, slices.Repeat([]units.Power{power}, min(repeats, max(limits.ChargersPerStation+1-len(powers), 1)))...)
	}
	return powers
}

// power returns the highest in a cell, or zero.
func (s *sheet) power(column int, unit string) (highest units.Power) {
	for _, power := range s.powers(column, unit) {
		highest = max(highest, power)
	}
	return highest
}

// numbered returns the columns of keys with a number in place of %d, from 1 up to the first that is absent.
func (s *sheet) numbered(keys ...string) (columns []int) {
	for n := 1; ; n++ {
		column := -1
		for _, key := range keys {
			column = max(column, s.Measure(fmt.Sprintf(key, n)))
		}
		if column < 0 {
			return columns
		}
		columns = append(columns, column)
	}
}

var degrees = crs.System{Kind: crs.Degrees}
