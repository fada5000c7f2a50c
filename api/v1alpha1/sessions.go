package v1alpha1

import (
	"fmt"
	"reflect"
	"slices"
	"time"
)

// SessionMode says what is made of a log.
// +kubebuilder:validation:Enum=Replay;Resample
type SessionMode string

// The modes.
const (
	Replay   SessionMode = "Replay"
	Resample SessionMode = "Resample"
)

// Date is a day of the calendar, such as "2024-06-30".
// +kubebuilder:validation:MaxLength=10
// +kubebuilder:validation:XValidation:rule="self.matches('^[0-9]{4}-[0-9]{2}-[0-9]{2}$')",message="must be a date in quotes, such as '2024-06-30'"
type Date string

func (q Date) check() error {
	if _, err := time.Parse(time.DateOnly, string(q)); err != nil {
		return fmt.Errorf("%q is not a date in the calendar", string(q))
	}
	return nil
}

// Sessions is a log of charging sessions. Each driver turns up at their station, wants the logged energy, and leaves
// after the logged stay, whether or not they got a charger.
type Sessions struct {
	// Name of the log. It also keys its random numbers.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=63
	Name string `json:"name"`

	// From is the log, as CSV, JSON or xlsx.
	From Source `json:"from"`

	// Where keeps the rows that have these values under these headings, as in {City: Boulder}. Default: all rows.
	// +optional
	Where *RowFilter `json:"where,omitempty"`

	// Station is the name of the entry in stations where the sessions take place. If that is a list, each site of the log
	// goes to the station with its name or id. The other sites, and all among generated stations, are dealt out in turn.
	// Default: an entry with fromLog is added under the log's name.
	// +optional
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=63
	Station string `json:"station,omitempty"`

	// Mode is Replay for the log as it was, or Resample for new weeks made of its days. Default: Replay.
	// +optional
	Mode SessionMode `json:"mode,omitempty"`

	// Scale is the demand of a resampled log, such as 200% for twice as many sessions. Default: 100%.
	// +optional
	Scale Scale `json:"scale,omitempty"`

	// FirstDay leaves out the sessions that begin before it.
	// +optional
	FirstDay Date `json:"firstDay,omitempty"`

	// LastDay leaves out the sessions that begin after it.
	// +optional
	LastDay Date `json:"lastDay,omitempty"`

	// MaxStay leaves out the sessions that last longer. Default: none are left out.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self.matches('[1-9]')",message="must be more than zero"
	MaxStay Duration `json:"maxStay,omitempty"`

	// Columns names the columns whose headings are not recognised.
	// +optional
	Columns *SessionColumns `json:"columns,omitempty"`

	// DateOrder is needed when the file's dates can be read either way.
	// +optional
	DateOrder DateOrder `json:"dateOrder,omitempty"`

	// TimeZone is the clock of the log's times: a name such as Europe/Berlin or UTC, or a fixed offset such as "+10:00".
	// A time that states its own offset keeps it. Default: what the log states, or else the city's.
	// +optional
	// +kubebuilder:validation:MaxLength=63
	TimeZone string `json:"timeZone,omitempty"`
}

// SessionColumns gives the headings of a log's columns. Those left out are recognised as usual.
type SessionColumns struct {
	// Start heads the times of plugging in, or with startTime, their dates.
	// +optional
	Start string `json:"start,omitempty"`
	// StartTime heads their times of day.
	// +optional
	StartTime string `json:"startTime,omitempty"`
	// End heads the times of unplugging, or with endTime, their dates.
	// +optional
	End string `json:"end,omitempty"`
	// EndTime heads their times of day.
	// +optional
	EndTime string `json:"endTime,omitempty"`
	// Energy heads the energy delivered. The sessions of a log without energy only occupy chargers.
	// +optional
	Energy string `json:"energy,omitempty"`
	// MeterStart heads the meter's reading at the start, in a log whose energy is the difference of two readings.
	// +optional
	MeterStart string `json:"meterStart,omitempty"`
	// MeterStop heads the meter's reading at the end.
	// +optional
	MeterStop string `json:"meterStop,omitempty"`
	// EnergyUnit is the unit of the energy or the readings, when their heading does not say.
	// +optional
	// +kubebuilder:validation:Enum=Wh;kWh;MWh
	EnergyUnit string `json:"energyUnit,omitempty"`
	// Charger heads the chargers' names.
	// +optional
	Charger string `json:"charger,omitempty"`
	// Site heads the names of the places, each of which is one station.
	// +optional
	Site string `json:"site,omitempty"`
}

// Schedule says who gets power when there is not enough for all, or when it is dear.
// +kubebuilder:validation:Enum=FirstCome;Even;EarliestDeadline;LeastLaxity;Cheapest
type Schedule string

// The schedules.
const (
	FirstCome        Schedule = "FirstCome"
	Even             Schedule = "Even"
	EarliestDeadline Schedule = "EarliestDeadline"
	LeastLaxity      Schedule = "LeastLaxity"
	Cheapest         Schedule = "Cheapest"
)

// fillSessions gives each log without a station one of its own.
func (m *Model) fillSessions() {
	for i := range m.Sessions {
		s := &m.Sessions[i]
		if fill(&s.Mode, Replay); s.Mode == Resample {
			fill(&s.Scale, "100%")
		}
		if s.Station == "" {
			s.Station, m.Stations = s.Name, append(m.Stations, StationGroup{Name: s.Name, FromLog: new(true)})
		}
	}
}

func (s *Sessions) validate(c *checker, path string) {
	c.require(s.Scale == "" || s.Mode == Resample, path+".scale", "needs mode: Resample, since a replay is the log as it was")
	validateLog(c, path, s.FirstDay, s.LastDay, s.Columns)
}

// validateLog checks the settings that say how a log of sessions is read.
func validateLog(c *checker, path string, firstDay, lastDay Date, columns *SessionColumns) {
	c.require(lastDay == "" || firstDay <= lastDay, path+".lastDay", "must not be before firstDay")
	if columns != nil {
		c.require(columns.Energy == "" || columns.MeterStart+columns.MeterStop == "", path+".columns.energy",
			"does not go with meterStart and meterStop: keep the energy or the readings")
	}
}

func (m *Model) validateSessions(c *checker) {
	uniqueNames(c, "sessions", m.Sessions, func(s Sessions) string { return s.Name })
	for i := range m.Sessions {
		path := fmt.Sprintf("sessions[%d]", i)
		m.plugInGroup(c, path+".station", m.Sessions[i].Station)
		c.require(m.Selection.Policy != TimeSlots, path, "drivers who just turn up have no slot: choose another policy")
		c.require(m.Sessions[i].Mode != Replay || m.StartDay == "", "startDay", "does not go with a replayed log, whose dates give it: leave it out")
	}
	mapless := reflect.ValueOf(m.Map).IsZero()
	if mapless && m.needsNoStations() {
		m.validateWithoutMap(c)
		return
	}
	c.require(!mapless || len(m.Sessions) > 0 && len(m.Fleets)+len(m.Arrivals) == 0, "map", "is required, unless all demand is sessions, or all is fleets with routine.distancePerYear")
	for i := range m.Stations {
		group, path := &m.Stations[i], fmt.Sprintf("stations[%d]", i)
		if group.FromLog != nil {
			c.require(*group.FromLog, path+".fromLog", "must be true, or left out")
			c.require(slices.ContainsFunc(m.Sessions, func(s Sessions) bool { return s.Station == group.Name }), path+".fromLog",
				"needs an entry in sessions whose station is this one")
		}
		c.require(!mapless || group.Count != nil || group.FromLog != nil, path, "needs a map for its places: add one, or use count or fromLog")
	}
}
