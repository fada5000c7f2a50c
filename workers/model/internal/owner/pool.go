package owner

import "chargesim.dev/chargesim/workers/internal/schedule"

// shareLimit divides a pooled power limit among the district's stations. Their base loads are served first, and the
// rest is shared evenly. All grants change at the same instant, so their sum is never above the limit.
func (d *District) shareLimit(p *Port) {
	// A new grant brings a station up to date. A driver may then leave, so that the station seeks less and the limit
	// must be divided again.
	for changed := true; changed; {
		left, _ := p.City.DistrictLimits[p.lane.Owner()].At(p.Now())
		claims := p.claims[:0]
		for position := range d.Stations {
			if st := &d.Stations[position]; !p.Stations[st.ID].Lot {
				base := min(st.Site.Flow.BaseLoad, st.Site.Seeks, left)
				left -= base
				claims = append(claims, schedule.Session{Charger: position, Order: int64(position), Asks: st.Site.Seeks - base})
			}
		}
		schedule.ShareEvenly(claims, left)
		p.claims, changed = claims, false
		for _, claim := range claims {
			st := &d.Stations[claim.Charger]
			if granted := st.Site.Seeks - claim.Asks + claim.Gets; granted != st.Site.Granted {
				sought := st.Site.Seeks
				st.Grant(p.Now(), granted)
				st.FollowUp(p)
				changed = changed || st.Site.Seeks != sought
			}
		}
	}
}
