package crs

import (
	"math"
	"strings"

	"chargesim.dev/chargesim/workers/portable"
)

type ellipsoid struct{ radius, flattening float64 }

var (
	wgs84  = ellipsoid{6378137, 1 / 298.257223563}
	airy   = ellipsoid{6377563.396, 1 / 299.3249646}
	bessel = ellipsoid{6377397.155, 1 / 299.1528128}
)

func (e ellipsoid) eccentricitySquared() float64 { return float64(e.flattening * (2 - e.flattening)) }

// normal returns the prime vertical radius of curvature, given the sine of the latitude.
func (e ellipsoid) normal(sin float64) float64 {
	return e.radius / math.Sqrt(1-float64(e.eccentricitySquared()*square(sin)))
}

// flatness returns the ellipsoid's correction to the isometric latitude: the amount by which it is less than on a
// sphere.
func (e ellipsoid) flatness(sin float64) float64 {
	eccentricity := math.Sqrt(e.eccentricitySquared())
	return float64(eccentricity * atanh(float64(eccentricity*sin)))
}

func (e ellipsoid) isometric(degrees float64) float64 {
	return atanh(sine(degrees)) - e.flatness(sine(degrees))
}

// latitude converts an isometric latitude to a geodetic latitude in radians. Each iteration gains two digits.
func (e ellipsoid) latitude(isometric float64) float64 {
	sinh, cosh := sinhCosh(isometric)
	for range 4 {
		sinh, cosh = sinhCosh(isometric + e.flatness(sinh/cosh))
	}
	return portable.Atan(sinh)
}

// helmert is a seven-parameter datum shift to WGS 84, in the order of PROJ's towgs84: three translations in metres,
// three rotations in arc seconds, and a scale in parts per million.
type helmert [7]float64

// toWGS84 takes and returns radians.
func (h helmert) toWGS84(from ellipsoid, lon, lat float64) (float64, float64) {
	const radiansPerSecond = radiansPerDegree / 3600
	sinLon, cosLon, sinLat := portable.Sin(lon), portable.Cos(lon), portable.Sin(lat)
	normal := from.normal(sinLat)
	out := float64(normal * portable.Cos(lat))
	old := [3]float64{out * cosLon, out * sinLon, normal * (1 - from.eccentricitySquared()) * sinLat}
	var moved [3]float64
	for i := range moved {
		j, k := (i+1)%3, (i+2)%3
		turn := float64(h[3+j]*old[k]) - float64(h[3+k]*old[j])
		moved[i] = h[i] + float64(old[i]*(1+h[6]/1e6)) + float64(turn*radiansPerSecond)
	}
	east, ahead := float64(moved[1]*cosLon)-float64(moved[0]*sinLon), float64(moved[0]*cosLon)+float64(moved[1]*sinLon)
	// This is exact on the surface, and off by 3 mm for each metre that the two ellipsoids lie apart.
	return lon + angle(east, ahead), angle(moved[2], float64((1-wgs84.eccentricitySquared())*hypot(east, ahead)))
}

// The shifts are accurate to about 3 m in Britain, and 1 m in the Netherlands and Switzerland.
var (
	british = helmert{446.448, -125.157, 542.06, 0.15, 0.247, 0.842, -20.489}
	dutch   = helmert{565.417, 50.3319, 465.552, -0.398957, 0.343988, -1.8774, 4.0725}
	swiss   = helmert{674.374, 15.056, 405.346}
)

// shiftOf returns the shift of a datum, whose name must be in lower case. Any other datum on the ellipsoid of WGS 84 or
// GRS 80 needs no shift, except the Greek and Israeli datums, whose shifts are not known here.
func shiftOf(name string, e ellipsoid) (shift helmert, known bool) {
	has := func(part string) bool { return strings.Contains(name, part) }
	switch {
	case has("osgb"), has("ordnance_survey_of_great_britain"):
		return british, true
	case has("amersfoort"):
		return dutch, true
	case has("ch1903"):
		return swiss, true
	case has("greek"), has("ggrs"), has("israel"):
		return helmert{}, false
	}
	return helmert{}, e.isModern()
}

func (e ellipsoid) isModern() bool {
	return e.radius == wgs84.radius && math.Abs(e.flattening-wgs84.flattening) < 1e-9
}
