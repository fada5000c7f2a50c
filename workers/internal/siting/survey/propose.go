package survey

import (
	"slices"

	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/internal/siting"
	"chargesim.dev/chargesim/workers/internal/siting/location"
)

// laterWork bounds the solver's work for each layout but the first, which gets location.ThoroughWork.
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

// add adds a layout to the proposal, unless the proposal is full or the layout is empty or already known.
func (p *proposal) add(built []int) (added bool) {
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
	for _, hash := range brief.Tried {
		p.seen[hash] = true
	}
	if brief.Best == nil {
		p.explore()
	} else {
		p.refine(p.facilities(*brief.Best))
	}
	return p.layouts, false
}

// everyLayout lists every layout that builds something within the budget. If there are more than most, it stops early and
// all is false.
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

// solver returns a solver that may spend a share of the budget.
func (p *proposal) solver(assumptions location.Assumptions, share float64) *location.Solver {
	return location.NewSolver(&p.Problem, assumptions, int64(float64(p.spec.Siting.Budget.Value())*share))
}

func (p *proposal) optimise(s *location.Solver, work int64) {
	if !p.full() {
		s.Optimise(work, &p.random)
		p.add(s.Built())
	}
}

// explore makes the first round's proposal, whose layouts differ widely.
func (p *proposal) explore() {
	whole := func(assumptions location.Assumptions) *location.Solver {
		return location.NewSolver(&p.Problem, assumptions, p.spec.Siting.Budget.Value())
	}
	first := whole(p.assumptions())
	p.optimise(first, location.ThoroughWork)
	// The model may see no gain in the rest of the money, where a simulation does.
	first.Fill(true)
	p.add(first.Built())
	for option := 0; option < len(p.spec.Siting.Options) && len(p.spec.Siting.Options) > 1; option++ {
		s := whole(p.assumptions())
		s.Allows = func(facility int) bool { return p.build(facility).Option() == option }
		p.optimise(s, laterWork)
	}
	p.optimise(p.solver(p.assumptions(), 0.5), laterWork)
	p.optimise(whole(p.perturbedAssumptions()), laterWork)
	p.optimise(p.solver(p.assumptions(), 0.2), laterWork)
	p.addNeighbours(first)
}

func (p *proposal) uniform(low, high float64) float64 {
	return low + float64((high-low)*float64(engine.Below(&p.random, 1000))/1000)
}

// perturbedAssumptions scales the estimates by random factors, since the true values may be far from them.
func (p *proposal) perturbedAssumptions() location.Assumptions {
	b := p.assumptions()
	peak := p.uniform(0.6, 2)
	b.Peak, b.ParkedPeak, b.Blocked = b.Peak*peak, b.ParkedPeak*peak, b.Blocked*p.uniform(0.2, 3)
	return b
}

// refine proposes large and small changes to the best layout so far.
func (p *proposal) refine(best []int) {
	from := func(assumptions location.Assumptions, budget int64) *location.Solver {
		s := location.NewSolver(&p.Problem, assumptions, budget)
		s.Set(best)
		return s
	}
	budget, spent := p.spec.Siting.Budget.Value(), p.brief.Best.Cost(p.spec.Siting)
	mustSave := p.spec.Objective.Minimize == "cost" && !p.brief.Misses
	if mustSave {
		budget = max(spent-1, 0)
	}
	// About half of the proposal is left for single changes, so that a small layout ends at a local optimum of the simulation.
	changes := (p.brief.Wanted + engine.Below(&p.random, 2)) / 2
	if len(best) > 20 {
		changes = p.brief.Wanted
	}
	for tries := 0; tries < 2*p.brief.Wanted && len(p.layouts) < changes; tries++ {
		switch kind := engine.Below(&p.random, 4); {
		case mustSave:
			s := from(p.perturbedAssumptions(), int64(float64(budget)*p.uniform(0.5, 1)))
			if s.Trim(); kind > 0 {
				s.Improve(1+engine.Below(&p.random, 1+len(best)), laterWork, &p.random)
			}
			p.add(s.Built())
		case kind == 0: // Spend more or less than the best layout does.
			s := from(p.perturbedAssumptions(), max(min(int64(float64(spent)*p.uniform(0.6, 1.4)), budget), 0))
			s.Trim()
			s.Fill(true)
			s.Improve(1+len(best)/10, laterWork, &p.random)
			p.add(s.Built())
		case kind == 1:
			p.optimise(from(p.perturbedAssumptions(), budget), laterWork)
		case kind == 2 && (p.brief.Misses || len(best) <= 20): // A random change may mend what the model cannot see.
			s := from(p.assumptions(), budget)
			s.Shake(1+engine.Below(&p.random, 2+len(best)/4), &p.random)
			p.add(s.Built())
		default:
			s := from(p.perturbedAssumptions(), budget)
			s.Improve(1+engine.Below(&p.random, 1+len(best)/4), laterWork, &p.random)
			p.add(s.Built())
		}
	}
	s := from(p.assumptions(), budget)
	if mustSave {
		p.addCheaper(s, (p.brief.Wanted+len(p.layouts)+1)/2)
	}
	p.addNeighbours(s)
}

// addCheaper adds layouts that save money at one site, until the proposal has some number of layouts.
func (p *proposal) addCheaper(s *location.Solver, until int) {
	for built := range s.Cheaper() {
		if len(p.layouts) >= until {
			return
		}
		p.add(built)
	}
}

func (p *proposal) addNeighbours(s *location.Solver) {
	if p.full() {
		return
	}
	for built := range s.Neighbours(laterWork, &p.random) {
		// Skipping some at random makes the two proposals of one round differ.
		if engine.Below(&p.random, 4) > 0 && p.add(built) && p.full() {
			return
		}
	}
}

// order sorts a layout's builds. After those that come first, each gains most for its cost, given the builds before it.
func (o *Observation) order(layout siting.Layout, first []siting.Build) []siting.Build {
	p, order := o.problem(), slices.Clone(first)
	s, built := location.NewSolver(&p.Problem, p.assumptions(), layout.Cost(o.spec.Siting)), p.facilities(layout)
	s.Set(p.facilities(siting.Layout{Builds: first}))
	s.Allows = func(facility int) bool { _, found := slices.BinarySearch(built, facility); return found }
	for _, facility := range s.Fill(true) {
		order = append(order, p.build(facility))
	}
	return order
}
