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
	Stations   []Station
	Controller Controller
}

// Station is a station.Station together with the state that its district keeps about it.
type Station struct {
	station.Station
	ID int32
	// Latest is the station's newest bulletin. The station's own district reads it before it reaches the board.
	Latest station.Bulletin
	// Alarm is the time of the earliest wake message that is on its way to the station, or Never.
	Alarm units.Time
}

// Start implements Owner.
func (d *District) Start(p *Port) {
	ids := p.ByDistrict[p.lane.Owner()]
	d.Stations = make([]Station, len(ids))
	for position, id := range ids {
		st := &d.Stations[position]
		st.Station, st.ID, st.Alarm = station.New(&p.Stations[id]), id, units.Never
		st.Attach(&p.Stations[id], &p.env)
		st.Streamline()
		st.Settle(0)
		if p.wiring.posting {
			st.Latest = *p.wiring.opening[id]
		}
		st.setAlarm(p)
	}
	if p.Pooled != nil && p.Pooled[p.lane.Owner()] {
		d.shareLimit(p)
	}
}

// Resume is called after a checkpoint is restored. It attaches each station to its configuration, which is not saved.
func (d *District) Resume(p *Port) {
	for position := range d.Stations {
		st := &d.Stations[position]
		st.Attach(&p.Stations[st.ID], &p.env)
		st.Streamline()
	}
}

// Close implements Owner.
func (d *District) Close(p *Port, final *accounting.ShardState) {
	final.Work.Districts++
	for position := range d.Stations {
		st := &d.Stations[position]
		st.Close(p.End)
		for v := range st.Visits() {
			p.remains(v)
			p.StillOpen(v)
		}
		final.Stations = append(final.Stations, accounting.Station{ID: st.ID, Record: st.Record, Booked: st.Bookings.Load, Imbalance: st.Imbalance(), Switches: st.Site.Switches})
	}
}

func (d *District) decide(p *Port, v *fleet.Visit) { d.Controller.decide(p, v, d.Stations) }

func (d *District) station(p *Port, id int32) *Station { return &d.Stations[p.PositionOf(id)] }

func (st *Station) arrive(p *Port, v *fleet.Visit) {
	st.Arrive(p.Now(), v)
	st.FollowUp(p)
}

// CountRefusal enters a parked driver who found no charger here in the station's availability.
func (st *Station) CountRefusal(p *Port, v *fleet.Visit) {
	if st.Record.Hours != nil && p.Rules.Measured(v) {
		st.Record.Hours[p.Rules.HourOfDay(p.Now())].Arrivals++
	}
}

func (st *Station) wake(p *Port) {
	if st.Alarm != p.Now() { // An earlier alarm has replaced this one.
		return
	}
	if st.Alarm = units.Never; st.Due > p.Now() {
		st.setAlarm(p)
		return
	}
	news := st.News <= p.Now()
	if st.Settle(p.Now()); news || len(p.env.Left) > 0 {
		st.FollowUp(p)
	} else {
		st.setAlarm(p)
	}
}

// FollowUp must follow every call that changes the station. It tells the schemes, sends on the drivers who have left,
// posts a bulletin and sets the next alarm.
func (st *Station) FollowUp(p *Port) {
	p.watch(st.ID)
	for i := range p.env.Left {
		if left := &p.env.Left[i]; left.Outcome == metrics.Unserved {
			p.TryElsewhere(&left.Visit, p.Now())
		} else {
			p.Conclude(&left.Visit, left.Outcome)
		}
	}
	p.env.Clear()
	if p.wiring.posting {
		bulletin := st.Bulletin()
		st.Latest = *bulletin
		p.lane.Post(bulletin)
	}
	st.setAlarm(p)
}

func (st *Station) setAlarm(p *Port) {
	if st.Due < min(st.Alarm, p.End) {
		st.Alarm = st.Due
		p.send(p.lane.Owner(), st.Due, wake, st.ID, nil, nil)
	}
}
