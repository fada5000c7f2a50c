// Package owner holds the types that own a run's state: Vehicle, Stream, District, and City with its planners. An owner
// has its own fields and a Port, and neither leads to another owner. The lists of owners are in workers/model, which
// this package cannot import.
//
// A plain request goes through vehicle.go or stream.go, request.go, controller.go and district.go. The schemes join it
// through Hooks.
package owner

import (
	"fmt"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/replay"
	"chargesim.dev/chargesim/workers/internal/schedule"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
	"chargesim.dev/chargesim/workers/selection"
	"chargesim.dev/chargesim/workers/station"
)

// Lane is the engine's side of a port.
type Lane = engine.Lane[Message, *station.Bulletin]

// Board holds the bulletins that have reached a shard.
type Board struct {
	station.Board
	// visible returns the time up to which the board is complete.
	visible func() units.Time
}

// Port is all that an owner can do beyond itself: read the world and the board, send, post and count. The owners of
// one thread share a port.
type Port struct {
	*world.World
	Tally     *metrics.Tally
	Ledger    accounting.Ledger
	Navigator *fleet.Navigator
	// Query is the request being decided.
	Query selection.Query

	wiring *Wiring
	lane   *Lane
	board  *Board
	env    station.Env

	// These are reused between events. visit is among them because hooks are given its address, so a local variable
	// would be allocated on the heap.
	outgoing Message
	runners  []fleet.Runner
	stations []*station.Station
	visit    fleet.Visit
	claims   []schedule.Session
	search   search
	scratch  []scratchSpace
}

// NewPort returns the port of a lane. count is the number of shards in the run.
func (w *Wiring) NewPort(lane *Lane, board *Board, count int) *Port {
	p := &Port{World: w.World, Tally: w.NewTally(), Navigator: w.NewNavigator(), wiring: w, lane: lane, board: board}
	p.search.wayCache.most = mostWays / count
	p.env = station.Env{Rules: &w.Rules, Tally: p.Tally}
	if logs := w.Logs; len(logs) > 0 {
		empty := metrics.Series{Step: w.SeriesStep, End: w.End}
		p.Ledger.Logged = replay.Trace{FirstClass: logs[0].Class.Number, EndClass: logs[0].Class.Number + int32(len(logs)), Plugged: empty, Load: empty}
		p.env.Logged = &p.Ledger.Logged
	}
	p.Query = selection.Query{Settings: selection.NewSettings(w.Spec), Rules: &w.Rules, Navigator: p.Navigator}
	for _, allocate := range w.scratch {
		p.scratch = append(p.scratch, allocate())
	}
	return p
}

// NewBoard returns a shard's board at the start of the run.
func (w *Wiring) NewBoard(visible func() units.Time) *Board {
	board := &Board{Board: station.Board{Memory: w.boardMemory}, visible: visible}
	for _, bulletin := range w.opening {
		board.History = append(board.History, []*station.Bulletin{bulletin})
	}
	return board
}

// Now returns the time of the event, which is 0 while owners start.
func (p *Port) Now() units.Time { return max(p.lane.Now(), 0) }

// Halted returns the reason why the run must stop, or nil.
func (p *Port) Halted() error {
	if p.env.Halted == nil {
		return nil
	}
	at := &p.City.Stations[p.env.Halted.ID]
	return invalid.Field(fmt.Sprintf("spec.stations[%d].site", at.Group), "the power flows at station %q switch more than once a second, which its drivers and profiles do not explain, "+
		"so the run was stopped: if the site has a battery, raise its capacity or its recoverTo, or lower its power", at.Name)
}

// Starting says that the owners are starting, before time 0.
func (p *Port) Starting() bool { return p.lane.Now() < 0 }

// Elsewhere returns the earliest time at which a message can reach another owner.
func (p *Port) Elsewhere() units.Time { return p.lane.Now() + p.Interval }

// Soonest returns the earliest time at which a message can reach a station.
func (p *Port) Soonest(id int32) units.Time { return p.lane.Soonest(p.DistrictOf(id)) }

// Posted returns a station's newest bulletin on the board.
func (p *Port) Posted(id int32) *station.Bulletin { return p.board.Latest(id) }

// PostedAt returns the bulletin that was true at a time no later than Visible.
func (p *Port) PostedAt(id int32, t units.Time) *station.Bulletin { return p.board.At(id, t) }

// Visible returns the time up to which the board is complete.
func (p *Port) Visible() units.Time { return p.board.visible() }

// Count counts something about a request, unless it was made during the warm-up.
func (p *Port) Count(v *fleet.Visit, c metrics.Counter) {
	if p.Rules.Measured(v) {
		p.Tally.Count(c)
	}
}

// Add counts something about a request and adds a value to its total, unless the request was made during the warm-up.
func Add[Q ~int64](p *Port, v *fleet.Visit, c metrics.Counter, value Q) {
	if p.Rules.Measured(v) {
		metrics.Add(p.Tally, c, value)
	}
}

// Entered notes energy that came into vehicles other than at a station, or that they started with.
func (p *Port) Entered(energy units.Energy) { metrics.Add(p.Tally, metrics.LedgerEntered, energy) }

// Left notes energy that vehicles used, took out of the model, or hold at the end.
func (p *Port) Left(energy units.Energy) { metrics.Add(p.Tally, metrics.LedgerLeft, energy) }

// scratchSpace is a pointer to the T of a Scratch[T].
type scratchSpace any

// Scratch identifies working space of which each thread has its own copy. It is not saved, so no result may depend on
// what an earlier event left there.
type Scratch[T any] struct{ position int }

// NewScratch reserves working space in every port.
func NewScratch[T any](w *Wiring) Scratch[T] {
	w.scratch = append(w.scratch, func() scratchSpace { return new(T) })
	return Scratch[T]{len(w.scratch) - 1}
}

// Of returns a port's working space.
func (s Scratch[T]) Of(p *Port) *T { return p.scratch[s.position].(*T) }
