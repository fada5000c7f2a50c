package stationfile

import (
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"

	"chargesim.dev/chargesim/workers/input/geojson"
	"chargesim.dev/chargesim/workers/input/table"
)

// deepest bounds the search of nested JSON, each level of which is decoded anew.
const deepest = 4

var (
	// listNames are the members that always hold the list of entries, even beside a position such as the centre of a
	// search.
	listNames = []string{"fuel_stations", "elements", "chargerstations", "EVSEData", "EVSEDataRecord", "stations", "locations", "results", "records"}
	// placeKey marks an object as an entry, and not the wrapper of a list.
	placeKey = regexp.MustCompile(`^(lat|latitude|y|north|northing|addressinfo|(geo)?coordinates|position|location|evses|geometry|geopoint.*)$`)
	// partKey matches the nested objects whose members count as the entry's own, with no prefix.
	partKey = regexp.MustCompile(`^(csmd|fields|record|attributes|properties|cent(er|re)|location|position|(geo)?coordinates|geometry|geopoint.*)$`)
	// equipmentKey matches the lists that may say what chargers an entry has.
	equipmentKey = regexp.MustCompile(`connect|plug|evse|charg|point|socket|outlet|port|unit`)
)

// entriesOf returns the entries of a JSON file, which may be a list, a sequence of lists or objects, or a list wrapped
// in objects.
func (l *List) entriesOf(data []byte) (entries []geojson.Members, err error) {
	err = geojson.Each(data, func(raw *json.RawMessage) error {
		var list []geojson.Members
		var object geojson.Members
		if json.Unmarshal(*raw, &object) == nil {
			list = []geojson.Members{object}
		} else if json.Unmarshal(*raw, &list) != nil {
			return fmt.Errorf("%w: the JSON is no list of objects", ErrNotStations)
		}
		entries = append(entries, list...)
		return nil
	})
	if err != nil {
		return nil, err
	}
	for range deepest {
		var inner []geojson.Members
		unwrapped := false
		for _, entry := range entries {
			if list, wraps := l.wrappedIn(entry, len(entries) == 1); wraps {
				inner, unwrapped = append(inner, list...), true
			} else {
				inner = append(inner, entry)
			}
		}
		if entries = inner; !unwrapped {
			break
		}
	}
	return entries, nil
}

// wrappedIn returns the list of entries that an object wraps, if any. A list under a name that is not in listNames
// counts only if the object is lone, the only one at its level, and has no position of its own.
func (l *List) wrappedIn(object geojson.Members, lone bool) (list []geojson.Members, wraps bool) {
	for _, name := range listNames {
		if raw := object[name]; startsWith(raw, '[') && json.Unmarshal(raw, &list) == nil {
			return list, true
		}
	}
	if !lone {
		return nil, false
	}
	largest, lists := "", 0
	for _, name := range slices.Sorted(maps.Keys(object)) {
		if placeKey.MatchString(table.Key(name)) {
			return nil, false
		}
		if isObjectList(object[name]) {
			lists++
		} else if !startsWith(object[name], '{') || !holdsList(object[name]) {
			continue
		}
		if largest == "" || len(object[name]) > len(object[largest]) {
			largest = name
		}
	}
	if lists > 1 {
		l.Note("of the lists in the JSON, only the largest, %.40q, is read", largest)
	}
	var inner geojson.Members
	if json.Unmarshal(object[largest], &inner) == nil {
		return []geojson.Members{inner}, true
	}
	list = nil
	wraps = json.Unmarshal(object[largest], &list) == nil
	return list, wraps
}

func startsWith(raw json.RawMessage, mark byte) bool { return len(raw) > 0 && raw[0] == mark }

var (
	holdsList    = regexp.MustCompile(`\[\s*\{`).Match
	isObjectList = regexp.MustCompile(`^\[\s*\{`).Match
)

func anyHas(entries []geojson.Members, name string) bool {
	return slices.ContainsFunc(entries, func(entry geojson.Members) bool { return entry[name] != nil })
}

// flattened returns an entry's members, and then those of the objects in it, as in "operator.name".
func (l *List) flattened(entry geojson.Members, prefix string, depth int) []geojson.Property {
	properties := entry.Properties()
	for i := range properties {
		properties[i].Name = prefix + properties[i].Name
	}
	for _, name := range slices.Sorted(maps.Keys(entry)) {
		var inner geojson.Members
		switch raw := entry[name]; {
		case name == "ev_charging_units":
			properties = append(properties, l.afdcUnits(raw)...)
		case name == "Position" && entry["Number_charging_points"] != nil: // NOBIL puts the latitude first.
			properties = append(properties, geojson.Property{Name: "lat_lon", Value: geojson.Scalar(raw)})
		case isObjectList(raw) && equipmentKey.MatchString(table.Key(name)):
			l.Note("the lists under %.40q are not read: give each entry its number of chargers and their power", name)
		case name == "tags" || depth == deepest || !startsWith(raw, '{') || json.Unmarshal(raw, &inner) != nil:
		case partKey.MatchString(table.Key(name)):
			properties = append(properties, l.flattened(inner, prefix, depth+1)...)
		case name != "attr": // NOBIL has a member there for each attribute of each connector.
			properties = append(properties, l.flattened(inner, prefix+name+".", depth+1)...)
		}
	}
	return properties
}

// decoded reads an entry into a layout's own type.
func decoded[T any](entry geojson.Members) (value T, err error) {
	data, err := json.Marshal(entry)
	if err == nil {
		err = geojson.Each(data, func(read *T) error { value = *read; return nil })
	}
	return value, err
}
