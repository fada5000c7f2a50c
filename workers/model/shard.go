package model

import (
	"encoding/gob"
	"io"
	"iter"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/selection"
	"chargesim.dev/chargesim/workers/station"
)

// Shard is one shard of a run. Its caller repeats until Done: RunLane for every lane, on any threads;
// Close; an exchange of the batches with the other shards; Advance.
type Shard struct {
	model  *Model
	engine *engine.Shard[message, *station.Bulletin]
	lanes  []*lane
	state  state
	// firstVehicle is the position of the shard's first vehicle among its owners.
	firstVehicle int
}

// state is the model's plain data on one shard. Apart from Vehicles, each list has room for every
// shard's entries, and holds only its own.
type state struct {
	Vehicles    []fleet.Vehicle
	Stations    []hostedStation
	Controllers []controller
	Sources     []fleet.Source
	Board       station.Board

	// These belong to the city.
	Broker  broker
	Planner slotPlanner
	Storage storagePlanner
	Notes   notes
}

// notes are what the city's planners add to the result.
type notes struct {
	Storage  storageReport
	Files    map[string][]byte
	Warnings []string
	Failure  string
}

// NewShard returns one of count shards at the start of the run, with a number of lanes.
func (m *Model) NewShard(index, count, lanes int) *Shard {
	s := m.emptyShard(index, count, lanes)
	s.state = state{
		Vehicles:    make([]fleet.Vehicle, s.engine.Owners()-s.firstVehicle),
		Stations:    make([]hostedStation, len(m.stations)),
		Controllers: make([]controller, m.cityOwner+1),
		Sources:     make([]fleet.Source, len(m.arrivals)),
		Board:       station.Board{Memory: m.boardMemory()},
	}
	for _, bulletin := range m.opening {
		s.state.Board.History = append(s.state.Board.History, []*station.Bulletin{bulletin})
	}
	return s
}

func (m *Model) emptyShard(index, count, lanes int) *Shard {
	s := &Shard{model: m, firstVehicle: (int(m.firstVehicle) - index + count - 1) / count}
	s.engine = engine.NewShard(engine.Config[message, *station.Bulletin]{
		Owners: m.owners, Index: index, Count: count, Lanes: lanes, Lookahead: m.interval, End: m.end,
		CodeBody: codeMessage, CodePost: codeBulletin, Apply: s.state.Board.Post,
	})
	for _, events := range s.engine.Lanes() {
		l := &lane{Model: m, state: &s.state, shard: s, events: events, tally: m.newTally(), navigator: m.newNavigator()}
		l.env = station.Env{Rules: &m.rules, Tally: l.tally}
		l.query = selection.Query{Settings: selection.NewSettings(m.spec), Rules: &m.rules, Navigator: l.navigator}
		events.Attach(l)
		s.lanes = append(s.lanes, l)
	}
	return s
}

// RunLane handles one lane's events of the open window.
func (s *Shard) RunLane(i int) { s.lanes[i].events.Run() }

// Close ends the window, and returns a batch for each other shard.
func (s *Shard) Close(signals engine.Signals) [][]byte { return s.engine.Close(signals) }

// Advance takes the other shards' batches and opens the next window.
func (s *Shard) Advance(batches [][]byte) (engine.Signals, error) { return s.engine.Advance(batches) }

// Edge returns the start of the open window.
func (s *Shard) Edge() units.Time { return s.engine.Edge() }

// Done says whether the run has reached its end.
func (s *Shard) Done() bool { return s.engine.Done() }

func (s *Shard) tally() *metrics.Tally {
	total := s.model.newTally()
	for _, l := range s.lanes {
		total.Merge(l.tally)
	}
	return total
}

type snapshot struct {
	Engine []byte
	State  *state
	Tally  *metrics.Tally
}

// Snapshot writes the shard's whole state, after an Advance.
func (s *Shard) Snapshot(w io.Writer) error {
	return gob.NewEncoder(w).Encode(snapshot{s.engine.Snapshot(), &s.state, s.tally()})
}

// Restore returns the shard that wrote a snapshot, with any number of lanes.
func (m *Model) Restore(r io.Reader, index, count, lanes int) (*Shard, error) {
	s := m.emptyShard(index, count, lanes)
	saved := snapshot{State: &s.state, Tally: s.lanes[0].tally}
	if err := gob.NewDecoder(r).Decode(&saved); err != nil {
		return nil, err
	}
	if len(s.state.Stations) != len(m.stations) {
		return nil, engine.ErrMalformed
	}
	if err := s.engine.Restore(saved.Engine); err != nil {
		return nil, err
	}
	laneOf := func(owner engine.Owner) *lane { return s.lanes[s.engine.LaneOf(owner)] }
	for id := range s.ownStations() {
		s.state.Stations[id].Attach(&m.stations[id], &laneOf(m.districtOf(id)).env)
	}
	s.state.Broker.Pool.Attach(laneOf(m.cityOwner).navigator)
	return s, nil
}

func (s *Shard) ownStations() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for id := range int32(len(s.model.stations)) {
			if s.engine.Holds(s.model.districtOf(id)) && !yield(id) {
				return
			}
		}
	}
}
