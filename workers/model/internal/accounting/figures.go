package accounting

import (
	"math"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/station"
)

// The setters below write a metric in the unit that its name gives.

// SetCount writes a count.
func (b *Builder) SetCount(name string, n int64) { b.Result.Metrics[name] = metrics.Whole(n) }

// SetNumber writes a number that is in its unit already.
func (b *Builder) SetNumber(name string, value float64) {
	b.Result.Metrics[name] = metrics.Format(value)
}

// SetSeconds writes a time.
func (b *Builder) SetSeconds(name string, ms float64) { b.Result.Metrics[name] = Seconds(ms) }

// SetEnergy writes an energy.
func (b *Builder) SetEnergy(name string, mJ float64) { b.Result.Metrics[name] = KilowattHours(mJ) }

// SetShare writes a part of a whole.
func (b *Builder) SetShare(name string, of, all float64) {
	b.Result.Metrics[name] = metrics.Precise(metrics.Ratio(of, all))
	b.needs(name, all)
}

// SetMean writes the mean of a number of terms with a given total, divided by unit.
func (b *Builder) SetMean(name string, total, terms, unit float64) {
	b.SetNumber(name, metrics.Ratio(total, terms)/unit)
	b.needs(name, terms)
}

// SetMeanTime writes the mean of a counter of times.
func (b *Builder) SetMeanTime(name string, c metrics.Counter) {
	b.SetMean(name, b.Totals[c].Float(), float64(b.Counts[c]), float64(units.Second))
}

// needs marks a metric as undefined if its denominator is zero.
func (b *Builder) needs(name string, all float64) {
	if all == 0 {
		b.Result.Undefined = append(b.Result.Undefined, name)
	}
}

// Seconds returns milliseconds as a cell.
func Seconds(ms float64) string { return metrics.Format(ms / float64(units.Second)) }

// KilowattHours returns millijoules as a cell.
func KilowattHours(mJ float64) string { return metrics.Format(mJ / float64(units.KilowattHour)) }

// Sum adds up a quantity over some stations.
func Sum[Q ~int64](b *Builder, ids []int32, quantity func(*station.Record) Q) float64 {
	var total metrics.Sum
	for _, id := range ids {
		total.Add(int64(quantity(&b.Closed[id].Record)))
	}
	return total.Float()
}

// Delivered is the energy that a station gave to vehicles.
func Delivered(r *station.Record) units.Energy { return r.Measured.Delivered }

// Stops is the number of drivers who charged at a station, or waited until their deadline.
func Stops(r *station.Record) int64 { return r.Completed + r.CutShort }

func admitted(r *station.Record) int64 { return r.Stops }

func busyTime(r *station.Record) units.Time { return r.BusyTime }

func (b *Builder) everyStation() []int32 { return b.Everywhere.IDs }

// chargerTime returns the measured length of the run times the number of chargers at some stations.
func (b *Builder) chargerTime(ids []int32) float64 {
	var chargers int
	for _, id := range ids {
		chargers += len(b.Stations[id].Powers)
	}
	return float64(chargers) * float64(b.End-b.Rules.WarmUp)
}

func (b *Builder) coreFigures() {
	for name, counter := range map[string]metrics.Counter{
		"trips": metrics.Trips, "requests": metrics.Requests, "completed": metrics.Completed, "cutShort": metrics.CutShort,
		"unserved": metrics.Unserved, "stranded": metrics.Stranded, "inProgress": metrics.InProgress, "redirects": metrics.Redirects,
	} {
		b.SetCount(name, b.Counts[counter])
	}
	all := b.everyStation()
	b.SetEnergy("energyDeliveredKWh", Sum(b, all, Delivered))
	b.SetNumber("peakGridKW", slices.Max(b.Peak.Means())/float64(units.Kilowatt))
	b.SetShare("chargerUtilization", Sum(b, all, busyTime), b.chargerTime(all))
	mean := metrics.Ratio(Sum(b, all, Stops), float64(len(all))) // A search for sites may begin with no station.
	meanSquare := metrics.Ratio(Sum(b, all, func(r *station.Record) int64 { return Stops(r) * Stops(r) }), float64(len(all)))
	b.SetShare("stopsVariation", math.Sqrt(max(0, meanSquare-float64(mean*mean))), mean)
}

func (b *Builder) outageFigures() {
	if slices.ContainsFunc(b.Stations, func(c station.Config) bool { return c.Outages != nil }) {
		all := b.everyStation()
		whole := float64(b.chargerTime(all))
		b.SetShare("chargerUptime", whole-Sum(b, all, func(r *station.Record) units.Time { return r.DownTime }), whole)
	}
}

func (b *Builder) hasSites() bool {
	return slices.ContainsFunc(b.Stations, func(c station.Config) bool { return c.Supply != nil })
}

func (b *Builder) siteFigures() {
	ids := b.PlugIns.IDs
	b.SetEnergy("gridEnergyKWh", Sum(b, ids, func(r *station.Record) units.Energy { return r.Grid }))
	b.SetShare("renewableUsedShare", Sum(b, ids, func(r *station.Record) units.Energy { return r.SolarUsed }),
		Sum(b, ids, func(r *station.Record) units.Energy { return r.Solar }))
	b.SetEnergy("overLimitKWh", Sum(b, ids, func(r *station.Record) units.Energy { return r.OverLimit }))
	b.SetSeconds("overLimitSeconds", Sum(b, ids, func(r *station.Record) units.Time { return r.OverLimitTime }))
	b.SetEnergy("curtailedKWh", Sum(b, ids, func(r *station.Record) units.Energy { return r.Curtailed }))
}
