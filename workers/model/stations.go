package model

import (
	"math"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/roads"
	"chargesim.dev/chargesim/workers/station"
)

// stationIndex finds the stations of one kind near a point.
type stationIndex struct {
	ids    []int32
	points *roads.PointIndex
}

// nearest returns up to k stations, nearest first. It reuses the buffer.
func (x *stationIndex) nearest(p roads.Point, k int, buffer []int32) []int32 {
	if len(x.ids) == 0 {
		return buffer[:0]
	}
	found := x.points.Nearest(p, k, buffer[:0])
	for i, position := range found {
		found[i] = x.ids[position]
	}
	return found
}

func (m *Model) stationPoint(id int32) roads.Point { return m.city.Graph.Points[m.stations[id].Node] }

func (m *Model) addStations() error {
	outages := make([]*station.Outages, len(m.spec.Stations))
	for i := range outages {
		outages[i] = station.NewOutages(m.spec.Stations[i].Outages)
	}
	m.stations, m.byDistrict = make([]station.Config, len(m.city.Stations)), make([][]int32, m.cityOwner)
	key := m.key.Named("stations")
	for i, s := range m.city.Stations {
		id, group, district := int32(i), &m.spec.Stations[s.Group], m.districtAt(s.Node)
		config := &m.stations[id]
		*config = station.Config{
			ID: id, Node: s.Node, Lot: group.Kind == v1alpha1.Lot, Powers: s.Chargers,
			QueueLimit: fleet.None, Outages: outages[s.Group], Key: key.Named(s.Name),
		}
		if group.QueueLimit != nil {
			config.QueueLimit = int(*group.QueueLimit)
		}
		m.hosts, m.byDistrict[district] = append(m.hosts, district), append(m.byDistrict[district], id)
		if config.Lot {
			m.lots.ids = append(m.lots.ids, id)
			continue
		}
		m.plugIns.ids = append(m.plugIns.ids, id)
		if group.Site != nil || m.city.DistrictLimits[district].IsSet() {
			config.Supply = station.NewSupply(group.Site, m.city.Sites[s.Group], *m.spec.EnergyControl)
		}
	}
	for _, index := range []*stationIndex{&m.plugIns, &m.lots} {
		points := make([]roads.Point, len(index.ids))
		for i, id := range index.ids {
			points[i] = m.stationPoint(id)
		}
		index.points = roads.NewPointIndex(points)
	}
	m.shareOutDistrictLimits()
	return m.checkEnergyRange()
}

// shareOutDistrictLimits gives each station a share in proportion to its transformer, or else to its
// chargers' power.
func (m *Model) shareOutDistrictLimits() {
	size := func(config *station.Config) int64 {
		if config.Supply.Transformer != station.Unlimited {
			return int64(config.Supply.Transformer)
		}
		return int64(config.TotalPower())
	}
	for district, limit := range m.city.DistrictLimits {
		if !limit.IsSet() {
			continue
		}
		var total int64
		for _, id := range m.byDistrict[district] {
			if config := &m.stations[id]; !config.Lot {
				total += size(config)
			}
		}
		for _, id := range m.byDistrict[district] {
			if config := &m.stations[id]; !config.Lot {
				config.Supply.DistrictLimit = limit
				config.Supply.DistrictShare = units.Share(units.MulDiv(size(config), int64(units.Whole), max(total, 1)))
			}
		}
	}
}

const largestEnergy = math.MaxInt64 / 4

// checkEnergyRange refuses a run in which a station's energy, or the city's in one step of a series,
// could outgrow 64 bits.
func (m *Model) checkEnergyRange() error {
	var all int64
	for i := range m.stations {
		config := &m.stations[i]
		power := config.TotalPower()
		if s := config.Supply; s != nil {
			power += s.BaseLoad.Max() + s.Solar.Max() + s.Battery.Intake
		}
		all += int64(power)
		if units.MulDiv(int64(power), int64(m.end), 1) > largestEnergy {
			return invalid.Field("spec.duration", "is too long for the %.0f kW of station %q: shorten it", power.Kilowatts(), m.city.Stations[i].Name)
		}
	}
	if tally := m.newTally(); units.MulDiv(all, int64(max(tally.Series[0].Step, tally.Peak.Step)), 1) > largestEnergy {
		return invalid.Field("spec.output.interval", "is too long for the %.0f kW of all stations: shorten it, or the duration", units.Power(all).Kilowatts())
	}
	return nil
}

func (m *Model) newTally() *metrics.Tally {
	return metrics.NewTally(m.end, m.spec.Output.Interval.Value())
}

func (m *Model) openingBulletins() []*station.Bulletin {
	env := &station.Env{Rules: &m.rules, Tally: m.newTally()}
	bulletins := make([]*station.Bulletin, len(m.stations))
	for id := range m.stations {
		s := station.New(&m.stations[id])
		s.Attach(&m.stations[id], env)
		s.Settle(0)
		bulletins[id] = s.Bulletin()
	}
	return bulletins
}
