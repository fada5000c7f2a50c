// Package position finds the columns in which a table gives its positions.
package position

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/table"
)

// Locator returns the position of a row, and the text that it was read from.
type Locator func(table.Row) (at crs.Position, written string, ok bool)

// Keys of the headings of positions, the most trusted first.
var (
	lonKeys = []string{
		"consolidatedlongitude", "longitude", "lon", "lng", "long", "langengrad", "laengengrad", "longitud",
		"lengtegraad", "xlongitude", "addressinfolongitude", "stationlongitude", "longitudedeg", "londeg", "lonwgs84", "wgs84lon", "经度", "経度", "경도",
	}
	latKeys = []string{
		"consolidatedlatitude", "latitude", "lat", "breitengrad", "latitud",
		"breedtegraad", "ylatitude", "addressinfolatitude", "stationlatitude", "latitudedeg", "latdeg", "latwgs84", "wgs84lat", "纬度", "緯度", "위도",
	}
	eastKeys, northKeys = []string{"east", "easting", "eastm", "xm", "rechtswert"}, []string{"north", "northing", "northm", "ym", "hochwert"}
	xKeys, yKeys        = []string{"x", "xcoord", "xcoordinate", "coordx", "pointx"}, []string{"y", "ycoord", "ycoordinate", "coordy", "pointy"}
	lonLatKeys          = []string{"coordonneesxy", "lonlat", "lnglat"}
	latLonKeys          = []string{"geopoint2d", "geopoint", "latlon", "latlng", "latlong"}
	// A cell under any of these headings must be a WKT point, since two bare numbers could be in either order.
	pointKeys = []string{"wkt", "geometry", "geom", "thegeom", "point", "georeference", "newgeoreferencedcolumn", "coordinates", "location"}
)

var degrees = crs.System{Kind: crs.Degrees}

// Find returns a Locator for a table's rows, and the coordinate system that the headings imply. Headings in given
// override the usual ones, and so does its system, which must have passed Check. The Locator is nil if the table has
// no position.
func Find(t *table.Table, given v1alpha1.StationColumns) (Locator, crs.System) {
	locate, system := byHeadings(t, given, isProjected(given))
	if given.CRS != "" {
		system = crs.Parse(given.CRS)
	}
	return locate, system
}

// isProjected says whether some columns name a system that is not in degrees.
func isProjected(given v1alpha1.StationColumns) bool {
	return given.CRS != "" && crs.Parse(given.CRS).Kind != crs.Degrees
}

// Check refuses columns that name a position in two ways, one column twice, or a system that is not known. field is
// their name in a manifest.
func Check(field string, c v1alpha1.StationColumns) error {
	switch {
	case c.Lon != "" && c.Lon == c.Lat:
		return fmt.Errorf("%s.lon and %[1]s.lat both name %q: name two columns, or for a station list name it once, in latLon or lonLat, by the order of its numbers", field, c.Lon)
	case c.East != "" && c.East == c.North:
		return fmt.Errorf("%s.east and %[1]s.north both name %q: name two columns", field, c.East)
	case c.LatLon != "" && c.LonLat != "", c.LatLon+c.LonLat != "" && c.Lon+c.Lat+c.East+c.North != "":
		return fmt.Errorf("%s names the position twice: keep one of latLon, lonLat, lon with lat, and east with north", field)
	case c.Lon+c.Lat != "" && c.East+c.North != "":
		return fmt.Errorf("%s names the position twice: keep lon with lat, or east with north", field)
	case c.CRS != "" && crs.Parse(c.CRS).Kind == crs.Unknown:
		return fmt.Errorf("%s.crs: %.80q is not a system that chargesim knows: give a code such as EPSG:3035 or EPSG:25832, "+
			"leave it out if the map is in the same system, or convert the file to lon and lat", field, c.CRS)
	case c.Lon+c.Lat != "" && isProjected(c):
		return fmt.Errorf("%s.crs: %.80q is not in degrees: name its columns in east and north, or leave it out", field, c.CRS)
	}
	return nil
}

// byHeadings passes over the headings of degrees if the positions are known to be projected.
func byHeadings(t *table.Table, given v1alpha1.StationColumns, projected bool) (Locator, crs.System) {
	column := func(heading string, keys []string) int {
		if heading != "" {
			return t.Named(heading)
		}
		return t.Measure(keys...)
	}
	if heading := cmp.Or(given.LatLon, given.LonLat); heading != "" {
		if both := t.Named(heading); both >= 0 && projected {
			return inOneColumn(both, given.LatLon != ""), crs.System{}
		} else if both >= 0 {
			return onGlobe(inOneColumn(both, given.LatLon != "")), degrees
		}
		return nil, crs.System{}
	}
	if lon, lat := column(given.Lon, lonKeys), column(given.Lat, latKeys); min(lon, lat) >= 0 && given.East+given.North == "" && !projected {
		return onGlobe(inColumns(lon, lat, angle)), degrees
	}
	metres := func(cell string, column int) (float64, bool) {
		value, unit, err := t.Number(cell, column)
		return value, err == nil && (unit == "" || unit == "m")
	}
	plain := angle
	if projected {
		plain = metres
	} else if given.CRS != "" {
		metres = angle
	}
	if east, north := column(given.East, eastKeys), column(given.North, northKeys); min(east, north) >= 0 && given.Lon+given.Lat == "" {
		return inColumns(east, north, metres), crs.System{Kind: crs.Metres}
	}
	if given.Lon+given.Lat+given.East+given.North != "" {
		return nil, crs.System{}
	}
	if x, y := t.Measure(xKeys...), t.Measure(yKeys...); min(x, y) >= 0 {
		return inColumns(x, y, plain), crs.System{}
	}
	if both := t.Column(lonLatKeys...); both >= 0 && !projected {
		return onGlobe(inOneColumn(both, false)), degrees
	}
	if both := t.Column(latLonKeys...); both >= 0 && !projected {
		return onGlobe(inOneColumn(both, true)), degrees
	}
	if lon, lat := onlyMatch(t, lonWord), onlyMatch(t, latWord); min(lon, lat) >= 0 && lon != lat && !projected {
		return onGlobe(inColumns(lon, lat, angle)), degrees
	}
	for _, key := range pointKeys {
		for _, row := range t.Sample {
			if point := t.Column(key); strings.Contains(strings.ToUpper(row.Cell(point)), "POINT") && pair.MatchString(row.Cell(point)) {
				return inOneColumn(point, false), crs.System{}
			}
		}
	}
	return nil, crs.System{}
}

// These find headings such as "site_lat", "GPS Longitude" and "chargerLatitude".
var (
	lonWord = regexp.MustCompile(`(?i)longitud|(^|[^a-z])(lon|lng|long)($|[^a-z])`)
	latWord = regexp.MustCompile(`(?i)latitud|(^|[^a-z])lat($|[^a-z])`)
)

// onlyMatch returns the one column whose heading has a word, or -1.
func onlyMatch(t *table.Table, word *regexp.Regexp) int {
	first := slices.IndexFunc(t.Headings, word.MatchString)
	if slices.ContainsFunc(t.Headings[first+1:], word.MatchString) {
		return -1
	}
	return first
}

func inColumns(x, y int, read func(cell string, column int) (float64, bool)) Locator {
	return func(row table.Row) (at crs.Position, written string, ok bool) {
		var okX, okY bool
		at.X, okX = read(row.Cell(x), x)
		at.Y, okY = read(row.Cell(y), y)
		return at, row.Cell(x) + " " + row.Cell(y), okX && okY
	}
}

var pair = regexp.MustCompile(`(?i)^(?:SRID=\d+;)?(?:POINT ?Z?)?\s*[(\[]?\s*([-+.\d]+)[\s,;]+([-+.\d]+)(?: [-.\d]+)?\s*[)\]]?$`)

// loosePair has decimal commas, or degree signs.
var loosePair = regexp.MustCompile(`^[(\[]?\s*([-+]?\d+(?:,\d+|[.\d]*°[^,;NSEW]*[NSEW]?))[\s,;/]+([-+]?\d+(?:,\d+|[.\d]*°[^,;NSEW]*[NSEW]?))\s*[)\]]?$`)

func inOneColumn(column int, latFirst bool) Locator {
	return func(row table.Row) (crs.Position, string, bool) {
		match := pair.FindStringSubmatch(row.Cell(column))
		if match == nil {
			match = loosePair.FindStringSubmatch(row.Cell(column))
		}
		if match == nil {
			return crs.Position{}, row.Cell(column), false
		}
		at, _, ok := inColumns(1, 2, angle)(table.Row{Cells: match})
		if latFirst && !strings.Contains(strings.ToUpper(match[0]), "POINT") { // WKT has its own order.
			at = at.Swapped()
		}
		return at, row.Cell(column), ok
	}
}

// onGlobe wraps a Locator to refuse degrees that are out of range, and also (0, 0), which lists use for an unknown
// place.
func onGlobe(locate Locator) Locator {
	return func(row table.Row) (crs.Position, string, bool) {
		at, written, ok := locate(row)
		return at, written, ok && isPlace(at)
	}
}

func isPlace(at crs.Position) bool { return at.OnGlobe() && at != crs.Position{} }

var minutesAndSeconds = regexp.MustCompile(`^°?\s*(?:([\d.,]+)\s*['′]\s*(?:([\d.,]+)\s*(?:"|''|′′))?)?\s*(?i:([NSEW])|deg)?$`)

// angle reads a coordinate as a decimal, or in degrees, minutes and seconds, with a hemisphere or without.
func angle(cell string, _ int) (float64, bool) {
	value, rest, ok := table.Decimal(cell)
	if rest == "" {
		return value, ok
	}
	match := minutesAndSeconds.FindStringSubmatch(rest)
	if match == nil {
		return 0, false
	}
	minutes, _, _ := table.Decimal(match[1])
	seconds, _, _ := table.Decimal(match[2])
	size := max(value, -value) + float64(minutes/60) + float64(seconds/3600)
	if value < 0 || strings.HasPrefix(cell, "-") || strings.ContainsAny(match[3], "SWsw") {
		size = -size
	}
	return size, ok && minutes < 60 && seconds < 60
}
