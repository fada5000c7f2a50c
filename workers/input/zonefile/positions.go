package zonefile

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/internal/position"
	"chargesim.dev/chargesim/workers/input/table"
)

// pointColumns is what a manifest says of a file's positions, with the name of the field that says it.
type pointColumns struct {
	v1alpha1.StationColumns
	field string
}

// headings lists the headings that the manifest names.
func (c pointColumns) headings() string {
	return strings.Join(slices.DeleteFunc([]string{c.Lon, c.Lat, c.East, c.North}, func(heading string) bool { return heading == "" }), " and ")
}

func (c pointColumns) notFound(err error) error {
	switch {
	case c.headings() != "":
		return fmt.Errorf("no row has both headings of a position, as %s names them (%s): %w", c.field, c.headings(), err)
	case c.CRS != "":
		return fmt.Errorf("no headings give a position in %s: name them in %s.east and %[2]s.north: %w", c.CRS, c.field, err)
	}
	return fmt.Errorf("the points need the headings lon and lat, or east and north in the map's metres "+
		"(name others in %s.lon and %[1]s.lat, or in %[1]s.east and %[1]s.north with their system in %[1]s.crs): %w", c.field, err)
}

// europeanGrid is the system of the census grids of Germany and the European Union.
const europeanGrid = "EPSG:3035"

// findPositions returns the Locator of a table and sets the file's system, or returns nil. The usual headings come
// before those of a census grid.
func (f *File) findPositions(t *table.Table, given pointColumns) (locate position.Locator) {
	east, north := centreColumns(t)
	ids, idSystem := idColumn(t)
	f.census = min(east, north) >= 0 || ids >= 0
	locate, f.System = position.Find(t, given.StationColumns)
	centresNamed := min(east, north) >= 0 && t.Named(given.East) == east && t.Named(given.North) == north
	if !f.census || !centresNamed && (locate != nil || given.headings() != "") {
		return locate
	}
	system := cmp.Or(idSystem, europeanGrid)
	var what string
	if min(east, north) >= 0 {
		locate, _ = position.Find(t, v1alpha1.StationColumns{East: t.Headings[east], North: t.Headings[north]})
		what = fmt.Sprintf("%.40q and %.40q are taken as the centres", t.Headings[east], t.Headings[north])
	} else {
		locate = func(row table.Row) (crs.Position, string, bool) {
			centre, own, ok := gridCell(row.Cell(ids))
			return centre, row.Cell(ids), ok && own == idSystem
		}
		what = fmt.Sprintf("%.40q is taken as the ids", t.Headings[ids])
	}
	if f.System = crs.Parse(cmp.Or(given.CRS, system)); given.CRS == "" && f.System.Kind == crs.Unknown {
		f.Findings.Note("%s of a census grid's cells, in the map's metres since %s is not known: if that is wrong, set %s", what, system, given.field)
	} else if given.CRS == "" {
		f.Findings.Note("%s of a census grid's cells, in %s: if that is wrong, set %s.crs", what, system, given.field)
	}
	return locate
}

var centreHeading = regexp.MustCompile(`^xmp(\d+k?m)?$`)

// centreColumns finds the German census's headings for the centre of a cell, such as x_mp_1km and y_mp_1km. A column
// that the table lacks is -1.
func centreColumns(t *table.Table) (east, north int) {
	east = slices.IndexFunc(t.Headings, func(heading string) bool { return centreHeading.MatchString(table.Key(heading)) })
	if east < 0 {
		return -1, -1
	}
	return east, t.Column("y" + table.Key(t.Headings[east])[1:])
}

// idColumn finds a column of the ids of a grid's cells, or returns -1. It also returns their system.
func idColumn(t *table.Table) (column int, system string) {
	isID := func(cell string) bool { _, _, ok := gridCell(cell); return ok }
	if t.Headless || len(t.Sample) == 0 || slices.ContainsFunc(t.Headings, isID) {
		return -1, ""
	}
	column = slices.IndexFunc(t.Sample[0].Cells, isID)
	_, system, _ = gridCell(t.Sample[0].Cell(column))
	if column >= len(t.Headings) {
		return -1, ""
	}
	return column, system
}

var (
	longID  = regexp.MustCompile(`^CRS(\d{4,6})RES(\d{1,6})mN(\d{1,8})E(\d{1,8})$`)
	shortID = regexp.MustCompile(`^([1-9]\d{0,2})(k?)mN(\d{1,8})E(\d{1,8})$`)
)

// gridCell returns the centre of a cell from its INSPIRE id, which gives its size and its south-west corner. The id is
// long, as CRS3035RES1000mN2684000E4334000, or short, as 1kmN2684E4334, which leaves out as many zeros as the size has.
func gridCell(id string) (centre crs.Position, system string, ok bool) {
	number := func(digits string) int64 {
		value, _ := strconv.ParseInt(digits, 10, 64) // The patterns allow only a few digits.
		return value
	}
	var size, unit int64 = 0, 1
	match := longID.FindStringSubmatch(id)
	if match != nil {
		system, size = "EPSG:"+match[1], number(match[2])
	} else if match = shortID.FindStringSubmatch(id); match != nil {
		system, size = europeanGrid, number(match[1]+strings.Repeat("000", len(match[2])))
		for size%(10*unit) == 0 {
			unit *= 10
		}
	} else {
		return centre, "", false
	}
	middle := func(corner string) float64 { return float64(2*number(corner)*unit+size) / 2 }
	return crs.Position{X: middle(match[4]), Y: middle(match[3])}, system, true
}
