package accounting

import (
	"cmp"
	"slices"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
)

func (b *Builder) listStops() {
	if !b.Rules.ListStops {
		return
	}
	if stops := int64(Sum(b, b.everyStation(), admitted)); stops > limits.StopRows {
		b.Warn("output.stops: %d stops are over the limit of %d, so they are not listed: shorten the run or raise warmUp", stops, limits.StopRows)
		return
	}
	b.Result.Tables = append(b.Result.Tables, b.stopsTable())
}

var stopOutcomes = map[metrics.Outcome]string{
	metrics.Completed: "completed", metrics.CutShort: "cutShort", metrics.Unserved: "turnedAway", metrics.InProgress: "inProgress",
}

func (b *Builder) stopsTable() metrics.Table {
	table := NewTable(metrics.StopsTable, Columns(metrics.Text, "demand"), Columns(metrics.Integer, "driver"),
		Columns(metrics.Text, "station", "outcome"),
		Columns(metrics.Decimal, "requestSeconds", "arrivalSeconds", "plugInSeconds", "departureSeconds", "energyKWh"))
	slices.SortFunc(b.Stops, func(x, y metrics.Stop) int {
		return cmp.Or(cmp.Compare(x.Requested, y.Requested), cmp.Compare(x.Demand, y.Demand), cmp.Compare(x.Driver, y.Driver),
			cmp.Compare(x.Arrived, y.Arrived), cmp.Compare(x.Departed, y.Departed), cmp.Compare(x.Station, y.Station), cmp.Compare(y.Outcome, x.Outcome))
	})
	demands := b.demandNames()
	for _, stop := range b.Stops {
		pluggedIn := ""
		if stop.PluggedIn != fleet.None {
			pluggedIn = Seconds(float64(stop.PluggedIn))
		}
		table.Rows = append(table.Rows, []string{
			demands[stop.Demand], metrics.Whole(stop.Driver), b.City.Stations[stop.Station].Name, stopOutcomes[stop.Outcome],
			Seconds(float64(stop.Requested)), Seconds(float64(stop.Arrived)), pluggedIn, Seconds(float64(stop.Departed)),
			KilowattHours(float64(stop.Energy)),
		})
	}
	return table
}

func (b *Builder) demandNames() (names []string) {
	for _, f := range b.Spec.Fleets {
		names = append(names, f.Name)
	}
	for _, a := range b.Spec.Arrivals {
		names = append(names, a.Name)
	}
	for _, s := range b.Spec.Sessions {
		names = append(names, s.Name)
	}
	return names
}
