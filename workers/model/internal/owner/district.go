package owner

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
	"chargesim.dev/chargesim/workers/station"
)

// District owns the stations of an area, and its controller.
type District struct {
	Forecourts []Forecourt
	Controller Controller
}

// Forecourt is a station with what its district keeps about it.
type Forecourt struct {
	station.Station
	ID int32
	// Latest is its newest bulletin, which its own district reads before the board has it.
	Latest station.Bulletin
	// Alarm is the earliest wake message on its way, or Never.
	Alarm units.Time
}

// Start implements Owner.
func (d *District) Start(p *Port) {
	ids := p.ByDistrict[p.lane.Owner()]
	d.Forecourts = make([]Forecourt, len(ids))
	for seat, id := range ids {
		f := &d.Forecourts[seat]
		f.Station, f.ID, f.Alarm = station.New(&p.Stations[id]), id, units.Never
		f.Attach(&p.Stations[id], &p.env)
		f.Streamline()
		f.Settle(0)
		if p.wiring.posting {
			f.Latest = *p.wiring.opening[id]
		}
		f.setAlarm(p)
	}
	if p.Pooled != nil && p.Pooled[p.lane.Owner()] {
		d.shareLimit(p)
	}
}

// Resume gives a restored district what is no part of its state.
func (d *District) Resume(p *Port) {
	for seat := range d.Forecourts {
		f := &d.Forecourts[seat]
		f.Attach(&p.Stations[f.ID], &p.env)
		f.Streamline()
	}
}

// Close implements Owner.
func (d *District) Close(p *Port, share *accounting.Share) {
	share.Work.Districts++
	for seat := range d.Forecourts {
		f := &d.Forecourts[seat]
		f.Close(p.End)
		for v := range f.Visits() {
			p.StillOpen(v)
		}
		share.Stations = append(share.Stations, accounting.Station{ID: f.ID, Record: f.Record, Booked: f.Bookings.Load, Imbalance: f.Imbalance()})
	}
}

func (d *District) decide(p *Port, v *fleet.Visit) { d.Controller.decide(p, v, d.Forecourts) }

func (d *District) forecourt(p *Port, id int32) *Forecourt { return &d.Forecourts[p.SeatOf(id)] }

func (f *Forecourt) arrive(p *Port, v *fleet.Visit) {
	f.Arrive(p.Now(), v)
	f.FollowUp(p)
}

func (f *Forecourt) wake(p *Port) {
	if f.Alarm != p.Now() { // An earlier alarm has replaced this one.
		return
	}
	if f.Alarm = units.Never; f.Due > p.Now() {
		f.setAlarm(p)
		return
	}
	news := f.News <= p.Now()
	if f.Settle(p.Now()); news || len(p.env.Left) > 0 {
		f.FollowUp(p)
	} else {
		f.setAlarm(p)
	}
}

// FollowUp acts on what a call to the station brought about. It must follow every call that changes the station.
func (f *Forecourt) FollowUp(p *Port) {
	p.watch(f.ID)
	for i := range p.env.Left {
		if left := &p.env.Left[i]; left.Outcome == metrics.Unserved {
			p.TryElsewhere(&left.Visit, p.Now())
		} else {
			p.Conclude(&left.Visit, left.Outcome)
		}
	}
	p.env.Clear()
	if p.wiring.posting {
		bulletin := f.Bulletin()
		f.Latest = *bulletin
		p.lane.Post(bulletin)
	}
	f.setAlarm(p)
}

func (f *Forecourt) setAlarm(p *Port) {
	if f.Due < min(f.Alarm, p.End) {
		f.Alarm = f.Due
		p.send(p.lane.Owner(), f.Due, wake, f.ID, nil, nil)
	}
}
