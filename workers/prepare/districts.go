package prepare

import (
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/input/districtfile"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/roads"
)

// noted is a prepared value with the warnings that go with it.
type noted[T any] struct {
	value T
	notes []string
}

func (j *job) divideDistricts() error {
	spec := &j.spec.Districts
	key := keyOf("districts", j.roads.key, spec.Count, spec.Areas, j.hashes[spec.From])
	districts, err := cached(j, key, func() (d noted[roads.Districts], bytes int, err error) {
		switch {
		case spec.From != nil:
			d, err = parse(j, "spec.districts.from", spec.From, j.roads.districtsOfFile)
		case spec.Areas != nil:
			d.value, err = j.listedDistricts()
		default:
			if d.value, err = roads.BalancedDistricts(j.roads.graph, int(spec.Count)); err != nil {
				err = &invalid.Error{Field: "spec.districts.count", Err: err}
			}
		}
		return d, 2 * len(d.value.OfNode), err
	})
	j.city.Districts = districts.value
	j.warn("spec.districts.from", districts.notes...)
	return err
}

// districtsOfFile leaves out polygons with no road, since a file of boundaries seldom ends where a map does.
func (m *roadMap) districtsOfFile(data []byte) (d noted[roads.Districts], err error) {
	file, err := districtfile.Read(data)
	if err != nil {
		return d, err
	}
	areas, err := file.Areas(m.graph.Projection)
	if err != nil {
		return d, err
	}
	areas, empty, err := roads.Inhabited(m.graph, areas)
	if err != nil {
		return d, err
	}
	if len(areas) == 0 {
		return d, fmt.Errorf("no polygon holds a road: check its coordinates, as %s", m.extent(m.graph.Projection.Known()))
	}
	if d.notes = file.Lines(); len(empty) > 0 {
		d.notes = append(d.notes, fmt.Sprintf("dropped as having no road of their own: %d %s", len(empty), table.Some(empty)))
	}
	d.value, err = roads.PolygonDistricts(m.graph, areas)
	return d, err
}

func (j *job) listedDistricts() (roads.Districts, error) {
	const field = "spec.districts.areas"
	areas := make([]roads.Area, len(j.spec.Districts.Areas))
	for i, area := range j.spec.Districts.Areas {
		ring := make([]roads.Point, len(area.Polygon))
		for k, corner := range area.Polygon {
			var err error
			if ring[k], err = j.roads.point(item(item(field, i)+".polygon", k), corner); err != nil {
				return roads.Districts{}, err
			}
		}
		areas[i] = roads.Area{Name: area.Name, Rings: [][]roads.Point{ring}}
	}
	districts, err := roads.PolygonDistricts(j.roads.graph, areas)
	if err != nil {
		return districts, &invalid.Error{Field: field, Err: err}
	}
	return districts, nil
}

func (j *job) resolveDistrictLimits() error {
	names := j.city.Districts.Names
	j.city.DistrictLimits = make([]city.Profile[units.Power], len(names))
	for i := range j.spec.Districts.Limits {
		limit, field := &j.spec.Districts.Limits[i], item("spec.districts.limits", i)
		if limit.District != "" && !slices.Contains(names, limit.District) {
			return invalid.Field(field+".district", "no district is named %q: choose from %s", limit.District, table.Some(names))
		}
		power, err := j.power(field+".power", &limit.Power)
		if err != nil {
			return err
		}
		for d, name := range names {
			if limit.District == "" || limit.District == name {
				j.city.DistrictLimits[d] = power
			}
		}
	}
	return nil
}
