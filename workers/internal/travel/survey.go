package travel

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/portable"
)

// docs/demand.md gives the source of each of these figures, and says which are assumed.

// Vehicle trips by starting hour on a Wednesday and a Saturday: FHWA, Highway Statistics 2006, Table NT-3.
var (
	WeekdayTrips = [24]int32{147, 82, 83, 36, 249, 639, 1607, 3893, 2994, 2294, 2600, 2967, 3166, 3032, 3321, 3888, 3959, 4377, 3746, 2819, 2061, 1559, 783, 381}
	weekendTrips = [24]int32{432, 185, 117, 62, 185, 270, 558, 1147, 2088, 2951, 4096, 4420, 4561, 4088, 4256, 4037, 3823, 3536, 3626, 2665, 2206, 1925, 1069, 772}
)

const (
	// The chances that a commuter goes to the workplace.
	worksOnWeekday = 72 * units.Percent
	worksAtWeekend = 30 * units.Percent
	// The chances of a round trip in the middle of a long shift, and of a stop on the way home.
	leavesAtMidShift = 15 * units.Percent
	stopsOnWayHome   = 30 * units.Percent
	// The chances that an outing has a second stop, and that a stop is an errand rather than leisure.
	stopsTwice = 40 * units.Percent
	isErrand   = 45 * units.Whole / (45 + 27)

	// typicalDrive only spaces a day's trips in advance. A longer drive delays what follows.
	typicalDrive = 10 * units.Minute
	shortestStay = 5 * units.Minute
)

// purpose is what a stop is for.
type purpose uint8

const (
	forHome purpose = iota
	forWork
	forErrand
	forLeisure
	purposes
)

func (p purpose) place() demand.Place {
	return [purposes]demand.Place{forHome: demand.Home, forWork: demand.Work}[p]
}

// survey is what a routine takes from a travel survey.
type survey struct {
	// days has weekdays, and then weekends.
	days            [2]surveyDay
	errand, leisure dwell
}

type surveyDay struct {
	// works is the chance that a commuter goes to work, and errands the chance that a stop is an errand.
	works, errands units.Share
	// A survey has either the hours at which people leave for each purpose, or only those of all trips.
	leaveFor [purposes]hours
	allTrips hours
}

func americanSurvey() *survey {
	return &survey{
		days: [2]surveyDay{
			{works: worksOnWeekday, errands: isErrand, allTrips: newHours(WeekdayTrips[:])},
			{works: worksAtWeekend, errands: isErrand, allTrips: newHours(weekendTrips[:])},
		},
		errand: newDwell(30*units.Minute, 0.5), leisure: newDwell(2*units.Hour, 0.4),
	}
}

// dwell holds evenly spaced quantiles of the length of a stop.
type dwell [128]units.Time

// newDwell returns a log-logistic distribution. The odds that a stop lasts at least k times the median are
// k^(−1/spread).
func newDwell(median units.Time, spread float64) (d dwell) {
	for i := range d {
		below := float64(i) + 0.5
		d[i] = max(units.Time(float64(median)*portable.Exp(float64(spread*portable.Log(below/(float64(len(d))-below))))), shortestStay)
	}
	return d
}

func (d *dwell) draw(draws *engine.Stream) units.Time { return d[engine.Below(draws, len(d))] }

// hours draws a time of day by a weight for each hour.
type hours struct{ weights engine.Weights }

func newHours(weights []int32) (h hours) {
	for _, weight := range weights {
		h.weights = h.weights.With(int64(weight))
	}
	return h
}

func (h hours) draw(draws *engine.Stream) units.Time {
	return units.Time(h.weights.Pick(draws))*units.Hour + engine.Below(draws, units.Hour)
}

// poisson returns the Poisson weights of 0 to most events.
func poisson(mean float64, most int) (chances engine.Weights) {
	const resolution = 1 << 40
	term := float64(resolution)
	for n := range most + 1 {
		chances, term = chances.With(int64(term)), float64(term*mean)/float64(n+1)
	}
	return chances
}

func chance(draws *engine.Stream, share units.Share) bool {
	return engine.Below(draws, units.Whole) < share
}
