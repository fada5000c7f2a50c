// Package hours reads the weekly part of OpenStreetMap's opening_hours syntax, which
// https://wiki.openstreetmap.org/wiki/Key:opening_hours/specification defines.
package hours

import (
	"errors"
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/hardware"
)

// ErrNeverOpen says that the hours are valid, but closed all week.
var ErrNeverOpen = errors.New("is never open")

// mostBytes bounds a text. OpenStreetMap allows 255 characters, and lists that spell out each day need more.
const mostBytes = 1024

const (
	minutesPerDay  = 24 * 60
	daysPerWeek    = 7
	minutesPerWeek = daysPerWeek * minutesPerDay
)

// state is what the rules so far say of a minute.
type state uint8

const (
	unsaid state = iota
	open
	closed
)

type minutes [minutesPerWeek]state

// Parse returns the open spans of a week, or nil for hours that never close. It ignores public holidays, and reports
// whether the text names them.
func Parse(text string) (week hardware.Week, holidays bool, err error) {
	if len(text) > mostBytes {
		return nil, false, fmt.Errorf("is longer than %d bytes", mostBytes)
	}
	rules, err := rulesOf(text)
	if err != nil {
		return nil, false, err
	}
	var m minutes
	for _, r := range rules {
		m.apply(r)
		holidays = holidays || r.holidays
	}
	week = m.week()
	opens := slices.ContainsFunc(rules, func(r rule) bool { return r.state == open && r.days != [daysPerWeek]bool{} })
	switch {
	case week == nil && !opens && slices.Contains(m[:], unsaid):
		// A text such as "Su off" is unlikely to mean that the other days are closed too.
		return nil, holidays, errors.New("does not say when the station is open")
	case week == nil:
		return nil, holidays, ErrNeverOpen
	case week[0] == hardware.Span{Until: daysPerWeek * units.Day}:
		return nil, holidays, nil
	}
	return week, holidays, nil
}

// apply adds a rule to the week. As the specification says, an opening rule that is not additional first clears its
// days from midnight, including hours that an earlier rule carried over from the night before.
func (m *minutes) apply(r rule) {
	for day, chosen := range r.days {
		if chosen && r.state == open && !r.additional {
			m.set(day, span{0, minutesPerDay}, closed)
		}
	}
	for day, chosen := range r.days {
		for _, s := range r.spans {
			if chosen {
				m.set(day, s, r.state)
			}
		}
	}
}

func (m *minutes) set(day int, s span, to state) {
	for minute := s.from; minute < s.until; minute++ {
		m[(day*minutesPerDay+minute)%minutesPerWeek] = to
	}
}

func (m *minutes) week() (week hardware.Week) {
	for minute, s := range m {
		switch at := units.Time(minute) * units.Minute; {
		case s != open:
		case minute > 0 && m[minute-1] == open:
			week[len(week)-1].Until += units.Minute
		default:
			week = append(week, hardware.Span{From: at, Until: at + units.Minute})
		}
	}
	return week
}
