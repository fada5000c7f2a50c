package catalogue

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"chargesim.dev/chargesim/workers/input/internal/plugs"
	"chargesim.dev/chargesim/workers/input/table"
)

// sheet is a table with a row for each model. A column that it lacks is -1.
type sheet struct {
	*table.Table
	brand, name, variant, drive, body, plugs            int
	battery, reach, consumption, ac, dc, dcSpeed, count column

	// keys has the keysOf each heading.
	keys [][]string
	// used lists the columns that are read. err is the error of the first cell that cannot be read.
	used []int
	err  error
}

// column is the column of a rating. convert is nil unless its heading names a unit.
type column struct {
	*rating
	index   int
	convert conversion
}

// drivenWheels matches what some lists have under "powertrain".
var drivenWheels = regexp.MustCompile(`^([afr24]wd|4x[24]|front|rear|.*wheeldrive)$`)

// sheetOf returns nil for a table that lacks the cars' names or batteries.
func sheetOf(t *table.Table) *sheet {
	s := &sheet{Table: t}
	words := func(keys ...string) int {
		s.used = append(s.used, t.Column(keys...))
		return t.Column(keys...)
	}
	s.brand = words("make", "brand", "manufacturer", "carbrand", "carmake", "vehiclemake", "brandname", "marke", "hersteller", "marque", "marca")
	s.name = words("name", "model", "modelname", "makemodel", "makeandmodel", "vehicle", "vehiclename", "car", "carname", "carmodel", "vehiclemodel",
		"evmodel", "evname", "electricvehicle", "brandmodel", "brandandmodel", "fullname", "carfullname", "modell", "fahrzeug", "modele", "modelo")
	if max(s.brand, s.name) < 0 {
		return nil
	}
	for _, heading := range t.Headings {
		s.keys = append(s.keys, keysOf(heading))
	}
	// Many things that are no cars have a maker and a capacity.
	if s.battery = s.find(&battery); s.battery.index < 0 || s.name < 0 && s.battery.convert == nil && s.battery.index == t.Column("capacity") {
		return nil
	}
	s.variant = words("variant", "trim")
	s.drive = words(slices.DeleteFunc([]string{"powertrain", "evtype", "electricvehicletype", "fueltype", "fuel"}, func(key string) bool {
		return s.samples(t.Column(key), func(cell string) bool { return drivenWheels.MatchString(table.Key(cell)) })
	})...)
	s.body = words("vehicletype", "type", "category", "body", "bodystyle")
	s.plugs = words("plugs", "plug", "plugtype", "plugtypes", "connectors", "connector", "connectortype", "ports", "port", "inlet",
		"chargeport", "chargingport", "fastchargeport")
	s.reach, s.consumption, s.count = s.find(&reach), s.find(&consumption), s.find(&count)
	s.ac, s.dc, s.dcSpeed = s.find(&acPower), s.find(&dcPower), s.find(&dcSpeed)
	if s.dc.index < 0 || s.dc.index == s.dcSpeed.index && s.dcIsSpeed() {
		s.dc.index = -1
	} else {
		s.dcSpeed.index = -1
	}
	for _, c := range []column{s.battery, s.reach, s.consumption, s.count, s.ac, s.dc, s.dcSpeed} {
		s.used = append(s.used, c.index)
	}
	return s
}

// samples reports whether a cell in the first rows of a column meets a condition.
func (s *sheet) samples(column int, condition func(cell string) bool) bool {
	return slices.ContainsFunc(s.Sample, func(row table.Row) bool { return condition(row.Cell(column)) })
}

// find returns the column with the most trusted heading of a rating. A column of words, such as a battery's chemistry,
// gives way to any other.
func (s *sheet) find(r *rating) column {
	found := column{r, -1, nil}
	for _, stem := range r.headings {
		for i, keys := range s.keys {
			for _, key := range keys {
				convert, matches := r.heads(stem, key)
				if matches && s.samples(i, func(cell string) bool { _, _, isNumber := table.Decimal(cell); return isNumber || table.Missing(cell) }) {
					return column{r, i, convert}
				} else if matches && found.index < 0 {
					found = column{r, i, convert}
				}
			}
		}
	}
	return found
}

// dcIsSpeed reports whether most of the first cars have a speed under a heading such as "Fast charge". A bare number is a
// speed if as kW it would fill the battery in twelve minutes, which hardly a car does.
func (s *sheet) dcIsSpeed() bool {
	const fillsPerHour = 5
	votes := 0
	for _, row := range s.Sample {
		value, unit, isNumber := table.Decimal(row.Cell(s.dc.index))
		kWh, _, _ := table.Decimal(row.Cell(s.battery.index))
		if kilometresPerHour(table.Key(unit)) != nil || unit == "" && value > fillsPerHour*kWh {
			votes++
		} else if isNumber && value > 0 {
			votes--
		}
	}
	return votes > 0
}

// summaries are the names of rows that sum up the others.
var summaries = []string{"total", "totals", "grandtotal", "sum", "summe", "gesamt", "insgesamt", "average", "mean", "median"}

func (c *Catalogue) readCSV(data []byte) error {
	var s *sheet
	_, err := table.Open(data, func(t *table.Table) bool {
		s = sheetOf(t)
		return s != nil
	})
	if err != nil {
		return fmt.Errorf("%w: a table needs the headings name and battery (kWh): %w", ErrNotCatalogue, err)
	}
	c.Format = "CSV"
	var unread []string
	for i, heading := range s.Headings {
		if heading != "" && !slices.Contains(s.used, i) {
			unread = append(unread, heading)
		}
	}
	if unread != nil {
		c.Note("the columns %s are not read", table.Some(unread))
	}
	for row, err := range s.Rows() {
		if err != nil {
			return err
		}
		if name := table.Key(row.Cell(s.brand) + row.Cell(s.name)); slices.Contains(summaries, name) {
			c.DropAt("a total or an average", "line "+strconv.Itoa(row.Line))
		} else if e := s.entry(row); s.err != nil {
			return s.err
		} else if err := c.add(e); err != nil {
			return err
		}
	}
	return nil
}

func (s *sheet) entry(row table.Row) *entry {
	brand := row.Cell(s.brand)
	if strings.HasPrefix(folded(row.Cell(s.name)), folded(brand)+" ") {
		brand = ""
	}
	e := &entry{
		name: tidy(brand, row.Cell(s.name), row.Cell(s.variant)), origin: "line " + strconv.Itoa(row.Line),
		drive: row.Cell(s.drive), body: row.Cell(s.body), ports: plugs.Split(row.Cell(s.plugs)), count: 1,
	}
	if e.otherKind() != "" {
		return e
	}
	e.batteryKWh, _ = s.value(e, row, s.battery)
	e.rangeKm, _ = s.value(e, row, s.reach)
	e.acKW, _ = s.value(e, row, s.ac)
	if s.count.index >= 0 {
		e.count, _ = s.value(e, row, s.count)
	}
	if value, bare := s.value(e, row, s.consumption); bare {
		e.guessConsumption(value)
	} else {
		e.kWhPer100Km = value
	}
	s.readDC(e, row)
	return e
}

var none = regexp.MustCompile(`^(no|none|false|0+(k?w|kmh)?)$`)

func (s *sheet) readDC(e *entry, row table.Row) {
	cell := row.Cell(max(s.dc.index, s.dcSpeed.index))
	if e.acOnly = none.MatchString(table.Key(cell)); e.acOnly {
		return
	}
	e.dcKW, _ = s.value(e, row, s.dc)
	if speed, _ := s.value(e, row, s.dcSpeed); speed != 0 {
		e.takeDCSpeed(speed)
	}
	if e.acOnly = e.dcKW == 0 && table.Missing(cell) && !e.hasDCPort() && (s.dc.index >= 0 || e.hasACPort()); e.acOnly {
		e.assume("cars with neither a DC power nor a DC plug take only AC")
	}
}

// value returns a cell's number in the rating's usual unit. bare is true if neither the cell nor its heading names a
// unit. A cell that is no such number is an error if no car can do without it, and otherwise counts as empty.
func (s *sheet) value(e *entry, row table.Row, c column) (value float64, bare bool) {
	cell := row.Cell(c.index)
	if table.Missing(cell) {
		return 0, false
	}
	value, written, err := s.Number(cell, c.index)
	convert := c.convert
	if written != "" {
		convert = c.unit(table.Key(written))
	}
	switch unreadable := errors.Is(err, table.ErrNotANumber) || err == nil && written != "" && convert == nil; {
	case unreadable && c.rating != &battery && c.rating != &count:
		e.assume(fmt.Sprintf("cells in the column %.40q that are no number such as %s count as empty", s.Headings[c.index], c.example))
		return 0, false
	case unreadable:
		err = fmt.Errorf("%.40q in the column %.40q needs to be a number such as %s", cell, s.Headings[c.index], c.example)
	case err == nil && convert != nil:
		return convert(value), false
	case c.assumption != "":
		e.assume(c.assumption)
	}
	if err != nil {
		s.err = cmp.Or(s.err, fmt.Errorf("%s: %w", e.origin, err))
	}
	return value, true
}
