// Package crs says what the coordinates in a file mean, and places them on a map.
package crs

import (
	"cmp"
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/portable"
	"chargesim.dev/chargesim/workers/roads"
)

// Position is a pair of finite coordinates as a file has them, east before north.
type Position struct{ X, Y float64 }

// OnGlobe reports whether p can be a longitude and a latitude.
func (p Position) OnGlobe() bool { return math.Abs(p.X) <= 180 && math.Abs(p.Y) <= 90 }

// Swapped exchanges the two coordinates.
func (p Position) Swapped() Position { return Position{p.Y, p.X} }

// InMetres takes p as metres on a map's plane.
func (p Position) InMetres() roads.Point { return roads.Point{X: Length(p.X), Y: Length(p.Y)} }

// FromWebMercator returns the longitude and latitude of a position in EPSG:3857.
func (p Position) FromWebMercator() Position {
	const radius, degreesPerRadian = 6378137, 180 / math.Pi
	angle := portable.Atan(portable.Exp(min(max(p.Y/radius, -10), 10)))
	return Position{float64(p.X * (degreesPerRadian / radius)), float64(angle*(2*degreesPerRadian)) - 90}
}

// Length converts metres to a Length. It clamps a huge value to a length that no map reaches, since an overflowing
// conversion differs between CPUs.
func Length(metres float64) units.Length {
	const huge = 1e15
	return units.Length(math.Round(min(max(metres*float64(units.Metre), -huge), huge)))
}

// Extent is the rectangle around some positions. The zero Extent is empty.
type Extent struct {
	Low, High Position
	Filled    bool
}

// Add grows the rectangle to hold p.
func (e *Extent) Add(p Position) {
	if !e.Filled {
		*e = Extent{p, p, true}
	}
	e.Low, e.High = Position{min(e.Low.X, p.X), min(e.Low.Y, p.Y)}, Position{max(e.High.X, p.X), max(e.High.Y, p.Y)}
}

// OnGlobe reports whether all positions can be longitudes and latitudes.
func (e *Extent) OnGlobe() bool { return e.Low.OnGlobe() && e.High.OnGlobe() }

// LooksLikeDegrees reports whether the positions can be degrees, and would span too small an area to drive in if they
// were metres.
func (e *Extent) LooksLikeDegrees() bool {
	const tooFewMetres = 5
	return e.OnGlobe() && max(e.High.X-e.Low.X, e.High.Y-e.Low.Y) < tooFewMetres
}

// System is a file's coordinate reference system (CRS).
type System struct {
	Kind Kind
	// Name is the system's name as the file gives it.
	Name string
	// Projection is set if Kind is Projected.
	Projection roads.Projection
	// Offset was added to the projected coordinates.
	Offset Position

	// unit is the metres in one unit of the coordinates, or zero if the file does not say.
	unit float64
	// grid is set if Kind is Grid.
	grid *grid
}

// Kind is a family of coordinate systems.
type Kind uint8

// The kinds of system. Metres lie on a plane of which nothing more is known.
const (
	Unknown Kind = iota
	Metres
	Degrees
	Projected
	WebMercator
	// Grid is a projection that a roads.Projection can only approximate, such as a national grid.
	Grid
)

var epsgCode = regexp.MustCompile(`(?i)^(?:.*epsg.*[:/=])?([0-9]{4,6})$`)

// matsimCodes are the EPSG codes of grids that MATSim has its own names for.
var matsimCodes = map[string]string{"CH1903_LV03": "21781", "CH1903_LV03_Plus": "2056"}

// utmCodes are the EPSG codes of UTM zones on datums within about 2 m of WGS 84: WGS 84 itself, ETRS89,
// NAD83, GDA94, GDA2020 and SIRGAS 2000.
var utmCodes = []struct {
	first, last, firstZone int
	south                  bool
}{
	{32601, 32660, 1, false}, {32701, 32760, 1, true}, {25828, 25838, 28, false}, {26901, 26923, 1, false},
	{28348, 28358, 48, true}, {7846, 7859, 46, true}, {31977, 31985, 17, true}, {3067, 3067, 35, false}, {3006, 3006, 33, false},
}

// Parse reads a name such as "EPSG:25832" or "urn:ogc:def:crs:OGC:1.3:CRS84", a PROJ string or well-known text.
func Parse(name string) System {
	const longest = 64 << 10
	if len(name) > longest {
		return System{Name: name}
	} else if match := wktStart.FindStringSubmatch(name); match != nil {
		return parseWKT(match[1], name)
	} else if strings.Contains(name, "+proj=") {
		return parsePROJ(name)
	}
	s := System{Name: name}
	if upper := strings.ToUpper(name); strings.HasSuffix(upper, "CRS84") || upper == "WGS84" {
		s.Kind = Degrees
	}
	match := epsgCode.FindStringSubmatch(cmp.Or(matsimCodes[name], name))
	if match == nil {
		return s
	}
	code, _ := strconv.Atoi(match[1])
	if d, known := definitionOf(code); known {
		return d.system(name)
	}
	if parameters, known := statePlane(code); known {
		s = parsePROJ(parameters)
		s.Name = name
		return s
	}
	switch code {
	case 4326, 4979, 4171, 4258, 4269, 4283, 4674, 7844:
		s.Kind = Degrees
	case 3857, 900913:
		s.Kind = WebMercator
	}
	for _, c := range utmCodes {
		if c.first <= code && code <= c.last {
			s.Kind, s.Projection = Projected, roads.UTM(c.firstZone+code-c.first, c.south)
		}
	}
	return s
}

// ErrNoProjection says that a map is not georeferenced, so degrees cannot be placed on it.
var ErrNoProjection = errors.New("longitudes and latitudes cannot be placed on a map in plain metres: " +
	"use the map's own coordinates, or set map.utmZone if the map is in UTM")

// Onto returns a function that converts a file's positions, which lie within span, to points on a map. Positions in an
// unknown system are taken as degrees if they are in range, and otherwise as the map's own metres. If the map is not
// georeferenced, they are taken as degrees only if span.LooksLikeDegrees and is not a single point, which is then an
// error.
func (s System) Onto(plane roads.Projection, span Extent) (func(Position) roads.Point, error) {
	switch {
	case s.Kind == Metres, s.Kind == Unknown && (!span.OnGlobe() || !plane.Known() && (span.Low == span.High || !span.LooksLikeDegrees())):
		return s.Own, nil
	case !plane.Known() && (s.Kind == Projected || s.Kind == Grid):
		// A map that names no projection most likely uses the same projection as the file.
		return s.Own, nil
	case !plane.Known():
		return nil, ErrNoProjection
	}
	return func(p Position) roads.Point {
		switch s.Kind {
		case Projected:
			return plane.Project(s.Projection.Unproject(p.InMetres()))
		case WebMercator:
			p = p.FromWebMercator()
		case Grid:
			p = s.degrees(p)
		default:
		}
		return plane.Project(p.X, p.Y)
	}, nil
}
