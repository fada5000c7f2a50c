package report

import (
	"cmp"
	"math"
	"slices"

	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
)

const withoutVehicles = "WithoutVehicles"

// element is a bus or a branch. A value that it lacks is NaN.
type element struct {
	name, kind string
	// worst is the lowest voltage or the highest loading, and before is the same value without vehicles.
	worst, worstAt, before, limit float64
	hoursOutside, firstOutside    float64
}

func (e *element) violatesLimits() bool { return e.hoursOutside > 0 }

type bus struct {
	element
	label string
	x, y  float64
}

// title returns the bus's number, followed by its name in the feeder's file if it has one.
func (b *bus) title() string {
	if b.label == "" || b.label == b.name {
		return b.name
	}
	return b.name + " (" + b.label + ")"
}

type branch struct {
	element
	// from and to are positions among the buses.
	from, to int
}

// feeder holds the buses and branches that are read from a result's tables.
type feeder struct {
	*results.Scenario
	buses    []bus
	branches []branch
	// weakBuses and weakBranches list the elements that have a voltage or a loading, the weakest first.
	weakBuses    []*bus
	weakBranches []*branch
}

func elementsOf(source *metrics.Table, key, worst, limit string) []element {
	kinds, worsts, ats, befores := texts(source, "kind"), numbers(source, worst), numbers(source, "atSeconds"), numbers(source, worst+withoutVehicles)
	limits, hours, firsts := numbers(source, limit), numbers(source, "hoursOutsideLimits"), numbers(source, "firstOutsideSeconds")
	elements := make([]element, len(kinds))
	for i, name := range texts(source, key) {
		elements[i] = element{name, kinds[i], worsts[i], ats[i], befores[i], limits[i], hours[i], firsts[i]}
	}
	return elements
}

// readFeeder returns nil for a run without a feeder.
func readFeeder(s *results.Scenario) *feeder {
	buses, branches := s.Result.Table(metrics.FeederBusesTable), s.Result.Table(metrics.FeederBranchesTable)
	if buses == nil || len(buses.Rows) == 0 {
		return nil
	}
	f, positions := &feeder{Scenario: s}, map[string]int{}
	labels, xs, ys := texts(buses, "name"), numbers(buses, "x"), numbers(buses, "y")
	for i, e := range elementsOf(buses, "bus", "minVoltagePerUnit", "lowerLimitPerUnit") {
		f.buses, positions[e.name] = append(f.buses, bus{e, labels[i], xs[i], ys[i]}), i
	}
	froms, tos := texts(branches, "from"), texts(branches, "to")
	for i, e := range elementsOf(branches, "branch", "maxLoading", "limit") {
		f.branches = append(f.branches, branch{e, positions[froms[i]], positions[tos[i]]})
	}
	for i := range f.buses {
		if b := &f.buses[i]; b.worst > 0 {
			f.weakBuses = append(f.weakBuses, b)
		}
	}
	for i := range f.branches {
		if b := &f.branches[i]; b.worst > 0 {
			f.weakBranches = append(f.weakBranches, b)
		}
	}
	slices.SortStableFunc(f.weakBuses, func(a, b *bus) int {
		return cmp.Or(violationsFirst(&a.element, &b.element), cmp.Compare(a.worst, b.worst))
	})
	slices.SortStableFunc(f.weakBranches, func(a, b *branch) int {
		return cmp.Or(violationsFirst(&a.element, &b.element), cmp.Compare(b.worst, a.worst))
	})
	return f
}

// violationsFirst sorts the elements that violate their limits before the rest. Sorting by value alone would not, where
// limits differ or a voltage is too high.
func violationsFirst(a, b *element) int {
	return cmp.Compare(math.Ceil(min(b.hoursOutside, 1)), math.Ceil(min(a.hoursOutside, 1)))
}

func (f *feeder) collapses() bool { return number(f.Result.Metrics["hoursWithoutSolution"]) > 0 }

func perUnit(voltage float64) string { return written("minVoltagePerUnit", voltage) }

func feederSections(s *results.Scenario) []section {
	f := readFeeder(s)
	if f == nil {
		return nil
	}
	var notes []string
	if f.collapses() {
		notes = []string{"Some steps have no solution. These figures are from the other steps alone, so they flatter the feeder."}
	}
	return []section{
		{Title: "Feeder", Notes: notes, Figures: append([]Figure{f.drawing()}, f.timeFigures()...)},
		{Title: "Weakest buses", Notes: notes, Table: f.busesTable()},
		{Title: "Weakest branches", Notes: notes, Table: f.branchesTable()},
		{Title: "Headroom", Table: headroomTable(s), Notes: []string{
			"The further load that a station's bus could take in every step, if no other bus took more.",
		}},
	}
}
