package model

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/station"
)

func (b *books) tables(districts []v1alpha1.DistrictSummary) []metrics.Table {
	tables := []metrics.Table{b.stationsTable(), districtsTable(districts), b.seriesTable(), b.QueueTimes.Table()}
	if b.hasSites() {
		tables = append(tables, b.availabilityTable())
	}
	if b.storage != nil {
		tables = append(tables, b.deliveriesTable())
	}
	if stops := b.Counts[metrics.QueueTime]; b.rules.ListStops && stops > limits.StopRows {
		b.notes.Warnings = append(b.notes.Warnings, fmt.Sprintf(
			"output.stops: %d stops are over the limit of %d, so they are not listed: shorten the run or raise warmUp", stops, limits.StopRows))
	} else if b.rules.ListStops {
		tables = append(tables, b.stopsTable())
	}
	return tables
}

// columns returns columns of one kind.
func columns(kind metrics.Kind, names ...string) []metrics.Column {
	list := make([]metrics.Column, len(names))
	for i, name := range names {
		list[i] = metrics.Column{Name: name, Kind: kind}
	}
	return list
}

func newTable(name string, groups ...[]metrics.Column) metrics.Table {
	return metrics.Table{Name: name, Columns: slices.Concat(groups...)}
}

func (b *books) meanQueue(ids []int32) string {
	var total metrics.Sum
	for _, id := range ids {
		total.Merge(b.parts[id].Record.QueueTime)
	}
	return seconds(metrics.Ratio(total.Float(), sum(b, ids, stops)))
}

func (b *books) districtSummaries() []v1alpha1.DistrictSummary {
	summaries := make([]v1alpha1.DistrictSummary, len(b.byDistrict))
	for district, ids := range b.byDistrict {
		summaries[district] = v1alpha1.DistrictSummary{
			Name: b.city.Districts.Names[district], Stations: int32(len(ids)),
			Completed:        int64(sum(b, ids, func(r *station.Record) int64 { return r.Completed })),
			MeanQueueSeconds: b.meanQueue(ids), EnergyDeliveredKWh: kilowattHours(sum(b, ids, delivered)),
		}
	}
	return summaries
}

func districtsTable(districts []v1alpha1.DistrictSummary) metrics.Table {
	table := newTable(metrics.DistrictsTable, columns(metrics.Text, "district"), columns(metrics.Integer, "stations", "completed"),
		columns(metrics.Decimal, "meanQueueSeconds", "energyDeliveredKWh"))
	for _, d := range districts {
		table.Rows = append(table.Rows, []string{d.Name, metrics.Whole(d.Stations), metrics.Whole(d.Completed), d.MeanQueueSeconds, d.EnergyDeliveredKWh})
	}
	return table
}

func (b *books) stationsTable() metrics.Table {
	table := newTable(metrics.StationsTable,
		columns(metrics.Text, "station", "group", "district", "kind"),
		columns(metrics.Decimal, "x", "y", "lon", "lat"),
		columns(metrics.Integer, "chargers", "arrivals", "completed", "cutShort", "turnedAway"),
		columns(metrics.Decimal, "meanQueueSeconds", "energyDeliveredKWh", "chargerUtilization"))
	for i, s := range b.city.Stations {
		id := int32(i)
		group, record, at, self := &b.spec.Stations[s.Group], &b.parts[id].Record, b.stationPoint(id), []int32{id}
		var lon, lat string
		if projection := b.city.Graph.Projection; projection.Known() {
			x, y := projection.Unproject(at)
			lon, lat = metrics.Precise(x), metrics.Precise(y)
		}
		table.Rows = append(table.Rows, []string{
			s.Name, group.Name, b.city.Districts.Names[b.districtOf(id)], string(group.Kind),
			metrics.Format(at.X.Metres()), metrics.Format(at.Y.Metres()), lon, lat,
			metrics.Whole(len(s.Chargers)), metrics.Whole(record.Arrivals), metrics.Whole(record.Completed),
			metrics.Whole(record.CutShort), metrics.Whole(record.TurnedAway),
			b.meanQueue(self), kilowattHours(float64(record.Measured.Delivered)), metrics.Precise(float64(record.BusyTime) / b.chargerTime(self)),
		})
	}
	return table
}

// limitsAddUp says that every plug-in station has a limit, and that their sum fits a series.
func (b *books) limitsAddUp() bool {
	var total int64
	for _, id := range b.plugIns.ids {
		supply := b.stations[id].Supply
		if supply == nil || supply.HighestLimit() == station.Unlimited {
			return false
		}
		total += int64(supply.HighestLimit())
	}
	return total > 0 && units.MulDiv(total, int64(b.Series[0].Step), 1) <= largestEnergy
}

func (b *books) seriesTable() metrics.Table {
	type column struct {
		name   string
		series metrics.SeriesName
		unit   float64
	}
	shown := []column{
		{"queued", metrics.Queued, 1}, {"charging", metrics.Charging, 1},
		{"deliveredKW", metrics.DeliveredPower, 1000}, {"gridKW", metrics.GridPower, 1000},
	}
	if b.limitsAddUp() {
		shown = append(shown, column{"gridLimitKW", metrics.GridLimit, 1000})
	}
	if b.hasSites() {
		shown = append(shown, column{"solarKW", metrics.SolarPower, 1000}, column{"batteryKWh", metrics.BatteryLevel, 1000},
			column{"curtailedKW", metrics.CurtailedPower, 1000})
	}
	table := newTable(metrics.SeriesTable, columns(metrics.Decimal, "startSeconds"))
	for step := range b.Series[0].Steps() {
		table.Rows = append(table.Rows, []string{seconds(float64(units.Time(step) * b.Series[0].Step))})
	}
	for _, c := range shown {
		table.Columns = append(table.Columns, metrics.Column{Name: c.name, Kind: metrics.Decimal})
		for step, mean := range b.Series[c.series].Means() {
			table.Rows[step] = append(table.Rows[step], metrics.Format(mean/c.unit))
		}
	}
	return table
}

// shareOrBlank leaves the cell empty where there is nothing to take a share of.
func shareOrBlank(of, all float64) string {
	if all == 0 {
		return ""
	}
	return metrics.Precise(of / all)
}

func (b *books) availabilityTable() metrics.Table {
	table := newTable(metrics.AvailabilityTable, columns(metrics.Text, "station"), columns(metrics.Integer, "hour", "arrivals"),
		columns(metrics.Decimal, "availability", "predicted", "batteryKWh"))
	for _, part := range b.parts {
		for hour, record := range part.Record.Hours {
			if record.Time == 0 {
				continue
			}
			predicted := b.notes.Storage.Predictions[stationHour{part.ID, hour}]
			table.Rows = append(table.Rows, []string{
				b.city.Stations[part.ID].Name, metrics.Whole(hour), metrics.Whole(record.Arrivals),
				shareOrBlank(float64(record.ServedAtOnce), float64(record.Arrivals)), shareOrBlank(predicted.Served, predicted.Arrivals),
				metrics.Format(record.BatteryLevel.Float() / float64(record.Time) / 1000),
			})
		}
	}
	return table
}

func (b *books) deliveriesTable() metrics.Table {
	table := newTable(metrics.DeliveriesTable, columns(metrics.Integer, "hour"), columns(metrics.Text, "supplier", "receiver"),
		columns(metrics.Decimal, "energyKWh", "distanceKm", "travelSeconds"))
	deliveries := b.notes.Storage.Deliveries
	for _, key := range slices.SortedFunc(maps.Keys(deliveries), func(x, y deliveryKey) int {
		return cmp.Or(cmp.Compare(x.Hour, y.Hour), cmp.Compare(x.Supplier, y.Supplier), cmp.Compare(x.Receiver, y.Receiver))
	}) {
		d := deliveries[key]
		table.Rows = append(table.Rows, []string{
			metrics.Whole(key.Hour), b.city.Stations[key.Supplier].Name, b.city.Stations[key.Receiver].Name,
			kilowattHours(float64(d.Energy)), metrics.Format(d.Route.Length.Kilometres()), seconds(float64(d.Route.Time)),
		})
	}
	return table
}

func (b *books) stopsTable() metrics.Table {
	table := newTable(metrics.StopsTable, columns(metrics.Text, "demand"), columns(metrics.Integer, "driver"),
		columns(metrics.Text, "station", "outcome"),
		columns(metrics.Decimal, "requestSeconds", "arrivalSeconds", "plugInSeconds", "departureSeconds", "energyKWh"))
	var demands []string
	for _, f := range b.spec.Fleets {
		demands = append(demands, f.Name)
	}
	for _, a := range b.spec.Arrivals {
		demands = append(demands, a.Name)
	}
	slices.SortFunc(b.Stops, func(x, y metrics.Stop) int {
		return cmp.Or(cmp.Compare(x.Requested, y.Requested), cmp.Compare(x.Demand, y.Demand), cmp.Compare(x.Driver, y.Driver))
	})
	for _, stop := range b.Stops {
		outcome, pluggedIn := "completed", ""
		if stop.Outcome == metrics.CutShort {
			outcome = "cutShort"
		}
		if stop.PluggedIn != fleet.None {
			pluggedIn = seconds(float64(stop.PluggedIn))
		}
		table.Rows = append(table.Rows, []string{
			demands[stop.Demand], metrics.Whole(stop.Driver), b.city.Stations[stop.Station].Name, outcome,
			seconds(float64(stop.Requested)), seconds(float64(stop.Arrived)), pluggedIn, seconds(float64(stop.Departed)),
			kilowattHours(float64(stop.Energy)),
		})
	}
	return table
}
