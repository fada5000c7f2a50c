package v1alpha1

import "fmt"

// Observed is a log of real sessions that the run is compared with. It makes no demand.
type Observed struct {
	// From is the log, as CSV, JSON or xlsx.
	From Source `json:"from"`

	// Where keeps the rows that have these values under these headings. Default: all rows.
	// +optional
	Where *RowFilter `json:"where,omitempty"`

	// Station is the name of the entry in stations that the log covers. Default: all plug-in stations.
	// +optional
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=63
	Station string `json:"station,omitempty"`

	// FirstDay leaves out the sessions that begin before it.
	// +optional
	FirstDay Date `json:"firstDay,omitempty"`

	// LastDay leaves out the sessions that begin after it.
	// +optional
	LastDay Date `json:"lastDay,omitempty"`

	// MaxStay leaves out longer stays, of the log and of the run. Default: 48h.
	// +optional
	MaxStay Duration `json:"maxStay,omitempty"`

	// Columns names the columns whose headings are not recognised.
	// +optional
	Columns *SessionColumns `json:"columns,omitempty"`

	// DateOrder is needed when the file's dates can be read either way.
	// +optional
	DateOrder DateOrder `json:"dateOrder,omitempty"`

	// TimeZone is the clock of the log's times, as in sessions. Default: what the log states, or else the city's.
	// +optional
	// +kubebuilder:validation:MaxLength=63
	TimeZone string `json:"timeZone,omitempty"`
}

func (m *Model) fillObserved() {
	for i := range m.Observed {
		fill(&m.Observed[i].MaxStay, "48h")
	}
}

func (o *Observed) validate(c *checker, path string) {
	validateLog(c, path, o.FirstDay, o.LastDay, o.Columns)
	atLeast(c, path+".maxStay", o.MaxStay, "1m")
}

func (m *Model) validateObserved(c *checker) {
	for i := range m.Observed {
		if name := m.Observed[i].Station; name != "" {
			m.plugInGroup(c, fmt.Sprintf("observed[%d].station", i), name)
		}
	}
}
