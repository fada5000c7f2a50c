package limits

import "chargesim.dev/chargesim/api/units"

// Bounds on a road map.
const (
	// MapBytes bounds a map file once it is decompressed.
	MapBytes = 2 << 30
	// MapNodes bounds the nodes of an OpenStreetMap PBF file, on roads or not.
	MapNodes = 100_000_000
	// MapLongitudes bounds the degrees from west to east of a map in longitude and latitude.
	MapLongitudes = 30
	// RoadNodes bounds the junctions of a map, with those that split long roads.
	RoadNodes = 4_000_000
	// RoadVertices bounds the points of all roads in a map file, bends included.
	RoadVertices = 50_000_000
	// RoadCoordinate bounds a coordinate in metres. It leaves room for a zone number before an easting.
	RoadCoordinate = 100_000 * units.Kilometre
	// RoadLabelEntries bounds a router's hub labels, at 12 bytes each. A map that needs more is routed
	// on its contraction hierarchy alone.
	RoadLabelEntries = 60_000_000
	// MapNesting bounds the depth of XML elements and of geometry collections.
	MapNesting = 64
)
