package siting_test

import (
	"strings"
	"testing"
)

// walkers has one candidate, which every driver can reach, after a long walk.
const walkers = `
replications: 2
siting:
  candidates: {at: [{east: 0km, north: 0km}]}
  options: [{name: posts, cost: "1", chargers: [{count: 20, power: 11kW, current: AC}]}]
  budget: "1"
  maxTrials: 20
objective: {minimize: lostHours}
template:
  duration: 14d
  warmUp: 4d
  controlInterval: 1m
  map: {grid: {width: 3km, height: 3km, block: 500m}}
  fleets: [{name: cars, count: 20, battery: 20kWh, range: 100km, routine: {}, chargeParked: {walk: 5km, minStay: 8h}}]
  stations: [{name: hub, count: 1, chargers: [{count: 4, power: 150kW, current: DC}]}]`

func TestASearchThatBuildsNothingSaysWhy(t *testing.T) {
	const objective = "{minimize: lostHours}"
	brief := changed(small, "4d", "1d", "maxTrials: 150", "maxTrials: 30")
	for why, spec := range map[string]string{
		"the walks to the chargers take longer than the detours that they save": walkers,
		"the constraints are already met, with unserved 0":                      changed(brief, objective, "{minimize: cost, constraints: [{metric: unserved, atMost: 0}]}"),
		"unserved is 0 with each of the":                                        changed(brief, objective, "{minimize: unserved}"),
		"each layout that does better misses a constraint":                      changed(brief, objective, "{minimize: lostHours, constraints: [{metric: peakGridKW, atMost: 50}]}"),
		"no layout that was tried does better: peakGridKW is 50 with nothing":   changed(brief, objective, "{minimize: peakGridKW}", "replications: 2", "replications: 1"),
	} {
		summary := search(t, spec)
		if len(summary.Siting.Sites) > 0 || len(summary.Alerts) == 0 || !strings.HasPrefix(summary.Alerts[0], "the search builds nothing, since "+why) ||
			summary.Status().Warnings[0] != summary.Alerts[0] {
			t.Errorf("the search builds %v with the alerts %q, want nothing since %s", summary.Siting.Sites, summary.Alerts, why)
		}
	}
	if summary := search(t, changed(walkers, objective, "{maximize: driversServedShare}")); len(summary.Siting.Sites) != 1 {
		t.Errorf("the objective that the alert advises builds nothing either: %q", summary.Alerts)
	}
}
