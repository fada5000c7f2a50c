package sweep

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"chargesim.dev/chargesim/workers/portable"
)

// A Student-t interval goes by the spread that the replications show. Where a metric moves only on a rare event, a few
// replications show little or none, and the interval is far too narrow.
const (
	// enoughAlike is how many equal values it takes to rule out an event that comes in 1% of the runs.
	enoughAlike = 299
	// enoughOthers is how many values must differ from the usual one: the common rule for a normal approximation to a count.
	enoughOthers = 10
)

// unseenChance returns the greatest chance in each run of an event that n runs all miss one time in twenty. It is near 3/n.
func unseenChance(n int) float64 { return 1 - portable.Exp(portable.Log(0.05)/float64(n)) }

// sameness says that a metric has its usual value in `alike` of `all` replications.
type sameness struct {
	metric     string
	usual      float64
	alike, all int
}

// tooAlike says whether a metric's values are too much alike for their interval to hold.
func tooAlike(metric string, values []float64) (sameness, bool) {
	if len(values) < 2 {
		return sameness{}, false
	}
	found := sameness{metric: metric, all: len(values)}
	for _, end := range []float64{slices.Min(values), slices.Max(values)} {
		if alike := len(values) - len(slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return v == end })); alike > found.alike {
			found.usual, found.alike = end, alike
		}
	}
	definition, _ := Define(metric)
	atLimit, others := found.usual == 0 || found.usual == 1 && definition.Unit == "share", found.all-found.alike
	switch {
	case others == 0:
		return found, found.all < enoughAlike && !scheduled(metric, atLimit)
	case atLimit:
		return found, others < enoughOthers && others < found.alike
	}
	return found, others < enoughOthers && 4*others <= found.alike
}

// scheduled says that a metric which never varies is fixed by the inputs, and not by the lack of a rare event.
func scheduled(metric string, atLimit bool) bool {
	return metric == "fixedCost" || strings.HasSuffix(metric, "WithoutVehicles") ||
		!atLimit && slices.Contains([]string{"trips", "requests", "driversInNeed", "chargerUptime"}, metric)
}

// random says whether chance plays a part at a point: some metric varies, or no driver has come yet who could show it.
func (l *Ledger) random(state *pointState) bool {
	for _, column := range l.columns {
		if values := state.values(column); len(values) > 0 && slices.Min(values) != slices.Max(values) {
			return true
		}
	}
	zero := func(metric string) bool {
		column, known := l.columns[metric]
		return known && slices.Contains(state.values(column), 0)
	}
	return zero("requests") && zero("trips")
}

// rareAt returns the metrics of the objective, the constraints and the precision rule whose intervals at a point do not hold.
func (l *Ledger) rareAt(point int) (rare []sameness) {
	state := &l.points[point]
	for _, metric := range l.plan.decisive() {
		if column, known := l.columns[metric]; known {
			if found, alike := tooAlike(metric, state.values(column)); alike {
				rare = append(rare, found)
			}
		}
	}
	if rare == nil || !l.random(state) {
		return nil
	}
	return rare
}

// rareCaveats says which intervals at a point do not hold. name is what to call the point.
func (l *Ledger) rareCaveats(point int, name string) (caveats []string) {
	var always, mostly []string
	fewest := enoughAlike
	for _, r := range l.rareAt(point) {
		if r.alike == r.all {
			always, fewest = append(always, fmt.Sprintf("%s is %s in all %d", r.metric, formatNumber(r.usual), r.all)), min(fewest, r.all)
		} else {
			mostly = append(mostly, fmt.Sprintf("%s is %s in %d of %d", r.metric, formatNumber(r.usual), r.alike, r.all))
		}
	}
	if always != nil {
		caveats = append(caveats, fmt.Sprintf("at %s, %s replications, but ± 0 is no certainty: they can miss a rare event that comes in up to %.0f%% of runs; "+
			"raise the duration, or replications (%d rule out 1%%)", name, joinFirst(always, ", "), 100*unseenChance(fewest), enoughAlike))
	}
	if mostly != nil {
		caveats = append(caveats, fmt.Sprintf("at %s, %s replications, so the interval rests on a few rare events and is likely too narrow: "+
			"raise the duration, or replications until %d differ", name, joinFirst(mostly, ", "), enoughOthers))
	}
	return caveats
}

// rareElsewhere sums up the points but the best whose intervals do not hold. It returns nil if there is none.
func (l *Ledger) rareElsewhere(s *Summary) []string {
	var points []int
	var names []string
	fewest, effect := math.MaxInt, "the intervals are too narrow"
	for point := range l.points {
		if s.Best != nil && point == *s.Best {
			continue
		}
		for _, r := range l.rareAt(point) {
			points, names, fewest = append(points, point), distinct(append(names, r.metric)), min(fewest, r.all)
			if rule := l.plan.precision; rule != nil && rule.metric == r.metric && l.excessWidth(&l.points[point]) <= 1 {
				effect = "precision stopped too soon"
			}
		}
	}
	if points == nil {
		return nil
	}
	return []string{fmt.Sprintf("at %s, all or most replications agree on %s, so %s: %d runs can miss a rare event that comes in up to %.0f%% of runs; raise replications or the duration",
		s.somePoints(slices.Compact(points)), joinFirst(names, ", "), effect, fewest, 100*unseenChance(fewest))}
}
