package siting_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/internal/siting"
)

var streets = flag.Int("streets", 4, "how many random streets the search is compared with brute force on")

type option struct{ chargers, cost int }

// street has places 1 km apart, too far to walk. Its drivers park all day, so each charger serves one of them.
type street struct {
	drivers []int
	options []option
}

func randomStreet(seed int) street {
	random := rand.New(rand.NewPCG(uint64(seed), 26))
	s := street{drivers: make([]int, 8), options: []option{{1 + random.IntN(2), 8 + random.IntN(4)}}}
	for range 1 + seed%2 {
		last := s.options[len(s.options)-1]
		s.options = append(s.options, option{last.chargers + 1 + random.IntN(2), last.cost + 3 + random.IntN(7)})
	}
	for _, place := range random.Perm(len(s.drivers))[:5] {
		s.drivers[place] = 1 + random.IntN(s.options[len(s.options)-1].chargers)
	}
	return s
}

// everyLayout calls visit with the cost and the unmet stops of each way to build from a place on.
func (s street) everyLayout(place, cost, unmet int, visit func(cost, unmet int)) {
	if place == len(s.drivers) {
		visit(cost, unmet)
		return
	}
	for _, o := range append([]option{{}}, s.options...) {
		s.everyLayout(place+1, cost+o.cost, unmet+max(s.drivers[place]-o.chargers, 0), visit)
	}
}

// search returns the drivers that each site of the winner serves and its cost, in the order in which to build.
func (s street) search(t *testing.T, objective string, budget int) (sites []option) {
	var nodes, links, people, places, options strings.Builder
	nodes.WriteString(`<node id="0" x="0" y="0"/>`)
	for i, drivers := range s.drivers {
		fmt.Fprintf(&nodes, `<node id="%d" x="%d" y="0"/>`, i+1, 1000*(i+1))
		fmt.Fprintf(&links, `<link id="f%d" from="%[1]d" to="%d" length="1000" freespeed="14"/><link id="b%[1]d" from="%[2]d" to="%[1]d" length="1000" freespeed="14"/>`, i, i+1)
		fmt.Fprintf(&places, "{east: %dkm, north: 0km},", i+1)
		for k := range drivers {
			fmt.Fprintf(&people, `<person id="%d-%d"><plan><activity type="home" link="b0" end_time="07:0%[2]d:00"/><leg mode="car"/>`+
				`<activity type="shop" link="f%[1]d" end_time="17:00:00"/><leg mode="car"/><activity type="home" link="b0"/></plan></person>`, i, k)
		}
	}
	for i, o := range s.options {
		fmt.Fprintf(&options, `{name: o%d, cost: "%d", chargers: [{count: %d, power: 11kW, current: AC}]},`, i, o.cost, o.chargers)
	}
	summary, err := try(t, fmt.Sprintf(`
siting: {candidates: {at: [%s]}, options: [%s], budget: "%d", maxTrials: 200}
objective: %s
template:
  duration: 17h
  controlInterval: 1m
  map: {from: {file: net.xml}}
  fleets:
  - {name: cars, plans: {from: {file: pop.xml}}, battery: 60kWh, range: 300km, initialCharge: {min: 50.2%%, max: 50.2%%}, chargeTo: 80%%, chargeParked: {below: 50%%}}
  stations: [{name: old, at: [{east: 0km, north: 0km}], chargers: [{count: 1, power: 11kW, current: AC}]}]`, &places, &options, budget, objective),
		map[string]string{
			"net.xml": fmt.Sprintf("<network><nodes>%s</nodes><links>%s</links></network>", &nodes, &links),
			"pop.xml": fmt.Sprintf("<population>%s</population>", &people),
		})
	inputtest.Must(t, err)
	if summary.Siting.Exhaustive {
		t.Fatal("the search tried every layout, which tests nothing")
	}
	for _, site := range summary.Siting.Sites {
		sites = append(sites, s.built(site))
	}
	return sites
}

func (s street) built(site siting.Site) option {
	o := s.options[site.Option[1]-'0']
	return option{min(o.chargers, s.drivers[site.East/1000-1]), o.cost}
}

func TestTheSearchChoosesOptionsAndOrdersSitesAsBruteForceDoes(t *testing.T) {
	for seed := range *streets {
		s, allowed, budget := randomStreet(seed), seed%3, 35+5*(seed%4)
		leastCost, leastUnmet := math.MaxInt, math.MaxInt
		s.everyLayout(0, 0, 0, func(cost, unmet int) {
			if unmet <= allowed {
				leastCost = min(leastCost, cost)
			}
			if cost <= budget {
				leastUnmet = min(leastUnmet, unmet)
			}
		})
		judge := func(sites []option) (cost, unmet int) {
			for _, drivers := range s.drivers {
				unmet += drivers
			}
			for _, site := range sites {
				cost, unmet = cost+site.cost, unmet-site.chargers
			}
			if !slices.IsSortedFunc(sites, func(a, b option) int { return b.chargers*a.cost - a.chargers*b.cost }) {
				t.Errorf("seed %d: the sites %v are not in the order of drivers for the money", seed, sites)
			}
			return cost, unmet
		}
		sites := s.search(t, fmt.Sprintf("{minimize: cost, constraints: [{metric: unmetStops, atMost: %d}]}", allowed), 200)
		if cost, unmet := judge(sites); cost != leastCost || unmet > allowed {
			t.Errorf("seed %d: on %v, %v costs %d and leaves %d; %d is enough to leave %d", seed, s, sites, cost, unmet, leastCost, allowed)
		}
		sites = s.search(t, []string{"{minimize: unmetStops}", "{maximize: driversServedShare}"}[seed/2%2], budget)
		if cost, unmet := judge(sites); cost > budget || unmet != leastUnmet {
			t.Errorf("seed %d: on %v, %v costs %d and leaves %d; %d is enough to leave %d", seed, s, sites, cost, unmet, budget, leastUnmet)
		}
	}
}
