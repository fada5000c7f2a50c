package stationfile

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"strings"

	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/geojson"
	"chargesim.dev/chargesim/workers/input/internal/plugs"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/internal/hardware"
)

// ocpiLocation is a station in OCPI 2.1 or 2.2. Each EVSE serves one vehicle, through any of its connectors.
type ocpiLocation struct {
	ID, Name, Address json.RawMessage
	Coordinates       struct{ Latitude, Longitude ocmNumber }
	EVSEs             []struct {
		Status     string
		Connectors []ocpiConnector
	}
	OpeningTimes struct {
		TwentyFourSeven bool
		RegularHours    []struct {
			Weekday int
			Begin   string `json:"period_begin"`
			End     string `json:"period_end"`
		} `json:"regular_hours"`
	} `json:"opening_times"`
}

type ocpiConnector struct {
	Standard, Format  string
	PowerType         string `json:"power_type"`
	Voltage, Amperage ocmNumber
	MaxVoltage        ocmNumber `json:"max_voltage"`
	MaxAmperage       ocmNumber `json:"max_amperage"`
	MaxPower          ocmNumber `json:"max_electric_power"`
}

func (l *List) readOCPI(entries []geojson.Members, options Options) error {
	l.Format, l.System = "OCPI locations", degrees
	for i, entry := range entries {
		location, err := decoded[ocpiLocation](entry)
		if err == nil {
			err = l.addLocation(&location, &sheet{list: l, options: options, origin: recordAt(i)})
		}
		if err != nil {
			return fmt.Errorf("%s: %w", recordAt(i), err)
		}
	}
	return nil
}

func (l *List) addLocation(location *ocpiLocation, s *sheet) error {
	at := crs.Position{X: float64(location.Coordinates.Longitude), Y: float64(location.Coordinates.Latitude)}
	if !at.OnGlobe() || at.X == 0 || at.Y == 0 {
		l.DropAt(noPosition, s.origin)
		return nil
	}
	if s.readHours(location.hours()) {
		l.DropAt(s.drop, s.origin)
		return nil
	}
	name := cmp.Or(geojson.Scalar(location.Name), geojson.Scalar(location.Address), geojson.Scalar(location.ID))
	station := Station{Name: tidy(name), Origin: s.origin, Position: at, Hours: s.hours}
	station.Labels = append(labelled("location.id", geojson.Scalar(location.ID)), labelled("location.address", geojson.Scalar(location.Address))...)
	for _, evse := range location.EVSEs {
		if isOut(table.Key(evse.Status)) {
			l.DropAt(connectorOut, quoted(s.origin, evse.Status))
		} else {
			station.Chargers = append(station.Chargers, l.ocpiCharger(evse.Connectors, s.origin))
		}
	}
	return l.add(station)
}

// hours returns the location's opening hours in OpenStreetMap's syntax.
func (location *ocpiLocation) hours() string {
	if location.OpeningTimes.TwentyFourSeven {
		return ""
	}
	var rules []string
	for _, h := range location.OpeningTimes.RegularHours {
		if h.Weekday < 1 || h.Weekday > len(weekdays) {
			return fmt.Sprint("weekday ", h.Weekday)
		}
		rules = append(rules, weekdays[h.Weekday-1]+" "+h.Begin+"-"+h.End)
	}
	return strings.Join(rules, ", ")
}

func (l *List) ocpiCharger(connectors []ocpiConnector, origin string) (charger Charger) {
	var names, currents []string
	for _, c := range connectors {
		if currents = append(currents, c.PowerType); c.Format == "SOCKET" && c.Standard != "" {
			names = append(names, c.Standard+" socket")
		} else if c.Standard != "" {
			names = append(names, c.Standard)
		}
		watts := float64(c.MaxPower)
		if watts == 0 {
			if watts = c.ratedWatts(); watts != 0 {
				l.remark("connectors without max_electric_power have that of their voltage, amperage and phases", origin)
			}
		}
		if watts != 0 {
			charger.Power = max(charger.Power, l.checkedPower(watts, origin, fmt.Sprint(watts, " W")))
		}
	}
	charger.Hardware = l.outlet(names, plugs.CurrentOf(strings.Join(currents, " ")), origin)
	charger.Fast = charger.Hardware.Current == hardware.DC
	return charger
}

func (c ocpiConnector) ratedWatts() float64 {
	// OCPI asks for the line-to-neutral voltage, but many operators give the line-to-line voltage.
	const mostToNeutral = 300
	volts, phases := float64(cmp.Or(c.MaxVoltage, c.Voltage)), 1.0
	switch {
	case c.PowerType == "AC_3_PHASE" && volts > mostToNeutral:
		phases = math.Sqrt(3)
	case c.PowerType == "AC_3_PHASE":
		phases = 3
	case c.PowerType == "AC_2_PHASE":
		phases = 2
	}
	return float64(max(volts, 0) * float64(cmp.Or(c.MaxAmperage, c.Amperage)) * phases)
}

// oicpRecord is one charge point in Hubject's OICP, as the Swiss national list has it.
type oicpRecord struct {
	EvseID             string
	GeoCoordinates     struct{ Google string }
	ChargingFacilities []struct {
		Power     ocmNumber
		PowerType string
	}
	Plugs         []string
	Address       struct{ Street string }
	IsOpen24Hours json.RawMessage
}

func (l *List) readOICP(entries []geojson.Members) error {
	l.Format, l.System = "OICP charge points", degrees
	seen, sites := map[string]bool{}, map[string]int{}
	for i, entry := range entries {
		s := &sheet{list: l, origin: recordAt(i)}
		point, err := decoded[oicpRecord](entry)
		if err != nil {
			return fmt.Errorf("%s: %w", s.origin, err)
		}
		station := Station{Name: tidy(point.Address.Street), Labels: labelled("EvseID", point.EvseID), Origin: s.origin}
		_, err = fmt.Sscan(strings.ReplaceAll(point.GeoCoordinates.Google, ",", " "), &station.Position.Y, &station.Position.X)
		switch {
		case err != nil || !station.Position.OnGlobe() || station.Position == crs.Position{}:
			s.drop, s.what = noPosition, point.GeoCoordinates.Google
		case seen[point.EvseID] && point.EvseID != "":
			s.drop, s.what = repeated, point.EvseID
		default:
			seen[point.EvseID], station.Chargers = true, []Charger{l.oicpCharger(&point, s.origin)}
		}
		if err := s.keep(station, byPlace, sites); err != nil {
			return err
		}
	}
	return nil
}

func (l *List) oicpCharger(point *oicpRecord, origin string) (charger Charger) {
	var currents []string
	for _, facility := range point.ChargingFacilities {
		if currents = append(currents, facility.PowerType); facility.Power != 0 {
			charger.Power = max(charger.Power, l.checkedPower(float64(facility.Power*1000), origin, fmt.Sprint(facility.Power, " kW")))
		}
	}
	if geojson.Scalar(point.IsOpen24Hours) == "false" {
		l.remark("entries whose opening hours are not understood are always open", origin)
	}
	for i, name := range point.Plugs {
		point.Plugs[i] = strings.Replace(name, "Outlet", "socket", 1)
	}
	charger.Hardware = l.outlet(point.Plugs, plugs.CurrentOf(strings.Join(currents, " ")), origin)
	charger.Fast = charger.Hardware.Current == hardware.DC
	return charger
}
