package prepare

import (
	"cmp"
	"math"
	"slices"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/roads"
)

const hoursPerDay = 24

// traffic is the speed of every road in each hour of the day.
type traffic struct {
	// states are the distinct sets of speeds.
	states []trafficState
	ofHour [hoursPerDay]int
	// entries has the speeds of each entry in map.speeds.
	entries []laid[[hoursPerDay]units.Speed]
}

// trafficState is the speed of each edge, or nil for the map's own.
type trafficState struct {
	key    string
	speeds []units.Speed
}

func (j *job) traffic() (*traffic, error) {
	entries := j.spec.Map.Speeds
	hashes := make([]string, len(entries))
	for i, entry := range entries {
		hashes[i] = j.hashes[entry.From]
	}
	return cached(j, j.runKey("traffic", j.roads.key, entries, hashes), func() (*traffic, int, error) {
		t, g := &traffic{}, j.roads.graph
		edges := make([][]roads.EdgeID, len(entries))
		for i := range entries {
			field := item("spec.map.speeds", i)
			speeds, err := j.hourlySpeeds(field, &entries[i])
			if err != nil {
				return nil, 0, err
			}
			if edges[i] = edgesOf(g, &entries[i]); len(edges[i]) == 0 && entries[i].Road != "" {
				return nil, 0, invalid.Field(field+".road", "no road in use has the name or id %q: spell it as the map does", entries[i].Road)
			} else if len(edges[i]) == 0 {
				speeds.notes = append(speeds.notes, "has no effect, since the map has no road of class "+entries[i].Class)
			}
			t.entries = append(t.entries, speeds)
		}
		for hour := range hoursPerDay {
			t.setHour(hour, j.roads, edges)
		}
		return t, 8 * len(t.states) * len(t.states[0].speeds), nil
	})
}

func (t *traffic) setHour(hour int, m *roadMap, edges [][]roads.EdgeID) {
	var speeds []units.Speed
	if len(edges) > 0 {
		speeds = make([]units.Speed, len(m.graph.Edges))
		for e, edge := range m.graph.Edges {
			speeds[e] = edge.Speed
		}
		for i := range edges {
			for _, e := range edges[i] {
				speeds[e] = t.entries[i].value[hour]
			}
		}
	}
	t.ofHour[hour] = slices.IndexFunc(t.states, func(s trafficState) bool { return slices.Equal(s.speeds, speeds) })
	if t.ofHour[hour] < 0 {
		t.ofHour[hour] = len(t.states)
		t.states = append(t.states, trafficState{keyOf("speeds", m.key, speeds), speeds})
	}
}

func edgesOf(g *roads.Graph, entry *v1alpha1.RoadSpeeds) []roads.EdgeID {
	if entry.Road != "" {
		return g.RoadEdges(entry.Road)
	}
	class, _ := roads.ParseClass(entry.Class)
	var edges []roads.EdgeID
	for e, edge := range g.Edges {
		if entry.Class == "" || edge.Class == class {
			edges = append(edges, roads.EdgeID(e))
		}
	}
	return edges
}

var speedUnits = map[string]float64{"km/h": float64(units.KilometrePerHour), "m/s": float64(units.MetrePerSecond), "mph": 1609.344}

func (j *job) hourlySpeeds(field string, entry *v1alpha1.RoadSpeeds) (speeds laid[[hoursPerDay]units.Speed], err error) {
	const least = units.KilometrePerHour / 10
	day, err := j.oneDay(field, &entry.ProfileFile, hourly(entry.ByHour, v1alpha1.Speed.Value), valueKind{unit: entry.Unit})
	if err = cmp.Or(err, day.checkUnit(field, entry.Unit)); err != nil {
		return speeds, err
	}
	factor := 1.0
	if entry.From != nil {
		factor = speedUnits[entry.Unit]
	}
	for hour := range speeds.value {
		from := units.Time(hour) * units.Hour
		mean := day.Mean(from, from+units.Hour)
		speed := math.Round(float64(mean * factor))
		if speed < float64(least) || speed > float64(limits.Speed) {
			return speeds, invalid.Field(field, "the hour from %02d:00 has a speed of %g %s, but it must be from 0.1 to %d km/h: check the column and the unit",
				hour, mean, entry.Unit, limits.Speed/units.KilometrePerHour)
		}
		speeds.value[hour] = units.Speed(speed)
	}
	speeds.notes, speeds.spans = day.notes, day.spans
	return speeds, nil
}
