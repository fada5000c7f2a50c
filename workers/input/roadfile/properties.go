package roadfile

import (
	"slices"
	"strings"

	"chargesim.dev/chargesim/workers/input/geojson"
	"chargesim.dev/chargesim/workers/roads"
)

// aliases maps the column names of other exports to OpenStreetMap's keys, with the unit that a name implies.
var aliases = map[string]struct{ key, unit string }{
	"fclass": {"highway", ""}, "one_way": {"oneway", ""},
	"max_speed": {"maxspeed", ""}, "speed_kph": {"maxspeed", ""}, "speed_kmh": {"maxspeed", ""}, "speed_mph": {"maxspeed", "mph"},
	"streetname": {"name", ""}, "street_name": {"name", ""}, "fullname": {"name", ""},
	"osm_id": {"id", ""}, "osmid": {"id", ""}, "@id": {"id", ""},
}

// propertyTags turns a feature's properties into tags with keys in lower case.
// A tag's own key comes before its aliases.
func propertyTags(properties []geojson.Property) tags {
	var direct, derived tags
	for _, p := range properties {
		key := strings.ToLower(p.Name)
		if alias, aliased := aliases[key]; aliased {
			derived = append(derived, tag{[]byte(alias.key), []byte(p.Value + alias.unit)})
		} else {
			direct = append(direct, tag{[]byte(key), []byte(p.Value)})
		}
	}
	return append(direct, derived...)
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
		report.Note("oneway F is taken as along the line only, T as against it only, and B as both ways")
	}
	for _, f := range features {
		road, reason := s.road(f.tags, report)
		if reason != "" {
			report.Drop(reason, 1)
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
