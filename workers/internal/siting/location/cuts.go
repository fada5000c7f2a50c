package location

import (
	"cmp"
	"iter"
	"slices"
)

// cut is a way to save money at one site. It replaces a built facility with a cheaper one, or with none.
type cut struct {
	from, to int
	saves    int64
	// loss is the rise in the cost for each driver of the facility, when the cut was tried.
	loss float64
}

// possibleCuts lists the cuts of a built facility, without their losses.
func (s *Solver) possibleCuts(f int) []cut {
	facility := &s.Facilities[f]
	cuts := []cut{{from: f, to: none, saves: facility.Price}}
	for _, other := range s.atSite[facility.Site] {
		if saves := facility.Price - s.Facilities[other].Price; saves > 0 && s.mayOpen(other) {
			cuts = append(cuts, cut{from: f, to: other, saves: saves})
		}
	}
	return cuts
}

// cutsOf tries each cut of a built facility.
func (s *Solver) cutsOf(f int) []cut {
	cuts := s.possibleCuts(f)
	for i, c := range cuts {
		cuts[i].loss = s.try(func() { s.apply(c) }, nil) / max(s.loads[f].drivers, minGain)
	}
	return cuts
}

// cutTable holds the cuts of the built facilities, by facility.
type cutTable map[int][]cut

func (s *Solver) cuts() cutTable {
	table := cutTable{}
	for _, f := range s.Built() {
		table[f] = s.cutsOf(f)
	}
	return table
}

func (s *Solver) apply(c cut) {
	if s.close(c.from); c.to != none {
		s.open(c.to)
	}
}

// applyFrom makes a cut from a table, and adds to the table the cuts of the facility that it opens.
func (s *Solver) applyFrom(table cutTable, c cut) {
	if s.apply(c); c.to != none && table[c.to] == nil {
		table[c.to] = s.cutsOf(c.to)
	}
}

// estimate scales a cut's loss to the drivers that its facility has now, which is much quicker than trying it again.
func (s *Solver) estimate(c cut) float64 { return c.loss * s.loads[c.from].drivers }

// ranked returns the cuts of the built facilities, starting with the one that loses least for the money that it saves.
func (s *Solver) ranked(table cutTable) (cuts []cut) {
	for _, f := range s.Built() {
		cuts = append(cuts, table[f]...)
	}
	slices.SortStableFunc(cuts, func(a, b cut) int { return cmp.Compare(s.estimate(a)/float64(a.saves), s.estimate(b)/float64(b.saves)) })
	return cuts
}

// Trim makes the cuts that lose least for the money that they save, until the layout is within the budget.
func (s *Solver) Trim() {
	for table := s.cuts(); s.spent > s.Budget; {
		s.applyFrom(table, s.ranked(table)[0])
	}
	s.journal = s.journal[:0]
}

// Cheaper returns the layouts that have a cheaper option or nothing at one site, starting with the one that loses least
// for the money that it saves.
func (s *Solver) Cheaper() iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		for _, c := range s.ranked(s.cuts()) {
			var built []int
			if s.try(func() { s.apply(c); built = s.Built() }, nil); !yield(built) {
				return
			}
		}
	}
}
