package v1alpha1

import (
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"time"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
)

// maxProblems keeps the report on a badly broken manifest readable.
const maxProblems = 20

// Validate checks the rules that span several fields or need arithmetic on quantities. It expects a
// model that passed the schema, on an API server or in package manifest. The errors are
// invalid.Errors whose fields start with root, such as "spec".
func (m *Model) Validate(root string) error {
	c := &checker{root: root}
	eachField(m, func(path string, q quantity) {
		if err := q.check(); err != nil {
			c.fail(path, "%w", err)
		}
	})
	if len(c.problems) == 0 { // The other rules would only trip over a quantity that did not parse.
		filled := m.WithDefaults()
		eachField(filled, func(path string, part checked) { part.validate(c, path) })
		filled.validateSchemes(c)
		filled.validateSessions(c)
		filled.validateObserved(c)
		filled.validateSchedules(c)
	}
	return errors.Join(c.problems...)
}

// checked is a part of a model with rules of its own.
type checked interface{ validate(c *checker, path string) }

type checker struct {
	root     string
	problems []error
}

func (c *checker) fail(path, format string, args ...any) {
	if path != "" {
		path = "." + path
	}
	if len(c.problems) < maxProblems {
		c.problems = append(c.problems, invalid.Field(c.root+path, format, args...))
	}
}

func (c *checker) require(ok bool, path, message string) {
	if !ok {
		c.fail(path, "%s", message)
	}
}

// valued is a quantity whose parsed form is a Q.
type valued[Q ~int64] interface {
	~string
	Value() Q
}

// atLeast refuses a set quantity that is too small to simulate, as one that rounds to zero is.
func atLeast[Q ~int64, Text valued[Q]](c *checker, path string, value, least Text) {
	if value != "" && value.Value() < least.Value() {
		c.fail(path, "must be at least %s", least)
	}
}

func ordered[Q ~int64, Text valued[Q]](c *checker, path string, low, high Text) {
	if low.Value() > high.Value() {
		c.fail(path, "min must not be above max, but %s is above %s", low, high)
	}
}

func uniqueNames[T any](c *checker, path string, entries []T, name func(T) string) map[string]bool {
	seen := make(map[string]bool, len(entries))
	for i, entry := range entries {
		if seen[name(entry)] {
			c.fail(fmt.Sprintf("%s[%d].name", path, i), "names must differ, but %q is used twice", name(entry))
		}
		seen[name(entry)] = true
	}
	return seen
}

func (c *checker) date(path, text string) {
	if _, err := time.Parse(time.DateOnly, text); text != "" && err != nil {
		c.fail(path, "%q is not a date in the calendar", text)
	}
}

func (m *Model) validate(c *checker, _ string) {
	duration := m.Duration.Value()
	atLeast(c, "duration", m.Duration, "1s")
	m.validateTables(c)
	c.require(m.WarmUp.Value() < max(duration, 1), "warmUp", "must be shorter than duration, or nothing is measured")
	interval := m.ControlInterval.Value()
	c.require(interval >= limits.LeastControlInterval && interval <= limits.ControlInterval,
		"controlInterval", "must be from 100ms to 1h")
	atLeast(c, "output.interval", m.Output.Interval, "1s")
	if duration/max(m.Output.Interval.Value(), units.Second) > limits.SeriesPoints {
		c.fail("output.interval", "gives more than %d steps: make it longer", limits.SeriesPoints)
	}

	c.require(m.RangeByTemperature == nil || m.Temperature != "", "rangeByTemperature", "needs temperature")
	for i, point := range m.RangeByTemperature {
		at := fmt.Sprintf("rangeByTemperature[%d]", i)
		atLeast(c, at+".range", point.Range, "10%")
		c.require(i == 0 || point.Temperature.Value() > m.RangeByTemperature[i-1].Temperature.Value(), at+".temperature", "must rise from point to point")
	}

	c.require(len(m.Fleets)+len(m.Arrivals)+len(m.Sessions) > 0, "", "needs fleets or arrivals, or sessions, or nobody would charge")
	uniqueNames(c, "fleets", m.Fleets, func(f Fleet) string { return f.Name })
	uniqueNames(c, "arrivals", m.Arrivals, func(a Arrivals) string { return a.Name })
	uniqueNames(c, "stations", m.Stations, func(s StationGroup) string { return s.Name })
	uniqueNames(c, "districts.areas", m.Districts.Areas, func(a Area) string { return a.Name })

	if vehicles := m.Vehicles(); vehicles > limits.Vehicles {
		c.fail("fleets", "%d vehicles are over the limit of %d", vehicles, limits.Vehicles)
	}
	if arrivals := m.ExpectedArrivals(); arrivals > limits.ExpectedArrivals {
		c.fail("arrivals", "about %d arrivals are over the limit of %d: lower the rates or the duration",
			arrivals, limits.ExpectedArrivals)
	}
	var stations int
	listed := false
	for _, group := range m.Stations {
		listed = listed || group.Count == nil
		if group.Count != nil {
			stations += int(*group.Count)
		}
	}
	c.require(listed || stations > 0 || m.needsNoStations(), "stations", "needs at least one station")
	if stations > limits.Stations {
		c.fail("stations", "%d stations are over the limit of %d", stations, limits.Stations)
	}
}

// Vehicles returns the number of vehicles in all fleets but those with plans, whose files say.
func (m *Model) Vehicles() int64 {
	var vehicles int64
	for _, fleet := range m.Fleets {
		vehicles += int64(fleet.Count)
	}
	return vehicles
}

// ExpectedArrivals returns about how many drivers the arrivals bring, at their mean rates.
func (m *Model) ExpectedArrivals() int64 {
	var total int64
	for _, arrivals := range m.Arrivals {
		rate := arrivals.Rate.Value()
		for _, hourly := range arrivals.RateByHour {
			rate += hourly.Value() / 24
		}
		expected := units.MulDiv(int64(rate), int64(m.Duration.Value()), int64(units.Hour)*int64(units.PerHour))
		if arrivals.Count > 0 {
			expected = min(expected, int64(arrivals.Count))
		}
		total += expected
	}
	return total
}

func (r *SpeedRange) validate(c *checker, path string) {
	atLeast(c, path+".min", r.Min, "0.1km/h")
	ordered(c, path, r.Min, r.Max)
}

func (r *DurationRange) validate(c *checker, path string) { ordered(c, path, r.Min, r.Max) }

func (r *ShareRange) validate(c *checker, path string) { ordered(c, path, r.Min, r.Max) }

func (s *Source) validate(c *checker, path string) {
	c.require(s.SHA256 != "" || s.URL+s.Upload == "", path, "url and upload need sha256, so that every run reads the same bytes")
	if s.Volume != nil {
		c.require(filepath.IsLocal(s.Volume.Path), path+".volume.path",
			"must be a relative path that stays inside the volume, such as maps/city.osm.pbf")
	}
}

func (p *PowerProfile) validate(c *checker, path string) {
	c.date(path+".firstDay", p.FirstDay)
	c.require(p.From == nil || (p.Unit != "") != (p.Peak != ""), path, "from needs either unit or peak, to say what its numbers mean")
}

func (s *Shape) validate(c *checker, path string) {
	c.date(path+".firstDay", s.FirstDay)
	positive := s.ByHour == nil
	for _, weight := range s.ByHour {
		positive = positive || weight > 0
	}
	c.require(positive, path+".byHour", "needs a weight above zero")
}

func (g *Grid) validate(c *checker, path string) {
	atLeast(c, path+".block", g.Block, "1m")
	atLeast(c, path+".speed", g.Speed, "0.1km/h")
}

func (n *Network) validate(c *checker, path string) {
	nodes := uniqueNames(c, path+".nodes", n.Nodes, func(node NetworkNode) string { return node.Name })
	for i, link := range n.Links {
		at := fmt.Sprintf("%s.links[%d]", path, i)
		for _, end := range []string{link.From, link.To} {
			if !nodes[end] {
				c.fail(at, "there is no node named %q", end)
			}
		}
		c.require(link.From != link.To, at, "must join two different nodes")
		atLeast(c, at+".length", link.Length, "1m")
		atLeast(c, at+".speed", link.Speed, "0.1km/h")
	}
}

func (s *RoadSpeeds) validate(c *checker, path string) {
	c.date(path+".firstDay", s.FirstDay)
	c.require(s.From == nil || s.Unit != "", path, "from needs unit, to say what its numbers mean")
	for hour, speed := range s.ByHour {
		atLeast(c, fmt.Sprintf("%s.byHour[%d]", path, hour), speed, "0.1km/h")
	}
}

func (p *Place) validate(c *checker, path string) {
	c.require((p.Lon == "") == (p.Lat == "") && (p.East == "") == (p.North == ""), path, "lon goes with lat, and east with north")
	c.require(math.Abs(p.Lon.Value()) <= 180, path+".lon", "must be from -180 to 180")
	c.require(math.Abs(p.Lat.Value()) <= 90, path+".lat", "must be from -90 to 90")
}
