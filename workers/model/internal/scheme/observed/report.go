package observed

import (
	"maps"
	"math"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
)

func (s scheme) report(b *accounting.Builder) {
	var all []*comparison
	var logged, simulated pool
	var flat [hours]float64
	for i, e := range s {
		c := e.compare(b.Ledger.Counters)
		all = append(all, c)
		logged.add(&c.logged, c.days)
		simulated.add(&c.simulated, c.days)
		for _, hour := range c.covered {
			flat[hour] = 1
		}
		c.warn(b, i)
	}
	share, defined := overlap(logged.byHour, simulated.byHour)
	set(b, "arrivalOverlap", share, defined)
	share, defined = overlap(logged.byHour, flat)
	set(b, "flatArrivalOverlap", share, defined)

	b.SetNumber("observedSessionsPerDay", logged.sessions)
	b.SetNumber("simulatedSessionsPerDay", simulated.sessions)
	b.SetShare("sessionsPerDayError", math.Abs(simulated.sessions-logged.sessions), logged.sessions)
	b.SetMean("observedStaySeconds", logged.stayed, logged.stays, float64(units.Second))
	b.SetMean("simulatedStaySeconds", simulated.stayed, simulated.stays, float64(units.Second))
	set(b, "stayError", metrics.Ratio(math.Abs(simulated.meanStay()-logged.meanStay()), logged.meanStay()), logged.stayed > 0 && simulated.stays > 0)

	x, y := stationUse(all)
	r, defined := spearman(x, y)
	set(b, "stationRankCorrelation", r, defined)
	var low, high float64
	if defined = defined && len(x) > 3; defined {
		low, high = interval(r, len(x))
	}
	set(b, "stationRankCorrelationLow", low, defined)
	set(b, "stationRankCorrelationHigh", high, defined)
	b.Result.Tables = append(b.Result.Tables, hoursTable(all), stationsTable(b, all))
}

func set(b *accounting.Builder, name string, value float64, defined bool) {
	if defined {
		b.SetShare(name, value, 1)
	} else {
		b.SetShare(name, 0, 0)
	}
}

func (c *comparison) warn(b *accounting.Builder, i int) {
	if c.caveat != "" {
		b.Warn("spec.observed[%d]: %s: measure a week or more", i, c.caveat)
	}
	if len(c.covered) < hours {
		b.Warn("spec.observed[%d]: only %d hours of the day are measured and compared: measure a day or more", i, len(c.covered))
	}
	if sum(c.logged.byHour[:]) == 0 {
		b.Warn("spec.observed[%d]: the log has no session at the stations and times that are compared: check station, firstDay and lastDay", i)
	}
	if c.simulated.stays == 0 && sum(c.simulated.byHour[:]) > 0 {
		b.Warn("spec.observed[%d]: the run ends too soon to show how long its stays are: measure for a day more than maxStay, or lower that", i)
	}
}

// stationUse returns the sessions a day at each station, in the logs and in the run. A station that several logs cover
// counts once, since a second pair would narrow the interval without being a second station.
func stationUse(all []*comparison) (logged, simulated []float64) {
	type use struct{ logged, simulated, days float64 }
	uses := map[int32]use{}
	for _, c := range all {
		for position, ids := range c.Stations {
			if c.ByStation {
				u := uses[ids[0]]
				uses[ids[0]] = use{u.logged + c.logged.byStation[position], u.simulated + c.simulated.byStation[position], u.days + c.days}
			}
		}
	}
	// Rounding keeps a tie that the order of a weighted sum would break.
	const billionths = 1e9
	for _, id := range slices.Sorted(maps.Keys(uses)) {
		u := uses[id]
		logged, simulated = append(logged, math.Round(u.logged/u.days*billionths)), append(simulated, math.Round(u.simulated/u.days*billionths))
	}
	return logged, simulated
}

func perDayColumns() []metrics.Column {
	return accounting.Columns(metrics.Decimal, "observedSessionsPerDay", "simulatedSessionsPerDay")
}

func hoursTable(all []*comparison) metrics.Table {
	table := accounting.NewTable(metrics.ObservedHoursTable, accounting.Columns(metrics.Integer, "log", "hour"), perDayColumns())
	for i, c := range all {
		for _, hour := range c.covered {
			table.Rows = append(table.Rows, []string{
				metrics.Whole(i), metrics.Whole(hour), metrics.Precise(c.logged.byHour[hour] / c.days), metrics.Precise(c.simulated.byHour[hour] / c.days),
			})
		}
	}
	return table
}

func stationsTable(b *accounting.Builder, all []*comparison) metrics.Table {
	table := accounting.NewTable(metrics.ObservedStationsTable, accounting.Columns(metrics.Integer, "log"), accounting.Columns(metrics.Text, "station"), perDayColumns())
	for i, c := range all {
		for position, ids := range c.Stations {
			if c.ByStation {
				table.Rows = append(table.Rows, []string{
					metrics.Whole(i), b.City.Stations[ids[0]].Name,
					metrics.Precise(c.logged.byStation[position] / c.days), metrics.Precise(c.simulated.byStation[position] / c.days),
				})
			}
		}
	}
	return table
}
