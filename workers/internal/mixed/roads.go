package mixed

import (
	"fmt"
	"strings"

	"chargesim.dev/chargesim/api/units"
)

// roads varies the map, its speeds and its districts.
func (g *generator) roads() {
	m := &g.Spec.Map
	g.width, g.height = int(m.Grid.Width.Value()/units.Metre), int(m.Grid.Height.Value()/units.Metre)
	if g.chance(15) {
		g.network()
	} else if g.chance(20) {
		set(m.Grid, "speed: %dkm/h", g.between(20, 60))
	}
	if m.Speeds == nil && g.chance(10) {
		set(m, "speeds: [{%sunit: km/h}]", g.series(20, 22, g.chance(50)))
	}
	if g.chance(20) {
		g.areas()
	}
}

// network replaces the grid with a network of four by three junctions over the same area.
func (g *generator) network() {
	const columns, rows = 4, 3
	var nodes, links []string
	link := func(from, to int, fields string) {
		links = append(links, fmt.Sprintf("{name: road%d, from: n%d, to: n%d, %s%s}", len(links), from, to, fields, g.some(30, "speed: %dkm/h", g.between(20, 80))))
	}
	for i := range columns * rows {
		column, row := i%columns, i/columns
		nodes = append(nodes, fmt.Sprintf("{name: n%d, east: %dm, north: %dm}", i, column*g.width/(columns-1), row*g.height/(rows-1)))
		if column > 0 {
			// Only the middle row has one-way roads, so that every junction stays in reach.
			link(i-1, i, g.some(50*(row%2), "oneWay: true"))
		}
		if row > 0 {
			link(i-columns, i, g.some(20, "length: %dm", g.height))
		}
	}
	m := &g.Spec.Map
	set(m, "{grid: null, network: {nodes: [%s], links: [%s]}}", strings.Join(nodes, ", "), strings.Join(links, ", "))
	if m.Speeds == nil && g.chance(30) {
		set(m, "speeds: [{road: road0, byHour: %s}]", g.byHour(10, 12, "%dkm/h"))
	}
}

// areas divides the map into the districts west and east.
func (g *generator) areas() {
	area := func(name string, from, to int) string {
		return fmt.Sprintf("{name: %[1]s, polygon: [{east: %[2]dm, north: -1m}, {east: %[3]dm, north: -1m}, {east: %[3]dm, north: %[4]dm}, {east: %[2]dm, north: %[4]dm}]}",
			name, from, to, g.height+1)
	}
	districts, middle := &g.Spec.Districts, g.width/2+10
	set(districts, "{count: 0, areas: [%s, %s]}", area("west", -1, middle), area("east", middle, g.width+1))
	if districts.Limits != nil && g.Spec.MobileStorage == nil && g.chance(50) {
		districts.Limits[0].District = "west"
	}
}

// point returns a random point of the map, in metres east and north.
func (g *generator) point() (east, north int) { return g.IntN(g.width), g.IntN(g.height) }

// place returns a random place on the map as YAML.
func (g *generator) place() string {
	if network := g.Spec.Map.Network; network != nil {
		return "{node: " + network.Nodes[g.IntN(len(network.Nodes))].Name + "}"
	}
	east, north := g.point()
	return fmt.Sprintf("{east: %dm, north: %dm}", east, north)
}
