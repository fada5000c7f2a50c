// Package stationfile reads lists of charging stations, and recognises each layout by its content.
// docs/inputs.md describes them for users.
package stationfile

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/internal/plugs"
	"chargesim.dev/chargesim/workers/input/internal/position"
	"chargesim.dev/chargesim/workers/input/internal/shapefile"
	"chargesim.dev/chargesim/workers/input/roadfile"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/input/text"
	"chargesim.dev/chargesim/workers/internal/hardware"
)

// ErrNotStations says that a file is no station list, so it may be another kind of input.
var ErrNotStations = errors.New("not a station list")

// List holds the stations that are in service, in the order of the file.
type List struct {
	// Format names the kind of file and its layout.
	Format string
	// System gives the meaning of the positions.
	System   crs.System
	Stations []Station
	findings.Findings

	chargers int
	// remarks counts the entries to which each assumption applies. finished turns them into notes.
	remarks  []findings.Count
	kinds    memo[plugs.Kind]
	names    memo[[]string]
	openings memo[opening]
	watts    memo[float64]
	// unitRemedy ends the remarks on powers without a unit, in a layout where the manifest can give one.
	unitRemedy string
}

// Station is one entry of a list, or several that the list says belong together.
type Station struct {
	// Name may be empty.
	Name string
	// Labels has the entry's ids, its address, and its other names.
	Labels []city.Label
	// Origin locates the entry in the file, such as "line 12".
	Origin string
	// A station stands on a Link of a simulator's network, or else at a Position.
	Position crs.Position
	Link     *Link
	// Chargers is never empty.
	Chargers []Charger
	// Devices lists the ranges of Chargers that share a power limit below the sum of their powers.
	Devices []hardware.Device
	// Hours is nil for a station that is always open, or does not say.
	Hours hardware.Week
}

// Link is a stretch of a SUMO lane or a MATSim link, in metres from its start, or if negative, from its end.
type Link struct {
	ID         string
	Start, End float64
}

// Charger serves one vehicle at a time.
type Charger struct {
	// Power is zero where the file gives none that can be used.
	Power units.Power
	// Fast is set where the file says that it is a DC fast charger.
	Fast bool
	// Hardware is zero where the file says nothing of current, plugs or losses.
	Hardware hardware.Charger
}

// Options add what a file may leave out.
type Options struct {
	// Columns override the headings that would be recognised.
	Columns v1alpha1.StationColumns
	// Parking reads OpenStreetMap's car parks in place of its charging stations.
	Parking bool
	// IgnoreHours leaves every station open, for a caller that has hours of its own.
	IgnoreHours bool
	// HasDefaultPower leaves a power missing where the format has a default, for a caller that has its own.
	HasDefaultPower bool
}

// Read reads a station list, which may be compressed with gzip or bzip2.
func Read(data []byte, options Options) (*List, error) {
	if err := position.Check("columns", options.Columns); err != nil {
		return nil, err
	}
	l := &List{}
	data, err := shapefile.Choose(data, &l.Findings, shapefile.Points, shapefile.Polygons)
	if err != nil {
		return nil, err
	}
	if data, err = text.Decompress(data, limits.InputBytes); err != nil {
		return nil, err
	}
	decoded, _, err := table.Text(data, limits.InputBytes, &l.Findings)
	if errors.Is(err, text.ErrBinary) {
		return readMap(data, options, err)
	} else if err != nil {
		return nil, err
	}
	switch start := bytes.TrimLeft(decoded, " \t\r\n\x1e"); {
	case len(start) == 0:
		return nil, fmt.Errorf("%w: the file is empty", ErrNotStations)
	case start[0] == '<':
		if err = l.readXML(decoded, options); errors.Is(err, ErrNotStations) {
			return readMap(decoded, options, err)
		}
	case start[0] == '{' || start[0] == '[':
		err = l.readJSON(start, decoded, options)
	default:
		err = l.readCSV(decoded, options)
	}
	if err != nil {
		return nil, err
	}
	if name := options.Columns.CRS; name != "" && l.System.Name != crs.Parse(name).Name {
		l.Note("columns.crs is ignored, since this format fixes the system of its positions")
	}
	return l.finished(), nil
}

// readMap takes the amenities of an OpenStreetMap file, with roads or without.
func readMap(data []byte, options Options, otherwise error) (*List, error) {
	_, report, err := roadfile.Read(data, roadfile.Options{})
	switch {
	case !report.FromOSM() && errors.Is(otherwise, ErrNotStations):
		return nil, otherwise
	case !report.FromOSM():
		return nil, fmt.Errorf("%w: %w", ErrNotStations, otherwise)
	case err != nil && len(report.ChargingStations)+len(report.Parking) == 0:
		return nil, err
	}
	return options.OfMap(&report)
}

var errManyRows = fmt.Errorf("the list has more than %d entries: cut it to the area you need", limits.StationRows)

// Chargers counts the charge points of all stations.
func (l *List) Chargers() int { return l.chargers }

// Reasons for dropping an entry.
const (
	outOfService = "out of service, planned or removed"
	connectorOut = "a connector out of service"
	otherFuel    = "for another fuel"
	notForCars   = "not for cars"
	noPosition   = "without a readable position"
	noCount      = "without a readable number of chargers"
	noChargers   = "without a charger"
	neverOpen    = "never open"
	repeated     = "a repeat of another entry"
)

// remark counts an entry that is kept on an assumption.
func (l *List) remark(note, where string) {
	l.remarks = findings.Add(l.remarks, findings.Count{Reason: note, Count: 1, First: where})
}

const (
	privateRemark  = "entries marked private are kept"
	oneRemark      = "entries that give no number of chargers have one"
	badPowerRemark = "powers that cannot be read, or are not from 1 kW to 5 MW, count as missing"
)

// add appends a station, or records it as dropped if it has no chargers or too many.
func (l *List) add(s Station) error {
	if len(s.Chargers) == 0 {
		l.DropAt(noChargers, s.Origin)
		return nil
	}
	if len(s.Chargers) > limits.ChargersPerStation {
		l.DropAt(noCount, s.Origin)
		return nil
	}
	l.Stations = append(l.Stations, s)
	return l.grow(len(s.Chargers))
}

func (l *List) grow(chargers int) error {
	if l.chargers += chargers; len(l.Stations) > limits.StationRows || l.chargers > limits.ListedChargers {
		return fmt.Errorf("the list has more than %d stations or %d chargers: cut it to the area you need", limits.StationRows, limits.ListedChargers)
	}
	return nil
}

func (l *List) finished() *List {
	for _, remark := range l.remarks {
		note := remark.String()
		if strings.HasPrefix(note, "powers without a unit") {
			note += l.unitRemedy
		}
		l.Notes = append(l.Notes, note)
	}
	l.remarks, l.kinds, l.names, l.openings, l.watts = nil, nil, nil, nil, nil
	return l
}

// checkedPower rounds watts to a power. If that is implausible for a charger, it returns zero, with a remark that
// quotes the file.
func (l *List) checkedPower(watts float64, origin, written string) units.Power {
	if !(watts >= float64(limits.LeastListedPower) && watts <= float64(limits.ListedPower)) {
		l.remark(badPowerRemark, quoted(origin, written))
		return 0
	}
	return units.Power(watts + 0.5)
}

// countable reports whether a number can be the chargers of one station.
func countable(count float64) bool {
	return count >= 0 && count <= limits.ChargersPerStation && count == float64(int(count))
}

func quoted(origin, written string) string { return fmt.Sprintf("%s, %.40q", origin, written) }
