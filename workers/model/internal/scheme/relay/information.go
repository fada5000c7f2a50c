package relay

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/owner"
)

// listen notes the relays that a vehicle meets on a leg. A driver keeps listening while in range.
func (s *scheme) listen(p *owner.Port, v *fleet.Vehicle, leg *fleet.Leg) {
	b := s.buffers.Of(p)
	b.track = leg.AppendTrack(b.track[:0], v, p.Navigator)
	b.encounters = s.index.Encounters(b.track, p.End, b.encounters)
	for _, encounter := range b.encounters {
		v.Heard = max(v.Heard, encounter.Until)
		// An encounter that is under way when the leg begins was counted on the previous leg.
		if (encounter.From > v.Since || v.Since == 0) && p.Measured(encounter.From) {
			p.Tally.Count(metrics.InformationAccesses)
		}
	}
}

// listenOnce lets a driver who has just appeared hear a relay that is in range.
func (s *scheme) listenOnce(p *owner.Port, v *fleet.Visit) {
	if v.Pinned {
		return
	}
	b, at := s.buffers.Of(p), p.Navigator.Point(v.Node)
	b.track = append(b.track[:0], city.Waypoint{Time: v.Requested, Point: at}, city.Waypoint{Time: v.Requested + 1, Point: at})
	if b.encounters = s.index.Encounters(b.track, v.Requested, b.encounters); len(b.encounters) > 0 {
		v.Heard = v.Requested
		p.Count(v, metrics.InformationAccesses)
	}
}

// inform gives each candidate the bulletin that the driver last heard. It returns false if the driver has heard
// nothing, or has forgotten it.
func (s *scheme) inform(d owner.Decision) bool {
	v, now := d.Visit, d.Now()
	asOf, heard := s.lastPublished(d.Port, v)
	if !heard {
		d.Count(v, metrics.BlindDecisions)
		return false
	}
	owner.Add(d.Port, v, metrics.InformationAge, now-asOf)
	for i := range d.Candidates {
		c := &d.Candidates[i]
		c.Bulletin, c.AsOf = d.PostedAt(c.Station.ID, asOf), asOf
		current, _ := d.Live(c.Station.ID)
		believed, actual := max(c.Bulletin.FirstFree, now), max(current.FirstFree, now)
		if max(believed, actual) != units.Never {
			owner.Add(d.Port, v, metrics.DataError, max(believed-actual, actual-believed))
		}
	}
	return true
}

// lastPublished returns the time at which the stations were in the state that a driver knows, and says whether the
// driver knows any.
func (s *scheme) lastPublished(p *owner.Port, v *fleet.Visit) (asOf units.Time, heard bool) {
	asOf = p.Visible()
	if s.mode.Relayed() && (v.Heard == fleet.None || p.Now()-v.Heard > s.forgetAfter) {
		return 0, false
	}
	switch s.mode {
	case v1alpha1.RelayLive:
		return max(min(asOf, v.Heard), 0), true
	case v1alpha1.RelayCached:
		asOf = min(asOf, v.Heard-p.Interval) // A publication takes a control interval to reach the relay.
	default:
	}
	return max(asOf, 0) / s.publishEvery * s.publishEvery, true
}
