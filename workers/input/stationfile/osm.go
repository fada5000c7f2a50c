package stationfile

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/geojson"
	"chargesim.dev/chargesim/workers/input/internal/plugs"
	"chargesim.dev/chargesim/workers/input/roadfile"
	"chargesim.dev/chargesim/workers/input/table"
)

// OfMap returns the charging stations of an OpenStreetMap file, or its car parks.
func OfMap(report *roadfile.Report, parking bool) (*List, error) {
	return Options{Parking: parking}.OfMap(report)
}

// OfMap is like the function OfMap, but also applies IgnoreHours.
func (o Options) OfMap(report *roadfile.Report) (*List, error) {
	places := report.ChargingStations
	if o.Parking {
		places = report.Parking
	}
	records := make([]record, len(places))
	for i, place := range places {
		records[i] = record{origin: place.ID, at: &crs.Position{X: place.Lon, Y: place.Lat}}
		for _, key := range slices.Sorted(maps.Keys(place.Tags)) {
			records[i].properties = append(records[i].properties, geojson.Property{Name: key, Value: place.Tags[key]})
		}
	}
	l := &List{System: degrees}
	if len(records) > 0 {
		if err := l.readRecords(records, Options{Parking: o.Parking, IgnoreHours: o.IgnoreHours}); err != nil {
			return nil, err
		}
	}
	l.Format = report.Format
	return l.finished(), nil
}

// socket is the columns of socket:<type> and socket:<type>:output.
type socket struct {
	count, output int
	fast          bool
	plug          string
}

func (k socket) sameColumns(other socket) bool {
	return k.count == other.count && k.output == other.output
}

// openTags reads OpenStreetMap's tags. There, capacity is the number of vehicles served at once.
func openTags(s *sheet) rowReader {
	amenity := s.Column("amenity")
	if amenity >= 0 && !s.has(amenity, func(cell string) bool {
		return slices.Contains([]string{"chargingstation", "parking"}, table.Key(cell))
	}) {
		amenity = -1
	}
	var sockets []socket
	for _, heading := range s.Headings {
		if kind, found := strings.CutPrefix(strings.ToLower(heading), "socket:"); found && !strings.Contains(strings.TrimSuffix(kind, ":output"), ":") {
			plug := strings.TrimSuffix(kind, ":output")
			if kind = table.Key(plug); kind == "type2" { // A tethered Type 2 is tagged type2_cable.
				plug = "type2 socket"
			}
			fast := strings.Contains(kind, "combo") || strings.Contains(kind, "supercharger") || strings.HasSuffix(kind, "dc") || kind == "chademo"
			if k := (socket{s.Column("socket" + kind), s.Column("socket" + kind + "output"), fast, plug}); !slices.ContainsFunc(sockets, k.sameColumns) {
				sockets = append(sockets, k)
			}
		}
	}
	if amenity < 0 && sockets == nil {
		return nil
	}
	wanted, capacities := "chargingstation", []int{s.Column("capacitymotorcar"), s.Column("capacitycar"), s.Column("capacity")}
	if s.options.Parking {
		wanted, capacities = "parking", []int{s.Column("capacitycharging")}
	}
	names := []int{s.Column("name"), s.Column("brand"), s.Column("operator")}
	forCars, access := s.carsAdmitted(sockets), s.Column("access")
	disused, status := s.Column("disused", "abandoned"), s.Column("operationalstatus")
	output, hours := s.Column("chargingstationoutput", "maxpower", "output"), s.Column("openinghours")
	return func() (string, string, []Charger) {
		if s.dropIf(s.word(amenity) != wanted && amenity >= 0, "another amenity", amenity) ||
			s.dropIf(!forCars(), notForCars, -1) || s.dropIf(s.word(disused) == "yes", outOfService, -1) || s.dropByStatus(status) ||
			s.readHours(s.cell(hours)) {
			return "", "", nil
		}
		if s.word(access) == "private" || s.word(access) == "no" {
			s.list.remark(privateRemark, s.origin)
		}
		capacity := capacities[max(slices.IndexFunc(capacities, func(column int) bool { return s.cell(column) != "" }), 0)]
		return s.firstOf(names...), "", s.taggedChargers(sockets, capacity, output)
	}
}

// carsAdmitted returns a reader of a row's access tags, of which the most specific counts. A station that names only
// other vehicles is for cars if it has their sockets.
func (s *sheet) carsAdmitted(sockets []socket) func() bool {
	cars := []int{s.Column("motorcar"), s.Column("car"), s.Column("motorvehicle"), s.Column("vehicle")}
	var others []int
	for _, key := range []string{"bicycle", "scooter", "moped", "motorcycle", "boat", "ship", "hgv", "truck", "bus"} {
		others = append(others, s.Column(key))
	}
	return func() bool {
		if stated := table.Key(s.firstOf(cars...)); stated != "" || s.options.Parking {
			return stated != "no"
		}
		if !slices.ContainsFunc(others, func(column int) bool { return slices.Contains(yes, s.word(column)) }) {
			return true
		}
		fits := slices.ContainsFunc(sockets, func(k socket) bool {
			return !slices.Contains(no, s.word(k.count)) && s.firstOf(k.count, k.output) != "" && s.list.kinds.of(k.plug, plugs.Named).Plugs != 0
		})
		if fits {
			s.list.remark("stations tagged only for other vehicles are kept if they have sockets for cars", s.origin)
		}
		return fits
	}
}

func (s *sheet) taggedChargers(sockets []socket, capacity, output int) (chargers []Charger) {
	fallback := s.power(output, "")
	for _, k := range sockets {
		count, given := s.looseCount(k.count)
		if !given && s.firstOf(k.count, k.output) != "" {
			count = 1
		}
		like := Charger{Power: cmp.Or(s.power(k.output, ""), fallback), Fast: k.fast}
		if count > 0 {
			like.Hardware = s.list.outlet([]string{k.plug}, 0, s.origin)
		}
		chargers = append(chargers, slices.Repeat([]Charger{like}, count)...)
	}
	places, given := s.looseCount(capacity)
	if given && places == 0 && !s.options.Parking {
		return nil
	}
	if len(chargers) == 0 {
		if chargers = []Charger{{Power: fallback}}; places == 0 {
			s.list.remark(oneRemark, s.origin)
		}
	}
	return s.list.chargersFor(chargers, cmp.Or(places, len(chargers)), s.origin)
}
