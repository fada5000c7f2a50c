package roadfile

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/portable"
	"chargesim.dev/chargesim/workers/roads"
)

// position is a pair of coordinates as a file has them.
type position struct{ x, y float64 }

// extent is the rectangle around some positions.
type extent struct {
	low, high position
	filled    bool
}

func (e *extent) add(p position) {
	if !e.filled {
		*e = extent{p, p, true}
	}
	e.low, e.high = position{min(e.low.x, p.x), min(e.low.y, p.y)}, position{max(e.high.x, p.x), max(e.high.y, p.y)}
}

func (e *extent) onGlobe() bool {
	return e.low.x >= -180 && e.high.x <= 180 && e.low.y >= -90 && e.high.y <= 90
}

// looksLikeDegrees holds for a map that would be too small to drive on if it were in metres.
func (e *extent) looksLikeDegrees() bool {
	const tooFewMetres = 5
	return e.onGlobe() && max(e.high.x-e.low.x, e.high.y-e.low.y) < tooFewMetres
}

// system is what a file says about its coordinates.
type system struct {
	kind systemKind
	// name is the file's own word for it.
	name       string
	projection roads.Projection
	// offset was added to the projected coordinates.
	offset position
}

type systemKind uint8

const (
	unknown systemKind = iota
	metres
	degrees
	projected
	webMercator
)

var epsgCode = regexp.MustCompile(`(?i)^(?:.*epsg.*[:/=])?([0-9]{4,6})$`)

// utmCodes are the EPSG codes of UTM zones on datums within about 2 m of WGS 84: WGS 84 itself, ETRS89,
// NAD83, GDA94, GDA2020 and SIRGAS 2000.
var utmCodes = []struct {
	first, last, firstZone int
	south                  bool
}{
	{32601, 32660, 1, false}, {32701, 32760, 1, true}, {25828, 25838, 28, false}, {26901, 26923, 1, false},
	{28348, 28358, 48, true}, {7846, 7859, 46, true}, {31977, 31985, 17, true}, {3067, 3067, 35, false}, {3006, 3006, 33, false},
}

// parseSystem reads a name such as "EPSG:25832" or "urn:ogc:def:crs:OGC:1.3:CRS84".
func parseSystem(name string) system {
	s := system{name: name}
	if upper := strings.ToUpper(name); strings.HasSuffix(upper, "CRS84") || upper == "WGS84" {
		s.kind = degrees
	}
	match := epsgCode.FindStringSubmatch(name)
	if match == nil {
		return s
	}
	code, _ := strconv.Atoi(match[1])
	switch code {
	case 4326, 4979, 4258, 4269, 4283, 4674, 7844:
		s.kind = degrees
	case 3857, 900913:
		s.kind = webMercator
	}
	for _, c := range utmCodes {
		if c.first <= code && code <= c.last {
			s.kind, s.projection = projected, roads.UTM(c.firstZone+code-c.first, c.south)
		}
	}
	return s
}

// plane turns a file's positions into the map's points.
type plane struct {
	kind       systemKind
	projection roads.Projection
}

// newPlane decides what the coordinates mean, and notes what it assumed.
func newPlane(s system, span extent, options Options, report *Report) (plane, error) {
	if !span.filled {
		return plane{}, ErrNoRoads
	}
	if s.kind == unknown && span.looksLikeDegrees() {
		s.kind = degrees
		report.note("coordinates taken as WGS 84 longitude and latitude, since as metres they span less than 5 m")
	}
	if s.kind == unknown || s.kind == metres {
		return planeInMetres(s, span, options, report)
	}
	if options.UTMZone != "" {
		report.note("utmZone is ignored, since the file says where it lies")
	}
	if s.kind == projected {
		return plane{metres, s.projection.Shifted(s.offset.inMetres())}, nil
	}
	if s.kind == webMercator {
		span.low, span.high = span.low.fromWebMercator(), span.high.fromWebMercator()
	}
	if !span.onGlobe() {
		return plane{}, fmt.Errorf("coordinates from (%g, %g) to (%g, %g) are not longitude and then latitude: check their order and system",
			span.low.x, span.low.y, span.high.x, span.high.y)
	}
	if span.high.x-span.low.x > limits.MapLongitudes {
		return plane{}, fmt.Errorf("the roads span %.0f° of longitude, and one plane holds at most %d°: cut the map smaller, and to one side of 180°",
			span.high.x-span.low.x, limits.MapLongitudes)
	}
	return plane{s.kind, roads.LocalProjection(span.low.x, span.low.y, span.high.x, span.high.y)}, nil
}

func planeInMetres(s system, span extent, options Options, report *Report) (plane, error) {
	if options.UTMZone == "" {
		cause := "the file names no projection"
		if s.name != "" {
			cause = fmt.Sprintf("the projection %.80q is not one that chargesim knows", s.name)
		}
		report.note("coordinates taken as plain metres, since %s; to place longitudes and latitudes, give the UTM zone if they are UTM", cause)
		return plane{kind: metres}, nil
	}
	projection, err := roads.ParseUTMZone(options.UTMZone)
	if err != nil {
		return plane{}, err
	}
	// National maps stretch a zone well past its 6°, so this check only catches other kinds of coordinates.
	east := float64((span.low.x+span.high.x)/2) - s.offset.x
	north := float64((span.low.y+span.high.y)/2) - s.offset.y
	if east < -1e5 || east > 1.3e6 || north < 0 || north > 1e7 {
		return plane{}, fmt.Errorf("coordinates near (%.0f, %.0f) are not UTM eastings and northings: remove utmZone, or reproject the map", east, north)
	}
	report.note("coordinates taken as metres in UTM zone %s", options.UTMZone)
	return plane{metres, projection.Shifted(s.offset.inMetres())}, nil
}

func (p plane) point(at position) roads.Point {
	if p.kind == metres {
		return at.inMetres()
	}
	if p.kind == webMercator {
		at = at.fromWebMercator()
	}
	return p.projection.Project(at.x, at.y)
}

func (p position) inMetres() roads.Point { return roads.Point{X: metresLong(p.x), Y: metresLong(p.y)} }

// metresLong caps a huge value at one that the Builder refuses, since converting it would differ between CPUs.
func metresLong(value float64) units.Length {
	const huge = 1e15
	return units.Length(math.Round(min(max(value*float64(units.Metre), -huge), huge)))
}

func (p position) fromWebMercator() position {
	const radius, degreesPerRadian = 6378137, 180 / math.Pi
	angle := portable.Atan(portable.Exp(min(max(p.y/radius, -10), 10)))
	return position{float64(p.x * (degreesPerRadian / radius)), float64(angle*(2*degreesPerRadian)) - 90}
}
