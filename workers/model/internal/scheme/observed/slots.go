package observed

import "chargesim.dev/chargesim/api/units"

// A slot is an hour of the day on a kind of day. Slots 0 to 23 are on weekdays, and 24 to 47 at weekends.
const (
	hours = 24
	slots = 2 * hours
)

// bySlot has a number for each slot.
type bySlot [slots]float64

// slotOf takes a weekday that counts from 0 for Monday.
func slotOf(weekday, hour int) int {
	const saturday = 5
	if weekday >= saturday {
		return hours + hour
	}
	return hour
}

func (e *entry) slotAt(t units.Time) int {
	return slotOf(e.calendar.WeekdayAt(t), e.calendar.HourOfDay(t))
}

// slotOn returns the slot of an hour on a day that is counted from the run's first.
func (e *entry) slotOn(day int32, hour int) int {
	return slotOf(((e.calendar.Weekday+int(day))%7+7)%7, hour)
}

// runTime returns the time that a part of the run spends in each slot.
func (e *entry) runTime(from, until units.Time) (spent bySlot) {
	for t := from; t < until; {
		next := min(e.calendar.NextHour(t), until)
		spent[e.slotAt(t)] += float64(next - t)
		t = next
	}
	return spent
}

// logTime returns the time that the log's days spend in each slot.
func (e *entry) logTime() (spent bySlot) {
	for day := e.FirstDay; day <= e.LastDay; day++ {
		for hour := range hours {
			spent[e.slotOn(day, hour)] += float64(units.Hour)
		}
	}
	return spent
}

// weights make the sessions of a log and of a run comparable.
type weights struct {
	// log is 1 for the slots that are compared, and otherwise 0. run scales the run's sessions to the log's time in a slot.
	log, run bySlot
	// covered has the hours of the day that are compared, and days is the number of the log's days that are.
	covered []int
	days    float64
	// caveat says how the comparison falls short of like with like, or is "".
	caveat string
}

// weigh takes the time that a log and a run spend in each slot. It compares the hours of the day that the run covers, on
// the kinds of day on which it covers them all. If the log has no such day, it does not tell the kinds apart.
func weigh(log, run bySlot) (w weights) {
	has, shared := [2]bool{}, [2]bool{true, true}
	for hour := range hours {
		if run[hour]+run[hours+hour] == 0 {
			continue
		}
		w.covered = append(w.covered, hour)
		for kind := range shared {
			slot := kind*hours + hour
			has[kind], shared[kind] = has[kind] || log[slot] > 0, shared[kind] && log[slot] > 0 && run[slot] > 0
		}
	}
	pooled := shared == [2]bool{}
	switch {
	case log == run:
		shared, pooled = [2]bool{true, true}, false
	case pooled:
		w.caveat = "the run and the log share neither a whole weekday nor a whole day of a weekend, so unlike days are compared"
	case has[0] && !shared[0]:
		w.caveat = "the run measures no whole weekday, so only weekends are compared"
	case has[1] && !shared[1]:
		w.caveat = "the run measures no whole day of a weekend, so only weekdays are compared"
	}
	var compared float64
	for _, hour := range w.covered {
		for kind := range shared {
			slot := kind*hours + hour
			if pooled {
				w.log[slot], w.run[slot] = 1, (log[hour]+log[hours+hour])/(run[hour]+run[hours+hour])
			} else if shared[kind] && run[slot] > 0 {
				w.log[slot], w.run[slot] = 1, log[slot]/run[slot]
			}
			compared += float64(w.log[slot] * log[slot])
		}
	}
	if w.covered != nil {
		w.days = compared / (float64(len(w.covered)) * float64(units.Hour))
	}
	return w
}
