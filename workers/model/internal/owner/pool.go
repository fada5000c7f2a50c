package owner

import "chargesim.dev/chargesim/workers/internal/schedule"

// shareLimit deals a pooled limit out among the district's stations: first for their base loads, and then evenly for
// whatever else they seek. No time passes meanwhile, so the sum is never above the limit.
func (d *District) shareLimit(p *Port) {
	// A station that is settled may see a driver off, and then seek less.
	for changed := true; changed; {
		left, _ := p.City.DistrictLimits[p.lane.Owner()].At(p.Now())
		claims := p.claims[:0]
		for seat := range d.Forecourts {
			if f := &d.Forecourts[seat]; !p.Stations[f.ID].Lot {
				base := min(f.Site.Flow.BaseLoad, f.Site.Seeks, left)
				left -= base
				claims = append(claims, schedule.Session{Charger: seat, Order: int64(seat), Asks: f.Site.Seeks - base})
			}
		}
		schedule.ShareEvenly(claims, left)
		p.claims, changed = claims, false
		for _, claim := range claims {
			f := &d.Forecourts[claim.Charger]
			if granted := f.Site.Seeks - claim.Asks + claim.Gets; granted != f.Site.Granted {
				sought := f.Site.Seeks
				f.Grant(p.Now(), granted)
				f.FollowUp(p)
				changed = changed || f.Site.Seeks != sought
			}
		}
	}
}
