package slots

import (
	"cmp"
	"slices"

	"chargesim.dev/chargesim/api/units"
)

const (
	// leastSteps is the fewest steps of load into which the mean request's energy is divided.
	leastSteps = 100
	// These bound the steps in one request and in one station. With the limits on requests and on the
	// threshold, they keep the objective in an int64.
	mostRequestSteps = 1 << 24
	mostStationSteps = 1 << 40
)

// model is a Problem with Equation 20 in whole numbers:
//
//	perStep × imbalance + perTick × total latency + perUnserved × unserved requests
//
// The paper adds a power to a time. Here an imbalance of one mean request's energy weighs as much as
// a latency of one threshold, before the weights. That is, imbalance as a share of all the energy
// asked for stands against the mean latency as a share of the threshold.
type model struct {
	*Problem
	perStep, perTick, perUnserved int64

	energy     []int64 // Each request's energy, in steps.
	load       []int64 // Each station's load before the plan, in steps.
	pairs      []pair  // Each pair of neighbouring stations, once.
	neighbours [][]int32
	byTime     []int32 // The requests, earliest first.
}

type pair struct{ a, b int32 }

func newModel(p *Problem) (*model, error) {
	if err := p.validate(); err != nil {
		return nil, err
	}
	m := &model{Problem: p, byTime: make([]int32, len(p.Requests))}
	for i := range m.byTime {
		m.byTime[i] = int32(i)
	}
	slices.SortStableFunc(m.byTime, func(a, b int32) int { return cmp.Compare(p.Requests[a].At, p.Requests[b].At) })
	m.findPairs()
	m.setPrices()
	return m, nil
}

func (m *model) findPairs() {
	m.neighbours = make([][]int32, len(m.Stations))
	for a, s := range m.Stations {
		for _, b := range s.Neighbours {
			if int32(a) != b {
				m.neighbours[a] = append(m.neighbours[a], b)
				m.neighbours[b] = append(m.neighbours[b], int32(a))
			}
		}
	}
	for a := range m.neighbours {
		slices.Sort(m.neighbours[a])
		m.neighbours[a] = slices.Compact(m.neighbours[a])
		for _, b := range m.neighbours[a] {
			if int32(a) < b {
				m.pairs = append(m.pairs, pair{int32(a), b})
			}
		}
	}
}

func (m *model) setPrices() {
	var total, largest, fullest units.Energy
	emptiest := mostEnergy
	for _, r := range m.Requests {
		total, largest = total+r.Energy, max(largest, r.Energy)
	}
	for _, s := range m.Stations {
		emptiest, fullest = min(emptiest, s.Load), max(fullest, s.Load)
	}
	stepsPerTick := units.CeilDiv(leastSteps, int64(m.Threshold))
	mean := total / units.Energy(max(len(m.Requests), 1))
	step := max(mean/units.Energy(stepsPerTick*int64(m.Threshold)),
		units.CeilDiv(largest, mostRequestSteps), (total+fullest-emptiest)/mostStationSteps+1)
	for _, r := range m.Requests {
		m.energy = append(m.energy, int64((r.Energy+step/2)/step))
	}
	for _, s := range m.Stations {
		m.load = append(m.load, int64((s.Load-emptiest+step/2)/step))
	}

	// The coarser the objective, the sooner a bound that is rounded up meets it.
	m.perStep, m.perTick = int64(m.BalanceWeight), int64(units.Whole-m.BalanceWeight)*stepsPerTick
	common := gcd(m.perStep, m.perTick)
	m.perStep, m.perTick = m.perStep/common, m.perTick/common
	// An unserved request costs twice the most that a served one can add by itself.
	dearest := m.perTick*int64(m.Threshold) + m.perStep*int64((largest+step/2)/step)
	m.perUnserved = 2 * max(dearest, 1)
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// optionsAt returns a request's one option at a station, or nil if the station is out of range.
func (m *model) optionsAt(request, station int32) []Option {
	options := m.Requests[request].Options
	for k := range options {
		if options[k].Station == station {
			return options[k : k+1]
		}
	}
	return nil
}

// option returns a request's option at a station in its range.
func (m *model) option(request, station int32) *Option { return &m.optionsAt(request, station)[0] }

// window returns the ticks between which a request can charge at one of its options.
func (m *model) window(request int32, o *Option) (earliest, deadline Tick) {
	at := m.Requests[request].At
	return max(o.Earliest, at), min(at+m.Threshold, cmp.Or(o.Latest, Endless))
}

// imbalance returns Equation 1 for loads in steps, and the pair that sets it.
func (m *model) imbalance(load []int64) (steps int64, worst pair) {
	for _, p := range m.pairs {
		if difference := abs(load[p.a] - load[p.b]); difference > steps {
			steps, worst = difference, p
		}
	}
	return steps, worst
}

// plan returns the Plan, with its objective and totals, that gives each request its entry in slots.
func (m *model) plan(slots []Slot) Plan {
	plan := Plan{Slots: slots, Bound: m.uncrowdedBound()}
	load, stations := slices.Clone(m.load), slices.Clone(m.Stations)
	for i, slot := range slots {
		if !slot.Served() {
			plan.Unserved++
			continue
		}
		plan.Latency += slot.End - m.Requests[i].At
		load[slot.Station] += m.energy[i]
		stations[slot.Station].Load += m.Requests[i].Energy
	}
	steps, _ := m.imbalance(load)
	plan.Objective = m.perStep*steps + m.perTick*int64(plan.Latency) + m.perUnserved*int64(plan.Unserved)
	plan.Imbalance = Imbalance(stations)
	if len(slots) == 0 { // The empty plan is the only one.
		plan.Bound = plan.Objective
	}
	return plan
}

// uncrowdedBound is the objective if no vehicle ever waited and the loads were even.
func (m *model) uncrowdedBound() int64 {
	var bound int64
	for i, r := range m.Requests {
		least := m.perUnserved
		for k := range r.Options {
			earliest, deadline := m.window(int32(i), &r.Options[k])
			for _, duration := range r.Options[k].Durations {
				if duration > 0 && duration <= deadline-earliest {
					least = min(least, m.perTick*int64(earliest+duration-r.At))
				}
			}
		}
		bound += least
	}
	return bound
}
