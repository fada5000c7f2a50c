package travel

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/internal/calendar"
	"chargesim.dev/chargesim/workers/roads"
)

// Through is traffic that crosses the map. Each driver makes one trip, and the drivers of a day have consecutive numbers.
type Through struct {
	key      engine.Key
	calendar calendar.Calendar
	end      units.Time
	ends     []roads.Node
	oneWay   bool
	perDay   int64
	hours    hours
}

// NewThrough returns the diary of through traffic between two nodes, and its number of vehicles.
func NewThrough(model *v1alpha1.Model, fleet *v1alpha1.Fleet, ends []roads.Node, days calendar.Calendar, key engine.Key) (*Through, int64) {
	t := &Through{
		key: key.Named("through"), calendar: days.StartingAt(model.StartTime.Value()), end: model.Duration.Value(),
		ends: ends, oneWay: fleet.Through.OneWay, perDay: int64(fleet.Count), hours: newHours(WeekdayTrips[:]),
	}
	if fleet.Through.ByHour != nil {
		t.hours = newHours(fleet.Through.ByHour)
	}
	return t, t.perDay * int64(t.calendar.Clock(t.end-1)/units.Day+1)
}

func (t *Through) way(driver int64) (from, to roads.Node) {
	if t.oneWay {
		return t.ends[0], t.ends[1]
	}
	return t.ends[driver%2], t.ends[1-driver%2]
}

// Start implements Diary.
func (t *Through) Start(driver int64, _ roads.Node) (roads.Node, int32) {
	from, _ := t.way(driver)
	return from, 0
}

// Next implements Diary. A car whose time comes before the run does not take part.
func (t *Through) Next(at Progress) Stay {
	draws := t.key.At(at.Driver).Stream()
	enters := t.calendar.Time(units.Time(at.Driver/t.perDay)*units.Day + t.hours.draw(&draws))
	if at.Trip > 1 || enters < 0 {
		return Stay{Until: max(t.end, at.Since), Trip: at.Trip, To: at.Node, Leaves: true}
	}
	_, to := t.way(at.Driver)
	return Stay{Until: enters, Trip: at.Trip, To: to, Leaves: true}
}
