package parking

import (
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
	"chargesim.dev/chargesim/workers/roads"
)

// walked names the counter of the walks to a charger and back.
const walked = "parking walks"

func report(b *accounting.Builder) {
	byReason := listUnmet(b)
	var unmet int64
	for _, reason := range reasons {
		unmet += byReason[reason]
	}
	walks := b.Ledger.Counters[accounting.Counter{Name: walked}]
	met := walks.Count - b.Ledger.Counters[accounting.DeadStops].Count
	b.SetCount("parkedStops", met)
	b.SetCount("unmetStops", unmet)
	b.SetCount("unmetStopsNoneFree", byReason[accounting.NoneFree])
	b.SetCount("unmetStopsClosed", byReason[accounting.Closed])
	b.SetCount("unmetStopsDead", byReason[accounting.Dead])
	b.SetShare("unmetShare", float64(unmet), float64(unmet+met))
	b.SetMean("meanWalkSeconds", walks.Total.Float(), float64(walks.Count), float64(units.Second))
	b.SetMean("meanEnRouteQueueSeconds", b.Ledger.EnRouteQueue.Total.Float(), float64(b.Ledger.EnRouteQueue.Count), float64(units.Second))
}

// listUnmet adds the table of unmet stops by place, and returns their number for each reason.
func listUnmet(b *accounting.Builder) map[accounting.Reason]int64 {
	var nodes []int64
	for counter := range b.Ledger.Counters {
		if slices.Contains(reasons, accounting.Reason(counter.Name)) {
			nodes = append(nodes, counter.Of)
		}
	}
	slices.Sort(nodes)
	table := accounting.NewTable(metrics.UnmetTable, accounting.Columns(metrics.Text, "district"), accounting.PlaceColumns(),
		accounting.Columns(metrics.Integer, "stops", "noneNear", "noneFree"), accounting.Columns(metrics.Decimal, "meanLackingKWh"),
		accounting.Columns(metrics.Integer, "closed", "dead"))
	byReason := map[accounting.Reason]int64{}
	for _, node := range slices.Compact(nodes) {
		var all accounting.Mean
		cells := map[accounting.Reason]string{}
		for _, reason := range reasons {
			stops := b.Ledger.Counters[accounting.Counter{Name: string(reason), Of: node}]
			all.Merge(stops)
			byReason[reason], cells[reason] = byReason[reason]+stops.Count, metrics.Whole(stops.Count)
		}
		table.Rows = append(table.Rows, slices.Concat(
			[]string{b.City.Districts.Names[b.City.Districts.OfNode[node]]}, b.PlaceCells(roads.Node(node)),
			[]string{
				metrics.Whole(all.Count), cells[accounting.NoneNear], cells[accounting.NoneFree], accounting.KilowattHours(all.Value()),
				cells[accounting.Closed], cells[accounting.Dead],
			}))
	}
	b.Result.Tables = append(b.Result.Tables, table)
	return byReason
}
