package crs

import (
	"math"

	"chargesim.dev/chargesim/workers/roads"
)

// MetresPerUnit is the length of one unit of projected coordinates, and whether the file says so.
func (s System) MetresPerUnit() (metres float64, stated bool) {
	if s.unit == 0 {
		return 1, false
	}
	return s.unit, true
}

func (s System) metres(p Position) Position {
	unit, _ := s.MetresPerUnit()
	return Position{float64(p.X * unit), float64(p.Y * unit)}
}

// Own takes p as already in the map's own projection, and only converts its unit.
func (s System) Own(p Position) roads.Point { return s.metres(p).InMetres() }

// degrees converts a position to WGS 84. Kind must be Grid.
func (s System) degrees(p Position) Position {
	return s.grid.toDegrees(s.metres(Position{p.X - s.Offset.X, p.Y - s.Offset.Y}))
}

// ForMap returns the system in which to read a map's roads. An equal-area grid bends angles, so that no plane fits it,
// and its roads are read as those of a projection that is not known.
func (s System) ForMap() System {
	if s.Kind != Grid || s.grid.method != "laea" {
		return s
	}
	if s.Kind, s.grid = Unknown, nil; s.unit != 1 {
		s.Kind = Metres
	} else if epsgCode.MatchString(s.Name) {
		s.unit = 0
	}
	return s
}

// Fit returns the transverse Mercator plane that best agrees with a Grid over some span, and the most metres by which
// they differ. Both are conformal, so with the same bearing and scale in the middle they diverge only slowly.
func (s System) Fit(span Extent) (plane roads.Projection, misfit float64) {
	const arm, rounds, widest = 5000, 4, 15
	middle := Position{float64((span.Low.X + span.High.X) / 2), float64((span.Low.Y + span.High.Y) / 2)}
	project := func(p Position) roads.Point {
		at := s.degrees(p)
		return plane.Project(at.X, at.Y)
	}
	centre := s.degrees(middle)
	plane = roads.Projection{Meridian: centre.X, Scale: 1}
	for range rounds {
		south, north := project(Position{middle.X, middle.Y - arm/s.unit}), project(Position{middle.X, middle.Y + arm/s.unit})
		across, along := (north.X - south.X).Metres(), (north.Y - south.Y).Metres()
		plane.Scale = min(max(plane.Scale*2*arm/max(hypot(across, along), 1), 0.9), 1.1)
		// At the equator, moving the central meridian does not rotate the plane.
		if sin := sine(centre.Y); math.Abs(sin) > 0.01 {
			plane.Meridian = centre.X + within(plane.Meridian-centre.X-angle(across, along)/radiansPerDegree/sin, widest)
		}
	}
	own, got := s.Own(middle), project(middle)
	plane.Offset = roads.Point{X: own.X - got.X, Y: own.Y - got.Y}
	for _, x := range []float64{span.Low.X, middle.X, span.High.X} {
		for _, y := range []float64{span.Low.Y, middle.Y, span.High.Y} {
			own, got := s.Own(Position{x, y}), project(Position{x, y})
			misfit = max(misfit, hypot((own.X-got.X).Metres(), (own.Y-got.Y).Metres()))
		}
	}
	return plane, misfit
}
