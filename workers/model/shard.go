package model

import (
	"cmp"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
	"chargesim.dev/chargesim/workers/model/internal/owner"
	"chargesim.dev/chargesim/workers/station"
)

// Shard is one shard of a run. Its caller repeats until Done: RunLane for every lane, on any threads;
// Close; an exchange of the batches with the other shards; Advance.
type Shard struct {
	wiring *owner.Wiring
	engine *engine.Shard[owner.Message, *station.Bulletin]
	board  *owner.Board
	// ports has a port for each lane.
	ports []*owner.Port

	// others has the shard's districts, city and streams. In the engine's order, they come before the vehicles.
	others   []owner.Owner
	vehicles []owner.Vehicle
}

// NewShard returns one of count shards at the start of the run, with a number of lanes.
func (m *Model) NewShard(index, count, lanes int) *Shard {
	s := m.shardWithoutVehicles(index, count, lanes)
	s.vehicles = make([]owner.Vehicle, s.engine.Owners()-len(s.others))
	return s
}

type engineConfig = engine.Config[owner.Message, *station.Bulletin]

func (m *Model) engineConfig(index, count, lanes int) engineConfig {
	w := m.wiring
	return engineConfig{
		Owners: w.Owners, Index: index, Count: count, Lanes: lanes, Lookahead: w.Interval, End: w.End,
		CodeBody: w.CodeMessage, CodePost: owner.CodeBulletin,
	}
}

func (m *Model) shardWithoutVehicles(index, count, lanes int) *Shard {
	w, config := m.wiring, m.engineConfig(index, count, lanes)
	s := &Shard{wiring: w}
	vehicle := func(number engine.Owner) *owner.Vehicle { return &s.vehicles[s.engine.Local(number)-len(s.others)] }
	config.DoChores = func(lane int, chores []engine.Chore) { s.ports[lane].RunAhead(chores, vehicle) }
	ownerOf := func(number engine.Owner) owner.Owner { return s.ownerAt(s.engine.Local(number)) }
	config.Foresee = func(lane int, events []*engine.Event[owner.Message]) { s.ports[lane].Foresee(events, ownerOf) }
	config.Apply = func(b *station.Bulletin) { s.board.Post(b) }
	if count > 1 {
		m.place(&config)
	}
	s.engine = engine.NewShard(config)
	s.board = w.NewBoard(s.engine.Visible)
	for _, lane := range s.engine.Lanes() {
		port := w.NewPort(lane, s.board, count)
		s.ports = append(s.ports, port)
		lane.Attach(dispatcher{s, port})
	}
	for local := 0; s.engine.OwnerAt(local) < w.FirstVehicle; local++ {
		switch number := s.engine.OwnerAt(local); {
		case number < w.CityOwner:
			s.others = append(s.others, &owner.District{})
		case number == w.CityOwner:
			s.others = append(s.others, w.NewCity())
		default:
			s.others = append(s.others, &owner.Stream{})
		}
	}
	return s
}

// ownerAt returns the owner at a position among the shard's owners.
func (s *Shard) ownerAt(local int) owner.Owner {
	if local < len(s.others) {
		return s.others[local]
	}
	return &s.vehicles[local-len(s.others)]
}

// dispatcher hands each of a lane's events to its owner, and to nobody else.
type dispatcher struct {
	shard *Shard
	port  *owner.Port
}

func (d dispatcher) Start(number engine.Owner) {
	d.shard.ownerAt(d.shard.engine.Local(number)).Start(d.port)
}

func (d dispatcher) Handle(number engine.Owner, m *owner.Message) {
	d.port.Deliver(d.shard.ownerAt(d.shard.engine.Local(number)), m)
}

// RunLane handles one lane's events of the open window.
func (s *Shard) RunLane(i int) { s.engine.Lanes()[i].Run() }

// Backlog returns how many of a lane's vehicles have yet to run ahead, and can wait until a later window.
func (s *Shard) Backlog(lane int) int { return s.engine.Lanes()[lane].Backlog() }

// DoChores runs a few vehicles of a lane's backlog ahead. It fills idle time between RunLane and Advance, and never has
// to be called.
func (s *Shard) DoChores(lane int) { s.engine.Lanes()[lane].DoChores() }

// DoShareOfChores runs an eighth of a lane's backlog ahead, and is meant for the time while the batches travel. At that
// pace some work is left for the next windows' idle time, and is done before it falls due.
func (s *Shard) DoShareOfChores(lane int) {
	for kept := s.Backlog(lane) * 7 / 8; s.Backlog(lane) > kept; {
		s.DoChores(lane)
	}
}

// Close ends the window, and returns a batch for each other shard.
func (s *Shard) Close(signals engine.Signals) [][]byte { return s.engine.Close(signals) }

// Advance takes the other shards' batches and opens the next window. It fails if a station makes far more events than
// its inputs explain.
func (s *Shard) Advance(batches [][]byte) (engine.Signals, error) {
	signals, err := s.engine.Advance(batches)
	return signals, cmp.Or(err, s.halted())
}

func (s *Shard) halted() (err error) {
	for _, port := range s.ports {
		err = cmp.Or(err, port.Halted())
	}
	return err
}

// Vehicles returns the number of vehicles that the shard owns.
func (s *Shard) Vehicles() int { return len(s.vehicles) }

// Edge returns the start of the open window.
func (s *Shard) Edge() units.Time { return s.engine.Edge() }

// Done says whether the run has reached its end.
func (s *Shard) Done() bool { return s.engine.Done() }

func (s *Shard) tally() *metrics.Tally {
	total := s.wiring.NewTally()
	for _, port := range s.ports {
		total.Merge(port.Tally)
	}
	return total
}

func (s *Shard) ledger() *accounting.Ledger {
	total := &accounting.Ledger{}
	for _, port := range s.ports {
		total.Merge(&port.Ledger)
	}
	return total
}
