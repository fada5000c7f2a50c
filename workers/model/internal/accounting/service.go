package accounting

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/service"
	"chargesim.dev/chargesim/workers/internal/timesheet"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/roads"
)

// Reason is why a driver who wanted to charge while parked did not. It names a counter of the energy lacking, by node.
type Reason string

// The reasons.
const (
	NoneNear Reason = "parking none near"
	NoneFree Reason = "parking none free"
	Closed   Reason = "parking closed"
	// Dead means that the chargers were out of service, or that the driver plugged in and got next to nothing.
	Dead Reason = "parking dead"
)

// DeadStops counts the parked stops that gave next to nothing.
var DeadStops = Counter{Name: "parking dead stops"}

// Unmet is a stay on which a fleet's driver wanted to charge, and did not.
type Unmet struct {
	Reason  Reason
	Node    roads.Node
	Since   units.Time
	Lacking units.Energy
}

// mark changes a driver's marks, and keeps the tallies of their fleet and their district in step.
func (l *Ledger) mark(class *fleet.Class, r *service.Record, set, unset service.Marks) {
	change := r.Mark(set, unset)
	if l.Demand(class.Demand).Drivers.Merge(change); r.Home > 0 {
		l.district(r).Drivers.Merge(change)
	}
}

// meet ends a driver's present need.
func (l *Ledger) meet(class *fleet.Class, r *service.Record) {
	r.Counted = 0
	l.mark(class, r, 0, service.Looking|service.Missed)
}

// Miss records an unmet stop.
func (l *Ledger) Miss(w *world.World, class *fleet.Class, r *service.Record, stop Unmet) {
	if w.Measured(stop.Since) {
		l.Note(Counter{Name: string(stop.Reason), Of: int64(stop.Node)}, int64(stop.Lacking))
	}
	if !w.InNeed(class, class.Target-stop.Lacking) {
		return
	}
	l.Lose(w, stop.Since, stop.Since+w.Needs[class.Demand].LostIfUnmet)
	if l.mark(class, r, service.Looking, 0); !w.Measured(stop.Since) {
		return
	}
	l.mark(class, r, service.Needed|service.Missed, 0)
	if r.Counted == 0 {
		l.Lacking.Add(int64(r.Lack(stop.Lacking)))
	}
}

// Detour records that a fleet's driver stops in order to charge. That counts against the network if the driver has
// looked for a charger while parked, or was denied energy at their own, unless tripNeedsIt says that the trip is too
// long for one charge.
func (l *Ledger) Detour(w *world.World, class *fleet.Class, r *service.Record, at units.Time, lacking units.Energy, tripNeedsIt func() bool) {
	denied := units.Energy(r.Withheld)*units.WattHour > units.Part(class.Battery, 5*units.Percent)
	if !r.Has(service.Looking) && !denied {
		return
	}
	switch {
	case !w.Measured(at) || tripNeedsIt():
	case r.Has(service.Looking):
		l.mark(class, r, service.Needed|service.Detoured, 0)
		l.Lacking.Add(int64(r.Lack(lacking)))
	default:
		l.mark(class, r, service.Needed|service.Failed, 0)
	}
	l.mark(class, r, 0, service.Looking|service.Missed)
}

// Recharge records that a fleet's vehicle has had a charge, which leaves it holding some energy.
func (l *Ledger) Recharge(w *world.World, class *fleet.Class, r *service.Record, held units.Energy) {
	if held >= min(units.Part(class.Battery, w.Needs[class.Demand].Below), class.Target-units.Part(class.Battery, units.Percent)) {
		l.meet(class, r)
	} else {
		l.mark(class, r, 0, service.Missed)
	}
}

// movingTheCar is the time that a driver is taken to lose, besides the walk, when a time limit or an idle fee moves them on.
const movingTheCar = 5 * units.Minute

// closeNeed records what a request that ends at a time has done for its driver.
func (l *Ledger) closeNeed(w *world.World, v *fleet.Visit, sheet *timesheet.Sheet, outcome metrics.Outcome, at units.Time) {
	r, class, got := &v.Service, w.ClassOf(v), sheet.Got+v.Received
	// A fleet's driver who has been waiting, charging or stranded since the warm-up is still in need.
	counts := w.Rules.Measured(v) || class.Role != fleet.Passerby && (at >= w.Rules.WarmUp || outcome == metrics.Stranded)
	if counts {
		l.Got.Add(int64(got))
	}
	if class.Role == fleet.Passerby {
		l.judgeStop(w, v, sheet, outcome, counts)
		l.loseElsewhere(w, v, sheet, outcome, at)
		return
	}
	if outcome != metrics.InProgress && w.Measured(at) {
		l.Demand(class.Demand).Gained.Add(int64(got))
	}
	r.Withheld = max(r.Withheld-service.WattHours(got), 0)
	if v.Parked {
		if at < v.Leaves && outcome != metrics.InProgress {
			l.Lose(w, at, at+movingTheCar)
		}
		l.judgeParkedStop(w, v, outcome, at, counts)
	} else {
		l.judgeStop(w, v, sheet, outcome, counts)
	}
	switch {
	case outcome == metrics.Completed:
		l.meet(class, r)
	case sheet.Stage == timesheet.Served && !sheet.Dead:
		l.Recharge(w, class, r, v.Energy)
	}
}

// judgeStop judges the request of a driver who came in order to charge, or from a log.
func (l *Ledger) judgeStop(w *world.World, v *fleet.Visit, sheet *timesheet.Sheet, outcome metrics.Outcome, counts bool) {
	if !counts {
		return
	}
	lacking, failed := max(v.Target-v.Energy, 0), sheet.Waited() > service.LongWait || sheet.Dead
	switch {
	case outcome == metrics.Completed:
		lacking = 0
	case outcome != metrics.InProgress:
		failed = failed || sheet.Stage < timesheet.Served || !service.Enough(sheet.Got+v.Received, lacking)
	case sheet.Stage < timesheet.Served && !failed:
		return // The run ended too soon to tell.
	case sheet.Stage == timesheet.Served && !sheet.Dead:
		lacking = 0 // The car is still charging.
	}
	l.Lacking.Add(int64(v.Service.Lack(lacking)))
	marks := service.Needed
	if failed {
		marks |= service.Failed
	}
	l.mark(w.ClassOf(v), &v.Service, marks, 0)
}

// judgeParkedStop judges a fleet's stop during a stay. A short stay fails nobody, since the driver can go on charging at
// the next one.
func (l *Ledger) judgeParkedStop(w *world.World, v *fleet.Visit, outcome metrics.Outcome, at units.Time, counts bool) {
	r, class := &v.Service, w.ClassOf(v)
	if v.Sheet.Dead {
		site := &w.Stations[v.Station]
		stop := Unmet{Dead, site.Node, v.Requested, v.Target - v.Energy}
		if _, closes := w.Rules.Hours(site, v.Arrived); closes < at {
			stop.Reason = Closed
		}
		if l.Miss(w, class, r, stop); w.Rules.Measured(v) {
			l.Note(DeadStops, 0)
		}
		return
	}
	if counts {
		l.mark(class, r, service.Needed, 0)
	}
	if !w.InNeed(class, v.Energy-v.Received) {
		return
	}
	l.mark(class, r, service.Looking, 0)
	if outcome == metrics.CutShort && counts && r.Counted == 0 {
		l.Lacking.Add(int64(r.Lack(v.Target - v.Energy)))
	}
}

// loseElsewhere counts the time of a driver who leaves the model with no charge, and so must find one elsewhere.
// Without it, a design would lose the least time by turning everybody away.
func (l *Ledger) loseElsewhere(w *world.World, v *fleet.Visit, sheet *timesheet.Sheet, outcome metrics.Outcome, at units.Time) {
	if outcome != metrics.Unserved && (outcome != metrics.CutShort || sheet.Stage == timesheet.Served && !sheet.Dead) {
		return
	}
	lost := w.Choice.LostIfUnserved
	if !v.Parked {
		lost += w.ClassOf(v).ChargeTime(powerElsewhere(w, v), v.Energy, v.Target)
	}
	l.Lose(w, at, at+lost)
}

// powerElsewhere returns the power at which a driver with no charge is taken to charge in the end. It is the best that
// the last station tried would have offered, so that being turned away there is never quicker than being served.
func powerElsewhere(w *world.World, v *fleet.Visit) (power units.Power) {
	const usual = 50 * units.Kilowatt
	if id := lastTried(v); id != fleet.None {
		for charger := range w.Stations[id].Powers {
			power = max(power, w.Stations[id].Offers(w.ClassOf(v), charger))
		}
	}
	if power == 0 {
		return usual
	}
	return power
}

func (b *Builder) serviceFigures() {
	var all service.Tally
	for i := range b.Ledger.Demands {
		all.Merge(b.Ledger.Demands[i].Drivers)
	}
	b.SetCount("driversInNeed", all.Needed)
	b.SetShare("driversServedShare", float64(all.Needed-all.NotServed), float64(all.Needed))
	b.SetShare("demandMetShare", b.Ledger.Got.Float(), b.Ledger.Got.Float()+b.Ledger.Lacking.Float())
}
