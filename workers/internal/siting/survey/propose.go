package survey

import (
	"slices"

	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/internal/siting"
	"chargesim.dev/chargesim/workers/internal/siting/location"
)

// laterWork is for all but the first layout, which gets thorough work.
const laterWork = location.ThoroughWork / 12

// proposal gathers layouts that have not been tried.
type proposal struct {
	*problem
	brief   *siting.Brief
	random  engine.Stream
	seen    map[uint64]bool
	layouts []siting.Layout
}

func (p *proposal) full() bool { return len(p.layouts) >= p.brief.Wanted }

func (p *proposal) offer(built []int) (taken bool) {
	layout := p.layout(built)
	if p.full() || len(built) == 0 || p.seen[layout.Mark()] {
		return false
	}
	p.seen[layout.Mark()], p.layouts = true, append(p.layouts, layout)
	return true
}

func (o *Observation) propose(brief *siting.Brief) (layouts []siting.Layout, all bool) {
	if layouts, all = o.everyLayout(brief.Room); all {
		return layouts, true
	}
	p := &proposal{problem: o.problem(), brief: brief, seen: map[uint64]bool{}, random: o.world.Key.Named("siting").At(int64(brief.Replication)).Stream()}
	for _, mark := range brief.Tried {
		p.seen[mark] = true
	}
	if brief.Best == nil {
		p.open()
	} else {
		p.refine(p.facilities(*brief.Best))
	}
	return p.layouts, false
}

// everyLayout returns all that build something within the budget, if they are no more than some number.
func (o *Observation) everyLayout(most int) (layouts []siting.Layout, all bool) {
	var extend func(builds []siting.Build, from int, left int64) bool
	extend = func(builds []siting.Build, from int, left int64) bool {
		for candidate := from; candidate < len(o.candidates); candidate++ {
			for i, option := range o.spec.Siting.Options {
				if cost := option.Cost.Value(); cost <= left {
					more := append(slices.Clip(builds), siting.NewBuild(candidate, i))
					if layouts = append(layouts, siting.Layout{Builds: more}); len(layouts) > most || !extend(more, candidate+1, left-cost) {
						return false
					}
				}
			}
		}
		return true
	}
	all = extend(nil, 0, o.spec.Siting.Budget.Value())
	return layouts, all
}

func (p *proposal) solver(beliefs location.Beliefs, share float64) *location.Solver {
	return location.NewSolver(&p.Problem, beliefs, int64(float64(p.spec.Siting.Budget.Value())*share))
}

func (p *proposal) optimise(s *location.Solver, work int64) {
	if !p.full() {
		s.Optimise(work, &p.random)
		p.offer(s.Built())
	}
}

// open proposes layouts that differ widely.
func (p *proposal) open() {
	whole := func(beliefs location.Beliefs) *location.Solver {
		return location.NewSolver(&p.Problem, beliefs, p.spec.Siting.Budget.Value())
	}
	first := whole(p.beliefs())
	p.optimise(first, location.ThoroughWork)
	// The model may see no gain in the rest of the money, where a simulation does.
	first.Fill(true)
	p.offer(first.Built())
	for option := 0; option < len(p.spec.Siting.Options) && len(p.spec.Siting.Options) > 1; option++ {
		s := whole(p.beliefs())
		s.Allows = func(facility int) bool { return p.build(facility).Option() == option }
		p.optimise(s, laterWork)
	}
	p.optimise(p.solver(p.beliefs(), 0.5), laterWork)
	p.optimise(whole(p.doubted()), laterWork)
	p.optimise(p.solver(p.beliefs(), 0.2), laterWork)
	p.offerNeighbours(first)
}

func (p *proposal) between(low, high float64) float64 {
	return low + float64((high-low)*float64(engine.Below(&p.random, 1000))/1000)
}

// doubted returns beliefs that might be nearer the truth.
func (p *proposal) doubted() location.Beliefs {
	b := p.beliefs()
	b.Peak, b.Blocked = b.Peak*p.between(0.6, 2), b.Blocked*p.between(0.2, 3)
	return b
}

// refine proposes changes to the best layout, large and small.
func (p *proposal) refine(best []int) {
	from := func(beliefs location.Beliefs, budget int64) *location.Solver {
		s := location.NewSolver(&p.Problem, beliefs, budget)
		s.Set(best)
		return s
	}
	budget, spent := p.spec.Siting.Budget.Value(), p.brief.Best.Cost(p.spec.Siting)
	thrifty := p.spec.Objective.Minimize == "cost"
	if thrifty && !p.brief.Misses {
		budget = max(spent-1, 0)
	}
	// The last place is for the best single change, so that small layouts end at a local optimum of the simulation.
	changes := (p.brief.Wanted + engine.Below(&p.random, 2)) / 2
	if len(best) > 20 {
		changes = p.brief.Wanted
	}
	for tries := 0; tries < 2*p.brief.Wanted && len(p.layouts) < changes; tries++ {
		switch kind := engine.Below(&p.random, 4); {
		case kind == 0 || thrifty && !p.brief.Misses: // Another sum of money.
			s := from(p.doubted(), max(min(int64(float64(spent)*p.between(0.6, 1.4)), budget), 0))
			s.Trim()
			s.Fill(true)
			s.Improve(1+len(best)/10, laterWork, &p.random)
			p.offer(s.Built())
		case kind == 1:
			p.optimise(from(p.doubted(), budget), laterWork)
		case kind == 2 && (p.brief.Misses || len(best) <= 20): // The model may be blind to what is wrong.
			s := from(p.beliefs(), budget)
			s.Shake(1+engine.Below(&p.random, 2+len(best)/4), &p.random)
			p.offer(s.Built())
		default:
			s := from(p.doubted(), budget)
			s.Improve(1+engine.Below(&p.random, 1+len(best)/4), laterWork, &p.random)
			p.offer(s.Built())
		}
	}
	s := from(p.beliefs(), budget)
	s.Trim()
	p.offer(s.Built())
	p.offerNeighbours(s)
}

func (p *proposal) offerNeighbours(s *location.Solver) {
	if p.full() {
		return
	}
	for built := range s.Neighbours(laterWork, &p.random) {
		// Skipping some keeps two proposals of one round apart.
		if engine.Below(&p.random, 4) > 0 && p.offer(built) && p.full() {
			return
		}
	}
}

// order returns a layout's builds so that each gains most for its cost, given those before it.
func (o *Observation) order(layout siting.Layout) (order []siting.Build) {
	p := o.problem()
	s, built := location.NewSolver(&p.Problem, p.beliefs(), layout.Cost(o.spec.Siting)), p.facilities(layout)
	s.Allows = func(facility int) bool { _, found := slices.BinarySearch(built, facility); return found }
	for _, facility := range s.Fill(true) {
		order = append(order, p.build(facility))
	}
	return order
}
