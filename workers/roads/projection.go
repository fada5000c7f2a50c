package roads

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/portable"
)

// Projection places WGS 84 longitudes and latitudes on the map by a transverse Mercator projection.
// The zero value belongs to a map in plain metres, which has no place on the globe.
type Projection struct {
	// Meridian is the central longitude in degrees.
	Meridian float64
	// Scale on the central meridian.
	Scale float64
	// Offset is where the central meridian meets the equator.
	Offset Point
}

// Krüger's series in the third flattening of WGS 84, to third order: good to a millimetre in a UTM zone.
const (
	flattening       = 1 / 298.257223563
	third            = flattening / (2 - flattening)
	third2, third3   = third * third, third * third * third
	rectifyingRadius = 6378137 * float64(units.Metre) / (1 + third) * (1 + third2/4 + third2*third2/64)
	eccentricity     = 0.08181919084262149
	radiansPerDegree = math.Pi / 180
)

var (
	toPlane    = [3]float64{third/2 - 2*third2/3 + 5*third3/16, 13*third2/48 - 3*third3/5, 61 * third3 / 240}
	toSphere   = [3]float64{-(third/2 - 2*third2/3 + 37*third3/96), -(third2/48 + third3/15), -17 * third3 / 480}
	toLatitude = [3]float64{2*third - 2*third2/3 - 2*third3, 7*third2/3 - 8*third3/5, 56 * third3 / 15}
)

// LocalProjection suits a map within the given degrees. It is true to scale along the middle meridian,
// and its origin is the south-west corner.
func LocalProjection(west, south, east, north float64) Projection {
	p := Projection{Meridian: float64((west + east) / 2), Scale: 1}
	corner := p.Project(west, south)
	p.Offset = Point{-corner.X, -corner.Y}
	return p
}

// UTM returns the projection of a zone from 1 to 60.
func UTM(zone int, south bool) Projection {
	p := Projection{Meridian: float64(6*zone - 183), Scale: 0.9996, Offset: Point{X: 500 * units.Kilometre}}
	if south {
		p.Offset.Y = 10_000 * units.Kilometre
	}
	return p
}

// ParseUTMZone reads a zone and a hemisphere, such as "33N".
func ParseUTMZone(text string) (Projection, error) {
	digits := strings.TrimRight(text, "NSns")
	zone, err := strconv.Atoi(digits)
	if err != nil || zone < 1 || zone > 60 || len(text) != len(digits)+1 {
		return Projection{}, fmt.Errorf("%q is not a UTM zone: write a zone from 1 to 60 and N or S, such as 33N", text)
	}
	return UTM(zone, strings.EqualFold(text[len(digits):], "S")), nil
}

// Known reports whether the map has a place on the globe. Project and Unproject need one.
func (p Projection) Known() bool { return p.Scale != 0 }

// Shifted returns the projection whose points are those of p plus an offset.
func (p Projection) Shifted(offset Point) Projection {
	p.Offset = Point{p.Offset.X + offset.X, p.Offset.Y + offset.Y}
	return p
}

// Project returns the point at a finite longitude and latitude in degrees.
// The projection diverges far from its meridian, so a place more than 70° away is taken to be 70° away.
func (p Projection) Project(lon, lat float64) Point {
	lambda := float64(min(max(wrapDegrees(lon-p.Meridian), -70), 70) * radiansPerDegree)
	sine := portable.Sin(float64(min(max(lat, -89.999), 89.999) * radiansPerDegree))
	tangent, secant := sinhCosh(atanh(sine) - float64(eccentricity*atanh(float64(eccentricity*sine))))
	xi, eta := krueger(&toPlane, portable.Atan(tangent/portable.Cos(lambda)), atanh(portable.Sin(lambda)/secant))
	radius := float64(p.Scale * rectifyingRadius)
	return Point{
		p.Offset.X + units.Length(math.Round(float64(radius*eta))),
		p.Offset.Y + units.Length(math.Round(float64(radius*xi))),
	}
}

// Unproject returns the longitude and latitude of a point in degrees.
func (p Projection) Unproject(point Point) (lon, lat float64) {
	if !p.Known() {
		return 0, 0
	}
	radius := float64(p.Scale * rectifyingRadius)
	xi, eta := krueger(&toSphere,
		min(max(float64(point.Y-p.Offset.Y)/radius, -1.5707), 1.5707),
		min(max(float64(point.X-p.Offset.X)/radius, -2), 2))
	sinh, _ := sinhCosh(eta)
	cosine := portable.Cos(xi)
	conformal := portable.Atan(portable.Sin(xi) / math.Sqrt(float64(sinh*sinh)+float64(cosine*cosine)))
	lat = conformal
	for j, coefficient := range toLatitude {
		lat += float64(coefficient * portable.Sin(float64(float64(2*j+2)*conformal)))
	}
	return wrapDegrees(p.Meridian + float64(portable.Atan(sinh/cosine)/radiansPerDegree)), lat / radiansPerDegree
}

func krueger(coefficients *[3]float64, xi, eta float64) (north, east float64) {
	north, east = xi, eta
	for j, coefficient := range coefficients {
		multiple := float64(2*j + 2)
		sinh, cosh := sinhCosh(float64(multiple * eta))
		angle := float64(multiple * xi)
		north += float64(float64(coefficient*portable.Sin(angle)) * cosh)
		east += float64(float64(coefficient*portable.Cos(angle)) * sinh)
	}
	return north, east
}

func sinhCosh(x float64) (sinh, cosh float64) {
	e := portable.Exp(x)
	return float64((e - 1/e) / 2), float64((e + 1/e) / 2)
}

func atanh(x float64) float64 { return float64(portable.Log((1+x)/(1-x)) / 2) }

func wrapDegrees(angle float64) float64 { return angle - float64(360*math.Round(angle/360)) }
