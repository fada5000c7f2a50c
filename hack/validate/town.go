package main

import (
	"path/filepath"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/metrics"
)

// habits sums up the weekday stops of one kind of charger.
type habits struct {
	Name              string
	byHour            [24]float64
	stops, hours, kWh float64
}

func (h *habits) add(hour int, stops, meanHours, meanKWh float64) {
	h.byHour[hour] += stops
	h.stops, h.hours, h.kWh = h.stops+stops, h.hours+stops*meanHours, h.kWh+stops*meanKWh
}

func (h *habits) Stops() int             { return int(h.stops) }
func (h *habits) Share(hour int) float64 { return h.byHour[hour] / h.stops }
func (h *habits) Stay() float64          { return h.hours / h.stops }
func (h *habits) Energy() float64        { return h.kWh / h.stops }

// Overlap sums the smaller of two shares over the hours.
func (h *habits) Overlap(other *habits) (overlap float64) {
	for hour := range h.byHour {
		overlap += min(h.Share(hour), other.Share(hour))
	}
	return overlap
}

// Flat is the overlap of arrivals that are the same in every hour.
func (h *habits) Flat() float64 {
	var flat habits
	for hour := range flat.byHour {
		flat.add(hour, 1, 0, 0)
	}
	return h.Overlap(&flat)
}

// place is the town's stops at one kind of charger, and the logs of such chargers.
type place struct {
	Town *habits
	Logs []*habits
}

func comparePlaces(checkout, data string) []place {
	result := run(&read(filepath.Join(checkout, "config", "examples", "town.yaml")).Scenario.Spec.Model, data)
	cells := func(name string) []string { return column(result, metrics.ArrivalHoursTable, name) }
	town := func(name string, places ...string) *habits {
		h, day, hour, stops, stay, energy := &habits{Name: name}, cells("day"), cells("hour"), cells("stops"), cells("meanStayHours"), cells("meanEnergyKWh")
		for i, at := range cells("place") {
			if day[i] == "weekday" && slices.Contains(places, at) {
				h.add(int(number(hour[i])), number(stops[i]), number(stay[i]), number(energy[i]))
			}
		}
		return h
	}
	logged := func(name string, files ...string) *habits {
		h := &habits{Name: name}
		for _, file := range files {
			c := build(logSpec(file), filepath.Join(data, "sessions"))
			for _, s := range c.Logs[0].Sessions {
				if (c.Calendar.Weekday+int(s.Day))%7 < 5 {
					h.add(int(s.Clock/units.Hour), 1, float64(s.Stay)/float64(units.Hour), float64(s.Energy)/float64(units.KilowattHour))
				}
			}
		}
		return h
	}
	return []place{
		{town("town, public", "parked", "enRoute"), []*habits{logged("Dundee", dundee), logged("Paris", "paris_belib_2017-04.csv.gz", "paris_belib_2017-05.csv.gz")}},
		{town("town, home", "home"), []*habits{logged("Norway", "norway_apartments.csv.gz")}},
		{town("town, work", "work"), []*habits{logged("SAP", "sap_france_workplace.csv.gz"), logged("JPL", jpl)}},
	}
}
