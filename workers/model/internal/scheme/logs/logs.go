// Package logs compares the occupancy and load of a run with the occupancy and load in its session logs.
package logs

import (
	"math"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/replay"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
	"chargesim.dev/chargesim/workers/model/internal/owner"
)

// Join implements owner.Scheme.
func Join(w *owner.Wiring) (*owner.Hooks, error) {
	if len(w.Logs) == 0 {
		return nil, nil
	}
	return &owner.Hooks{Report: report}, nil
}

const week = 7 * units.Day

// observed is the logs' occupancy and load in the steps of the run's series.
type observed struct {
	*accounting.Builder
	plugged, load []float64
	// fastest has the power of each station's fastest charger.
	fastest []units.Power
}

// trace returns the series of some sessions. A log does not say when the energy flowed, so a car is taken to charge at
// its station's full power from plugging in.
func (o *observed) trace(step, end units.Time, sessions []demand.Session, start func(*demand.Session) units.Time) (plugged, load metrics.Series) {
	plugged, load = metrics.Series{Step: step, End: end}, metrics.Series{Step: step, End: end}
	add := func(series *metrics.Series, from, lasts units.Time, level int64) {
		series.Add(min(max(from, 0), end), min(max(from+lasts, 0), end), level)
	}
	for i := range sessions {
		s := &sessions[i]
		from, charges := start(s), max(min(s.Energy.At(o.fastest[s.Station]), s.Stay), 1)
		add(&plugged, from, s.Stay, 1)
		add(&load, from, charges, int64(s.Energy)/int64(charges))
	}
	return plugged, load
}

func (o *observed) addReplayed(log *demand.Log) {
	plugged, load := o.trace(o.SeriesStep, o.End, log.Sessions, func(s *demand.Session) units.Time { return s.Start })
	for i, mean := range plugged.Means() {
		o.plugged[i] += mean
	}
	for i, mean := range load.Means() {
		o.load[i] += mean
	}
}

// addResampled adds the log's mean week, at its scale, to each week of the run.
func (o *observed) addResampled(pool *replay.Pool) {
	const step, weeks = 5 * units.Minute, 5 // Stays of a month or more are cut.
	plugged, load := make([]float64, week/step), make([]float64, week/step)
	for weekday, days := range pool.Days {
		start := func(s *demand.Session) units.Time { return units.Time(weekday)*units.Day + s.Clock }
		cars, power := o.trace(step, weeks*week, slices.Concat(days...), start)
		weight, watts := pool.Scale.Fraction()/float64(len(days)), power.Means()
		for i, mean := range cars.Means() {
			plugged[i%len(plugged)] += float64(mean * weight)
			load[i%len(load)] += float64(watts[i] * weight)
		}
	}
	for i := range o.plugged {
		from := units.Time(i) * o.SeriesStep
		until := min(from+o.SeriesStep, o.End)
		for t := from; t < until; {
			clock := o.Rules.Calendar.Clock(t)
			next := min(t+step-clock%step, until)
			share := float64(next-t) / float64(until-from)
			o.plugged[i] += float64(plugged[clock%week/step] * share)
			o.load[i] += float64(load[clock%week/step] * share)
			t = next
		}
	}
}

func report(b *accounting.Builder) {
	plugged, load := b.MeansOf(b.SeriesStep, &b.Ledger.Logged.Plugged), b.MeansOf(b.SeriesStep, &b.Ledger.Logged.Load)
	o := &observed{Builder: b, plugged: make([]float64, len(plugged)), load: make([]float64, len(load))}
	for id := range b.Stations {
		o.fastest = append(o.fastest, b.Stations[id].Fastest())
	}
	for i, stream := range b.Logs {
		if stream.Pool != nil {
			o.addResampled(stream.Pool)
			continue
		}
		o.addReplayed(&b.City.Logs[i])
		if all := len(b.City.Logs[i].Sessions); len(stream.Sessions) < all {
			b.Warn("spec.sessions[%d]: %d of the log's %d sessions begin outside the run, and are not replayed: check duration and startDate", i, all-len(stream.Sessions), all)
		}
	}
	table := accounting.NewTable(metrics.ObservedTable, accounting.Columns(metrics.Decimal, "startSeconds", "observedCharging", "charging", "observedKW", "deliveredKW"))
	var cars, carsOff, power, powerOff float64
	for i := range plugged {
		start := units.Time(i) * b.SeriesStep
		table.Rows = append(table.Rows, []string{
			accounting.Seconds(float64(start)), metrics.Format(o.plugged[i]), metrics.Format(plugged[i]), metrics.Format(o.load[i] / 1000), metrics.Format(load[i] / 1000),
		})
		if start >= b.Rules.WarmUp {
			cars, carsOff = cars+o.plugged[i], carsOff+math.Abs(plugged[i]-o.plugged[i])
			power, powerOff = power+o.load[i], powerOff+math.Abs(load[i]-o.load[i])
		}
	}
	b.Result.Tables = append(b.Result.Tables, table)
	b.SetShare("occupancyError", carsOff, cars)
	b.SetShare("loadError", powerOff, power)
}
