package prepare

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/roads"
)

func sharesIn(heading string) string {
	return fleetOn("", "count: 1, routine: {homes: {from: {file: homes}, column: 'n'}, homeCharging: {shareColumn: "+heading+"}}")
}

// wantChargers requires the percentages of homes with a charger at the first nodes along the grid's southern edge.
func wantChargers(t *testing.T, c *city.City, want ...float64) {
	t.Helper()
	shares := c.Demand[0].HomeCharging
	if len(shares) != len(c.Graph.Points) {
		t.Fatalf("there are %d shares for %d nodes", len(shares), len(c.Graph.Points))
	}
	var got []float64
	for i := range want {
		node := slices.Index(c.Graph.Points, roads.Point{X: units.Length(i) * 500 * units.Metre})
		got = append(got, float64(shares[node])/float64(units.Percent))
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// The zones on the map that have a value have 30*0.2 + 10*0.6 + 10*0.8 = 20 chargers in 50 homes.
func TestANodeHasTheMeanShareOfItsHomes(t *testing.T) {
	const homes = "name,east,north,n,own,other\nA,0,0,30,0.2,1\nB,0,0,10,0.6,1\nC,500,0,10,0.8,0\nD,500,0,30,,0\nE,9000,0,99,1,1\nF,1000,0,0,1,1\nTotal,,,179,3.6,4\n"
	for name, form := range inputtest.Resaved(t, homes) {
		t.Run(name, func(t *testing.T) {
			p := New(files{"homes": string(form)}.open, nil)
			c := cityOf(t, p, sharesIn("own"))
			wantChargers(t, c, 30, 50, 40, 40)
			warned(t, c, "routine.homeCharging.shareColumn: zones with no value take the mean of the others, 40%: 1")
			wantChargers(t, cityOf(t, p, sharesIn("other")), 100, 0, 50)
		})
	}
}

// Two streets meet at the grid's corner and three at the next node, so the polygon puts 20 and 30 homes there.
func TestAPolygonGivesItsShareToEachOfItsNodes(t *testing.T) {
	homes := polygon(`"n":50,"own":"10%"`, -100, -100, 600, 100) + point(`"n":10,"own":"70%"`, 500, 0)
	wantChargers(t, cityOf(t, New(files{"homes": homes}.open, nil), sharesIn("own")), 10, 25, 20)
}

func TestSharesAreFractionsOrPercentages(t *testing.T) {
	for _, c := range []struct {
		heading, first, second string
		want                   []float64
		note                   string
	}{
		{"own", "0,25", "1", []float64{25, 100}, ""},
		{"own", "0,5 %", "0", []float64{0.5, 0}, ""},
		{"own (%)", "25", "1", []float64{25, 1}, ""},
		{"own", "1", "25", []float64{1, 25}, `percentages, since it has numbers above 1 (first: line 3, "25")`},
		{"own %", "0,25", "1", []float64{0.25, 1}, "percentages by its heading"},
		{"own", "25%", "0,5", []float64{25, 50}, "taken as fractions (first: line 3)"},
	} {
		homes := "east;north;n;" + c.heading + "\n0;0;1;" + c.first + "\n500;0;1;" + c.second + "\n"
		got := cityOf(t, New(files{"homes": homes}.open, nil), sharesIn("own"))
		if wantChargers(t, got, c.want...); c.note != "" {
			warned(t, got, c.note)
		} else if len(got.Warnings) > 0 {
			t.Errorf("%q needs no guess, but gives %q", homes, got.Warnings)
		}
	}
}

func TestBadSharesAreRefused(t *testing.T) {
	for cell, want := range map[string]string{
		"101":  `homes.from: homes: line 3: "101" in "own" is no share`,
		"120%": `line 3: "120%" in "own" is no share`,
		"-0.1": `line 3: "-0.1" in "own" is no share`,
		"most": `line 3: "most" in "own" is no share`,
		"7 kW": `line 3: "7 kW" in "own" is no share`,
		"":     `no zone with homes on the map has a value in "own"`,
	} {
		files{"homes": "east,north,n,own\n9000,0,1,0.5\n0,0,1," + cell + "\n"}.refused(t, sharesIn("own"), want)
	}
	files{"homes": "east,north,n\n0,0,1\n"}.refused(t, sharesIn("own"), `the file has no "own": set shareColumn to one of`)
}

// The grid gets a column in which every hexagon west of 51.2° has a charger, and no other has.
func TestPortoAlegresSharesFollowItsHexagons(t *testing.T) {
	const roadMap, grid, border = "osm/porto_alegre.osm.pbf", "od/porto_alegre_hexgrid.csv", -51.2
	f := realFiles(t, roadMap, grid)
	lines := strings.Fields(f[grid])
	column := slices.Index(strings.Split(lines[0], ","), "lon")
	f["homes"] = lines[0] + ",own\n"
	for _, line := range lines[1:] {
		lon, err := strconv.ParseFloat(strings.Split(line, ",")[column], 64)
		inputtest.Must(t, err)
		f["homes"] += line + map[bool]string{true: ",1\n", false: ",0\n"}[lon < border]
	}
	c := cityOf(t, New(f.open, nil), fleetOn(roadMap, "count: 1, routine: {homes: {from: {file: homes}, column: population}, homeCharging: {shareColumn: own}}"))
	counts := map[units.Share]int{}
	for _, node := range c.Demand[0].Homes.Nodes {
		lon, _ := c.Graph.Projection.Unproject(c.Graph.Points[node])
		share := c.Demand[0].HomeCharging[node]
		if counts[share]++; lon < border-0.01 && share != units.Whole || lon > border+0.01 && share != 0 {
			t.Fatalf("the share at lon %.3f is %d", lon, share)
		}
	}
	if min(counts[0], counts[units.Whole]) < 100 {
		t.Errorf("the nodes by share are %v", counts)
	}
}
