package sessionfile

import (
	"fmt"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
)

// Selection is the part of a log that a manifest wants. A zero field leaves out nothing.
type Selection struct {
	FirstDay, LastDay v1alpha1.Date
	MaxStay           units.Time
}

// Select returns the log without some sessions, which it counts. Sites and outlets keep their positions.
func (l *Log) Select(wanted Selection) (*Log, error) {
	if wanted == (Selection{}) {
		return l, nil
	}
	part := *l
	part.Findings, part.Sessions = l.Clone(), nil
	if day := DayOf(wanted.FirstDay); wanted.FirstDay != "" && day >= l.FirstDay {
		part.FirstDay, part.FirstWhole = day, true
	}
	if day := DayOf(wanted.LastDay); wanted.LastDay != "" && day <= l.LastDay {
		part.LastDay, part.LastWhole = day, true
	}
	var early, late, long tally
	for _, s := range l.Sessions {
		switch {
		case s.Day < part.FirstDay:
			early.add(s.line)
		case s.Day > part.LastDay:
			late.add(s.line)
		case wanted.MaxStay > 0 && s.Stay > wanted.MaxStay:
			long.add(s.line)
		default:
			part.Sessions = append(part.Sessions, s)
		}
	}
	part.drop("before firstDay", early)
	part.drop("after lastDay", late)
	part.drop("longer than maxStay", long)
	if len(part.Sessions) == 0 {
		return nil, part.noSessions(fmt.Sprintf("no session is left of a log from %s to %s: widen firstDay, lastDay or maxStay", l.FirstDay, l.LastDay))
	}
	return &part, nil
}
