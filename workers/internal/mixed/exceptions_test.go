package mixed

import (
	"slices"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/modeltest"
)

// exception is a way in which a change truly moves figures the wrong way.
type exception struct {
	reason string
	// It covers these changes, and these figures or else all.
	changes, figures []string
	// shows says whether a pair of runs shows the cause.
	shows func(pair) bool
}

var exceptions = []exception{
	{
		"a slowed charge counts as a wait, which is measured against the charger's rating up to 50 kW",
		[]string{moreChargers, morePower}, []string{served},
		pair.lacksPower,
	},
	{
		"more drivers are sent to a station whose supply, or a lot whose providers, have not grown",
		[]string{moreChargers, morePower}, nil,
		func(p pair) bool { return p.drawsDrivers() && (p.lacksPower() || p.group.Kind == v1alpha1.Lot) },
	},
	{
		"the same power is spread over more cars, so the first of them finish later",
		[]string{moreChargers}, []string{lostHours},
		func(p pair) bool { return p.lacksPower() && !p.servesInTurn() },
	},
	{
		"more drivers are sent to chargers that are slower than others",
		[]string{moreChargers, morePower}, []string{lostHours},
		func(p pair) bool { return p.drawsDrivers() && p.othersAreFaster() },
	},
	{
		"a district's limit or a feeder's headroom is divided by installed power, so other stations lose some",
		[]string{moreChargers, morePower, deadCharger}, nil,
		func(p pair) bool { return p.dividesLimit() && p.curtails() },
	},
	{
		"with mobile storage, a station admits as many cars as its limit can feed at its chargers' mean power",
		[]string{morePower, deadCharger}, nil,
		func(p pair) bool { return p.before.Spec.MobileStorage != nil && p.group.Kind != v1alpha1.Lot },
	},
	{
		"a larger lot empties the same providers sooner, so more charges are cut short",
		[]string{moreChargers, morePower}, []string{demandMet},
		func(p pair) bool { return p.group.Kind == v1alpha1.Lot && p.betterHasMore("cutShort") },
	},
	{
		"providers lose time for the energy that they give",
		[]string{moreChargers, morePower, deadStation}, []string{lostHours},
		func(p pair) bool { return p.betterHasMore("providerEnergyKWh") },
	},
	{
		"cars that are back on the road sooner make more requests, which can fail or queue",
		[]string{moreChargers, morePower, higherLimits}, []string{leftOut, meanQueue},
		func(p pair) bool { return p.betterHasMore("requests") },
	},
	{
		"the mean queue leaves out those who are turned away, and the better network lets more of them in",
		[]string{moreChargers, morePower, higherLimits, deadCharger, deadStation}, []string{meanQueue},
		func(p pair) bool {
			worse, better := p.ranked()
			return count(better, "unserved")+count(better, "redirects") < count(worse, "unserved")+count(worse, "redirects")
		},
	},
	{
		"a driver who plugs in at a dead station neither queues nor is turned away",
		[]string{deadStation}, []string{leftOut, meanQueue},
		pair.holdsDrivers,
	},
	{
		"a site that had no power had no queue either",
		[]string{higherLimits}, []string{leftOut, meanQueue},
		func(p pair) bool {
			return p.hadSite(func(s *v1alpha1.Site) bool {
				return s.Transformer == "0kW" || s.GridLimit != nil && s.GridLimit.Constant == "0kW"
			})
		},
	},
	{
		"in an overloaded network, a dead station that holds some drivers leaves room for the rest",
		[]string{deadStation}, []string{served, lostHours},
		func(p pair) bool { return p.holdsDrivers() && p.wasOverloaded() },
	},
	{
		"in an overloaded network, a car held at a dead station asks no more, so it lacks only one charge",
		[]string{deadStation}, []string{demandMet},
		func(p pair) bool { return p.holdsDrivers() && p.wasOverloaded() && p.betterHasMore("requests") },
	},
	{
		"a fleet with parkFor tries a dead station again and again, and those tries count as one need",
		[]string{deadStation}, []string{demandMet},
		func(p pair) bool {
			return p.holdsDrivers() && count(p.is, "cutShort") > count(p.was, "cutShort") &&
				slices.ContainsFunc(p.before.Spec.Fleets, func(f v1alpha1.Fleet) bool { return f.ParkFor != "" })
		},
	},
	{
		"a dead post nearby saves the walk to a working one, which can take longer than the fast charge that follows",
		[]string{deadStation}, []string{lostHours},
		func(p pair) bool {
			walked := func(r *metrics.Result) float64 { return count(r, "parkedStops") * count(r, "meanWalkSeconds") / 3600 }
			return count(p.is, "unmetStopsDead") > 0 && walked(p.was)-walked(p.is) >= count(p.was, lostHours)-count(p.is, lostHours)
		},
	},
	{
		"only where there is no plug-in station do drivers wait for a provider, and crowd the lots",
		[]string{deadStation}, []string{served, demandMet, lostHours},
		func(p pair) bool {
			return (&generator{Scenario: p.before}).plugIns() == nil && count(p.was, "providerEnergyKWh") > 0
		},
	},
	{
		"cars that are back on the road sooner park more often, and unmetShare counts a low car at every stay",
		[]string{moreChargers, morePower, higherLimits, deadStation}, []string{unmetShare},
		func(p pair) bool { return p.betterHasMore("trips") && p.betterHasMore("unmetStops") },
	},
	{
		"TimeSlots balances each station against its neighbours, so an unused neighbour changes who is sent where",
		[]string{deadStation}, []string{lostHours},
		func(p pair) bool {
			s := &p.before.Spec.Selection
			return s.Policy == v1alpha1.TimeSlots && s.TimeSlots.BalanceWeight != "0%"
		},
	},
	{
		"TimeSlots counts on only an equal part of the shared power for each charger, so slots grow longer",
		[]string{moreChargers}, nil,
		func(p pair) bool {
			return p.before.Spec.Selection.Policy == v1alpha1.TimeSlots && p.group.SharedPower != ""
		},
	},
	{
		"cars that are back on the road sooner make more requests, though each loses no more time",
		[]string{moreChargers, morePower, higherLimits}, []string{lostHours},
		func(p pair) bool {
			return count(p.is, lostHours)*count(p.was, "requests") <= count(p.was, lostHours)*count(p.is, "requests")
		},
	},
	{
		"TimeSlots books by fit and balance, so a higher limit opens slots on slower chargers",
		[]string{higherLimits}, []string{lostHours},
		func(p pair) bool { return p.before.Spec.Selection.Policy == v1alpha1.TimeSlots },
	},
	{
		"with a higher limit Cheapest puts off more charging, and later arrivals take the room that it counted on",
		[]string{higherLimits}, []string{served, demandMet},
		func(p pair) bool {
			return p.curtails() && p.hadSite(func(s *v1alpha1.Site) bool { return s.Schedule == v1alpha1.Cheapest })
		},
	},
}

// pair is a comparison with its results for one seed.
type pair struct {
	comparison
	t       *testing.T
	was, is *metrics.Result
}

// excuse returns the reason why a figure may go the wrong way, if there is one.
func (p pair) excuse(figure string) string {
	for _, e := range exceptions {
		if slices.Contains(e.changes, p.name) && (e.figures == nil || slices.Contains(e.figures, figure)) && e.shows(p) {
			return e.reason
		}
	}
	return ""
}

// betterHasMore says that a metric is higher in the run that should be the better one.
func (p pair) betterHasMore(metric string) bool {
	worse, better := p.ranked()
	return count(better, metric) > count(worse, metric)
}

// ranked returns first the result whose figures should be no better.
func (p pair) ranked() (worse, better *metrics.Result) {
	if p.dead {
		return p.is, p.was
	}
	return p.was, p.is
}

func (p pair) hadSite(like func(*v1alpha1.Site) bool) bool {
	return slices.ContainsFunc(p.before.Spec.Stations, func(g v1alpha1.StationGroup) bool { return g.Site != nil && like(g.Site) })
}

func (p pair) curtails() bool { return count(p.was, "curtailedKWh")+count(p.is, "curtailedKWh") > 0 }

func (p pair) dividesLimit() bool {
	spec := p.before.Spec
	return p.group.Kind != v1alpha1.Lot && (spec.Districts.Limits != nil || spec.Feeder != nil && spec.Feeder.LimitToHeadroom)
}

// lacksPower says that the changed group's supply holds back its chargers.
func (p pair) lacksPower() bool {
	return p.group.SharedPower != "" || (p.group.Site != nil || p.dividesLimit()) && p.curtails()
}

// othersAreFaster says that another group has a charger with more power than the weakest of the changed group.
func (p pair) othersAreFaster() bool {
	var weakest, strongest units.Power = 1 << 62, 0
	for _, group := range p.after.Spec.Stations {
		for _, like := range group.Chargers {
			if group.Name == p.group.Name {
				weakest = min(weakest, like.Power.Value())
			} else {
				strongest = max(strongest, like.Power.Value())
			}
		}
	}
	return strongest > weakest
}

// servesInTurn says that a car at the changed group loses no power to those that plug in after it.
func (p pair) servesInTurn() bool {
	site := p.group.Site
	return p.group.SharedPower == "" && (site == nil || site.Schedule == "" || site.Schedule == v1alpha1.FirstCome)
}

// wasOverloaded says that most drivers were not served, at stations that made some wait or turned them away.
func (p pair) wasOverloaded() bool {
	return count(p.was, served) < 0.5 && count(p.was, meanQueue)+count(p.was, "unserved") > 0
}

// drawsDrivers says that the changed group has a greater share of the arrivals than it had.
func (p pair) drawsDrivers() bool {
	had, of := p.sum(p.was, "arrivals")
	has, ofNow := p.sum(p.is, "arrivals")
	return has/max(ofNow, 1) > had/max(of, 1)
}

// holdsDrivers says that cars are plugged in at the changed group.
func (p pair) holdsDrivers() bool {
	used, _ := p.sum(p.is, "chargerUtilization")
	return used > 0
}

// sum adds up a column of the table of stations, over the changed group and over all.
func (p pair) sum(result *metrics.Result, column string) (group, all float64) {
	for _, row := range modeltest.Rows(p.t, result, metrics.StationsTable) {
		if all += row.Number(column); row["group"] == p.group.Name {
			group += row.Number(column)
		}
	}
	return group, all
}
