package stationfile

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/internal/plugs"
	"chargesim.dev/chargesim/workers/internal/hardware"
)

// element is the start of an XML element.
type element struct {
	name, origin string
	attributes   []xml.Attr
	// spaces counts the children of a parking area.
	spaces int
	err    error
}

func (e *element) text(name string) string {
	for _, a := range e.attributes {
		if a.Name.Local == name {
			return strings.TrimSpace(a.Value)
		}
	}
	return ""
}

func (e *element) number(name string, absent float64) float64 {
	if e.text(name) == "" {
		return absent
	}
	value, err := strconv.ParseFloat(e.text(name), 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		e.err = cmp.Or(e.err, fmt.Errorf("%s: <%s> needs a number in %s, and has %.40q", e.origin, e.name, name, e.text(name)))
		return absent
	}
	return value
}

// elements returns the chargers and parking areas of a SUMO or MATSim file.
func elements(data []byte) (found []*element, err error) {
	count := func(tag string) int { return bytes.Count(data, []byte(tag)) }
	if max(count("<chargingStation"), count("<parkingArea"), count("<charger")-count("<chargers")) > limits.StationRows {
		return nil, errManyRows
	}
	decoder := xml.NewDecoder(bytes.NewReader(data))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	for root, depth := true, 0; ; {
		before := decoder.InputOffset()
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return found, nil
		} else if err != nil {
			return nil, fmt.Errorf("the XML is damaged or truncated: %w", err)
		}
		start, isStart := token.(xml.StartElement)
		if _, isEnd := token.(xml.EndElement); isEnd {
			depth--
		} else if isStart {
			depth++
		}
		switch name := start.Name.Local; {
		case decoder.InputOffset()-before > limits.TokenBytes:
			return nil, fmt.Errorf("a tag, comment or text is longer than %d MiB: check that the file is whole", limits.TokenBytes>>20)
		case depth > limits.MapNesting:
			return nil, fmt.Errorf("elements nest more than %d deep: export the file again", limits.MapNesting)
		case !isStart:
			continue
		case root && slices.Contains([]string{"osm", "net", "network"}, name):
			return nil, nil
		case name == "chargingStation" || name == "parkingArea" || name == "charger":
			line, _ := decoder.InputPos()
			found = append(found, &element{name: name, origin: "line " + strconv.Itoa(line), attributes: start.Attr})
		case name == "space" && len(found) > 0:
			found[len(found)-1].spaces++
		}
		root = false
	}
}

func (l *List) readXML(data []byte, options Options) error {
	found, err := elements(data)
	if err != nil {
		return err
	}
	areas := map[string]*element{}
	for _, e := range found {
		if e.name == "parkingArea" {
			areas[e.text("id")] = e
		}
	}
	for _, e := range found {
		switch e.name {
		case "chargingStation":
			err = l.addSUMO(e, areas[e.text("parkingArea")], options)
		case "charger":
			err = l.addMATSim(e)
		}
		if err = cmp.Or(e.err, err); err != nil {
			return err
		}
	}
	if l.Format == "" {
		return fmt.Errorf("%w: the XML has no SUMO <chargingStation> and no MATSim <charger>", ErrNotStations)
	}
	return nil
}

// addSUMO reads a charging station, which has a charger for each place of its parking area, or else one.
func (l *List) addSUMO(e, area *element, options Options) error {
	l.Format = "SUMO charging stations"
	if e.text("chargeType") == "fuel" {
		l.DropAt(otherFuel, e.origin)
		return nil
	}
	if e.text("lane") == "" {
		return fmt.Errorf("%s: <chargingStation> needs a lane", e.origin)
	}
	count := 1.0
	if area != nil {
		// SUMO gives an area with neither kind of place one at the roadside.
		if count = area.number("roadsideCapacity", float64(1-min(area.spaces, 1))) + float64(area.spaces); area.err != nil {
			return area.err
		}
	} else if id := e.text("parkingArea"); id != "" {
		l.remark("stations whose parkingArea is not in this file have one charger, since its places are unknown", quoted(e.origin, id))
	}
	link := &Link{ID: e.text("lane"), Start: e.number("startPos", 0), End: e.number("endPos", math.MaxFloat64)}
	like := Charger{Power: l.powerOf(e, "power", units.Watt), Hardware: hardware.Charger{Efficiency: l.efficiency(e.text("efficiency"), e.origin)}}
	if e.text("power") == "" && !options.HasDefaultPower {
		like.Power = 22 * units.Kilowatt
		l.remark("stations that give no power have SUMO's default of 22 kW", e.origin)
	}
	if e.text("efficiency") == "" {
		l.remark("stations that give no efficiency have no losses, where SUMO would take 0.95", e.origin)
	}
	if strings.Trim(e.text("chargeDelay"), "0.:") != "" {
		l.remark("chargeDelay is ignored: set the drivers' plugTime instead", quoted(e.origin, e.text("chargeDelay")))
	}
	if slices.Contains(yes, strings.ToLower(e.text("chargeInTransit"))) {
		l.remark("chargeInTransit is ignored, so vehicles stop to charge", e.origin)
	}
	var shared units.Power
	if e.number("totalPower", 0) > 0 { // SUMO writes 0 or -1 for no limit.
		shared = l.powerOf(e, "totalPower", units.Watt)
	}
	return l.addLike(e, Station{Link: link}, count, like, shared)
}

// addMATSim reads a charger, which stands at the end of its link, or in UrbanEV's files at x and y.
func (l *List) addMATSim(e *element) error {
	l.Format = "MATSim chargers"
	var s Station
	switch {
	case e.text("link") != "":
		s.Link = &Link{ID: e.text("link"), Start: math.MaxFloat64, End: math.MaxFloat64}
	case e.text("x") != "" && e.text("y") != "":
		s.Position = crs.Position{X: e.number("x", 0), Y: e.number("y", 0)}
	default:
		return fmt.Errorf("%s: <charger> needs a link", e.origin)
	}
	// Early files have capacity and power.
	count := e.number("plug_count", e.number("capacity", 1))
	like := Charger{Power: cmp.Or(l.powerOf(e, "plug_power", units.Kilowatt), l.powerOf(e, "power", units.Kilowatt))}
	// The type is any word that the model's vehicles also list.
	if kind := e.text("type"); kind != "default" {
		like.Hardware = l.outlet(l.names.of(kind, plugs.Split), plugs.CurrentOf(kind), e.origin)
	}
	return l.addLike(e, s, count, like, 0)
}

func (l *List) powerOf(e *element, name string, unit units.Power) units.Power {
	if e.text(name) == "" {
		return 0
	}
	symbol := map[units.Power]string{units.Watt: " W", units.Kilowatt: " kW"}[unit]
	return l.checkedPower(float64(e.number(name, 0)*float64(unit)), e.origin, e.text(name)+symbol)
}

func (l *List) addLike(e *element, s Station, count float64, like Charger, shared units.Power) error {
	if !countable(count) {
		l.DropAt(noCount, e.origin)
		return nil
	}
	s.Name, s.Origin = tidy(cmp.Or(e.text("name"), e.text("id"))), e.origin
	s.Labels = labelled("id", e.text("id"))
	s.Chargers = slices.Repeat([]Charger{like}, int(count))
	s.Devices = devices(s.Chargers, shared)
	return l.add(s)
}
