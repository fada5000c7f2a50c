package prepare

import (
	"fmt"
	"math"
	"slices"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/zonefile"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/roads"
)

const bytesPerPlace = 12

// resolveTravel finds where the drivers of each fleet live, work and go.
func (j *job) resolveTravel() error {
	if j.city.Demand == nil {
		j.city.Demand = make([]demand.Fleet, len(j.spec.Fleets))
	}
	var homes int64
	for i := range j.spec.Fleets {
		var err error
		switch spec, field := &j.spec.Fleets[i], item("spec.fleets", i); {
		case spec.Routine != nil:
			err = j.resolveRoutine(field+".routine", spec.Routine, &j.city.Demand[i])
			j.city.Demand[i].Mapless, j.city.Demand[i].FirstHome = j.mapless, homes
			homes += int64(spec.Count)
		case spec.Through != nil:
			j.city.Demand[i].Through, err = j.throughEnds(field+".through.between", spec.Through.Between)
		case spec.Plans != nil:
			j.city.Demand[i].Plans, err = j.plans(field+".plans", spec.Plans)
		}
		if err != nil {
			return err
		}
	}
	return j.checkShares()
}

func (j *job) throughEnds(field string, places []v1alpha1.Place) ([]roads.Node, error) {
	nodes, warnings, err := j.roads.snap(field, places)
	if err == nil && nodes[0] == nodes[1] {
		return nil, invalid.Field(field, "both places are at the same junction: name two different edges of the map")
	}
	j.city.Warnings = append(j.city.Warnings, warnings...)
	return nodes, err
}

// homesGrid stands in for the map in a study of homes alone. It has a junction for each home, up to a number that is
// enough to deal them evenly to a feeder's buses.
func (j *job) homesGrid() *v1alpha1.Grid {
	const mostHomes = 128 * 128
	side := v1alpha1.Length(fmt.Sprintf("%dm", 100*int(math.Sqrt(float64(min(j.spec.Vehicles(), mostHomes))))+100))
	return &v1alpha1.Grid{Width: side, Height: side, Block: "100m", Speed: "50km/h"}
}

func (j *job) resolveRoutine(field string, spec *v1alpha1.Routine, fleet *demand.Fleet) (err error) {
	if spec.Commutes != nil {
		c, err := j.commutes(field+".commutes", spec.Commutes)
		if err != nil {
			return err
		}
		fleet.Commutes, fleet.Homes, fleet.Workplaces = &c.Commutes, c.origins, c.destinations
	} else if fleet.Workplaces, err = j.places(field+".workplaces", spec.Workplaces, workStreets); err != nil {
		return err
	}
	if spec.Homes != nil || spec.Commutes == nil {
		if fleet.Homes, err = j.places(field+".homes", spec.Homes, homeStreets); err != nil {
			return err
		}
	}
	if fleet.HomeCharging, err = j.homeCharging(field, spec); err != nil {
		return err
	}
	fleet.Destinations, err = j.destinations(field+".destinations", spec)
	return err
}

// places resolves a file of weighted places. If there is no file, it weighs the streets by class.
func (j *job) places(field string, spec *v1alpha1.Places, classes classWeights) (*demand.Places, error) {
	if spec == nil {
		return cached(j, keyOf("streets", j.roads.key, classes), func() (*demand.Places, int, error) {
			places := j.roads.alongStreets(classes)
			return places, bytesPerPlace * len(places.Nodes), nil
		})
	}
	return j.placesFrom(field, "places", spec, j.roads.placesOfFile)
}

// placesReader puts the places of a file on the map.
type placesReader func(data []byte, spec *v1alpha1.Places) (noted[*demand.Places], error)

// placesFrom resolves a file of places. kind names the reader in the cache, since two readers may weigh one file
// differently.
func (j *job) placesFrom(field, kind string, spec *v1alpha1.Places, read placesReader) (*demand.Places, error) {
	field += ".from"
	key := keyOf(kind, j.roads.key, j.hashes[&spec.From], spec.Column, spec.Columns)
	places, err := cached(j, key, func() (noted[*demand.Places], int, error) {
		p, err := parse(j, field, &spec.From, func(data []byte) (noted[*demand.Places], error) { return read(data, spec) })
		if err != nil {
			return p, 0, err
		}
		return p, bytesPerPlace * len(p.value.Nodes), nil
	})
	j.warn(field, places.notes...)
	return places.value, err
}

func (m *roadMap) placesOfFile(data []byte, spec *v1alpha1.Places) (p noted[*demand.Places], err error) {
	file, err := zonefile.ReadColumns(data, "columns", spec.Columns)
	if err != nil {
		return p, err
	}
	found := file.Findings.Clone()
	weights, err := file.Weights(spec.Column, &found)
	if err != nil {
		return p, err
	}
	return m.placeWeights(file, weights, &found)
}

// placeWeights spreads each zone's weight over its nodes. found is what the file's reader dropped and assumed.
func (m *roadMap) placeWeights(file *zonefile.File, weights []float64, found *findings.Findings) (p noted[*demand.Places], err error) {
	z, err := m.newZonePlacer(file)
	if err != nil {
		return p, err
	}
	var lost droppedWeight
	atNode := make([]float64, len(m.graph.Points))
	for i, weight := range weights {
		if lost.total += weight; weight == 0 {
			continue
		}
		portions, reason, err := z.portions(i)
		if err != nil {
			return p, err
		} else if portions == nil {
			lost.drop(reason, file.WherePosition(i), weight)
		}
		spread(weight, portions, atNode)
	}
	if p.value = placesOf(integerWeights(atNode)); len(p.value.Nodes) == 0 {
		return p, z.offMapError("nothing is", lost.lines())
	}
	p.notes = slices.Concat(lost.lines(), found.Lines(), z.notes())
	return p, nil
}
