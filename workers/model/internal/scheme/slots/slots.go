// Package slots is the slot assignment scheme: a driver books a stretch of one charger's calendar, by radio or
// through a planner.
package slots

import (
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
	"chargesim.dev/chargesim/workers/model/internal/owner"
	"chargesim.dev/chargesim/workers/selection"
	"chargesim.dev/chargesim/workers/slots"
)

type scheme struct {
	assignment      v1alpha1.Assignment
	planned         bool
	unit, threshold units.Time
	radioRange      units.Length
	balanceWeight   units.Share
	loss, noShow    units.Share
	resends         int32
	batchWindow     units.Time
	// neighbours lists, for each station, the nearest other stations in radio range.
	neighbours [][]int32

	buffers owner.Scratch[buffers]
	book    owner.StationMessage[*booking]
	lapse   owner.StationMessage[*owner.Empty]
	// These messages are defined only if a planner assigns the slots.
	join, plan, cancel owner.PlannerMessage[*owner.Empty]
}

// Join implements owner.Scheme.
func Join(w *owner.Wiring) (*owner.Hooks, error) {
	if w.Policy.Promise != selection.TimeSlot {
		return nil, nil
	}
	spec := &w.Spec.Selection.TimeSlots
	s := &scheme{
		assignment: spec.Assignment, planned: spec.Assignment.Planned(), unit: spec.Unit.Value(), threshold: spec.Threshold.Value(),
		radioRange: spec.RadioRange.Value(), balanceWeight: spec.BalanceWeight.Value(), batchWindow: spec.BatchWindow.Value(),
		noShow: w.Spec.Selection.Drivers.NoShow.Value(), buffers: owner.NewScratch[buffers](w),
	}
	w.Rules.SlotUnit = s.unit
	for id := range int32(len(w.Stations)) {
		at := w.StationPoint(id)
		s.neighbours = append(s.neighbours, slices.DeleteFunc(w.PlugIns.Nearest(at, w.Choice.Candidates+1, nil),
			func(other int32) bool { return other == id || at.Distance(w.StationPoint(other)) > s.radioRange }))
	}
	s.book = owner.ToStation(w, "book slot", owner.Request, s.bookSlot)
	s.lapse = owner.ToStation(w, "free slot", owner.Copy, s.freeSlot)
	hooks := &owner.Hooks{Decide: s.advertise, Watch: s.askAfterOutage, Report: s.report}
	if s.planned {
		s.addPlanner(w)
		hooks.Route = s.routeToPlanner
	} else if spec.MessageLoss.Value() > 0 { // A planner's bookings do not go by radio.
		s.loss, s.resends = spec.MessageLoss.Value(), *spec.MessageRetries
	}
	return hooks, nil
}

func (s *scheme) inRadioRange(p *owner.Port, v *fleet.Visit, candidates []selection.Candidate) []selection.Candidate {
	at := p.Navigator.Point(v.Node)
	return slices.DeleteFunc(candidates, func(c selection.Candidate) bool { return at.Distance(p.StationPoint(c.Station.ID)) > s.radioRange })
}

func (s *scheme) report(b *accounting.Builder) {
	b.SetShare("servedShare", float64(b.Counts[metrics.Completed]), float64(b.Counts[metrics.Requests]-b.Counts[metrics.InProgress]))
	b.SetMeanTime("meanLatencySeconds", metrics.Latency)
	b.SetMeanTime("meanSlotWaitSeconds", metrics.SlotWait)
	b.SetSeconds("wastedGapSeconds", b.Totals[metrics.WastedGap].Float())
	b.SetCount("lapsedBookings", b.Counts[metrics.LapsedBookings])
	loads := make([]slots.Station, len(b.Closed))
	for id := range b.Closed {
		loads[id] = slots.Station{Load: b.Closed[id].Booked, Neighbours: s.neighbours[id]}
	}
	b.SetEnergy("imbalanceKWh", float64(slots.Imbalance(loads)))
	if s.planned {
		objective := b.Totals[metrics.PlanObjective].Float()
		b.SetShare("optimalityGap", objective-b.Totals[metrics.PlanBound].Float(), objective)
	} else {
		b.SetCount("slotMessages", b.Counts[metrics.SlotMessages])
	}
}
