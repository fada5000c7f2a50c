package prepare

import (
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/zonefile"
	"chargesim.dev/chargesim/workers/internal/demand"
)

// destinations resolves where a routine's errands lead. It returns nil if they lead to the workplaces.
func (j *job) destinations(field string, routine *v1alpha1.Routine) (*demand.Places, error) {
	if routine.Destinations != nil {
		return j.placesFrom(field, "destinations", routine.Destinations, j.roads.destinationsOfFile)
	}
	if routine.DistancePerYear != "" && routine.Workplaces == nil && routine.Commutes == nil && j.roads.report.FromOSM() {
		return j.destinationsOfMap(field)
	}
	return nil, nil
}

func (m *roadMap) destinationsOfFile(data []byte, spec *v1alpha1.Places) (p noted[*demand.Places], err error) {
	file, weights, err := zonefile.ReadDestinations(data, spec.Columns, spec.Column)
	if err != nil {
		return p, err
	}
	return m.placeWeights(file, weights, &file.Findings)
}
