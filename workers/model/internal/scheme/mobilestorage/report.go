package mobilestorage

import (
	"bytes"
	"cmp"
	"encoding/gob"
	"fmt"
	"maps"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
	"chargesim.dev/chargesim/workers/roads"
)

// name is the key of the plans among a run's notes.
const name = "storage"

// plans holds the predictions and deliveries of all plans, summed by hour of the day.
type plans struct {
	Predictions map[stationHour]prediction
	Deliveries  map[deliveryKey]delivery
}

type stationHour struct {
	Station int32
	Hour    int
}

// prediction is the expected number of drivers who arrive, and the expected number who find a charger at once.
type prediction struct{ Arrivals, Served float64 }

func (p prediction) plus(q prediction) prediction {
	return prediction{p.Arrivals + q.Arrivals, p.Served + q.Served}
}

type deliveryKey struct {
	Hour               int
	Supplier, Receiver int32
}

type delivery struct {
	Energy units.Energy
	Route  roads.Cost
}

func (p *plans) notes() accounting.Notes {
	var coded bytes.Buffer
	if err := gob.NewEncoder(&coded).Encode(p); err != nil {
		return accounting.Notes{Failure: err.Error()}
	}
	return accounting.Notes{Reports: map[string][]byte{name: coded.Bytes()}}
}

func (s *scheme) report(b *accounting.Builder) {
	var planned plans
	if err := gob.NewDecoder(bytes.NewReader(b.Notes.Reports[name])).Decode(&planned); err != nil {
		b.Notes.Failure = fmt.Sprintf("reading the plans of mobile storage: %v", err)
		return
	}
	var actual, predicted prediction
	var short []string
	for _, receiver := range s.receivers {
		var own prediction
		for hour, record := range b.Closed[receiver.id].Record.Hours {
			actual = actual.plus(prediction{float64(record.Arrivals), float64(record.ServedAtOnce)})
			own = own.plus(planned.Predictions[stationHour{receiver.id, hour}])
		}
		const rounding = 0.005
		if predicted = predicted.plus(own); own.Served < own.Arrivals*(receiver.target.Fraction()-rounding) {
			short = append(short, b.City.Stations[receiver.id].Name)
		}
	}
	if len(short) > 0 && s.method != v1alpha1.NoPlan {
		b.Warn("mobileStorage: the plans cannot meet the availability of %d of %d receivers, such as %q: add chargers there, or power at the suppliers",
			len(short), len(s.receivers), short[0])
	}
	b.SetShare("receiverAvailability", actual.Served, actual.Arrivals)
	b.SetShare("predictedAvailability", predicted.Served, predicted.Arrivals)
	b.SetEnergy("storageDeliveredKWh", b.Totals[metrics.StorageDelivered].Float())
	b.SetEnergy("storageShortfallKWh", b.Totals[metrics.StorageShortfall].Float())
	b.SetNumber("storageChargingCost", b.Totals[metrics.StorageChargingCost].Float()/1e6)
	b.SetNumber("storageTransportCost", b.Totals[metrics.StorageTransportCost].Float()/1e6)
	b.PredictAvailability(func(id int32, hour int) (served, arrivals float64) {
		p := planned.Predictions[stationHour{id, hour}]
		return p.Served, p.Arrivals
	})
	b.Result.Tables = append(b.Result.Tables, planned.deliveriesTable(b.City))
}

func (p *plans) deliveriesTable(c *city.City) metrics.Table {
	table := accounting.NewTable(metrics.DeliveriesTable, accounting.Columns(metrics.Integer, "hour"), accounting.Columns(metrics.Text, "supplier", "receiver"),
		accounting.Columns(metrics.Decimal, "energyKWh", "distanceKm", "travelSeconds"))
	for _, key := range slices.SortedFunc(maps.Keys(p.Deliveries), func(x, y deliveryKey) int {
		return cmp.Or(cmp.Compare(x.Hour, y.Hour), cmp.Compare(x.Supplier, y.Supplier), cmp.Compare(x.Receiver, y.Receiver))
	}) {
		d := p.Deliveries[key]
		table.Rows = append(table.Rows, []string{
			metrics.Whole(key.Hour), c.Stations[key.Supplier].Name, c.Stations[key.Receiver].Name,
			accounting.KilowattHours(float64(d.Energy)), metrics.Format(d.Route.Length.Kilometres()), accounting.Seconds(float64(d.Route.Time)),
		})
	}
	return table
}
