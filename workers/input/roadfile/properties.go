package roadfile

import (
	"encoding/json"
	"maps"
	"regexp"
	"slices"
	"strings"

	"chargesim.dev/chargesim/workers/roads"
)

// hstorePair matches one "key"=>"value" of the other_tags that ogr2ogr writes.
var hstorePair = regexp.MustCompile(`"((?:[^"\\]|\\.)*)"=>"((?:[^"\\]|\\.)*)"`)

var unescapeHstore = strings.NewReplacer(`\"`, `"`, `\\`, `\`)

// aliases maps the column names of other exports to OpenStreetMap's keys, with the unit that a name implies.
var aliases = map[string]struct{ key, unit string }{
	"fclass": {"highway", ""}, "one_way": {"oneway", ""},
	"max_speed": {"maxspeed", ""}, "speed_kph": {"maxspeed", ""}, "speed_kmh": {"maxspeed", ""}, "speed_mph": {"maxspeed", "mph"},
	"streetname": {"name", ""}, "street_name": {"name", ""}, "fullname": {"name", ""},
	"osm_id": {"id", ""}, "osmid": {"id", ""}, "@id": {"id", ""},
}

// propertyTags flattens a feature's properties to tags with keys in lower case.
// A tag's own key comes before its aliases.
func propertyTags(properties map[string]json.RawMessage, id string) tags {
	var direct, derived tags
	add := func(to *tags, key, value string) {
		if value = strings.TrimSpace(value); value != "" {
			*to = append(*to, tag{[]byte(key), []byte(value)})
		}
	}
	for _, name := range slices.Sorted(maps.Keys(properties)) {
		key, value := strings.ToLower(name), scalar(properties[name])
		var nested map[string]json.RawMessage
		switch alias, aliased := aliases[key]; {
		case aliased && value != "":
			add(&derived, alias.key, value+alias.unit)
		case key != "tags" && key != "other_tags":
			add(&direct, key, value)
		case json.Unmarshal(properties[name], &nested) == nil:
			for _, inner := range slices.Sorted(maps.Keys(nested)) {
				add(&derived, inner, scalar(nested[inner]))
			}
		default:
			for _, pair := range hstorePair.FindAllStringSubmatch(value, -1) {
				add(&derived, pair[1], unescapeHstore.Replace(pair[2]))
			}
		}
	}
	add(&derived, "id", id)
	return append(direct, derived...)
}

// scalar returns a JSON string, number or boolean as text. Of a list, as OSMnx writes for merged ways, it
// returns the first.
func scalar(raw json.RawMessage) string {
	if len(raw) > 0 && raw[0] == '[' {
		var list []json.RawMessage
		if json.Unmarshal(raw, &list) != nil || len(list) == 0 {
			return ""
		}
		raw = list[0]
	}
	var text string
	switch {
	case len(raw) == 0 || raw[0] == '{' || raw[0] == '[':
		return ""
	case json.Unmarshal(raw, &text) == nil:
		return text
	}
	return strings.TrimSuffix(string(raw), ".0")
}

// schema is what the features together say about how to read each one.
type schema struct {
	// classed is set where the file uses OpenStreetMap's classes, so that a line without one is no road.
	classed bool
	// fromTo is set where one-way values are FT and TF, among which N means neither way.
	fromTo bool
}

func linesOf(features []feature, report *Report) (lines []line) {
	var s schema
	lettered := false
	for _, f := range features {
		highway := strings.ToLower(f.tags.first("highway"))
		_, classed := roads.ParseClass(highway)
		oneWay := strings.ToLower(f.tags.first("oneway"))
		s.classed = s.classed || classed || slices.Contains([]string{"footway", "path", "cycleway", "service", "track"}, highway)
		s.fromTo = s.fromTo || oneWay == "ft" || oneWay == "tf"
		lettered = lettered || oneWay == "f" || oneWay == "t"
	}
	if lettered {
		report.note("oneway F is taken as along the line only, T as against it only, and B as both ways")
	}
	for _, f := range features {
		road, reason := s.road(f.tags, report)
		if reason != "" {
			report.drop(reason, 1)
			continue
		}
		for _, positions := range f.lines {
			lines = append(lines, line{positions, road})
		}
	}
	return lines
}

func (s schema) road(t tags, report *Report) (road roads.Road, reason string) {
	highway := strings.ToLower(t.first("highway"))
	class, driven := roads.ParseClass(highway)
	if s.classed && !driven {
		return road, notForCars
	}
	oneWay := strings.ToLower(t.first("oneway"))
	switch oneWay {
	case "y", "f", "ft", "forward":
		oneWay = "yes"
	case "t", "tf", "backward":
		oneWay = "-1"
	case "n", "b", "both":
		if s.fromTo && oneWay == "n" {
			return road, closedToCars
		}
		oneWay = "no"
	}
	t = append(tags{{[]byte("oneway"), []byte(oneWay)}, {[]byte("highway"), []byte(highway)}}, t...)
	road, reason = drivingRules(t, class, report)
	road.Names = append(road.Names, strings.TrimPrefix(t.first("id"), "way/"))
	return road, reason
}
