package owner_test

import (
	"testing"

	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/internal/scenariotest"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
	"chargesim.dev/chargesim/workers/model/internal/owner"
	"chargesim.dev/chargesim/workers/station"
)

// lane hands the events of one lane to their owners.
type lane struct {
	port   *owner.Port
	owners []owner.Owner
}

func (l lane) Start(number engine.Owner)                    { l.owners[number].Start(l.port) }
func (l lane) Handle(number engine.Owner, m *owner.Message) { l.port.Deliver(l.owners[number], m) }

// run runs a scenario with only the given schemes, so that a fault in a real scheme cannot fail these tests. It has two
// lanes, between which messages are encoded.
func run(t *testing.T, s scenariotest.Scenario, schemes ...owner.Scheme) scenariotest.Result {
	t.Helper()
	w, err := owner.Wire(s.World(), schemes)
	if err != nil {
		t.Fatal(err)
	}
	owners := make([]owner.Owner, w.Owners)
	for number := range engine.Owner(w.Owners) {
		switch {
		case number < w.CityOwner:
			owners[number] = &owner.District{}
		case number == w.CityOwner:
			owners[number] = w.NewCity()
		case number < w.FirstVehicle:
			owners[number] = &owner.Stream{}
		default:
			owners[number] = &owner.Vehicle{}
		}
	}
	var ports []*owner.Port
	var board *owner.Board
	shard := engine.NewShard(engine.Config[owner.Message, *station.Bulletin]{
		Owners: w.Owners, Count: 1, Lanes: 2, Lookahead: w.Interval, End: w.End, CodeBody: w.CodeMessage, CodePost: owner.CodeBulletin,
		Apply: func(b *station.Bulletin) { board.Post(b) },
		DoChores: func(lane int, chores []engine.Chore) {
			ports[lane].RunAhead(chores, func(number engine.Owner) *owner.Vehicle { return owners[number].(*owner.Vehicle) })
		},
		Foresee: func(lane int, events []*engine.Event[owner.Message]) {
			ports[lane].Foresee(events, func(number engine.Owner) owner.Owner { return owners[number] })
		},
	})
	board = w.NewBoard(shard.Visible)
	for i, l := range shard.Lanes() {
		ports = append(ports, w.NewPort(l, board, 1))
		l.Attach(lane{ports[i], owners})
	}
	for !shard.Done() {
		for _, l := range shard.Lanes() {
			l.Run()
		}
		if _, err := shard.Advance(shard.Close(0)); err != nil {
			t.Fatal(err)
		}
	}

	var final accounting.ShardState
	for _, o := range owners {
		o.Close(ports[0], &final)
	}
	for event := range shard.Pending() {
		ports[0].Undelivered(&event.Body)
	}
	b := accounting.NewBuilder(w.World)
	b.AddShard(ports[0].Tally, &ports[0].Ledger, final)
	b.AddShard(ports[1].Tally, &ports[1].Ledger, accounting.ShardState{})
	result, err := b.Build(w.Report)
	if err != nil {
		t.Fatal(err)
	}
	return scenariotest.NewResult(t, result)
}
