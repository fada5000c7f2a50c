package catalogue

import (
	"cmp"
	"math"
	"slices"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// point is the power in kW at a state of charge in percent.
type point struct{ percent, kW float64 }

const (
	// mostPoints bounds the points of a curve in a manifest, and mostListedPoints those of a curve in a file.
	mostPoints       = 16
	mostListedPoints = 1001
)

// peakOfRating bounds a curve's highest point as a share of the car's DC power. Outside it, the two are probably in
// different units.
var peakOfRating = bounds{0.5, 1.25}

// taper returns the charging curve, with its powers as shares of the DC power. It returns nil if there is no usable
// curve.
func (e *entry) taper() (curve []v1alpha1.CurvePoint) {
	if len(e.curve) == 0 || e.acOnly {
		return nil
	}
	points, peak, sound := slices.Clone(e.curve), 0.0, len(e.curve) <= mostListedPoints
	for i, p := range points {
		peak, sound = max(peak, p.kW), sound && p.kW >= 0 && bounds{0, 100}.hold(p.percent)
		points[i].percent = math.Abs(math.Round(p.percent*100)) / 100
	}
	slices.SortStableFunc(points, func(a, b point) int { return cmp.Compare(a.percent, b.percent) })
	points = slices.CompactFunc(points, func(a, b point) bool { return a.percent == b.percent })
	// A curve that ends at or below 1% gives its states of charge as fractions, not percentages.
	if !sound || e.dcKW == 0 || !peakOfRating.hold(peak/e.dcKW) || points[len(points)-1].percent <= 1 {
		e.assume("curves that are not in kW near the car's DC power, over charges from 0 to 100%, are left out")
		return nil
	}
	if len(points) > mostPoints {
		e.assume("curves with more than 16 points keep the 16 that shape them most")
	}
	for _, p := range thinned(points) {
		share := 100 * p.kW / e.dcKW
		if share < 1 || share > 100 {
			e.assume("curves are kept between 1% and 100% of the car's DC power")
		}
		curve = append(curve, v1alpha1.CurvePoint{
			Charge: v1alpha1.Share(decimal(p.percent) + "%"), Power: quantity[v1alpha1.Share](min(max(share, 1), 100), "%"),
		})
	}
	return curve
}

// thinned cuts a curve to mostPoints by Visvalingam's algorithm: it repeatedly removes the point that spans the
// smallest triangle with its neighbours.
func thinned(points []point) []point {
	for len(points) > mostPoints {
		flattest, least := 1, math.Inf(1)
		for i := 1; i < len(points)-1; i++ {
			a, b, c := points[i-1], points[i], points[i+1]
			if area := math.Abs(float64((b.percent-a.percent)*(c.kW-a.kW)) - float64((c.percent-a.percent)*(b.kW-a.kW))); area < least {
				flattest, least = i, area
			}
		}
		points = slices.Delete(points, flattest, flattest+1)
	}
	return points
}
