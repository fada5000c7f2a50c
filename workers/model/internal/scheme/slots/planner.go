package slots

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
	"chargesim.dev/chargesim/workers/model/internal/owner"
	"chargesim.dev/chargesim/workers/roads"
	"chargesim.dev/chargesim/workers/slots"
)

// planner assigns slots to many requests together. It makes every booking itself, so its calendars are never behind the
// stations' calendars.
type planner struct {
	*scheme
	Stations []slots.Station
	Batch    []fleet.Visit
	Plans    int64
	Notes    accounting.Notes
}

func (s *scheme) addPlanner(w *owner.Wiring) {
	address := owner.AddPlanner(w, func() *planner { return &planner{scheme: s} })
	s.join = owner.ToPlanner(address, "join batch", owner.Request, (*planner).joinBatch)
	s.plan = owner.ToPlanner(address, "plan slots", owner.NoVisit, (*planner).planBatch)
	s.cancel = owner.ToPlanner(address, "cancel slot", owner.Copy, (*planner).cancelSlot)
	if s.wholeRun() {
		w.TakeStreams()
	}
}

// wholeRun says that one plan is made for all requests of the run.
func (s *scheme) wholeRun() bool { return s.batchWindow == 0 }

func (s *scheme) routeToPlanner(p *owner.Port, v *fleet.Visit, at units.Time) bool {
	s.join.Send(p, at, v, nil)
	return true
}

func (pl *planner) Start(p *owner.Port) {
	for id := range p.Stations {
		calendars := make([]slots.Calendar, len(p.Stations[id].Powers))
		pl.Stations = append(pl.Stations, slots.Station{Chargers: calendars, Neighbours: pl.neighbours[id]})
	}
	if !pl.wholeRun() {
		return
	}
	pl.blockPlannedOutages(p.World)
	var visits []fleet.Visit
	for _, arrivals := range p.Arrivals {
		var stream owner.Stream
		for visit := (fleet.Visit{}); stream.Next(p, arrivals, &visit); {
			p.Enter(&visit)
			visits = append(visits, visit)
		}
	}
	pl.assign(p, visits)
}

// blockPlannedOutages books the scheduled outages in the planner's calendars. A plan made in advance has no bulletins
// from which to learn of them.
func (pl *planner) blockPlannedOutages(w *world.World) {
	for id, s := range w.City.Stations {
		outages := w.Spec.Stations[s.Group].Outages
		if outages == nil {
			continue
		}
		schedule := slices.SortedFunc(slices.Values(outages.Schedule), func(a, b v1alpha1.Outage) int { return cmp.Compare(a.Start.Value(), b.Start.Value()) })
		for charger := range pl.Stations[id].Chargers {
			var blocked slots.Tick
			for _, o := range schedule {
				start, end := slots.Tick(o.Start.Value()/pl.unit), slots.Tick(units.CeilDiv(o.Start.Value()+o.Duration.Value(), pl.unit))
				if (o.Chargers == 0 || charger < int(o.Chargers)) && pl.Stations[id].Chargers[charger].Book(slots.Booking{Start: max(start, blocked), End: end}) {
					blocked = end
				}
			}
		}
	}
}

func (*planner) Resume(*owner.Port) {}

func (pl *planner) Close(p *owner.Port, final *accounting.ShardState) {
	for i := range pl.Batch {
		p.StillOpen(&pl.Batch[i])
	}
	final.Notes.Merge(pl.Notes)
}

func (pl *planner) cancelSlot(_ *owner.Port, v *fleet.Visit, _ *owner.Empty) {
	s := &pl.Stations[v.Station]
	s.Chargers[v.Charger].Cancel(v.SlotHolder())
	s.Load -= v.Target - v.Energy
}

func (pl *planner) joinBatch(p *owner.Port, v *fleet.Visit, _ *owner.Empty) {
	if len(pl.Batch) == 0 {
		pl.plan.Send(p, world.NextMultiple(p.Now(), max(pl.batchWindow, 1)), nil, nil)
	}
	pl.Batch = append(pl.Batch, *v)
}

func (pl *planner) planBatch(p *owner.Port, _ *fleet.Visit, _ *owner.Empty) {
	batch := pl.Batch
	pl.Batch = nil
	for i := range pl.Stations {
		for j := range pl.Stations[i].Chargers {
			pl.Stations[i].Chargers[j].Forget(slots.Tick(p.Now() / pl.unit))
		}
	}
	pl.assign(p, batch)
}

// applicant is a request in a plan, with the drive for each of its options.
type applicant struct {
	visit  *fleet.Visit
	depart units.Time
	drives []roads.Cost
}

// pose builds the assignment problem for some requests. It leaves out the requests that have no station in reach, which
// InReach ends.
func (pl *planner) pose(p *owner.Port, visits []fleet.Visit) (*slots.Problem, []applicant) {
	problem := &slots.Problem{Stations: pl.Stations, Threshold: slots.Tick(pl.threshold / pl.unit), BalanceWeight: pl.balanceWeight}
	var applicants []applicant
	for i := range visits {
		v := &visits[i]
		a := applicant{visit: v, depart: max(v.Requested, p.Elsewhere())}
		candidates := p.InReach(v, a.depart)
		if len(candidates) == 0 {
			continue
		}
		request := slots.Request{At: slots.Tick(v.Requested / pl.unit), Energy: v.Target - v.Energy}
		for _, c := range pl.inRadioRange(p, v, candidates) {
			if !p.Starting() {
				c.Bulletin, c.AsOf = p.Posted(c.Station.ID), p.Now()
			}
			request.Options, a.drives = append(request.Options, p.Query.Option(&c, a.depart)), append(a.drives, c.Drive)
		}
		settleForTheStay(request.Options, ofOption)
		problem.Requests, applicants = append(problem.Requests, request), append(applicants, a)
	}
	return problem, applicants
}

func (pl *planner) assign(p *owner.Port, visits []fleet.Visit) {
	problem, applicants := pl.pose(p, visits)
	if len(applicants) == 0 {
		return
	}
	plan, err := pl.solve(p, problem)
	if err != nil {
		pl.Notes.Failure = fmt.Sprintf("planning slots: %v", err)
		return
	}
	if pl.Plans == 1 && p.Spec.Selection.TimeSlots.WriteLP {
		pl.writeLP(problem, &plan)
	}
	if p.Measured(p.Now()) || pl.wholeRun() {
		metrics.Add(p.Tally, metrics.PlanObjective, plan.Objective)
		metrics.Add(p.Tally, metrics.PlanBound, plan.Bound)
	}
	for i, slot := range plan.Slots {
		a := &applicants[i]
		if !slot.Served() {
			p.ConcludeAt(a.visit, metrics.Unserved, a.depart)
			continue
		}
		drive := a.drives[slices.IndexFunc(problem.Requests[i].Options, func(o slots.Option) bool { return o.Station == slot.Station })]
		pl.requestSlot(p, a.visit, slot, a.depart, &booking{drive: drive, depart: a.depart})
		booked := &pl.Stations[slot.Station]
		booked.Chargers[slot.Charger].Book(slots.Booking{Start: slot.Start, End: slot.End, Holder: a.visit.SlotHolder()})
		booked.Load += problem.Requests[i].Energy + p.ClassOf(a.visit).Uses(drive.Length)
	}
}

func (pl *planner) solve(p *owner.Port, problem *slots.Problem) (slots.Plan, error) {
	pl.Plans++
	seed := uint64(p.Key.Named("plans").At(pl.Plans))
	switch pl.assignment {
	case v1alpha1.Exact:
		return slots.Exact(problem, seed, p.Spec.Selection.TimeSlots.NodeBudget)
	case v1alpha1.Refit:
		return slots.Refit(problem, seed)
	default:
		return slots.Heuristic(problem, seed)
	}
}

// writeLP adds a problem to the results, headed by what its plan achieved, to compare with another solver.
func (pl *planner) writeLP(problem *slots.Problem, plan *slots.Plan) {
	lp := bytes.NewBuffer(fmt.Appendf(nil, "\\ chargesim found objective %d and bound %d\n", plan.Objective, plan.Bound))
	if err := slots.WriteLP(lp, problem); err != nil {
		pl.Notes.Warnings = append(pl.Notes.Warnings, fmt.Sprintf("plan.lp is not written: %v", err))
		return
	}
	pl.Notes.Files = map[string][]byte{"plan.lp": lp.Bytes()}
}
