package prepare

import (
	"cmp"
	"fmt"
	"math"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
)

// checkBatteries warns of a site battery that never recharges fully, since the results then do not reflect its
// capacity.
func (j *job) checkBatteries() error {
	for i, group := range j.spec.Stations {
		if group.Site == nil || group.Site.Battery == nil {
			continue
		}
		battery, site, field := group.Site.Battery, &j.city.Sites[i], item("spec.stations", i)+".site.battery"
		switch {
		case site.Solar.Max() > 0:
		case !gridEverSpare(group.Site, site, j.spec.Duration.Value()):
			j.warn(field, "never refills, because the base load takes all of the site's limit and there is no solar power: raise the limit")
		case !battery.RefillFromGrid && site.PlannedCharge.Max() == 0 && battery.RecoverTo.Value() < battery.MaxCharge.Value():
			j.warn(field, fmt.Sprintf("never refills while idle: with no solar power and no plan it recharges only once it is empty, and then to %s. "+
				"Set refillFromGrid: true to fill it from spare grid power", battery.RecoverTo))
		}
	}
	return nil
}

// gridEverSpare says whether a site's limit is ever above its base load.
func gridEverSpare(spec *v1alpha1.Site, site *city.Site, duration units.Time) bool {
	transformer := cmp.Or(spec.Transformer.Value(), math.MaxInt64)
	for t := units.Time(0); t < duration; {
		load, loadUntil := site.BaseLoad.At(t)
		limit, limitUntil := site.GridLimit.At(t)
		if load < transformer && (load < limit || !site.GridLimit.IsSet()) {
			return true
		}
		t = min(loadUntil, limitUntil)
	}
	return false
}
