package main

import (
	"fmt"
	"slices"
	"strings"

	"chargesim.dev/chargesim/workers/metrics"
)

// residents begins a spec with a fleet that drives 13,000 km a year and plugs in by need.
func residents(count int, routine, more string) string {
	return fmt.Sprintf(`
duration: 21d
warmUp: 7d
output: {loads: false}
fleets: [{name: cars, count: %d, battery: 55kWh, range: 300km, maxPower: 100kW, maxACPower: 11kW, routine: {distancePerYear: 13000km, plugIn: ByNeed, %s}, %s}]
`, count, routine, more)
}

// mapRow is a car's year on one map.
type mapRow struct {
	Name        string
	Km, HomeKWh float64
}

func compareMaps(data string) (all []mapRow) {
	const cars, weeks = 300, 2
	for _, m := range [][2]string{
		{"grid of 2 km", "grid: {width: 2km, height: 2km, block: 250m}"},
		{"grid of 10 km", "grid: {width: 10km, height: 10km, block: 500m}"},
		{"grid of 100 km", "grid: {width: 100km, height: 100km, block: 1km}"},
		{"Helsinki", "from: {file: osm/helsinki.osm.pbf}"},
		{"Krems", "from: {file: osm/krems.osm.gz}"},
		{"Porto Alegre", "from: {file: osm/porto_alegre.osm.pbf}"},
	} {
		result := run(parse(residents(cars, "homeCharging: {share: 100%}", "")+"map: {"+m[1]+`}
stations: [{name: hubs, count: 2, chargers: [{count: 4, power: 150kW}]}]`), data)
		all = append(all, mapRow{m[0], metric(result, "kmPerVehicleYear"), metric(result, "homeEnergyKWh") / cars / weeks * weeksPerYear})
	}
	return all
}

// cutRow is the mean energy at a town's posts, on a larger map and with the town cut out of it.
type cutRow struct {
	Name       string
	Whole, Cut float64
	// Least and Most are the changes of single seeds.
	Least, Most float64
}

// Change is relative to the whole map.
func (r cutRow) Change() float64 { return r.Cut/r.Whole - 1 }

func compareCuts() []cutRow {
	// The town's few hundred drivers differ much from seed to seed.
	const wholeSide, townSide, seeds = 8, 4, 3
	row := func(name string, chargers int, everywhere bool, routine string) cutRow {
		r := cutRow{Name: name}
		var changes []float64
		for seed := range seeds {
			whole, cut := townPosts(seed, wholeSide, chargers, everywhere, routine), townPosts(seed, townSide, chargers, everywhere, routine)
			r.Whole, r.Cut, changes = r.Whole+whole/seeds, r.Cut+cut/seeds, append(changes, cut/whole-1)
		}
		r.Least, r.Most = slices.Min(changes), slices.Max(changes)
		return r
	}
	return []cutRow{
		row("everywhere, with 10 chargers each", 10, true, ""),
		row("everywhere, with 2 chargers each, and congested", 2, true, ""),
		row("only in the town, with `postsOutside: 0%`", 10, false, "postsOutside: 0%"),
		row("only in the town, without `postsOutside`", 10, false, ""),
	}
}

// townPosts returns the energy at the posts of a town of 4 km by 4 km in the middle of a grid. There is a resident
// for each stretch of street between two junctions, a post for each square kilometre, and a hub for each 16.
func townPosts(seed, side, chargers int, everywhere bool, routine string) (kWh float64) {
	places := map[string][]string{}
	for x := range side {
		for y := range side {
			at := fmt.Sprintf("{east: %d500m, north: %d500m}", x, y)
			if margin := (side - 4) / 2; min(x, y) >= margin && max(x, y) < margin+4 {
				places["town"] = append(places["town"], at)
			} else if everywhere {
				places["rest"] = append(places["rest"], at)
			}
			if x%4 == 1 && y%4 == 1 {
				places["hubs"] = append(places["hubs"], at)
			}
		}
	}
	text := residents(2*4*side*(4*side+1), "visitors: 100%, homeCharging: {share: 50%}, "+routine, "chargeParked: {}") +
		fmt.Sprintf("seed: %d\nmap: {grid: {width: %[2]dkm, height: %[2]dkm, block: 250m}}\nstations:\n", seed, side)
	post := fmt.Sprintf("count: %d, power: 11kW, current: AC", chargers)
	for _, group := range [][2]string{{"town", post}, {"rest", post}, {"hubs", "count: 4, power: 150kW, current: DC"}} {
		if at := places[group[0]]; at != nil {
			text += fmt.Sprintf("- {name: %s, at: [%s], chargers: [{%s}]}\n", group[0], strings.Join(at, ", "), group[1])
		}
	}
	for _, station := range rows(run(parse(text), ""), metrics.StationsTable) {
		if station["group"] == "town" {
			kWh += number(station["energyDeliveredKWh"])
		}
	}
	return kWh
}
