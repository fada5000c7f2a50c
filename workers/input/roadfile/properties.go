package roadfile

import (
	"slices"
	"strconv"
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
		direct = append(direct, tag{[]byte(key), []byte(p.Value)})
		if alias, aliased := aliases[key]; aliased {
			derived = append(derived, tag{[]byte(alias.key), []byte(p.Value + alias.unit)})
		}
	}
	return append(direct, derived...)
}

// notRoads are the kinds of line that cars are known not to drive through, in OpenStreetMap's words and others'.
var notRoads = strings.Fields(`footway path cycleway service track steps pedestrian bridleway busway bus_guideway corridor platform
	construction proposed raceway track_grade1 track_grade2 track_grade3 track_grade4 track_grade5
	sidewalk crosswalk footpath walkway trail stairs stairway alley driveway parking_aisle
	rail railway railroad tram subway light_rail ferry water river canal stream`)

// roadClass reads a value of highway. OpenStreetMap's "road" is one whose class nobody has surveyed.
func roadClass(highway string) (class roads.Class, driven bool) {
	class, driven = roads.ParseClass(highway)
	return class, driven || highway == "road"
}

func knownClass(value string) bool {
	_, driven := roadClass(value)
	return driven || slices.Contains(notRoads, value)
}

// usualDirection reads a one-way value in lower case, as OpenStreetMap or a city's register writes it.
func usualDirection(value string) direction {
	switch value {
	case "y", "f", "ft", "forward", "with", "sens direct":
		return forwardOnly
	case "t", "tf", "backward", "against", "sens inverse":
		return backwardOnly
	case "n", "b", "both", "tw", "two-way", "two way", "double sens":
		return bothWays
	case "nv":
		return neitherWay
	}
	return parseOneWay(value)
}

func listed(values []string, value string) bool {
	return slices.ContainsFunc(values, func(v string) bool { return strings.EqualFold(strings.TrimSpace(v), value) })
}

func (t tags) lower(key string) string { return strings.ToLower(t.first(key)) }

func linesOf(features []feature, options Options, report *Report) (lines []line, err error) {
	s, err := newSchema(features, options.Properties, report)
	if err != nil {
		return nil, err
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
	if odd := s.unknownClasses; odd.count > 0 {
		fate := "dropped"
		if s.classGuessed {
			fate = "taken as unclassified roads"
		}
		report.Note("lines whose %.40q is not understood, such as %.40q, are %s (map.properties.roads lists those to drive on): %d",
			s.class, odd.example, fate, odd.count)
	}
	return lines, nil
}

// tunnelName is an extra name for each line that is a tunnel, since the lines' ids may be missing or repeat.
const tunnelName = "(tunnel)"

func (s *schema) road(t tags, report *Report) (road roads.Road, reason string) {
	class, driven := s.classOf(t)
	if !driven {
		return road, notForCars
	}
	oneWay := t.lower(s.oneWay)
	switch s.direction(oneWay) {
	case forwardOnly:
		oneWay = "yes"
	case backwardOnly:
		oneWay = "-1"
	case bothWays:
		oneWay = "no"
	case neitherWay:
		return road, closedToCars
	case unstated, changing:
	}
	read := tags{{[]byte("oneway"), []byte(oneWay)}, {[]byte("highway"), []byte(t.lower("highway"))}}
	if s.speed != "" {
		read = append(read, tag{[]byte("maxspeed"), []byte(withUnit(t.first(s.speed), s.given.SpeedUnit))})
	}
	road, reason = drivingRules(append(read, t...), class, report)
	road.Names = append(road.Names, strings.TrimPrefix(t.first("id"), "way/"))
	if reason == "" && slices.Contains([]string{"yes", "y", "true", "t", "1"}, t.lower("tunnel")) {
		road.Names, report.Tunnels = append(road.Names, tunnelName), []string{tunnelName}
	}
	return road, reason
}

func (s *schema) classOf(t tags) (class roads.Class, driven bool) {
	value := t.lower(s.class)
	class, driven = roadClass(value)
	switch {
	case len(s.given.Roads) > 0:
		return class, listed(s.given.Roads, value)
	case s.class != "" && !s.classGuessed:
		if value != "" && !knownClass(value) {
			s.unknownClasses.add(value)
		}
		return class, driven
	// Overture tells roads from rails and water by subtype.
	case slices.Contains(notRoads, value), slices.Contains(notRoads, t.lower("subtype")), !driven && t.first("railway", "waterway") != "":
		return class, false
	case !driven && s.class != "":
		s.unknownClasses.add(value)
	}
	return class, true
}

func (s *schema) direction(value string) direction {
	usual := usualDirection(value)
	switch {
	case listed(s.given.Along, value):
		return forwardOnly
	case listed(s.given.Against, value):
		return backwardOnly
	case usual == forwardOnly && len(s.given.Along) > 0, usual == backwardOnly && len(s.given.Against) > 0:
		return bothWays
	case s.fromTo && value == "n":
		return neitherWay
	}
	return usual
}

// withUnit gives a bare number its unit.
func withUnit(value, unit string) string {
	if _, err := strconv.ParseFloat(strings.Replace(value, ",", ".", 1), 64); err != nil {
		return value
	}
	return value + unit
}
