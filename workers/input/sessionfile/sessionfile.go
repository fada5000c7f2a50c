// Package sessionfile reads logs of charging sessions.
//
// Logs name drivers and their cards. So no message here quotes a cell, which a shifted row could fill with anything,
// and the only cells that are kept are the names of sites and chargers.
package sessionfile

import (
	"errors"
	"fmt"
	"strings"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// Options add what a file may leave open.
type Options struct {
	Columns   v1alpha1.SessionColumns
	DateOrder v1alpha1.DateOrder
	// TimeZone is the IANA name of the city's, or "".
	TimeZone string
	// FileTimeZone is the clock of the log's own times, as an IANA name or an offset, or "". It overrides what the log
	// says, but for the times that state an offset.
	FileTimeZone string
}

// Log is the usable sessions of a file. It is not changed once it is made.
type Log struct {
	Format string
	// Headings are those of the columns that were read.
	Headings Headings
	// Sessions are in order of start, stay, site and energy. There is at least one.
	Sessions []Session
	// Sites has their names in order. That of the sessions with no site is "".
	Sites []string
	// Outlets tell apart the chargers and their connectors.
	Outlets []Outlet
	// FirstDay and LastDay bound the days on which sessions may start. One that Select chose is whole.
	FirstDay, LastDay     Day
	FirstWhole, LastWhole bool
	findings.Findings

	// zone is that of the local clock, if it is known and the same for all sessions.
	zone wallclock.Zone
	// hasOffsets is set if the sessions start at true instants.
	hasOffsets bool
}

// Headings says which column gave what. Those of a date and a time are joined by " + ".
type Headings struct {
	Start    string `json:"start"`
	End      string `json:"end,omitempty"`
	Duration string `json:"duration,omitempty"`
	// Energy is "" in a log that has a meter's readings in its place, or no energy at all.
	Energy     string `json:"energy"`
	MeterStart string `json:"meterStart,omitempty"`
	MeterStop  string `json:"meterStop,omitempty"`
	Site       string `json:"site,omitempty"`
	Charger    string `json:"charger,omitempty"`
	Connector  string `json:"connector,omitempty"`
}

// Session is one stay at a charger.
type Session struct {
	// At is the start, counted from 1970 in UTC, or on the file's own clock if its offset is not known.
	At units.Time
	// Stay is the time that really passed. Neither it nor Energy is negative.
	Stay   units.Time
	Energy units.Energy
	// Clock and Day are the local time of day and date of the start.
	Clock units.Time
	Day   Day
	// Site and Outlet are positions in the log's lists. Outlet is -1 if the row names no charger or connector.
	Site, Outlet int32
	line         int32
}

// Outlet is where one vehicle plugs in.
type Outlet struct{ Site, Charger, Connector string }

// Read reads a log, which may be compressed.
func Read(data []byte, options Options) (*Log, error) {
	clocks, err := loadZones(options)
	if err != nil {
		return nil, err
	}
	l := &Log{}
	s, err := l.search(data, options.Columns)
	if err != nil {
		return nil, err
	}
	columns, err := s.result()
	if err != nil {
		return nil, err
	}
	l.Headings = columns.describe(&l.Findings)
	r := &reader{Log: l, layout: columns, zones: clocks, entries: make([]entry, 0, s.rows)}
	if err := r.readRows(); err != nil {
		return nil, err
	}
	if err := r.settleDates(options.DateOrder); err != nil {
		return nil, err
	}
	r.readStatedZones()
	if err := r.makeSessions(); err != nil {
		return nil, err
	}
	if len(l.Sessions) == 0 {
		return nil, l.noSessions("has no session that can be used")
	}
	return l, nil
}

func (l *Log) noSessions(problem string) error {
	return errors.New(strings.Join(append([]string{problem}, l.Lines()...), "; "))
}

// EnergyKWh returns the energy of all sessions.
func (l *Log) EnergyKWh() float64 {
	var sum units.Energy
	for i := range l.Sessions {
		sum += l.Sessions[i].Energy
	}
	return sum.KilowattHours()
}

// where names a row for the user.
func (l *Log) where(line int32) string {
	if l.Format == formatJSON {
		return fmt.Sprint("record ", line)
	}
	return fmt.Sprint("line ", line)
}

// tally counts rows, and keeps the first of their lines.
type tally struct {
	count int
	first int32
}

func (t *tally) add(line int32) {
	if t.count++; t.count == 1 || line < t.first {
		t.first = line
	}
}

func (l *Log) drop(reason string, t tally) {
	l.Dropped = findings.Add(l.Dropped, findings.Count{Reason: reason, Count: t.count, First: l.where(t.first)})
}

func (l *Log) remark(what string, t tally) {
	if t.count > 0 {
		l.Note("%s", findings.Count{Reason: what, Count: t.count, First: l.where(t.first)})
	}
}
