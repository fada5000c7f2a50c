package slots

import "slices"

// Refit is the paper's CSAH (Algorithm 1), unchanged. Every request takes a random gap. Then each request in turn moves
// to the gap that it fits most tightly (Equation 21). Ties go to the gap in which it ends first.
func Refit(p *Problem, seed uint64) (Plan, error) {
	m, err := newModel(p)
	if err != nil {
		return Plan{}, err
	}
	calendars := make([][]Calendar, len(p.Stations))
	for i, s := range p.Stations {
		for _, calendar := range s.Chargers {
			calendars[i] = append(calendars[i], calendar.Clone())
		}
	}
	planned, random := make([]Slot, len(p.Requests)), newRandom(seed)
	for i := range planned {
		planned[i].Station = Unserved
	}
	atRandom := func(d Demand, offers []Offer) (Choice, bool) { return PickRandom(d, offers, random.Uint64()) }
	var offers []Offer
	for _, pick := range []func(Demand, []Offer) (Choice, bool){atRandom, pickTightest} {
		for _, request := range m.byTime {
			r, slot := &p.Requests[request], &planned[request]
			if slot.Served() {
				calendar := &calendars[slot.Station][slot.Charger]
				at := calendar.endingAfter(slot.Start)
				calendar.Bookings = slices.Delete(calendar.Bookings, at, at+1)
			}
			offers = offers[:0]
			for _, o := range r.Options {
				offers = append(offers, Offer{Station: o.Station, Chargers: calendars[o.Station], Earliest: o.Earliest, Latest: o.Latest, Durations: o.Durations})
			}
			if choice, found := pick(Demand{At: r.At, Threshold: p.Threshold}, offers); found {
				*slot = Slot{offers[choice.Offer].Station, int32(choice.Charger), choice.Start, choice.End}
				calendars[slot.Station][slot.Charger].Book(Booking{Start: slot.Start, End: slot.End})
			}
		}
	}
	return m.plan(planned), nil
}

func pickTightest(d Demand, offers []Offer) (best Choice, found bool) {
	var least Tick
	for choice, left := range fits(d, offers) {
		if !found || left < least || left == least && choice.End < best.End {
			best, least, found = choice, left, true
		}
	}
	return best, found
}
