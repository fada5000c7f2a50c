package relay

import (
	"math"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/city"
)

// segment is a movement in a straight line at constant speed, in centimetres and milliseconds.
type segment struct {
	from, until  units.Time
	x, y, vx, vy float64
	relay        int32
}

// newSegment joins two waypoints of different times.
func newSegment(a, b city.Waypoint) segment {
	span := float64(b.Time - a.Time)
	return segment{
		from: a.Time, until: b.Time, x: float64(a.Point.X), y: float64(a.Point.Y),
		vx: float64(b.Point.X-a.Point.X) / span, vy: float64(b.Point.Y-a.Point.Y) / span,
	}
}

func (s *segment) at(t units.Time) (x, y float64) {
	elapsed := float64(t - s.from)
	return s.x + float64(s.vx*elapsed), s.y + float64(s.vy*elapsed)
}

// meet returns the whole milliseconds in which two segments are within a distance of each other. Their squared distance
// is a quadratic in time, so the answer is the interval in which that quadratic is at most reach².
func meet(a, b *segment, reach float64) (from, until units.Time, ok bool) {
	from, until = max(a.from, b.from), min(a.until, b.until)
	if from > until {
		return 0, 0, false
	}
	ax, ay := a.at(from)
	bx, by := b.at(from)
	x, y, vx, vy := ax-bx, ay-by, a.vx-b.vx, a.vy-b.vy
	square := float64(vx*vx) + float64(vy*vy)
	half := float64(x*vx) + float64(y*vy)
	constant := float64(x*x) + float64(y*y) - float64(reach*reach)
	if square == 0 {
		return from, until, constant <= 0
	}
	discriminant := float64(half*half) - float64(square*constant)
	if discriminant < 0 {
		return 0, 0, false
	}
	root := math.Sqrt(discriminant)
	enters, leaves := math.Ceil(max((-half-root)/square, 0)), math.Floor(min((-half+root)/square, float64(until-from)))
	if enters > leaves {
		return 0, 0, false
	}
	return from + units.Time(enters), from + units.Time(leaves), true
}
