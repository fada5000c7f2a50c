package model

import (
	"bytes"
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/roads"
	"chargesim.dev/chargesim/workers/slots"
)

// slotPlanner is the city's state for planning many requests together. It makes all bookings, so its
// calendars are never behind the stations'.
type slotPlanner struct {
	Stations []slots.Station
	Batch    []fleet.Visit
	Plans    int64
}

func (p *slotPlanner) cancel(v *fleet.Visit) {
	s := &p.Stations[v.Station]
	s.Chargers[v.Charger].Cancel(v.SlotHolder())
	s.Load -= v.Target - v.Energy
}

func (l *lane) startPlanners() {
	if l.storage != nil {
		l.remind(0, message{Kind: planStorage})
	}
	if !l.slots.planned {
		return
	}
	for id := range l.stations {
		calendars := make([]slots.Calendar, len(l.stations[id].Powers))
		l.Planner.Stations = append(l.Planner.Stations, slots.Station{Chargers: calendars, Neighbours: l.slots.neighbours[id]})
	}
	if !l.slots.wholeRun() {
		return
	}
	var visits []fleet.Visit
	for stream := range l.arrivals {
		var source fleet.Source
		for visit, ok := l.nextArrival(stream, &source); ok; visit, ok = l.nextArrival(stream, &source) {
			l.count(&visit, metrics.Requests)
			visits = append(visits, visit)
		}
	}
	l.plan(visits)
}

func (l *lane) joinBatch(v *fleet.Visit) {
	if len(l.Planner.Batch) == 0 {
		l.remind(nextMultiple(l.now(), max(l.slots.batchWindow, 1)), message{Kind: planSlots})
	}
	l.Planner.Batch = append(l.Planner.Batch, *v)
}

func (l *lane) planBatch() {
	batch := l.Planner.Batch
	l.Planner.Batch = nil
	for i := range l.Planner.Stations {
		for j := range l.Planner.Stations[i].Chargers {
			l.Planner.Stations[i].Chargers[j].Forget(slots.Tick(l.now() / l.slots.unit))
		}
	}
	l.plan(batch)
}

// applicant is a request in a plan, with the drive for each of its options.
type applicant struct {
	visit  *fleet.Visit
	depart units.Time
	drives []roads.Cost
}

func (l *lane) plan(visits []fleet.Visit) {
	s := &l.slots
	problem := &slots.Problem{Stations: l.Planner.Stations, Threshold: slots.Tick(s.threshold / s.unit), BalanceWeight: s.balanceWeight}
	var applicants []applicant
	for i := range visits {
		v := &visits[i]
		a := applicant{visit: v, depart: max(v.Requested, l.events.Now()+l.interval)}
		candidates := l.inReach(v, a.depart)
		if len(candidates) == 0 {
			continue
		}
		candidates = l.inRadioRange(v, candidates)
		if l.events.Now() >= 0 { // A plan made in advance knows of no outage.
			l.informLive(candidates)
		}
		request := slots.Request{At: slots.Tick(v.Requested / s.unit), Energy: v.Target - v.Energy}
		for j := range candidates {
			request.Options, a.drives = append(request.Options, l.query.Option(&candidates[j], a.depart)), append(a.drives, candidates[j].Drive)
		}
		problem.Requests, applicants = append(problem.Requests, request), append(applicants, a)
	}
	if len(applicants) == 0 {
		return
	}
	plan, err := l.solve(problem)
	if err != nil {
		l.Notes.Failure = fmt.Sprintf("planning slots: %v", err)
		return
	}
	if l.Planner.Plans == 1 && l.spec.Selection.TimeSlots.WriteLP {
		l.writeLP(problem, &plan)
	}
	if l.measured(l.now()) || s.wholeRun() {
		metrics.Add(l.tally, metrics.PlanObjective, plan.Objective)
		metrics.Add(l.tally, metrics.PlanBound, plan.Bound)
	}
	for i, slot := range plan.Slots {
		a := &applicants[i]
		if !slot.Served() {
			l.concludeAt(a.visit, metrics.Unserved, a.depart)
			continue
		}
		drive := a.drives[slices.IndexFunc(problem.Requests[i].Options, func(o slots.Option) bool { return o.Station == slot.Station })]
		l.requestSlot(a.visit, slot, a.depart, message{Drive: drive, Depart: a.depart})
		booked := &l.Planner.Stations[slot.Station]
		booked.Chargers[slot.Charger].Book(slots.Booking{Start: slot.Start, End: slot.End, Holder: a.visit.SlotHolder()})
		booked.Load += problem.Requests[i].Energy + l.classOf(a.visit).Uses(drive.Length)
	}
}

func (l *lane) solve(problem *slots.Problem) (slots.Plan, error) {
	spec := &l.spec.Selection.TimeSlots
	l.Planner.Plans++
	seed := uint64(l.key.Named("plans").At(l.Planner.Plans))
	if spec.Assignment == v1alpha1.Exact {
		return slots.Exact(problem, seed, spec.NodeBudget)
	}
	return slots.Heuristic(problem, seed)
}

// writeLP adds a problem to the results, headed by what its plan achieved, to compare with another solver.
func (l *lane) writeLP(problem *slots.Problem, plan *slots.Plan) {
	lp := bytes.NewBuffer(fmt.Appendf(nil, "\\ chargesim found objective %d and bound %d\n", plan.Objective, plan.Bound))
	if err := slots.WriteLP(lp, problem); err != nil {
		l.Notes.Warnings = append(l.Notes.Warnings, fmt.Sprintf("plan.lp is not written: %v", err))
		return
	}
	l.Notes.Files = map[string][]byte{"plan.lp": lp.Bytes()}
}
