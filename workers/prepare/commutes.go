package prepare

import (
	"cmp"
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/odfile"
	"chargesim.dev/chargesim/workers/input/zonefile"
	"chargesim.dev/chargesim/workers/internal/demand"
)

// commuting is an origin-destination table placed on the map, with the nodes at which its flows start and end.
type commuting struct {
	demand.Commutes
	origins, destinations *demand.Places
	tableNotes, zoneNotes []string
}

// namedZones holds, for each zone that an origin-destination table names, its nodes or the reason why it has none.
type namedZones struct {
	portions  [][]portion
	reasons   []string
	fileNotes []string
	*zonePlacer
}

func (j *job) commutes(field string, spec *v1alpha1.Commutes) (*commuting, error) {
	options := odfile.Options{Origin: spec.Origin, Destination: spec.Destination, Column: spec.Column}
	key := keyOf("commutes", j.roads.key, j.hashes[&spec.From], j.hashes[&spec.Zones], options, spec.ZoneKey, spec.ZoneColumns)
	c, err := cached(j, key, func() (*commuting, int, error) {
		flows, err := parse(j, field+".from", &spec.From, func(data []byte) (*odfile.File, error) { return odfile.Read(data, options) })
		if err != nil {
			return nil, 0, err
		}
		zones, err := parse(j, field+".zones", &spec.Zones, func(data []byte) (*namedZones, error) {
			return j.roads.zonesNamed(data, flows.Zones, spec)
		})
		if err != nil {
			return nil, 0, err
		}
		c, err := zones.join(flows)
		if err != nil {
			return nil, 0, invalid.Field(field+".zones", "%s: %w", &spec.Zones, err)
		}
		c.zoneNotes = slices.Concat(zones.fileNotes, c.zoneNotes)
		const bytesPerFlow = 16
		return c, bytesPerFlow*len(c.Flows) + 3*bytesPerPlace*zones.nodes, nil
	})
	if err != nil {
		return nil, err
	}
	j.warn(field+".from", c.tableNotes...)
	j.warn(field+".zones", c.zoneNotes...)
	return c, nil
}

func (m *roadMap) zonesNamed(data []byte, names []string, spec *v1alpha1.Commutes) (*namedZones, error) {
	file, err := zonefile.ReadColumns(data, "zoneColumns", spec.ZoneColumns)
	if err != nil {
		return nil, err
	}
	parts, err := file.Named(names, spec.ZoneKey)
	if err != nil {
		return nil, err
	}
	z := &namedZones{fileNotes: file.Findings.Lines(), portions: make([][]portion, len(names)), reasons: slices.Repeat([]string{"not in the zones file"}, len(names))}
	if z.zonePlacer, err = m.newZonePlacer(file); err != nil {
		return nil, err
	}
	for name := range names {
		for _, part := range parts[name] {
			portions, reason, err := z.zonePlacer.portions(part)
			if err != nil {
				return nil, err
			}
			z.portions[name], z.reasons[name] = append(z.portions[name], portions...), reason
		}
	}
	return z, nil
}

// join keeps the flows whose zones are both on the map.
func (z *namedZones) join(table *odfile.File) (*commuting, error) {
	c, lost := &commuting{}, droppedWeight{}
	indexes := make([]int32, len(table.Zones))
	for name, portions := range z.portions {
		if indexes[name] = int32(len(c.Zones)); portions != nil {
			c.Zones = append(c.Zones, zoneOf(portions))
		}
	}
	var weights []float64
	leaving, arriving, dropped := make([]float64, len(indexes)), make([]float64, len(indexes)), make([]float64, len(indexes))
	for _, flow := range table.Flows {
		switch lost.total += flow.Weight; {
		case z.portions[flow.From] == nil:
			dropped[flow.From] += flow.Weight
		case z.portions[flow.To] == nil:
			dropped[flow.To] += flow.Weight
		default:
			c.Flows, weights = append(c.Flows, demand.Flow{From: indexes[flow.From], To: indexes[flow.To]}), append(weights, flow.Weight)
			leaving[flow.From] += flow.Weight
			arriving[flow.To] += flow.Weight
		}
	}
	for name, portions := range z.portions {
		if portions == nil {
			lost.drop("zones "+z.reasons[name], fmt.Sprintf("%.40q", table.Zones[name]), dropped[name])
		}
	}
	if len(c.Flows) == 0 {
		return nil, z.offMapError("no flow has both its zones", lost.lines())
	}
	for i, weight := range integerWeights(weights) {
		c.Flows[i].Weight = weight
	}
	c.origins, c.destinations = z.weighted(leaving), z.weighted(arriving)
	c.tableNotes, c.zoneNotes = append(lost.lines(), table.Lines()...), z.notes()
	return c, nil
}

// weighted takes a weight for each zone, and divides it among the zone's nodes.
func (z *namedZones) weighted(weights []float64) *demand.Places {
	atNode := make([]float64, len(z.graph.Points))
	for name, weight := range weights {
		spread(weight, z.portions[name], atNode)
	}
	return placesOf(integerWeights(atNode))
}

func zoneOf(portions []portion) (zone demand.Places) {
	var weights []float64
	for _, p := range slices.SortedStableFunc(slices.Values(portions), func(a, b portion) int { return cmp.Compare(a.node, b.node) }) {
		if len(weights) == 0 || zone.Nodes[len(weights)-1] != p.node {
			zone.Nodes, weights = append(zone.Nodes, p.node), append(weights, 0)
		}
		weights[len(weights)-1] += p.weight
	}
	zone.Weights = integerWeights(weights)
	return zone
}
