package prepare

import (
	"errors"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/roads"
)

func (j *job) resolveTimetable(*v1alpha1.Relays) error { return errors.ErrUnsupported }
func (j *job) listedStations(string, *v1alpha1.StationGroup) ([]city.Station, []string, error) {
	return nil, nil, errors.ErrUnsupported
}
func (m *roadMap) districtsOfFile([]byte) (d noted[roads.Districts], err error) {
	return d, errors.ErrUnsupported
}
