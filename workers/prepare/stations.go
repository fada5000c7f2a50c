package prepare

import (
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/roads"
)

func (j *job) placeStations() error {
	// Sites, queues and outages do not move a station, so a sweep over them shares one list.
	groups := slices.Clone(j.spec.Stations)
	hashes := make([]string, len(groups))
	for i := range groups {
		groups[i].Site, groups[i].QueueLimit, groups[i].Outages = nil, nil, nil
		hashes[i] = j.hashes[groups[i].From]
	}
	placed, err := cached(j, keyOf("stations", j.roads.key, groups, hashes, j.logKeys(), j.mapless), func() (noted[[]city.Station], int, error) {
		const bytesPerStation = 250
		placed, err := j.placeGroups()
		return placed, bytesPerStation * len(placed.value), err
	})
	j.city.Stations = placed.value
	j.city.Warnings = append(j.city.Warnings, placed.notes...)
	return err
}

func (j *job) placeGroups() (all noted[[]city.Station], err error) {
	taken := map[roads.Node]bool{}
	for i := range j.spec.Stations {
		group := &j.spec.Stations[i]
		stations, warnings, err := j.placeGroup(item("spec.stations", i), group, taken)
		if err != nil {
			return all, err
		}
		fitted, err := applyHardware(item("spec.stations", i), group, stations)
		if err != nil {
			return all, err
		}
		for k, station := range stations {
			if len(stations) == 1 {
				station.Name = group.Name
			} else if station.Name == "" {
				station.Name = fmt.Sprintf("%s-%d", group.Name, k+1)
			}
			station.Group, taken[station.Node] = i, true
			all.value = append(all.value, station)
		}
		all.notes = slices.Concat(all.notes, warnings, fitted)
		if len(all.value) > limits.Stations {
			return all, invalid.Field("spec.stations", "%d stations are over the limit of %d", len(all.value), limits.Stations)
		}
	}
	makeNamesUnique(all.value)
	return all, nil
}

func (j *job) placeGroup(field string, group *v1alpha1.StationGroup, taken map[roads.Node]bool) (stations []city.Station, warnings []string, err error) {
	var nodes []roads.Node
	switch {
	case group.Count != nil:
		nodes, err = cached(j, keyOf("spread", j.roads.key, group.Count), func() ([]roads.Node, int, error) {
			return roads.Spread(j.roads.graph, int(*group.Count)), 4 * int(*group.Count), nil
		})
		nodes = j.roads.spreadAround(nodes, taken)
	case group.FromLog != nil:
		return j.loggedStations(field, group, taken)
	case group.At != nil:
		nodes, warnings, err = j.roads.snap(field+".at", group.At)
	default:
		return j.listedStations(field, group)
	}
	chargers := chargersOf(group)
	for _, node := range nodes {
		stations = append(stations, city.Station{Node: node, Chargers: chargers})
	}
	return stations, warnings, err
}

// chargersOf returns the power of each charger that the manifest gives a group's stations.
func chargersOf(group *v1alpha1.StationGroup) []units.Power {
	var chargers []units.Power
	for _, like := range group.Chargers {
		chargers = append(chargers, slices.Repeat([]units.Power{like.Power.Value()}, int(like.Count))...)
	}
	return slices.Clip(chargers)
}

// makeNamesUnique numbers the second and later stations of one name.
func makeNamesUnique(stations []city.Station) {
	uses := make(map[string]int, len(stations))
	for i := range stations {
		base := stations[i].Name
		name := base
		for uses[name] > 0 {
			uses[base]++
			name = fmt.Sprintf("%s (%d)", base, uses[base])
		}
		stations[i].Name, uses[name] = name, 1
	}
}
