// Package gtfs reads the bus trips of one day from a GTFS Schedule feed.
package gtfs

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/table"
)

// Feed is the bus service of one day.
type Feed struct {
	// Day is the date of the service. FirstDay and LastDay are the first and last dates on which any bus runs.
	Day, FirstDay, LastDay string
	// Routes, Trips and Stops count what is served that day. Each departure of a trip by frequency counts.
	Routes, Trips, Stops int
	findings.Findings

	trips  []*trip
	shapes map[string][]shapePoint
}

type trip struct {
	id, route, shape string
	service          *service
	// departures holds the times at which a trip that runs by frequency leaves its first stop.
	departures []units.Time
	stopTimes  []stopTime
	// fault is the reason for dropping the trip, or "".
	fault string
}

// stopTime is a trip's visit to a stop: a row of stop_times.txt. Its times are untimed where the feed leaves them out.
type stopTime struct {
	sequence           int
	stop               *crs.Position
	arrival, departure units.Time
}

const untimed units.Time = -1

type shapePoint struct {
	sequence int
	at       crs.Position
}

// reader holds a feed while it is read.
type reader struct {
	archive
	*Feed
	byID map[string]*trip
}

// Read reads a zip archive. The day is a date such as 2024-06-30, or "" for the busiest.
func Read(data []byte, day string) (*Feed, error) { return read(data, day, false) }

// ErrNoSuchSeason says that a feed has no service on a date, nor on that weekday in the same season of another year.
var ErrNoSuchSeason = errors.New("the feed has no service in that season")

// ReadInSeason is Read for a date that the feed may lack. It then takes the same weekday in the same season of another
// year, or returns ErrNoSuchSeason.
func ReadInSeason(data []byte, date string) (*Feed, error) { return read(data, date, true) }

func read(data []byte, day string, orSeason bool) (*Feed, error) {
	a, err := openArchive(data)
	if err != nil {
		return nil, err
	}
	c, err := a.calendar()
	if err != nil {
		return nil, err
	}
	r := reader{archive: a, Feed: &Feed{shapes: map[string][]shapePoint{}}, byID: map[string]*trip{}}
	for _, step := range []func() error{
		func() error { return r.readTrips(c) }, r.readFrequencies, func() error { return r.chooseDay(c, day, orSeason) },
		r.readStopTimes, r.keepUsable, r.readShapes,
	} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return r.Feed, nil
}

// isBus holds for buses and trolleybuses, and the extended types for coaches, buses and trolleybuses.
func isBus(routeType int) bool {
	family := routeType / 100
	return routeType == 3 || routeType == 11 || family == 2 || family == 7 || family == 8
}

func (r *reader) readTrips(c calendar) error {
	buses := map[string]bool{}
	if err := r.each(routesFile, []string{"route_id", "route_type"}, func(cells []string) error {
		routeType, err := parseWhole("route_type", cells[1])
		buses[cells[0]] = isBus(routeType)
		return err
	}); err != nil {
		return err
	}
	err := r.each(tripsFile, []string{"trip_id", "route_id", "service_id", "shape_id?"}, func(cells []string) error {
		switch bus, known := buses[cells[1]]; {
		case !known || c[cells[2]] == nil:
			r.DropAt("on a route or service that the feed does not define", tripNamed(cells[0]))
		case !bus:
			r.DropAt("not a bus", tripNamed(cells[0]))
		case r.byID[cells[0]] != nil:
			r.DropAt("a repeat of another trip", tripNamed(cells[0]))
		default:
			t := &trip{id: cells[0], route: cells[1], service: c[cells[2]], shape: cells[3]}
			r.byID[t.id], r.trips = t, append(r.trips, t)
		}
		return nil
	})
	if err == nil && len(r.trips) == 0 {
		return errors.New("the feed has no trip on a bus route (route_type 3, 11, or 200, 700 or 800 and up)")
	}
	return err
}

func tripNamed(id string) string { return fmt.Sprintf("trip %.40q", id) }

func (r *reader) readFrequencies() error {
	total := 0
	return r.each(frequenciesFile+"?", []string{"trip_id", "start_time", "end_time", "headway_secs"}, func(cells []string) error {
		t := r.byID[cells[0]]
		if t == nil {
			return nil
		}
		start, startErr := parseTime(cells[1])
		end, endErr := parseTime(cells[2])
		headway, err := parseWhole("headway_secs", cells[3])
		if err = cmp.Or(startErr, endErr, err); err != nil {
			return err
		}
		if headway == 0 || start == untimed || end == untimed {
			return errors.New("needs a start_time, an end_time and a headway_secs above 0")
		}
		if end < start {
			end += units.Day
		}
		// Some feeds give a single departure as a period with no length.
		for at := start; at < end || at == start; at += units.Time(headway) * units.Second {
			if t.departures, total = append(t.departures, at), total+1; total > daysPerWeek*limits.TimetableTrips {
				return errTooManyTrips
			}
		}
		return nil
	})
}

var errTooManyTrips = fmt.Errorf("the feed has more than %d bus trips a day: cut it to the area you need", limits.TimetableTrips)

func (t *trip) count() int { return max(len(t.departures), 1) }

func (r *reader) chooseDay(c calendar, wanted string, orSeason bool) error {
	for _, t := range r.trips {
		t.service.departures += t.count()
	}
	chosen, first, last, err := c.busiest()
	if err == nil && wanted != "" {
		chosen, err = parseDay(wanted)
	}
	if err == nil && orSeason && !c.serves(chosen) {
		chosen, err = c.inSeason(chosen)
	}
	if err != nil {
		return err
	}
	r.Day, r.FirstDay, r.LastDay = chosen.String(), first.String(), last.String()
	r.trips = slices.DeleteFunc(r.trips, func(t *trip) bool {
		if !t.service.runs(chosen) {
			delete(r.byID, t.id)
		}
		return r.byID[t.id] == nil
	})
	if len(r.trips) == 0 {
		return fmt.Errorf("no bus runs on %s: choose a day with service from %s to %s, or leave day out", chosen, first, last)
	}
	return nil
}

func (r *reader) readStopTimes() error {
	stops := map[string]*crs.Position{}
	if err := r.each(stopsFile, []string{"stop_id", "stop_lon", "stop_lat"}, func(cells []string) error {
		if at, ok := parsePosition(cells[1], cells[2]); ok {
			stops[cells[0]] = &at
		}
		return nil
	}); err != nil {
		return err
	}
	columns := []string{"trip_id", "stop_sequence", "stop_id?", "arrival_time?", "departure_time?"}
	return r.each(stopTimesFile, columns, func(cells []string) error {
		t := r.byID[cells[0]]
		if t == nil {
			return nil
		}
		sequence, err := parseWhole("stop_sequence", cells[1])
		arrival, arrivalErr := parseTime(cmp.Or(cells[3], cells[4]))
		departure, departureErr := parseTime(cmp.Or(cells[4], cells[3]))
		if stops[cells[2]] == nil {
			t.fault = "calling at a stop with no position"
		}
		t.stopTimes = append(t.stopTimes, stopTime{sequence, stops[cells[2]], arrival, departure})
		return cmp.Or(err, arrivalErr, departureErr)
	})
}

func (r *reader) keepUsable() error {
	routes, stops := map[string]bool{}, map[*crs.Position]bool{}
	r.trips = slices.DeleteFunc(r.trips, func(t *trip) bool {
		if t.fault = cmp.Or(t.fault, t.putInOrder()); t.fault != "" {
			r.DropAt(t.fault, tripNamed(t.id))
			return true
		}
		r.Trips, routes[t.route] = r.Trips+t.count(), true
		for _, c := range t.stopTimes {
			stops[c.stop] = true
		}
		return false
	})
	if r.Routes, r.Stops = len(routes), len(stops); r.Trips > limits.TimetableTrips {
		return errTooManyTrips
	}
	if r.Trips == 0 {
		return fmt.Errorf("no trip of %s can be used: %s", r.Day, strings.Join(r.Lines(), "; "))
	}
	return nil
}

// putInOrder sorts the stop times by sequence, and adjusts them so that they never decrease. It returns the reason if
// it cannot.
func (t *trip) putInOrder() (fault string) {
	slices.SortStableFunc(t.stopTimes, func(a, b stopTime) int { return cmp.Compare(a.sequence, b.sequence) })
	if len(t.stopTimes) < 2 || t.stopTimes[0].arrival == untimed || t.stopTimes[len(t.stopTimes)-1].arrival == untimed {
		return "without a timed first and last stop"
	}
	// Times rounded to the minute can step back a little.
	const rounding = units.Minute
	var latest units.Time
	for i := range t.stopTimes {
		for _, at := range []*units.Time{&t.stopTimes[i].arrival, &t.stopTimes[i].departure} {
			if *at == untimed {
				continue
			}
			if *at < latest-units.Day/2 {
				*at += units.Day // Some feeds start again from 00:00:00 at midnight.
			}
			if *at < latest-rounding {
				return "timed backwards"
			}
			latest = max(latest, *at)
			*at = latest
		}
	}
	return ""
}

func (r *reader) readShapes() error {
	for _, t := range r.trips {
		r.shapes[t.shape] = nil
	}
	err := r.each(shapesFile+"?", []string{"shape_id", "shape_pt_sequence", "shape_pt_lon", "shape_pt_lat"}, func(cells []string) error {
		points, used := r.shapes[cells[0]]
		if !used {
			return nil
		}
		sequence, err := parseWhole("shape_pt_sequence", cells[1])
		if at, ok := parsePosition(cells[2], cells[3]); ok {
			r.shapes[cells[0]] = append(points, shapePoint{sequence, at})
		}
		return err
	})
	for _, points := range r.shapes {
		slices.SortStableFunc(points, func(a, b shapePoint) int { return cmp.Compare(a.sequence, b.sequence) })
	}
	return err
}

func parsePosition(lon, lat string) (at crs.Position, ok bool) {
	var lonOK, latOK bool
	at.X, _, lonOK = table.Decimal(lon)
	at.Y, _, latOK = table.Decimal(lat)
	return at, lonOK && latOK && at.OnGlobe() && at != crs.Position{}
}

func parseWhole(column, text string) (int, error) {
	value, err := strconv.ParseUint(strings.TrimSuffix(text, ".0"), 10, 31)
	if err != nil {
		return 0, fmt.Errorf("%s must be a whole number, not %.40q", column, text)
	}
	return int(value), nil
}

// parseTime reads H:MM:SS, in which the hours may pass 24. A spreadsheet may have dropped the seconds.
func parseTime(text string) (units.Time, error) {
	if text == "" {
		return untimed, nil
	}
	hours, rest, _ := strings.Cut(text, ":")
	minutes, seconds, _ := strings.Cut(rest, ":")
	h, hoursErr := strconv.ParseUint(hours, 10, 8)
	m, minutesErr := strconv.ParseUint(minutes, 10, 8)
	s, secondsErr := strconv.ParseUint(cmp.Or(seconds, "0"), 10, 8)
	if cmp.Or(hoursErr, minutesErr, secondsErr) != nil || m >= 60 || s > 60 {
		return 0, fmt.Errorf("%.40q is not a time such as 07:30:00", text)
	}
	return units.Time(h)*units.Hour + units.Time(m)*units.Minute + units.Time(s)*units.Second, nil
}
