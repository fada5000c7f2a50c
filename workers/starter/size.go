package starter

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/simulate"
)

// size holds the numbers that fit adjusts. Posts and Hubs count the generated kerbside posts and fast-charging hubs.
type size struct{ Districts, Cars, Posts, Hubs int }

// The ratios and bounds that guess uses for the first size.
const (
	carsPerKm, leastCars, mostCars = 10, 500, 20_000
	carsPerPost, carsPerHub        = 25, 1500
	carsPerSlow, carsPerFast       = 10, 40
	kmPerDistrict, mostDistricts   = 300, 16
)

// The most trial runs, and the targets for each: the mean queue in seconds, the share of stops that find no charger
// free, and the chargers' utilisation.
const (
	mostTrials       = 8
	longestQueue     = 5 * 60
	mostTaken        = 0.2
	leastUse, aimUse = 0.15, 0.3
)

// Share is the part of the people in the file of trips who have an electric car.
func (d *draft) Share() string {
	return strconv.FormatFloat(max(math.Round(1e4*float64(d.Cars)/float64(max(d.People, 1)))/100, 0.01), 'f', -1, 64) + "%"
}

// fit sizes the scenario by trial runs, since no formula knows where people crowd on a map. It
// returns the result of the last run, whose size stays in the draft.
func (d *draft) fit(ctx context.Context, preparer *prepare.Preparer, c *city.City) (*metrics.Result, error) {
	d.guess(c)
	for trial := 1; ; trial++ {
		result, err := d.try(ctx, preparer)
		if err != nil || trial == mostTrials {
			return result, err
		}
		tried := d.size
		if d.adjust(result, trial == 1); d.size == tried {
			return result, nil
		}
	}
}

// guess sets the first size. The fleet follows the listed chargers, or else the file of trips, or else the length of
// road. Generated stations follow the fleet.
func (d *draft) guess(c *city.City) {
	d.Districts = min(1+int(d.RoadKm/kmPerDistrict), mostDistricts, len(c.Graph.Points))
	if d.Stations != "" {
		var cars float64
		for _, station := range c.Stations {
			for _, power := range station.Chargers {
				if cars += carsPerSlow; power >= 40*units.Kilowatt {
					cars += carsPerFast - carsPerSlow
				}
			}
		}
		d.setCars(cars)
		return
	}
	if d.Trips != "" {
		d.setCars(mostCars)
	} else {
		d.setCars(max(carsPerKm*d.RoadKm, leastCars))
	}
	d.Posts, d.Hubs = max(2, roundFigure(float64(d.Cars)/carsPerPost)), max(2, d.Cars/carsPerHub)
}

func (d *draft) setCars(cars float64) {
	if d.Cars = roundFigure(min(max(cars, 1), mostCars)); d.Trips != "" {
		d.Cars = min(d.Cars, d.People)
	}
}

func (d *draft) try(ctx context.Context, preparer *prepare.Preparer) (*metrics.Result, error) {
	spec, c, err := d.prepare(ctx, preparer)
	if err != nil {
		return nil, err
	}
	spec.Output.Loads = new(false)
	m, err := model.New(spec, c)
	if err != nil {
		return nil, err
	}
	return simulate.Whole(ctx, m, 0, nil)
}

// metric returns a metric's value, or 0 if the result lacks it.
func metric(result *metrics.Result, name string) float64 {
	value, _ := strconv.ParseFloat(result.Metrics[name], 64)
	return value
}

// adjust changes the size after a trial run. Overloaded chargers get fewer cars or more stations. Underused chargers
// get more cars or fewer posts, but only after the first trial, so that the size cannot oscillate.
func (d *draft) adjust(result *metrics.Result, first bool) {
	const step, kmPerPost, leastCarsPerHub = 1.5, 4, 20
	alerts, queues := slices.ContainsFunc(result.Alerts, callsForHubs), metric(result, "meanEnRouteQueueSeconds") > longestQueue
	taken := metric(result, "unmetStopsNoneFree") > mostTaken*(metric(result, "parkedStops")+metric(result, "unmetStops"))
	// Drivers who live far from every listed station go without however few they are.
	fewPosts := taken || d.Stations == "" && slices.ContainsFunc(result.Alerts, callsForPosts)
	use := metric(result, "chargerUtilization")
	swamped, load := alerts || queues || fewPosts, max(use/aimUse, 0.125)
	idle := first && !swamped && use < leastUse
	switch {
	case d.Stations != "" && swamped:
		d.setCars(float64(d.Cars) / step)
	case d.Stations != "" && idle:
		d.setCars(float64(d.Cars) / load)
	case idle: // Keep enough posts that most stops are within a walk of a post.
		d.Posts = min(d.Posts, roundFigure(max(float64(d.Posts)*load, d.RoadKm/kmPerPost, 2)))
	case swamped:
		if fewPosts {
			d.Posts = roundFigure(step * float64(d.Posts))
		}
		// If all drivers set off in the same minute, queues last until each has a charger, so the hubs are capped.
		if alerts || queues && d.Cars > leastCarsPerHub*d.Hubs {
			d.Hubs = roundFigure(step * float64(d.Hubs))
		}
	}
}

// dependsOnSize says whether more stations or fewer cars may end an alert. Neither changes how far a car drives, or
// how soon the batteries settle.
func dependsOnSize(alert metrics.Alert) bool {
	return alert.Kind != metrics.ImplausibleMileage && alert.Kind != metrics.NotSteady
}

// callsForPosts says whether an alert is of drivers who go without where they park, whom no hub helps.
func callsForPosts(alert metrics.Alert) bool { return alert.Kind == metrics.ParkedGoWithout }

func callsForHubs(alert metrics.Alert) bool { return dependsOnSize(alert) && !callsForPosts(alert) }

// shortcomings returns a warning for each problem that remains in the last trial run.
func shortcomings(result *metrics.Result) (warnings []string) {
	for _, alert := range result.Alerts {
		lead := "the run will raise this alert: "
		if dependsOnSize(alert) {
			lead = "no size that was tried avoids this alert: "
		}
		warnings = append(warnings, lead+alert.Message)
	}
	if queue := metric(result, "meanEnRouteQueueSeconds"); queue > longestQueue {
		warnings = append(warnings, fmt.Sprintf("drivers who stop to charge still queue for %.0f minutes on average: add hubs where they crowd", queue/60))
	}
	return warnings
}

// roundFigure keeps two significant digits.
func roundFigure(value float64) int {
	step := 1.0
	for value >= 100*step {
		step *= 10
	}
	return int(math.Round(value/step) * step)
}
