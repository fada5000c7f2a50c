package roadfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/encoding/protowire"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/roads"
)

// triangle has a two-way street from node 1 by node 3 to node 2, and way 20 from node 1 east to node 2.
func triangle(pairs string) string {
	var tags strings.Builder
	for pair := range strings.SplitSeq(pairs, ",") {
		key, value, _ := strings.Cut(pair, "=")
		fmt.Fprintf(&tags, `<tag k="%s" v="%s"/>`, key, value)
	}
	return `<?xml version="1.0"?>
<osm><node id="1" lat="50" lon="8"/><node id="2" lat="50" lon="8.002"/><node id="3" lat="50.001" lon="8.001"/>
<way id="10"><nd ref="1"/><nd ref="3"/><nd ref="2"/><tag k="highway" v="residential"/><tag k="name" v="Große &amp; Kleine"/></way>
<way id="20"><nd ref="1"/><nd ref="2"/>` + tags.String() + `</way>
</osm>`
}

// speedsOf returns a road's speeds in km/h, with zero for a closed direction.
func speedsOf(g *roads.Graph, name string) (eastAndWest [2]units.Speed) {
	for _, id := range g.RoadEdges(name) {
		e, side := g.Edges[id], 0
		if g.Points[e.To].X < g.Points[e.From].X {
			side = 1
		}
		eastAndWest[side] = e.Speed / units.KilometrePerHour
	}
	return eastAndWest
}

func TestOSMDrivingRules(t *testing.T) {
	for tags, want := range map[string][2]units.Speed{
		"highway=primary":                                       {60, 60},
		"highway=primary_link,oneway=yes":                       {60, 0},
		"highway=primary,oneway=-1":                             {0, 60},
		"highway=primary,oneway=reversible":                     {},
		"highway=primary,oneway=alternating":                    {60, 60},
		"highway=primary,oneway:bicycle=yes":                    {60, 60},
		"highway=primary,motor_vehicle:backward=no":             {60, 0},
		"highway=primary,junction=roundabout":                   {60, 0},
		"highway=primary,junction=circular,oneway=no":           {60, 60},
		"highway=motorway":                                      {110, 0},
		"highway=motorway,oneway=no":                            {110, 110},
		"highway=motorway_link":                                 {110, 110},
		"highway=service":                                       {},
		"highway=residential_link":                              {},
		"highway=living_street,area=yes":                        {},
		"highway=primary,access=private":                        {},
		"highway=primary,access=destination":                    {60, 60},
		"highway=primary,access=no,motorcar=yes":                {60, 60},
		"highway=primary,access=yes,motor_vehicle=no":           {},
		"highway=primary,vehicle=agricultural;forestry":         {},
		"highway=primary,vehicle=delivery;destination":          {60, 60},
		"highway=primary,maxspeed=70,maxspeed:backward=30 mph":  {70, 48},
		"highway=primary,maxspeed=signals":                      {60, 60},
		"highway=primary,maxspeed:type=DE:zone30,oneway=always": {30, 30},
	} {
		if g, _ := mustRead(t, []byte(triangle(tags)), Options{}); speedsOf(g, "20") != want {
			t.Errorf("%s gives %v km/h, want %v", tags, speedsOf(g, "20"), want)
		}
	}
}

func TestMaxSpeedForms(t *testing.T) {
	for value, want := range map[string]units.Speed{
		"50": 50_000, "50 km/h": 50_000, "7,5": 7500, "30mph": 48_280, "30 MPH": 48_280, "5 knots": 9260, "80; 60": 60_000,
		"none": 130_000, "walk": 7000, "RO:urban": 50_000, "DE:rural": 100_000, "DE:zone:30": 30_000, "GB:zone20": 32_187, "GB:nsl_single": 96_561,
		"": 0, "0": 0, "-5": 0, "variable": 0, "99999": 0, "50 furlongs": 0, "1e2": 0,
	} {
		if got, stated := parseMaxSpeed(value); got != want || stated != (want > 0) {
			t.Errorf("%q gives %d m/h, want %d", value, got, want)
		}
	}
}

func TestOSMAsOverpassAndEditorsWriteIt(t *testing.T) {
	g, report := mustRead(t, []byte(`<osm>
		<way id="1"><nd ref="1"/><nd ref="-2"/><nd ref="99"/><nd ref="3"/><nd ref="4" lat="0" lon="0.0035"/><tag k="highway" v="primary"/><tag k="ref" v="A 1;E 5"/></way>
		<way id="2" action="delete"><nd ref="-2"/><nd ref="3"/><tag k="highway" v="primary"/></way>
		<way id="3"><nd ref="1"/><nd ref="-2"/><nd ref="1"/><tag k="amenity" v="parking"/></way>
		<way id="4"><center lat="1" lon="2"/><tag k="amenity" v="charging_station"/><tag k="capacity" v="4"/></way>
		<way id="1"><nd ref="1"/><nd ref="-2"/><tag k="highway" v="primary"/></way>
		<node id="3" lat="0" lon="0.003"/><node id="1" lat="0" lon="0"/><node id="-2" lat="0" lon="0.001"/><node id="99" visible="false"/>
		<relation id="5"><member type="way" ref="1"><nd lat="0" lon="0"/></member><tag k="amenity" v="parking"/></relation>
	</osm>`), Options{})
	// A thousandth of a degree is 111.32 m on the equator. Nothing may bridge the gap at node 99.
	if math.Abs(report.RoadKm-0.22264) > 1e-4 || math.Abs(report.DroppedKm-0.11132) > 1e-4 || len(g.RoadEdges("E 5")) != 2 {
		t.Errorf("got %+v", report)
	}
	if !reflect.DeepEqual(report.Parking, []Place{{"way/3", 0.0005, 0, map[string]string{"amenity": "parking"}}}) ||
		!reflect.DeepEqual(report.ChargingStations, []Place{{"way/4", 2, 1, map[string]string{"amenity": "charging_station", "capacity": "4"}}}) {
		t.Errorf("got %v and %v", report.Parking, report.ChargingStations)
	}
	if !slices.Equal(report.Dropped, []findings.Count{{Reason: repeated, Count: 1}, {Reason: unreachable, Count: 1}}) || !noted(report, "cut at the edge") || !noted(report, "as relations") {
		t.Errorf("got %v and %q", report.Dropped, report.Notes)
	}
}

func TestAnExtractOfStationsAloneStillListsThem(t *testing.T) {
	_, report, err := Read([]byte(`<osm><node id="7" lat="1" lon="2"><tag k="amenity" v="charging_station"/></node></osm>`), Options{})
	if !errors.Is(err, ErrNoRoads) || len(report.ChargingStations) != 1 {
		t.Errorf("got %+v, %v", report, err)
	}
}

func bytesField(number protowire.Number, parts ...[]byte) []byte {
	return protowire.AppendBytes(protowire.AppendTag(nil, number, protowire.BytesType), slices.Concat(parts...))
}

func numberField(number protowire.Number, value uint64) []byte {
	return protowire.AppendVarint(protowire.AppendTag(nil, number, protowire.VarintType), value)
}

func zigzags(values ...int64) (packed []byte) {
	for _, value := range values {
		packed = protowire.AppendVarint(packed, protowire.EncodeZigZag(value))
	}
	return packed
}

func rawBlock(kind string, fields ...[]byte) []byte {
	blob := bytesField(1, fields...)
	header := slices.Concat(bytesField(1, []byte(kind)), numberField(3, uint64(len(blob))))
	return slices.Concat(binary.BigEndian.AppendUint32(nil, uint32(len(header))), header, blob)
}

// trianglePBF is triangle("highway=primary") in the format's rarer forms: blocks without compression, a plain
// node, a granularity, an offset, and a location on a way.
func trianglePBF(feature string, primary byte) []byte {
	var table []byte
	for _, s := range []string{"", "highway", "residential", "name", "Große & Kleine", "primary"} {
		table = append(table, bytesField(1, []byte(s))...)
	}
	return slices.Concat(rawBlock("OSMHeader", bytesField(4, []byte(feature))), rawBlock("OSMData",
		bytesField(1, table),
		bytesField(2, bytesField(1, numberField(1, 2), numberField(8, 0), numberField(9, 2*8000))),
		bytesField(2, bytesField(2, bytesField(1, zigzags(3)), bytesField(8, zigzags(1)), bytesField(9, zigzags(8001)))),
		bytesField(2,
			bytesField(3, numberField(1, 10), bytesField(2, []byte{1, 3}), bytesField(3, []byte{2, 4}), bytesField(8, zigzags(1, 2, -1))),
			bytesField(3, numberField(1, 20), bytesField(2, []byte{1}), bytesField(3, []byte{primary}), bytesField(8, zigzags(1, 1)),
				bytesField(9, zigzags(0, 0)), bytesField(10, zigzags(8000, 2)))),
		numberField(17, 1e6), numberField(19, 50e9)))
}

func TestPBFInItsRarerForms(t *testing.T) {
	got, _ := mustRead(t, trianglePBF("LocationsOnWays", 5), Options{})
	if want, _ := mustRead(t, []byte(triangle("highway=primary")), Options{}); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestDamagedPBFIsAnError(t *testing.T) {
	whole := trianglePBF("DenseNodes", 5)
	for size := range whole {
		if _, _, err := Read(whole[:size], Options{}); err == nil {
			t.Errorf("the first %d bytes pass", size)
		}
	}
	for want, data := range map[string][]byte{"damaged": trianglePBF("DenseNodes", 6), "HistoricalInformation": trianglePBF("HistoricalInformation", 5)} {
		if _, _, err := Read(data, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	flipped := bytes.Clone(inputtest.File(t, "osm/helsinki.osm.pbf"))
	flipped[len(flipped)/2] ^= 1
	if _, _, err := Read(flipped, Options{}); !errors.Is(err, errDamaged) {
		t.Errorf("a flipped bit gives %v", err)
	}
}
