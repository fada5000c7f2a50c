package mobilestorage

import (
	"fmt"
	"math"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/mobilestorage"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
	"chargesim.dev/chargesim/workers/model/internal/owner"
)

// planner decides each hour who supplies whom.
type planner struct {
	*scheme
	// Choosers has, for each supplier and receiver, the number of drivers who had chosen that station by the time
	// PlannedAt.
	Choosers  map[int32]int64
	PlannedAt units.Time
	Plans     plans
	Failure   string

	estimator *estimator
}

func newPlanner(s *scheme) *planner {
	return &planner{scheme: s, Choosers: map[int32]int64{}, Plans: plans{
		Predictions: map[stationHour]prediction{}, Deliveries: map[deliveryKey]delivery{},
	}}
}

func (pl *planner) Start(p *owner.Port) {
	pl.Resume(p)
	pl.plan.Send(p, 0, nil, nil)
}

func (pl *planner) Resume(p *owner.Port) { pl.estimator = newEstimator(pl.scheme, p.World) }

func (pl *planner) Close(_ *owner.Port, final *accounting.ShardState) {
	final.Notes.Merge(accounting.Notes{Failure: pl.Failure})
	final.Notes.Merge(pl.Plans.notes())
}

// planAhead runs at the start and on each full hour, and plans the next full hour. At the start it also plans the rest
// of the present hour.
func (pl *planner) planAhead(p *owner.Port, _ *fleet.Visit, _ *owner.Empty) {
	now, observed := p.Now(), map[int32]units.Rate{}
	for _, each := range slices.Concat(pl.suppliers, pl.receivers) {
		choosers := p.Posted(each.id).Choosers
		hourly := units.MulDiv(choosers-pl.Choosers[each.id], int64(units.Hour), int64(max(now-pl.PlannedAt, 1)))
		observed[each.id], pl.Choosers[each.id] = units.Rate(hourly)*units.PerHour, choosers
	}
	pl.PlannedAt = now
	next := p.Rules.NextHour(now)
	if now == 0 {
		pl.planHour(p, 0, min(next, p.End), observed)
	}
	if next < p.End {
		pl.planHour(p, next, min(next+units.Hour, p.End), observed)
		pl.plan.Send(p, next, nil, nil)
	}
}

func (pl *planner) planHour(p *owner.Port, from, until units.Time, observed map[int32]units.Rate) {
	// A part of an hour gets its part of an hour's energy.
	partOfHour := func(e units.Energy) units.Energy {
		return units.Energy(units.MulDiv(int64(e), int64(until-from), int64(units.Hour))) / pl.unit * pl.unit
	}
	problem := &mobilestorage.Problem{TransportPrice: pl.transportPrice, Resolution: pl.unit}
	settings := make([]setting, len(pl.receivers))
	for i, receiver := range pl.receivers {
		settings[i] = pl.settingOf(p, receiver.id, from, until, observed[receiver.id])
		problem.Demands = append(problem.Demands, partOfHour(units.Energy(pl.estimator.leastUnits(settings[i], receiver.target))*pl.unit))
	}
	for _, supplier := range pl.suppliers {
		offer := mobilestorage.Supplier{Price: supplier.price}
		if pl.method != v1alpha1.NoPlan {
			offer.Spare = partOfHour(pl.settingOf(p, supplier.id, from, until, observed[supplier.id]).spare(supplier.target))
		}
		for _, receiver := range pl.receivers {
			offer.Distances = append(offer.Distances, route(p, supplier.id, receiver.id, from).Length)
		}
		problem.Suppliers = append(problem.Suppliers, offer)
	}
	plan, err := pl.solve(p, problem, from)
	if err != nil {
		pl.Failure = fmt.Sprintf("planning mobile storage: %v", err)
		return
	}
	for i, shipment := range plan.Shipments {
		pl.ship(p, shipment, from, until, units.Whole*units.Share(i)/units.Share(len(plan.Shipments)))
	}
	if from >= p.Rules.WarmUp {
		pl.record(p, problem, &plan, settings, from, until)
	}
}

func (pl *planner) solve(p *owner.Port, problem *mobilestorage.Problem, hour units.Time) (mobilestorage.Plan, error) {
	if pl.method == v1alpha1.RandomPlan {
		return mobilestorage.Random(problem, uint64(p.Key.Named("storage").At(int64(hour))))
	}
	return mobilestorage.Optimal(problem)
}

func (pl *planner) record(p *owner.Port, problem *mobilestorage.Problem, plan *mobilestorage.Plan, settings []setting, from, until units.Time) {
	hour := p.Rules.HourOfDay(from)
	metrics.Add(p.Tally, metrics.StorageShortfall, plan.Shortfall)
	metrics.Add(p.Tally, metrics.StorageChargingCost, int64(math.Round(plan.ChargingCost*1e6)))
	metrics.Add(p.Tally, metrics.StorageTransportCost, int64(math.Round(plan.TransportCost*1e6)))
	for i, set := range settings {
		hourly := int(units.MulDiv(int64((problem.Demands[i]-plan.Shortfalls[i])/pl.unit), int64(units.Hour), int64(until-from)))
		arrivals := float64(set.arrivals.Hourly() * float64(until-from))
		key := stationHour{pl.receivers[i].id, hour}
		pl.Plans.Predictions[key] = pl.Plans.Predictions[key].plus(prediction{
			arrivals, float64(arrivals * pl.estimator.availability(set, hourly)),
		})
	}
	for _, shipment := range plan.Shipments {
		key := deliveryKey{hour, pl.suppliers[shipment.Supplier].id, pl.receivers[shipment.Receiver].id}
		pl.Plans.Deliveries[key] = delivery{pl.Plans.Deliveries[key].Energy + shipment.Energy, route(p, key.Supplier, key.Receiver, from)}
	}
}
