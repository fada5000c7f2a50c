package roadfile

import (
	"strings"

	"chargesim.dev/chargesim/workers/roads"
)

// osmElement is the node, way or relation being read.
type osmElement struct {
	node    osmNode
	deleted bool
	tags    tags
	nodes   []int64
	centre  *osmNode
}

// readOSMXML reads what follows the start of <osm>, as the API, Overpass, JOSM and osmium write it.
func readOSMXML(x *xmlScanner, options Options, report *Report) (*roads.Builder, error) {
	e := &extract{report: report}
	if err := e.scanXML(x); err != nil {
		return nil, err
	}
	return e.builder(options)
}

func (e *extract) scanXML(x *xmlScanner) error {
	// Growing the list of nodes would copy it several times. Pages that stay unused cost nothing.
	const leastBytesPerNode = 64
	e.nodes = make([]osmNode, 0, len(x.data)/leastBytesPerNode)
	var element osmElement
	for x.next() {
		switch {
		case !x.closing:
			element.start(x, e)
		case element.deleted:
		case string(x.name) == "node":
			e.addNode(element.node, element.tags)
		case string(x.name) == "way":
			e.addWay(element.node.id, element.nodes, element.centre, element.tags)
		case string(x.name) == "relation":
			e.addRelation(element.tags)
		}
	}
	return x.err
}

func (o *osmElement) start(x *xmlScanner, e *extract) {
	switch string(x.name) {
	case "node", "way", "relation":
		*o = osmElement{node: osmNode{id: x.integer("id")}, tags: o.tags[:0], nodes: o.nodes[:0]}
		o.deleted = string(x.attributes.find("action")) == "delete" || string(x.attributes.find("visible")) == "false"
		if !o.deleted && string(x.name) == "node" {
			o.node = locatedNode(x, o.node.id)
		}
	case "tag":
		o.tags = append(o.tags, tag{x.value("k"), x.value("v")})
	case "nd":
		if !x.within("way") {
			return
		}
		id := x.integer("ref")
		o.nodes = append(o.nodes, id)
		// Overpass's "out geom" puts the coordinates here.
		if x.attributes.find("lat") != nil {
			e.addNode(locatedNode(x, id), nil)
		}
	case "center":
		centre := locatedNode(x, 0)
		o.centre = &centre
	case "remark":
		// Overpass ends a partial answer with a remark, and still closes the document.
		if remark := x.content(); strings.Contains(remark, "error") {
			x.fail("the Overpass server cut this extract short (%.200q): download it again", remark)
		}
	}
}

func locatedNode(x *xmlScanner, id int64) osmNode {
	const decimals = 7
	lon, plainLon := fixedPoint(x.attributes.find("lon"), decimals)
	lat, plainLat := fixedPoint(x.attributes.find("lat"), decimals)
	if plainLon && plainLat && max(lon, -lon) <= 180*stepsPerDegree && max(lat, -lat) <= 90*stepsPerDegree {
		return osmNode{id, int32(lon), int32(lat)}
	}
	node, ok := nodeAt(id, x.number("lon"), x.number("lat"))
	if !ok {
		x.fail("<%s> needs a lon within ±180 and a lat within ±90", x.name)
	}
	return node
}
