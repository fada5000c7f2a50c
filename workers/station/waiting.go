package station

import (
	"iter"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/timesheet"
	"chargesim.dev/chargesim/workers/metrics"
)

// waiting returns the drivers who are at the station and not on a charger.
func (s *Station) waiting() iter.Seq[*fleet.Visit] {
	return func(yield func(*fleet.Visit) bool) {
		for _, list := range [][]fleet.Visit{s.Queue, s.Awaiting} {
			for i := range list {
				if !yield(&list[i]) {
					return
				}
			}
		}
	}
}

// join puts a driver at a place in Queue or Awaiting.
func (s *Station) join(list *[]fleet.Visit, at int, v *fleet.Visit) {
	v.Sheet.Reach(timesheet.Admitted)
	if at < len(*list) {
		s.projection.drop()
	}
	if list == &s.Queue && len(*list) == cap(*list) {
		s.compactQueue()
	}
	*list = slices.Insert(*list, at, *v)
	if deadline := s.env.deadline(v); deadline != units.Never {
		at, _ := slices.BinarySearch(s.Deadlines, deadline)
		s.Deadlines = slices.Insert(s.Deadlines, at, deadline)
	}
}

// compactQueue moves the queue back to the start of its buffer once it has reached the end. It allocates a new buffer
// unless the queue fills between an eighth and seven eighths of the old buffer. Under overload, queues are most of a
// run's memory.
func (s *Station) compactQueue() {
	if drivers := len(s.Queue) + 1; 8*drivers > 7*cap(s.queueBuffer) || 8*drivers < cap(s.queueBuffer) {
		s.queueBuffer = make([]fleet.Visit, drivers+drivers/4+1)
	}
	s.Queue = s.queueBuffer[:copy(s.queueBuffer, s.Queue)]
}

// interrupted counts the drivers at the head of the queue whose charger has failed. They are still plugged in.
func (s *Station) interrupted() (count int) {
	for s.config.Outages != nil && count < len(s.Queue) && s.Queue[count].PluggedIn != fleet.None {
		count++
	}
	return count
}

// dropDeadline removes from Deadlines the entry of a driver who stops waiting.
func (s *Station) dropDeadline(v *fleet.Visit) {
	if at, found := slices.BinarySearch(s.Deadlines, s.env.deadline(v)); found {
		copy(s.Deadlines[1:], s.Deadlines[:at]) // The entry is nearly always at the front.
		s.Deadlines = s.Deadlines[1:]
	}
}

// dismissOverdue sends off the waiting drivers whose deadlines have come.
func (s *Station) dismissOverdue() {
	if overdue, _ := slices.BinarySearch(s.Deadlines, s.Clock+1); overdue > 0 {
		s.dismiss(overdue, func(v *fleet.Visit) bool { return s.env.deadline(v) <= s.Clock }, func(v *fleet.Visit) { s.depart(v, metrics.CutShort) })
	}
}

// dismiss removes the first waiting drivers who meet a condition, no more than most, and calls sendOff for each.
func (s *Station) dismiss(most int, condition func(*fleet.Visit) bool, sendOff func(*fleet.Visit)) {
	for _, waiting := range [...]*[]fleet.Visit{&s.Queue, &s.Awaiting} {
		list, kept, seen := *waiting, 0, 0
		for ; seen < len(list) && most > 0; seen++ {
			v := &list[seen]
			if !condition(v) {
				list[kept] = *v
				kept++
				continue
			}
			most--
			s.projection.drop()
			s.dropDeadline(v)
			sendOff(v)
		}
		copy(list[seen-kept:], list[:kept]) // Moving the head forward avoids copying a long tail.
		*waiting = list[seen-kept:]
	}
}
