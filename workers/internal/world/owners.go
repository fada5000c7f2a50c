package world

import (
	"sort"

	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/roads"
)

// OwnerIndex numbers the owners. In order, they are the districts, the city, the streams of arrivals and logs, and the vehicles of
// the regular fleets.
type OwnerIndex struct {
	CityOwner, FirstVehicle engine.Owner
	Owners                  int
	// ByDistrict has the stations of each district.
	ByDistrict [][]int32

	// hosts has each station's district, and positions has each station's position in its district's list.
	hosts     []engine.Owner
	positions []int32
	// regulars are the fleets whose vehicles are owners, which leaves out the V2V providers. first has the number of
	// each fleet's first vehicle.
	regulars []*fleet.Fleet
	first    []int64
}

func newOwnerIndex(c *city.City, fleets []*fleet.Fleet, streams int) OwnerIndex {
	x := OwnerIndex{CityOwner: engine.Owner(len(c.Districts.Names)), ByDistrict: make([][]int32, len(c.Districts.Names))}
	x.FirstVehicle = x.CityOwner + 1 + engine.Owner(streams)
	x.Owners = int(x.FirstVehicle)
	for _, f := range fleets {
		if x.first = append(x.first, int64(x.Owners)); f.Role == fleet.Regular {
			x.regulars, x.Owners = append(x.regulars, f), x.Owners+int(f.Count)
		}
	}
	for id, s := range c.Stations {
		district := c.Districts.OfNode[s.Node]
		x.hosts, x.positions = append(x.hosts, engine.Owner(district)), append(x.positions, int32(len(x.ByDistrict[district])))
		x.ByDistrict[district] = append(x.ByDistrict[district], int32(id))
	}
	return x
}

// DistrictOf returns the owner of a station.
func (x *OwnerIndex) DistrictOf(id int32) engine.Owner { return x.hosts[id] }

// PositionOf returns a station's position in its district's entry in ByDistrict.
func (x *OwnerIndex) PositionOf(id int32) int32 { return x.positions[id] }

// DriverOf returns the fleet and the driver of a vehicle's owner. The fleet is equipped with that driver's model of
// car.
func (x *OwnerIndex) DriverOf(vehicle engine.Owner) (*fleet.Fleet, int64) {
	f := x.regulars[sort.Search(len(x.regulars), func(i int) bool { return x.first[x.regulars[i].Demand] > int64(vehicle) })-1]
	driver := int64(vehicle) - x.first[f.Demand]
	return f.Of(driver), driver
}

// VehicleOf is the inverse of DriverOf.
func (x *OwnerIndex) VehicleOf(demand int32, driver int64) engine.Owner {
	return engine.Owner(x.first[demand] + driver)
}

// ControllerAt returns the owner whose controller decides the requests made at a node.
func (w *World) ControllerAt(node roads.Node) engine.Owner {
	if w.Choice.CityWide {
		return w.CityOwner
	}
	return engine.Owner(w.City.Districts.OfNode[node])
}
