package crs

import (
	"math"

	"chargesim.dev/chargesim/workers/portable"
)

// inverse takes metres from a grid's origin to an isometric latitude and the radians east of the origin.
// The formulas are the usual ones, with every product rounded so that all CPUs agree.
type inverse func(x, y float64) (isometric, east float64)

// grid is a national or regional projection.
type grid struct {
	definition
	invert inverse
}

const radiansPerDegree = math.Pi / 180

func sine(degrees float64) float64   { return portable.Sin(float64(degrees * radiansPerDegree)) }
func cosine(degrees float64) float64 { return portable.Cos(float64(degrees * radiansPerDegree)) }
func square(x float64) float64       { return float64(x * x) }
func hypot(x, y float64) float64     { return math.Sqrt(square(x) + square(y)) }
func within(x, most float64) float64 { return min(max(x, -most), most) }

// angle is atan2 for a positive run. The run is zero or negative only for places far outside a grid.
func angle(rise, run float64) float64 { return portable.Atan(rise / max(run, 1e-12)) }

func sinhCosh(x float64) (sinh, cosh float64) {
	e := portable.Exp(within(x, 30))
	return float64((e - 1/e) / 2), float64((e + 1/e) / 2)
}

func atanh(x float64) float64 {
	x = within(x, 1-1e-12)
	return float64(portable.Log((1+x)/(1-x)) / 2)
}

// toDegrees takes metres on the grid to WGS 84.
func (g *grid) toDegrees(p Position) Position {
	const farthest = 2e7
	isometric, east := g.invert(within(p.X-g.east, farthest), within(p.Y-g.north, farthest))
	lat, lon := g.latitude(isometric), float64(g.lon*radiansPerDegree)+east
	if g.shift != (helmert{}) {
		lon, lat = g.shift.toWGS84(g.ellipsoid, lon, lat)
	}
	return Position{math.Remainder(lon/radiansPerDegree, 360), lat / radiansPerDegree}
}

// transverseMercator uses Krüger's series to third order.
func (d definition) transverseMercator() inverse {
	n := d.flattening / (2 - d.flattening)
	n2 := square(n)
	n3 := float64(n2 * n)
	series := func(a, b, c float64) float64 { return float64(a*n) + float64(b*n2) + float64(c*n3) }
	toPlane := [3]float64{series(1./2, -2./3, 5./16), series(0, 13./48, -3./5), series(0, 0, 61./240)}
	toSphere := [3]float64{series(1./2, -2./3, 37./96), series(0, 1./48, 1./15), series(0, 0, 17./480)}
	radius := float64(d.scale * d.radius / (1 + n) * (1 + series(0, 1./4, 0)))
	tangent, _ := sinhCosh(d.isometric(d.lat))
	conformal := portable.Atan(tangent)
	origin := conformal
	for j, coefficient := range toPlane {
		origin += float64(coefficient * portable.Sin(float64(float64(2*j+2)*conformal)))
	}
	return func(x, y float64) (float64, float64) {
		north, east := origin+y/radius, within(x/radius, 1)
		xi, eta := north, east
		for j, coefficient := range toSphere {
			sinh, cosh := sinhCosh(float64(float64(2*j+2) * east))
			turn := float64(float64(2*j+2) * north)
			xi -= float64(coefficient * portable.Sin(turn) * cosh)
			eta -= float64(coefficient * portable.Cos(turn) * sinh)
		}
		sinh, cosh := sinhCosh(eta)
		return atanh(portable.Sin(xi) / cosh), angle(sinh, portable.Cos(xi))
	}
}

// lambert returns the inverse of the Lambert conformal conic projection, or nil if the cone is nearly a cylinder.
func (d definition) lambert() inverse {
	parallel := func(lat float64) float64 { return float64(cosine(lat) * d.normal(sine(lat))) }
	first, cone := d.isometric(d.parallels[0]), sine(d.parallels[0])
	if math.Abs(d.parallels[0]-d.parallels[1]) > 1e-6 {
		cone = portable.Log(parallel(d.parallels[0])/parallel(d.parallels[1])) / (d.isometric(d.parallels[1]) - first)
	}
	if math.Abs(cone) < 0.01 {
		return nil
	}
	sign, radius := math.Copysign(1, cone), d.scale*parallel(d.parallels[0])/math.Abs(cone)
	apex := float64(radius * portable.Exp(float64(cone*(first-d.isometric(d.lat)))))
	return func(x, y float64) (float64, float64) {
		down := apex - float64(sign*y)
		return first - portable.Log(max(hypot(x, down), 1)/radius)/cone, angle(x, down) / math.Abs(cone)
	}
}

// throughSphere returns the inverse of a double projection, which first maps the ellipsoid to Gauss's conformal sphere.
// lift takes a position, in radii of that sphere, to a unit vector in the east, north and up directions at the origin.
func (d definition) throughSphere(lift func(x, y float64) (east, north, up float64)) inverse {
	e2 := d.eccentricitySquared()
	stretch := math.Sqrt(1 + e2*square(square(cosine(d.lat)))/(1-e2))
	radius := d.scale * math.Sqrt(1-e2) * square(d.normal(sine(d.lat))) / d.radius
	sin := sine(d.lat) / stretch
	cos, offset := math.Sqrt(1-square(sin)), atanh(sin)-float64(stretch*d.isometric(d.lat))
	return func(x, y float64) (float64, float64) {
		east, north, up := lift(x/radius, y/radius)
		return (atanh(float64(up*sin)+float64(north*cos)) - offset) / stretch, angle(east, float64(up*cos)-float64(north*sin)) / stretch
	}
}

func stereographic(x, y float64) (east, north, up float64) {
	spread := float64((square(x) + square(y)) / 4)
	return x / (1 + spread), y / (1 + spread), (1 - spread) / (1 + spread)
}

func obliqueMercator(x, y float64) (east, north, up float64) {
	sinh, cosh := sinhCosh(y)
	return portable.Sin(x) / cosh, sinh / cosh, portable.Cos(x) / cosh
}

// equalArea returns the inverse of the oblique Lambert azimuthal equal-area projection, after EPSG Guidance Note 7-2. It
// returns nil for a sphere, or an origin at a pole.
func (d definition) equalArea() inverse {
	e2 := d.eccentricitySquared()
	if e2 < 1e-6 || math.Abs(d.lat) > 89 {
		return nil
	}
	// area is proportional to the ellipsoid's surface between the equator and a latitude.
	area := func(sin float64) float64 {
		return float64((1 - e2) * (sin/(1-float64(e2*square(sin))) + d.flatness(sin)/e2))
	}
	radius, sin := float64(d.radius*math.Sqrt(area(1)/2)), area(sine(d.lat))/area(1)
	cos := math.Sqrt(1 - square(sin))
	stretch := d.normal(sine(d.lat)) * cosine(d.lat) / (radius * cos)
	series := func(a, b, c float64) float64 { return float64(a*e2) + float64(b*square(e2)) + float64(c*square(e2)*e2) }
	toGeodetic := [3]float64{series(1./3, 31./180, 517./5040), series(0, 23./360, 251./3780), series(0, 0, 761./45360)}
	return func(x, y float64) (float64, float64) {
		x, y = x/stretch/radius, y*stretch/radius
		spread := min(float64((square(x)+square(y))/4), 1)
		shrink, up := math.Sqrt(1-spread), 1-float64(2*spread)
		east, north := float64(x*shrink), float64(y*shrink)
		rise := within(float64(up*sin)+float64(north*cos), 1)
		authalic := angle(rise, math.Sqrt(1-square(rise)))
		lat := authalic
		for j, coefficient := range toGeodetic {
			lat += float64(coefficient * portable.Sin(float64(float64(2*j+2)*authalic)))
		}
		return d.isometric(lat / radiansPerDegree), angle(east, float64(up*cos)-float64(north*sin))
	}
}
