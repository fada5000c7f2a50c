package main

import (
	"path/filepath"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/metrics"
)

// place is the charging away from home in one run.
type place struct {
	AC, DC, Work *habits
	// FastShare is the share of the residents' energy that is charged at DC, and FastOutside its part beyond the map.
	FastShare, FastOutside float64
	result                 *metrics.Result
}

// Metric returns one of the run's metrics.
func (p place) Metric(name string) float64 { return metric(p.result, name) }

// Hours returns a metric of seconds in hours.
func (p place) Hours(name string) float64 { return p.Metric(name) / 3600 }

// Stations is the number of stations that are compared with an observed log.
func (p place) Stations() int { return len(p.result.Table(metrics.ObservedStationsTable).Rows) }

// public sets the town and Altona beside the logs of public chargers and of workplaces.
type public struct {
	Town, Altona, NoDestinations                 place
	DundeeAC, DundeeDC, Hamburg, Paris, SAP, JPL *habits
	// AmericanWork has the stops at work of a fleet that keeps the hours of the American survey.
	AmericanWork *habits
}

func comparePublic(checkout, data string) public {
	example := func(name string) *v1alpha1.Model {
		return &read(filepath.Join(checkout, "config", "examples", name)).Scenario.Spec.Model
	}
	// The town keeps all its stations, because the walk to a post decides who can use one.
	town := example("town.yaml")
	town.Fleets[0].Count = 2000
	routine := town.Fleets[0].Routine
	routine.DistancePerYear, routine.Visitors, routine.PlugIn = "13000km", "100%", v1alpha1.ByNeed

	noDestinations := example("altona.yaml")
	noDestinations.Fleets[0].Routine.Destinations = nil

	inDundee := func(name string, models ...string) *habits {
		h := &habits{Name: name}
		for _, model := range models {
			h.addLog(logSpec(dundee, "where: {Model: "+model+"}"), data)
		}
		return h
	}
	americanWork := &habits{Name: "American survey, work"}
	americanWork.addPrivate(run(parse(`
duration: 5d
output: {loads: false}
map: {grid: {width: 10km, height: 10km, block: 1km}}
fleets: [{name: cars, count: 2000, battery: 55kWh, range: 300km, routine: {survey: UnitedStates, workCharging: {share: 100%}}}]
stations: [{name: hubs, count: 4, chargers: [{count: 4, power: 150kW}]}]`), ""), "work", "weekday")
	return public{
		AmericanWork: americanWork,
		Town:         simulatePlace("town", town, data), Altona: simulatePlace("Altona", example("altona.yaml"), data),
		NoDestinations: simulatePlace("Altona", noDestinations, data),
		DundeeAC:       inDundee("Dundee, AC", "APT 7kW Single Outlet", "APT 7kW Dual Outlet", "APT 22kW Dual Outlet"),
		DundeeDC:       inDundee("Dundee, DC", "APT Dual Rapid Charger", "APT Triple Rapid Charger"),
		Hamburg:        logged("Hamburg", data, "cities/hamburg_sessions_2020-02.csv.gz"),
		Paris:          logged("Paris", data, "sessions/paris_belib_2017-04.csv.gz", "sessions/paris_belib_2017-05.csv.gz"),
		SAP:            logged("SAP", data, "sessions/sap_france_workplace.csv.gz"),
		JPL:            logged("JPL", data, jpl),
	}
}

// simulatePlace runs one fleet, whose DC chargers are the group "hubs". The run must last whole weeks from a Monday, so
// that every weekday stay of up to 48 h has ended when it does.
func simulatePlace(name string, spec *v1alpha1.Model, data string) place {
	result, residents := run(spec, data), float64(spec.Fleets[0].Count)
	p := place{AC: &habits{Name: name + ", AC"}, DC: &habits{Name: name + ", DC"}, Work: &habits{Name: name + ", work"}, result: result}
	p.Work.addPrivate(result, "work", "weekday")
	kinds := map[string]*habits{}
	for _, station := range rows(result, metrics.StationsTable) {
		if kinds[station["station"]] = p.AC; station["group"] == "hubs" {
			kinds[station["station"]] = p.DC
		}
	}
	var fastKWh float64
	for _, stop := range rows(result, metrics.StopsTable) {
		if stop["plugInSeconds"] == "" || stop["departureSeconds"] == "" {
			continue
		}
		kind, kWh := kinds[stop["station"]], number(stop["energyKWh"])
		// Visitors are numbered after the residents.
		if kind == p.DC && number(stop["driver"]) < residents {
			fastKWh += kWh
		}
		from, until := number(stop["plugInSeconds"])/3600, number(stop["departureSeconds"])/3600
		if isWeekday(int(from)/24) && until-from <= 48 {
			kind.add(int(from)%24, 1, until-from, kWh)
		}
	}
	// The energy at work includes that of visitors, so the residents' total is taken from what they use in driving.
	weeks := float64(spec.Duration.Value()-spec.WarmUp.Value()) / float64(7*units.Day)
	allKWh := p.Metric("kWhPerVehicleYear") * residents * weeks / weeksPerYear
	p.FastOutside = p.Metric("outsideFastEnergyKWh") / allKWh
	p.FastShare = p.FastOutside + fastKWh/allKWh
	return p
}

// pair is a log, with the simulated stops that it is compared with.
type pair struct{ Log, Run *habits }

// Pairs lists the comparisons of arrivals by hour.
func (p public) Pairs() []pair {
	return []pair{
		{p.DundeeAC, p.Town.AC}, {p.DundeeAC, p.Altona.AC}, {p.Hamburg, p.Town.AC}, {p.Hamburg, p.Altona.AC}, {p.Paris, p.Town.AC},
		{p.DundeeDC, p.Town.DC}, {p.DundeeDC, p.Altona.DC}, {together("Dundee, all", p.DundeeAC, p.DundeeDC), together("town, all", p.Town.AC, p.Town.DC)},
		{p.SAP, p.Town.Work}, {p.JPL, p.Town.Work}, {p.SAP, p.AmericanWork}, {p.JPL, p.AmericanWork},
	}
}

// All lists the runs and the logs by kind of charger.
func (p public) All() []*habits {
	return []*habits{p.Town.AC, p.Altona.AC, p.DundeeAC, p.Hamburg, p.Paris, p.Town.DC, p.Altona.DC, p.DundeeDC, p.Town.Work, p.SAP, p.JPL}
}
