package survey

import (
	"fmt"
	"slices"
	"testing"

	"chargesim.dev/chargesim/workers/internal/siting"
)

// atA has drivers who all set off from a for a fast charger.
func atA(t *testing.T, changes ...string) *Observation {
	t.Helper()
	a := newStreet(t, changes...)
	return a.observe(a.need(1, "a", 0, 10), a.need(2, "a", 0, 10))
}

// expectNewLayouts requires layouts that a manifest can hold, that keep to the budget, and that differ from all before them.
func expectNewLayouts(t *testing.T, o *Observation, layouts []siting.Layout, tried ...siting.Layout) {
	t.Helper()
	seen := map[string]bool{}
	for _, layout := range slices.Concat(tried, layouts) {
		rising := len(layout.Builds) > 0
		for i := 1; i < len(layout.Builds); i++ {
			rising = rising && layout.Builds[i-1].Candidate() < layout.Builds[i].Candidate()
		}
		if !rising || seen[fmt.Sprint(layout)] || layout.Cost(o.spec.Siting) > o.spec.Siting.Budget.Value() {
			t.Errorf("%v is empty, out of order, a repeat or over the budget", layout)
		}
		seen[fmt.Sprint(layout)] = true
	}
}

func TestEveryLayoutIsProposedIfThereIsRoomForAll(t *testing.T) {
	const all = 7 + 3 + 3*2 // Posts alone, a hub alone, and a hub with a post.
	o := atA(t)
	found := o.Find(&siting.Brief{Task: siting.Propose, Wanted: 1, Room: all}, nil, nil)
	if expectNewLayouts(t, o, found.Layouts); !found.All || len(found.Layouts) != all || found.Bare {
		t.Errorf("with room for %d: %+v", all, found)
	}
	if found := o.Find(&siting.Brief{Task: siting.Propose, Wanted: 1, Room: all - 1}, nil, nil); found.All || len(found.Layouts) != 1 {
		t.Errorf("with room for %d: %+v", all-1, found)
	}
}

func TestTheFirstProposalStartsWithTheModelsOptimum(t *testing.T) {
	o := atA(t)
	layouts, _ := o.propose(&siting.Brief{Wanted: 4})
	if expectNewLayouts(t, o, layouts); len(layouts) != 4 {
		t.Fatalf("the layouts are %v", layouts)
	}
	expect(t, "the first layout", layouts[0], layoutOf(siting.NewBuild(0, hub)))
}

func TestLaterProposalsAreNewAndRepeatable(t *testing.T) {
	o, best := atA(t), layoutOf(siting.NewBuild(0, post), siting.NewBuild(1, hub))
	other := layoutOf(siting.NewBuild(0, hub))
	for replication := range 10 {
		brief := &siting.Brief{Replication: replication, Wanted: 3, Best: &best, Tried: []uint64{best.Mark(), other.Mark()}}
		layouts, _ := o.propose(brief)
		if expectNewLayouts(t, o, layouts, best, other); len(layouts) != 3 {
			t.Errorf("replication %d proposes %v", replication, layouts)
		}
		again, _ := o.propose(brief)
		expect(t, "the same brief again", again, layouts)
	}
}

func TestASearchForTheLeastCostProposesOnlyCheaperLayoutsOnceOneIsFeasible(t *testing.T) {
	o := atA(t, "{minimize: lostHours}", "{minimize: cost, constraints: [{metric: lostHours, atMost: 9}]}")
	best := layoutOf(siting.NewBuild(1, hub))
	for _, misses := range []bool{false, true} {
		layouts, _ := o.propose(&siting.Brief{Wanted: 8, Best: &best, Misses: misses, Tried: []uint64{best.Mark()}})
		noCheaper := slices.ContainsFunc(layouts, func(l siting.Layout) bool { return l.Cost(o.spec.Siting) >= 2.5e6 })
		if len(layouts) == 0 || noCheaper != misses {
			t.Errorf("if the best misses (%v), the layouts are %v", misses, layouts)
		}
	}
}
