package prepare

import (
	"fmt"
	"math"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/zonefile"
)

// homeCharging returns the share of homes with a charger at each node, or nil if the routine has one share for all.
func (j *job) homeCharging(field string, routine *v1alpha1.Routine) ([]units.Share, error) {
	if routine.HomeCharging == nil || routine.HomeCharging.ShareColumn == "" {
		return nil, nil
	}
	homes, heading := routine.Homes, routine.HomeCharging.ShareColumn
	key := keyOf("homeCharging", j.roads.key, j.hashes[&homes.From], homes.Column, homes.Columns, heading)
	shares, err := cached(j, key, func() (noted[[]units.Share], int, error) {
		s, err := parse(j, field+".homes.from", &homes.From, func(data []byte) (noted[[]units.Share], error) {
			return j.roads.sharesOfFile(data, homes, heading)
		})
		const bytesPerShare = 8
		return s, bytesPerShare * len(s.value), err
	})
	j.warn(field+".homeCharging.shareColumn", shares.notes...)
	return shares.value, err
}

// sharesOfFile gives each node the mean share of the zones that put homes there, weighted by those homes. Its notes are
// only about the shares, since the file has already been read for its homes.
func (m *roadMap) sharesOfFile(data []byte, spec *v1alpha1.Places, heading string) (s noted[[]units.Share], err error) {
	file, err := zonefile.ReadColumns(data, "columns", spec.Columns)
	if err != nil {
		return s, err
	}
	weights, err := file.Weights(spec.Column, &findings.Findings{})
	if err != nil {
		return s, err
	}
	var found findings.Findings
	shares, err := file.Shares(heading, weights, &found)
	if err != nil {
		return s, err
	}
	z, err := m.newZonePlacer(file)
	if err != nil {
		return s, err
	}
	nodes := len(m.graph.Points)
	homes, withCharger, unknown := make([]float64, nodes), make([]float64, nodes), make([]float64, nodes)
	var allKnown, allWithCharger float64
	var blank findings.Count
	for i, weight := range weights {
		if weight == 0 {
			continue
		}
		portions, _, err := z.portions(i)
		if err != nil {
			return s, err
		} else if portions == nil {
			continue
		}
		spread(weight, portions, homes)
		if shares[i] == zonefile.NoShare {
			spread(weight, portions, unknown)
			if blank.Count++; blank.Count == 1 {
				blank.First = file.Where(i)
			}
			continue
		}
		chargers := float64(weight * shares[i])
		spread(chargers, portions, withCharger)
		allKnown, allWithCharger = allKnown+weight, allWithCharger+chargers
	}
	if allKnown == 0 {
		return s, fmt.Errorf("no zone with homes on the map has a value in %.40q: fill it in, or set shareColumn to another column", heading)
	}
	mean := allWithCharger / allKnown
	if blank.Count > 0 {
		blank.Reason = fmt.Sprintf("zones with no value take the mean of the others, %.3g%%", 100*mean)
		found.Note("%s", blank)
	}
	s.value, s.notes = make([]units.Share, nodes), found.Lines()
	for node := range s.value {
		share := mean
		if homes[node] > 0 {
			share = (withCharger[node] + float64(unknown[node]*mean)) / homes[node]
		}
		s.value[node] = units.Share(math.Round(share * float64(units.Whole)))
	}
	return s, nil
}
