package schedule

import (
	"cmp"
	"slices"

	"chargesim.dev/chargesim/api/units"
)

// tied is how near two laxities must be to count as one, so that rounding does not make them take turns.
const tied = 10 * units.Second

// latestStart is when a session must begin at full power. Less the present time, that is its laxity.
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

// leastLaxity serves first who has the least time to spare. Those who are tied where the power runs out get equal parts
// of what they ask, which keeps them tied. The answer then holds until the laxity of that group meets a neighbour's.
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
		for i := first; i < end; i++ {
			sessions[i].Gets = units.Power(units.MulDiv(int64(sessions[i].Asks), int64(part), int64(max(asked, 1))))
		}
		if power -= part; power == 0 {
			return now + untilTie(sessions, first, end, part, asked)
		}
		first = end
	}
	return units.Never
}

// untilTie returns how long it takes a group that gets a part of what it has asked to meet those before it, who get all,
// or those after it, who get nothing.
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
