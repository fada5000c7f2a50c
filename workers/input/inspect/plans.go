package inspect

import (
	"encoding/json"

	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/planfile"
)

const kindPlans = "plans"

// plans describes the trips of another model before they are placed on a map.
type plans struct {
	// People and Trips count all people and trips, whatever their mode.
	People int `json:"people"`
	Trips  int `json:"trips"`
	// Drivers and CarTrips count the people and trips that are kept if the manifest sets no modes.
	Drivers  int            `json:"drivers"`
	CarTrips int            `json:"carTrips"`
	Modes    map[string]int `json:"modes"`
}

func describePlans(data []byte, options Options) (*Summary, error) {
	file, err := planfile.Survey(data)
	if err != nil {
		return nil, err
	}
	if file.ChargingStations > 0 && options.As == "" { // A SUMO file may have both, and is then read as a station list.
		return nil, planfile.ErrNotPlans
	}
	p := &plans{file.People, file.Legs, len(file.First) - 1, len(file.Trips), map[string]int{}}
	for _, mode := range file.Modes {
		p.Modes[mode.Reason] = mode.Count
	}
	return &Summary{Kind: kindPlans, Format: file.Format, plans: p, Findings: file.Findings}, nil
}

// MarshalJSON writes the fields of the summary's kind. Plans and sessions need it because other kinds have "trips"
// and "chargers" too, and encoding/json would leave out both.
func (s *Summary) MarshalJSON() ([]byte, error) {
	if s.plans == nil && s.sessions == nil && s.tariff == nil && s.places == nil && s.commutes == nil {
		type fields Summary
		return json.Marshal((*fields)(s))
	}
	return json.Marshal(struct {
		Kind   string `json:"kind"`
		Format string `json:"format"`
		*plans
		*sessions
		*tariff
		*places
		*commutes
		Bounds *Bounds `json:"bounds,omitempty"`
		findings.Findings
	}{s.Kind, s.Format, s.plans, s.sessions, s.tariff, s.places, s.commutes, s.Bounds, s.Findings})
}
