package roadfile

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/table"
)

// schema says which properties of a GeoJSON map give each line's direction, class and speed. It comes from the
// manifest, or is detected from the features.
type schema struct {
	given v1alpha1.RoadProperties
	// oneWay, class and speed are the keys of those properties, or empty.
	oneWay, class, speed string
	// classGuessed is set if the class property was detected by its name. Its values may then be a city's own terms, so
	// a line with an unknown value is still a road.
	classGuessed bool
	// fromTo is set where one-way values are FT and TF, among which N means neither way.
	fromTo         bool
	unknownClasses unknownValues

	features []feature
	keys     []string
}

// Names of properties, in lower case. A shapefile cuts them at ten letters.
var (
	oneWayName    = regexp.MustCompile(`^((is|st|str|street)_?)?one[ _-]?way(_?(d|di|dir|direction|cd|code|ind|flag))?$|^(traf|traffic|trav|travel)_?dir[a-z]*$|^dir_?(of_?)?trav[a-z]*$|^sens(_de_circulation)?$`)
	directionHint = regexp.MustCompile(`^[^:]*(one[ _-]?way|richt|einbahn|sentido|access_restrictions)[^:]*$|^dir(ection[a-z]*)?$`)
	className     = regexp.MustCompile(`^((road|rd|street|st|way|func|functional|highway)_?)?(class|type|category)[a-z_]*$`)
	speedHint     = regexp.MustCompile(`^[^:]*(speed|spd|vitesse|tempo|snelh)[^:]*$`)
)

func newSchema(features []feature, given *v1alpha1.RoadProperties, report *Report) (*schema, error) {
	s, keys := &schema{features: features}, map[string]bool{}
	for _, f := range features {
		for _, t := range f.tags {
			if len(t.value) > 0 && !keys[string(t.key)] {
				keys[string(t.key)] = true
			}
		}
	}
	s.keys = slices.Sorted(maps.Keys(keys))
	if given != nil {
		s.given = *given
	}
	s.oneWay, s.class, s.speed = strings.ToLower(s.given.OneWay), strings.ToLower(s.given.Class), strings.ToLower(s.given.Speed)
	for _, named := range [][2]string{{"oneWay", s.oneWay}, {"class", s.class}, {"speed", s.speed}} {
		if named[1] != "" && !keys[named[1]] {
			return nil, fmt.Errorf("no line has the property %.40q of map.properties.%s: choose from %s", named[1], named[0], table.Some(s.keys))
		}
	}
	s.findOneWay(report)
	s.findSpeed(report)
	return s, s.findClass(report)
}

// some reports whether any line has a value of a property that passes a test.
func (s *schema) some(key string, test func(value string) bool) bool {
	return slices.ContainsFunc(s.features, func(f feature) bool {
		value := f.tags.lower(key)
		return value != "" && test(value)
	})
}

// named returns the first few keys that match, since each costs a pass over the lines.
func (s *schema) named(patterns ...*regexp.Regexp) (keys []string) {
	const enough = 16
	for _, key := range s.keys {
		if len(keys) < enough && slices.ContainsFunc(patterns, func(p *regexp.Regexp) bool { return p.MatchString(key) }) {
			keys = append(keys, key)
		}
	}
	return keys
}

func (s *schema) findOneWay(report *Report) {
	if s.oneWay == "" && slices.Contains(s.keys, "oneway") {
		s.oneWay = "oneway"
	}
	for _, key := range s.named(oneWayName) {
		// Registers use the same letters in different senses, so a property with any unknown value is not used.
		if s.oneWay == "" && !s.some(key, func(value string) bool { return s.direction(value) == unstated }) {
			s.oneWay = key
			report.Note("one-way rules are read from the property %.40q", key)
		}
	}
	if s.oneWay == "" {
		report.Note("no property gives one-way rules, so lines are two-way unless tagged as motorways or roundabouts: name one in map.properties.oneWay")
	}
	others := slices.DeleteFunc(s.named(oneWayName, directionHint), func(key string) bool {
		return key == s.oneWay || aliases[key].key == s.oneWay && s.oneWay != ""
	})
	if len(others) > 0 && s.given.OneWay == "" {
		report.Note("properties that may give directions are not read (see map.properties.oneWay, along and against): %s", table.Some(others))
	}
	s.fromTo = s.some(s.oneWay, func(value string) bool { return value == "ft" || value == "tf" })
	if len(s.given.Along)+len(s.given.Against) == 0 && s.some(s.oneWay, func(value string) bool { return value == "f" || value == "t" }) {
		report.Note("oneway F is taken as along the line only, T as against it only, and B as both ways")
	}
}

func (s *schema) findClass(report *Report) error {
	if s.class == "" && s.some("highway", knownClass) {
		s.class = "highway"
	}
	for _, key := range s.named(className) {
		if s.class == "" && s.some(key, knownClass) {
			s.class, s.classGuessed = key, true
			report.Note("classes of road are read from the property %.40q", key)
		}
	}
	driven := func(value string) bool {
		_, usual := roadClass(value)
		return listed(s.given.Roads, value) || usual && len(s.given.Roads) == 0
	}
	switch {
	case s.class == "" && len(s.given.Roads) > 0:
		return errors.New("no property is known to give classes: name the one with the values of map.properties.roads in map.properties.class")
	case s.class == "":
		report.Note("no property gives a known class of road, so lines are taken as unclassified roads: " +
			"to leave out paths and railways, set map.properties.class and roads")
	case s.given.Class != "" && !s.some(s.class, driven):
		return fmt.Errorf("no value of the property %.40q is one that cars drive on: list those in map.properties.roads", s.class)
	}
	return nil
}

func (s *schema) findSpeed(report *Report) {
	known := slices.Contains(s.keys, "maxspeed")
	if known && s.given.SpeedUnit != "" {
		s.speed = cmp.Or(s.speed, "maxspeed")
	}
	if hints := s.named(speedHint); s.speed == "" && !known && len(hints) > 0 {
		report.Note("properties that may give speeds are not read (see map.properties.speed and speedUnit): %s", table.Some(hints))
	}
}
