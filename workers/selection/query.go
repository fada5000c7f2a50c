package selection

import (
	"cmp"
	"math"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/money"
	"chargesim.dev/chargesim/workers/roads"
	"chargesim.dev/chargesim/workers/station"
)

// Settings are the parts of a manifest that policies read.
type Settings struct {
	PublishEvery    units.Time
	ForecastEntries int64

	TravelWeight, EnergyWeight units.Share
	MaxTravel, ArrivalDeadline units.Time

	// horizon is how far a forecast reaches, or 0 for one publication period.
	horizon, slotThreshold, duration units.Time
	valueOfTime                      money.Amount
	asPrinted                        bool
}

// NewSettings reads the settings from a spec, which must have its defaults applied.
func NewSettings(spec *v1alpha1.Model) Settings {
	s := &spec.Selection
	return Settings{
		PublishEvery: spec.Information.PublishEvery.Value(), ForecastEntries: int64(s.ForecastEntries),
		TravelWeight: s.ThreeLevel.TravelWeight.Value(), EnergyWeight: s.ThreeLevel.EnergyWeight.Value(),
		MaxTravel: s.MaxTravel.Value(), ArrivalDeadline: s.ThreeLevel.ArrivalDeadline.Value(),
		horizon: s.ForecastHorizon.Value(), asPrinted: s.ForecastAsPrinted, valueOfTime: money.Amount(s.ValueOfTime.Value()),
		slotThreshold: s.TimeSlots.Threshold.Value(), duration: spec.Duration.Value(),
	}
}

// Query is one request to decide. A thread reuses one Query for all of its decisions.
type Query struct {
	Settings
	Rules     *station.Rules
	Navigator *fleet.Navigator

	Now   units.Time
	Visit *fleet.Visit

	free []units.Time
}

// Candidate is a station in reach, with what the chooser knows of it.
type Candidate struct {
	Station *station.Config
	// Drive is the driver's way there, and PartnerDrive the provider's if the station is a lot.
	Drive, PartnerDrive roads.Cost
	// Arrival is when the driver would be there, and Ready when their provider would be too.
	Arrival, Ready units.Time

	// Bulletin is the station's state AsOf a time.
	Bulletin *station.Bulletin
	AsOf     units.Time
	// Sent are the chooser's own earlier decisions that the bulletin does not show, in order of arrival.
	Sent []station.Reservation
	// Memo, if set, saves working out the same forecast again. The chooser clears it whenever Sent changes.
	Memo *Memo
}

// Memo caches when a station first has a free charger, once all the drivers who were sent there are served.
type Memo struct {
	// of points to Free[0] of the bulletin that first was computed from. No two bulletins share that address, so it is
	// the cache key.
	of    *units.Time
	first units.Time
}

// Class returns the driver's class.
func (q *Query) Class() *fleet.Class { return q.Rules.Classes[q.Visit.Class] }

// Arriving returns the visit as it would be on arrival at a candidate, with its partner if that is a lot.
func (q *Query) Arriving(c *Candidate) fleet.Visit {
	v := *q.Visit
	v.Station, v.Node = c.Station.ID, c.Station.Node
	v.Energy -= q.Class().Uses(c.Drive.Length)
	if c.Station.Lot {
		v.Partner.Driven += c.PartnerDrive.Length
		v.Partner.Arrives = v.Partner.Drive.Depart + c.PartnerDrive.Time
	} else {
		v.Partner = fleet.Partner{Provider: fleet.None}
	}
	return v
}

// Stay returns how long the driver expects to hold a candidate's best charger: Cao and Wang, Equation 4.
func (q *Query) Stay(c *Candidate) units.Time {
	v := q.Arriving(c)
	return q.Rules.Stay(&v, q.power(c, &v))
}

// power returns the power that an arriving driver can expect at a candidate: what its best working charger offers,
// capped by what the site can sustain.
func (q *Query) power(c *Candidate, arriving *fleet.Visit) units.Power {
	var best, working units.Power
	class, config := q.Class(), c.Station
	if config.Outages == nil && config.Hardware.Chargers == nil && config.Hardware.Devices == nil && !class.Inlet.ACOnly {
		best = config.Fastest()
	} else {
		for i := range config.Powers {
			if best = max(best, config.Offers(class, i)); c.Bulletin == nil || c.Bulletin.Free[i] != units.Never {
				working = max(working, config.Offers(class, i))
			}
		}
		best = cmp.Or(working, best)
	}
	if supply := c.Station.Supply; supply != nil {
		return min(best, supply.Sustains(c.Ready, c.stored(), arriving.Target-arriving.Energy))
	}
	return best
}

// stored returns the usable energy that the chooser believes a candidate's battery to hold. The candidate must have a supply.
func (c *Candidate) stored() units.Energy {
	battery := &c.Station.Supply.Battery
	if c.Bulletin == nil {
		return battery.Usable(battery.Initial, false)
	}
	return battery.Usable(c.Bulletin.Battery, c.Bulletin.Recovering)
}

// Deadline returns when the driver would leave a candidate, full or not.
func (q *Query) Deadline(c *Candidate) units.Time {
	return min(c.Arrival+q.Class().ParkFor, units.Never)
}

// FirstFree returns when a candidate first has a free charger, after serving the drivers who are there and the drivers
// announced to arrive earlier than before. Once the answer is known to be at least bound, FirstFree may return early,
// with a time from bound up to the true answer.
func (q *Query) FirstFree(c *Candidate, before, bound units.Time) units.Time {
	if c.AsOf >= bound {
		return c.AsOf
	}
	b := c.Bulletin
	if first := max(b.FirstFree, c.AsOf); len(b.Reservations)+len(c.Sent) == 0 || first >= bound {
		return first
	}
	// The memo ignores AsOf, which matters only once an announced driver is overdue at a free charger.
	if c.Memo == nil || before != units.Never || len(b.Reservations) > 0 || c.AsOf > b.FirstFree && c.AsOf > c.Sent[0].Arrival {
		return max(q.afterAnnounced(c, before, bound), c.AsOf)
	}
	if c.Memo.of != &b.Free[0] {
		*c.Memo = Memo{&b.Free[0], q.afterAnnounced(c, before, math.MaxInt64)}
	}
	return max(c.Memo.first, c.AsOf)
}

func (q *Query) afterAnnounced(c *Candidate, before, bound units.Time) units.Time {
	reserved, sent := c.Bulletin.Reservations, c.Sent
	q.free = append(q.free[:0], c.Bulletin.Free...)
	for len(reserved)+len(sent) > 0 {
		list := &reserved
		if len(reserved) == 0 || len(sent) > 0 && sent[0].Arrival < reserved[0].Arrival {
			list = &sent
		}
		next := (*list)[0]
		*list = (*list)[1:]
		if next.Arrival >= before {
			break
		}
		if next.Expires >= c.AsOf && station.Occupy(q.free, max(next.Arrival, c.AsOf), next.Duration, next.Deadline) >= bound {
			break
		}
	}
	return slices.Min(q.free)
}
