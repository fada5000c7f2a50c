package slots

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/limits"
)

// ErrTooLarge says that a problem has more than limits.SlotChoices possible slots.
var ErrTooLarge = errors.New("the plan has too many possible slots")

// choices is the time-indexed form of a model, which Exact searches and WriteLP writes: each request
// makes one choice, and no moment has more vehicles than chargers.
type choices struct {
	*model
	pools []pool
	// of holds each request's choices. One of them is to go unserved.
	of [][]choice
	// A moment is a tick at which a slot can start in a pool. Slots that overlap share such a tick, so no other tick
	// needs checking. ticks and capacity hold the moments of all pools, one pool after another.
	ticks    []Tick
	capacity []int32
}

// pool is a station's chargers that no request can tell apart. Treating them as one resource spares
// the search from trying every way to swap them.
type pool struct {
	station  int32
	chargers []int32
	from, to int32 // The range of the pool's moments.
}

// choice is a slot in a pool, which covers the moments in [from, to).
type choice struct {
	cost          int64
	from, to      int32
	station, pool int32 // Unserved for the choice to go without.
}

// run is the choices of one request in one gap of a pool.
type run struct {
	request               int32
	first, last, duration Tick // first and last bound the start.
}

// requester is a request with its option at some station.
type requester struct {
	request int32
	option  *Option
}

func newChoices(m *model) (*choices, error) {
	c := &choices{model: m, of: make([][]choice, len(m.Requests))}
	requesters := make([][]requester, len(m.Stations))
	for _, request := range m.byTime {
		options := m.Requests[request].Options
		for k := range options {
			requesters[options[k].Station] = append(requesters[options[k].Station], requester{request, &options[k]})
		}
	}
	for station := range m.Stations {
		c.addPools(int32(station), requesters[station])
	}

	runs, counts := make([][]run, len(c.pools)), make([]int, len(m.Requests))
	total := 0
	for i, p := range c.pools {
		runs[i] = c.findRuns(p, requesters[p.station])
		for _, r := range runs[i] {
			counts[r.request] += int(r.last - r.first + 1)
			total += int(r.last - r.first + 1)
		}
		if total > limits.SlotChoices {
			return nil, fmt.Errorf("%w, over %d: use a longer calendar unit, a lower threshold or a shorter batch window",
				ErrTooLarge, limits.SlotChoices)
		}
	}
	for request, count := range counts {
		c.of[request] = append(make([]choice, 0, count+1), choice{cost: m.perUnserved, station: Unserved, pool: Unserved})
	}
	for i := range c.pools {
		c.addChoices(int32(i), runs[i])
	}
	return c, nil
}

func (c *choices) addPools(station int32, requesters []requester) {
	if len(requesters) == 0 {
		return
	}
	calendars, first := c.Stations[station].Chargers, len(c.pools)
	now := c.Requests[requesters[0].request].At
	gaps := make([][]Gap, len(calendars))
	for charger := range calendars {
		gaps[charger] = calendars[charger].Gaps(now)
		alike := slices.IndexFunc(c.pools[first:], func(p pool) bool {
			other := p.chargers[0]
			return slices.Equal(gaps[charger], gaps[other]) &&
				!slices.ContainsFunc(requesters, func(a requester) bool { return a.option.Durations[charger] != a.option.Durations[other] })
		})
		if alike < 0 {
			alike, c.pools = len(c.pools)-first, append(c.pools, pool{station: station})
		}
		c.pools[first+alike].chargers = append(c.pools[first+alike].chargers, int32(charger))
	}
}

// findRuns returns every way to use a pool, in order of the first start.
func (c *choices) findRuns(p pool, requesters []requester) []run {
	var runs []run
	for _, a := range requesters {
		earliest, deadline := c.window(a.request, a.option)
		duration := a.option.Durations[p.chargers[0]]
		for gap := range c.Stations[p.station].Chargers[p.chargers[0]].gaps(earliest) {
			if duration <= 0 || duration > deadline-gap.Offset {
				break
			}
			if duration <= gap.Duration {
				runs = append(runs, run{a.request, gap.Offset, min(gap.Offset+gap.Duration, deadline) - duration, duration})
			}
		}
	}
	slices.SortStableFunc(runs, func(a, b run) int { return cmp.Compare(a.first, b.first) })
	return runs
}

func (c *choices) addChoices(index int32, runs []run) {
	p := &c.pools[index]
	p.from = int32(len(c.ticks))
	var next Tick
	for _, r := range runs {
		for next = max(next, r.first); next <= r.last; next++ {
			c.ticks, c.capacity = append(c.ticks, next), append(c.capacity, int32(len(p.chargers)))
		}
	}
	p.to = int32(len(c.ticks))
	for _, r := range runs {
		offset, _ := slices.BinarySearch(c.ticks[p.from:], r.first)
		from := p.from + int32(offset)
		for start, to := r.first, from; start <= r.last; start, from = start+1, from+1 {
			for to < p.to && c.ticks[to] < start+r.duration {
				to++
			}
			cost := c.perTick * int64(start+r.duration-c.Requests[r.request].At)
			c.of[r.request] = append(c.of[r.request], choice{cost, from, to, p.station, index})
		}
	}
}

// slots turns a choice for each request into slots on chargers, each as early as its charger allows.
// Taken in order of start, every choice finds a charger of its pool free.
func (c *choices) slots(chosen []choice) []Slot {
	order := slices.Clone(c.byTime)
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(chosen[a].from, chosen[b].from) })
	free := make([][]Tick, len(c.pools))
	for i, p := range c.pools {
		free[i] = make([]Tick, len(p.chargers))
	}
	slots := slices.Repeat([]Slot{{Station: Unserved}}, len(chosen))
	for _, request := range order {
		x := chosen[request]
		if x.pool == Unserved {
			continue
		}
		option := c.option(request, x.station)
		k := slices.Index(free[x.pool], slices.Min(free[x.pool]))
		charger := c.pools[x.pool].chargers[k]
		earliest, _ := c.window(request, option)
		for gap := range c.Stations[x.station].Chargers[charger].gaps(max(earliest, free[x.pool][k])) {
			if duration := option.Durations[charger]; duration <= gap.Duration {
				slots[request] = Slot{x.station, charger, gap.Offset, gap.Offset + duration}
				break
			}
		}
		free[x.pool][k] = slots[request].End
	}
	return slots
}
