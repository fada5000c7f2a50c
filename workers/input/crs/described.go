package crs

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// parameters are numbers by name.
type parameters map[string]float64

// first returns the value of the first name that has one.
func (p parameters) first(otherwise float64, names ...string) float64 {
	for _, name := range names {
		if value, given := p[name]; given {
			return value
		}
	}
	return otherwise
}

// finiteNumbers reads a list with commas as far as it has numbers.
func finiteNumbers(list string) (numbers []float64) {
	for item := range strings.SplitSeq(list, ",") {
		value, err := strconv.ParseFloat(strings.TrimSpace(item), 64)
		if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
			break
		}
		numbers = append(numbers, value)
	}
	return numbers
}

var (
	wktStart    = regexp.MustCompile(`(?i)^\s*(?:PROJCS|GEOGCS|COMPD_CS)\s*\[\s*"([^"]*)"`)
	wktNode     = regexp.MustCompile(`(\w+)\s*\[\s*(?:"([^"]*)"\s*,?)?([-+0-9.e,\s]*)`)
	wktVertical = regexp.MustCompile(`vert_?cs\s*\[`)
	webMercator = regexp.MustCompile(`auxiliary_sphere|pseudo.mercator|web_mercator`)
)

var wktMethods = map[string]string{
	"transverse_mercator": "tmerc", "gauss_kruger": "tmerc",
	"lambert_conformal_conic": "lcc", "lambert_conformal_conic_1sp": "lcc", "lambert_conformal_conic_2sp": "lcc",
	"double_stereographic": "sterea", "oblique_stereographic": "sterea",
	"hotine_oblique_mercator_azimuth_center": "somerc", "swiss_oblique_cylindrical": "somerc",
	"lambert_azimuthal_equal_area": "laea",
}

// parseWKT reads well-known text 1, in Esri's words or OGC's, as a shapefile's .prj has it.
func parseWKT(name, text string) System {
	text = wktVertical.Split(strings.ToLower(text), 2)[0]
	var d definition
	var datum string
	p, projected, shifted, usualAngles := parameters{}, false, false, true
	for _, node := range wktNode.FindAllStringSubmatch(text, -1) {
		switch kind, label, numbers := node[1], node[2], finiteNumbers(node[3]); {
		case kind == "projection":
			d.method, projected = wktMethods[label], true
		case kind == "datum":
			datum = label
		case len(numbers) == 0:
		case kind == "spheroid" && len(numbers) > 1:
			d.ellipsoid = ellipsoid{numbers[0], 1 / numbers[1]}
		case kind == "towgs84":
			shifted = copy(d.shift[:], numbers) > 0
		case kind == "parameter":
			p[label] = numbers[0]
		case kind == "primem":
			usualAngles = usualAngles && numbers[0] == 0
		// The unit of angles comes first, and that of lengths last.
		case kind == "unit" && p["angle"] == 0:
			p["angle"], usualAngles = numbers[0], usualAngles && math.Abs(numbers[0]-radiansPerDegree) < 1e-9
		case kind == "unit":
			d.unit = numbers[0]
		}
	}
	if !shifted {
		d.shift, shifted = shiftOf(datum, d.ellipsoid)
	}
	switch {
	case !projected && usualAngles && shifted && d.isModern():
		return System{Kind: Degrees, Name: name}
	case !projected:
		return System{Name: name}
	case webMercator.MatchString(text) && d.unit == 1:
		return System{Kind: WebMercator, Name: name}
	case !shifted, !usualAngles, p.first(90, "azimuth") != 90:
		d.method = ""
	}
	d.lon, d.lat = p.first(0, "central_meridian", "longitude_of_center"), p.first(0, "latitude_of_origin", "latitude_of_center")
	d.parallels = [2]float64{p.first(d.lat, "standard_parallel_1"), p.first(d.lat, "standard_parallel_2", "standard_parallel_1")}
	d.scale, d.east, d.north = p.first(1, "scale_factor"), float64(p["false_easting"]*d.unit), float64(p["false_northing"]*d.unit)
	return d.system(name)
}

var (
	projUnits      = map[string]float64{"": 1, "m": 1, "km": 1000, "ft": foot, "us-ft": surveyFoot}
	projEllipsoids = map[string]ellipsoid{"": wgs84, "wgs84": wgs84, "grs80": wgs84, "nad83": wgs84, "airy": airy, "osgb36": airy, "bessel": bessel}
)

// parsePROJ reads a string such as "+proj=lcc +lat_1=49", as SUMO's networks have.
func parsePROJ(text string) System {
	words, p := map[string]string{}, parameters{}
	for item := range strings.FieldsSeq(strings.ToLower(text)) {
		key, value, _ := strings.Cut(strings.TrimPrefix(item, "+"), "=")
		words[key] = cmp.Or(value, "yes")
		if numbers := finiteNumbers(value); len(numbers) > 0 {
			p[key] = numbers[0]
		}
	}
	d := definition{
		method: words["proj"], ellipsoid: projEllipsoids[cmp.Or(words["datum"], words["ellps"])],
		lon: p["lon_0"], lat: p["lat_0"], scale: p.first(1, "k_0", "k"), east: p["x_0"], north: p["y_0"],
		parallels: [2]float64{p.first(0, "lat_1", "lat_0"), p.first(0, "lat_2", "lat_1", "lat_0")},
		unit:      p.first(projUnits[words["units"]], "to_meter"),
	}
	if zone := p["zone"]; d.method == "utm" && zone >= 1 && zone <= 60 {
		d.method, d.lon, d.scale, d.east = "tmerc", float64(6*zone)-183, 0.9996, 500_000
		if words["south"] != "" {
			d.north = 10_000_000
		}
	}
	shifted := copy(d.shift[:], finiteNumbers(words["towgs84"])) > 0
	if !shifted {
		d.shift, shifted = shiftOf(words["datum"], d.ellipsoid)
	}
	if !shifted || cmp.Or(words["pm"], words["axis"], words["a"], words["r"]) != "" {
		d.method = ""
	}
	return d.system(text)
}
