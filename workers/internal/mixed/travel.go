package mixed

import (
	"fmt"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// plans gives a fleet the trips of a MATSim file, which fall within the run.
func (g *generator) plans(f *v1alpha1.Fleet) {
	var text strings.Builder
	text.WriteString("<population>\n")
	for person := range g.between(3, 15) {
		departures := make([]int, g.between(2, 6))
		for i := range departures {
			departures[i] = g.minuteOfRun()
		}
		slices.Sort(departures)
		homeEast, homeNorth := g.point()
		fmt.Fprintf(&text, `<person id="%d"><plan selected="yes">`, person)
		for i, minute := range departures {
			kind, east, north, mode := "home", homeEast, homeNorth, "car"
			if i > 0 {
				kind, mode = g.one("work", "shop", "leisure"), g.one("car", "car", "car", "car", "ride")
				east, north = g.point()
			}
			fmt.Fprintf(&text, `<activity type="%s" x="%d" y="%d" end_time="%02d:%02d:00"/><leg mode="%s"/>`, kind, east, north, minute/60, minute%60, mode)
		}
		fmt.Fprintf(&text, `<activity type="home" x="%d" y="%d"/></plan></person>`+"\n", homeEast, homeNorth)
	}
	text.WriteString("</population>\n")
	set(f, "{count: 0, pause: null, plans: {from: %s, %s%s%s%s%s}}", g.file("plans.xml", text.String()), g.some(25, "modes: [car, ride]"),
		g.some(30, "share: %d%%", g.between(70, 250)), g.some(30, "repeat: true%s", g.one("", ", period: 4d")), g.some(20, "within: 2km"), g.privateCharging())
}

// points adds a file of named and weighted points, and returns its source.
func (g *generator) points() string {
	text := "zone,east,north,people,jobs,side\n"
	for i := range 4 {
		east, north := g.point()
		text += fmt.Sprintf("z%d,%d,%d,%d,%d,%c\n", i, east, north, g.between(1, 99), g.between(1, 99), 'A'+i%2)
	}
	return g.file("points.csv", text)
}

// places returns homes or workplaces from a file, as YAML.
func (g *generator) places() string {
	fields := g.some(70, "column: people") + g.some(30, "where: {side: A}")
	return fmt.Sprintf("{from: %s, %s}", g.points(), fields)
}

// commutes gives a routine a table of flows between the zones of points.
func (g *generator) commutes(r *v1alpha1.Routine) {
	text := "home,work,mode,trips\n"
	for i := range 16 {
		text += fmt.Sprintf("z%d,z%d,%s,%d\n", i/4, i%4, []string{"car", "car", "bus"}[i%3], g.between(1, 20))
	}
	set(r, "commutes: {from: %s, zones: %s, %s%s}", g.file("flows.csv", text), g.points(), g.some(40, "where: {mode: car}"),
		g.some(50, "origin: home, destination: work, column: trips, zoneKey: zone"))
}
