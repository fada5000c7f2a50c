package travel

import (
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/demand"
)

// daysUntil returns the days of a plan that ends with some departure. A day's plans often run past midnight and into
// the morning, which does not make them two days'.
func daysUntil(last units.Time) int {
	const lateNight = 12 * units.Hour
	return int(max(units.CeilDiv(max(last-lateNight, 0), units.Day), 1))
}

// Period returns the time after which some plans repeat: the manifest's, or else the days that most of them cover.
//
// It goes by the number of people who drive on each day, and not by each plan's length, since a SUMO vehicle makes one
// trip however many days its file has. The plans are one day's unless a later day has over half the drivers of the
// busiest. They then last until the last day with over a fifth, which keeps a quiet Sunday.
func Period(spec *v1alpha1.Plans, plans *demand.Plans) units.Time {
	if spec.Period != "" {
		return spec.Period.Value()
	}
	drivers, longest := []int{0}, 1
	for person := range len(plans.First) - 1 {
		trips := plans.Trips[plans.First[person]:plans.First[person+1]]
		days, counted := daysUntil(trips[len(trips)-1].Depart), -1
		lastDay := max(days-1, int(trips[0].Depart/units.Day))
		for _, trip := range trips {
			if day := min(int(trip.Depart/units.Day), lastDay); day > counted {
				drivers = append(drivers, make([]int, max(day+1-len(drivers), 0))...)
				drivers[day]++
				counted = day
			}
		}
		longest = max(longest, days)
	}
	busiest, days := slices.Max(drivers), 1
	if slices.ContainsFunc(drivers[1:], func(count int) bool { return 2*count > busiest }) {
		for days = len(drivers); 5*drivers[days-1] <= busiest; {
			days--
		}
	}
	return units.Time(min(days, longest)) * units.Day
}

// OwnPeriod returns the time after which one person's trips repeat. A plan that is too long for the common period takes
// several, since it would otherwise fall ever further behind.
func OwnPeriod(trips []demand.Trip, period units.Time) units.Time {
	first, last := trips[0].Depart, trips[len(trips)-1].Depart
	if units.Time(daysUntil(last))*units.Day <= period {
		return period
	}
	return ((last-first)/period + 1) * period
}
