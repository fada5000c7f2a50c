package results

import (
	"slices"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// HomesAlone says whether a model has fleets and no stations, so that all public charging is beyond the map.
func HomesAlone(spec *v1alpha1.Model) bool { return len(spec.Fleets) > 0 && len(spec.Stations) == 0 }

// OfStations says whether a metric is one that every run has, and that only stops at stations feed. What is written for
// a reader leaves these out of a study of homes alone.
func OfStations(metric string) bool {
	return slices.Contains([]string{
		"requests", "completed", "cutShort", "unserved", "inProgress", "meanTravelSeconds", "meanQueueSeconds", "p95QueueSeconds",
		"meanChargeSeconds", "meanStaySeconds", "meanTotalSeconds", "energyDeliveredKWh", "peakGridKW", "chargerUtilization",
		"stopsVariation", "redirects", "meanDecisionSeconds", "meanSessionSeconds", "meanEnRouteQueueSeconds",
	}, metric)
}
