package main

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/metrics"
)

// habits sums up the stops of one kind of charger.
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

// together sums the stops of several kinds of charger.
func together(name string, parts ...*habits) *habits {
	h := &habits{Name: name}
	for _, part := range parts {
		for hour, stops := range part.byHour {
			h.add(hour, stops, part.Stay(), part.Energy())
		}
	}
	return h
}

// addPrivate adds a run's stops at home or at work, on weekdays or at weekends.
func (h *habits) addPrivate(result *metrics.Result, place, day string) {
	for _, row := range rows(result, metrics.ArrivalHoursTable) {
		if row["place"] == place && row["day"] == day {
			h.add(int(number(row["hour"])), number(row["stops"]), number(row["meanStayHours"]), number(row["meanEnergyKWh"]))
		}
	}
}

// addLog adds the weekday sessions of a log.
func (h *habits) addLog(spec *v1alpha1.Model, folder string) *habits {
	c := build(spec, folder)
	for _, s := range c.Logs[0].Sessions {
		if isWeekday(c.Calendar.Weekday + int(s.Day)) {
			h.add(int(s.Clock/units.Hour), 1, float64(s.Stay)/float64(units.Hour), float64(s.Energy)/float64(units.KilowattHour))
		}
	}
	return h
}

// logged reads the weekday sessions of logs, whose paths begin at the data's folder.
func logged(name, data string, files ...string) *habits {
	h := &habits{Name: name}
	for _, file := range files {
		h.addLog(logSpec(file, ""), data)
	}
	return h
}

// isWeekday takes a day that is counted from a Monday.
func isWeekday(day int) bool { return day%7 < 5 }
