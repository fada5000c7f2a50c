// Package starter writes a first manifest for a map, sized so that its chargers see use.
package starter

import (
	"bytes"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"text/template"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/roads"
)

// Request names the files as the manifest will, and as the Preparer finds them.
type Request struct {
	Map string
	// Stations is a station list, or "" to spread stations over the map.
	Stations string
	// UTMZone is map.utmZone.
	UTMZone string
}

// assumptions are what the manifest states and its sizing rests on.
type assumptions struct {
	BatteryKWh, RangeKm, VehicleKilowatts float64
	LeastPauseMinutes, MostPauseMinutes   float64
	ChargersPerStation, ChargerKilowatts  float64
	// Power and FastPower are for chargers whose list gives none.
	Power, FastPower v1alpha1.Power
}

var assumed = assumptions{
	BatteryKWh: 60, RangeKm: 300, VehicleKilowatts: 100, LeastPauseMinutes: 10, MostPauseMinutes: 60,
	ChargersPerStation: 4, ChargerKilowatts: 50, Power: "22kW", FastPower: "50kW",
}

// utilization is the share of the chargers' power that the fleet should need.
const utilization = 0.4

// manifest fills in the template.
type manifest struct {
	Request
	Name    string
	Assumed assumptions
	// RoadKm is the length in use, and Districts and Vehicles follow from it.
	RoadKm              float64
	Districts, Vehicles int
	// Places and Chargers count the stations and their chargers.
	Places, Chargers int
	Missing          *prepare.MissingPowerError
}

//go:embed scenario.yaml.tmpl
var scenarioText string

// Manifest returns a Scenario that runs as it is, with warnings about what it assumes.
func Manifest(ctx context.Context, preparer *prepare.Preparer, request Request) (text []byte, warnings []string, err error) {
	m := manifest{Request: request, Name: nameOf(request.Map), Assumed: assumed}
	c, err := m.resolve(ctx, preparer)
	if err != nil {
		return nil, nil, err
	}
	m.size(c)
	if m.Missing != nil {
		warnings = append(warnings, fmt.Sprintf("%d chargers have no power in the list, so the manifest assumes one: check its defaultPower", m.Missing.Chargers))
	}
	scenario, err := template.New("").Funcs(template.FuncMap{"quote": strconv.Quote}).Parse(scenarioText)
	if err != nil {
		return nil, nil, err
	}
	var out bytes.Buffer
	err = scenario.Execute(&out, m)
	return out.Bytes(), append(c.Warnings, warnings...), err
}

// resolve reads the files. With no vehicles, no routes are prepared.
func (m *manifest) resolve(ctx context.Context, preparer *prepare.Preparer) (*city.City, error) {
	if m.UTMZone != "" {
		if _, err := roads.ParseUTMZone(m.UTMZone); err != nil {
			return nil, &invalid.Error{Err: err}
		}
	}
	spec := &v1alpha1.Model{Duration: "24h", Map: v1alpha1.Map{From: &v1alpha1.Source{File: m.Map}, UTMZone: m.UTMZone}}
	if m.Stations != "" {
		spec.Stations = []v1alpha1.StationGroup{{Name: "existing", From: &v1alpha1.Source{File: m.Stations}}}
	}
	c, err := preparer.City(ctx, spec)
	if errors.As(err, &m.Missing) {
		spec.Stations[0].DefaultPower, spec.Stations[0].DefaultFastPower = assumed.Power, assumed.FastPower
		return preparer.City(ctx, spec)
	}
	return c, err
}

// size matches the fleet to the listed chargers, or else the fleet to the roads and the chargers to the fleet.
func (m *manifest) size(c *city.City) {
	const vehiclesPerKm, leastVehicles, mostVehicles, kmPerDistrict, mostDistricts = 2, 200, 20_000, 300, 16
	m.RoadKm = c.Graph.Length().Kilometres()
	m.Districts = min(1+int(m.RoadKm/kmPerDistrict), mostDistricts, len(c.Graph.Points))
	need := kilowattsPerVehicle(c.Graph)
	if m.Stations == "" {
		m.Vehicles = roundFigure(min(max(vehiclesPerKm*m.RoadKm, leastVehicles), mostVehicles))
		m.Places = max(2, roundFigure(float64(m.Vehicles)*need/(utilization*assumed.ChargersPerStation*assumed.ChargerKilowatts)))
		return
	}
	var kilowatts float64
	for _, station := range c.Stations {
		m.Places, m.Chargers = m.Places+1, m.Chargers+len(station.Chargers)
		for _, power := range station.Chargers {
			kilowatts += min(power.Kilowatts(), assumed.VehicleKilowatts)
		}
	}
	m.Vehicles = roundFigure(min(max(utilization*kilowatts/need, 10), mostVehicles))
}

// kilowattsPerVehicle estimates the mean power that a roaming vehicle uses, from straight trips with a detour.
func kilowattsPerVehicle(g *roads.Graph) float64 {
	const samples, detour, kmPerHour = 32, 1.3, 40
	var km float64
	for i := range samples * samples {
		km += g.Points[i/samples*len(g.Points)/samples].Distance(g.Points[i%samples*len(g.Points)/samples]).Kilometres()
	}
	km = max(km*detour/(samples*samples), 0.01)
	hours := km/kmPerHour + (assumed.LeastPauseMinutes+assumed.MostPauseMinutes)/2/60
	return km * assumed.BatteryKWh / assumed.RangeKm / hours
}

// roundFigure keeps two significant digits.
func roundFigure(value float64) int {
	step := 1.0
	for value >= 100*step {
		step *= 10
	}
	return int(math.Round(value/step) * step)
}

var notInName = regexp.MustCompile(`[^a-z0-9]+`)

// nameOf makes an object's name of a file's.
func nameOf(path string) string {
	stem, _, _ := strings.Cut(strings.ToLower(filepath.Base(path)), ".")
	if name := strings.Trim(fmt.Sprintf("%.40s", notInName.ReplaceAllString(stem, "-")), "-"); name != "" {
		return name
	}
	return "city"
}
