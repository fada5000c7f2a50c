// Package model puts a simulation together: a world, the schemes that join it, and the owners of its state, dealt out
// to shards and lanes of the engine.
package model

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/model/internal/owner"
)

// Model is a manifest made ready to run in a city. It never changes, so shards and threads share it.
type Model struct {
	wiring     *owner.Wiring
	placements *placements
}

// New makes a validated model ready to run.
func New(spec *v1alpha1.Model, c *city.City) (*Model, error) {
	w, err := world.New(spec, c)
	if err != nil {
		return nil, err
	}
	wiring, err := owner.Wire(w, schemes)
	if err != nil {
		return nil, err
	}
	return &Model{wiring, &placements{byCount: map[int]placement{}}}, nil
}

// Duration returns the simulated time.
func (m *Model) Duration() units.Time { return m.wiring.End }
