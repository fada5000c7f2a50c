package planfile

import (
	"cmp"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/internal/xmlstream"
)

// vehicleType is a SUMO <vType>. Its class is empty if the file uses the type without defining it, and its name implies
// no class.
type vehicleType struct {
	name, class string
	// scale multiplies the number of the type's vehicles.
	weight, scale float64
}

// route is what is kept of a SUMO <route>: its two ends, whether it has stops or repeats, and its probability.
type route struct {
	from, to endpoint
	detours  bool
	weight   float64
}

var (
	builtInTypes = map[string]string{
		"DEFAULT_VEHTYPE": "passenger", "DEFAULT_TAXITYPE": "taxi", "DEFAULT_BIKETYPE": "bicycle", "DEFAULT_PEDTYPE": "pedestrian", "DEFAULT_RAILTYPE": "rail",
	}
	otherClasses = []string{"bicycle", "bus", "coach", "delivery", "emergency", "moped", "motorcycle", "rail", "trailer", "tram", "truck"}
)

// define counts one more type or route held in memory, and fails if there are too many.
func (t *traffic) define() {
	if t.defined++; t.defined > min(t.most, limits.PlanDefinitions) {
		t.x.Fail("the file defines more than %d types and routes: nest each route in its vehicle", limits.PlanDefinitions)
	}
}

// typeNamed returns the type, or distribution of types, with a name. A type that this file does not define gets a class
// only if it is built into SUMO or is named like a class.
func (t *traffic) typeNamed(name string) distribution[vehicleType] {
	if types, defined := t.types[name]; defined {
		return types
	}
	class := builtInTypes[name]
	if slices.Contains(carClasses, name) || slices.Contains(otherClasses, name) {
		class = name
		t.Note("the type %q is not defined here, and is taken for the class of that name", name)
	}
	return only(vehicleType{name, class, 1, 1})
}

func (t *traffic) readType() vehicleType {
	t.define()
	kind := vehicleType{t.x.Name("id"), t.x.Name("vClass"), t.x.Weight("probability", 1), t.x.Weight("scale", 1)}
	if base := t.x.Name("refId"); base != "" && kind.class == "" {
		like := t.typeNamed(base).options[0]
		kind.name, kind.class, kind.scale = cmp.Or(kind.name, base), like.class, t.x.Weight("scale", like.scale)
	} else {
		kind.class = cmp.Or(kind.class, "passenger")
	}
	if id := t.x.Name("id"); id != "" {
		t.types[id] = only(kind)
	}
	return kind
}

func (t *traffic) readTypes() {
	id := t.x.Name("id")
	types := readDistribution(t, "vTypes", "vType", t.typeNamed, t.readType, func(kind vehicleType) float64 { return kind.weight })
	t.types[id] = types
}

func (t *traffic) routeNamed(name string) distribution[route] {
	if routes, defined := t.routes[name]; defined {
		return routes
	}
	return only(route{from: endpoint{reason: "on a route that the file does not define"}, weight: 1})
}

// readRoute reads a <route>. A shared route, which stands outside any vehicle, is also stored under its id.
func (t *traffic) readRoute(shared bool) route {
	x := t.x
	way, id := route{from: endpoint{reason: noPlace}}, x.Name("id")
	if edges := x.Text("edges"); edges != "" {
		const spaces = " \t\r\n"
		first, last := edges[:strings.IndexAny(edges+" ", spaces)], edges[strings.LastIndexAny(edges, spaces)+1:]
		way = route{from: t.onLink(first, 0), to: t.onLink(last, units.Whole), detours: x.Weight("repeat", 0) > 0}
	} else if base := x.Text("refId"); base != "" {
		way = t.routeNamed(base).options[0]
	}
	way.weight = x.Weight("probability", 1)
	for element := range x.Children() {
		way.detours = way.detours || element == "stop"
	}
	if shared && id != "" {
		t.define()
		t.routes[id] = only(way)
	}
	return way
}

func (t *traffic) readRoutes(shared bool) distribution[route] {
	id, before := t.x.Name("id"), t.defined
	routes := readDistribution(t, "routes", "route", t.routeNamed, func() route { return t.readRoute(shared) }, func(way route) float64 { return way.weight })
	if shared {
		t.routes[id] = routes
	} else {
		t.defined = before
	}
	return routes
}

// readDistribution reads a distribution of types or routes: the members named in the attribute list, and the child
// elements called nested. The result has at least one option, even after an error.
func readDistribution[T any](t *traffic, list, nested string, named func(string) distribution[T], read func() T, weightOf func(T) float64) (c distribution[T]) {
	x := t.x
	line, weights := x.Line, strings.Fields(x.Text("probabilities"))
	for i, name := range strings.Fields(x.Text(list)) {
		t.define()
		members := named(x.Short(name))
		weight, ok := weightOf(members.options[0]), len(weights) == 0
		if i < len(weights) {
			weight, ok = xmlstream.Number(weights[i])
		}
		if !ok || weight < 0 || weight > limits.Weight {
			x.Fail("<%s> needs a number from 0 in probabilities for each of its %s", x.Element, list)
		} else if len(members.options) > 1 {
			x.Fail("%.40q is itself a distribution: list its members", name)
		}
		c.add(members.options[0], weight)
	}
	for element := range x.Children() {
		if element == nested {
			t.define()
			member := read()
			c.add(member, weightOf(member))
		}
	}
	if c.options == nil {
		x.FailAt(line, "the distribution has no %s with a probability above zero: add one", nested)
		return distribution[T]{options: make([]T, 1)}
	}
	return c
}
