package accounting

import (
	"fmt"
	"math"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/hardware"
	"chargesim.dev/chargesim/workers/metrics"
)

func (b *Builder) raiseAlerts() {
	b.alertOfQueuesAndFailures()
	b.alertOfGoingWithout()
	b.alertOfWithheldEnergy()
	b.alertOfWaitsBesideIdleChargers()
	for position := range b.Fleets {
		b.alertOfMileage(position)
		b.alertOfDrift(position)
	}
}

func (b *Builder) alert(kind metrics.AlertKind, format string, figures ...any) {
	b.Result.Alerts = append(b.Result.Alerts, metrics.Alert{Kind: kind, Message: fmt.Sprintf(format, figures...)})
}

func percent(count, of int64) float64 { return 100 * float64(count) / float64(of) }

func (b *Builder) alertOfQueuesAndFailures() {
	requests, backlog := b.Counts[metrics.Requests], &b.Ledger.Backlog
	if backlog.unsettled(b.End-b.Rules.WarmUp, requests) {
		b.alert(metrics.QueuesGrow, "the queues are still growing: %d drivers are waiting when the run ends, for %.0f minutes so far on average, "+
			"so a longer run would give longer waits: add chargers or power, or run until the queues clear",
			backlog.AtEnd.Count, backlog.AtEnd.Total.Float()/float64(backlog.AtEnd.Count)/float64(units.Minute))
	}
	unserved, stranded := b.Counts[metrics.Unserved], b.Counts[metrics.Stranded]
	if (unserved+stranded)*100 > requests {
		b.alert(metrics.DriversLeftOut, "%.1f%% of the requests failed: %d unserved and %d stranded, of %d. The waits do not show this; failures.csv says who and where",
			percent(unserved+stranded, requests), unserved, stranded, requests)
	}
	if never := b.Ledger.NeverPlugged; never*100 > requests {
		b.alert(metrics.DriversLeftOut, "%.1f%% of the drivers left at their deadline without getting a charger: %d of %d, who count as cut short",
			percent(never, requests), never, requests)
	}
	if early := b.Ledger.StrandedEarly; early*100 > b.Vehicles() && b.Vehicles() > 0 {
		b.alert(metrics.DriversLeftOut, "%d vehicles were stranded during the warm-up, and are in no figure but lostHours and driversServedShare", early)
	}
}

// alertOfGoingWithout judges each fleet by itself, since many well-served visitors would hide the residents.
func (b *Builder) alertOfGoingWithout() {
	for position := range b.Fleets {
		if drivers := b.Ledger.Demand(int32(position)).Drivers; drivers.WentWithout*5 > drivers.Needed {
			b.alert(metrics.ParkedGoWithout, "%.0f%% of the drivers of %q who needed a public charge went without one where they parked: %d of %d. "+
				"They drove to a charger instead, or are still looking. The waits do not show this; unmet.csv says where and why",
				percent(drivers.WentWithout, drivers.Needed), b.Spec.Fleets[position].Name, drivers.WentWithout, drivers.Needed)
		}
	}
}

func (b *Builder) alertOfWithheldEnergy() {
	private := &b.Ledger.Private
	withheld := private.Withheld.Float()
	wanted := withheld + private.Energy[demand.Home].Float() + private.Energy[demand.Work].Float()
	if withheld > wanted/20 {
		b.alert(metrics.EnergyWithheld, "the feeder's headroom withheld %.0f of the %.0f kWh that the chargers at home and at work would have given: "+
			"the feeder keeps within its limits because cars go without, so judge it by withheldKWh too",
			withheld/float64(units.KilowattHour), wanted/float64(units.KilowattHour))
	}
}

// waitedHours names the counter, by class, of the drivers who chose a station and queued for an hour or more.
const waitedHours = "waited hours"

// alertOfWaitsBesideIdleChargers tells long waits that come from a poor choice of station from those that come from too
// few chargers.
func (b *Builder) alertOfWaitsBesideIdleChargers() {
	var waits Mean
	var worst *fleet.Class
	var most int64
	for number, class := range b.Rules.Classes {
		own := b.Ledger.Counters[Counter{Name: waitedHours, Of: int64(number)}]
		if waits.Merge(own); own.Count > most {
			worst, most = class, own.Count
		}
	}
	if waits.Count < 3 || waits.Count*20 <= b.Ledger.EnRouteQueue.Count {
		return
	}
	idle, used := b.idlest(worst)
	if idle == fleet.None {
		return
	}
	remedy := "set selection.policy to EarliestAvailable"
	if b.Policy.Informed {
		remedy = "let them consider more stations with selection.candidates, maxDistance and maxTravel, or give them fresher information"
	}
	b.alert(metrics.WaitsBesideIdleChargers, "%d drivers queued for an hour or more, %.1f hours on average, while station %q was in use for only %.0f%% of the time: "+
		"the waits come from where drivers go, so %s", waits.Count, waits.Value()/float64(units.Hour), b.City.Stations[idle].Name, 100*used, remedy)
}

// idlest returns the station that could have given a class the most energy besides what it gave, and its utilization.
// It considers only stations that were mostly idle and had next to no queue, and returns None if there is none.
func (b *Builder) idlest(class *fleet.Class) (idlest int32, utilization float64) {
	const shortQueue = 5 * units.Minute
	idlest, mostSpare := fleet.None, 0.0
	for _, id := range b.Serving(class.Number, hardware.AnyCharger).IDs {
		config, record, whole := &b.Stations[id], &b.Closed[id].Record, b.chargerTime([]int32{id})
		idle, power := 1-float64(record.BusyTime+record.DownTime)/whole, config.TotalPower()
		if config.Supply != nil {
			power = min(power, config.Supply.HighestLimit())
		}
		if spare := idle * float64(power); spare > mostSpare && idle > 0.5 && metrics.Ratio(record.QueueTime.Float(), float64(record.Stops)) < float64(shortQueue) {
			idlest, utilization, mostSpare = id, float64(record.BusyTime)/whole, spare
		}
	}
	return idlest, utilization
}

// alertOfDrift compares what a fleet charged with what it used. In a steady state the two differ only by chance. A
// fleet that roams with no warm-up is a study of the start, as in the papers, and is not meant to be steady.
func (b *Builder) alertOfDrift(position int) {
	// byChance is three standard deviations of the change in one vehicle's state of charge between two far instants.
	const byChance = 0.45
	f, spec, totals := b.Fleets[position], &b.Spec.Fleets[position], b.Ledger.Demand(int32(position))
	measured, used, capacity := b.End-b.Rules.WarmUp, totals.Used.Float(), totals.Capacity.Float()
	if f.Role != fleet.Regular || spec.Through != nil || measured < units.Day || used == 0 || !b.Needs[position].Everyday && b.Rules.WarmUp == 0 {
		return
	}
	change := totals.Gained.Float() - used
	if math.Abs(change) <= max(used/10, byChance*capacity/math.Sqrt(float64(f.Count))) {
		return
	}
	verb, bias := "fell", "low"
	if change > 0 {
		verb, bias = "rose", "high"
	}
	// The batteries must drain from their first charge to where drivers look for a charger, and then fall out of step.
	drains := max((spec.InitialCharge.Min.Value()+spec.InitialCharge.Max.Value())/2-b.Needs[position].Below, 0)
	settles := max(2*drains.Fraction()*capacity/used*float64(measured), float64(b.Rules.WarmUp+1))
	b.alert(metrics.NotSteady, "the energy stored in the batteries of %q %s by %.0f kWh in the measured time, %.0f%% of what the fleet used, so its charging is too %s "+
		"for a steady state: set warmUp to %.0fd and lengthen duration to match, or bring initialCharge nearer to where the batteries settle",
		spec.Name, verb, math.Abs(change)/float64(units.KilowattHour), 100*math.Abs(change)/used, bias, 7*math.Ceil(settles/float64(7*units.Day)))
}
