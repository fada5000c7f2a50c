package owner

import (
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
)

// Stream owns one entry of a manifest's arrivals or sessions.
type Stream struct{ fleet.Source }

// Start implements Owner.
func (s *Stream) Start(p *Port) {
	if !p.wiring.streamsTaken {
		s.spawn(p)
	}
}

// arrivalsAhead is how many drivers a stream sends at once. Sending them early saves windows.
const arrivalsAhead = 32

// spawn sends the stream's next drivers: at least arrivalsAhead of them, and at least all who appear within the next
// control interval.
func (s *Stream) spawn(p *Port) {
	drivers := p.DriversOf(p.lane.Owner())
	for sent := 0; sent < arrivalsAhead || s.Time <= p.Now()+p.Interval; sent++ {
		if !s.Next(p, drivers, &p.visit) {
			return
		}
		p.Open(&p.visit)
	}
	p.send(p.lane.Owner(), s.Time-p.Interval, spawn, fleet.None, nil, nil)
}

// Next brings the stream's next driver into the model, and says whether any comes before the end of the run.
func (s *Stream) Next(p *Port, drivers world.Drivers, v *fleet.Visit) (ok bool) {
	if *v, ok = drivers.Next(&s.Source); ok {
		p.Entered(v.Energy)
		p.Ledger.NoteRequest(p.World, v, v.Node)
		p.appears(v)
	}
	return ok
}

// Close implements Owner.
func (*Stream) Close(*Port, *accounting.ShardState) {}
