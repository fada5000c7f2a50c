package prepare

import (
	"fmt"
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/input/inputtest"
)

func TestSitesJoinAListByNameOrID(t *testing.T) {
	// The last two entries share a node, and so a station.
	const list = `id,location_id,name,address,east,north,power (kW)
1,30,Willow Lane,9 Willow Ln,0,0,11
2,1,Alder Square,1 Alder Sq,500,0,11
3,2,Café 1-23,5 Quay,1000,0,11
4,41,Twin,7 Mill St,0,500,11
5,42,Twin,8 Mill St,500,500,11
6,43,Annex,8 Mill St,500,500,11
`
	for _, c := range []struct{ headings, rows, want, warning string }{
		{"site", "ALDER  square;cafe 1 23;Annex;WillowLane", "[1 2 4 0]", "only 4 of the 5 stations"},
		{"Address", "5 quay;9 Willow Ln", "[2 0]", ""},
		{"location_id", "1;2.0;3", "[1 2 0]", `dealt out in turn among the stations that no other site has: ["3"]`},
		{"site", "30;41;1", "[0 3 1]", ""},
		{"site", "Willow Lane;Café 12-3;Alder Square;Dock", "[0 2 1 3]", `2 of the log's 4 sites`},
		{"site", "Twin;Dock;Elm;Fir;Gum", "[3 0 1 2 0]", `the first in the list gets the sessions: ["Twin"]`},
		{"site", "Twin;Willow Lane;Alder Square;5 Quay;Dock", "[3 0 1 2 0]", `among all the stations: ["Dock"]`},
		{"site", "Elm;Dock", "[1 0]", `among the stations: ["Dock" "Elm"]`},
		{"station_id", "42;30;41", "[4 0 3]", `each charger in "station_id" counts as a site`},
		{"site,charger", "Elm,30;Dock,41;Annex,43", "[0 3 4]", `each charger in "charger" counts as a site`},
		{"site,charger", "Elm,2;Dock,2;Dock,3", "[1 0 0]", `among the stations: ["Dock" "Elm"]`},
	} {
		log := c.headings + ",start,end,kWh\n"
		for i, row := range strings.Split(c.rows, ";") {
			log += fmt.Sprintf("%s,2024-06-03 0%d:00,2024-06-03 0%[2]d:30,1\n", row, i)
		}
		city, err := loggedCity(t, New(files{"log.csv": log, "list.csv": list}.open, nil), `{map: {grid: {width: 1km, height: 1km, block: 500m}},
  sessions: [{name: a, from: {file: log.csv}, station: s}], stations: [{name: s, from: {file: list.csv}}]}`)
		inputtest.Must(t, err)
		var stations []int32
		for _, s := range city.Logs[0].Sessions {
			stations = append(stations, s.Station)
		}
		warnings := strings.Join(city.Warnings, "\n")
		if fmt.Sprint(stations) != c.want || !strings.Contains(warnings, c.warning) || c.warning == "" && strings.Contains(warnings, "dealt out") {
			t.Errorf("%+v gives %v and\n%s", c, stations, warnings)
		}
	}
}
