package accounting

import (
	"maps"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/hardware"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/metrics"
)

// Place is the kind of place at which a vehicle charges, for the table of arrival hours.
type Place string

// The places. A public stop is parked if the driver stays there anyway, and enRoute if the driver stops in order to
// charge.
const (
	atHome  Place = "home"
	atWork  Place = "work"
	parked  Place = "parked"
	enRoute Place = "enRoute"
)

// PrivatePlace returns the place of a private charger.
func PrivatePlace(place demand.Place) Place {
	if place == demand.Work {
		return atWork
	}
	return atHome
}

// counters returns the counters of a place's stays and energies for an hour of arrival. Hours 0 to 23 are on weekdays,
// and 24 to 47 at weekends.
func (place Place) counters(hour int64) (stays, energies Counter) {
	return Counter{string(place), 2 * hour}, Counter{string(place), 2*hour + 1}
}

// NoteStop enters a stop at a charger in the table of arrival hours.
func (l *Ledger) NoteStop(w *world.World, place Place, arrived, stay units.Time, energy units.Energy) {
	const saturday = 5
	hour := int64(w.Rules.Calendar.HourOfDay(arrived))
	if w.Rules.Calendar.WeekdayAt(arrived) >= saturday {
		hour += 24
	}
	stays, energies := place.counters(hour)
	l.Note(stays, int64(stay))
	l.Note(energies, int64(energy))
}

func (b *Builder) arrivalHoursTable() metrics.Table {
	table := NewTable(metrics.ArrivalHoursTable, Columns(metrics.Text, "place", "day"), Columns(metrics.Integer, "hour", "stops"),
		Columns(metrics.Decimal, "meanStayHours", "meanEnergyKWh"))
	for _, place := range []Place{atHome, atWork, parked, enRoute} {
		for hour := range int64(48) {
			stays, energies := place.counters(hour)
			stay := b.Ledger.Counters[stays]
			row := []string{string(place), []string{"weekday", "weekend"}[hour/24], metrics.Whole(hour % 24), metrics.Whole(stay.Count), "", ""}
			if stay.Count > 0 {
				row[4], row[5] = metrics.Format(stay.Value()/float64(units.Hour)), KilowattHours(b.Ledger.Counters[energies].Value())
			}
			table.Rows = append(table.Rows, row)
		}
	}
	return table
}

// warnOfMisfits warns of vehicles that can use no station.
func (b *Builder) warnOfMisfits() {
	names, misfits := b.demandNames(), map[int32]int{}
	for number, class := range b.Rules.Classes {
		if len(b.PlugIns.IDs) > 0 && len(b.Serving(int32(number), hardware.AnyCharger).IDs) == 0 {
			misfits[class.Demand]++
		}
	}
	for _, position := range slices.Sorted(maps.Keys(misfits)) {
		b.Warn("%q has vehicles that fit no public charger, of %d models: check the plugs and currents", names[position], misfits[position])
	}
}
