package prepare

import (
	"fmt"
	"math"
	"slices"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/powerflow"
	"chargesim.dev/chargesim/workers/roads"
)

const connectionsField = feederField + ".connections"

// connection is an entry in spec.feeder.connections, with its names resolved to indexes.
type connection struct {
	*v1alpha1.Connection
	// district is negative if the connection applies to every district.
	district int
	buses    []int32
	// loads is set in place of buses for loadBuses.
	loads *loadDealer
	// assigned counts the stations or nodes given a bus so far, to pick the next bus round-robin. Each kind of premises
	// has its own count, so that adding a station moves no home to another bus.
	assigned map[v1alpha1.Premises]int
}

// connector finds the bus of each charger.
type connector struct {
	*job
	connections []connection
	// placed lists the buses to which a charger may be connected by distance, and points and index hold their
	// positions.
	placed []int32
	points []roads.Point
	index  *roads.PointIndex
	near   []int32
	// homes deals out the homes of a scenario without a map, where no connection applies.
	homes *loadDealer
}

func (j *job) connect(f *demand.Feeder) error {
	c := &connector{job: j}
	if err := c.resolveNames(f.Circuit); err != nil {
		return err
	}
	if !j.mapless || j.logs != nil {
		c.placeBuses(f.Circuit)
	} else {
		c.homes = newLoadDealer(f.Circuit)
	}
	for _, s := range j.city.Stations {
		group := &j.spec.Stations[s.Group]
		bus, found := int32(demand.OffFeeder), true
		if group.Kind != v1alpha1.Lot {
			bus, found = c.busOf(v1alpha1.AtStations, s.Node, s.Name, group.Name)
		}
		if !found {
			return c.unconnected("station " + table.Some([]string{s.Name}))
		}
		f.Stations = append(f.Stations, bus)
	}
	for place, premises := range [...]v1alpha1.Premises{demand.Home: v1alpha1.AtHomes, demand.Work: v1alpha1.AtWorkplaces} {
		if !slices.ContainsFunc(j.spec.Fleets, func(fleet v1alpha1.Fleet) bool { return chargesAt(&fleet, premises) }) {
			continue
		}
		for node := range j.city.Graph.Points {
			bus, found := c.busOf(premises, roads.Node(node))
			if !found {
				return c.unconnected("the " + string(premises) + " of district " + table.Some([]string{j.city.Districts.Names[j.city.Districts.OfNode[node]]}))
			}
			f.Private[place] = append(f.Private[place], bus)
		}
	}
	for i := range c.connections {
		if len(c.connections[i].assigned) == 0 {
			j.warn(item(connectionsField, i), "applies to no charger, or later ones take its place")
		}
	}
	if !slices.ContainsFunc(slices.Concat(f.Stations, f.Private[demand.Home], f.Private[demand.Work]), func(bus int32) bool { return bus != demand.OffFeeder }) {
		// This is no error, since a search for sites may begin with no charger connected.
		j.warn(connectionsField, fmt.Sprintf("no charger is connected, or within %s of a bus, so the feeder's figures are those without vehicles: "+
			"name their buses here, or check coordinates and within", j.spec.Feeder.Within))
	}
	return nil
}

func chargesAt(fleet *v1alpha1.Fleet, premises v1alpha1.Premises) bool {
	var private v1alpha1.PrivateCharging
	switch {
	case fleet.Routine != nil:
		private = fleet.Routine.PrivateCharging
	case fleet.Plans != nil:
		private = fleet.Plans.PrivateCharging
	case fleet.Daily != nil:
		private.HomeCharging = fleet.Daily.HomeCharging
	}
	return premises == v1alpha1.AtHomes && private.HomeCharging != nil || premises == v1alpha1.AtWorkplaces && private.WorkCharging != nil
}

func (c *connector) unconnected(what string) error {
	return invalid.Field(connectionsField, "none applies to %s, and the file's buses have no places on this map: add one with a bus, "+
		"or with elsewhere: true; if the file's places are metres on the map, set coordinates: Metres", what)
}

func (c *connector) resolveNames(circuit *powerflow.Circuit) error {
	byName, stations := map[string][]int32{}, map[string]bool{}
	var names []string
	for i, bus := range circuit.Buses {
		byName[bus.Label], names = append(byName[bus.Label], int32(i)), append(names, bus.Name)
	}
	for i, name := range names { // A bus's number wins over another bus's label with the same text.
		byName[name] = []int32{int32(i)}
	}
	for _, s := range c.city.Stations {
		stations[s.Name], stations[c.spec.Stations[s.Group].Name] = true, true
	}
	for i := range c.spec.Feeder.Connections {
		field, spec := item(connectionsField, i), &c.spec.Feeder.Connections[i]
		resolved := connection{Connection: spec, assigned: map[v1alpha1.Premises]int{}, district: slices.Index(c.city.Districts.Names, spec.District)}
		if spec.District != "" && resolved.district < 0 {
			return invalid.Field(field+".district", "no district is named %q: choose from %s", spec.District, table.Some(c.city.Districts.Names))
		}
		if spec.Station != "" && len(stations) == 0 {
			return invalid.Field(field+".station", "there are no stations: leave this connection out")
		} else if spec.Station != "" && !stations[spec.Station] {
			return invalid.Field(field+".station", "no station is named %q: name an entry in stations, or one station such as %q", spec.Station, c.city.Stations[0].Name)
		}
		wanted := spec.Buses
		if spec.Bus != "" {
			wanted = []string{spec.Bus}
		}
		for _, name := range wanted {
			switch found := byName[name]; {
			case len(found) == 0 || name == "":
				return invalid.Field(field, "the feeder has no bus %q: choose from %s", name, table.Some(names))
			case len(found) > 1:
				return invalid.Field(field, "%d buses are named %q: give the number of one, such as %q", len(found), name, names[found[0]])
			case !circuit.Supplied(int(found[0])):
				return invalid.Field(field, "no source reaches bus %q: close a switch in the file, or choose another", name)
			}
			resolved.buses = append(resolved.buses, byName[name][0])
		}
		if spec.LoadBuses {
			if resolved.loads = newLoadDealer(circuit); resolved.loads == nil {
				return invalid.Field(field+".loadBuses", "no bus of the feeder has a load: name the buses instead")
			}
		}
		if spec.Elsewhere {
			resolved.buses = []int32{demand.OffFeeder}
		}
		c.connections = append(c.connections, resolved)
	}
	return nil
}

// placeBuses indexes the supplied buses that have a position on the map. It leaves out a source that feeds a
// transformer, since chargers connect on the transformer's lower-voltage side.
func (c *connector) placeBuses(circuit *powerflow.Circuit) {
	above := map[int]bool{}
	for _, b := range circuit.Branches {
		if b.Transformer && circuit.Buses[b.From].Role == powerflow.Source {
			above[b.From] = true
		}
	}
	var points []roads.Point
	projection, inMetres := c.city.Graph.Projection, c.spec.Feeder.Coordinates == "Metres"
	for i, bus := range circuit.Buses {
		const farthest = 1e8
		switch {
		case !bus.Placed || !circuit.Supplied(i) || above[i]:
			continue
		case inMetres && max(math.Abs(bus.X), math.Abs(bus.Y)) < farthest:
			points = append(points, crs.Position{X: bus.X, Y: bus.Y}.InMetres())
		case !inMetres && projection.Known() && math.Abs(bus.X) <= 180 && math.Abs(bus.Y) <= 90:
			points = append(points, projection.Project(bus.X, bus.Y))
		default:
			continue
		}
		c.placed = append(c.placed, int32(i))
	}
	c.points, c.index = points, roads.NewPointIndex(points)
}

// busOf returns the bus of the chargers at a node: that of the last matching connection, or else the nearest bus within
// range, or else OffFeeder. For a station, names holds its own name and its group's. The result is false if no
// connection matches and no bus has a position.
func (c *connector) busOf(premises v1alpha1.Premises, node roads.Node, names ...string) (int32, bool) {
	for i := range slices.Backward(c.connections) {
		way := &c.connections[i]
		if (way.Only == "" || way.Only == premises) && (way.Station == "" || slices.Contains(names, way.Station)) &&
			(way.district < 0 || way.district == int(c.city.Districts.OfNode[node])) {
			if way.assigned[premises]++; way.loads != nil {
				return way.loads.next(premises), true
			}
			return way.buses[(way.assigned[premises]-1)%len(way.buses)], true
		}
	}
	if c.homes != nil && premises == v1alpha1.AtHomes {
		return c.homes.next(premises), true
	} else if c.mapless && premises == v1alpha1.AtWorkplaces { // Without a map, everybody works elsewhere.
		return demand.OffFeeder, true
	}
	if len(c.placed) == 0 {
		return 0, false
	}
	point := c.city.Graph.Points[node]
	if c.near = c.index.Nearest(point, 1, c.near); point.Distance(c.points[c.near[0]]) > c.spec.Feeder.Within.Value() {
		return demand.OffFeeder, true
	}
	return c.placed[c.near[0]], true
}
