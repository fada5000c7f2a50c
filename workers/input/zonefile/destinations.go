package zonefile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/geojson"
	"chargesim.dev/chargesim/workers/input/internal/placekind"
	"chargesim.dev/chargesim/workers/input/roadfile"
	"chargesim.dev/chargesim/workers/input/table"
)

// ErrNoDestinations says that a file can be read, but has no place to which people drive.
var ErrNoDestinations = errors.New("the file has no shop or other place to which people drive")

// ReadDestinations reads the places to which errands lead, from any file that Read takes or from OpenStreetMap, and
// returns a weight for each. Without a heading for the weights, each place weighs 1, or 0 if nobody drives to its kind.
// columns may be nil.
func ReadDestinations(data []byte, columns *v1alpha1.PointColumns, heading string) (f *File, weights []float64, err error) {
	switch f, err = readOSM(data); {
	case errors.Is(err, roadfile.ErrNotOSM):
		f, err = ReadColumns(data, "columns", columns)
	case err == nil && (heading != "" || columns != nil):
		err = errors.New("an OpenStreetMap file has no columns: leave column and columns out, or export the places as GeoJSON")
	}
	if err != nil {
		return nil, nil, err
	}
	if heading != "" || f.columnsOf(kindKeys) == nil {
		weights, err = f.Weights(heading, &f.Findings)
	} else {
		weights, err = f.weightsByKind()
	}
	return f, weights, err
}

// FromOSM reports whether the places are the features of an OpenStreetMap file.
func (f *File) FromOSM() bool { return f.Zones[0].id != "" }

func readOSM(data []byte) (*File, error) {
	var found findings.Findings
	places, err := roadfile.ReadPlaces(data, &found)
	switch {
	case err != nil:
		return nil, err
	case len(places) == 0:
		return nil, fmt.Errorf("%w: use an extract that has the tags %s", ErrNoDestinations, strings.Join(placekind.Keys, ", "))
	case len(places) > limits.Zones:
		return nil, errTooMany
	}
	f := &File{System: crs.System{Kind: crs.Degrees}, Findings: found, Zones: make([]Zone, len(places))}
	for i, place := range places {
		zone := Zone{Points: []crs.Position{{X: place.Lon, Y: place.Lat}}, id: place.ID}
		for _, key := range placekind.Keys {
			if kind, tagged := place.Tags[key]; tagged {
				zone.properties = append(zone.properties, geojson.Property{Name: key, Value: kind})
			}
		}
		f.Zones[i] = zone
		f.Span.Add(zone.Points[0])
	}
	return f, f.tabulate()
}

var (
	// kindKeys are the headings that give a place's kind: Geofabrik's class, and OpenStreetMap's tags.
	kindKeys = append([]string{"fclass"}, placekind.Keys...)
	// otherKeys are the tags under which an export has its memorials, hydrants and the like. They are read only for a
	// row that has no other kind.
	otherKeys = []string{"historic", "emergency", "manmade", "natural", "highway"}
)

// columnsOf returns the columns that the file has of those with the given keys.
func (f *File) columnsOf(keys []string) (columns []int) {
	for _, key := range keys {
		if column := f.table.Column(key); column >= 0 {
			columns = append(columns, column)
		}
	}
	return columns
}

// kindsIn joins a row's kinds with semicolons.
func kindsIn(row table.Row, columns []int) string {
	var kinds []string
	for _, column := range columns {
		if cell := row.Cell(column); !table.Missing(cell) {
			kinds = append(kinds, cell)
		}
	}
	return strings.Join(kinds, ";")
}

func (f *File) weightsByKind() ([]float64, error) {
	main, other := f.columnsOf(kindKeys), f.columnsOf(otherKeys)
	weights := make([]float64, len(f.Zones))
	unvisited := findings.Count{Reason: "a kind of place to which nobody drives"}
	kindless := findings.Count{Reason: "places with no kind count like the others"}
	for zone, row := range f.rows {
		kinds := kindsIn(row, main)
		if kinds == "" {
			kinds = kindsIn(row, other)
		}
		switch z := &f.Zones[zone]; {
		case z.labelledTotal && z.Points == nil:
			f.Findings.DropAt("a total", f.Where(zone))
		case kinds == "":
			if weights[zone], kindless.Count = 1, kindless.Count+1; kindless.Count == 1 {
				kindless.First = f.Where(zone)
			}
		case placekind.Visited(kinds):
			weights[zone] = 1
		default:
			if unvisited.Count++; unvisited.Count == 1 {
				unvisited.First = fmt.Sprintf("%s, %.40q", f.Where(zone), kinds)
			}
		}
	}
	if f.Findings.Dropped = findings.Add(f.Findings.Dropped, unvisited); kindless.Count > 0 {
		f.Findings.Note("%s", kindless)
	}
	if slices.Max(weights) == 0 {
		return nil, fmt.Errorf("%w (%s): use another file, or give the places weights and set column",
			ErrNoDestinations, strings.Join(f.Findings.Lines(), "; "))
	}
	return weights, nil
}
