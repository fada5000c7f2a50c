package roadfile

import (
	"math"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/roads"
)

// tags holds keys with their values. They point into the file's buffer, so copy any that must outlive the reading.
type tags []tag

type tag struct{ key, value []byte }

func (t tags) find(key string) []byte {
	for i := range t {
		if string(t[i].key) == key {
			return t[i].value
		}
	}
	return nil
}

// first returns the value of the first key that has one.
func (t tags) first(keys ...string) string {
	for _, key := range keys {
		if value := t.find(key); len(value) > 0 {
			return string(value)
		}
	}
	return ""
}

// Reasons for dropping a road.
const (
	notForCars   = "not a class of road that cars drive through"
	notALine     = "not a road line"
	closedToCars = "closed to cars"
	reversible   = "one-way in a direction that changes"
	tooFewPoints = "fewer than two points in the file"
	repeated     = "a repeat of another road"
	unreachable  = "wholly or partly outside the largest strongly connected part"
)

// direction says which ways a line may be driven.
type direction uint8

const (
	unstated direction = iota
	bothWays
	forwardOnly
	backwardOnly
	changing
	neitherWay
)

func parseOneWay(value string) direction {
	switch value {
	case "yes", "true", "1":
		return forwardOnly
	case "-1", "reverse":
		return backwardOnly
	case "no", "false", "0", "alternating":
		return bothWays
	case "reversible":
		return changing
	}
	return unstated
}

// drivingRules applies OpenStreetMap's tags to a road of a class. It returns the road's class, speeds and
// names, or the reason why cars cannot use it.
func drivingRules(t tags, class roads.Class, report *Report) (road roads.Road, reason string) {
	if t.first("area") == "yes" {
		return road, notForCars
	}
	if closed(t.first("motorcar", "motor_vehicle", "vehicle", "access")) {
		return road, closedToCars
	}
	oneWay := t.first("oneway:motorcar", "oneway:motor_vehicle", "oneway:vehicle", "oneway")
	way := parseOneWay(oneWay)
	if way == changing {
		return road, reversible
	}
	if way == unstated && oneWay != "" {
		report.unknownOneWays.add(oneWay)
	}
	if junction := t.first("junction"); way == unstated &&
		(junction == "roundabout" || junction == "circular" || t.first("highway") == "motorway") {
		way = forwardOnly
	}
	road = roads.Road{Class: class, Names: append([]string{t.first("name"), t.first("name:en")}, splitList(t.first("ref"))...)}
	defaulted := false
	speed := func(key string) units.Speed {
		limit, stated := parseMaxSpeed(t.first(key, "maxspeed", "maxspeed:type", "zone:maxspeed"))
		if !stated {
			defaulted = true
			return class.DefaultSpeed()
		}
		return limit
	}
	if way != backwardOnly && !closed(t.first("motorcar:forward", "motor_vehicle:forward", "vehicle:forward", "access:forward")) {
		road.Forward = speed("maxspeed:forward")
	}
	if way != forwardOnly && !closed(t.first("motorcar:backward", "motor_vehicle:backward", "vehicle:backward", "access:backward")) {
		road.Backward = speed("maxspeed:backward")
	}
	if road.Forward == 0 && road.Backward == 0 {
		return road, closedToCars
	}
	if t.first("access:conditional", "vehicle:conditional", "motor_vehicle:conditional", "motorcar:conditional",
		"oneway:conditional", "maxspeed:conditional") != "" {
		report.conditional++
	}
	if defaulted {
		report.defaultSpeeds++
	}
	return road, ""
}

func splitList(value string) (items []string) {
	for item := range strings.SplitSeq(value, ";") {
		if item = strings.TrimSpace(item); item != "" {
			items = append(items, item)
		}
	}
	return items
}

// closed reports whether an access value, which may be a list, excludes the public's cars.
func closed(access string) bool {
	values := splitList(access)
	for _, value := range values {
		switch value {
		case "no", "private", "agricultural", "forestry", "delivery", "emergency", "military", "permit", "bus", "psv", "taxi":
		default:
			return false
		}
	}
	return len(values) > 0
}

const metresPerMile = 1609.344

// namedSpeeds are in km/h. A name follows a country code, as in DE:urban, or stands alone.
var namedSpeeds = map[string]float64{
	"none": 130, "walk": 7, "living_street": 10, "bicycle_road": 30,
	"urban": 50, "rural": 90, "trunk": 100, "motorway": 120,
	"nsl_restricted": 30 * metresPerMile / 1000, "nsl_single": 60 * metresPerMile / 1000, "nsl_dual": 70 * metresPerMile / 1000,
	"de:rural": 100, "at:rural": 100, "fr:rural": 80, "ch:rural": 80, "ru:urban": 60,
	"de:motorway": 130, "at:motorway": 130, "fr:motorway": 130, "it:motorway": 130, "ru:motorway": 110,
	"gb:motorway": 70 * metresPerMile / 1000, "uk:motorway": 70 * metresPerMile / 1000,
}

// parseMaxSpeed reads a maxspeed tag. Of a list, it takes the lowest.
func parseMaxSpeed(value string) (lowest units.Speed, stated bool) {
	for item := range strings.FieldsFuncSeq(strings.ToLower(value), func(r rune) bool { return r == ';' || r == '|' }) {
		metresPerHour := math.Round(parseOneSpeed(strings.TrimSpace(item)))
		if metresPerHour < float64(units.KilometrePerHour) || metresPerHour > float64(limits.Speed) {
			continue
		}
		if speed := units.Speed(metresPerHour); !stated || speed < lowest {
			lowest, stated = speed, true
		}
	}
	return lowest, stated
}

// parseOneSpeed returns metres per hour, or zero.
func parseOneSpeed(item string) float64 {
	country, rule, hasCountry := strings.Cut(item, ":")
	for _, name := range []string{item, rule} {
		if speed, named := namedSpeeds[name]; named {
			return speed * 1000
		}
	}
	if hasCountry {
		// DE:zone30, DE:zone:30 and DE:30 are all in use.
		if item = strings.TrimLeft(strings.TrimPrefix(rule, "zone"), ":"); country == "gb" || country == "uk" || country == "us" {
			item += "mph"
		}
	}
	unit := strings.TrimLeft(item, "0123456789.,")
	number, _ := parseNumber(strings.Replace(item[:len(item)-len(unit)], ",", ".", 1))
	switch strings.TrimSpace(unit) {
	case "", "km/h", "kmh", "kph":
		return number * 1000
	case "mph":
		return number * metresPerMile
	case "m/s":
		return number * 3600
	case "knots":
		return number * 1852
	}
	return 0
}
