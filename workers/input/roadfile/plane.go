package roadfile

import (
	"fmt"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/roads"
)

// plane turns a file's positions into the map's points.
type plane struct {
	projection roads.Projection
	point      func(crs.Position) roads.Point
}

// newPlane decides what the coordinates mean, and notes what it assumed.
func newPlane(s crs.System, span crs.Extent, options Options, report *Report) (plane, error) {
	if !span.Filled {
		return plane{}, ErrNoRoads
	}
	if s = s.ForMap(); s.Kind == crs.Unknown && span.LooksLikeDegrees() {
		s.Kind = crs.Degrees
		report.Note("coordinates taken as WGS 84 longitude and latitude, since as metres they span less than 5 m")
	}
	unit, _ := s.MetresPerUnit()
	if unit != 1 {
		report.Note("coordinates are in units of %.4f m, as %.80q has them, and east and north are those in metres", unit, s.Name)
	}
	if s.Kind == crs.Metres && unit != 1 {
		report.Note("longitudes and latitudes cannot be placed, since the projection or its datum is not one that chargesim knows")
		return plane{point: s.Own}, nil
	}
	if s.Kind == crs.Unknown || s.Kind == crs.Metres {
		return planeInMetres(s, span, options, report)
	}
	if options.UTMZone != "" {
		report.Note("utmZone is ignored, since the file says where it lies")
	}
	if s.Kind == crs.Projected {
		return plane{s.Projection.Shifted(s.Offset.InMetres()), s.Own}, nil
	}
	if s.Kind == crs.Grid {
		return planeOfGrid(s, span, report)
	}
	if s.Kind == crs.WebMercator {
		span.Low, span.High = span.Low.FromWebMercator(), span.High.FromWebMercator()
	}
	if !span.OnGlobe() {
		return plane{}, fmt.Errorf("coordinates from (%g, %g) to (%g, %g) are not longitude and then latitude: check their order and system",
			span.Low.X, span.Low.Y, span.High.X, span.High.Y)
	}
	if span.High.X-span.Low.X > limits.MapLongitudes {
		return plane{}, fmt.Errorf("the roads span %.0f° of longitude, and one plane holds at most %d°: cut the map smaller, and to one side of 180°",
			span.High.X-span.Low.X, limits.MapLongitudes)
	}
	return projected(s, roads.LocalProjection(span.Low.X, span.Low.Y, span.High.X, span.High.Y), span)
}

func projected(s crs.System, projection roads.Projection, span crs.Extent) (plane, error) {
	point, err := s.Onto(projection, span)
	return plane{projection, point}, err
}

// planeOfGrid keeps the file's own coordinates, unless longitudes and latitudes would then miss their roads.
func planeOfGrid(s crs.System, span crs.Extent, report *Report) (plane, error) {
	// The shifts of national datums are no more accurate than this.
	const harmlessMetres = 2
	if span.LooksLikeDegrees() {
		return plane{}, fmt.Errorf("the coordinates look like degrees, and the file names the projection %.80q: correct or remove that name", s.Name)
	}
	projection, misfit := s.Fit(span)
	if misfit <= harmlessMetres {
		return plane{projection, s.Own}, nil
	}
	report.Note("the map is so wide that east and north differ from the file's own by up to %.0f m at its edges: place things there by lon and lat", misfit)
	return projected(s, projection, span)
}

func planeInMetres(s crs.System, span crs.Extent, options Options, report *Report) (plane, error) {
	if options.UTMZone == "" {
		cause := "the file names no projection"
		if s.Name != "" {
			cause = fmt.Sprintf("the projection %.80q is not one that chargesim knows", s.Name)
		}
		report.Note("coordinates taken as plain metres, since %s; to place longitudes and latitudes, give the UTM zone if they are UTM", cause)
		if _, stated := s.MetresPerUnit(); s.Name != "" && !stated {
			report.Note("if that projection is in feet, every length is 3.28 times too long: reproject the map, or give it as a shapefile with its .prj")
		}
		return plane{point: s.Own}, nil
	}
	projection, err := roads.ParseUTMZone(options.UTMZone)
	if err != nil {
		return plane{}, err
	}
	// National maps stretch a zone well past its 6°, so this check only catches other kinds of coordinates.
	east := float64((span.Low.X+span.High.X)/2) - s.Offset.X
	north := float64((span.Low.Y+span.High.Y)/2) - s.Offset.Y
	if east < -1e5 || east > 1.3e6 || north < 0 || north > 1e7 {
		return plane{}, fmt.Errorf("coordinates near (%.0f, %.0f) are not UTM eastings and northings: remove utmZone, or reproject the map", east, north)
	}
	report.Note("coordinates taken as metres in UTM zone %s", options.UTMZone)
	return plane{projection.Shifted(s.Offset.InMetres()), s.Own}, nil
}
