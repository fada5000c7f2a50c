package inspect

import (
	"bytes"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/internal/shapefile"
	"chargesim.dev/chargesim/workers/input/text"
)

// These are the names of readers whose summaries have the kind of another.
const (
	asLots         = "lots"
	asSolar        = "solar"
	asPrices       = "prices"
	asCarbon       = "carbon"
	asZones        = "zones"
	asDestinations = "destinations"
)

// reader is one way in which a manifest may use a file.
type reader struct {
	name string
	// what follows "taken for" in a message.
	what       string
	describe   describer
	takesWhere bool
}

var readers = []reader{
	{KindRoads, "a map", describeRoads, false},
	{KindDistricts, "districts", plainly(describeDistricts), false},
	{KindStations, "a station list", describeStations, true},
	{asLots, "a list of car parks", describeStations, true},
	{KindVehicles, "a catalogue of cars", plainly(describeVehicles), true},
	{KindTimetable, "a GTFS feed", describeTimetable, false},
	{KindProfile, "a profile", describeProfile, true},
	{asSolar, "a solar profile", describeProfile, true},
	{asPrices, "a file of prices", describeProfile, true},
	{asCarbon, "a file of carbon intensity", describeProfile, true},
	{kindTariff, "a URDB tariff", plainly(describeTariff), false},
	{kindSessions, "a log of sessions", describeSessions, true},
	{kindPlans, "plans", describePlans, false},
	{kindPlaces, "places", describePlaces, true},
	{asZones, "zones", describePlaces, false},
	{asDestinations, "destinations", describeDestinations, true},
	{kindCommutes, "a table of commutes", describeCommutes, true},
	{kindFeeder, "a feeder", plainly(describeFeeder), false},
}

// plainly adapts a reader that takes no options.
func plainly(describe func(data []byte) (*Summary, error)) describer {
	return func(data []byte, _ Options) (*Summary, error) { return describe(data) }
}

// Readers returns the values of Options.As.
func Readers() (names []string) {
	for _, r := range readers {
		names = append(names, r.name)
	}
	return names
}

// readerNamed returns the reader with one of the names in Readers.
func readerNamed(name string) reader {
	return readers[slices.IndexFunc(readers, func(r reader) bool { return r.name == name })]
}

// describeStated gives a reader the file as a run would.
func (r reader) describeStated(data []byte, options Options) (s *Summary, err error) {
	switch {
	case options.Where != nil:
		return describeDecoded(data, options, r.describe)
	case r.name != kindPlans: // Plans are streamed, and may be larger than any other file.
		if data, err = text.Decompress(data, limits.MapBytes); err != nil {
			return nil, err
		}
	}
	if s, err = r.describe(data, options); err != nil {
		return nil, err
	}
	if shapefile.Is(data) {
		s.Format = strings.Replace(s.Format, "GeoJSON", "shapefile", 1)
	} else if bytes.HasPrefix(data, []byte("PK")) {
		s.Format = strings.Replace(s.Format, "CSV", "xlsx", 1)
	}
	return s, nil
}
