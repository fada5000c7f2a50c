package prepare

import (
	"fmt"
	"reflect"
	"slices"
	"sync"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/roadfile"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/roads"
)

// roadMap is a road graph with what is needed to place things on it.
type roadMap struct {
	mapFile
	key string
	// cutOff names the nodes of an inline network that were dropped.
	cutOff []string
	// reach is the greatest distance from a node at which a place is still on the map.
	reach units.Length
	index func() *roads.PointIndex
	// streets returns the nodes at which people can live and work. Like index, it is built on first use.
	streets func() *streets
}

func (j *job) readMap() (err error) {
	spec := &j.spec.Map
	if j.mapless = reflect.ValueOf(*spec).IsZero(); j.mapless && j.logs != nil {
		spec.Grid = j.placeholderGrid()
	} else if j.mapless {
		spec.Grid = j.homesGrid()
	}
	key := j.mapKey(readerRevision)
	j.roads, err = cached(j, key, func() (*roadMap, int, error) {
		m := &roadMap{key: key, reach: limits.SnapDistance}
		if err := j.buildMap(m); err != nil {
			return nil, 0, err
		}
		g := m.graph
		m.index = sync.OnceValue(func() *roads.PointIndex { return roads.NewPointIndex(g.Points) })
		m.streets = sync.OnceValue(m.findStreets)
		for _, edge := range g.Edges {
			m.reach = max(m.reach, g.Points[edge.From].Distance(g.Points[edge.To]))
		}
		const bytesPerEdge = 150
		return m, bytesPerEdge * len(g.Edges), nil
	})
	if err != nil {
		return err
	}
	j.city.Graph = j.roads.graph
	j.warn("spec.map", j.roads.warnings()...)
	if spec.Properties != nil && spec.From == nil {
		j.warn("spec.map", "properties is ignored, since the map is not from a file")
	}
	return nil
}

func (j *job) buildMap(m *roadMap) (err error) {
	switch spec := &j.spec.Map; {
	case spec.Grid != nil:
		grid := spec.Grid
		if m.graph, err = roads.Grid(grid.Width.Value(), grid.Height.Value(), grid.Block.Value(), grid.Speed.Value()); err != nil {
			return &invalid.Error{Field: "spec.map.grid", Err: err}
		}
		if spec.UTMZone != "" {
			m.report.Notes = []string{"utmZone is ignored, since a generated grid has no place on the globe"}
		}
	case spec.Network != nil:
		if err := m.buildNetwork(spec.Network, spec.UTMZone); err != nil {
			return &invalid.Error{Field: "spec.map.network", Err: err}
		}
	case spec.From != nil:
		if j.reuseEarlierRevision(m) {
			return nil
		}
		m.mapFile, err = stored(j, m.key, func() (mapFile, error) {
			return parse(j, "spec.map.from", spec.From, func(data []byte) (mapFile, error) {
				graph, report, err := roadfile.Read(data, roadfile.Options{UTMZone: spec.UTMZone, Properties: spec.Properties})
				return mapFile{graph, report}, err
			})
		}, mapFile.encode, decodeMapFile)
	default:
		return invalid.Field("spec.map", "needs grid, from or network")
	}
	return err
}

func (m *roadMap) buildNetwork(network *v1alpha1.Network, zone string) (err error) {
	var projection roads.Projection
	if zone != "" {
		if projection, err = roads.ParseUTMZone(zone); err != nil {
			return err
		}
	}
	builder := roads.NewBuilder(projection)
	vertices := make(map[string]roads.Vertex, len(network.Nodes))
	for _, node := range network.Nodes {
		vertices[node.Name] = builder.AddVertex(roads.Point{X: node.East.Value(), Y: node.North.Value()})
		builder.NameVertex(vertices[node.Name], node.Name)
	}
	for _, link := range network.Links {
		road := roads.Road{
			Through: []roads.Vertex{vertices[link.From], vertices[link.To]}, Forward: link.Speed.Value(),
			Length: link.Length.Value(), Class: roads.Unclassified, Names: []string{link.Name},
		}
		if !link.OneWay {
			road.Backward = road.Forward
		}
		builder.AddRoad(road)
	}
	var dropped roads.Dropped
	if m.graph, dropped, err = builder.Build(roads.AsGiven); err != nil {
		return err
	}
	if m.cutOff = dropped.NamedVertices; len(m.cutOff) > 0 {
		m.report.Notes = []string{"nodes that cannot be both reached and left are dropped, with their links: " + table.Some(m.cutOff)}
	}
	return nil
}

func (m *roadMap) warnings() []string {
	// Every extract loses some road at its edge. `chargesim inspect` gives the figure in any case.
	const notableShare = 0.1
	r := &m.report
	if r.DroppedKm <= notableShare*(r.RoadKm+r.DroppedKm) {
		return r.Notes
	}
	return append(slices.Clip(r.Notes), fmt.Sprintf("%.1f km of road are used, and %.1f km that cannot be both reached and left are dropped",
		r.RoadKm, r.DroppedKm))
}
