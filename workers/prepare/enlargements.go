package prepare

import (
	"maps"
	"slices"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/internal/hardware"
)

// enlargeStations adds the chargers of spec.enlargements. It works on copies, since the cached stations and their
// chargers are shared with other cities.
func (j *job) enlargeStations() error {
	if j.spec.Enlargements == nil {
		return nil
	}
	j.city.Stations = slices.Clone(j.city.Stations)
	byName := map[string]*city.Station{}
	for i := range j.city.Stations {
		byName[j.city.Stations[i].Name] = &j.city.Stations[i]
	}
	for i, more := range j.spec.Enlargements {
		field, s := item("spec.enlargements", i), byName[more.Station]
		if s == nil {
			return invalid.Field(field+".station", "no station is named %q: choose from %s", more.Station, table.Some(slices.Sorted(maps.Keys(byName))))
		}
		kinds := make([]hardware.Charger, len(s.Chargers))
		copy(kinds, s.Hardware.Chargers)
		added := &v1alpha1.StationGroup{Chargers: more.Chargers}
		s.Chargers, s.Hardware.Chargers = slices.Concat(s.Chargers, chargersOf(added)), nilIfBlank(slices.Concat(kinds, kindsOf(added)))
		if len(s.Chargers) > limits.ChargersPerStation {
			return invalid.Field(field, "gives the station %d chargers, over the limit of %d", len(s.Chargers), limits.ChargersPerStation)
		}
	}
	return nil
}
