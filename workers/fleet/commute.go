package fleet

import (
	"fmt"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/internal/calendar"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/travel"
	"chargesim.dev/chargesim/workers/roads"
)

// commute is the diary of daily trips. Trip 2d+1 goes to work on day d, and trip 2d+2 goes home. Day 0 is the day
// before the run, whose late shifts are still at work when it starts.
type commute struct {
	fleet      *Fleet
	calendar   *calendar.Calendar
	leaveHome  city.Profile[int64]
	departures engine.Weights
	workFor    engine.Range[units.Time]

	flows        engine.Weights
	homes, works [][]roads.Node
}

func newCommute(f *Fleet, daily *v1alpha1.Daily, leaveHome city.Profile[int64], days *calendar.Calendar, c *city.City, field string) (*commute, error) {
	m := &commute{fleet: f, calendar: days, leaveHome: leaveHome, workFor: Spans(daily.WorkFor)}
	const resolution = 1_000_000
	for i, weight := range leaveHome.Values {
		m.departures = m.departures.With(units.MulDiv(weight, resolution, max(leaveHome.Max(), 1)) * int64(m.span(i)))
	}
	if m.departures[len(m.departures)-1] == 0 {
		return nil, invalid.Field(field+".leaveHome", "needs a weight above zero")
	}
	if len(daily.Flows) == 0 {
		return m, nil
	}
	names := c.Districts.Names
	nodes := c.DistrictNodes()
	for i, flow := range daily.Flows {
		from, to := slices.Index(names, flow.From), slices.Index(names, flow.To)
		if from < 0 || to < 0 {
			return nil, invalid.Field(fmt.Sprintf("%s.flows[%d]", field, i), "from and to must name districts, which are %.200s",
				strings.Join(names, ", "))
		}
		m.flows, m.homes, m.works = m.flows.With(int64(flow.Weight)), append(m.homes, nodes[from]), append(m.works, nodes[to])
	}
	return m, nil
}

// span returns the length of one step of the departures' profile.
func (m *commute) span(step int) units.Time {
	_, until := m.leaveHome.At(m.leaveHome.Starts[step])
	return min(until, units.Day) - m.leaveHome.Starts[step]
}

// household returns a driver's home and workplace, which are the same every day.
func (m *commute) household(driver int64) (home, work roads.Node) {
	draws := m.fleet.stream(driver, forVehicle, ofHousehold)
	draws.Uint64() // hasCharger uses the first draw to decide whether the home has a charger.
	if m.flows == nil {
		return engine.Below(&draws, m.fleet.nodes), engine.Below(&draws, m.fleet.nodes)
	}
	flow := m.flows.Pick(&draws)
	homes, works := m.homes[flow], m.works[flow]
	return homes[engine.Below(&draws, len(homes))], works[engine.Below(&draws, len(works))]
}

func (m *commute) Home(driver int64) (roads.Node, bool) {
	home, _ := m.household(driver)
	return home, true
}

// day returns when a driver means to leave home on a day, and how long they then work.
func (m *commute) day(driver int64, day int32) (leaves, works units.Time) {
	draws := m.fleet.stream(driver, forVehicle, ofDays+int64(day))
	step := m.departures.Pick(&draws)
	timeOfDay := m.leaveHome.Starts[step] + engine.Below(&draws, m.span(step))
	return m.calendar.Time(units.Time(day-1)*units.Day + timeOfDay), m.workFor.Draw(&draws)
}

func (m *commute) Start(driver int64, _ roads.Node) (roads.Node, int32) {
	home, work := m.household(driver)
	for day := int32(0); ; day++ {
		switch leaves, works := m.day(driver, day); {
		case leaves >= 0:
			return home, 2 * day
		case leaves+works >= 0:
			return work, 2*day + 1
		}
	}
}

func (m *commute) Next(at travel.Progress) travel.Stay {
	home, work := m.household(at.Driver)
	leaves, works := m.day(at.Driver, (at.Trip-1)/2)
	if at.Trip%2 == 1 {
		return travel.Stay{At: demand.Home, Until: max(at.Since, leaves), Trip: at.Trip, To: work, Then: demand.Work}
	}
	until := at.Since + works
	if leaves < 0 { // They were at work when the run started.
		until = leaves + works
	}
	return travel.Stay{At: demand.Work, Until: until, Trip: at.Trip, To: home, Then: demand.Home}
}
