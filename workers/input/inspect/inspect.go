// Package inspect recognises an input file by its content, and says what is read from it and what is dropped.
package inspect

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/catalogue"
	"chargesim.dev/chargesim/workers/input/codepage"
	"chargesim.dev/chargesim/workers/input/districtfile"
	"chargesim.dev/chargesim/workers/input/feederfile"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/gtfs"
	"chargesim.dev/chargesim/workers/input/internal/shapefile"
	"chargesim.dev/chargesim/workers/input/planfile"
	"chargesim.dev/chargesim/workers/input/profile"
	"chargesim.dev/chargesim/workers/input/roadfile"
	"chargesim.dev/chargesim/workers/input/sessionfile"
	"chargesim.dev/chargesim/workers/input/stationfile"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/input/text"
	"chargesim.dev/chargesim/workers/input/urdb"
)

// Kinds of input.
const (
	KindRoads     = "roads"
	KindStations  = "stations"
	KindTimetable = "timetable"
	KindProfile   = "profile"
	KindDistricts = "districts"
)

// Summary describes one file. Of the parts that describe a kind of input, only the part for Kind is set.
type Summary struct {
	Kind   string `json:"kind"`
	Format string `json:"format"`
	*Roads
	*Stations
	*Vehicles
	*Timetable
	*Profile
	*Feeder
	// Districts lists the districts' names.
	Districts []string `json:"districts,omitempty"`
	// Bounds is the rectangle around the roads or the stations.
	Bounds *Bounds `json:"bounds,omitempty"`
	findings.Findings

	plans    *plans
	sessions *sessions
	tariff   *tariff
}

// Bounds is a rectangle in degrees or in metres.
type Bounds struct {
	Unit  string  `json:"unit"`
	West  float64 `json:"west"`
	South float64 `json:"south"`
	East  float64 `json:"east"`
	North float64 `json:"north"`
}

// Describe reads a file of any kind. Every error that it returns is caused by the file or the options.
func Describe(data []byte, options Options) (*Summary, error) {
	describe := describeFile
	if shapefile.Is(data) {
		describe = describeShapefile
	}
	return codepage.Read(data, options.Encoding, func(data []byte) (*Summary, error) { return describe(data, options) })
}

func describeShapefile(data []byte, options Options) (*Summary, error) {
	var found findings.Findings
	data, err := shapefile.Choose(data, &found, shapefile.Lines, shapefile.Points, shapefile.Polygons)
	if err != nil {
		return nil, err
	}
	// The readers get the shapefile as GeoJSON, so the notes about the shapefile itself are added below.
	s, err := describeFile(data, options)
	if err != nil {
		return nil, err
	}
	s.Format, s.Notes = strings.Replace(s.Format, "GeoJSON", "shapefile", 1), append(found.Notes, s.Notes...)
	return s, nil
}

func describeFile(data []byte, options Options) (*Summary, error) {
	// Plans come first because they are streamed, and may be larger than any other file.
	if s, err := describePlans(data); !errors.Is(err, planfile.ErrNotPlans) {
		return s, err
	}
	data, err := text.Decompress(data, limits.MapBytes)
	if err != nil {
		return nil, err
	}
	if feederfile.Recognise(data) {
		return describeFeeder(data)
	}
	if s, err := describeTimetable(data, options); !errors.Is(err, gtfs.ErrNotFeed) {
		return s, err
	}
	if s, err := describeRoads(data, options); !errors.Is(err, roadfile.ErrNotRoads) {
		return s, err
	}
	var found findings.Findings
	decoded, _, err := table.Text(data, limits.MapBytes, &found)
	if err != nil {
		return nil, err
	} else if len(bytes.TrimSpace(decoded)) == 0 {
		return nil, errors.New("the file is empty")
	}
	// The readers all get the same UTF-8, since a workbook is slow to read.
	s, err := describeText(decoded, options)
	if err != nil {
		return nil, err
	}
	if s.Notes = append(found.Notes, s.Notes...); bytes.HasPrefix(data, []byte("PK")) {
		s.Format = strings.Replace(s.Format, "CSV", "xlsx", 1)
	}
	return s, nil
}

func describeText(data []byte, options Options) (*Summary, error) {
	if urdb.Recognise(data) {
		return describeTariff(data)
	}
	// A log may have positions as a station list does, and has times and numbers as a profile does.
	log := sessionfile.Recognise(data)
	if log == sessionfile.Sure || options.sessionColumns != (v1alpha1.SessionColumns{}) {
		return describeSessions(data, options)
	}
	if s, err := describeDistricts(data); !errors.Is(err, districtfile.ErrNotDistricts) {
		// Stations may be drawn as areas, or lie beside some.
		if stations, stationsErr := describeStations(data, options); stationsErr == nil && stations.Entries > 0 {
			return stations, nil
		}
		return s, err
	}
	return describeTable(data, log, options)
}

// weatherHeadings matches the headings of NREL's weather and solar files. Such a file gives its position above the
// headings, and so starts like a station list.
var weatherHeadings = regexp.MustCompile(`(?im)^("?year\W+)?"?month\W+day\W+hour\W`)

// describeTable tells a station list from a catalogue of cars and a profile.
func describeTable(data []byte, log sessionfile.Verdict, options Options) (*Summary, error) {
	const head = 8192
	if weatherHeadings.Match(data[:min(len(data), head)]) {
		return describeProfile(data, options)
	}
	stations, stationsErr := describeStations(data, options)
	if !errors.Is(stationsErr, stationfile.ErrNotStations) {
		return stations, stationsErr
	}
	if s, err := describeVehicles(data); !errors.Is(err, catalogue.ErrNotCatalogue) {
		return s, err
	}
	if log == sessionfile.Likely {
		return describeSessions(data, options)
	}
	if s, err := describeProfile(data, options); !errors.Is(err, profile.ErrNotProfile) {
		return s, err
	}
	return nil, unrecognised(stationsErr)
}

func unrecognised(stationsErr error) error {
	if cause, isTable := errors.AsType[*table.NoHeadingsError](stationsErr); isTable {
		return fmt.Errorf("not a map, a GTFS feed or GeoJSON, and as a table it has neither the positions of a station list, "+
			"under headings such as lon and lat, nor the times and numbers of a profile: %w; "+
			"name a position in columns, with latLon or lonLat if one column has both numbers", cause)
	}
	return fmt.Errorf("not a map, a GTFS feed or districts, and %w", stationsErr)
}

func describeDistricts(data []byte) (*Summary, error) {
	file, err := districtfile.Read(data)
	if err != nil {
		return nil, err
	}
	s := &Summary{Kind: KindDistricts, Format: "GeoJSON polygons", Findings: file.Findings}
	for _, district := range file.Districts {
		s.Districts = append(s.Districts, district.Name)
	}
	return s, nil
}

// Timetable describes the bus service of one day.
type Timetable struct {
	Day      string `json:"day"`
	FirstDay string `json:"firstDay"`
	LastDay  string `json:"lastDay"`
	Routes   int    `json:"routes"`
	Trips    int    `json:"trips"`
	Stops    int    `json:"stops"`
}

func describeTimetable(data []byte, options Options) (*Summary, error) {
	feed, err := gtfs.Read(data, options.Day)
	if err != nil {
		return nil, err
	}
	return &Summary{
		Kind: KindTimetable, Format: "GTFS", Findings: feed.Findings,
		Timetable: &Timetable{feed.Day, feed.FirstDay, feed.LastDay, feed.Routes, feed.Trips, feed.Stops},
	}, nil
}

// rounded rounds a value to the nearest multiple of 1/scale.
func rounded(value float64, scale int) float64 {
	return math.Round(value*float64(scale)) / float64(scale)
}
