package mixed

import (
	"fmt"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// stations varies where the stations come from, and enlarges some.
func (g *generator) stations() {
	for _, group := range g.plugIns() {
		switch {
		case g.chance(15):
			set(group, "{count: null, at: [%s]}", g.place())
			if g.chance(50) {
				g.enlarge(group.Name)
			}
		case g.chance(15):
			g.stationList(group)
		}
		if outages := group.Outages; outages != nil {
			if g.long() {
				set(outages, "{meanTimeBetweenFailures: %dh, meanTimeToRepair: %dm}", g.between(3, 20), g.between(10, 200))
			}
			if outages.Schedule != nil && g.chance(50) {
				outages.Schedule[0].Chargers = 1
			}
		}
	}
}

func (g *generator) enlarge(station string) {
	var more v1alpha1.Enlargement
	set(&more, "{station: %s, chargers: [{count: %d, power: %dkW, %s}], %s}", station, g.between(1, 2), g.between(11, 100),
		g.some(40, "current: DC, plugs: CCS, efficiency: 95%%"), g.some(50, "cost: '9000'"))
	g.Spec.Enlargements = append(g.Spec.Enlargements, more)
}

// stationList takes a group's stations and chargers from a file. The first two stations have no power in it.
func (g *generator) stationList(group *v1alpha1.StationGroup) {
	text, columns := "name,east,north,chargers,power (kW),current,operator\n", ""
	if g.chance(40) {
		text = "label,across,up,bays,rating,current,operator\n"
		columns = "columns: {name: label, east: across, north: up, count: bays, power: rating, powerUnit: kW}, "
	}
	for i := range g.between(2, 4) {
		east, north := g.point()
		power := ""
		if i >= 2 {
			power = fmt.Sprint(g.between(11, 100))
		}
		text += fmt.Sprintf("%s %c,%d,%d,%d,%s,%s,%c\n", group.Name, 'a'+i, east, north, g.between(1, 3), power, []string{"AC", "DC"}[i%2], 'A'+i/3)
	}
	set(group, "{count: null, chargers: null, from: %s, defaultPower: 22kW, %s%s%s}", g.file("stations.csv", text), columns,
		g.some(60, "defaultFastPower: %dkW", g.between(40, 120)), g.some(30, "where: {operator: A}"))
}
