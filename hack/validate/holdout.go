package main

import (
	"fmt"
	"math"
	"time"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/metrics"
)

const dundee, jpl = "sessions/dundee_2017-09_11.csv.gz", "sessions/acn_jpl_2019-05_08.csv.gz"

// logSpec replays a log, without its stays over 48 h, at a station that is never full. more has further fields of the log.
func logSpec(file, more string) *v1alpha1.Model {
	return parse(fmt.Sprintf(`
duration: 1d
sessions: [{name: log, from: {file: %s}, station: all, maxStay: 48h, %s}]
stations: [{name: all, count: 1, chargers: [{count: 200, power: 7kW}]}]
output: {interval: 1h}`, file, more))
}

// week has the mean number of cars that are plugged in, for each hour from the start of Monday.
type week [168]float64

func (w *week) errorOf(predicted *week) float64 {
	var off, all float64
	for hour, cars := range w {
		off, all = off+math.Abs(predicted[hour]-cars), all+cars
	}
	return off / all
}

// meanWeek averages the days of a city's first log, from one day until another.
func meanWeek(c *city.City, from, until int32) *week {
	var cars, hours week
	position := func(t units.Time) int { return (24*c.Calendar.Weekday + int(t/units.Hour)) % len(cars) }
	begins, ends := units.Time(from)*units.Day, units.Time(until)*units.Day
	for t := begins; t < ends; t += units.Hour {
		hours[position(t)]++
	}
	for _, s := range c.Logs[0].Sessions {
		start := units.Time(s.Day)*units.Day + s.Clock
		for t, end := max(start, begins), min(start+s.Stay, ends); t < end && s.Day >= 1; {
			next := min(end, t+units.Hour-t%units.Hour)
			cars[position(t)] += float64(next-t) / float64(units.Hour) / hours[position(t)]
			t = next
		}
	}
	return &cars
}

type holdOut struct {
	Name                  string
	Days                  int32
	Resampled, PlainMeans float64
}

func holdOuts(folder string) []holdOut {
	return []holdOut{predict("Dundee", dundee, folder), predict("JPL", jpl, folder)}
}

func predict(name, file, folder string) holdOut {
	const heldOut, weeks = 28, 200
	spec := logSpec(file, "")
	whole := build(spec, folder)
	last := whole.Logs[0].LastDay
	date := func(day int32) v1alpha1.Date {
		return v1alpha1.Date(must(time.Parse(time.DateOnly, whole.Calendar.Date)).AddDate(0, 0, int(day)).Format(time.DateOnly))
	}
	entry := &spec.Sessions[0]
	entry.Mode, entry.FirstDay, entry.LastDay = v1alpha1.Resample, date(1), date(last-heldOut-1)
	spec.StartDay, spec.Duration = "Monday", v1alpha1.Duration(fmt.Sprint(7*(weeks+1), "d"))
	var resampled week
	// The first week starts empty.
	for hour, cars := range column(run(spec, folder), metrics.ObservedTable, "charging")[len(resampled):] {
		resampled[hour%len(resampled)] += number(cars) / weeks
	}
	observed := meanWeek(whole, last-heldOut, last)
	return holdOut{name, last - heldOut - 1, observed.errorOf(&resampled), observed.errorOf(meanWeek(whole, 1, last-heldOut))}
}
