package inputs_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"runtime"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/catalogue"
	"chargesim.dev/chargesim/workers/input/feederfile"
	"chargesim.dev/chargesim/workers/input/gtfs"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/input/inspect"
	"chargesim.dev/chargesim/workers/input/stationfile"
	"chargesim.dev/chargesim/workers/input/text"
	"chargesim.dev/chargesim/workers/input/zonefile"
)

// repeatedGzip unpacks to some MiB of one text, since the members of a gzip file follow one another.
func repeatedGzip(t *testing.T, unit string, mebibytes int) []byte {
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	_, err := writer.Write([]byte(strings.Repeat(unit, 1<<20/len(unit))))
	inputtest.Must(t, errors.Join(err, writer.Close()))
	return bytes.Repeat(packed.Bytes(), mebibytes)
}

// overstated is a feed whose calendar says that it is too large.
func overstated(t *testing.T) []byte {
	var out bytes.Buffer
	writer := zip.NewWriter(&out)
	for _, name := range []string{"stop_times.txt", "calendar.txt", "routes.txt", "stops.txt", "trips.txt"} {
		_, err := writer.CreateRaw(&zip.FileHeader{Name: name, UncompressedSize64: limits.InputBytes + 1})
		inputtest.Must(t, err)
	}
	inputtest.Must(t, writer.Close())
	return out.Bytes()
}

func TestInputPastALimitIsRefusedInLittleMemory(t *testing.T) {
	unpack := func(data []byte) error { _, err := text.Decompress(data, 100<<20); return err }
	describe := func(data []byte) error { _, err := inspect.Describe(data, inspect.Options{}); return err }
	stations := func(data []byte) error { _, err := stationfile.Read(data, stationfile.Options{}); return err }
	zones := func(data []byte) error { _, err := zonefile.Read(data); return err }
	cars := func(data []byte) error { _, err := catalogue.Read(data, nil); return err }
	feeder := func(data []byte) error { _, err := feederfile.Read(data); return err }
	feed := func(data []byte) error { _, err := gtfs.Read(data, ""); return err }
	repeat := func(start, unit string, count int) []byte { return []byte(start + strings.Repeat(unit, count)) }
	workbook := func(part, start, unit string, count int) []byte {
		return inputtest.Zip(t, map[string]string{"xl/workbook.xml": "", part: start + strings.Repeat(unit, count)})
	}
	const long, sheet = limits.TokenBytes + 1<<17, "xl/worksheets/sheet1.xml"
	for i, c := range []struct {
		read func([]byte) error
		data []byte
		want string
	}{
		{unpack, repeatedGzip(t, "1,2\n", 101), "more than 100 MiB once unpacked"},
		{cars, repeatedGzip(t, "a,50\n", 70), "more than 64 MiB once unpacked"},
		{feed, overstated(t), "more than 1024 MiB once unpacked"},
		{stations, repeat("lon,lat,name\n1,2,", "a", long), "line 2 is longer than 8 MiB"},
		{stations, repeat("lon,lat\n", "1,2\n", limits.StationRows+1), "more than 2000000 entries"},
		{stations, repeat("[", "{},", limits.StationRows+1), "more than 2000000 entries"},
		{stations, repeat("<chargers>", "<charger/>", limits.StationRows+1), "more than 2000000 entries"},
		{stations, repeat("<chargers>", "<a>", 1<<20), "nest more than 64 deep"},
		{stations, repeat(`[{"name": "`, "a", long), "a text longer than 8 MiB"},
		{zones, repeat("lon,lat\n", "1,2\n", limits.Zones+1), "more than 2000000 places"},
		{feeder, append(repeat(`{"_class": "pandapowerNet", "_object": {"bus": {"data": [`, "0,", 2*limits.FeederRows), "0]}}}"...), "more than 500000 rows"},
		{zones, repeat(`{"features": [`, "{},", limits.Zones+1), "more than 2000000 entries"},
		{describe, repeat(`{"type": "LineString", "coordinates": `, "[", 1<<16), "nests more than 1000 deep"},
		{describe, workbook("xl/sharedStrings.xml", "<sst><si><t>", "a", long), "a cell or a tag longer than 8 MiB"},
		{describe, workbook("xl/sharedStrings.xml", "", "<", limits.WorkbookTags+1), `tags in "xl/sharedStrings.xml"`},
		{describe, workbook("xl/styles.xml", "", "<xf/>", limits.WorkbookRowTags+1), `tags in "xl/styles.xml"`},
		{describe, workbook(sheet, "<row>", "<c/>", 2*limits.WorkbookRowTags), "or in one row of it"},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		err := c.read(c.data)
		runtime.ReadMemStats(&after)
		inputtest.Refused(t, err, c.want)
		if used := after.TotalAlloc - before.TotalAlloc; used > 48<<20 {
			t.Errorf("case %d took %d MiB", i, used>>20)
		}
	}
}
