package owner

import "chargesim.dev/chargesim/workers/internal/schedule"

// shareLimit deals a pooled limit out among the district's stations: first for their base loads, and then evenly for
// whatever else they seek. No time passes meanwhile, so the sum is never above the limit.
func (d *District) shareLimit(p *Port) {
	// A station that is settled may see a driver off, and then seek less.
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
