package notation

// Served is the metric that heads the results of everyday fleets.
const Served = "driversServedShare"

// ServedRule defines Served in one sentence, for a reader who has no manual at hand.
const ServedRule = "A driver who needed a public charge is served if they always got it where they parked, " +
	"or at a stop that they would make anyway, with no wait over 15 minutes."

// IsEveryday says whether only runs with parked charging or everyday fleets have a metric.
func IsEveryday(metric string) bool { return metric == "parkedStops" || metric == "homeEnergyKWh" }
