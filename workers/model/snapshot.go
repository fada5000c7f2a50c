package model

import (
	"cmp"
	"encoding/gob"
	"io"
	"slices"

	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
	"chargesim.dev/chargesim/workers/model/internal/owner"
	"chargesim.dev/chargesim/workers/station"
)

// snapshot heads a shard's saved state. Each owner other than a vehicle follows it.
type snapshot struct {
	Engine   []byte
	Board    *station.Board
	Tally    *metrics.Tally
	Ledger   *accounting.Ledger
	Vehicles []owner.Vehicle
}

// savedDistrict is a district under the field names of checkpoint format 3.
type savedDistrict struct {
	Forecourts *[]owner.Station
	Controller *owner.Controller
}

// codeOthers passes the state of the districts, planners and streams to an encoder or a decoder.
func (s *Shard) codeOthers(code func(state any) error) error {
	var err error
	for _, other := range s.others {
		switch other := other.(type) {
		case *owner.District:
			err = cmp.Or(err, code(&savedDistrict{&other.Stations, &other.Controller}))
		case *owner.City:
			err = cmp.Or(err, code(&other.Controller))
			for _, planner := range other.Planners {
				err = cmp.Or(err, code(planner))
			}
		default:
			err = cmp.Or(err, code(other))
		}
	}
	return err
}

// Snapshot writes the shard's whole state, after an Advance.
func (s *Shard) Snapshot(w io.Writer) error {
	encoder := gob.NewEncoder(w)
	if err := encoder.Encode(snapshot{s.engine.Snapshot(), &s.board.Board, s.tally(), s.ledger(), s.vehicles}); err != nil {
		return err
	}
	return s.codeOthers(encoder.Encode)
}

// Restore returns the shard that wrote a snapshot, with any number of lanes.
func (m *Model) Restore(r io.Reader, index, count, lanes int) (*Shard, error) {
	s, decoder := m.shardWithoutVehicles(index, count, lanes), gob.NewDecoder(r)
	saved := snapshot{Board: &station.Board{}, Tally: s.ports[0].Tally, Ledger: &s.ports[0].Ledger}
	if err := decoder.Decode(&saved); err != nil {
		return nil, err
	}
	if len(saved.Board.History) != len(s.board.History) || len(s.others)+len(saved.Vehicles) != s.engine.Owners() {
		return nil, engine.ErrMalformed
	}
	s.board.Board, s.vehicles = *saved.Board, saved.Vehicles
	if err := cmp.Or(s.codeOthers(decoder.Decode), s.engine.Restore(saved.Engine)); err != nil {
		return nil, err
	}
	for local, other := range s.others {
		number := s.engine.OwnerAt(local)
		port := s.ports[s.engine.LaneOf(number)]
		switch other := other.(type) {
		case *owner.District:
			if !slices.EqualFunc(other.Stations, m.wiring.ByDistrict[number], func(st owner.Station, id int32) bool { return st.ID == id }) {
				return nil, engine.ErrMalformed
			}
			other.Resume(port)
		case *owner.City:
			for _, planner := range other.Planners {
				planner.Resume(port)
			}
		}
	}
	return s, nil
}
