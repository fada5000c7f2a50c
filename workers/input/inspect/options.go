package inspect

import (
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// Options are the fields of a manifest that change how a file is read.
type Options struct {
	UTMZone   string
	Columns   v1alpha1.StationColumns
	DateOrder v1alpha1.DateOrder
	// Day is the date of a timetable's service.
	Day string
	// TimeZone is the time zone of the city in which a log was kept.
	TimeZone string
	// Encoding is GBK, CP949 or Shift-JIS, for text that is not Unicode.
	Encoding string
	// Properties names the properties of a map's lines. It may be nil.
	Properties *v1alpha1.RoadProperties

	sessionColumns v1alpha1.SessionColumns
}

// SetColumns reads pairs such as lon=GPS_X,lat=GPS_Y. A pair with a comma goes in double quotes.
func (o *Options) SetColumns(list string) error {
	c, s := &o.Columns, &o.sessionColumns
	fields := map[string]*string{
		"name": &c.Name, "lon": &c.Lon, "lat": &c.Lat, "east": &c.East, "north": &c.North,
		"latLon": &c.LatLon, "lonLat": &c.LonLat, "count": &c.Count, "power": &c.Power, "powerUnit": &c.PowerUnit,
		"start": &s.Start, "startTime": &s.StartTime, "end": &s.End, "endTime": &s.EndTime,
		"energy": &s.Energy, "energyUnit": &s.EnergyUnit, "charger": &s.Charger, "site": &s.Site,
	}
	pairs, err := csv.NewReader(strings.NewReader(list)).Read()
	for _, pair := range pairs {
		field, heading, _ := strings.Cut(pair, "=")
		if fields[field] == nil || heading == "" {
			return fmt.Errorf("%q must be name, lon, lat, latLon, lonLat, east, north, count, power or powerUnit, "+
				"or for a log start, startTime, end, endTime, energy, energyUnit, charger or site, then = and a heading", pair)
		}
		*fields[field] = heading
	}
	if !slices.Contains([]string{"", "W", "kW", "MW"}, c.PowerUnit) {
		return errors.New("powerUnit must be W, kW or MW")
	}
	if !slices.Contains([]string{"", "Wh", "kWh", "MWh"}, s.EnergyUnit) {
		return errors.New("energyUnit must be Wh, kWh or MWh")
	}
	return err
}

// SetProperties reads pairs such as oneWay=TrafDir,roads=1,roads=2. A pair with a comma goes in double quotes.
func (o *Options) SetProperties(list string) error {
	if o.Properties == nil {
		o.Properties = &v1alpha1.RoadProperties{}
	}
	p := o.Properties
	names := map[string]*string{"oneWay": &p.OneWay, "class": &p.Class, "speed": &p.Speed, "speedUnit": &p.SpeedUnit}
	lists := map[string]*[]string{"along": &p.Along, "against": &p.Against, "roads": &p.Roads}
	pairs, err := csv.NewReader(strings.NewReader(list)).Read()
	for _, pair := range pairs {
		switch field, value, _ := strings.Cut(pair, "="); {
		case value != "" && names[field] != nil:
			*names[field] = value
		case value != "" && lists[field] != nil:
			*lists[field] = append(*lists[field], value)
		default:
			return fmt.Errorf("%q must be oneWay, along, against, class, roads, speed or speedUnit, then = and one value, as in roads=1,roads=2", pair)
		}
	}
	if !slices.Contains([]string{"", "km/h", "mph", "m/s"}, p.SpeedUnit) {
		return errors.New("speedUnit must be km/h, mph or m/s")
	}
	return err
}

// SessionColumns returns the columns of a session log that SetColumns read.
func (o *Options) SessionColumns() v1alpha1.SessionColumns { return o.sessionColumns }

// SetDateOrder reads DayFirst or MonthFirst.
func (o *Options) SetDateOrder(order string) error {
	if o.DateOrder = v1alpha1.DateOrder(order); o.DateOrder != v1alpha1.DayFirst && o.DateOrder != v1alpha1.MonthFirst {
		return errors.New("must be DayFirst or MonthFirst")
	}
	return nil
}
