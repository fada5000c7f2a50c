package travel

import (
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
)

const (
	mostOutings = 8
	// tripsPerDay is enough for the five trips of a working day, and three trips for each outing.
	tripsPerDay = 32
)

// trip is a planned drive. It leaves at depart, or once the stay before it has lasted for after, whichever is later.
type trip struct {
	depart, after units.Time
	to            purpose
}

// day is one driver's trips, in order. The first leaves home and the last returns there.
type day struct {
	trips [tripsPerDay]trip
	count int32
}

// tour is a round trip from home.
type tour struct {
	start units.Time
	stops [4]stop
	count int
}

type stop struct {
	purpose purpose
	lasts   units.Time
}

func (t *tour) add(s stop) {
	t.stops[t.count] = s
	t.count++
}

func (t *tour) length() units.Time {
	total := typicalDrive
	for _, s := range t.stops[:t.count] {
		total += s.lasts + typicalDrive
	}
	return total
}

func (t *tour) overlaps(other *tour) bool {
	return t.start < other.start+other.length() && t.start+t.length() > other.start
}

// planDay draws a driver's trips for one day. It drops an outing that would overlap the shift at work. One that
// overlaps another outing is put off, or dropped if the survey has the hours of leaving.
func (r *Routine) planDay(plan *day, h household, today int32) {
	const saturday = 5
	draws, weekend := h.key.At(int64(today)).Stream(), (int32(r.calendar.Weekday)+today+6)%7 >= saturday
	kind := &r.survey.days[0]
	if weekend {
		kind = &r.survey.days[1]
	}
	var room [1 + mostOutings]tour
	tours := room[:0]
	var shift tour
	if chance(&draws, kind.works) && h.commutes {
		shift = r.shift(&draws, kind, weekend)
		tours = append(tours, shift)
	}
	for range r.outings.Pick(&draws) {
		outing := r.outing(&draws, kind)
		// Putting an outing off would move it away from the hours at which the survey has people leave.
		if shift.count > 0 && outing.overlaps(&shift) || kind.allTrips.weights == nil && slices.ContainsFunc(tours, func(t tour) bool { return outing.overlaps(&t) }) {
			continue
		}
		at := len(tours)
		for tours = tours[:at+1]; at > 0 && tours[at-1].start > outing.start; at-- {
			tours[at] = tours[at-1]
		}
		tours[at] = outing
	}
	plan.count = 0
	var back units.Time
	for i := range tours {
		t := &tours[i]
		leaves, after := max(t.start, back), shortestStay
		for _, s := range t.stops[:t.count] {
			plan.trips[plan.count] = trip{r.timeOn(today, leaves), after, s.purpose}
			plan.count, leaves, after = plan.count+1, leaves+typicalDrive+s.lasts, s.lasts
		}
		plan.trips[plan.count] = trip{r.timeOn(today, leaves), after, forHome}
		plan.count, back = plan.count+1, leaves+typicalDrive+shortestStay
	}
}

func (r *Routine) shift(draws *engine.Stream, kind *surveyDay, weekend bool) tour {
	const longShift = 6 * units.Hour
	t, lasts := tour{start: r.leaveForWork.draw(draws)}, (r.workFor.Draw(draws)+r.workFor.Draw(draws))/2
	if weekend {
		lasts = lasts * 2 / 3
	}
	if away := r.survey.errand.draw(draws); chance(draws, leavesAtMidShift) && lasts >= longShift && away < lasts/4 {
		half := (lasts - away - 2*typicalDrive) / 2
		t.add(stop{forWork, half})
		t.add(stop{forErrand, away})
		lasts = half
	}
	t.add(stop{forWork, lasts})
	if chance(draws, stopsOnWayHome) {
		t.add(r.stop(draws, kind))
	}
	return t
}

// outing draws a round trip for errands or leisure. Where the survey's hours count trips out and trips back alike, the
// drawn time is the middle of the outing.
func (r *Routine) outing(draws *engine.Stream, kind *surveyDay) (t tour) {
	t.add(r.stop(draws, kind))
	if chance(draws, stopsTwice) {
		t.add(r.stop(draws, kind))
	}
	if kind.allTrips.weights == nil {
		t.start = min(kind.leaveFor[t.stops[0].purpose].draw(draws), 23*units.Hour-t.length()) // Next to nobody comes home after midnight.
	} else {
		t.start = max(kind.allTrips.draw(draws)-(t.length()-typicalDrive)/2, 0)
	}
	return t
}

func (r *Routine) stop(draws *engine.Stream, kind *surveyDay) stop {
	if chance(draws, kind.errands) {
		return stop{forErrand, r.survey.errand.draw(draws)}
	}
	return stop{forLeisure, r.survey.leisure.draw(draws)}
}
