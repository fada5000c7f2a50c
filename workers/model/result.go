package model

import (
	"math"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/selection"
	"chargesim.dev/chargesim/workers/slots"
	"chargesim.dev/chargesim/workers/station"
)

// Result joins the parts of all shards, in shard order. It fails if the run does not balance.
func (m *Model) Result(parts []*Part) (*metrics.Result, error) {
	b := &books{Model: m, Tally: m.newTally(), parts: make([]stationPart, len(m.stations))}
	result := &metrics.Result{FormatVersion: metrics.FormatVersion, EngineVersion: metrics.EngineVersion, Inputs: m.city.Inputs}
	for shard, part := range parts {
		b.Merge(part.Tally)
		for _, s := range part.Stations {
			b.parts[s.ID] = s
		}
		if shard == int(m.cityOwner)%len(parts) {
			b.notes = part.Notes
		}
		result.Shards = append(result.Shards, part.Work)
	}
	if err := b.check(); err != nil {
		return nil, err
	}
	result.Metrics = map[string]string{}
	for _, section := range []func(figures){b.core, b.everyday, b.informed, b.paired, b.sites, b.bound, b.stored, b.slotted} {
		section(result.Metrics)
	}
	result.Districts = b.districtSummaries()
	result.Tables = b.tables(result.Districts)
	result.Files, result.Warnings = b.notes.Files, slices.Concat(m.city.Warnings, b.notes.Warnings)
	result.Seal(b.StopChecksum)
	return result, nil
}

// figures writes metrics in the units of their names.
type figures map[string]string

func (f figures) count(name string, n int64)      { f[name] = metrics.Whole(n) }
func (f figures) seconds(name string, ms float64) { f[name] = seconds(ms) }
func (f figures) energy(name string, mJ float64)  { f[name] = kilowattHours(mJ) }
func (f figures) share(name string, of, all float64) {
	f[name] = metrics.Precise(metrics.Ratio(of, all))
}

func seconds(ms float64) string       { return metrics.Format(ms / float64(units.Second)) }
func kilowattHours(mJ float64) string { return metrics.Format(mJ / float64(units.KilowattHour)) }

// sum adds up a quantity over some stations.
func sum[Q ~int64](b *books, ids []int32, quantity func(*station.Record) Q) float64 {
	var total metrics.Sum
	for _, id := range ids {
		total.Add(int64(quantity(&b.parts[id].Record)))
	}
	return total.Float()
}

func (b *books) everyStation() []int32 { return slices.Concat(b.plugIns.ids, b.lots.ids) }

// chargerTime returns the measured time of all chargers of some stations.
func (b *books) chargerTime(ids []int32) float64 {
	var chargers int
	for _, id := range ids {
		chargers += len(b.stations[id].Powers)
	}
	return float64(chargers) * float64(b.end-b.rules.WarmUp)
}

func delivered(r *station.Record) units.Energy { return r.Measured.Delivered }
func busyTime(r *station.Record) units.Time    { return r.BusyTime }
func stops(r *station.Record) int64            { return r.Completed + r.CutShort }

func (b *books) core(f figures) {
	for name, counter := range map[string]metrics.Counter{
		"trips": metrics.Trips, "requests": metrics.Requests, "completed": metrics.Completed, "cutShort": metrics.CutShort,
		"unserved": metrics.Unserved, "stranded": metrics.Stranded, "inProgress": metrics.InProgress, "redirects": metrics.Redirects,
	} {
		f.count(name, b.Counts[counter])
	}
	travel, queue, charge := b.Mean(metrics.TravelTime), b.Mean(metrics.QueueTime), b.Mean(metrics.ChargeTime)
	f.seconds("meanTravelSeconds", travel)
	f.seconds("meanQueueSeconds", queue)
	f.seconds("p95QueueSeconds", float64(b.QueueTimes.Quantile(95*units.Percent)))
	f.seconds("meanChargeSeconds", charge)
	f.seconds("meanStaySeconds", queue+charge)
	f.seconds("meanTotalSeconds", travel+queue+charge)

	all := b.everyStation()
	f.energy("energyDeliveredKWh", sum(b, all, delivered))
	f["peakGridKW"] = metrics.Format(slices.Max(b.Peak.Means()) / float64(units.Kilowatt))
	f.share("chargerUtilization", sum(b, all, busyTime), b.chargerTime(all))
	mean := sum(b, all, stops) / float64(len(all))
	meanSquare := sum(b, all, func(r *station.Record) int64 { return stops(r) * stops(r) }) / float64(len(all))
	f.share("stopsVariation", math.Sqrt(max(0, meanSquare-float64(mean*mean))), mean)
}

func (b *books) everyday(f figures) {
	if slices.ContainsFunc(b.spec.Fleets, func(fleet v1alpha1.Fleet) bool { return fleet.Daily != nil }) {
		f.energy("homeEnergyKWh", b.Totals[metrics.HomeEnergy].Float())
	}
	if slices.ContainsFunc(b.stations, func(c station.Config) bool { return c.Outages != nil }) {
		all := b.everyStation()
		whole := float64(b.chargerTime(all))
		f.share("chargerUptime", whole-sum(b, all, func(r *station.Record) units.Time { return r.DownTime }), whole)
	}
}

func (b *books) informed(f figures) {
	s := &b.information
	if s.mode == v1alpha1.Live && b.spec.Information.Relays == nil && b.policy.Promise != selection.Reservation {
		return
	}
	accesses := b.Counts[metrics.InformationAccesses]
	if s.mode == v1alpha1.Broadcast {
		publications := units.CeilDiv(b.end, s.publishEvery) - units.CeilDiv(b.rules.WarmUp, s.publishEvery)
		accesses = int64(publications) * b.spec.Vehicles()
	}
	f.count("informationAccesses", accesses)
	f.seconds("meanDataErrorSeconds", b.Mean(metrics.DataError))
	f.seconds("meanInformationAgeSeconds", b.Mean(metrics.InformationAge))
	f.share("blindShare", float64(b.Counts[metrics.BlindDecisions]), float64(b.Counts[metrics.Decisions]))
	f.count("stationConnections", b.Counts[metrics.StationConnections])
}

func (b *books) paired(f figures) {
	lots := b.lots.ids
	if len(lots) == 0 {
		return
	}
	f.seconds("meanMatchSeconds", b.Mean(metrics.MatchTime))
	f.seconds("meanPartnerWaitSeconds", b.Mean(metrics.PartnerWait))
	f.seconds("meanConverterWaitSeconds", b.Mean(metrics.ConverterWait))
	f["meanProviderDetourKm"] = metrics.Format(b.Mean(metrics.ProviderDetour) / float64(units.Kilometre))
	given := sum(b, lots, func(r *station.Record) units.Energy { return r.Measured.Given })
	f.energy("providerEnergyKWh", given)
	f.energy("transferLossKWh", given-sum(b, lots, delivered))
	f["meanStopsPerLot"] = metrics.Format(sum(b, lots, stops) / float64(len(lots)))
}

func (b *books) hasSites() bool {
	return slices.ContainsFunc(b.stations, func(c station.Config) bool { return c.Supply != nil })
}

func (b *books) sites(f figures) {
	if !b.hasSites() {
		return
	}
	ids := b.plugIns.ids
	f.energy("gridEnergyKWh", sum(b, ids, func(r *station.Record) units.Energy { return r.Grid }))
	f.share("renewableUsedShare", sum(b, ids, func(r *station.Record) units.Energy { return r.SolarUsed }),
		sum(b, ids, func(r *station.Record) units.Energy { return r.Solar }))
	f.energy("overLimitKWh", sum(b, ids, func(r *station.Record) units.Energy { return r.OverLimit }))
	f.seconds("overLimitSeconds", sum(b, ids, func(r *station.Record) units.Time { return r.OverLimitTime }))
	f.energy("curtailedKWh", sum(b, ids, func(r *station.Record) units.Energy { return r.Curtailed }))
}

func (b *books) bound(f figures) {
	if b.policy.Promise == selection.BoundCharger {
		f.share("unboundShare", float64(b.Counts[metrics.UnboundDecisions]), float64(b.Counts[metrics.Decisions]))
		f.count("lapsedBookings", b.Counts[metrics.LapsedBookings])
	}
}

func (b *books) stored(f figures) {
	if b.storage == nil {
		return
	}
	var actual, predicted prediction
	for _, receiver := range b.storage.receivers {
		for hour, record := range b.parts[receiver.id].Record.Hours {
			planned := b.notes.Storage.Predictions[stationHour{receiver.id, hour}]
			actual = prediction{actual.Arrivals + float64(record.Arrivals), actual.Served + float64(record.ServedAtOnce)}
			predicted = prediction{predicted.Arrivals + planned.Arrivals, predicted.Served + planned.Served}
		}
	}
	f.share("receiverAvailability", actual.Served, actual.Arrivals)
	f.share("predictedAvailability", predicted.Served, predicted.Arrivals)
	f.energy("storageDeliveredKWh", b.Totals[metrics.StorageDelivered].Float())
	f.energy("storageShortfallKWh", b.Totals[metrics.StorageShortfall].Float())
	f["storageChargingCost"] = metrics.Format(b.Totals[metrics.StorageChargingCost].Float() / 1e6)
	f["storageTransportCost"] = metrics.Format(b.Totals[metrics.StorageTransportCost].Float() / 1e6)
}

func (b *books) slotted(f figures) {
	if b.policy.Promise != selection.TimeSlot {
		return
	}
	f.share("servedShare", float64(b.Counts[metrics.Completed]), float64(b.Counts[metrics.Requests]-b.Counts[metrics.InProgress]))
	f.seconds("meanLatencySeconds", b.Mean(metrics.Latency))
	f.seconds("meanSlotWaitSeconds", b.Mean(metrics.SlotWait))
	f.seconds("wastedGapSeconds", b.Totals[metrics.WastedGap].Float())
	f.count("lapsedBookings", b.Counts[metrics.LapsedBookings])
	loads := make([]slots.Station, len(b.parts))
	for id, part := range b.parts {
		loads[id] = slots.Station{Load: part.Booked, Neighbours: b.slots.neighbours[id]}
	}
	f.energy("imbalanceKWh", float64(slots.Imbalance(loads)))
	if b.slots.planned {
		objective := b.Totals[metrics.PlanObjective].Float()
		f.share("optimalityGap", objective-b.Totals[metrics.PlanBound].Float(), objective)
	} else {
		f.count("slotMessages", b.Counts[metrics.SlotMessages])
	}
}
