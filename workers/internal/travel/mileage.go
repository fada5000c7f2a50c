package travel

import (
	"math"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/roads"
)

// fit scales the survey's trips so that the residents drive a distance in a year. A few long trips make much of the
// distance, so a small fleet would miss it widely by chance. The scale is therefore fitted to the fleet's own trips, in
// the whole weeks from the end of the warm-up.
func (r *Region) fit(perYear units.Length, warmUp units.Time, route func(from, to roads.Node) units.Length) {
	const (
		daysPerYear = 365.25
		rounds      = 6
		nearEnough  = 0.005
	)
	r.scale = 1
	if r.residents == 0 {
		return
	}
	s := r.newSample(warmUp)
	// Routes are slow to find, and their lengths are a nearly constant multiple of their estimates.
	routed := 1.0
	for round := range rounds {
		var sums mileage
		if round < 2 {
			sums.route = route
		}
		if s.add(&sums); sums.estimated > 0 {
			routed = float64(sums.routed) / float64(sums.estimated)
		}
		driven := (float64(sums.beyond) + float64(float64(sums.onMap)*routed)) / float64(s.drivers*int64(s.days)) * daysPerYear
		if driven == 0 {
			return
		}
		// Commutes from a table do not scale, and may be longer than the distance by themselves.
		const least, most = 1e-3, 1e3
		off := float64(perYear) / driven
		if round > 0 && math.Abs(off-1) < nearEnough {
			return
		}
		r.scale = min(max(r.scale*off, least), most)
	}
}

// sample is the driver-days to which the scale is fitted.
type sample struct {
	*Region
	drivers int64
	// Each driver gives days of the span days that begin with first.
	first, span, days int32
}

func (r *Region) newSample(warmUp units.Time) sample {
	// With fewer driver-days, single trips would sway the scale. With more, chance is under 1.5% anyway.
	const fewest, most = 1000, 30_000
	weeks := max(int64(units.CeilDiv(r.week.end-warmUp, 7*units.Day)), units.CeilDiv(fewest, 7*r.residents))
	s := sample{Region: r, drivers: min(r.residents, most), first: 1 + int32(r.week.calendar.Clock(warmUp)/units.Day), span: int32(7 * weeks)}
	s.days = int32(min(int64(s.span), most/s.drivers))
	return s
}

// mileage adds up the lengths of trips.
type mileage struct {
	beyond, onMap units.Length
	// route is nil if no routes are wanted. Otherwise routed is the length of some drives, and estimated their estimate.
	route             func(from, to roads.Node) units.Length
	routed, estimated units.Length
}

func (s *sample) add(sums *mileage) {
	const routedDays = 1000
	var it itinerary
	count, every := int64(0), units.CeilDiv(s.drivers*int64(s.days), routedDays)|1
	for driver := range s.drivers {
		h := s.week.householdOf(driver)
		for range s.days {
			today := s.first + int32(count%int64(s.span))
			s.week.planDay(&it.day, h, today)
			s.place(&it, h, driver, today)
			sums.addDay(&it, sums.route != nil && count%every == 0)
			count++
		}
	}
}

func (m *mileage) addDay(it *itinerary, routes bool) {
	for i, w := range it.ways[:it.count] {
		m.beyond, m.onMap = m.beyond+w.beyond, m.onMap+w.length-w.beyond
		from, to := it.from(int32(i)).node, w.to.node
		if !routes || from == offMap && to == offMap {
			continue
		}
		if from == offMap {
			from = w.gate
		} else if to == offMap {
			to = w.gate
		}
		m.routed, m.estimated = m.routed+m.route(from, to), m.estimated+w.length-w.beyond
	}
}
