package inspect

import (
	"errors"
	"maps"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/roadfile"
	"chargesim.dev/chargesim/workers/input/stationfile"
	"chargesim.dev/chargesim/workers/roads"
)

// Roads describes the largest strongly connected part of a map. A two-way street counts twice in a length.
type Roads struct {
	RoadKm    float64 `json:"roadKm"`
	DroppedKm float64 `json:"droppedKm"`
	Nodes     int     `json:"nodes"`
	Edges     int     `json:"edges"`
	// ChargingStations and CarParks count the amenities of those kinds in an OpenStreetMap file.
	ChargingStations int `json:"chargingStations"`
	CarParks         int `json:"carParks"`
}

func describeRoads(data []byte, options Options) (*Summary, error) {
	g, report, err := roadfile.Read(data, roadfile.Options{UTMZone: options.UTMZone, Properties: options.Properties})
	if options.As == "" && (errors.Is(err, roadfile.ErrNoRoads) || errors.Is(err, roads.ErrNoRoundTrip)) && len(report.ChargingStations) > 0 {
		return describeStations(data, options)
	} else if err != nil {
		return nil, err
	}
	var span crs.Extent
	for _, p := range g.Points {
		at := crs.Position{X: p.X.Metres(), Y: p.Y.Metres()}
		if g.Projection.Known() {
			at.X, at.Y = g.Projection.Unproject(p)
		}
		span.Add(at)
	}
	return &Summary{
		Kind: KindRoads, Format: report.Format, Findings: report.Findings, Bounds: boundsOf(span, g.Projection.Known()),
		Roads: &Roads{
			rounded(report.RoadKm, 1e3), rounded(report.DroppedKm, 1e3), report.Nodes, report.Edges,
			len(report.ChargingStations), len(report.Parking),
		},
	}, nil
}

func boundsOf(span crs.Extent, inDegrees bool) *Bounds {
	if !span.Filled {
		return nil
	}
	unit, scale := "metres", 1
	if inDegrees {
		unit, scale = "degrees", 1e5
	}
	return &Bounds{unit, rounded(span.Low.X, scale), rounded(span.Low.Y, scale), rounded(span.High.X, scale), rounded(span.High.Y, scale)}
}

// Stations describes the entries of a list that are in service, before they are placed on a map.
type Stations struct {
	Entries int `json:"stations"`
	// Chargers counts the charge points, and WithoutPower the charge points that need a default power.
	Chargers     int `json:"chargers"`
	WithoutPower int `json:"chargersWithoutPower"`
	// Powers counts the charge points that have a power, by power, from the lowest.
	Powers []PowerCount `json:"powers"`
}

// PowerCount is the number of chargers with one power.
type PowerCount struct {
	Kilowatts float64 `json:"kW"`
	Chargers  int     `json:"chargers"`
}

func describeStations(data []byte, options Options) (*Summary, error) {
	list, err := stationfile.Read(data, stationfile.Options{Columns: options.Columns, Parking: options.As == asLots})
	if err != nil {
		return nil, err
	}
	var span crs.Extent
	unit, _ := list.System.MetresPerUnit()
	counts := map[units.Power]int{}
	for _, station := range list.Stations {
		if station.Link == nil {
			span.Add(crs.Position{X: station.Position.X * unit, Y: station.Position.Y * unit})
		}
		for _, charger := range station.Chargers {
			counts[charger.Power]++
		}
	}
	stations := &Stations{Entries: len(list.Stations), Chargers: list.Chargers(), WithoutPower: counts[0], Powers: []PowerCount{}}
	delete(counts, 0)
	for _, power := range slices.Sorted(maps.Keys(counts)) {
		stations.Powers = append(stations.Powers, PowerCount{power.Kilowatts(), counts[power]})
	}
	return &Summary{Kind: KindStations, Format: list.Format, Findings: list.Findings, Stations: stations, Bounds: boundsOf(span, areDegrees(list.System, span))}, nil
}

func areDegrees(system crs.System, span crs.Extent) bool {
	return system.Kind == crs.Degrees || system.Kind == crs.Unknown && span.OnGlobe()
}
