package parking

import (
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
	"chargesim.dev/chargesim/workers/model/internal/owner"
	"chargesim.dev/chargesim/workers/roads"
)

// The names of the scheme's counters. The two reasons for parking without a charger are counted by node.
const (
	walked   = "parking walks"
	noneNear = "parking none near"
	noneFree = "parking none free"
)

func countUnmet(p *owner.Port, reason string, at roads.Node, when units.Time, lacking units.Energy) {
	if p.Measured(when) {
		p.Ledger.Note(accounting.Counter{Name: reason, Of: int64(at)}, int64(lacking))
	}
}

func report(b *accounting.Builder) {
	var nodes []int64
	for counter := range b.Ledger.Counters {
		if counter.Name == noneNear || counter.Name == noneFree {
			nodes = append(nodes, counter.Of)
		}
	}
	slices.Sort(nodes)
	table := accounting.NewTable(metrics.UnmetTable, accounting.Columns(metrics.Text, "district"), accounting.PlaceColumns(),
		accounting.Columns(metrics.Integer, "stops", "noneNear", "noneFree"), accounting.Columns(metrics.Decimal, "meanLackingKWh"))
	var unmet, taken int64
	for _, node := range slices.Compact(nodes) {
		far, full := b.Ledger.Counters[accounting.Counter{Name: noneNear, Of: node}], b.Ledger.Counters[accounting.Counter{Name: noneFree, Of: node}]
		both := far
		both.Merge(full)
		unmet, taken = unmet+both.Count, taken+full.Count
		table.Rows = append(table.Rows, slices.Concat(
			[]string{b.City.Districts.Names[b.City.Districts.OfNode[node]]}, b.PlaceCells(roads.Node(node)),
			[]string{metrics.Whole(both.Count), metrics.Whole(far.Count), metrics.Whole(full.Count), accounting.KilowattHours(both.Value())}))
	}
	b.Result.Tables = append(b.Result.Tables, table)

	walks := b.Ledger.Counters[accounting.Counter{Name: walked}]
	b.SetCount("parkedStops", walks.Count)
	b.SetCount("unmetStops", unmet)
	b.SetCount("unmetStopsNoneFree", taken)
	b.SetShare("unmetShare", float64(unmet), float64(unmet+walks.Count))
	b.SetMean("meanWalkSeconds", walks.Total.Float(), float64(walks.Count), float64(units.Second))
	b.SetMean("meanEnRouteQueueSeconds", b.Ledger.EnRouteQueue.Total.Float(), float64(b.Ledger.EnRouteQueue.Count), float64(units.Second))
}
