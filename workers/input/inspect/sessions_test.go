package inspect

import (
	"encoding/json"
	"io/fs"
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/input/sessionfile"
)

func TestALogIsDescribedWithoutItsDrivers(t *testing.T) {
	const file = "card,evse,in,out,kWh\n7654321,a,2024-03-31 01:00,2024-03-31 04:00,2.5\n"
	_, err := Describe([]byte(file), Options{})
	inputtest.Refused(t, err, "name it in columns.start")
	options := Options{TimeZone: "Europe/Berlin"}
	inputtest.Must(t, options.SetColumns("start=in,end=out"))
	s, err := Describe([]byte(file), options)
	inputtest.Must(t, err)
	var out strings.Builder
	inputtest.Must(t, json.NewEncoder(&out).Encode(s))
	inputtest.Must(t, s.Print(&out))
	const want = `{"kind":"sessions","format":"CSV","sessions":1,"energyKWh":2.5,"firstDay":"2024-03-31","lastDay":"2024-03-31","sites":1,"chargers":1,`
	if got := out.String(); !strings.HasPrefix(got, want) || !strings.Contains(got, `charger is "evse"`) || strings.Contains(got, "7654321") {
		t.Error(got)
	}
}

func TestEveryKindOfTableMayBeAWorkbook(t *testing.T) {
	for kind, rows := range map[string][][]any{
		KindStations: {{"lon", "lat", "plugs"}, {1.234, 2.5, 3}},
		KindProfile:  {{"time", "kW"}, {"00:00", 1.234}, {"12:00", 2}},
		KindVehicles: {{"name", "battery_kwh", "range_km"}, {"A", 40, 200}},
		kindSessions: {{"start", "end", "kWh"}, {45473.25, 45473.5, 2}},
	} {
		book := excelize.NewFile()
		for i, row := range rows {
			inputtest.Must(t, book.SetSheetRow("Sheet1", "A"+strconv.Itoa(i+1), &row))
		}
		data, err := book.WriteToBuffer()
		inputtest.Must(t, err)
		if s, err := Describe(data.Bytes(), Options{}); err != nil || s.Kind != kind || !strings.HasPrefix(s.Format, "xlsx") {
			t.Errorf("%s gives %+v, %v", kind, s, err)
		}
	}
}

// The list of sources gives each log's rows and kWh by an independent reader, which keeps reversed and repeated rows.
func TestTheRealLogsAndNoOtherFilesAreSessions(t *testing.T) {
	figures := regexp.MustCompile(`(?m)^(sessions/\S+)\t.*rows=(\d+) .* kWh=(\d+\.\d+)`)
	logs := map[string][]string{}
	for _, match := range figures.FindAllStringSubmatch(string(inputtest.File(t, "SOURCES.tsv")), -1) {
		logs[match[1]] = match[2:]
	}
	if len(logs) == 0 {
		t.Fatal("no log is listed")
	}
	inputtest.Must(t, fs.WalkDir(os.DirFS(inputtest.Path(t, ".")), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data := inputtest.File(t, name)
		if logs[name] == nil {
			if sessionfile.Recognise(data) == sessionfile.Sure {
				t.Errorf("%s is taken for a log", name)
			}
			return nil
		}
		s, err := Describe(data, Options{})
		if err != nil || s.Kind != kindSessions {
			t.Fatalf("%s gives %+v, %v", name, s, err)
		}
		rows := s.sessions.Sessions
		for _, dropped := range s.Dropped {
			rows += dropped.Count
		}
		kWh, err := strconv.ParseFloat(logs[name][1], 64)
		if strconv.Itoa(rows) != logs[name][0] || math.Abs(s.sessions.EnergyKWh/kWh-1) > 0.0011 {
			t.Errorf("%s gives %d rows and %g kWh, want %s", name, rows, s.sessions.EnergyKWh, logs[name])
		}
		return err
	}))
}
