package report

import (
	"math"

	"chargesim.dev/chargesim/workers/internal/notation"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
)

// leftOutSection lists by district the residents who depend on public chargers. It is empty for a run without residents
// or without a map, and for results of a version that did not count residents.
func leftOutSection(s *results.Scenario) section {
	source := s.Result.Table(metrics.DistrictsTable)
	if source == nil || source.Column("residents") < 0 || !hasMap(s) {
		return section{}
	}
	t := &table{Columns: []column{
		{Name: "district"},
		{Name: "residents", Numeric: true, Meaning: "drivers who live there"},
		{Name: "without a charger at home", Numeric: true},
		{Name: "of those, within a walk", Numeric: true, Meaning: "the share of them who live within a walk of a public charger"},
		{Name: "served", Numeric: true, Meaning: "the share of the residents who needed a public charge that were served"},
	}}
	whole := func(text string) cell { return cell{text: brief(number(text)), value: text} }
	share := func(text string) cell {
		if math.IsNaN(number(text)) {
			return cell{text: "–"}
		}
		return cell{text: percent(number(text)), value: text}
	}
	names, residents, without := texts(source, "district"), texts(source, "residents"), texts(source, "withoutCharger")
	near, served := texts(source, "withinWalkShare"), texts(source, notation.Served)
	for i := range t.limit(len(names), source.Name) {
		t.addRow(false, cell{text: names[i]}, whole(residents[i]), whole(without[i]), share(near[i]), share(served[i]))
	}
	return section{Title: "Who is left out", Table: t, Notes: []string{"Served is a share of the residents who needed a public charge. Visitors are not counted."}}
}

// homeTiles head a study of homes alone, which has no stations to tell of.
func homeTiles(result *metrics.Result) []tile {
	tiles := []tile{{"Peak total load", shown(result, "peakTotalKW"), "in the highest minute"}}
	for _, t := range []struct{ title, metric, note string }{
		{"Energy at home", "homeEnergyKWh", "in the measured time"},
		{"Distance a year", "kmPerVehicleYear", "for each car"},
		{"Energy a year", "kWhPerVehicleYear", "that each car uses"},
	} {
		if valueOf(result, t.metric) != "" {
			tiles = append(tiles, tile{t.title, shown(result, t.metric), t.note})
		}
	}
	return tiles
}
