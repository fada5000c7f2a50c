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
	brand, name, variant, drive, body, plugs   int
	battery, reach, consumption, ac, dc, count column

	// used lists the columns that are read. err is the error of the first cell that cannot be read.
	used []int
	err  error
}

// column is the column of a measure, with the unit that its heading names, if any.
type column struct {
	*measure
	index int
	unit  string
}

func sheetOf(t *table.Table) *sheet {
	s := &sheet{Table: t}
	words := func(keys ...string) int {
		s.used = append(s.used, t.Column(keys...))
		return t.Column(keys...)
	}
	s.brand, s.variant = words("make", "brand", "manufacturer"), words("variant", "trim")
	s.name = words("name", "model", "modelname", "makemodel", "makeandmodel", "vehicle", "vehiclename", "car")
	s.drive = words("powertrain", "evtype", "electricvehicletype", "fueltype", "fuel")
	s.body = words("vehicletype", "type", "category", "body", "bodystyle")
	s.plugs = words("plugs", "plug", "plugtype", "plugtypes", "connectors", "connector", "connectortype", "ports", "port", "inlet")
	s.battery, s.reach, s.consumption = s.find(&battery), s.find(&reach), s.find(&consumption)
	s.ac, s.dc, s.count = s.find(&acPower), s.find(&dcPower), s.find(&count)
	return s
}

func (s *sheet) find(m *measure) column {
	for _, stem := range m.headings {
		for i, heading := range s.Headings {
			key := unitKey(heading)
			if start := stem.FindString(key); start != "" && !strings.Contains(heading, "%") {
				if unit := strings.TrimPrefix(key[len(start):], "in"); unit == "" || m.units[unit] != nil {
					s.used = append(s.used, i)
					return column{m, i, unit}
				}
			}
		}
	}
	return column{m, -1, ""}
}

// summaries are the names of rows that sum up the others.
var summaries = []string{"total", "totals", "grandtotal", "sum", "summe", "gesamt", "insgesamt", "average", "mean", "median"}

func (c *Catalogue) readCSV(data []byte) error {
	var s *sheet
	_, err := table.Open(data, func(t *table.Table) bool {
		s = sheetOf(t)
		return s.name >= 0 && s.battery.index >= 0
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
	e := &entry{
		name: tidy(row.Cell(s.brand), row.Cell(s.name), row.Cell(s.variant)), origin: "line " + strconv.Itoa(row.Line),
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

var none = regexp.MustCompile(`^(no|none|false|0+(k?w)?)$`)

func (s *sheet) readDC(e *entry, row table.Row) {
	if e.acOnly = none.MatchString(table.Key(row.Cell(s.dc.index))); e.acOnly {
		return
	}
	e.dcKW, _ = s.value(e, row, s.dc)
	if e.acOnly = e.dcKW == 0 && !e.hasDCPort() && (s.dc.index >= 0 || e.hasACPort()); e.acOnly {
		e.assume("cars with neither a DC power nor a DC plug take only AC")
	}
}

// value returns a cell's number in the measure's usual unit. bare is true if neither the cell nor its heading names a
// unit.
func (s *sheet) value(e *entry, row table.Row, c column) (value float64, bare bool) {
	cell := row.Cell(c.index)
	if table.Missing(cell) {
		return 0, false
	}
	value, written, err := s.Number(cell, c.index)
	unit := cmp.Or(unitKey(written), c.unit)
	switch {
	case errors.Is(err, table.ErrNotANumber), err == nil && written != "" && c.units[unitKey(written)] == nil:
		err = fmt.Errorf("%.40q in the column %.40q needs to be a number such as %s", cell, s.Headings[c.index], c.example)
	case err == nil && unit != "":
		return c.units[unit](value), false
	case c.assumption != "":
		e.assume(c.assumption)
	}
	if err != nil {
		s.err = cmp.Or(s.err, fmt.Errorf("%s: %w", e.origin, err))
	}
	return value, true
}
