package travel

import (
	"slices"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/internal/calendar"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/roads"
)

// Ten people each drive out at 08:00, from a node of their own, and back at 17:00.
func plansOf(spec v1alpha1.Plans, startTime v1alpha1.TimeOfDay) (*Plans, int64) {
	plans := &demand.Plans{}
	for person := range roads.Node(10) {
		plans.First = append(plans.First, 2*int32(person))
		plans.Trips = append(plans.Trips, demand.Trip{From: person, To: 99, Depart: 8 * units.Hour, At: demand.Home, Then: demand.Work},
			demand.Trip{From: 99, To: person, Depart: 17 * units.Hour, At: demand.Work, Then: demand.Home})
	}
	plans.First = append(plans.First, 20)
	return NewPlans(&v1alpha1.Model{Duration: "3d", StartTime: startTime}, &spec, plans, calendar.Calendar{}, engine.Seed(1))
}

// stays follows a driver whose trips take no time.
func stays(d Diary, driver int64, end units.Time) (all []Stay) {
	node, trip := d.Start(driver, 0)
	for since := units.Time(0); ; {
		stay := d.Next(Progress{Driver: driver, Trip: trip + 1, Node: node, Since: since, Draws: engine.Seed(driver).At(int64(trip)).Stream()})
		if stay.Until >= end {
			return all
		}
		all, node, trip, since = append(all, stay), stay.To, stay.Trip, stay.Until
	}
}

func TestAShareTakesEachPersonAsOftenAsAnother(t *testing.T) {
	for share, want := range map[v1alpha1.Scale]int64{"30%": 3, "100%": 10, "250%": 25} {
		p, count := plansOf(v1alpha1.Plans{Share: share}, "00:00")
		uses := make([]int, 10)
		for driver := range count {
			home, _ := p.Start(driver, 0)
			uses[home]++
			if shift := stays(p, driver, units.Day)[0].Until - 8*units.Hour; driver < 10 && shift != 0 || max(shift, -shift) > cloneShift {
				t.Errorf("%s: driver %d is moved by %d ms", share, driver, shift)
			}
		}
		if count != want || slices.Max(uses)-slices.Min(uses) > 1 {
			t.Errorf("%s makes %d drivers, of the people %v", share, count, uses)
		}
	}
}

func TestPlansRepeatAndStartWhereTheDayHasGot(t *testing.T) {
	for repeat, want := range map[bool][]units.Time{false: {5}, true: {5, 20, 29, 44, 53, 68}} {
		p, _ := plansOf(v1alpha1.Plans{Share: "100%", Repeat: repeat}, "12:00")
		var hours []units.Time
		for _, stay := range stays(p, 3, 3*units.Day) {
			hours = append(hours, stay.Until/units.Hour)
		}
		if node, _ := p.Start(3, 0); node != 99 || !slices.Equal(hours, want) {
			t.Errorf("with repeat %v, a run from noon starts at node %d and leaves after %v h", repeat, node, hours)
		}
	}
}
