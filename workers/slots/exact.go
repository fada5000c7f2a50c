package slots

import (
	"errors"
	"math"
	"slices"
)

const (
	// workPerNode is how many choices and prices one node pays for. A larger relaxation counts as
	// several nodes, so that a budget bounds the time whatever the size of the problem.
	workPerNode = 4096
	// mostSavedPrices bounds the prices kept for branches that are yet to be searched.
	mostSavedPrices = 1 << 23
	// mostDepth bounds the depth of the search tree.
	mostDepth = 100_000
	// rootPasses is how often the root's prices are worked on and rounded before the search branches.
	rootPasses = 8
	// mostSweeps bounds one run of local search.
	mostSweeps = 40
)

// The settings of the volume algorithm. They change how soon a plan is proved, never whether a bound holds.
const (
	// averagingWeight is the weight of the newest solution in the running averages.
	averagingWeight = 0.1
	// pairScale scales a step in the price of a pair of neighbours, relative to a step in the price of a moment.
	pairScale     = 3.0
	firstStepSize = 0.5

	rootSteps, rootPatience = 250, 20
	nodeSteps, nodePatience = 30, 4
)

// Exact searches for the optimum by branch and bound, starting from the plan of Heuristic with the
// same seed. If the budget runs out, it returns the best plan found and a proven lower bound.
//
// A node is one solution of a relaxation or one round of local search. The budget counts nodes rather
// than seconds, so the result repeats. The paper uses CPLEX for this.
func Exact(p *Problem, seed uint64, nodeBudget int64) (Plan, error) {
	m, err := newModel(p)
	if err != nil {
		return Plan{}, err
	}
	local := runHeuristic(m, seed)
	plan := m.plan(slices.Clone(local.best))
	if plan.Proved() || nodeBudget <= 0 {
		return plan, nil
	}
	c, err := newChoices(m)
	if errors.Is(err, ErrTooLarge) {
		return plan, nil
	}
	t := newTree(c, local, nodeBudget)
	bound := t.searchRoot(plan.Bound)
	plan = m.plan(t.best)
	plan.Bound, plan.Nodes = min(bound, plan.Objective), min(t.nodes, nodeBudget)
	return plan, nil
}

// tree is a depth-first search that closes choices on the way down and opens them on the way up.
type tree struct {
	*relaxation
	local         *search
	nodes, budget int64

	best      []Slot
	objective int64

	trail []closing
	// recent holds the choices of the last solutions, and stands in for a fractional solution.
	recent           [][]choice
	solved           int
	trial, direction []float64
	pairWeight       float64
	used             []int32 // Vehicles at each moment.
	lowest, highest  []int64 // Bounds on each station's load.
}

// closing is an entry in the undo trail: how many choices a request had open before some were closed.
type closing struct{ request, open int32 }

// exhausted is the bound of a branch that holds no better plan.
const exhausted = math.MaxInt64

func newTree(c *choices, local *search, budget int64) *tree {
	t := &tree{
		relaxation: newRelaxation(c),
		local:      local,
		budget:     budget,
		best:       slices.Clone(local.best),
		objective:  local.bestObjective,
		recent:     make([][]choice, 16),
		used:       make([]int32, len(c.ticks)+1),
		lowest:     make([]int64, len(c.Stations)),
		highest:    make([]int64, len(c.Stations)),
	}
	t.trial, t.direction = slices.Clone(t.prices), slices.Clone(t.prices)
	var total int64
	for _, energy := range c.energy {
		total += energy
	}
	scale := pairScale * float64(len(c.energy)) / float64(max(total, 1))
	t.pairWeight = scale * scale / float64(len(c.energy))
	return t
}

func (t *tree) pay() { t.nodes, t.work = t.nodes+t.work/workPerNode, t.work%workPerNode }

func (t *tree) spent() bool { return t.nodes >= t.budget }

// searchRoot returns a lower bound on every plan that is better than the best one found.
func (t *tree) searchRoot(bound int64) int64 {
	// A good plan closes many choices, and sets the length of the steps in price.
	t.improve(t.local)
	for pass := range rootPasses {
		if !t.propagate() {
			return exhausted
		}
		if bound = max(bound, t.raiseBound(rootSteps, rootPatience)); bound >= t.objective {
			return exhausted
		}
		if t.spent() {
			return bound
		}
		// The prices show which requests to turn away, which local search is slow to find out.
		if rounded := t.round(); pass%2 == 1 {
			t.improve(newSearch(scheduleOf(t.model, t.slots(rounded)), t.local.random))
		}
	}
	if t.searchPartitions(bound, (t.budget-t.nodes)*3/4) {
		return exhausted
	}
	return t.search(bound, 0)
}

// improve spends a small part of the budget on local search.
func (t *tree) improve(local *search) {
	sweeps := min(t.budget/16/int64(len(t.Requests)), mostSweeps)
	rounds := sweeps * int64(len(t.Requests))
	local.anneal(int(rounds), polishingTolerance)
	t.nodes += rounds
	if local.bestObjective < t.objective {
		t.best, t.objective = slices.Clone(local.best), local.bestObjective
	}
}

// search explores the open choices, given a bound on them. It returns a lower bound on the plans
// that it had no budget to rule out.
func (t *tree) search(bound int64, depth int) int64 {
	if bound >= t.objective {
		return exhausted
	}
	if t.spent() || depth > mostDepth {
		return bound
	}
	t.nodes++
	if !t.propagate() {
		return exhausted
	}
	if bound = max(bound, t.raiseBound(nodeSteps, nodePatience)); bound >= t.objective {
		return exhausted
	}
	t.round()
	if !t.propagate() {
		return exhausted
	}
	request, first := t.chooseBranch()
	if request < 0 {
		t.solveAt(t.prices)
		return exhausted
	}

	var saved []float64
	if depth*len(t.prices) < mostSavedPrices {
		saved = slices.Clone(t.prices)
	}
	mark, left := len(t.trail), int64(exhausted)
	for _, side := range []bool{true, false} {
		t.keep(request, func(x *choice) bool { return first(x) == side })
		left = min(left, t.search(bound, depth+1))
		t.reopen(mark)
		copy(t.prices, saved)
	}
	return left
}

// raiseBound adjusts the prices by the volume algorithm (Barahona and Anbil), closes the choices that no better plan
// can make, and returns the bound. The step size shrinks each time that patience steps fail to raise the bound.
func (t *tree) raiseBound(steps, patience int) int64 {
	t.solved = 0
	best := t.solveAt(t.prices)
	bound := t.roundUp(best)
	copy(t.direction, t.excess)
	stepSize := firstStepSize
	for failures := 0; steps > 0 && bound < t.objective && !t.spent(); steps-- {
		if !t.step(t.trial, t.direction, stepSize*(float64(t.objective)-best), t.pairWeight) {
			break
		}
		value := t.solveAt(t.trial)
		for i, excess := range t.excess {
			t.direction[i] += float64(averagingWeight * (excess - t.direction[i]))
		}
		if value > best {
			best, bound, failures = value, t.roundUp(value), 0
			t.prices, t.trial = t.trial, t.prices
			stepSize = min(stepSize*1.2, 2)
		} else if failures++; failures%patience == 0 {
			stepSize *= 0.66
		}
	}
	if bound >= t.objective {
		return bound
	}
	best = t.solveAt(t.prices)
	room := max(float64(t.objective-1)-best+t.slack, 0)
	for request := range t.of {
		energy, cheapest := float64(t.energy[request]), t.cheapest[request]
		t.keep(int32(request), func(x *choice) bool { return t.priced(x, energy)-cheapest <= room })
	}
	return bound
}

// roundUp turns the value of the last solution into a bound on the objective, which is whole.
func (t *tree) roundUp(value float64) int64 {
	return int64(math.Ceil(min(max(value-t.slack, 0), 1<<62)))
}

// solveAt solves the relaxation, charges the work to the budget, and keeps the solution if it is a better plan.
func (t *tree) solveAt(prices []float64) float64 {
	value := t.solve(prices)
	t.pay()
	slot := &t.recent[t.solved%len(t.recent)]
	*slot = append((*slot)[:0], t.picked...)
	t.solved++
	if t.feasible {
		t.consider(t.picked, t.loads)
	}
	return value
}

// consider makes the chosen slots the best plan if they beat it. They must overbook no charger.
func (t *tree) consider(chosen []choice, loads []int64) {
	steps, _ := t.imbalance(loads)
	objective := t.perStep * steps
	for _, x := range chosen {
		objective += x.cost
	}
	if objective < t.objective {
		t.best = t.slots(chosen)
		t.objective = t.plan(t.best).Objective
	}
}
