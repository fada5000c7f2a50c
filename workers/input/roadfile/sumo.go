package roadfile

import (
	"slices"
	"strings"

	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/roads"
)

// readSUMO reads what follows the start of <net>.
func readSUMO(x *xmlScanner, options Options, report *Report) (*roads.Builder, error) {
	n := network{system: crs.System{Kind: crs.Metres}, junctions: map[string]crs.Position{}}
	// Internal edges, crossings, walking areas and district connectors are not roads.
	inRoad, across := false, newCrossings()
	for x.next() {
		if x.closing {
			continue
		}
		switch string(x.name) {
		case "location":
			n.system = sumoSystem(x)
		case "junction":
			if x.text("type") != "internal" {
				n.addJunction(x)
			}
		case "edge":
			function := x.text("function")
			if inRoad = x.within("net") && (function == "" || function == "normal"); inRoad {
				n.links = append(n.links, sumoEdge(x))
			}
		case "lane":
			if inRoad {
				n.links[len(n.links)-1].addLane(x)
			} else if admitsCars(x) && x.value("length") != nil {
				across.metres[x.text("id")] = max(x.number("length"), 0)
			}
		case "connection":
			across.addConnection(x)
		}
	}
	if x.err != nil {
		return nil, x.err
	}
	for i := range n.links {
		if l := &n.links[i]; l.metres >= 0 {
			l.metresAcross = across.after(l.id)
		}
	}
	if len(across.turns) > 0 {
		report.Note("each edge is longer by the mean way across the junction at its end")
	}
	report.Note("every turn is allowed, whatever the connections between lanes, and traffic lights stop no car")
	return n.builder(options, report)
}

func sumoEdge(x *xmlScanner) link {
	l := link{id: x.text("id"), from: x.text("from"), to: x.text("to"), name: x.text("name"), class: roads.Unclassified}
	// A type is like "highway.primary" or "highway.primary|railway.tram".
	for part := range strings.SplitSeq(x.text("type"), "|") {
		if class, known := roads.ParseClass(strings.TrimPrefix(part, "highway.")); known {
			l.class = class
			break
		}
	}
	l.bends = sumoShape(x, "shape")
	return l
}

// addLane gives the edge the speed, length and shape of its fastest lane for cars, or else the length and shape of its
// first lane.
func (l *link) addLane(x *xmlScanner) {
	speed := x.number("speed")
	if !admitsCars(x) {
		speed = 0
	}
	if l.laneShape == nil || speed > l.metresPerSecond {
		l.metresPerSecond, l.metres, l.laneShape = speed, x.number("length"), sumoShape(x, "shape")
	}
}

func admitsCars(lane *xmlScanner) bool {
	lists := func(key string) bool {
		classes := strings.Fields(lane.text(key))
		return slices.Contains(classes, "passenger") || slices.Contains(classes, "all")
	}
	return lists("allow") || lane.text("allow") == "" && !lists("disallow")
}

// sumoShape reads a list of "x,y" or "x,y,z".
func sumoShape(x *xmlScanner, key string) (shape []crs.Position) {
	for item := range strings.FieldsSeq(x.text(key)) {
		first, rest, _ := strings.Cut(item, ",")
		second, _, _ := strings.Cut(rest, ",")
		east, eastOK := parseNumber(first)
		north, northOK := parseNumber(second)
		if !eastOK || !northOK {
			x.fail("<%s> needs pairs like 1.5,2 in %s, and has %.40q", x.name, key, item)
		}
		shape = append(shape, crs.Position{X: east, Y: north})
	}
	return shape
}

// sumoSystem reads <location>, whose projParameter is a PROJ string, or "!" for none.
func sumoSystem(x *xmlScanner) crs.System {
	s := crs.Parse(strings.TrimPrefix(x.text("projParameter"), "!"))
	if s.Kind != crs.Projected && s.Kind != crs.Grid {
		s.Kind = crs.Metres
	}
	if offset := sumoShape(x, "netOffset"); len(offset) > 0 {
		s.Offset = offset[0]
	}
	return s
}
