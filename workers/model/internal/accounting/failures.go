package accounting

import (
	"cmp"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/roads"
)

// Failure is a request that ended unserved or stranded.
type Failure struct {
	Demand, Number   int32
	Driver           int64
	Outcome          metrics.Outcome
	Requested, Ended units.Time
	Node             roads.Node
	// Station is the last station that the driver tried, or None.
	Station int32
}

// failureRows bounds the table of failures, which keeps the earliest.
const failureRows = 10_000

func newFailure(w *world.World, v *fleet.Visit, outcome metrics.Outcome, at units.Time) Failure {
	return Failure{w.ClassOf(v).Demand, v.Number, v.Driver, outcome, v.Requested, at, v.Node, lastTried(v)}
}

// lastTried returns the last station that a driver chose, or None.
func lastTried(v *fleet.Visit) int32 {
	if v.Station == fleet.None && v.Retries > 0 {
		return v.Tried[v.Retries-1]
	}
	return v.Station
}

func (l *Ledger) addFailures(more ...Failure) {
	if l.Failures = append(l.Failures, more...); len(l.Failures) >= 2*failureRows {
		l.trimFailures()
	}
}

func (l *Ledger) trimFailures() {
	slices.SortFunc(l.Failures, func(x, y Failure) int {
		return cmp.Or(cmp.Compare(x.Ended, y.Ended), cmp.Compare(x.Demand, y.Demand), cmp.Compare(x.Driver, y.Driver), cmp.Compare(x.Number, y.Number))
	})
	l.Failures = l.Failures[:min(len(l.Failures), failureRows)]
}

func (b *Builder) listFailures() {
	if b.Ledger.trimFailures(); len(b.Ledger.Failures) == 0 {
		return
	}
	if all := b.Counts[metrics.Unserved] + b.Counts[metrics.Stranded]; all > failureRows {
		b.Warn("failures.csv lists only the first %d of %d requests that ended unserved or stranded", failureRows, all)
	}
	table := NewTable(metrics.FailuresTable, Columns(metrics.Text, "demand"), Columns(metrics.Integer, "driver"), Columns(metrics.Text, "outcome"),
		Columns(metrics.Decimal, "requestSeconds", "endSeconds"), Columns(metrics.Text, "station", "district"), PlaceColumns())
	demands := b.demandNames()
	for _, f := range b.Ledger.Failures {
		outcome, tried := "unserved", ""
		if f.Outcome == metrics.Stranded {
			outcome = "stranded"
		}
		if f.Station != fleet.None {
			tried = b.City.Stations[f.Station].Name
		}
		table.Rows = append(table.Rows, append([]string{
			demands[f.Demand], metrics.Whole(f.Driver), outcome, Seconds(float64(f.Requested)), Seconds(float64(f.Ended)),
			tried, b.City.Districts.Names[b.City.Districts.OfNode[f.Node]],
		}, b.PlaceCells(f.Node)...))
	}
	b.Result.Tables = append(b.Result.Tables, table)
}
