package prepare

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/stationfile"
	"chargesim.dev/chargesim/workers/internal/hardware"
	"chargesim.dev/chargesim/workers/roads"
)

// MissingPowerError says that chargers on the map have no power in their list, and no default.
type MissingPowerError struct {
	// Chargers counts the chargers with no power, and Fast the DC fast chargers among them.
	Chargers, Fast int
	// Where locates the first such charger in the list, and Notes holds the list's notes that mention power.
	Where string
	Notes []string
}

func (e *MissingPowerError) Error() string {
	message := fmt.Sprintf("%d chargers on the map have no power (first: %s): set defaultPower, such as 22kW", e.Chargers, e.Where)
	if e.Fast > 0 {
		message += fmt.Sprintf(", and defaultFastPower for the %d that are DC fast chargers", e.Fast)
	}
	return strings.Join(append([]string{message}, e.Notes...), "; ")
}

// listedStations places the stations of a group's file, or with fromMap the stations tagged in the map.
func (j *job) listedStations(field string, group *v1alpha1.StationGroup) ([]city.Station, []string, error) {
	name := "the map"
	if field += ".from"; group.From != nil {
		name = group.From.String()
	} else {
		field += "Map"
	}
	list, err := j.stationList(field, group)
	if err != nil {
		return nil, nil, err
	}
	found := list.Clone()
	placed, err := j.roads.place(list, &found)
	var stations []city.Station
	if err == nil {
		stations, err = equip(placed, group, &found)
	}
	if err != nil {
		return nil, nil, invalid.Field(field, "%s: %w", name, err)
	}
	warnings := found.Lines()
	for i := range warnings {
		warnings[i] = field + ": " + warnings[i]
	}
	return stations, warnings, nil
}

func (j *job) stationList(field string, group *v1alpha1.StationGroup) (*stationfile.List, error) {
	options := stationfile.Options{Parking: group.Kind == v1alpha1.Lot, IgnoreHours: group.OpeningHours != "", HasDefaultPower: group.DefaultPower != ""}
	if group.Columns != nil {
		options.Columns = *group.Columns
	}
	if group.From != nil {
		return cached(j, keyOf("list", j.hashes[group.From], options), func() (*stationfile.List, int, error) {
			list, err := parse(j, field, group.From, func(data []byte) (*stationfile.List, error) { return stationfile.Read(data, options) })
			if err != nil {
				return nil, 0, err
			}
			const bytesPerCharger = 150
			return list, bytesPerCharger * list.Chargers(), nil
		})
	}
	if !j.roads.report.FromOSM() {
		return nil, invalid.Field(field, "needs a map from OpenStreetMap: use from, count or at")
	}
	list, err := options.OfMap(&j.roads.report)
	if err != nil {
		return nil, &invalid.Error{Field: field, Err: err}
	}
	if len(list.Stations)+len(list.Dropped) == 0 {
		tag := "charging_station"
		if options.Parking {
			tag = "parking"
		}
		return nil, invalid.Field(field, "the map has no amenity=%s: use from, count or at", tag)
	}
	return list, nil
}

// placedStation is an entry of a list with its node.
type placedStation struct {
	*stationfile.Station
	node roads.Node
}

// place snaps a list's stations to the roads, and records in found each station that it drops.
func (m *roadMap) place(list *stationfile.List, found *findings.Findings) (placed []placedStation, err error) {
	var span crs.Extent
	for _, s := range list.Stations {
		if s.Link == nil {
			span.Add(s.Position)
		}
	}
	onPlane := crs.Position.InMetres
	if span.Filled {
		if onPlane, err = list.System.Onto(m.graph.Projection, span); err != nil {
			return nil, err
		}
		found.Notes = append(found.Notes, m.systemNotes(list.System)...)
	}
	swapped, finder := false, m.newRoadFinder(list, found)
	for i := range list.Stations {
		s := &list.Stations[i]
		point, known := m.pointOf(s, onPlane)
		if !known {
			found.DropAt("on a lane or link that the map does not have", fmt.Sprintf("%s, %.40q", s.Origin, s.Link.ID))
		} else if node, reason := finder.nodeFor(s, point); reason == "" {
			placed = append(placed, placedStation{s, node})
		} else if reason == onDroppedRoad {
			found.DropAt(reason, labelOf(s))
		} else {
			found.DropAt(reason, s.Origin)
			if placed == nil && !swapped && s.Link == nil {
				_, distance := m.nearest(onPlane(s.Position.Swapped()))
				swapped = distance <= m.reach
			}
		}
	}
	finder.noteMoves()
	switch {
	case placed != nil:
		return placed, nil
	case swapped:
		return nil, errors.New("no station is on the map, but some would be with their two coordinates swapped: exchange them in columns or in the file")
	}
	inDegrees := m.graph.Projection.Known() && span.Filled && span.OnGlobe()
	return nil, fmt.Errorf("has no station in service on the map: %s", strings.Join(append(found.Lines(), m.extent(inDegrees)), "; "))
}

func (m *roadMap) pointOf(s *stationfile.Station, onPlane func(crs.Position) roads.Point) (roads.Point, bool) {
	if s.Link == nil {
		return onPlane(s.Position), true
	}
	length, _ := m.graph.LinkLength(s.Link.ID)
	offset := func(metres float64) units.Length {
		if metres < 0 {
			return max(length+crs.Length(metres), 0)
		}
		return min(crs.Length(metres), length)
	}
	return m.graph.PointAlong(s.Link.ID, (offset(s.Link.Start)+offset(s.Link.End))/2)
}

// equip gives the stations their chargers. Entries at the same node become one station, since drivers who choose by
// distance would otherwise all queue at the first. A station has one set of opening hours, so entries with different
// hours stay apart.
func equip(placed []placedStation, group *v1alpha1.StationGroup, found *findings.Findings) (stations []city.Station, err error) {
	type site struct {
		node  roads.Node
		hours string
	}
	given, atSite := chargersOf(group), map[site]int{}
	var missing MissingPowerError
	for _, s := range placed {
		chargers := given
		if given == nil {
			chargers = powersOf(s.Station, group, &missing)
		}
		at := site{s.node, fmt.Sprint(s.Hours)}
		i, known := atSite[at]
		if !known || len(stations[i].Chargers)+len(chargers) > limits.ChargersPerStation {
			i, atSite[at] = len(stations), len(stations)
			stations = append(stations, city.Station{Name: s.Name, Node: s.node, Hardware: hardware.Station{Hours: s.Hours}})
		}
		stations[i].Labels = append(append(stations[i].Labels, city.Label{Text: s.Name}), s.Labels...)
		if given == nil {
			addChargers(&stations[i], s.Station, chargers)
			continue
		}
		stations[i].Chargers = append(stations[i].Chargers, given...)
		if s.Devices != nil && group.SharedPower == "" {
			found.Note("chargers replaces the list's devices, so their limits are not applied: set sharedPower")
		}
	}
	for i := range stations {
		stations[i].Hardware.Chargers = nilIfBlank(stations[i].Hardware.Chargers)
	}
	if slices.ContainsFunc(stations, func(s city.Station) bool { return slices.Contains(s.Chargers, 0) }) {
		missing.Notes = slices.DeleteFunc(slices.Clone(found.Notes), func(note string) bool { return !strings.Contains(note, "power") })
		return nil, &missing
	}
	if missing.Chargers > 0 {
		found.Note("chargers with no power in the list take the default: %d (first: %s)", missing.Chargers, missing.Where)
	}
	if missing.Fast > 0 && group.DefaultFastPower == "" {
		found.Note("%d of those are DC fast chargers: set defaultFastPower to tell them apart", missing.Fast)
	}
	if len(stations) < len(placed) {
		found.Note("entries that snap to one place on the road share a queue, so %d make %d stations", len(placed), len(stations))
	}
	return stations, nil
}

// powersOf returns the power of each of a station's chargers. A charger with no power in the list is counted in
// missing, and takes the group's default, or zero if there is no default.
func powersOf(s *stationfile.Station, group *v1alpha1.StationGroup, missing *MissingPowerError) []units.Power {
	powers := make([]units.Power, len(s.Chargers))
	for i, charger := range s.Chargers {
		if powers[i] = charger.Power; charger.Power > 0 {
			continue
		}
		powers[i] = group.DefaultPower.Value()
		missing.Chargers, missing.Where = missing.Chargers+1, cmp.Or(missing.Where, s.Origin)
		if charger.Fast {
			powers[i] = cmp.Or(group.DefaultFastPower.Value(), powers[i])
			missing.Fast++
		}
	}
	return powers
}
