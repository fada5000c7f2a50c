package prepare

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"

	"chargesim.dev/chargesim/workers/input/zonefile"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/roads"
)

// mapPlacesRevision must be raised whenever the same map would give other places, as when the table of kinds changes.
const mapPlacesRevision = 1

// A map's tags give a fair picture of where people go only if it has this many places, in all and for each kilometre
// of road. docs/demand-files.md has the figures of real extracts.
const (
	leastMapPlaces      = 20
	leastMapPlacesPerKm = 0.25
)

// mapPlaces are the shops and other places in a map's own tags. They are stored apart from the map, so that a run
// which does not need them neither reads nor loads them.
type mapPlaces struct {
	// Count is the number of places on the map to which people drive.
	Count int `json:"count"`
	// Nodes and Weights are those of a demand.Places, and are empty if Count is zero.
	Nodes   []roads.Node `json:"nodes"`
	Weights []int64      `json:"weights"`
}

// destinationsOfMap returns the places of an OpenStreetMap map, or nil if it has too few.
func (j *job) destinationsOfMap(field string) (*demand.Places, error) {
	key := keyOf("mapplaces", j.roads.key, mapPlacesRevision)
	p, err := cached(j, key, func() (mapPlaces, int, error) {
		p, err := stored(j, key, func() (mapPlaces, error) {
			return parse(j, "spec.map.from", j.spec.Map.From, j.roads.placesOfTags)
		}, mapPlaces.encode, decodeMapPlaces)
		return p, bytesPerPlace * len(p.Nodes), err
	})
	if err != nil {
		return nil, err
	}
	if least := max(leastMapPlaces, int(math.Ceil(leastMapPlacesPerKm*j.roads.report.RoadKm))); p.Count < least {
		j.warn(field, fmt.Sprintf("the map has %d shops and other places, where a fair picture takes %d, so errands lead along its streets: "+
			"use an extract with all its tags, or set destinations", p.Count, least))
		return nil, nil
	}
	return &demand.Places{Nodes: p.Nodes, Weights: p.Weights}, nil
}

func (m *roadMap) placesOfTags(data []byte) (p mapPlaces, err error) {
	file, weights, err := zonefile.ReadDestinations(data, nil, "")
	if errors.Is(err, zonefile.ErrNoDestinations) {
		return p, nil
	} else if err != nil {
		return p, err
	}
	z, err := m.newZonePlacer(file)
	if err != nil {
		return p, err
	}
	atNode := make([]float64, len(m.graph.Points))
	for i, weight := range weights {
		if weight == 0 {
			continue
		}
		portions, _, err := z.portions(i)
		if err != nil {
			return p, err
		} else if portions != nil {
			spread(weight, portions, atNode)
			p.Count++
		}
	}
	places := placesOf(integerWeights(atNode))
	p.Nodes, p.Weights = places.Nodes, places.Weights
	return p, nil
}

func (p mapPlaces) encode() []byte {
	data, _ := json.Marshal(p) // It holds only integers.
	return data
}

func decodeMapPlaces(data []byte) (p mapPlaces, err error) {
	err = json.Unmarshal(data, &p)
	return p, err
}
