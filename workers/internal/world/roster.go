package world

import (
	"sort"

	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/roads"
)

// Roster numbers the owners. In order, they are the districts, the city, the streams of arrivals and logs, and the vehicles of
// the regular fleets.
type Roster struct {
	CityOwner, FirstVehicle engine.Owner
	Owners                  int
	// ByDistrict has the stations of each district.
	ByDistrict [][]int32

	// hosts has the district of each station, and seats its position there.
	hosts []engine.Owner
	seats []int32
	// regulars are the fleets whose vehicles are owners, and first the first owner of every fleet.
	regulars []*fleet.Fleet
	first    []int64
}

func newRoster(c *city.City, fleets []*fleet.Fleet, streams int) Roster {
	r := Roster{CityOwner: engine.Owner(len(c.Districts.Names)), ByDistrict: make([][]int32, len(c.Districts.Names))}
	r.FirstVehicle = r.CityOwner + 1 + engine.Owner(streams)
	r.Owners = int(r.FirstVehicle)
	for _, f := range fleets {
		if r.first = append(r.first, int64(r.Owners)); f.Role == fleet.Regular {
			r.regulars, r.Owners = append(r.regulars, f), r.Owners+int(f.Count)
		}
	}
	for id, s := range c.Stations {
		district := c.Districts.OfNode[s.Node]
		r.hosts, r.seats = append(r.hosts, engine.Owner(district)), append(r.seats, int32(len(r.ByDistrict[district])))
		r.ByDistrict[district] = append(r.ByDistrict[district], int32(id))
	}
	return r
}

// DistrictOf returns the owner of a station.
func (r *Roster) DistrictOf(id int32) engine.Owner { return r.hosts[id] }

// SeatOf returns the position of a station among its district's.
func (r *Roster) SeatOf(id int32) int32 { return r.seats[id] }

// DriverOf returns the driver that a vehicle's owner stands for, and their fleet with their model of car.
func (r *Roster) DriverOf(vehicle engine.Owner) (*fleet.Fleet, int64) {
	f := r.regulars[sort.Search(len(r.regulars), func(i int) bool { return r.first[r.regulars[i].Demand] > int64(vehicle) })-1]
	driver := int64(vehicle) - r.first[f.Demand]
	return f.Of(driver), driver
}

// VehicleOf is the inverse of DriverOf.
func (r *Roster) VehicleOf(demand int32, driver int64) engine.Owner {
	return engine.Owner(r.first[demand] + driver)
}

// ControllerAt returns the owner whose controller decides the requests made at a node.
func (w *World) ControllerAt(node roads.Node) engine.Owner {
	if w.Choice.CityWide {
		return w.CityOwner
	}
	return engine.Owner(w.City.Districts.OfNode[node])
}
