package money

import (
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
)

func TestAStepHoldsFromItsStartUntilTheNext(t *testing.T) {
	steps := Steps[Amount]{Starts: []units.Time{0, 10, 11}, Values: []Amount{5, -2, 7}}
	for _, c := range []struct {
		at, until units.Time
		value     Amount
	}{{0, 10, 5}, {9, 10, 5}, {10, 11, -2}, {11, units.Never, 7}, {units.Day, units.Never, 7}} {
		if value, until := steps.At(c.at); value != c.value || until != c.until {
			t.Errorf("at %d the value is %d until %d, want %d until %d", c.at, value, until, c.value, c.until)
		}
	}
	if value, until := new(Steps[Amount]).At(5); value != 0 || until != units.Never {
		t.Errorf("without steps the value is %d until %d", value, until)
	}
}

func TestMoneyIsCountedIfAnythingHasAPrice(t *testing.T) {
	type groups = []v1alpha1.StationGroup
	for name, m := range map[string]v1alpha1.Model{
		"a tariff":              {Tariff: &v1alpha1.Tariff{}},
		"a station's tariff":    {Stations: groups{{}, {Tariff: &v1alpha1.Tariff{}}}},
		"a station's price":     {Stations: groups{{Price: &v1alpha1.Price{}}}},
		"a station's cost":      {Stations: groups{{Cost: &v1alpha1.Cost{}}}},
		"an enlargement's cost": {Enlargements: []v1alpha1.Enlargement{{}, {Cost: "1"}}},
	} {
		if !Counted(&m) {
			t.Errorf("%s is not counted", name)
		}
	}
	if Counted(&v1alpha1.Model{Carbon: &v1alpha1.PerEnergy{}, Stations: groups{{}}, Enlargements: []v1alpha1.Enlargement{{}}}) {
		t.Error("money is counted in a model that has only carbon")
	}
}
