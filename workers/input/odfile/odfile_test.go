package odfile

import (
	"fmt"
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/input/inputtest"
)

func (f *File) String() string {
	var flows []string
	for _, flow := range f.Flows {
		flows = append(flows, fmt.Sprint(f.Zones[flow.From], ">", f.Zones[flow.To], " ", flow.Weight))
	}
	return strings.Join(append(flows, f.Lines()...), "; ")
}

// The values start what is read.
var tables = map[string]string{
	"from,to,flow\na,b,2.5\nb,a,0\nb,b,NA\nTotal,,2.5\n": "a>b 2.5; dropped as having no flow: 1 (first: line 4); dropped as a total: 1",
	"w_geocode,h_geocode,S000\n1,2,3\n":                  `2>1 3; the flows are taken from "S000"`,
	"von,nach,count\n1,1,5\n1,2,7\n":                     `1>1 5; 1>2 7; "von" is taken as the origin`,
	"arbeit,home,count\na,b,5\n":                         `b>a 5; "home" is taken as the origin`,
	"1,2,5\n2,1,7\n":                                     `1>2 5; 2>1 7; "column 1" is taken`,
	"a,b,5\nb,a,7\n":                                     "a>b 5; b>a 7;",
	"from,to,flow\nKo\u0308ln,b,1\n":                     "K\u00f6ln>b 1",
	"home,work\na,b\na,b\n":                              "a>b 1; a>b 1; there is no column of numbers",
	",origin,destination,trips\n0,a,b,4\n":               "a>b 4",
	",1,2\n1,,5\n2,6,0\n":                                "1>2 5; 2>1 6; the table is a matrix",
	"zone,1,2\n1,0,5\n2,6,0\n":                           "1>2 5; 2>1 6; the table is a matrix",
	"o/d;a;b;Total\na;1;2;3\nb;0;4;4\nTotal;1;6;7\n":     "a>a 1; a>b 2; b>b 4; dropped as a total: 2",
	`<data><interval><tazRelation from="a" to="b" count="2"/></interval><interval><tazRelation from="a" to="b" count="3"/></interval></data>`: "a>b 2; a>b 3; the flows of all 2 intervals",
}

func TestLayouts(t *testing.T) {
	for table, want := range tables {
		if f, err := Read([]byte(table), Options{}); err != nil || !strings.HasPrefix(f.String(), want) {
			t.Errorf("%q gives %v, %v", table, f, err)
		}
	}
}

func TestResavedTablesMeanTheSame(t *testing.T) {
	for name, form := range inputtest.Resaved(t, "origin,destination,flow\nZürich,b,2.5\nb,b,10\n") {
		if f, err := Read(form, Options{}); err != nil || len(f.Flows) != 2 || !strings.HasPrefix(f.String(), "Zürich>b 2.5; b>b 10") {
			t.Errorf("%s gives %v, %v", name, f, err)
		}
	}
}

func TestDoubtsAreErrors(t *testing.T) {
	for table, want := range map[string]string{
		"from,to,car,bus\na,b,1,2\n":                   `set column to one of ["car" "bus"]`,
		"origin_id,origin_name,dest,n\n1,a,2,3\n":      `set origin to one of ["origin_id" "origin_name"]`,
		"year,wohnort,dest,n\n2020,a,b,3\n":            "set origin and destination",
		"from,to,n\na,b,1\na,a,<5\n":                   `line 3: "<5" in "n" is no weight`,
		"from,to,n\na,b,-1\n":                          "is no weight",
		"from,to,n\na,b,0\n":                           "no flow above zero",
		"nothing\n":                                    "needs columns of origins",
		"<tazs/>":                                      "has no <tazRelation>",
		"<d><interval>\n<tazRelation/></interval></d>": "line 2: <tazRelation> has no count",
	} {
		_, err := Read([]byte(table), Options{})
		inputtest.Refused(t, err, want)
	}
}

func TestRealTables(t *testing.T) {
	for _, c := range []struct {
		name, column string
		total        float64
	}{{"od/edinburgh_od.csv", "all", 6555}, {"od/edinburgh_od.csv", "car_driver", 343}, {"sumo/bo4mob_2corridor_od.csv", "", 23261}} {
		f, err := Read(inputtest.File(t, c.name), Options{Column: c.column})
		inputtest.Must(t, err)
		var total float64
		for _, flow := range f.Flows {
			total += flow.Weight
		}
		if total != c.total || len(f.Zones) != 7 || f.Lines() != nil {
			t.Errorf("%v: got %v in %d zones, and %q", c, total, len(f.Zones), f.Lines())
		}
	}
	_, err := Read(inputtest.File(t, "sumo/bo4mob_2corridor.od.xml"), Options{})
	inputtest.Refused(t, err, "no flow above zero")
}

func FuzzRead(f *testing.F) {
	for table := range tables {
		f.Add([]byte(table), "")
	}
	f.Fuzz(func(t *testing.T, data []byte, column string) {
		if file, err := Read(data, Options{Column: column}); err == nil {
			for _, flow := range file.Flows {
				if !(flow.Weight > 0) || file.Zones[flow.From] == "" || file.Zones[flow.To] == "" {
					t.Errorf("got %v", file)
				}
			}
		}
	})
}
