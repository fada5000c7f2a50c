package metrics

import "chargesim.dev/chargesim/api/units"

// Counter names one thing that is counted and summed.
type Counter int

// The counters. Times are in milliseconds, lengths in centimetres and energies in millijoules.
const (
	Trips Counter = iota
	Requests
	Completed
	CutShort
	Unserved
	Stranded
	InProgress
	Redirects
	TravelTime
	QueueTime
	ChargeTime
	HomeEnergy

	InformationAccesses
	DataError
	InformationAge
	BlindDecisions
	Decisions
	StationConnections

	MatchTime
	PartnerWait
	ConverterWait
	ProviderDetour

	UnboundDecisions
	LapsedBookings

	StorageDelivered
	StorageShortfall
	// The two costs are in millionths.
	StorageChargingCost
	StorageTransportCost

	Latency
	SlotWait
	WastedGap
	SlotMessages
	PlanObjective
	PlanBound

	// These two counters check the balance of all energy in vehicles, warm-up included. What entered must equal what left.
	LedgerEntered
	LedgerLeft

	counters
)

// Outcome is how a request ends.
type Outcome = Counter

// Tally holds what one lane has counted. Tallies add up to the same whatever their order.
type Tally struct {
	Counts [counters]int64
	Totals [counters]Sum

	QueueTimes Histogram
	Series     [seriesCount]Series
	// Peak is the grid draw in steps short enough to find its peak.
	Peak Series

	// StopChecksum is the sum of the hashes of all stops; Stops lists them only on request.
	StopChecksum uint64
	Stops        []Stop
}

// NewTally returns an empty tally for a run of that duration, whose series have that step.
func NewTally(duration, step units.Time) *Tally {
	// A run of more than 45 days gets longer steps, so that memory does not grow with its duration.
	const peakSteps = 1 << 16
	t := &Tally{Peak: Series{End: duration, Step: units.Minute * units.CeilDiv(duration, units.Minute*peakSteps)}}
	for i := range t.Series {
		t.Series[i] = Series{End: duration, Step: step}
	}
	return t
}

// Count counts one occurrence.
func (t *Tally) Count(c Counter) { t.Counts[c]++ }

// Add counts one occurrence and adds its value to the total.
func Add[Q ~int64](t *Tally, c Counter, value Q) {
	t.Counts[c]++
	t.Totals[c].Add(int64(value))
}

// Mean returns the mean value of the occurrences, or 0 if there were none.
func (t *Tally) Mean(c Counter) float64 { return Ratio(t.Totals[c].Float(), float64(t.Counts[c])) }

// Merge adds another tally of the same run.
func (t *Tally) Merge(other *Tally) {
	for c := range counters {
		t.Counts[c] += other.Counts[c]
		t.Totals[c].Merge(other.Totals[c])
	}
	t.QueueTimes = addInto(t.QueueTimes, other.QueueTimes)
	for i := range t.Series {
		t.Series[i].merge(&other.Series[i])
	}
	t.Peak.merge(&other.Peak)
	t.StopChecksum += other.StopChecksum
	t.Stops = append(t.Stops, other.Stops...)
}

func addInto[List ~[]int64](total, more List) List {
	total = append(total, make(List, max(0, len(more)-len(total)))...)
	for i, value := range more {
		total[i] += value
	}
	return total
}

// Stop is a driver's time at one station. Its Outcome is Unserved for a driver who gave up there.
type Stop struct {
	Demand, Station int32
	Driver          int64
	Outcome         Outcome
	// PluggedIn is -1 for a driver who never plugged in.
	Requested, Arrived, PluggedIn, Departed units.Time
	Energy                                  units.Energy
}
