package metrics

// Definition says what a metric means.
type Definition struct {
	Name string
	// Unit is s, h, kg, kWh, kW, km, share (a fraction from 0 to 1), or empty for a count or a cost.
	Unit    string
	Meaning string
}

// Core are the metrics of every run.
var Core = []Definition{
	{"trips", "", "trips finished by fleets"},
	{"requests", "", "needs for a public charge, each of which is completed, cut short, unserved, stranded or in progress"},
	{"completed", "", "requests whose vehicle charged to its target"},
	{"cutShort", "", "requests whose driver left before the target charge: at its parking deadline, at the end of its slot, or when its provider had no more to give"},
	{"unserved", "", "requests whose driver was turned away, or gave up"},
	{"stranded", "", "requests whose vehicle ran empty on the road"},
	{"inProgress", "", "requests still open at the end of the run"},
	{"meanTravelSeconds", "s", "mean time from request to arrival at a station, over all drives and decisions, without time at stations"},
	{"meanQueueSeconds", "s", "mean time from arrival to plug-in, over all who joined a station, with the time so far for those still waiting"},
	{"p95QueueSeconds", "s", "queue time that 95% of the drivers who joined a station do not exceed, to within 0.4%"},
	{"meanChargeSeconds", "s", "mean time from plug-in to unplug, counting 0 for those who queued and never plugged in"},
	{"meanStaySeconds", "s", "mean time from arrival at a station to departure"},
	{"meanTotalSeconds", "s", "mean time from request to departure from the station: travel plus stay"},
	{"energyDeliveredKWh", "kWh", "energy that vehicles received at all stations"},
	{"peakGridKW", "kW", "highest one-minute mean of the power that all stations draw together"},
	{"chargerUtilization", "share", "share of charger time with a vehicle on it"},
	{"stopsVariation", "", "standard deviation of the stops per station, over their mean; 0 is even use"},
	{"redirects", "", "times that a driver had to try another station or slot"},
	{"lostHours", "h", "all drivers' time from request to driving on, the walk of a parked stop, providers' time, and a stated time for each driver who gets no charge"},
	{"meanDecisionSeconds", "s", "part of the mean travel time spent waiting for a decision or to be given a partner"},
	{"meanSessionSeconds", "s", "mean time from plug-in to unplug, over the drivers who plugged in"},
	{"peakTotalKW", "kW", "highest one-minute mean of the power that stations, homes and workplaces draw together"},
	{"demandMetShare", "share", "energy delivered at stations over the energy that drivers wanted there, counting each need's shortfall once"},
	{"driversServedShare", "share", "of the drivers who needed a public charge, the share who always got it where they parked or at a stop that they would make anyway, with no wait over 15 minutes"},
	{"driversInNeed", "", "drivers who needed a public charge, each counted once"},
}

// Definitions are all metrics in the order that tables show them: Core, then those of each scheme.
var Definitions = append(Core[:len(Core):len(Core)], []Definition{
	{"homeEnergyKWh", "kWh", "energy that vehicles received at home"},
	{"workEnergyKWh", "kWh", "energy that vehicles received at their workplaces' own chargers"},
	{"withheldKWh", "kWh", "energy that the feeder's headroom kept from the chargers at home and at work"},
	{"outsideEnergyKWh", "kWh", "energy that residents' vehicles received beyond the map"},
	{"outsideFastEnergyKWh", "kWh", "part of the energy beyond the map that came from fast chargers"},
	{"kmPerVehicleYear", "km", "distance that a resident's vehicle drives in a year, at the rate of the measured time"},
	{"kWhPerVehicleYear", "kWh", "energy that a resident's vehicle uses for driving in a year, at the rate of the measured time"},
	{"chargerUptime", "share", "share of charger time in service"},

	{"parkedStops", "", "stops at a public charger by drivers who were parking there anyway, less those that gave next to nothing"},
	{"unmetStops", "", "stays on which a driver wanted to charge while parked, and found no charger or got next to nothing"},
	{"unmetStopsNoneFree", "", "stays on which a driver wanted to charge while parked, and the working chargers within the walk were taken"},
	{"unmetStopsClosed", "", "stays on which a driver wanted to charge while parked, and the stations within the walk were closed"},
	{"unmetStopsDead", "", "stays on which a driver wanted to charge while parked, and the chargers were out of service or gave next to nothing"},
	{"unmetShare", "share", "share of the wishes to charge while parked that were not met"},
	{"meanWalkSeconds", "s", "mean time that a parked driver walks from the charger to their destination and back"},
	{"meanEnRouteQueueSeconds", "s", "mean time from arrival to plug-in, over the drivers who stopped in order to charge"},

	{"occupancyError", "share", "sum of the gaps between the logs' drivers plugged in as simulated and as logged, over the sum of the logged"},
	{"loadError", "share", "sum of the gaps between the load of the logs' drivers as simulated and as logged, over the sum of the logged"},

	{"arrivalOverlap", "share", "overlap of the run's arrivals with the observed logs': the sum, over the hours of the day, of the smaller of their two shares"},
	{"flatArrivalOverlap", "share", "overlap with the observed logs that the same number of arrivals in every hour would have"},
	{"observedSessionsPerDay", "", "sessions a day in the observed logs, at the stations that are compared"},
	{"simulatedSessionsPerDay", "", "sessions a day in the run at the stations that are compared, with weekdays and weekends weighted as in the observed logs"},
	{"sessionsPerDayError", "share", "gap between the simulated and the observed sessions a day, over the observed"},
	{"observedStaySeconds", "s", "mean time from plug-in to unplug in the observed logs, at the stations that are compared"},
	{"simulatedStaySeconds", "s", "mean time from plug-in to unplug in the run, at the stations that are compared"},
	{"stayError", "share", "gap between the simulated and the observed mean stay, over the observed"},
	{"stationRankCorrelation", "", "Spearman's rank correlation of the stations' numbers of sessions in the run and in the observed logs"},
	{"stationRankCorrelationLow", "", "lower end of the 95% interval of the stations' rank correlation"},
	{"stationRankCorrelationHigh", "", "upper end of the 95% interval of the stations' rank correlation"},

	{"energyCost", "", "what the stations paid for energy from the grid"},
	{"demandCost", "", "what the stations paid in demand charges"},
	{"fixedCost", "", "the stations' monthly fees, and the run's share of their cost to build and keep"},
	{"revenue", "", "what drivers paid at the stations, idle fees included"},
	{"margin", "", "the stations' revenue less their energy, demand and fixed costs"},
	{"privateEnergyCost", "", "what the energy for chargers at home and at work cost"},
	{"emissionsKg", "kg", "carbon emitted for the energy that stations, homes and workplaces drew"},

	{"minVoltagePerUnit", "", "lowest voltage at any bus of the feeder, over its nominal one"},
	{"minVoltagePerUnitWithoutVehicles", "", "lowest voltage at any bus of the feeder, over its nominal one, if no vehicle charged"},
	{"maxLineLoading", "share", "highest loading of any line, as a share of its rating"},
	{"maxLineLoadingWithoutVehicles", "share", "highest loading of any line, as a share of its rating, if no vehicle charged"},
	{"maxTransformerLoading", "share", "highest loading of any transformer, as a share of its rating"},
	{"maxTransformerLoadingWithoutVehicles", "share", "highest loading of any transformer, as a share of its rating, if no vehicle charged"},
	{"hoursOutsideLimits", "h", "time in which a voltage or a loading is outside its limits, or the power flow has no solution"},
	{"hoursOutsideLimitsWithoutVehicles", "h", "time in which a voltage or a loading is outside its limits, or the power flow has no solution, if no vehicle charged"},
	{"hoursWithoutSolution", "h", "time in which the power flow has no solution"},
	{"hoursWithoutSolutionWithoutVehicles", "h", "time in which the power flow has no solution, if no vehicle charged"},
	{"feederLossesKWh", "kWh", "energy lost in the feeder's lines and transformers"},
	{"feederLossesKWhWithoutVehicles", "kWh", "energy lost in the feeder's lines and transformers, if no vehicle charged"},

	{"informationAccesses", "", "times that a driver received the stations' state: meetings with relays, or broadcasts"},
	{"meanDataErrorSeconds", "s", "mean gap between the wait that a driver believed and the live one, over the stations considered"},
	{"meanInformationAgeSeconds", "s", "mean age of a driver's information about the stations when choosing one"},
	{"blindShare", "share", "share of the choices of a station made with no information"},
	{"stationConnections", "", "connections that brought reservations to stations"},

	{"meanMatchSeconds", "s", "mean time for which a driver sought a vehicle to provide energy"},
	{"meanPartnerWaitSeconds", "s", "part of the queue time at lots spent waiting for the provider"},
	{"meanConverterWaitSeconds", "s", "part of the queue time at lots spent waiting for a converter"},
	{"meanProviderDetourKm", "km", "extra distance that a provider drives to its destination by way of the lot"},
	{"providerEnergyKWh", "kWh", "energy that providers gave to other vehicles"},
	{"transferLossKWh", "kWh", "energy lost in transfers from vehicle to vehicle"},
	{"meanStopsPerLot", "", "mean number of stops at a lot for vehicle-to-vehicle charging"},

	{"gridEnergyKWh", "kWh", "energy that sites drew from the grid"},
	{"renewableUsedShare", "share", "share of the solar energy that loads used at once"},
	{"overLimitKWh", "kWh", "energy drawn above the sites' limits"},
	{"overLimitSeconds", "s", "time for which a site drew more than its limit, summed over sites"},
	{"curtailedKWh", "kWh", "power that plugged-in vehicles wanted and did not get, summed over time"},

	{"unboundShare", "share", "share of three-level decisions that found no idle charger, so the driver queued"},
	{"lapsedBookings", "", "bound chargers or slots freed because the driver did not come in time"},

	{"receiverAvailability", "share", "share of drivers who found a charger at once, at the stations that receive mobile storage"},
	{"predictedAvailability", "share", "share of drivers whom the storage plans expected to find a charger at once, at the stations that receive mobile storage"},
	{"storageDeliveredKWh", "kWh", "energy that storage vehicles unloaded"},
	{"storageShortfallKWh", "kWh", "energy that stations needed from mobile storage and its suppliers could not spare"},
	{"storageChargingCost", "", "planned cost of the energy that storage vehicles carry"},
	{"storageTransportCost", "", "planned cost of the storage vehicles' journeys between stations"},

	{"servedShare", "share", "share of finished requests that were charged within the time slots' threshold"},
	{"meanLatencySeconds", "s", "mean time from request to the end of the booked slot, over the slots used"},
	{"meanSlotWaitSeconds", "s", "mean time from request to the start of the booked slot, over the slots used"},
	{"imbalanceKWh", "kWh", "largest difference in booked energy between two neighbouring stations"},
	{"wastedGapSeconds", "s", "charger time between two slots, in gaps too short for the later one"},
	{"slotMessages", "", "radio messages sent to book time slots, lost ones included"},
	{"optimalityGap", "share", "how far the objective of the time slots' plans can be above the optimum, as a share of it"},
}...)
