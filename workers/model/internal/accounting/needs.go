package accounting

import (
	"cmp"
	"slices"

	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/roads"
)

// NoteNeed records a need if the run has a survey, the driver is in its sample, and the time is measured.
func (l *Ledger) NoteNeed(w *world.World, need demand.Need) {
	if survey := w.City.Survey; survey != nil && need.Driver%survey.Every == 0 && w.Measured(need.Time) {
		l.Needs = append(l.Needs, need)
	}
}

// NoteRequest records the need of a driver who leaves their route at a node in order to charge.
func (l *Ledger) NoteRequest(w *world.World, v *fleet.Visit, from roads.Node) {
	if w.City.Survey != nil && !v.Pinned {
		l.NoteNeed(w, demand.Need{Class: v.Class, Driver: v.Driver, Time: v.Requested, Node: from, Held: v.Energy, Target: v.Target, Speed: v.Speed, Wish: v.Wish})
	}
}

func (b *Builder) handOverNeeds() {
	if survey := b.City.Survey; survey != nil {
		// All of a driver's needs come from one lane in the order of time, which a stable sort keeps.
		slices.SortStableFunc(b.Ledger.Needs, func(x, y demand.Need) int {
			return cmp.Or(cmp.Compare(x.Class, y.Class), cmp.Compare(x.Driver, y.Driver))
		})
		survey.Take(b.Ledger.Needs)
	}
}
