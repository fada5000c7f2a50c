package unused

import (
	"reflect"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
)

// rule says when some fields do nothing.
type rule struct {
	// fields is a list of paths with spaces between them. [] stands for every entry of a list. A path that starts with
	// the name of a Go type stands for that field wherever the type is used.
	fields string
	when   func(s scope) bool
	// text follows the field's path in the warning. It gives the reason, and then the fix. If it starts with noEffect,
	// the field must not change the digest. Otherwise it says what the field fails to do.
	text string
}

const noEffect = "has no effect, because "

// rules is in the order of the model's fields. Of the rules for one field, the first that holds gives the warning.
var rules = []rule{
	// The run.
	{"seed", scope.nothingIsRandom,
		noEffect + "a replayed log draws no random numbers: set mode: Resample for new weeks, or leave it out"},
	{"startDay startDate", scope.daysAreAlike,
		noEffect + "nothing here depends on the day, as routines, opening hours by weekday and dated files do: leave it out"},
	{"timeZone", func(s scope) bool {
		// A run without a date borrows one in January, and no zone changes its clocks in the first weeks of that month.
		return s.StartDate == "" && !s.readsTimes() && s.Duration.Value() <= 14*units.Day
	}, noEffect + "the run has no date and reads no file with times: set startDate, or leave it out"},
	{"temperature rangeByTemperature", func(s scope) bool { return !s.drivingUsesEnergy() },
		noEffect + "it only shortens the range, and no vehicle with a range drives: leave it out"},
	{"controlInterval", func(s scope) bool { return !s.anyoneChooses() && s.MobileStorage == nil },
		noEffect + "every driver turns up at a given station, and so sends no message: leave it out"},
	{"energyControl", func(s scope) bool { return !slices.ContainsFunc(s.Stations, s.limited) },
		noEffect + "no station has a limit to keep to: set site.transformer or site.gridLimit, or leave it out"},
	{"output.stops", func(s scope) bool { return s.isTrial },
		noEffect + "a Sweep keeps only the metrics of its trials: run one point as a Scenario for stops.csv"},
	{"output.loads", func(s scope) bool { return s.isTrial && *s.Output.Loads },
		noEffect + "a Sweep keeps only the metrics of its trials: run one point as a Scenario for the tables of loads"},

	// The roads.
	{"map.speeds map.grid.speed NetworkLink.speed", func(s scope) bool { return !s.anyoneChooses() && s.MobileStorage == nil },
		noEffect + "every driver turns up at a given station, so nobody drives: leave it out"},
	{"map.grid.speed NetworkLink.speed", func(s scope) bool {
		return slices.ContainsFunc(s.Map.Speeds, func(e v1alpha1.RoadSpeeds) bool { return e.Class == "" && e.Road == "" })
	}, noEffect + "an entry in map.speeds sets the speed of every road: leave one of them out"},
	{"map.grid.speed", scope.allDrawTheirSpeed,
		noEffect + "every driver has a speed of their own: leave out one or the other, or set map.speeds to cap them"},

	// Drivers and their vehicles.
	{"fleets[].parkFor", func(s scope) bool { return s.fleet.ChargeParked != nil },
		"applies only to stops made in order to charge, not to parked charging, where the car holds its charger for the whole stay: " +
			"for a limit at the kerb, set stations[].timeLimit"},
	{"fleets[].chargeParked", func(s scope) bool {
		f := s.fleet
		return f.Daily == nil && f.Routine == nil && f.Plans == nil && (f.Pause == nil || f.Pause.Max.Value() < f.ChargeParked.MinStay.Value())
	}, "never lets a driver charge, because no pause between trips is as long as minStay: set a longer pause, or give the fleet a routine"},
	{"fleets[].chargeParked.maxStayAtDC", func(s scope) bool { return !s.mayHaveCharger(isDC) },
		noEffect + "no charger is known to be DC: set current: DC on the fast chargers, or leave it out"},
	{"fleets[].provider", func(s scope) bool { return !s.hasLots() },
		"gives no energy to anyone, because no station is a Lot: add stations with kind: Lot"},
	{"fleets[].initialCharge fleets[].chargeBelow fleets[].provider.reserve", func(s scope) bool { return s.fleet.Provider != nil && s.fleet.Battery == "" },
		noEffect + "a provider without a battery has endless energy: set battery and range, or leave it out"},
	{"fleets[].chargeTo fleets[].parkFor fleets[].plugTime fleets[].overstay fleets[].maxPower fleets[].maxACPower fleets[].plugs fleets[].curve",
		func(s scope) bool {
			return s.fleet.Provider != nil && (s.fleet.Battery == "" || !slices.ContainsFunc(s.Stations, isPlugIn))
		}, noEffect + "a provider recharges only if it has a battery and there is a PlugIn station: leave it out"},
	{"Vehicle.maxACPower", func(s scope) bool {
		return !s.mayHaveCharger(isAC) && !chargesPrivately(s.fleet) && !leavesMap(s.fleet)
	},
		noEffect + "no charger is known to be AC: set current: AC on the slow chargers, or leave it out"},
	{"Vehicle.plugs", func(s scope) bool { return !s.mayHaveCharger(hasPlugs) },
		noEffect + "no charger names its plugs, so all of them fit: set plugs on the chargers, or leave it out"},
	{"fleets[].daily.flows[].weight", func(s scope) bool { return len(s.fleet.Daily.Flows) == 1 && s.fleet.Daily.Flows[0].Weight > 1 },
		noEffect + "it is relative to the other flows, and there are none: add flows, or set count for more commuters"},
	{"Routine.leaveForWork Routine.workFor Routine.workDecay Routine.commutes fleets[].routine.workCharging",
		func(s scope) bool { return s.fleet.Routine.Commuters.Value() == 0 },
		noEffect + "commuters is 0%, so nobody goes to work: raise commuters, or leave it out"},
	{"Routine.workDecay", func(s scope) bool { return s.fleet.Routine.Commutes != nil },
		noEffect + "commutes gives each workplace: leave it out"},
	{"Routine.workDecay Routine.outingDecay", func(s scope) bool { return leavesMap(s.fleet) },
		noEffect + "with distancePerYear the survey gives the length of each trip: leave it out"},
	{"Routine.postsOutside", func(s scope) bool { return s.fleet.ChargeParked == nil },
		noEffect + "the drivers do not charge at posts: set chargeParked, or leave it out"},
	{"fleets[].chargeParked.idleFeeTolerated", func(s scope) bool {
		return !slices.ContainsFunc(s.Stations, func(g v1alpha1.StationGroup) bool { return g.Price != nil && g.Price.IdlePerHour.Value() > 0 })
	}, noEffect + "no station has an idle fee: set stations[].price.idlePerHour, or leave it out"},
	{"Routine.homes", func(s scope) bool {
		r := s.fleet.Routine
		return r.Commutes != nil && r.Commuters.Value() == units.Whole && (r.HomeCharging == nil || r.HomeCharging.ShareColumn == "")
	}, noEffect + "everybody commutes, and commutes gives each commuter's home: lower commuters, or leave it out"},
	{"Plans.period", func(s scope) bool { return !s.fleet.Plans.Repeat },
		noEffect + "the plans do not repeat: set repeat: true, or leave it out"},
	{"HomeCharging.power HomeCharging.efficiency HomeCharging.below HomeCharging.schedule HomeCharging.startAt",
		func(s scope) bool { return s.private.Share.Value() == 0 && s.private.ShareColumn == "" },
		noEffect + "share is 0%, so nobody has such a charger: raise share, or leave it out"},
	{"HomeCharging.schedule", func(s scope) bool { return s.private.Schedule == v1alpha1.Cheapest && isFlat(s.Tariff) },
		"saves nothing, because the price of a kWh never changes: set tariff.energy.byHour, or leave it out"},
	{"arrivals[].speed arrivals[].classes[].range", func(s scope) bool { return s.arrivals.Station != "" },
		noEffect + "these drivers turn up at their station, and do not drive there: leave out station, or this field"},
	{"arrivals[].classes[].weight", func(s scope) bool { return len(s.arrivals.Classes) == 1 },
		noEffect + "it is relative to the other classes, and there are none: add classes, or set rate for more drivers"},

	// Stations.
	{"stations[].defaultPower stations[].defaultFastPower", func(s scope) bool { return s.group.Chargers != nil },
		noEffect + "chargers gives the power of every charger: leave one of them out"},
	{"stations[].defaultFastPower", func(s scope) bool { return s.group.FromLog != nil },
		noEffect + "a log does not mark its fast chargers: set defaultPower or chargers"},
	{"Chargers.current", func(s scope) bool { return !s.currentMatters() },
		noEffect + "only a vehicle's maxACPower and a fleet's chargeParked tell AC from DC: set one of them, or leave it out"},
	{"Chargers.plugs", func(s scope) bool {
		return !s.mayHaveVehicle(func(v v1alpha1.Vehicle) bool { return v.Plugs != "" }) && (s.chargers.Current != "" || !s.currentMatters())
	}, noEffect + "no vehicle names its plugs, so all of them fit: set plugs on the vehicles, or leave it out"},
	{"stations[].sharedPower", func(s scope) bool {
		// A slot is sized for an even share of sharedPower, which can be less than a strong charger's power.
		_, power := s.equipment()
		return power > 0 && s.group.SharedPower.Value() >= power && s.Selection.Policy != v1alpha1.TimeSlots
	}, noEffect + "all of a station's chargers together draw no more than that: lower it, or leave it out"},
	{"stations[].queueLimit", func(s scope) bool { return s.policyIs(v1alpha1.TimeSlots) },
		noEffect + "with TimeSlots every driver has a slot, and is let in: set timeSlots.threshold to bound the wait, or leave it out"},
	{"stations[].site.schedule", func(s scope) bool { return !s.waitsForPrices() && !s.limited(*s.group) },
		noEffect + "it shares out too little power, and the site has no limit: set transformer or gridLimit, or leave it out"},
	{"stations[].site.schedule", func(s scope) bool { return !s.waitsForPrices() && !*s.EnergyControl },
		noEffect + "energyControl is false, so no vehicle is slowed: leave one of them out"},
	{"stations[].site.schedule", func(s scope) bool {
		count, _ := s.equipment()
		return !s.waitsForPrices() && count == 1 && s.Enlargements == nil
	}, noEffect + "it shares power among a station's chargers, and there is only one: for several stations, pool districts.limits"},
	{"stations[].site.schedule", func(s scope) bool {
		return s.group.Site.Schedule != v1alpha1.Even && !s.anyoneStays() && !s.anyHabit(func(h v1alpha1.Habits) bool { return h.ParkFor != "" })
	}, "acts as FirstCome does, because no driver has a deadline: set parkFor or chargeParked, or leave it out"},
	{"stations[].site.battery", func(s scope) bool {
		plan := s.group.Site.Battery.Plan
		return (!s.limited(*s.group) || !*s.EnergyControl) && (plan == nil || plan.Discharge == nil)
	}, "never gives power, because it has no plan.discharge and no limit to hold under energyControl: set transformer, gridLimit or a plan"},
	{"stations[].site.battery.plan.charge", func(s scope) bool {
		return s.group.Site.Battery.RefillFromGrid && s.group.Site.Battery.Plan.Discharge == nil
	}, noEffect + "refillFromGrid already takes all the power that it can: leave one of them out"},
	{"stations[].price.idlePerHour stations[].price.idleGrace", func(s scope) bool {
		return !s.anyoneStays() && !s.anyHabit(func(h v1alpha1.Habits) bool { return h.Overstay != nil })
	}, noEffect + "every driver leaves as soon as charging ends: set overstay or chargeParked, or leave it out"},
	{"stations[].price.idleGrace", func(s scope) bool { return s.group.Price.IdlePerHour.Value() == 0 },
		noEffect + "idle time costs nothing: set idlePerHour, or leave it out"},
	{"stations[].cost.years", func(s scope) bool { return s.group.Cost.Build.Value() == 0 && s.Enlargements == nil },
		noEffect + "there is no cost of building to spread over them: set build, or leave it out"},
	{"stations[].outages.waitForRepair", func(s scope) bool { return !fails(*s.group) },
		noEffect + "no charger goes out of service: set meanTimeBetweenFailures or schedule, or leave it out"},
	{"stations[].outages.schedule[]", func(s scope) bool { return s.outage.Start.Value() >= s.Duration.Value() },
		"never begins, because start counts from the start of the run and is not within duration: make it earlier"},

	// Choosing a station.
	{"selection information", func(s scope) bool { return len(s.Fleets) > 0 && reflect.ValueOf(s.Map).IsZero() },
		"concerns no driver, because a study of homes alone has no stations: leave it out"},
	{"selection.policy", func(s scope) bool { return !s.anyoneChooses() },
		"chooses no station, because every driver turns up at a given one: leave out arrivals[].station, or this field"},
	{"selection.controller selection.candidates selection.maxDistance selection.maxTravel selection.countEnRoute selection.retries " +
		"selection.forecastEntries selection.forecastHorizon selection.forecastAsPrinted selection.valueOfTime selection.threeLevel selection.drivers " +
		"information.forgetAfter information.reservations information.arrivalError information.reservationGrace information.relays v2v",
		func(s scope) bool { return !s.anyoneChooses() },
		noEffect + "every driver turns up at a given station, so nobody chooses one: leave it out"},
	{"selection.maxDistance", func(s scope) bool { return s.takesNearest() && (s.Selection.MaxTravel == "" || s.oneSpeed()) },
		noEffect + "this policy takes the nearest station, as does a driver with none within the limit: choose another policy, or leave it out"},
	{"selection.maxTravel", func(s scope) bool { return s.takesNearest() && s.oneSpeed() },
		noEffect + "this policy takes the nearest station, which on these roads is also the quickest: choose another policy, or leave it out"},
	{"selection.countEnRoute", func(s scope) bool {
		return s.Information.Mode != v1alpha1.Live || !s.policyIs(v1alpha1.ShortestQueue, v1alpha1.EarliestAvailable, v1alpha1.LowestCost)
	}, noEffect + "only ShortestQueue, EarliestAvailable and LowestCost with Live information use it: leave it out"},
	{"selection.retries", func(s scope) bool { return s.policyIs(v1alpha1.TimeSlots) },
		noEffect + "with TimeSlots a driver who loses a slot asks again until timeSlots.threshold has passed: set that, or leave it out"},
	{"selection.retries", func(s scope) bool { return !s.mayTurnAway() },
		noEffect + "no station turns a driver away, as queueLimit, outages, openingHours and parked cars do: leave it out"},
	{"selection.askAgainAfter", func(s scope) bool { return len(s.Fleets) == 0 },
		noEffect + "only a fleet's drivers ask again, and there is no fleet: leave it out"},
	{"selection.lostIfUnserved", func(s scope) bool { return len(s.Arrivals)+len(s.Sessions) == 0 },
		noEffect + "it is for arrivals and sessions, and there are none: for a fleet, set askAgainAfter or chargeParked.lostIfUnmet"},
	{"selection.forecastEntries selection.forecastHorizon selection.forecastAsPrinted", func(s scope) bool { return !s.policyIs(v1alpha1.Forecast) },
		noEffect + "the policy is not Forecast: set selection.policy, or leave it out"},
	{"selection.valueOfTime", func(s scope) bool { return !s.policyIs(v1alpha1.LowestCost) },
		noEffect + "the policy is not LowestCost: set selection.policy, or leave it out"},
	{"selection.valueOfTime", func(s scope) bool {
		return !slices.ContainsFunc(s.Stations, func(g v1alpha1.StationGroup) bool { return g.Price != nil })
	}, "has no price to be weighed against, because every station is free: set stations[].price, or leave it out"},
	{"selection.threeLevel", func(s scope) bool { return !s.policyIs(v1alpha1.ThreeLevel) },
		noEffect + "the policy is not ThreeLevel: set selection.policy, or leave it out"},
	{"selection.threeLevel.responseDeadline", func(s scope) bool {
		takes := s.Selection.Drivers.ResponseTime
		return takes == nil || takes.Max.Value() == 0
	}, noEffect + "drivers answer at once: set selection.drivers.responseTime, or leave it out"},
	{"selection.drivers", func(s scope) bool { return !s.policyIs(v1alpha1.ThreeLevel, v1alpha1.TimeSlots) },
		noEffect + "only ThreeLevel and TimeSlots make drivers an offer: set selection.policy, or leave it out"},
	{"Drivers.responseTime Drivers.reject Drivers.askAgain Drivers.cancel", func(s scope) bool { return s.policyIs(v1alpha1.TimeSlots) },
		noEffect + "TimeSlots uses only noShow: leave it out"},
	{"selection.timeSlots", func(s scope) bool { return !s.policyIs(v1alpha1.TimeSlots) },
		noEffect + "the policy is not TimeSlots: set selection.policy, or leave it out"},
	{"selection.timeSlots.balanceWeight", func(s scope) bool { return s.Selection.TimeSlots.Assignment == v1alpha1.RandomFit },
		noEffect + "RandomFit weighs nothing: choose another assignment, or leave it out"},
	{"selection.timeSlots.messageLoss selection.timeSlots.messageRetries", func(s scope) bool { return s.Selection.TimeSlots.Assignment.Planned() },
		noEffect + "only RandomFit and BestFit book by radio: choose one of them, or leave it out"},
	{"selection.timeSlots.messageRetries", func(s scope) bool { return s.Selection.TimeSlots.MessageLoss.Value() == 0 },
		noEffect + "no message is lost: set messageLoss, or leave it out"},
	{"selection.timeSlots.batchWindow selection.timeSlots.writeLP", func(s scope) bool { return !s.Selection.TimeSlots.Assignment.Planned() },
		noEffect + "only Refit, Heuristic and Exact plan requests together: set assignment, or leave it out"},
	{"selection.timeSlots.nodeBudget", func(s scope) bool { return s.Selection.TimeSlots.Assignment != v1alpha1.Exact },
		noEffect + "the assignment is not Exact: set assignment, or leave it out"},

	// Information.
	{"information.mode", func(s scope) bool { return !s.informed() },
		"changes no driver's choice, because nobody chooses by the state of the stations: set selection.policy, such as EarliestAvailable"},
	{"information.publishEvery", func(s scope) bool { return !s.readsPublications() },
		noEffect + "nobody reads the publications: set mode Broadcast or RelayCached with a policy such as EarliestAvailable, or leave it out"},
	{"information.forgetAfter", func(s scope) bool { return !s.Information.Mode.Relayed() || !s.informed() },
		noEffect + "no driver chooses by what a relay told them: set mode RelayCached or RelayLive with a policy such as EarliestAvailable, or leave it out"},
	{"information.forgetAfter", func(s scope) bool { return len(s.Fleets) == 0 },
		"does not limit what a driver knows at their first choice, because arrivals choose as soon as they hear a relay: it is for fleets, so leave it out"},
	{"information.reservations information.arrivalError information.reservationGrace", func(s scope) bool { return !s.reserves() },
		noEffect + "only Forecast, ExpectedWait and ShortestTrip make reservations: set selection.policy, or leave it out"},
	{"information.reservationGrace", func(s scope) bool {
		// The news of an arrival takes up to two control intervals to reach another district.
		return s.Information.ArrivalError.Value() == 0 && s.Information.ReservationGrace.Value() > 2*s.ControlInterval.Value()
	}, noEffect + "every driver arrives when their reservation says: set arrivalError, or leave it out"},
	{"information.relays", func(s scope) bool {
		return !s.Information.Mode.Relayed() && (s.Information.Reservations == v1alpha1.Cellular || !s.reserves())
	}, noEffect + "neither information nor reservations go by relay: set mode RelayCached or RelayLive, or leave it out"},
	{"Buses.perRoute Buses.speed Buses.stop", func(s scope) bool { return s.Information.Relays.Buses.From != nil },
		noEffect + "the timetable says when each bus is where: leave it out"},
	{"Buses.day", func(s scope) bool { return s.Information.Relays.Buses.From == nil },
		noEffect + "it picks a day of a timetable, and there is none: set from, or leave it out"},
	{"Buses.speed Buses.stop", func(s scope) bool { return *s.Information.Relays.Buses.PerRoute == 0 },
		"moves no bus, because perRoute is 0: raise perRoute, or leave it out"},

	// The other schemes.
	{"v2v", func(s scope) bool { return !s.hasLots() },
		noEffect + "no station is a Lot: add stations with kind: Lot and a fleet of providers, or leave it out"},
	{"v2v.batchWindow", func(s scope) bool { return s.V2V.Matching != v1alpha1.Batch },
		noEffect + "Greedy pairs each driver at once: set matching: Batch, or leave it out"},
	{"v2v.maxWait", func(s scope) bool { return slices.ContainsFunc(s.Stations, isPlugIn) },
		noEffect + "a driver with no provider goes to a PlugIn station and does not wait: leave it out"},
	{"mobileStorage.vehicleCapacity mobileStorage.vehiclePower mobileStorage.transportPrice Supplier.availability Supplier.price",
		func(s scope) bool { return s.MobileStorage.Plan == v1alpha1.NoPlan },
		noEffect + "plan None delivers nothing: choose another plan, or leave it out"},
	{"tariff.demandCharge tariff.monthlyFee", func(s scope) bool { return !slices.ContainsFunc(s.Stations, paysModelTariff) },
		noEffect + "only stations pay it, and each has a tariff of its own or is a Lot: set it in stations[].tariff"},
	{"tariff.energy", func(s scope) bool {
		// A file of prices also lends its dates to a run that has none.
		return !slices.ContainsFunc(s.Stations, paysModelTariff) && s.Tariff.Energy.From == nil &&
			!slices.ContainsFunc(s.Fleets, func(f v1alpha1.Fleet) bool { return chargesPrivately(&f) })
	}, noEffect + "nobody charges at home or at work, and each station has a tariff of its own or is a Lot: leave it out"},
	{"feeder.within feeder.coordinates", func(s scope) bool {
		return slices.ContainsFunc(s.Feeder.Connections, func(c v1alpha1.Connection) bool { return c.Station == "" && c.District == "" && c.Only == "" })
	}, "connects no charger, because an entry in connections applies to all of them: leave one of them out"},
	{"feeder.profile", func(s scope) bool { return s.Feeder.Load.Value() == 0 },
		noEffect + "load is 0%: raise load, or leave it out"},

	// Profiles.
	{"ProfileFile.column ProfileFile.dateOrder ProfileFile.utcOffset ProfileFile.firstDay RoadSpeeds.unit PowerProfile.unit",
		func(s scope) bool { return s.file.From == nil },
		noEffect + "it says how to read a file, and there is none: set from, or leave it out"},
}

// rulesFor has the rules of each path that the table names.
var rulesFor = func() map[string][]*rule {
	byPath := map[string][]*rule{}
	for i := range rules {
		for path := range strings.FieldsSeq(rules[i].fields) {
			byPath[path] = append(byPath[path], &rules[i])
		}
	}
	return byPath
}()
