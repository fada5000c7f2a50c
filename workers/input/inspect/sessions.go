package inspect

import (
	"chargesim.dev/chargesim/workers/input/sessionfile"
)

const kindSessions = "sessions"

// sessions describes the usable sessions of a log.
type sessions struct {
	Sessions  int     `json:"sessions"`
	EnergyKWh float64 `json:"energyKWh"`
	FirstDay  string  `json:"firstDay"`
	LastDay   string  `json:"lastDay"`
	Sites     int     `json:"sites"`
	// Chargers counts the chargers that the log names. Each connector counts separately.
	Chargers int                  `json:"chargers"`
	Headings sessionfile.Headings `json:"headings"`
}

func describeSessions(data []byte, options Options) (*Summary, error) {
	log, err := sessionfile.Read(data, sessionfile.Options{
		Columns: options.sessionColumns, DateOrder: options.DateOrder, TimeZone: options.TimeZone, FileTimeZone: options.Times.TimeZone,
	})
	if err != nil {
		return nil, err
	}
	return &Summary{Kind: kindSessions, Format: log.Format, Findings: log.Findings, sessions: &sessions{
		len(log.Sessions), rounded(log.EnergyKWh(), 1e3), log.FirstDay.String(), log.LastDay.String(), len(log.Sites), len(log.Outlets), log.Headings,
	}}, nil
}

func (s *sessions) print(line func(label, format string, arguments ...any)) {
	line("sessions", "%d, from %s to %s", s.Sessions, s.FirstDay, s.LastDay)
	line("energy", "%s kWh", plain(s.EnergyKWh))
	line("sites", "%d", s.Sites)
	if s.Chargers > 0 {
		line("chargers", "%d", s.Chargers)
	}
	h := s.Headings
	for _, column := range [][2]string{
		{"start", h.Start}, {"end", h.End}, {"duration", h.Duration}, {"energy", h.Energy},
		{"meterStart", h.MeterStart}, {"meterStop", h.MeterStop}, {"site", h.Site}, {"charger", h.Charger}, {"connector", h.Connector},
	} {
		if column[1] != "" {
			line("column", "%s is %q", column[0], column[1])
		}
	}
}
