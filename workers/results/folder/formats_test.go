package folder

import (
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"encoding/json"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/results/resultstest"
	"chargesim.dev/chargesim/workers/sweep"
)

func rowsOf(text string) [][]string { return must(csv.NewReader(strings.NewReader(text)).ReadAll()) }

func TestNamesStayTextInASpreadsheet(t *testing.T) {
	for cell, want := range map[string]string{
		"=SUM(A1)": "'=SUM(A1)", "+1": "'+1", "-1+2": "'-1+2", "@x": "'@x", "\t=1": "'\t=1", "-inf": "'-inf", "-1.5": "-1.5", "a=b": "a=b", "": "",
	} {
		if got := escapeFormula(cell); got != want {
			t.Errorf("%q became %q", cell, got)
		}
	}
	stations := rowsOf(written(t.TempDir(), resultstest.Scenario(t), Options{})["stations.csv"])
	if stations[1][0] != resultstest.Markup || stations[2][0] != "'"+resultstest.Formula {
		t.Errorf("the stations are %q", stations)
	}
	summary := rowsOf(written(t.TempDir(), resultstest.Sweep(t, resultstest.Comparison), Options{})["summary.csv"])
	if !slices.Equal(summary[0][:4], []string{"chargers", "'@scheme/..", "trips", "tripsCI95"}) || len(summary) != 1+6 ||
		!slices.Equal(summary[2][:2], []string{"10", "'" + resultstest.Formula}) {
		t.Errorf("the summary is %q", summary)
	}
}

func TestParquetHoldsWhatTheCSVDoes(t *testing.T) {
	files := written(t.TempDir(), resultstest.Sweep(t, resultstest.Comparison), Options{Parquet: true})
	want, reader := rowsOf(files["trials.csv"]), parquet.NewReader(strings.NewReader(files["trials.parquet"]))
	got := [][]string{nil}
	for _, field := range reader.Schema().Fields() {
		got[0] = append(got[0], escapeFormula(field.Name()))
	}
	rows := make([]parquet.Row, len(want))
	n, _ := reader.ReadRows(rows)
	for _, row := range rows[:n] {
		cells := make([]string, len(row))
		for i, value := range row {
			if value.Kind() == parquet.Double {
				cells[i] = strconv.FormatFloat(value.Double(), 'f', -1, 64)
			} else if !value.IsNull() {
				cells[i] = escapeFormula(value.String())
			}
		}
		got = append(got, cells)
	}
	if !slices.EqualFunc(got, want, slices.Equal) || rows[0][0].Kind() != parquet.Int64 || rows[1][1].String() != resultstest.Markup {
		t.Errorf("got %q\nwant %q", got, want)
	}
}

func TestGeoJSONPrefersDegrees(t *testing.T) {
	stations := resultstest.Scenario(t).Scenario.Result.Table(metrics.StationsTable)
	read := func() *geojson.FeatureCollection {
		var text bytes.Buffer
		check(writeGeoJSON(&text, stations))
		return must(geojson.UnmarshalFeatureCollection(text.Bytes()))
	}
	for _, row := range stations.Rows {
		row[stations.Column("x")], row[stations.Column("y")] = "500", "250"
	}
	if c := read(); c.ExtraMembers["crs"] == nil || c.Features[1].Point() != (orb.Point{500, 250}) {
		t.Errorf("on a plane: %+v", c.Features[1])
	}
	for _, row := range stations.Rows {
		row[stations.Column("lon")], row[stations.Column("lat")] = "118.78", "32.04"
	}
	c := read()
	if f := c.Features[1]; c.ExtraMembers["crs"] != nil || f.Point() != (orb.Point{118.78, 32.04}) ||
		f.Properties.MustString("station") != resultstest.Formula || f.Properties.MustInt("chargers") != 3 {
		t.Errorf("on Earth: %+v", f)
	}
}

// FuzzJournal checks that damage never yields a record other than the one that was put.
func FuzzJournal(f *testing.F) {
	record := sweep.Record{FormatVersion: sweep.RecordVersion, Key: "key", Digest: "digest", Metrics: map[string]string{"trips": "12"}}
	folder := must(Open(f.TempDir(), "Sweep", Options{}))
	journal := must(folder.OpenJournal())
	check(journal.Put(f.Context(), record))
	check(journal.Close())
	entry := must(os.ReadFile(folder.path(journalFile)))
	f.Add(entry)
	f.Add(bytes.Replace(entry, []byte(`"12"`), []byte(`"13"`), 1))
	f.Fuzz(func(t *testing.T, damaged []byte) {
		for _, data := range [][]byte{damaged, slices.Concat(damaged, entry)} {
			got, found, _ := (&Journal{earlier: parseJournal(data)}).Get(t.Context(), record.Key)
			if found && !bytes.Equal(got.Encode(), record.Encode()) || !found && bytes.HasSuffix(data, entry) {
				t.Fatalf("got %+v from %q", got, data)
			}
		}
	})
}

// FuzzBundle checks that whatever results.Decode accepts can be written without a panic.
func FuzzBundle(f *testing.F) {
	scenario := resultstest.Scenario(f)
	for i, table := range scenario.Scenario.Result.Tables {
		scenario.Scenario.Result.Tables[i].Rows = table.Rows[:min(2, len(table.Rows))]
	}
	f.Add(must(json.Marshal(scenario)))
	f.Add(must(json.Marshal(resultstest.Sweep(f, "replications: 2\naxes: [{name: a, path: seed, values: [1, 5]}]\nbaseline: {axis: a, case: '1'}"))))
	f.Add(must(json.Marshal(resultstest.Sweep(f, resultstest.Search))))
	f.Fuzz(func(_ *testing.T, text []byte) {
		var stored bytes.Buffer
		packer := must(gzip.NewWriterLevel(&stored, gzip.NoCompression))
		must(packer.Write(text))
		check(packer.Close())
		if bundle, err := results.Decode(&stored); err == nil {
			for _, file := range new(Folder).filesOf(bundle) {
				_ = file.write(io.Discard)
			}
		}
	})
}
