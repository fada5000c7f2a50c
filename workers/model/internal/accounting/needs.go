package accounting

import (
	"cmp"
	"slices"

	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/roads"
)

// NoteNeed keeps a need for a survey, if there is one.
func (l *Ledger) NoteNeed(w *world.World, need demand.Need) {
	if survey := w.City.Survey; survey != nil && need.Driver%survey.Every == 0 && w.Measured(need.Time) {
		l.Needs = append(l.Needs, need)
	}
}

// NoteRequest is NoteNeed for a driver who goes out of their way from a node.
func (l *Ledger) NoteRequest(w *world.World, v *fleet.Visit, from roads.Node) {
	if w.City.Survey != nil && !v.Pinned {
		l.NoteNeed(w, demand.Need{Class: v.Class, Driver: v.Driver, Time: v.Requested, Node: from, Held: v.Energy, Target: v.Target, Speed: v.Speed, Wish: v.Wish})
	}
}

func (b *Builder) handOverNeeds() {
	if survey := b.City.Survey; survey != nil {
		// One driver's needs come from one lane, in order.
		slices.SortStableFunc(b.Ledger.Needs, func(x, y demand.Need) int {
			return cmp.Or(cmp.Compare(x.Class, y.Class), cmp.Compare(x.Driver, y.Driver))
		})
		survey.Take(b.Ledger.Needs)
	}
}
