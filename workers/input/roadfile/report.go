package roadfile

import (
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/roads"
)

// Report says what was read from a map and what was dropped.
type Report struct {
	// Format is one of the Format constants.
	Format string `json:"format"`
	// RoadKm is the length kept, in which a two-way street counts twice.
	RoadKm float64 `json:"roadKm"`
	// DroppedKm is the length, counted likewise, outside the largest strongly connected part.
	DroppedKm float64 `json:"droppedKm"`
	// Roads counts the file's ways, edges, links or lines that are open to cars.
	Roads int `json:"roads"`
	// Nodes and Edges are the size of the graph.
	Nodes int `json:"nodes"`
	Edges int `json:"edges"`
	findings.Findings
	// ChargingStations and Parking are the amenities of an OpenStreetMap file: nodes, then ways, each by id.
	ChargingStations []Place `json:"chargingStations,omitempty"`
	Parking          []Place `json:"parking,omitempty"`
	// Tunnels lists road names that only tunnels have. DroppedSegments holds the geometry of the roads in DroppedKm.
	Tunnels         []string         `json:"tunnels,omitempty"`
	DroppedSegments [][2]roads.Point `json:"droppedSegments,omitempty"`

	defaultSpeeds  int
	conditional    int
	unknownOneWays unknownValues
}

// Formats of map files.
const (
	FormatOSMPBF  = "OpenStreetMap PBF"
	FormatOSMXML  = "OpenStreetMap XML"
	FormatSUMO    = "SUMO network"
	FormatMATSim  = "MATSim network"
	FormatGeoJSON = "GeoJSON lines"
	FormatWKT     = "WKT lines"
)

// FromOSM reports whether the map is OpenStreetMap's, the only kind that has amenities.
func (r *Report) FromOSM() bool { return r.Format == FormatOSMPBF || r.Format == FormatOSMXML }

// Place is a tagged OpenStreetMap node, or a way at the mean of its nodes.
type Place struct {
	// ID is like "node/12" or "way/34".
	ID   string            `json:"id"`
	Lon  float64           `json:"lon"`
	Lat  float64           `json:"lat"`
	Tags map[string]string `json:"tags"`
}

// unknownValues counts the values that were not understood, and keeps the first as an example.
type unknownValues struct {
	count   int
	example string
}

func (o *unknownValues) add(value string) {
	if o.count++; o.count == 1 {
		o.example = value
	}
}

func (r *Report) noteCount(note string, count int) {
	if count > 0 {
		r.Note("%s: %d", note, count)
	}
}

func (r *Report) finish(g *roads.Graph, dropped roads.Dropped) {
	r.RoadKm, r.DroppedKm = g.Length().Kilometres(), dropped.Length.Kilometres()
	r.Nodes, r.Edges, r.DroppedSegments = len(g.Points), len(g.Edges), dropped.Segments
	r.Drop(unreachable, dropped.Roads)
	if r.defaultSpeeds > 0 {
		r.Note("roads with no readable speed limit take their class's default speed: %d", r.defaultSpeeds)
	}
	r.noteCount("roads with rules for certain hours or conditions keep their usual rules", r.conditional)
	if odd := r.unknownOneWays; odd.count > 0 {
		r.Note("one-way values that are not understood, such as %.40q, are ignored: %d", odd.example, odd.count)
	}
	if dropped.Length > g.Length() {
		r.Note("most of the road length is dropped: roads join only where they share a point, so check that these do")
	}
	r.defaultSpeeds, r.conditional, r.unknownOneWays = 0, 0, unknownValues{}
}
