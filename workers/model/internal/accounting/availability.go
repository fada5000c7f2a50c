package accounting

import (
	"iter"

	"chargesim.dev/chargesim/workers/metrics"
)

// siteHours returns each station with a site, and the hours of the day in which it was measured.
func (b *Builder) siteHours() iter.Seq2[int32, int] {
	return func(yield func(int32, int) bool) {
		for id := range int32(len(b.Closed)) {
			for hour, record := range b.Closed[id].Record.Hours {
				if record.Time > 0 && !yield(id, hour) {
					return
				}
			}
		}
	}
}

func (b *Builder) availabilityTable() metrics.Table {
	table := NewTable(metrics.AvailabilityTable, Columns(metrics.Text, "station"), Columns(metrics.Integer, "hour", "arrivals"),
		Columns(metrics.Decimal, "availability", "predicted", "batteryKWh"))
	for id, hour := range b.siteHours() {
		record := &b.Closed[id].Record.Hours[hour]
		table.Rows = append(table.Rows, []string{
			b.City.Stations[id].Name, metrics.Whole(hour), metrics.Whole(record.Arrivals),
			shareOrBlank(float64(record.ServedAtOnce), float64(record.Arrivals)), "",
			metrics.Format(record.BatteryLevel.Float() / float64(record.Time) / 1000),
		})
	}
	return table
}

// PredictAvailability fills in what a scheme expected of each site in each hour of the day.
func (b *Builder) PredictAvailability(predict func(id int32, hour int) (served, arrivals float64)) {
	table := b.Result.Table(metrics.AvailabilityTable)
	row, column := 0, table.Column("predicted")
	for id, hour := range b.siteHours() {
		table.Rows[row][column] = shareOrBlank(predict(id, hour))
		row++
	}
}

// shareOrBlank leaves the cell empty where there is nothing to take a share of.
func shareOrBlank(of, all float64) string {
	if all == 0 {
		return ""
	}
	return metrics.Precise(of / all)
}
