package planfile

import (
	"cmp"
	"fmt"
	"math"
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
	// lanes has the lane of each stopping place, and scaled the number of vehicles so far of each type with a scale.
	lanes  map[stoppingPlace]string
	scaled map[string]int
	// defined counts the types, routes and stopping places in memory, and drawn the vehicles made by flows and scales.
	defined, drawn int
}

func (r *reader) readSUMO() {
	t := traffic{
		reader: r, types: map[string]distribution[vehicleType]{}, routes: map[string]distribution[route]{}, landmarks: newLandmarks(),
		lanes: map[stoppingPlace]string{}, scaled: map[string]int{},
	}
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
		case "busStop", "trainStop", "containerStop", "parkingArea", "chargingStation":
			t.readStoppingPlace()
		case "vehicle", "trip":
			t.hasVehicles = true
			depart := t.time("depart")
			v := t.readVehicle()
			t.addVehicle(&v, depart)
		case "flow":
			t.hasVehicles = true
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
	// byStops says that a stop stands in for from or to.
	byStops bool
	// flowScaled says that the flow's rate and number already include the scale of its type.
	flowScaled bool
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
	var stops stops
	for element := range x.Children() {
		switch element {
		case "route":
			v.routes = only(t.readRoute(false))
		case "routeDistribution":
			v.routes = t.readRoutes(false)
		case "stop":
			t.readStop(&stops)
		}
	}
	v.takeEnds(stops)
	if slices.ContainsFunc(v.types.options, func(kind vehicleType) bool { return kind.scale != 1 }) {
		t.assume("vehicles and flows that are multiplied by the scale of their <vType>", v.line)
	}
	return v
}

// carClasses are the vehicle classes that the mode "car" stands for.
var carClasses = []string{"passenger", "private", "hov", "taxi", "evehicle", "vip"}

// isDriven reports whether a vehicle of some type has one of the wanted modes.
func (t *traffic) isDriven(v *vehicle, kind vehicleType) bool {
	// Each call records that the file uses a mode, so none may be skipped.
	driven := []bool{t.drives(v.typeName), t.drives(kind.name), t.drives(kind.class), slices.Contains(carClasses, kind.class) && t.drives(car)}
	return slices.Contains(driven, true)
}

// addVehicle draws a vehicle's type, and adds as many copies as the type's scale asks for.
func (t *traffic) addVehicle(v *vehicle, depart units.Time) {
	kind := v.types.draw(&v.stream)
	if kind.scale == 1 || v.flowScaled {
		t.addCopy(v, kind, depart)
		return
	}
	// The copies of a type's first n vehicles add up to n times the scale, so no draw is needed.
	total := func(vehicles int) float64 { return math.Round(float64(float64(vehicles) * kind.scale)) }
	t.scaled[kind.name]++
	copies := total(t.scaled[kind.name]) - total(t.scaled[kind.name]-1)
	if copies == 0 {
		t.switchOff(v, kind)
	} else if copies-1 > float64(t.most-t.drawn) {
		t.x.FailAt(v.line, "the scale of the type %.40q makes more than %d vehicles: lower it, and raise share", kind.name, t.most)
	} else {
		t.drawn += int(copies) - 1
	}
	for ; copies > 0 && !t.x.Failed(); copies-- {
		t.addCopy(v, kind, depart)
	}
}

// switchOff records that the scale of a type has removed a vehicle or a flow.
func (t *traffic) switchOff(v *vehicle, kind vehicleType) {
	t.switchedOff = t.isDriven(v, kind) || t.switchedOff
}

// addCopy counts a vehicle as one person with one leg, and keeps the leg as a trip or drops it.
func (t *traffic) addCopy(v *vehicle, kind vehicleType, depart units.Time) {
	way := route{from: v.from.draw(&v.stream), to: v.to.draw(&v.stream)}
	if v.routes.options != nil {
		way = v.routes.draw(&v.stream)
	}
	t.People++
	mode := t.countLeg(cmp.Or(kind.class, kind.name))
	switch driven := t.isDriven(v, kind); {
	case !driven && kind.class == "":
		t.drop(fmt.Sprintf("of the type %.40q, which is not defined here (add it to modes if it is a car)", mode), v.line)
	case !driven:
		t.drop(otherMode(mode), v.line)
	case depart == unset:
		t.drop(noTime, v.line)
	default:
		if reason := t.fault(way.from, way.to, v.line); reason != "" {
			t.drop(reason, v.line)
			return
		}
		if v.byStops {
			t.assume("vehicles whose first or last stop stands in for from or to, with no wait there", v.line)
		}
		if v.detours || way.detours {
			t.assume("vehicles whose stops, via, repeat, departEdge or arrivalEdge are ignored", v.line)
		}
		if v.routes.options != nil && !slices.Contains(t.Notes, routesFoundAgain) {
			t.Note(routesFoundAgain)
		}
		t.keep(demand.Trip{From: way.from.node, To: way.to.node, Depart: depart}, true, v.line)
	}
}
