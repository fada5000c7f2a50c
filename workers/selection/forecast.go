package selection

import (
	"cmp"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/station"
)

// forecast scores a station by its published forecast of when a charger is free, read at the driver's time of arrival:
// Cao and Wang, Algorithm 6. It interpolates linearly between two entries, where the paper weights by the clock.
//
// Only the two entries that are read are computed. They depend on the bulletin alone, so they equal what the station
// would have published.
func forecast(q *Query, c *Candidate, toBeat units.Time) units.Time {
	if max(c.Bulletin.FirstFree, c.AsOf) >= toBeat {
		return toBeat
	}
	reach := cmp.Or(q.horizon, q.PublishEvery)
	slot := func(i int64) units.Time { return c.AsOf + reach*units.Time(i)/units.Time(q.ForecastEntries) }
	i := min(int64(c.Ready-c.AsOf)*q.ForecastEntries/int64(reach), q.ForecastEntries-1)
	entry := forecastEntry(q, c, slot(i))
	if i == q.ForecastEntries-1 || entry == units.Never {
		return entry
	}
	rise := forecastEntry(q, c, slot(i+1)) - entry
	return entry + units.Time(units.MulDiv(int64(rise), int64(c.Ready-slot(i)), int64(slot(i+1)-slot(i))))
}

// forecastEntry is the expected earliest time available for charging at a time slot: Algorithms 2 to 5, which are one
// computation once Algorithm 3 sorts before its last comparison, and Algorithm 4 returns the slot for a station with a
// free charger. As printed, line 2 of Algorithm 4 returns the present time.
func forecastEntry(q *Query, c *Candidate, slot units.Time) units.Time {
	if q.asPrinted && c.Bulletin.FirstFree <= c.AsOf {
		ahead := func(r station.Reservation) bool { return r.Arrival < slot && r.Expires >= c.AsOf }
		if !slices.ContainsFunc(c.Bulletin.Reservations, ahead) && !slices.ContainsFunc(c.Sent, ahead) {
			return c.AsOf
		}
	}
	return max(slot, q.FirstFree(c, slot, units.Never))
}
