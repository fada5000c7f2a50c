package planfile

import (
	"cmp"
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/internal/demand"
)

// traffic reads SUMO's routes_file.xsd. As in SUMO, types and routes are defined before they are used.
type traffic struct {
	*reader
	types  map[string]distribution[vehicleType]
	routes map[string]distribution[route]
	// landmarks is from the route file, and mapLandmarks from the map's file, which is read on first use.
	landmarks, mapLandmarks *landmarks
	// defined counts the types and routes in memory, and drawn the vehicles drawn from flows.
	defined, drawn int
}

func (r *reader) readSUMO() {
	t := traffic{reader: r, types: map[string]distribution[vehicleType]{}, routes: map[string]distribution[route]{}, landmarks: newLandmarks()}
	t.readAll(0, unset)
}

// readAll reads the children of the root, or of an <interval> that gives its flows their times.
func (t *traffic) readAll(begin, end units.Time) {
	for element := range t.x.Children() {
		switch element {
		case "interval":
			t.readAll(max(t.time("begin"), 0), t.time("end"))
		case "vType":
			t.readType()
		case "vTypeDistribution":
			t.readTypes()
		case "route":
			t.readRoute(true)
		case "routeDistribution":
			t.readRoutes(true)
		case "taz":
			t.landmarks.readTaz(t.x)
		case "vehicle", "trip":
			depart := t.time("depart")
			v := t.readVehicle()
			t.addVehicle(&v, depart)
		case "flow":
			f := t.readFlow(begin, end)
			v := t.readVehicle()
			t.addFlow(&v, f)
		case "person", "personFlow", "container", "containerFlow":
			t.People++
			t.Legs++
			t.drop(fmt.Sprintf("a <%s>, which is no vehicle", element), t.x.Line)
		case "include":
			t.assume("included files are not read", t.x.Line)
		}
	}
}

// vehicle is what a vehicle, a trip and a flow have in common.
type vehicle struct {
	line     int
	typeName string
	types    distribution[vehicleType]
	routes   distribution[route]
	// from and to are used if the vehicle has no route.
	from, to distribution[endpoint]
	detours  bool
	// stream depends on the id alone, so that the rest of the file does not change the draws.
	stream engine.Stream
}

func (t *traffic) readVehicle() vehicle {
	x := t.x
	v := vehicle{
		line: x.Line, typeName: cmp.Or(x.Name("type"), "DEFAULT_VEHTYPE"), from: t.readEnd("from", 0), to: t.readEnd("to", units.Whole),
		detours: x.Text("via")+x.Text("viaJunctions")+x.Text("viaXY")+x.Text("viaLonLat")+x.Text("departEdge")+x.Text("arrivalEdge") != "",
		stream:  engine.Seed(0).Named(cmp.Or(x.Text("id"), fmt.Sprint(t.Legs))).Stream(),
	}
	v.types = t.typeNamed(v.typeName)
	if name := x.Text("route"); name != "" {
		v.routes = t.routeNamed(name)
	}
	for element := range x.Children() {
		switch element {
		case "route":
			v.routes = only(t.readRoute(false))
		case "routeDistribution":
			v.routes = t.readRoutes(false)
		case "stop":
			v.detours = true
		}
	}
	return v
}

// carClasses are the vehicle classes that the mode "car" stands for.
var carClasses = []string{"passenger", "private", "hov", "taxi", "evehicle", "vip"}

// addVehicle counts a vehicle as one person with one leg, and keeps the leg as a trip or drops it.
func (t *traffic) addVehicle(v *vehicle, depart units.Time) {
	kind := v.types.draw(&v.stream)
	way := route{from: v.from.draw(&v.stream), to: v.to.draw(&v.stream)}
	if v.routes.options != nil {
		way = v.routes.draw(&v.stream)
	}
	t.People++
	mode := t.countLeg(cmp.Or(kind.class, kind.name))
	driven := []bool{t.drives(v.typeName), t.drives(kind.name), t.drives(kind.class), slices.Contains(carClasses, kind.class) && t.drives(car)}
	switch reason := cmp.Or(way.from.reason, way.to.reason); {
	case !slices.Contains(driven, true) && kind.class == "":
		t.drop(fmt.Sprintf("of the type %.40q, which is not defined here (add it to modes if it is a car)", mode), v.line)
	case !slices.Contains(driven, true):
		t.drop(otherMode(mode), v.line)
	case depart == unset:
		t.drop(noTime, v.line)
	case reason != "":
		t.drop(reason, v.line)
	default:
		if v.detours || way.detours {
			t.assume("vehicles whose stops, via, repeat, departEdge or arrivalEdge are ignored", v.line)
		}
		if v.routes.options != nil && !slices.Contains(t.Notes, routesFoundAgain) {
			t.Note(routesFoundAgain)
		}
		t.keep(demand.Trip{From: way.from.node, To: way.to.node, Depart: depart}, true, v.line)
	}
}
