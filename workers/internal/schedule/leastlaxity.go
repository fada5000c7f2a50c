package schedule

import (
	"cmp"
	"slices"

	"chargesim.dev/chargesim/api/units"
)

// tied is the largest difference at which two laxities count as equal. Without it, rounding would make two vehicles
// take turns.
const tied = 10 * units.Second

// latestStart is the last time at which a session can begin at full power and still finish by its deadline. The
// session's laxity is the time left until then.
func (s *Session) latestStart() units.Time {
	if s.Deadline == units.Never {
		return units.Never
	}
	return s.Deadline - s.Needs
}

func byLaxity(sessions []Session) {
	slices.SortFunc(sessions, func(a, b Session) int {
		return cmp.Or(cmp.Compare(a.latestStart(), b.latestStart()), cmp.Compare(a.Order, b.Order))
	})
}

// leastLaxity serves the vehicles in the order of their laxity, the time that they have to spare. If the power runs out
// within a group of tied vehicles, each of them gets the same fraction of what it asks, which keeps them tied. The
// shares hold until that group's laxity meets the laxity of the vehicle before or after it.
func leastLaxity(now units.Time, sessions []Session, power units.Power) units.Time {
	byLaxity(sessions)
	for i := range sessions {
		sessions[i].Gets = 0
	}
	for first := 0; first < len(sessions) && power > 0; {
		if sessions[first].Deadline == units.Never {
			inOrder(sessions[first:], power)
			break
		}
		end, asked := first+1, sessions[first].Asks
		for ; end < len(sessions) && sessions[end].latestStart()-sessions[end-1].latestStart() <= tied; end++ {
			asked += sessions[end].Asks
		}
		part := min(power, asked)
		shareInProportion(sessions[first:end], part, asked)
		if power -= part; power == 0 {
			return now + untilTie(sessions, first, end, part, asked)
		}
		first = end
	}
	return units.Never
}

// shareInProportion divides a power among sessions that together ask for asked. Each share is rounded down, and the
// sessions after it get the difference, so that no watt is left over.
func shareInProportion(sessions []Session, power, asked units.Power) {
	for i := range sessions {
		s := &sessions[i]
		s.Gets = units.Power(units.MulDiv(int64(s.Asks), int64(power), int64(max(asked, 1))))
		power, asked = power-s.Gets, asked-s.Asks
	}
}

// untilTie returns how long the group sessions[first:end], which gets part of the power that it asked for, takes to tie
// with a neighbour. The sessions before the group get all that they ask, so their laxity stays the same. The sessions
// after it get nothing, so their laxity falls fastest.
func untilTie(sessions []Session, first, end int, part, asked units.Power) units.Time {
	span := int64(units.Never / 2)
	if first > 0 && part < asked {
		span = min(span, units.MulDiv(int64(sessions[first].latestStart()-sessions[first-1].latestStart()), int64(asked), int64(asked-part)))
	}
	if end < len(sessions) && sessions[end].Deadline != units.Never {
		span = min(span, units.MulDiv(int64(sessions[end].latestStart()-sessions[end-1].latestStart()), int64(asked), int64(part)))
	}
	return units.Time(span)
}
