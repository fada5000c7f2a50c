package travel

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/portable"
	"chargesim.dev/chargesim/workers/roads"
)

// itinerary is a day whose trips have their places.
type itinerary struct {
	day
	home spot
	ways [tripsPerDay]way
}

// way is where a trip goes.
type way struct {
	to spot
	// gate is where a trip with one end off the map crosses the edge.
	gate roads.Node
	// length is an estimate for the whole trip, and beyond is the part that is off the map.
	length, beyond units.Length
}

func (it *itinerary) from(position int32) spot {
	if position == 0 {
		return it.home
	}
	return it.ways[position-1].to
}

const (
	// mileageSpread is the standard deviation of the logarithm of the factor by which one driver's trips are longer than
	// another's. It is assumed.
	mileageSpread = 0.45
	// longestTrip still lets a driver go there and back within a day.
	longestTrip = 800 * units.Kilometre
)

// placer chooses the places of one driver's day.
type placer struct {
	*Region
	h     household
	scale float64
}

func (p *placer) length(purpose purpose, draws *engine.Stream) units.Length {
	return min(units.Length(float64(germanMetres[purpose].length(draws))*p.scale), longestTrip)
}

// place fills in the places of a planned day.
func (r *Region) place(it *itinerary, h household, driver int64, today int32) {
	own := h.key.At(ofMileage).Stream()
	p := placer{r, h, r.scale * portable.Exp(float64(mileageSpread*own.Normal()))}
	node, resident := r.Home(driver)
	if it.home = (spot{r.graph.Points[node], node}); !resident {
		it.home.node = offMap
	}
	for first := int32(0); first < it.count; {
		end := first + 1
		for it.trips[end-1].to != forHome {
			end++
		}
		draws := h.key.At(ofPlaces).At(int64(today)).At(int64(first)).Stream()
		if resident {
			p.tour(it.trips[first:end], it.ways[first:end], it.home, &draws)
		} else {
			p.visit(it.trips[first:end], it.ways[first:end], &draws)
		}
		r.setOffEarlier(it.trips[first:end], it.ways[first:end], today)
		first = end
	}
}

// setOffEarlier brings an outing forward by the time that its drives take beyond an hour, so that a long one does not end
// in the small hours.
func (r *Region) setOffEarlier(trips []trip, ways []way, today int32) {
	const earliest = 6 * units.Hour
	early := -units.Hour
	for i := range ways {
		early += DriveTime(ways[i].length)
	}
	if early <= 0 || trips[0].to == forWork {
		return
	}
	early = min(early, trips[0].depart-r.week.timeOn(today, earliest))
	for i := 0; early > 0 && i < len(trips); i++ {
		trips[i].depart -= early
	}
}

// DriveTime returns how long a drive takes where there are no roads to go by. The speeds are assumed: the first stretch is
// through towns, and the rest on open roads.
func DriveTime(length units.Length) units.Time {
	const throughTowns, townSpeed, openSpeed = 20 * units.Kilometre, 40 * units.KilometrePerHour, 90 * units.KilometrePerHour
	return min(length, throughTowns).At(townSpeed) + max(length-throughTowns, 0).At(openSpeed)
}

// tour places a round trip from a home on the map.
func (p *placer) tour(trips []trip, ways []way, home spot, draws *engine.Stream) {
	from := home
	for i := range trips {
		to := home
		switch purpose := trips[i].to; purpose {
		case forHome:
		case forWork:
			to = p.workplace(home)
		default:
			to = p.destinations.around(from.Point, p.length(purpose, draws), false, draws)
		}
		ways[i], from = p.join(from, to), to
	}
}

// workplace is the same every day.
func (p *placer) workplace(home spot) spot {
	if p.week.commutes != nil && home.node == p.week.anchor(p.h, demand.Home) {
		return p.area.spot(p.week.anchor(p.h, demand.Work))
	}
	draws := p.h.key.At(ofWorkplace).Stream()
	return p.workplaces.around(home.Point, p.length(forWork, &draws), false, &draws)
}

// join returns the way between two places.
func (r *Region) join(from, to spot) way {
	w := way{to: to, length: byRoad(from.Point, to.Point)}
	if from.outside() == to.outside() {
		if to.outside() {
			w.beyond = w.length
		}
		return w
	}
	if from.outside() {
		from, to = to, from
	}
	if r.area == nil {
		w.gate, w.beyond = from.node, w.length
		return w
	}
	w.gate, w.beyond = r.area.gate(from.node, to.Point)
	w.length = byRoad(from.Point, r.graph.Points[w.gate]) + w.beyond
	return w
}

// visit places a visitor's round trip, as the mirror image of a resident's. It draws the tour of somebody who lives at a
// shop or a workplace on the map. Each stop that they would make outside, the visitor makes on the map, and the other way
// round. So as many trips come in as go out, from as far, and by the same gates.
func (p *placer) visit(trips []trip, ways []way, draws *engine.Stream) {
	anchor := p.area.spot(p.destinations.all.pick(draws))
	if trips[0].to == forWork {
		anchor = p.area.spot(p.workplaces.all.pick(new(p.h.key.At(ofWorkplace).At(0).Stream())))
	}
	p.tour(trips, ways, anchor, draws)
	// origin is the direction from which the visitor comes. owed is the length by which the trips so far fall short.
	from, origin, owed := spot{anchor.Point, offMap}, anchor.Point, units.Length(0)
	for i := range ways {
		image, to := ways[i], spot{origin, offMap}
		if image.to.outside() {
			if to = anchor; i > 0 && trips[i].to != forWork {
				to = p.destinations.around(anchor.Point, image.length, true, draws)
			}
			if from.outside() {
				origin, from.Point = image.to.Point, image.to.Point
			}
		}
		w := p.join(from, to)
		if onMap := w.length - w.beyond; from.outside() || to.outside() {
			w.beyond = max(image.length+owed-onMap, 0)
			w.length = onMap + w.beyond
		}
		ways[i], from, owed = w, to, owed+image.length-w.length
	}
}
