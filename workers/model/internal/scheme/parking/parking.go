// Package parking lets drivers charge at a public charger within a walk of where they stop anyway. The car holds the
// charger for the stay. A driver who finds none free parks without charging, which is unmet demand and no request.
package parking

import (
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
	"chargesim.dev/chargesim/workers/model/internal/owner"
	"chargesim.dev/chargesim/workers/roads"
)

type scheme struct {
	buffers owner.Scratch[[]int32]
	try     owner.StationMessage[*attempt]
}

// attempt is the body of a message with which a driver tries a station. stop is where the driver stays, and tried
// counts the nearer stations that had no free charger. refusal is the position in reasons of the weightiest of their
// reasons.
type attempt struct {
	stop           roads.Node
	tried, refusal int32
}

func (a *attempt) Code(c *engine.Coder) {
	engine.Int(c, &a.stop)
	engine.Int(c, &a.tried)
	engine.Int(c, &a.refusal)
}

// Join implements owner.Scheme.
func Join(w *owner.Wiring) (*owner.Hooks, error) {
	if !slices.ContainsFunc(w.Spec.Fleets, func(f v1alpha1.Fleet) bool { return f.ChargeParked != nil }) {
		return nil, nil
	}
	s := &scheme{buffers: owner.NewScratch[[]int32](w)}
	s.try = owner.ToStation(w, "park", owner.Energy, s.tryStation)
	return &owner.Hooks{Stays: s.stay, Report: report}, nil
}

// stay is called when a stay begins, and sends a driver who wants a charger to look for one.
func (s *scheme) stay(p *owner.Port, f *fleet.Fleet, driver int64, v *fleet.Vehicle, leg *fleet.Leg) bool {
	wish, looks := p.LooksForPost(f, v, leg)
	if !looks {
		return false
	}
	p.Ledger.NoteNeed(p.World, demand.Need{
		Class: f.Number, Driver: driver, Time: v.Since, Node: leg.Intent.Node, Stay: leg.Depart - v.Since, Held: v.Energy, Target: f.Target, Speed: leg.Speed, Wish: wish,
	})
	near := p.WithinWalk(&f.Class, wish, leg.Intent.Node, s.buffers.Of(p))
	if len(near) == 0 {
		p.Ledger.Miss(p.World, &f.Class, &v.Service, accounting.Unmet{Reason: accounting.NoneNear, Node: leg.Intent.Node, Since: v.Since, Lacking: f.Target - v.Energy})
		return false
	}
	visit := f.Ask(v, driver, leg)
	visit.Station, visit.Pinned, visit.Parked, visit.Planned = near[0], true, true, false
	visit.Leaves, visit.Wish, visit.Target = leg.Depart, wish, f.Target
	s.try.Send(p, near[0], v.Since, &visit, &attempt{stop: leg.Intent.Node})
	return true
}

// walking is the speed on foot.
const walking = 4800 * units.KilometrePerHour / 1000

func (s *scheme) tryStation(p *owner.Port, st *owner.Station, v *fleet.Visit, a *attempt) {
	now := p.Now()
	if st.Due <= now {
		st.Settle(now)
		st.FollowUp(p)
	}
	if now < v.Leaves && st.HasFree(v) {
		walk := p.Navigator.Point(a.stop).Distance(p.StationPoint(st.ID)).At(walking)
		p.Ledger.Lose(p.World, now, now+walk)
		p.Ledger.Lose(p.World, v.Leaves-walk, v.Leaves)
		if p.Rules.Measured(v) {
			p.Ledger.Note(accounting.Counter{Name: walked}, int64(2*walk))
		}
		p.Enter(v)
		st.Arrive(now, v)
		st.FollowUp(p)
		return
	}
	st.CountRefusal(p, v)
	refusal := max(a.refusal, int32(slices.Index(reasons, refuses(p, st, v))))
	if near := p.WithinWalk(p.ClassOf(v), v.Wish, a.stop, s.buffers.Of(p)); int(a.tried)+1 < len(near) && now < v.Leaves {
		v.Station = near[a.tried+1]
		s.try.Send(p, v.Station, now, v, &attempt{a.stop, a.tried + 1, refusal})
		return
	}
	p.Ledger.Miss(p.World, p.ClassOf(v), &v.Service, accounting.Unmet{Reason: reasons[refusal], Node: a.stop, Since: v.Requested, Lacking: v.Target - v.Energy})
	p.DriveOn(v, v.Leaves)
}

// reasons are in the order of their weight. A driver who finds one station closed and another full counts as finding
// none free, since a further charger there would have served them.
var reasons = []accounting.Reason{accounting.NoneNear, accounting.Closed, accounting.Dead, accounting.NoneFree}

// refuses returns why a station has no charger for a driver.
func refuses(p *owner.Port, st *owner.Station, v *fleet.Visit) accounting.Reason {
	if st.Closed {
		return accounting.Closed
	}
	if flow := &st.Site.Flow; flow.Wanted > 0 && flow.Served == 0 {
		return accounting.Dead
	}
	for i := range st.Chargers {
		if !st.Chargers[i].Health.Down && p.Stations[st.ID].Suits(p.ClassOf(v), v.Wish, i) {
			return accounting.NoneFree
		}
	}
	return accounting.Dead
}
