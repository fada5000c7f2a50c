package zonefile

import (
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/internal/taz"
	"chargesim.dev/chargesim/workers/input/internal/xmlstream"
)

func (f *File) readSUMO(x *xmlstream.Reader) error {
	f.System = crs.System{Kind: crs.Metres}
	parts := 0
	for element := range x.Children() {
		if element != "taz" {
			continue
		}
		if len(f.Zones) == limits.Zones {
			return errTooMany
		}
		f.Zones = append(f.Zones, zoneOf(taz.Read(x, &parts)))
	}
	if err := x.Close(); err != nil {
		return err
	}
	return f.tabulate()
}

// zoneOf converts a <taz>. A shape with fewer than three corners is taken as points.
func zoneOf(source taz.Zone) Zone {
	zone := Zone{line: source.Line, properties: source.Properties}
	if len(source.Shape) < 3 {
		zone.Points = source.Shape
	} else {
		zone.Rings = [][]crs.Position{source.Shape}
	}
	for _, edge := range source.Edges {
		zone.Edges = append(zone.Edges, Edge{edge.ID, edge.Weight})
	}
	return zone
}
