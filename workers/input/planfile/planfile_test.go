package planfile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/input/roadfile"
	"chargesim.dev/chargesim/workers/roads"
)

// testMap is a map file that reaches 500 m from its nodes.
type testMap struct {
	source []byte
	graph  *roads.Graph
	index  *roads.PointIndex
}

func mapOf(tb testing.TB, source []byte) *testMap {
	tb.Helper()
	g, _, err := roadfile.Read(source, roadfile.Options{})
	inputtest.Must(tb, err)
	return &testMap{source, g, roads.NewPointIndex(g.Points)}
}

func (m *testMap) Graph() *roads.Graph { return m.graph }
func (m *testMap) Extent() string      { return "the map is small" }
func (m *testMap) Source() []byte      { return m.source }

func (m *testMap) Snap(p roads.Point) (roads.Node, bool) {
	node := m.index.Nearest(p, 1, nil)[0]
	return roads.Node(node), p.Distance(m.graph.Points[node]) <= limits.SnapDistance
}

// Aside measures to the nearest node.
func (m *testMap) Aside(p roads.Point) units.Length {
	node, _ := m.Snap(p)
	return p.Distance(m.graph.Points[node])
}

// ring has the junctions j0 to j3, 100 m apart on the x axis. The edge a leads from j0 to j1, and so on, until d leads back.
func ring(tb testing.TB) *testMap {
	tb.Helper()
	net := `<net><location projParameter="+proj=utm +zone=31" netOffset="-500000,0"/><taz id="ofMap" edges="c"/>`
	for i := range 4 {
		net += fmt.Sprintf(`<junction id="j%d" x="%d" y="0"/><edge id="%c" from="j%[1]d" to="j%[4]d"><lane speed="9" length="100"/></edge>`, i, 100*i, 'a'+i, (i+1)%4)
	}
	return mapOf(tb, []byte(net+"</net>"))
}

// story tells each trip by its junctions, then what was dropped and assumed.
func (m *testMap) story(f *File) string {
	var lines []string
	for i, trip := range f.Trips {
		end := func(node roads.Node, kind uint8) string {
			return fmt.Sprint(int(m.graph.Points[node].X.Metres()/100), []string{"", "h", "w"}[kind])
		}
		line := fmt.Sprintf("%s>%s %v", end(trip.From, uint8(trip.At)), end(trip.To, uint8(trip.Then)), time.Duration(trip.Depart)*time.Millisecond)
		if !slices.Contains(f.First, int32(i)) {
			line = fmt.Sprint("then ", line, " after ", time.Duration(trip.Stay)*time.Millisecond)
		}
		lines = append(lines, line)
	}
	return strings.Join(append(lines, f.Lines()...), "; ")
}

// check holds a file to what demand.Plans promises, and to counting every leg.
func check(t *testing.T, f *File) {
	t.Helper()
	legs := len(f.Trips)
	for _, dropped := range f.Dropped {
		legs += dropped.Count
	}
	if legs != f.Legs {
		t.Errorf("%d of %d legs are accounted for", legs, f.Legs)
	}
	if f.First[0] != 0 || int(f.First[len(f.First)-1]) != len(f.Trips) || !slices.IsSorted(f.First) || len(slices.Compact(slices.Clone(f.First))) != len(f.First) {
		t.Errorf("the people of %d trips start at %v", len(f.Trips), f.First)
	}
	for _, trip := range f.Trips {
		if min(trip.Depart, trip.Stay) < 0 || max(trip.Depart, trip.Stay) > limits.Duration+units.Day {
			t.Errorf("got %+v", trip)
		}
	}
}

// example is a file, its modes, and its story, in which … stands for any text.
type example struct{ name, file, modes, want string }

func tell(t *testing.T, examples []example) {
	t.Helper()
	m := ring(t)
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			var modes []string
			if e.modes != "" {
				modes = strings.Fields(e.modes)
			}
			f, err := Read([]byte(e.file), modes, m)
			got := fmt.Sprint("error: ", err)
			if err == nil {
				check(t, f)
				got = m.story(f)
			}
			if !regexp.MustCompile("^" + strings.ReplaceAll(regexp.QuoteMeta(e.want), "…", ".*") + "$").MatchString(got) {
				t.Errorf("got  %s\nwant %s", got, e.want)
			}
		})
	}
}

func TestRealFiles(t *testing.T) {
	const berlin = "sumo/berlin_doerpfeldstr.net.xml.gz"
	for _, c := range []struct {
		file, network, modes string
		people, legs, trips  int
	}{
		{"matsim/melun_population.xml.gz", "matsim/melun_network.xml.gz", "drt", 7863, 7863, 7827},
		{"matsim/equil_plans_v4.xml", "matsim/equil_network.xml", "car", 100, 200, 200},
		{"matsim/equil_plans_v5.xml", "matsim/equil_network.xml", "car", 100, 100, 100},
		{"matsim/munich_population.xml.gz", "", "", 1000, 20000, 20000},
		{"sumo/doerpfeldstr_samplertrips.rou.xml.gz", berlin, "car", 2218, 2218, 2218},
		// The rates give 388 vehicles in 3,800 s, and the numbers 632. One flow of 200 has an end that the network lacks.
		{"sumo/doerpfeldstr_flows_2.rou.xml", berlin, "car", 1020, 1020, 820},
		{"sumo/doerpfeldstr_cars_bikes.rou.xml", berlin, "car", 260, 260, 70},
		{"sumo/doerpfeldstr_cars_bikes.rou.xml", berlin, "car t_3", 260, 260, 260},
		{"sumo/ingolstadt7.rou.xml.gz", "sumo/ingolstadt7.net.xml.gz", "car", 3031, 3031, 2993},
	} {
		data := inputtest.File(t, c.file)
		f, err := Survey(data)
		if c.network != "" {
			f, err = Read(data, strings.Fields(c.modes), mapOf(t, inputtest.File(t, c.network)))
		}
		inputtest.Must(t, err)
		if check(t, f); f.People != c.people || f.Legs != c.legs || len(f.Trips) != c.trips {
			t.Errorf("%v: got %d people, %d legs and %d trips, and %q", c, f.People, f.Legs, len(f.Trips), f.Lines())
		}
	}
}

func TestTripsAreBounded(t *testing.T) {
	for file, want := range map[string]string{
		routes(strings.Repeat(`<trip depart="0" from="a" to="b"/>`, 4)):    "more than 3 trips",
		routes(strings.Repeat(`<flow type="bus" end="9" number="2"/>`, 2)): "more than 3 vehicles",
		routes(strings.Repeat(`<route id="r" edges="a"/>`, 4)):             "types and routes",
		person(strings.Repeat("<leg/>", limits.PlanSteps+1)):               "activities and legs",
	} {
		_, err := read([]byte(file), nil, ring(t), 3)
		inputtest.Refused(t, err, want)
	}
}

func fuzz(f *testing.F, examples []example) {
	for _, e := range examples {
		f.Add([]byte(e.file))
	}
	m := ring(f)
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, roads := range []Map{m, nil} {
			if r, err := read(data, nil, roads, 1000); err == nil {
				check(t, r.File)
			}
		}
	})
}
