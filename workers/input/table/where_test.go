package table_test

import (
	"testing"

	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/input/table"
)

func TestWhereKeepsMatchingRowsOnTheirLines(t *testing.T) {
	for _, c := range []struct {
		file   string
		wanted map[string]string
		want   string
	}{
		{"Prices\narea;v\nDK1;1\nDK2;2\ndk1;3\n", map[string]string{"Area": "DK1"}, "Prices\narea;v\nDK1;1\n\ndk1;3\n"},
		{"a,b,v\nx,1,\"two\nlines\"\ny,1,2\ny,2,3", map[string]string{"a": "y", "b": "2"}, "a,b,v\n\n\n\ny,2,3"},
		{"a,v\r1,1\r2,2\r1,3\r", map[string]string{"a": "1"}, "a,v\r1,1\r\n\n1,3\r"},
		{"a,v\n,1\nx,2\n", map[string]string{"a": ""}, "a,v\n,1\n\n"},
	} {
		got, err := table.Where([]byte(c.file), c.wanted, &findings.Findings{})
		if err != nil || string(got) != c.want {
			t.Errorf("%q with %v gives %q, %v", c.file, c.wanted, got, err)
		}
	}
}

func TestWhereSaysWhyNoRowIsLeft(t *testing.T) {
	for file, want := range map[string]string{
		"area,v\nDK1,1\nDK2,2\nDK1,3\n": `has "SE3" under "area": choose one of ["DK1" "DK2"]`,
		"zone,v\nDK1,1\n":               `no row has the headings ["area"]: line 1 has the cells ["zone" "v"]`,
		"[\n {\"area\": \"SE3\"}]":      "needs a table in CSV or xlsx",
		"area,v\n":                      "no row that is left",
	} {
		_, err := table.Where([]byte(file), map[string]string{"area": "SE3"}, &findings.Findings{})
		inputtest.Refused(t, err, want)
	}
	_, err := table.Where([]byte("driver,v\nAda,1\n"), map[string]string{"driver": "Bo"}, &findings.Findings{})
	inputtest.Refused(t, err, `has that value under "driver": correct it`)
}
