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
	// Bounds is the rectangle around the roads, the stations or the places.
	Bounds *Bounds `json:"bounds,omitempty"`
	findings.Findings

	plans    *plans
	sessions *sessions
	tariff   *tariff
	places   *places
	commutes *commutes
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
	if err := options.check(); err != nil {
		return nil, err
	}
	describe := describeFile
	if options.As != "" {
		describe = readerNamed(options.As).describeStated
	} else if options.Where != nil {
		describe = func(data []byte, options Options) (*Summary, error) {
			return describeDecoded(data, options, describeGuessed)
		}
	} else if shapefile.Is(data) {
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
	if s, err := describePlans(data, options); !errors.Is(err, planfile.ErrNotPlans) {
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
	return describeDecoded(data, options, describeGuessed)
}

// describer reads one kind of file, or decides which it is.
type describer func(data []byte, options Options) (*Summary, error)

// describeDecoded gives the readers the same UTF-8, since a workbook is slow to read, with only the rows that are wanted.
func describeDecoded(data []byte, options Options, describe describer) (*Summary, error) {
	var found findings.Findings
	data, err := text.Decompress(data, limits.MapBytes)
	if err != nil {
		return nil, err
	}
	decoded, _, err := table.Text(data, limits.MapBytes, &found)
	if err == nil && len(bytes.TrimSpace(decoded)) == 0 {
		err = errors.New("the file is empty")
	} else if err == nil && options.Where != nil {
		decoded, err = table.Where(decoded, *options.Where, &found)
	}
	if err != nil {
		return nil, err
	}
	s, err := describe(decoded, options)
	if err != nil {
		return nil, err
	}
	if s.Notes = append(found.Notes, s.Notes...); bytes.HasPrefix(data, []byte("PK")) {
		s.Format = strings.Replace(s.Format, "CSV", "xlsx", 1)
	}
	return s, nil
}

// describeText recognises a file of text. It also returns the name of the reader that claimed the file, or "".
func describeText(data []byte, options Options) (s *Summary, claimant string, err error) {
	claim := func(name string, describe describer) (*Summary, string, error) {
		s, err := describe(data, options)
		return s, name, err
	}
	switch times := options.Times; {
	case urdb.Recognise(data):
		return claim(kindTariff, plainly(describeTariff))
	case options.sessionColumns != v1alpha1.SessionColumns{}:
		return claim(kindSessions, describeSessions)
	case options.origin+options.destination != "":
		return claim(kindCommutes, describeCommutes)
	case times.TimeColumn+times.TimesAre+string(times.PeriodLength) != "":
		return claim(KindProfile, describeProfile)
	}
	// A log may have positions as a station list does, and has times and numbers as a profile does.
	log := sessionfile.Recognise(data)
	if log == sessionfile.Sure {
		return claim(kindSessions, describeSessions)
	}
	if s, err := describeDistricts(data); !errors.Is(err, districtfile.ErrNotDistricts) {
		// Stations may be drawn as areas, or lie beside some.
		if stations, stationsErr := describeStations(data, options); stationsErr == nil && stations.Entries > 0 {
			return stations, KindStations, nil
		}
		return s, KindDistricts, err
	}
	return describeTable(data, log, options)
}

// weatherHeadings matches the headings of NREL's weather and solar files. Such a file gives its position above the
// headings, and so starts like a station list.
var weatherHeadings = regexp.MustCompile(`(?im)^("?year\W+)?"?month\W+day\W+hour\W`)

// describeTable tells a station list from a catalogue of cars and a profile.
func describeTable(data []byte, log sessionfile.Verdict, options Options) (s *Summary, claimant string, err error) {
	const head = 8192
	if weatherHeadings.Match(data[:min(len(data), head)]) {
		s, err = describeProfile(data, options)
		return s, KindProfile, err
	}
	s, stationsErr := describeStations(data, options)
	if !errors.Is(stationsErr, stationfile.ErrNotStations) {
		return s, KindStations, stationsErr
	}
	if s, err = describeVehicles(data); !errors.Is(err, catalogue.ErrNotCatalogue) {
		return s, KindVehicles, err
	}
	if log != sessionfile.Likely {
		switch s, err = describeProfile(data, options); {
		case errors.Is(err, profile.ErrNotProfile):
			return nil, "", unrecognised(stationsErr)
		case !errors.Is(err, profile.ErrSessionLog):
			return s, KindProfile, err
		}
	}
	s, err = describeSessions(data, options)
	return s, kindSessions, err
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
