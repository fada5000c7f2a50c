package prepare

import (
	"slices"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/zonefile"
	"chargesim.dev/chargesim/workers/internal/demand"
)

const bytesPerPlace = 12

// resolveTravel finds where the drivers of each fleet live, work and go.
func (j *job) resolveTravel() error {
	if j.city.Demand == nil {
		j.city.Demand = make([]demand.Fleet, len(j.spec.Fleets))
	}
	for i := range j.spec.Fleets {
		var err error
		switch spec, field := &j.spec.Fleets[i], item("spec.fleets", i); {
		case spec.Routine != nil:
			err = j.resolveRoutine(field+".routine", spec.Routine, &j.city.Demand[i])
		case spec.Plans != nil:
			j.city.Demand[i].Plans, err = j.plans(field+".plans", spec.Plans)
		}
		if err != nil {
			return err
		}
	}
	return j.checkShares()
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
		fleet.Homes, err = j.places(field+".homes", spec.Homes, homeStreets)
	}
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
	field += ".from"
	key := keyOf("places", j.roads.key, j.hashes[&spec.From], spec.Column, spec.Columns)
	places, err := cached(j, key, func() (noted[*demand.Places], int, error) {
		p, err := parse(j, field, &spec.From, func(data []byte) (noted[*demand.Places], error) { return j.roads.placesOfFile(data, spec) })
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
