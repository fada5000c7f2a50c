package inspect

import (
	"encoding/csv"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
)

// Options are the fields of a manifest that change how a file is read.
type Options struct {
	UTMZone   string
	Columns   v1alpha1.StationColumns
	DateOrder v1alpha1.DateOrder
	// Day is the date of a timetable's service.
	Day string
	// TimeZone is the time zone of the city that a log or a profile is for.
	TimeZone string
	// Encoding is GBK, CP949 or Shift-JIS, for text that is not Unicode.
	Encoding string
	// Properties names the properties of a map's lines. It may be nil.
	Properties *v1alpha1.RoadProperties
	// As is one of Readers, or "" to recognise the file by its content.
	As string
	// Where keeps some of a table's rows. It may be nil.
	Where *v1alpha1.RowFilter
	// Times says how to read the file's own times. A log takes only its TimeZone.
	Times v1alpha1.FileTimes

	sessionColumns v1alpha1.SessionColumns
	// origin and destination head the zones of commutes, and column the numbers of a profile, places or commutes.
	origin, destination, column string
}

func (o *Options) check() error {
	if o.As != "" && !slices.Contains(Readers(), o.As) {
		return fmt.Errorf("--as must be one of %s, and not %.40q", strings.Join(Readers(), ", "), o.As)
	} else if o.As != "" && o.Where != nil && !readerNamed(o.As).takesWhere {
		return fmt.Errorf("--where is for tables, and does not go with --as %s", o.As)
	}
	if !slices.Contains([]string{"", "Starts", "Ends"}, o.Times.TimesAre) {
		return errors.New("--times-are must be Starts or Ends")
	}
	if text := string(o.Times.PeriodLength); text != "" {
		if length, err := units.ParseTime(text); err != nil || length < units.Second || length > units.Day {
			return fmt.Errorf("--period-length must be from 1s to 24h, such as 30m, and not %.40q", text)
		}
	}
	return nil
}

// SetWhere adds a condition such as PriceArea=DK1.
func (o *Options) SetWhere(condition string) error {
	heading, value, found := strings.Cut(condition, "=")
	if !found || heading == "" {
		return errors.New("must be a heading, then = and the value of the rows to keep, as in PriceArea=DK1")
	}
	where := v1alpha1.RowFilter{}
	if o.Where != nil {
		maps.Copy(where, *o.Where)
	}
	if _, repeated := where[heading]; repeated {
		return fmt.Errorf("%q already has a value: give one for each heading", heading)
	}
	where[heading], o.Where = value, &where
	return nil
}

// SetColumns reads pairs such as lon=GPS_X,lat=GPS_Y. A pair with a comma goes in double quotes.
func (o *Options) SetColumns(list string) error {
	c, s := &o.Columns, &o.sessionColumns
	fields := map[string]*string{
		"name": &c.Name, "lon": &c.Lon, "lat": &c.Lat, "east": &c.East, "north": &c.North,
		"latLon": &c.LatLon, "lonLat": &c.LonLat, "count": &c.Count, "power": &c.Power, "powerUnit": &c.PowerUnit, "crs": &c.CRS,
		"start": &s.Start, "startTime": &s.StartTime, "end": &s.End, "endTime": &s.EndTime,
		"energy": &s.Energy, "energyUnit": &s.EnergyUnit, "charger": &s.Charger, "site": &s.Site,
		"meterStart": &s.MeterStart, "meterStop": &s.MeterStop, "origin": &o.origin, "destination": &o.destination, "column": &o.column,
	}
	pairs, err := csv.NewReader(strings.NewReader(list)).Read()
	for _, pair := range pairs {
		field, heading, _ := strings.Cut(pair, "=")
		if fields[field] == nil || heading == "" {
			return fmt.Errorf("%q must be name, lon, lat, latLon, lonLat, east, north, crs, count, power or powerUnit, "+
				"or for a log start, startTime, end, endTime, energy, meterStart, meterStop, energyUnit, charger or site, "+
				"or origin, destination or column, then = and a heading", pair)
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

// OnlySessionColumns reports whether SetColumns read no column of another kind of file.
func (o *Options) OnlySessionColumns() bool {
	return o.Columns == v1alpha1.StationColumns{} && o.origin+o.destination+o.column == ""
}

// SetDateOrder reads DayFirst or MonthFirst.
func (o *Options) SetDateOrder(order string) error {
	if o.DateOrder = v1alpha1.DateOrder(order); o.DateOrder != v1alpha1.DayFirst && o.DateOrder != v1alpha1.MonthFirst {
		return errors.New("must be DayFirst or MonthFirst")
	}
	return nil
}
