package crs

import (
	"math"
	"slices"

	"chargesim.dev/chargesim/workers/roads"
)

// definition is a projection's parameters, in degrees and metres.
type definition struct {
	// method is PROJ's name for it, and empty if it or the datum is not known.
	method string
	ellipsoid
	shift       helmert
	lon, lat    float64
	parallels   [2]float64
	scale       float64
	east, north float64
	// unit is the metres in one unit of the file's coordinates.
	unit float64
}

const (
	foot       = 0.3048
	surveyFoot = 1200.0 / 3937
)

func (d definition) plausible() bool {
	return math.Abs(d.radius-wgs84.radius) < 1e4 && d.flattening >= 0 && d.flattening < 0.01 && math.Abs(d.scale-1) < 0.1 &&
		math.Abs(d.lon) <= 360 && max(math.Abs(d.lat), math.Abs(d.parallels[0]), math.Abs(d.parallels[1])) <= 90 &&
		max(math.Abs(d.parallels[0]), math.Abs(d.parallels[1])) < 89 && max(math.Abs(d.east), math.Abs(d.north)) < 1e8 &&
		!slices.ContainsFunc(d.shift[:], func(value float64) bool { return math.Abs(value) > 1e4 })
}

// system returns the System of a definition. It keeps the unit even if the projection cannot be placed on the globe.
func (d definition) system(name string) System {
	s := System{Name: name}
	if d.unit < 1e-3 || d.unit > 1e4 {
		return s
	}
	if s.unit = d.unit; d.unit != 1 {
		s.Kind = Metres
	}
	if !d.plausible() {
		return s
	}
	var invert inverse
	switch d.method {
	case "tmerc":
		if d.unit == 1 && d.lat == 0 && d.isModern() && d.shift == (helmert{}) {
			s.Kind, s.Projection = Projected, roads.Projection{Meridian: d.lon, Scale: d.scale, Offset: Position{d.east, d.north}.InMetres()}
			return s
		}
		invert = d.transverseMercator()
	case "lcc":
		invert = d.lambert()
	case "sterea":
		invert = d.throughSphere(stereographic)
	case "somerc":
		invert = d.throughSphere(obliqueMercator)
	case "laea":
		invert = d.equalArea()
	}
	if invert != nil {
		s.Kind, s.grid = Grid, &grid{d, invert}
	}
	return s
}

func cone(lon, lat, first, second, east, north, unit float64) definition {
	return definition{"lcc", wgs84, helmert{}, lon, lat, [2]float64{first, second}, 1, east, north, unit}
}

func swissGrid(east, north float64) definition {
	return definition{"somerc", bessel, swiss, 7 + 26./60 + 22.5/3600, 46 + 57./60 + 8.66/3600, [2]float64{}, 1, east, north, 1}
}

// grids are by EPSG code.
var grids = map[int]definition{
	27700: {"tmerc", airy, british, -2, 49, [2]float64{}, 0.9996012717, 400_000, -100_000, 1},
	28992: {"sterea", bessel, dutch, 5.38763888888889, 52.15616055555555, [2]float64{}, 0.9999079, 155_000, 463_000, 1},
	2056:  swissGrid(2_600_000, 1_200_000),
	21781: swissGrid(600_000, 200_000),
	3035:  {"laea", wgs84, helmert{}, 10, 52, [2]float64{}, 1, 4_321_000, 3_210_000, 1},
	2154:  cone(3, 46.5, 49, 44, 700_000, 6_600_000, 1),
}

func definitionOf(code int) (definition, bool) {
	// France has nine conic zones, each named after its latitude.
	if lat := float64(code - 3900); lat >= 42 && lat <= 50 {
		return cone(3, lat, lat-0.75, lat+0.75, 1_700_000, float64((code-3941)*1_000_000+200_000), 1), true
	}
	d, known := grids[code]
	return d, known
}
