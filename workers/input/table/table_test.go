package table

import (
	"encoding/csv"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/input/inputtest"
)

// readAll reads a table that has a column headed "a".
func readAll(text string) (t *Table, rows []string, err error) {
	if t, err = Open([]byte(text), func(t *Table) bool { return t.Measure("a") >= 0 }); err != nil {
		return nil, nil, err
	}
	for row, err := range t.Rows() {
		if err != nil {
			return t, rows, err
		}
		rows = append(rows, strings.Join(row.Cells, "|"))
	}
	return t, rows, nil
}

func TestRowsAsPeopleWriteThem(t *testing.T) {
	for text, want := range map[string]string{
		"a,b\n \"x, y\" ,\"say \"\"hi\"\"\"\n": `x, y|say "hi"`,
		"a;b\n\"Zur Post\" Hotel;5\" pipe\n":   `"Zur Post" Hotel|5" pipe`,
		"a,b\n1,2\n---,---\na,b\n3\n\x1a":      "1|2 3",
		"a,b\n#1,2\n# a remark\n":              "#1|2",
		"a,b\n[-],kW\n1,2\n":                   "1|2",
	} {
		if _, rows, err := readAll(text); err != nil || strings.Join(rows, " ") != want {
			t.Errorf("%q gives %q, %v", text, rows, err)
		}
	}
	if table, _, _ := readAll("a,b\n[-],kW\n1,2\n"); UnitOf(table.Headings[1]) != "kW" || table.Named("b") != 1 {
		t.Errorf("a row of units gives the headings %q", table.Headings)
	}
}

func TestRowsThatCouldBeMisreadAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"a,b\n\"x\ny\",1\n1,2,5\n":      "line 4 has 3 cells for 2 headings",
		"a,b\n\"x,1\ny,2\n":             "line 2 opens a quote",
		"a,b\n\"x,1\ny,2\n\"z\",3\n":    "line 2 opens a quote",
		"a,b,c\n1,2,3\n4,5":             "line 3 ends in the middle of a row",
		"title\nx;y;z\n1;2;3\n":         `line 2 has the cells ["x" "y" "z"]`,
		"nothing but prose\nover lines": "no row with several cells",
	} {
		_, _, err := readAll(text)
		inputtest.Refused(t, err, want)
	}
}

func TestNumbers(t *testing.T) {
	for cell, want := range map[string]float64{
		"3,7": 3.7, "-.5": -0.5, "1.234,5": 1234.5, "1,234.5": 1234.5, "1 234,5": 1234.5, "1'234": 1234, "1.234.567": 1234567,
		"2,2E+01": 22, "−４": -4, "(4)": -4, "4-": -4, "'22": 22, "22 kW": 22, "13.5 E": 13.5,
	} {
		if got, _, ok := Decimal(cell); !ok || got != want {
			t.Errorf("%q gives %v, %t", cell, got, ok)
		}
	}
	for _, cell := range []string{"", "inf", "1.2.3", "12 34", "3-5", "1e999", "07:30", "about 5", "1,23.5"} {
		if got, _, ok := Decimal(cell); ok {
			t.Errorf("%q gives %v", cell, got)
		}
	}
}

func TestOtherNumbersDecideAboutThousands(t *testing.T) {
	for text, want := range map[string]float64{
		"a;b\n1.200;x\n7,4;x\n":       1200,
		"a;b\n1.200;0,5\n7.4;0,5\n":   1.2,
		"a;b\n1.200;52,43\n":          1200,
		"a,b\n1.200,x\n":              1.2,
		"a,b\n\"1,200\",52.43\n":      1200,
		"a;b\n1,200;x\n":              0,
		"a;b\n1.200;x\n7,4;x\n7.4;\n": 0,
	} {
		table, _, err := readAll(text)
		inputtest.Must(t, err)
		got, _, err := table.Number(table.Sample[0].Cell(0), 0)
		if want == 0 {
			inputtest.Refused(t, err, "decimals or thousands")
		} else if err != nil || got != want {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
}

func TestUnitsOfHeadings(t *testing.T) {
	for heading, want := range map[string]string{
		"power_kw": "kW", "PowerKW": "kW", "P [W]": "W", "Load in MW": "MW", "speed (kph)": "km/h", "flow": "", "energy kWh": "", "GHI (W/m2)": "",
	} {
		if got := UnitOf(heading); got != want {
			t.Errorf("%q has the unit %q, want %q", heading, got, want)
		}
	}
}

// FuzzSplitter requires the same cells as encoding/csv in whatever that accepts.
func FuzzSplitter(f *testing.F) {
	f.Add("a,\"b\"\"\n\",\n\n1,2")
	f.Fuzz(func(t *testing.T, text string) {
		var got []string
		var failed error
		for s := (splitter{rest: text, separator: ','}); s.rest != "" && failed == nil; {
			var row Row
			if row, failed = s.next(nil); !row.blank() {
				got = append(append(got, row.Cells...), "\n")
			}
		}
		reader := csv.NewReader(strings.NewReader(text))
		reader.FieldsPerRecord = -1
		records, err := reader.ReadAll()
		if err != nil || strings.Contains(text, "\r") || len(text) > 10_000 {
			return
		}
		var want []string
		for _, cells := range records {
			for i := range cells {
				cells[i] = strings.TrimSpace(cells[i])
			}
			if !(Row{Cells: cells}).blank() {
				want = append(append(want, cells...), "\n")
			}
		}
		if failed != nil || !slices.Equal(got, want) {
			t.Errorf("got %q, %v, want %q", got, failed, want)
		}
	})
}

func FuzzTable(f *testing.F) {
	f.Add("sep=;\ntitle\na;b\n(kW);\n1.200;−3,5e2 kW\n")
	f.Fuzz(func(t *testing.T, text string) {
		table, _, err := readAll(text)
		if err != nil {
			return
		}
		for row, err := range table.Rows() {
			inputtest.Must(t, err)
			for column := range table.Headings {
				value, _, err := table.Number(row.Cell(column), column)
				if _, _, ok := Decimal(row.Cell(column)); math.IsNaN(value) || math.IsInf(value, 0) || ok && errors.Is(err, ErrNotANumber) {
					t.Errorf("%q gives %v, %v", row.Cell(column), value, err)
				}
			}
		}
	})
}
