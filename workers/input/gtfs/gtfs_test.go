package gtfs

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/roads"
)

// On this plane, 0.009° is close to a kilometre.
var (
	plane      = roads.LocalProjection(1, 0, 1, 0)
	everywhere = Window{roads.Point{X: -1e8, Y: -1e8}, roads.Point{X: 1e8, Y: 1e8}}
)

// feedWith has a bus that leaves A at 08:00, passes B untimed, and waits at C.
func feedWith(changes map[string]string) map[string]string {
	files := map[string]string{
		calendarFile: "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\nweek,1,1,1,1,1,0,0,20240601,20240630\n",
		routesFile:   "route_id,route_type\nbus,3\ntram,0\n",
		tripsFile:    "route_id,service_id,trip_id,shape_id\nbus,week,t,s\ntram,week,u,\n",
		stopsFile:    "stop_id,stop_lat,stop_lon\nA,0,1\nB,0,1.009\nC,0,1.027\nD,0,1.036\nentrance,,\n",
		stopTimesFile: "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n" +
			"t,08:09:00,08:10:00,C,30\nt,8:00:00,8:00:00,A,1\nt,,,B,2\nt,08:12:00,08:12:00,D,31\n",
	}
	maps.Copy(files, changes)
	return files
}

func tracksOf(t *testing.T, data []byte, window Window) (brief []string, lines string) {
	t.Helper()
	feed, err := Read(data, "")
	inputtest.Must(t, err)
	tracks, found, err := feed.Tracks(plane, window)
	inputtest.Must(t, err)
	for _, track := range tracks {
		var points []string
		for _, w := range track {
			minutes := (w.Time + units.Minute/2) / units.Minute
			points = append(points, fmt.Sprintf("%d:%02d@%.0f,%.0f", minutes/60, minutes%60, max(w.Point.X.Kilometres(), 0), max(w.Point.Y.Kilometres(), 0)))
		}
		brief = append(brief, strings.Join(points, " "))
	}
	return brief, strings.Join(found.Lines(), "\n")
}

const (
	straight  = "8:00@0,0 8:03@1,0 8:09@3,0 8:10@3,0 8:12@4,0"
	shapeHead = "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\n"
	timesHead = "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n"
)

func TestBusesMoveAsTheFeedSays(t *testing.T) {
	for name, c := range map[string]struct {
		changes map[string]string
		want    []string
		found   string
	}{
		"between stops": {nil, []string{straight}, "not a bus: 1"},
		"along a shape": {map[string]string{shapesFile: shapeHead + "s,0,1,1\ns,0,1.009,2\ns,0.027,1.009,3\ns,0.027,1.027,4\ns,0,1.036,6\ns,0,1.027,5\n"},
			[]string{"8:00@0,0 8:01@1,0 8:01@1,0 8:04@1,3 8:06@3,3 8:09@3,0 8:10@3,0 8:10@3,0 8:12@4,0"}, ""},
		"with a shape that lies elsewhere": {map[string]string{shapesFile: shapeHead + "s,1,1,1\ns,1,2,2\n"}, []string{straight}, "straight from stop to stop: 1"},
		"out and back on one street": {map[string]string{
			shapesFile:    shapeHead + "s,0,1,1\ns,0,1.027,2\ns,0,1,3\n",
			stopTimesFile: timesHead + "t,08:00:00,,A,1\nt,,,C,2\nt,,,B,3\nt,08:06:00,,A,4\n",
		}, []string{"8:00@0,0 8:03@3,0 8:05@1,0 8:06@0,0"}, ""},
		"by frequency": {map[string]string{
			frequenciesFile: "trip_id,start_time,end_time,headway_secs,exact_times\nt,23:30:00,24:30:00,1800,1\n",
			stopTimesFile:   timesHead + "t,00:00:00,00:00:00,A,1\nt,00:05:00,00:05:00,B,2\n",
		}, []string{"23:30@0,0 23:35@1,0", "24:00@0,0 24:05@1,0"}, ""},
		"past midnight, beside a broken trip": {map[string]string{
			tripsFile:     "route_id,service_id,trip_id\nbus,week,t\nbus,week,v\n",
			stopTimesFile: timesHead + "t,23:58:00,,A,1\nt,00:03:00,,B,2\nv,08:00:00,,A,1\nv,07:00:00,,B,2\n",
		}, []string{"23:58@0,0 24:03@1,0"}, `timed backwards: 1 (first: trip "v")`},
	} {
		if got, found := tracksOf(t, inputtest.Zip(t, feedWith(c.changes)), everywhere); !slices.Equal(got, c.want) || !strings.Contains(found, c.found) {
			t.Errorf("%s: got %q and\n%s", name, got, found)
		}
	}
}

func TestTracksAreCutToTheMap(t *testing.T) {
	data := inputtest.Zip(t, feedWith(nil))
	around := func(x units.Length) Window { return Window{roads.Point{X: x - 1, Y: -1}, roads.Point{X: x + 1, Y: 1}} }
	if got, _ := tracksOf(t, data, around(2*units.Kilometre)); !slices.Equal(got, []string{"8:03@1,0 8:09@3,0"}) {
		t.Errorf("got %q", got)
	}
	if got, found := tracksOf(t, data, around(9*units.Kilometre)); got != nil || !strings.Contains(found, "off the map: 1") {
		t.Errorf("got %q and\n%s", got, found)
	}
}

func TestFeedsAsPeopleSaveThem(t *testing.T) {
	nested, folder := map[string]string{"__MACOSX/feed/._stop_times.txt": "\x00"}, fstest.MapFS{"notes.pdf": {}}
	for name, text := range feedWith(map[string]string{frequenciesFile: "", shapesFile: shapeHead}) {
		nested["feed/"+strings.ToUpper(name)] = "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n")
		folder[name] = &fstest.MapFile{Data: []byte(text)}
	}
	packed, err := Pack(folder)
	inputtest.Must(t, err)
	if again, _ := Pack(folder); !bytes.Equal(packed, again) {
		t.Error("a folder packs to different bytes")
	}
	for _, data := range [][]byte{inputtest.Zip(t, nested), packed} {
		if got, _ := tracksOf(t, data, everywhere); !slices.Equal(got, []string{straight}) {
			t.Errorf("got %q", got)
		}
	}
	_, err = Pack(fstest.MapFS{"roads.osm": {}})
	inputtest.Refused(t, err, "it is a folder")
}

func TestBadFeedsNameTheFileAndTheLine(t *testing.T) {
	for want, changes := range map[string]map[string]string{
		`stop_times.txt: line 2: "8h" is not a time`:               {stopTimesFile: timesHead + "t,8h,,A,1\n"},
		"stops.txt: needs the columns stop_id, stop_lon, stop_lat": {stopsFile: "id,y,x\n"},
		"no trip on a bus route":                                   {routesFile: "route_id,route_type\nbus,2\n"},
		"calling at a stop with no position: 1":                    {stopsFile: "stop_id,stop_lat,stop_lon\nA,0,1\n"},
		"frequencies.txt: line 2: needs":                           {frequenciesFile: "trip_id,start_time,end_time,headway_secs\nt,08:00:00,09:00:00,0\n"},
	} {
		_, err := Read(inputtest.Zip(t, feedWith(changes)), "")
		inputtest.Refused(t, err, want)
	}
	data := inputtest.Zip(t, feedWith(map[string]string{datesFile: "service_id,date,exception_type\nweek,20240603,2\nweek,20240707,1\n"}))
	_, err := Read(data, "2024-06-03")
	inputtest.Refused(t, err, "no bus runs on 2024-06-03: choose a day with service from 2024-06-04 to 2024-07-07")
	_, err = Read(data[:len(data)/2], "")
	inputtest.Refused(t, err, "truncated")
}

// The feed has the weekdays of June 2024, which began on a Saturday.
func TestADateIsMetOrMatchedInAnotherYear(t *testing.T) {
	data := inputtest.Zip(t, feedWith(nil))
	for date, want := range map[string]string{
		"2024-06-12": "2024-06-12",
		"2025-06-12": "2024-06-13", // Both are Thursdays.
		"2019-07-15": "2024-06-24", // Both are Mondays.
		"2025-06-14": "",           // A Saturday.
		"2025-01-08": "",
	} {
		feed, err := ReadInSeason(data, date)
		if want == "" && !errors.Is(err, ErrNoSuchSeason) || want != "" && (err != nil || feed.Day != want) {
			t.Errorf("%s gives %+v and %v, want %q", date, feed, err, want)
		}
	}
}

func TestBusiestDayMatchesCountingEveryDay(t *testing.T) {
	const days = 60
	for seed := range uint64(500) {
		random, c := rand.New(rand.NewPCG(seed, 0)), calendar{}
		for id := range 1 + random.IntN(4) {
			s := c.service(fmt.Sprint(id))
			s.first, s.last, s.departures = day(random.IntN(days/2)), day(random.IntN(days)), random.IntN(4)
			for weekday := range s.weekdays {
				s.weekdays[weekday], s.exceptions[day(random.IntN(days))] = random.IntN(2) == 0, random.IntN(4) == 0
			}
		}
		var want [3]day
		most := 0
		for d := range day(days) {
			count := 0
			for _, s := range c {
				if s.runs(d) {
					count += s.departures
				}
			}
			if count > 0 {
				if want[2] = d; most == 0 {
					want[1] = d
				}
			}
			if count > most {
				want[0], most = d, count
			}
		}
		if best, first, last, err := c.busiest(); [3]day{best, first, last} != want || (err != nil) != (most == 0) {
			t.Fatalf("seed %d: got %v, %v, %v, %v, want %v", seed, best, first, last, err, want)
		}
	}
}

func inOrder(track city.Track) bool {
	return len(track) > 1 && track[0].Time >= 0 && slices.IsSortedFunc(track, func(a, b city.Waypoint) int { return int(a.Time - b.Time) })
}

func TestRealBusesMoveAtABusSpeed(t *testing.T) {
	feed, err := Read(inputtest.File(t, "gtfs/porto_alegre_eptc.zip"), "2019-05-13")
	inputtest.Must(t, err)
	tracks, found, err := feed.Tracks(roads.LocalProjection(-51.3, -30.3, -51, -29.9), everywhere)
	inputtest.Must(t, err)
	var speeds []float64
	for _, track := range tracks {
		var km float64
		for i := 1; i < len(track); i++ {
			km += track[i-1].Point.Distance(track[i].Point).Kilometres()
		}
		if speeds = append(speeds, km*3600/(track[len(track)-1].Time-track[0].Time).Seconds()); !inOrder(track) {
			t.Fatalf("a track runs backwards: %v", track)
		}
	}
	slices.Sort(speeds)
	if median := speeds[len(speeds)/2]; len(tracks) != 2374 || len(found.Dropped) > 0 || median < 12 || median > 30 {
		t.Errorf("%d trips at a median of %.1f km/h, with %q", len(tracks), median, found.Lines())
	}
}

// FuzzRead changes one file of a feed, since a changed archive would only fail its checksums.
func FuzzRead(f *testing.F) {
	files := feedWith(map[string]string{
		shapesFile: shapeHead + "s,0,1,1\ns,0,1.04,2\n", datesFile: "service_id,date,exception_type\nweek,20240603,2\n",
		frequenciesFile: "trip_id,start_time,end_time,headway_secs\nt,08:00:00,09:00:00,1800\n",
	})
	for name, text := range files {
		f.Add(name, text)
	}
	f.Fuzz(func(t *testing.T, name, text string) {
		changed := maps.Clone(files)
		changed[fmt.Sprintf("%.30s", strings.ReplaceAll(name, "/", ""))] = text
		feed, err := Read(inputtest.Zip(t, changed), "")
		if err != nil {
			return
		}
		tracks, _, _ := feed.Tracks(plane, everywhere)
		for _, track := range tracks {
			if !inOrder(track) {
				t.Fatalf("a track runs backwards: %v", track)
			}
		}
	})
}

func BenchmarkPortoAlegre(b *testing.B) {
	data := inputtest.File(b, "gtfs/porto_alegre_eptc.zip")
	for b.Loop() {
		feed, err := Read(data, "")
		inputtest.Must(b, err)
		_, _, err = feed.Tracks(roads.LocalProjection(-51.3, -30.3, -51, -29.9), everywhere)
		inputtest.Must(b, err)
	}
}
