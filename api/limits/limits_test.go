package limits_test

import (
	"math"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/config/crd"
)

func TestLimitsThatDependOnEachOtherAgree(t *testing.T) {
	for why, c := range map[string]struct{ lesser, greater float64 }{
		"each point of a Sweep has a trial":                         {limits.Points, limits.Trials},
		"a search can build at every candidate":                     {limits.Candidates, limits.Stations},
		"a list can fill a scenario with stations":                  {limits.Stations, limits.StationRows},
		"a listed charger is valid in a manifest":                   {float64(limits.ListedPower), float64(limits.Power)},
		"a logged session is valid in a manifest":                   {float64(limits.SessionEnergy), float64(limits.Energy)},
		"the longest log can be resampled at its own size":          {limits.Sessions, limits.ResampledSessions},
		"a run can pass the longest price file once":                {limits.ProfileRows, limits.PriceSteps},
		"the longest run can have an hourly series":                 {float64(limits.Duration / units.Hour), limits.SeriesPoints},
		"the largest plain file is not too large once read":         {limits.SourceBytes, min(limits.InputBytes, limits.MapBytes, limits.StreamBytes)},
		"the largest upload and the largest result can be stored":   {max(limits.SourceBytes, limits.ResultBytes), limits.StoredBytes},
		"a sheet's widest row has room for a cell and a value each": {2 * limits.TableColumns, limits.WorkbookRowTags},
		"each bus of a feeder can have a line":                      {limits.FeederBuses, limits.FeederRows},
		"a message fits in a Kubernetes event":                      {limits.MessageBytes, 1024},

		"a vehicle's, a station's and a node's number fit in 32 bits": {max(limits.Vehicles, limits.Stations, limits.RoadNodes), math.MaxInt32},
		"a log's sum passes its limit before it overflows":            {float64(limits.LogEnergy) + float64(limits.SessionEnergy), math.MaxInt64},
		"the longest span after the longest run is before Never":      {2 * float64(limits.Duration), float64(units.Never)},
		"the time to drive the longest length does not overflow":      {float64(limits.Length) * float64(units.Hour), math.MaxInt64},

		// A Poisson count with mean n has a standard deviation of √n. Validation allows a mean of 95% of the limit.
		"planned arrivals stay within their limit by ten deviations": {10 * math.Sqrt(limits.PlannedArrivals), 0.05 * limits.PlannedArrivals},
	} {
		if c.lesser > c.greater {
			t.Errorf("it must hold that %s, but %g is over %g", why, c.lesser, c.greater)
		}
	}
}

type schema struct {
	Properties map[string]schema `yaml:"properties"`
	Items      *schema           `yaml:"items"`
	Maximum    int64             `yaml:"maximum"`
	MaxItems   int64             `yaml:"maxItems"`
}

// A CRD's markers cannot name a constant, so they repeat its value.
func TestTheCRDsRepeatTheLimitsCorrectly(t *testing.T) {
	for _, c := range []struct {
		definition []byte
		bounds     map[string]int64
	}{
		{crd.Scenario, map[string]int64{
			"fleets.count": limits.Vehicles, "stations.count": limits.Stations, "stations.chargers.count": limits.ChargersPerStation,
			"districts.count": limits.Districts, "enlargements": limits.Enlargements, "execution.shards": limits.LocalShards,
		}},
		{crd.Sweep, map[string]int64{"siting.candidates.count": limits.Candidates, "sample.points": limits.Points}},
	} {
		var parsed struct {
			Spec struct {
				Versions []struct {
					Schema map[string]schema `yaml:"schema"`
				} `yaml:"versions"`
			} `yaml:"spec"`
		}
		if err := yaml.Unmarshal(c.definition, &parsed); err != nil {
			t.Fatal(err)
		}
		for path, want := range c.bounds {
			field := parsed.Spec.Versions[0].Schema["openAPIV3Schema"]
			for name := range strings.SplitSeq("spec."+path, ".") {
				if field.Items != nil {
					field = *field.Items
				}
				field = field.Properties[name]
			}
			if got := max(field.Maximum, field.MaxItems); got != want {
				t.Errorf("the CRD bounds spec.%s by %d, want %d", path, got, want)
			}
		}
	}
}
