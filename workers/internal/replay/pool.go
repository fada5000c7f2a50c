package replay

import (
	"cmp"
	"slices"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/internal/calendar"
	"chargesim.dev/chargesim/workers/internal/demand"
)

// Pool holds the whole days of a log, for resampling. Each day of a run copies a logged day of the same weekday, at all
// stations together. That keeps each station's weekly pattern, the busy days that stations share, and the link between
// a session's arrival, stay and energy.
type Pool struct {
	// Days has the logged days of each weekday. Index 0 is the weekday on which the run starts.
	Days  [7][][]demand.Session
	Scale units.Share
}

func newPool(log *demand.Log, field string, scale units.Share, end units.Time) (*Pool, error) {
	first, last := log.FirstDay, log.LastDay
	// The file may begin or end in the middle of a day, which would then look like a quiet day.
	if !log.FirstWhole && last-first >= 7 {
		first++
	}
	if !log.LastWhole && last-first >= 7 {
		last--
	}
	days := make([][]demand.Session, last-first+1)
	for _, session := range log.Sessions {
		if session.Day >= first && session.Day <= last {
			days[session.Day-first] = append(days[session.Day-first], session)
		}
	}
	p := &Pool{Scale: scale}
	for i, sessions := range days {
		weekday := ((int(first)+i)%7 + 7) % 7
		p.Days[weekday] = append(p.Days[weekday], sessions)
	}
	if len(days) < 7 {
		return nil, invalid.Field(field+".mode", "Resample needs a log of a week or more, but this one covers %d days: use Replay", len(days))
	}
	daily := units.MulDiv(int64(len(log.Sessions)), int64(scale), int64(len(days)))
	if expected := units.MulDiv(daily, int64(end+units.Day), int64(units.Whole)*int64(units.Day)); expected > limits.ResampledSessions {
		return nil, invalid.Field(field+".scale", "gives about %d sessions, over the limit of %d: lower it, or the duration", expected, limits.ResampledSessions)
	}
	return p, nil
}

// shift is the most by which draw moves a session of any layer but the first, so that two copies of a session do not
// arrive together.
const shift = 5 * units.Minute

// draw returns the sessions of a run. Each day of the run is a stack of logged days, called layers: a whole layer for
// each 100% of the scale, and a random part of another layer for the remainder. A higher scale keeps all the sessions
// of a lower scale.
func (p *Pool) draw(key engine.Key, days calendar.Calendar, end units.Time) (sessions []demand.Session) {
	for day := int64(0); days.Time(units.Time(day)*units.Day) < end; day++ {
		alike := p.Days[day%7]
		for layer, left := int64(0), p.Scale; left > 0; layer, left = layer+1, left-units.Whole {
			draws := key.At(day).At(layer).Stream()
			for _, session := range alike[engine.Below(&draws, len(alike))] {
				kept, moved := engine.Below(&draws, units.Whole) < left, engine.Range[units.Time]{Min: -shift, Max: shift}.Draw(&draws)
				if session.Start = days.Time(units.Time(day)*units.Day + session.Clock); layer > 0 {
					session.Start += moved
				}
				if kept && session.Start >= 0 && session.Start < end {
					sessions = append(sessions, session)
				}
			}
		}
	}
	slices.SortStableFunc(sessions, func(a, b demand.Session) int { return cmp.Compare(a.Start, b.Start) })
	return sessions
}
