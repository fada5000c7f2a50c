package roads

import (
	"math"

	"chargesim.dev/chargesim/api/units"
)

// Point is a place on the map's plane, with x east and y north.
type Point struct{ X, Y units.Length }

// farthest caps a difference along one axis, so that a squared distance fits an int64.
const farthest = 20_000 * units.Kilometre

// DistanceSquared returns the square of the straight distance to q, in square centimetres.
// A difference of more than 20,000 km along an axis counts as 20,000 km.
func (p Point) DistanceSquared(q Point) int64 { return square(p.X-q.X) + square(p.Y-q.Y) }

// Distance returns the straight distance to q, rounded to the nearest centimetre.
func (p Point) Distance(q Point) units.Length {
	return units.Length(math.Round(math.Sqrt(float64(p.DistanceSquared(q)))))
}

// Toward returns the point that lies part÷whole of the way to q, for 0 ≤ part ≤ whole.
func (p Point) Toward(q Point, part, whole units.Length) Point {
	if whole <= 0 {
		return p
	}
	scale := func(d units.Length) units.Length {
		if d < 0 {
			return -units.Length(units.MulDiv(int64(-d), int64(part), int64(whole)))
		}
		return units.Length(units.MulDiv(int64(d), int64(part), int64(whole)))
	}
	return Point{p.X + scale(q.X-p.X), p.Y + scale(q.Y-p.Y)}
}

func square(d units.Length) int64 {
	d = min(max(d, -d), farthest)
	return int64(d) * int64(d)
}

// segmentDistanceSquared returns the squared distance from p to the segment from a to b.
func (p Point) segmentDistanceSquared(a, b Point) float64 {
	dx, dy := float64(b.X-a.X), float64(b.Y-a.Y)
	px, py := float64(p.X-a.X), float64(p.Y-a.Y)
	if span := float64(dx*dx) + float64(dy*dy); span > 0 {
		along := min(max((float64(px*dx)+float64(py*dy))/span, 0), 1)
		px, py = px-float64(along*dx), py-float64(along*dy)
	}
	return float64(px*px) + float64(py*py)
}

// NearestOn returns the point nearest to p on the segment from a to b.
func (p Point) NearestOn(a, b Point) Point {
	dx, dy := float64(b.X-a.X), float64(b.Y-a.Y)
	span := float64(dx*dx) + float64(dy*dy)
	if span == 0 {
		return a
	}
	along := min(max((float64(float64(p.X-a.X)*dx)+float64(float64(p.Y-a.Y)*dy))/span, 0), 1)
	return Point{a.X + units.Length(math.Round(float64(along*dx))), a.Y + units.Length(math.Round(float64(along*dy)))}
}

// box is a rectangle that includes its edges.
type box struct{ low, high Point }

func boxOf(points []Point) box {
	b := box{points[0], points[0]}
	for _, p := range points[1:] {
		b = b.with(p)
	}
	return b
}

func (b box) with(p Point) box {
	return box{Point{min(b.low.X, p.X), min(b.low.Y, p.Y)}, Point{max(b.high.X, p.X), max(b.high.Y, p.Y)}}
}

func (b box) width() units.Length  { return b.high.X - b.low.X }
func (b box) height() units.Length { return b.high.Y - b.low.Y }

func (b box) overlaps(c box) bool {
	return b.low.X <= c.high.X && c.low.X <= b.high.X && b.low.Y <= c.high.Y && c.low.Y <= b.high.Y
}

// distanceSquared is zero for a point inside.
func (b box) distanceSquared(p Point) int64 {
	return square(max(b.low.X-p.X, p.X-b.high.X, 0)) + square(max(b.low.Y-p.Y, p.Y-b.high.Y, 0))
}

func lineLength(line []Point) (length units.Length) {
	for i := 1; i < len(line); i++ {
		length += line[i-1].Distance(line[i])
	}
	return length
}

// Simplified drops points from a line of at least two points, as long as the result stays within 5 m of the line.
func Simplified(line []Point) []Point {
	return append(appendBends([]Point{line[0]}, line), line[len(line)-1])
}

// appendBends appends the interior points of a line that keep it within shapeTolerance of itself,
// by the method of Douglas and Peucker.
func appendBends(bends, line []Point) []Point {
	for len(line) > 2 {
		worst, worstDistance := 0, float64(shapeTolerance*shapeTolerance)
		for i := 1; i < len(line)-1; i++ {
			if d := line[i].segmentDistanceSquared(line[0], line[len(line)-1]); d > worstDistance {
				worst, worstDistance = i, d
			}
		}
		if worst == 0 {
			break
		}
		bends = append(appendBends(bends, line[:worst+1]), line[worst])
		line = line[worst:]
	}
	return bends
}
