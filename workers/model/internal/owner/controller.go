package owner

import (
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/hardware"
	"chargesim.dev/chargesim/workers/internal/preload"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/selection"
	"chargesim.dev/chargesim/workers/station"
)

// decider is an owner with a controller.
type decider interface {
	decide(p *Port, v *fleet.Visit)
}

// Controller chooses stations for drivers. For each station, it remembers the drivers whom it has sent there and whom
// the station's bulletins do not show yet.
type Controller struct {
	Sent map[int32]*sent
}

// Decision is a request that a controller is deciding.
type Decision struct {
	*Port
	Visit *fleet.Visit
	// Candidates are the stations in reach, nearest first. There is at least one.
	Candidates []selection.Candidate

	controller *Controller
	// local are the stations of the controller's own district.
	local []Station
}

// decide chooses a station, and sends the driver on their way.
func (c *Controller) decide(p *Port, v *fleet.Visit, local []Station) {
	d := Decision{Port: p, Visit: v, Candidates: p.InReach(v, p.Now()), controller: c, local: local}
	if len(d.Candidates) == 0 {
		return
	}
	if scheme := p.wiring.decide; scheme != nil {
		scheme(d)
		return
	}
	choice := d.Choose()
	if p.Policy.Informed && p.Choice.CountEnRoute {
		d.Remember(choice, d.Stop(choice), choice.Arrival)
	}
	d.SetOff(choice)
}

// Choose applies the policy to what the chooser knows. A driver who knows nothing takes the nearest station.
func (d Decision) Choose() *selection.Candidate {
	if d.Policy.Informed {
		d.Count(d.Visit, metrics.Decisions)
		if inform := d.wiring.inform; inform == nil {
			d.InformLive(d.Candidates)
		} else if !inform(d) {
			return &d.Candidates[0]
		}
		d.hideUnsuited()
	}
	return &d.Candidates[d.Policy.Choose(&d.Query, d.Candidates)]
}

// hideUnsuited marks the chargers that the driver would not use as never free. It changes copies of the candidates'
// bulletins, because the bulletins are shared.
func (d Decision) hideUnsuited() {
	class, wish := d.ClassOf(d.Visit), d.Visit.Wish
	if wish == hardware.AnyCharger && class.Inlet.Plugs == 0 && !class.Inlet.ACOnly {
		return
	}
	for i := range d.Candidates {
		c, posted := &d.Candidates[i], d.Candidates[i].Bulletin
		if !c.Station.Serves(class, wish) { // Only a V2V lot can be a candidate with no suitable charger. Its bulletin stays as it is.
			continue
		}
		for charger, free := range posted.Free {
			if c.Station.Suits(class, wish, charger) {
				continue
			}
			if c.Bulletin == posted {
				c.Bulletin = new(*posted)
				c.Bulletin.Free = slices.Clone(posted.Free)
			}
			if c.Bulletin.Free[charger] = units.Never; free > posted.Time && free != units.Never {
				c.Bulletin.Present = max(c.Bulletin.Present-1, 0)
			}
		}
		if c.Bulletin != posted {
			c.Bulletin.FirstFree = slices.Min(c.Bulletin.Free)
		}
	}
}

// SetOff sends the driver to a candidate.
func (d Decision) SetOff(c *selection.Candidate) {
	d.turns(d.Visit, c)
	d.Visit.Station = c.Station.ID
	d.DriveTo(d.Visit, c.Drive, c.Arrival)
}

// Stop describes the driver's stop at a candidate, as the controller expects it.
func (d Decision) Stop(c *selection.Candidate) station.Reservation {
	return station.Reservation{
		Holder: d.Visit.Holder(), Arrival: c.Ready, Duration: d.Query.Stay(c), Deadline: d.Query.Deadline(c), Expires: units.Never,
	}
}

// Live returns the newest bulletin that the controller can have, and the time up to which it is complete. A district
// sees its own stations as they are.
func (d *Decision) Live(id int32) (*station.Bulletin, units.Time) {
	if d.DistrictOf(id) == d.lane.Owner() {
		return d.newest(id), d.Now()
	}
	return d.newest(id), d.Visible()
}

func (d *Decision) newest(id int32) *station.Bulletin {
	if d.DistrictOf(id) == d.lane.Owner() {
		return &d.local[d.PositionOf(id)].Latest
	}
	return d.Posted(id)
}

// InformLive gives each candidate its station's newest bulletin, and the drivers whom the controller has sent there and
// whom that bulletin does not show yet.
func (d Decision) InformLive(candidates []selection.Candidate) {
	// The work is split into short loops, so that the cache misses of each loop overlap.
	now, sents := d.Now(), d.search.sents[:0]
	for i := range candidates {
		c := &candidates[i]
		c.Bulletin, c.AsOf = d.newest(c.Station.ID), now
	}
	for i := range candidates {
		sents = append(sents, d.controller.Sent[candidates[i].Station.ID])
	}
	for i, s := range sents {
		if preload.Value(&candidates[i].Bulletin.FirstFree); s != nil {
			candidates[i].Sent, candidates[i].Memo = s.Stops, &s.memo
		}
	}
	for i, s := range sents {
		if s != nil && s.FirstShows <= now {
			_, complete := d.Live(candidates[i].Station.ID)
			s.forget(complete)
			candidates[i].Sent = s.Stops
		}
	}
	d.search.sents = sents
}

// Remember records a driver's expected stop at a candidate until the time shows, from which the station's bulletins
// count the driver. It does nothing unless information is live.
func (d Decision) Remember(c *selection.Candidate, stop station.Reservation, shows units.Time) {
	if d.wiring.inform != nil {
		return
	}
	if d.controller.Sent == nil {
		d.controller.Sent = map[int32]*sent{}
	}
	s := d.controller.Sent[c.Station.ID]
	if s == nil {
		s = &sent{}
		d.controller.Sent[c.Station.ID] = s
	}
	at := station.Place(s.Stops, stop)
	s.Stops, s.Shows, s.FirstShows = slices.Insert(s.Stops, at, stop), slices.Insert(s.Shows, at, shows), min(s.FirstShows, shows)
	s.memo = selection.Memo{}
}

// sent lists the drivers that a controller has sent to one station, in the order of arrival.
type sent struct {
	// Shows has, for each of Stops, the time from which the station's bulletins count that stop. FirstShows is at most
	// the earliest of those times.
	FirstShows units.Time
	memo       selection.Memo
	Stops      []station.Reservation
	Shows      []units.Time
}

// forget drops the stops that are already counted by a bulletin that is complete up to a time.
func (s *sent) forget(complete units.Time) {
	if s.FirstShows > complete {
		return
	}
	kept := 0
	s.FirstShows, s.memo = units.Never, selection.Memo{}
	for i, shows := range s.Shows {
		if shows > complete {
			s.Stops[kept], s.Shows[kept], s.FirstShows = s.Stops[i], shows, min(s.FirstShows, shows)
			kept++
		}
	}
	s.Stops, s.Shows = s.Stops[:kept], s.Shows[:kept]
}
