// Package placekind says which kinds of place people drive to. A kind is the value of an OpenStreetMap tag, or the
// class that Geofabrik derives from it.
package placekind

import (
	"slices"
	"strings"
)

// Keys are the OpenStreetMap tags that make a feature a place.
var Keys = []string{"shop", "amenity", "leisure", "tourism"}

// unvisited holds the kinds to which nobody drives. It is a judgement, and is not fitted to any log. Stored
// maps depend on it, so after a change raise mapPlacesRevision in workers/prepare.
var unvisited = setOf(
	// Street furniture
	"bench lounger table picnic_table shelter bbq firepit bleachers outdoor_seating toilet toilets shower clock telephone atm",
	"post_box letter_box parcel_locker photo_booth public_bookcase ticket_validator drinking_water water_point watering_place",
	"grit_bin life_ring hydrant fire_hydrant defibrillator emergency_phone street_lamp camera_surveillance surveillance hunting_stand",
	// Things seen in passing
	"memorial monument artwork fountain viewpoint information tourist_info wayside_cross wayside_shrine archaeological tree",
	"tower comms_tower water_tower lighthouse windmill water_well water_works wastewater_plant",
	// Where a vehicle is left on the way to somewhere else. Chargers would also draw drivers to themselves.
	"parking parking_space parking_entrance bicycle_parking motorcycle_parking bicycle_rental bicycle_repair_station",
	"car_sharing taxi bus_stop charging_station",
	// Most gardens and pools on the map are behind private houses.
	"garden swimming_pool",
	// Places that have closed
	"no vacant disused",
)

// unvisitedFamilies are the beginnings of more such kinds, as in vending_cigarette, recycling_glass and waste_basket.
var unvisitedFamilies = []string{"vending", "recycling", "waste_"}

func setOf(lines ...string) map[string]bool {
	set := map[string]bool{}
	for kind := range strings.FieldsSeq(strings.Join(lines, " ")) {
		set[kind] = true
	}
	return set
}

// Visited reports whether people drive to a place with these kinds, which are separated by semicolons as in a tag.
// One such kind is enough, and a kind that is not known is one.
func Visited(kinds string) bool {
	for kind := range strings.SplitSeq(kinds, ";") {
		kind = strings.Join(strings.Fields(strings.ToLower(kind)), "_")
		inFamily := slices.ContainsFunc(unvisitedFamilies, func(start string) bool { return strings.HasPrefix(kind, start) })
		if kind != "" && !unvisited[kind] && !inFamily {
			return true
		}
	}
	return false
}
