package station

import (
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/meter"
	"chargesim.dev/chargesim/workers/metrics"
)

// Record is what happened at one station. It leaves out the warm-up, unless a field's comment says otherwise.
type Record struct {
	Arrivals, Completed, CutShort, TurnedAway int64
	// Stops are the arrivals that were not turned away at once, and QueueTime is their total time in the queue.
	Stops     int64
	QueueTime metrics.Sum
	// Queued and Plugged integrate the number of drivers in each state, warm-up included, for the check that the run's
	// time balances.
	Queued, Plugged metrics.Sum
	// BusyTime and DownTime are summed over the chargers.
	BusyTime, DownTime units.Time

	// Measured leaves out the warm-up. Whole includes it, for the energy balance.
	Measured, Whole Transfers
	// Choosers counts the drivers who chose this station, warm-up included.
	Choosers int64

	Grid, Solar, SolarUsed, OverLimit, Curtailed units.Energy
	OverLimitTime                                units.Time
	// Hours has an entry for each hour of the day at a station with a site.
	Hours []HourRecord
	Meter meter.Meter
	// Load includes the warm-up.
	Load loadSeries
}

// loadSeries is one station's part of the run's time series. ForDistrict and ForFeeder hold the same power as Grid, at
// the time steps of the districts' table and of the power flow.
type loadSeries struct{ Grid, ForDistrict, ForFeeder, Plugged, Queued metrics.Series }

func (l *loadSeries) add(env *Env, from, until units.Time, grid units.Power, plugged, queued int64) {
	if env.FeederStep > 0 {
		l.ForFeeder.Step, l.ForFeeder.End = env.FeederStep, env.Tally.Peak.End
		l.ForFeeder.Add(from, until, int64(grid))
	}
	if env.LoadStep == 0 {
		return
	}
	if l.Grid.Step == 0 {
		empty := metrics.Series{Step: env.LoadStep, End: env.Tally.Peak.End}
		*l = loadSeries{empty, metrics.Series{Step: env.DistrictStep, End: empty.End}, l.ForFeeder, empty, empty}
	}
	l.Grid.Add(from, until, int64(grid))
	l.ForDistrict.Add(from, until, int64(grid))
	l.Plugged.Add(from, until, plugged)
	l.Queued.Add(from, until, queued)
}

// Transfers is the energy that vehicles received, and at a lot, that providers gave for it.
type Transfers struct{ Delivered, Given units.Energy }

func (t *Transfers) add(delivered, given units.Energy) {
	t.Delivered += delivered
	t.Given += given
}

// HourRecord is what happened in one hour of the day, over all days.
type HourRecord struct {
	Arrivals, ServedAtOnce int64
	// BatteryLevel is the integral of the battery's watt-hours over Time.
	BatteryLevel metrics.Sum
	Time         units.Time
}

func (r *Record) countArrival(env *Env, v *fleet.Visit, admitted, servedAtOnce bool) {
	if !v.Pinned {
		r.Choosers++
	}
	if !env.Measured(v) {
		return
	}
	if r.Arrivals++; admitted {
		r.Stops++
	} else {
		r.TurnedAway++
	}
	if r.Hours != nil {
		hour := &r.Hours[env.HourOfDay(v.Arrived)]
		hour.Arrivals++
		if servedAtOnce {
			hour.ServedAtOnce++
		}
	}
}

func (r *Record) countStop(env *Env, v *fleet.Visit, outcome metrics.Outcome, now units.Time) {
	if !env.Measured(v) {
		return
	}
	switch outcome {
	case metrics.Completed:
		r.Completed++
	case metrics.CutShort:
		r.CutShort++
	case metrics.Unserved:
		r.TurnedAway++
	default:
	}
	if v.Sheet.Dead && v.PluggedIn == v.Arrived && r.Hours != nil {
		r.Hours[env.HourOfDay(v.Arrived)].ServedAtOnce--
	}
	waitedUntil := v.PluggedIn
	if waitedUntil == fleet.None {
		waitedUntil = now
	}
	tally, queued := env.Tally, waitedUntil-v.Arrived
	r.QueueTime.Add(int64(queued))
	if v.Paired() {
		forPartner := min(max(v.Partner.Arrives-v.Arrived, 0), queued)
		metrics.Add(tally, metrics.PartnerWait, forPartner)
		metrics.Add(tally, metrics.ConverterWait, queued-forPartner)
	}
	if v.SlotEnd > 0 && v.PluggedIn != fleet.None && outcome != metrics.Unserved {
		metrics.Add(tally, metrics.SlotWait, v.SlotStart-v.Requested)
		metrics.Add(tally, metrics.Latency, v.SlotEnd-v.Requested)
	}

	stop := metrics.Stop{
		Demand: env.Classes[v.Class].Demand, Driver: v.Driver, Station: v.Station, Outcome: outcome,
		Requested: v.Requested, Arrived: v.Arrived, PluggedIn: v.PluggedIn, Departed: now, Energy: v.Received,
	}
	hash := engine.Seed(v.Holder())
	for _, field := range []int64{int64(v.Station), int64(v.Requested), int64(v.Arrived), int64(v.PluggedIn), int64(now), int64(v.Received)} {
		hash = hash.At(field)
	}
	tally.StopChecksum += uint64(hash)
	if env.ListStops && len(tally.Stops) < limits.StopRows {
		tally.Stops = append(tally.Stops, stop)
	}
}
