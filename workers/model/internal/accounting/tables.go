package accounting

import (
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/roads"
	"chargesim.dev/chargesim/workers/station"
)

// Columns returns columns of one kind.
func Columns(kind metrics.Kind, names ...string) []metrics.Column {
	list := make([]metrics.Column, len(names))
	for i, name := range names {
		list[i] = metrics.Column{Name: name, Kind: kind}
	}
	return list
}

// NewTable returns a table without rows.
func NewTable(name string, groups ...[]metrics.Column) metrics.Table {
	return metrics.Table{Name: name, Columns: slices.Concat(groups...)}
}

// PlaceColumns returns the columns for the cells of PlaceCells.
func PlaceColumns() []metrics.Column { return Columns(metrics.Decimal, "x", "y", "lon", "lat") }

// PlaceCells says where a node is. It leaves lon and lat empty on a map that is nowhere on Earth.
func (b *Builder) PlaceCells(node roads.Node) []string {
	at := b.City.Graph.Points[node]
	cells := []string{metrics.Format(at.X.Metres()), metrics.Format(at.Y.Metres()), "", ""}
	if projection := b.City.Graph.Projection; projection.Known() {
		lon, lat := projection.Unproject(at)
		cells[2], cells[3] = metrics.Precise(lon), metrics.Precise(lat)
	}
	return cells
}

func (b *Builder) meanQueue(ids []int32) string {
	var total metrics.Sum
	for _, id := range ids {
		total.Merge(b.Closed[id].Record.QueueTime)
	}
	return Seconds(metrics.Ratio(total.Float(), Sum(b, ids, admitted)))
}

func (b *Builder) districtSummaries() []v1alpha1.DistrictSummary {
	summaries := make([]v1alpha1.DistrictSummary, len(b.ByDistrict))
	for district, ids := range b.ByDistrict {
		summaries[district] = v1alpha1.DistrictSummary{
			Name: b.City.Districts.Names[district], Stations: int32(len(ids)),
			Completed:        int64(Sum(b, ids, func(r *station.Record) int64 { return r.Completed })),
			MeanQueueSeconds: b.meanQueue(ids), EnergyDeliveredKWh: KilowattHours(Sum(b, ids, Delivered)),
		}
	}
	return summaries
}

func districtsTable(districts []v1alpha1.DistrictSummary) metrics.Table {
	table := NewTable(metrics.DistrictsTable, Columns(metrics.Text, "district"), Columns(metrics.Integer, "stations", "completed"),
		Columns(metrics.Decimal, "meanQueueSeconds", "energyDeliveredKWh"))
	for _, d := range districts {
		table.Rows = append(table.Rows, []string{d.Name, metrics.Whole(d.Stations), metrics.Whole(d.Completed), d.MeanQueueSeconds, d.EnergyDeliveredKWh})
	}
	return table
}

func (b *Builder) stationsTable() metrics.Table {
	table := NewTable(metrics.StationsTable,
		Columns(metrics.Text, "station", "group", "district", "kind"),
		PlaceColumns(),
		Columns(metrics.Integer, "chargers", "arrivals", "completed", "cutShort", "turnedAway"),
		Columns(metrics.Decimal, "meanQueueSeconds", "energyDeliveredKWh", "chargerUtilization"))
	for i, s := range b.City.Stations {
		id := int32(i)
		group, record, self := &b.Spec.Stations[s.Group], &b.Closed[id].Record, []int32{id}
		table.Rows = append(table.Rows, slices.Concat(
			[]string{s.Name, group.Name, b.City.Districts.Names[b.DistrictOf(id)], string(group.Kind)}, b.PlaceCells(s.Node),
			[]string{
				metrics.Whole(len(s.Chargers)), metrics.Whole(record.Arrivals), metrics.Whole(record.Completed),
				metrics.Whole(record.CutShort), metrics.Whole(record.TurnedAway),
				b.meanQueue(self), KilowattHours(float64(record.Measured.Delivered)), metrics.Precise(float64(record.BusyTime) / b.chargerTime(self)),
			}))
	}
	return table
}

// limitsAddUp says that every plug-in station has a power limit, and that the sum of the limits cannot overflow a
// series.
func (b *Builder) limitsAddUp() bool {
	var total int64
	for _, id := range b.PlugIns.IDs {
		supply := b.Stations[id].Supply
		if supply == nil || supply.HighestLimit() == station.Unlimited {
			return false
		}
		total += int64(supply.HighestLimit())
	}
	return total > 0 && units.MulDiv(total, int64(b.Series[0].Step), 1) <= world.LargestEnergy
}

func (b *Builder) seriesTable() metrics.Table {
	type column struct {
		name  string
		unit  float64
		parts []*metrics.Series
	}
	of := func(name string, unit float64, parts ...*metrics.Series) column { return column{name, unit, parts} }
	series, private := &b.Series, &b.Ledger.Private.Series
	shown := []column{
		of("queued", 1, &series[metrics.Queued]), of("charging", 1, &series[metrics.Charging]),
		of("deliveredKW", 1000, &series[metrics.DeliveredPower]), of("gridKW", 1000, &series[metrics.GridPower]),
	}
	if b.limitsAddUp() {
		shown = append(shown, of("gridLimitKW", 1000, &series[metrics.GridLimit]))
	}
	if b.hasSites() {
		shown = append(shown, of("solarKW", 1000, &series[metrics.SolarPower]), of("batteryKWh", 1000, &series[metrics.BatteryLevel]),
			of("curtailedKW", 1000, &series[metrics.CurtailedPower]))
	}
	shown = append(shown, of("homeKW", 1000, &private[demand.Home]), of("workKW", 1000, &private[demand.Work]),
		of("totalKW", 1000, &series[metrics.GridPower], &private[demand.Home], &private[demand.Work]))
	table := NewTable(metrics.SeriesTable, Columns(metrics.Decimal, "startSeconds"))
	for step := range b.Series[0].Steps() {
		table.Rows = append(table.Rows, []string{Seconds(float64(units.Time(step) * b.Series[0].Step))})
	}
	for _, c := range shown {
		table.Columns = append(table.Columns, metrics.Column{Name: c.name, Kind: metrics.Decimal})
		for step, mean := range b.MeansOf(b.SeriesStep, c.parts...) {
			table.Rows[step] = append(table.Rows[step], metrics.Format(mean/c.unit))
		}
	}
	return table
}
