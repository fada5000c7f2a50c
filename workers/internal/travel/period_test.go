package travel

import (
	"slices"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/calendar"
	"chargesim.dev/chargesim/workers/internal/demand"
)

// alike is a number of people who set off at the same hours.
type alike struct {
	people int
	hours  []units.Time
}

func plansAt(groups ...alike) *demand.Plans {
	plans := &demand.Plans{First: []int32{0}}
	for _, group := range groups {
		for range group.people {
			for _, hour := range group.hours {
				plans.Trips = append(plans.Trips, demand.Trip{Depart: hour * units.Hour})
			}
			plans.First = append(plans.First, int32(len(plans.Trips)))
		}
	}
	return plans
}

func commutes(days units.Time) (hours []units.Time) {
	for day := range days {
		hours = append(hours, 24*day+7, 24*day+17)
	}
	return hours
}

// singleTrips has some vehicles for each day, half in the morning and half in the evening, which make one trip each.
func singleTrips(vehicles ...int) (groups []alike) {
	for day, count := range vehicles {
		groups = append(groups, alike{count / 2, []units.Time{24*units.Time(day) + 7}}, alike{count / 2, []units.Time{24*units.Time(day) + 17}})
	}
	return groups
}

func TestThePeriodIsWhatMostPlansCover(t *testing.T) {
	for name, c := range map[string]struct {
		groups []alike
		days   units.Time
	}{
		"a day":                     {[]alike{{10, commutes(1)}}, 1},
		"a late plan":               {[]alike{{9, commutes(1)}, {1, []units.Time{22, 37}}}, 1},
		"a few long plans":          {[]alike{{6, commutes(1)}, {4, commutes(3)}}, 1},
		"night shifts and a stray":  {[]alike{{9, []units.Time{22, 30}}, {1, []units.Time{22, 40}}}, 1},
		"two days":                  {[]alike{{4, commutes(1)}, {6, commutes(2)}}, 2},
		"two days and a stray":      {[]alike{{9, commutes(2)}, {1, []units.Time{7, 100}}}, 2},
		"a week with a quiet end":   {[]alike{{7, commutes(5)}, {3, commutes(7)}}, 7},
		"single trips for two days": {singleTrips(10, 10), 2},
		"single trips for a week":   {singleTrips(10, 10, 10, 10, 10, 6, 4), 7},
		"single trips and a stray":  {singleTrips(20, 0, 2), 1},
		"single trips over a night": {[]alike{{5, []units.Time{22}}, {5, []units.Time{26}}}, 1},
	} {
		if got := Period(&v1alpha1.Plans{}, plansAt(c.groups...)); got != c.days*units.Day {
			t.Errorf("%s: the period is %d days, want %d", name, got/units.Day, c.days)
		}
	}
}

func TestAPlanThatIsTooLongSkipsPeriods(t *testing.T) {
	plans := plansAt(alike{1, commutes(1)}, alike{1, []units.Time{22, 37}}, alike{1, []units.Time{7, 41}})
	p, _ := NewPlans(&v1alpha1.Model{Duration: "4d"}, &v1alpha1.Plans{Share: "100%", Repeat: true, Period: "1d"}, plans, calendar.Calendar{}, 1)
	for driver, want := range [][]units.Time{commutes(4), {22, 37, 46, 61, 70, 85, 94}, {7, 41, 55, 89}} {
		var hours []units.Time
		for _, stay := range stays(p, int64(driver), 4*units.Day) {
			hours = append(hours, stay.Until/units.Hour)
		}
		if !slices.Equal(hours, want) {
			t.Errorf("driver %d leaves after %v h, want %v", driver, hours, want)
		}
	}
}
