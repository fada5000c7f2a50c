package mixed

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/internal/lockstep"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model"
	"chargesim.dev/chargesim/workers/station"
)

// perCause is the most work that one cause may make, such as a request or a step of a profile.
const perCause = 16

// The work is the engine's events, and the switches of sites, which an idle site makes with no event.
func TestWorkFollowsItsCauses(t *testing.T) {
	t.Run("all", func(t *testing.T) { testWork(t, New) })
	t.Run("depots", func(t *testing.T) { testWork(t, newDepot) })
}

func testWork(t *testing.T, generate func(seed uint64) Scenario) {
	var used []float64
	eachSeed(t, 40, func(t *testing.T, seed uint64) {
		s := generate(seed)
		s.Spec.WarmUp = "" // The metrics that count the causes leave out the warm-up.
		r := runCounted(t, s)
		events, switches := float64(r.result.Shards[0].Events), float64(r.switches)
		mostSwitches := perCause*r.causesAtSites() + 2*r.batteryCycles()
		mostEvents := mostSwitches + perCause*r.causesElsewhere() + 2*r.curveSteps()
		if events > mostEvents || switches > mostSwitches {
			t.Errorf("the inputs explain %.0f events and %.0f switches, but there are %.0f and %.0f in\n%s", mostEvents, mostSwitches, events, switches, s)
		}
		used = append(used, max(events/mostEvents, switches/mostSwitches))
	})
	if len(used) < 20 {
		return
	}
	slices.Sort(used)
	slack, _ := slices.BinarySearch(used, 0.01)
	t.Logf("the median run uses %.3f of its bound, and the busiest %.3f; %d of %d use less than a hundredth", used[len(used)/2], used[len(used)-1], slack, len(used))
	if slack > len(used)/5 {
		t.Errorf("the bound is too loose: %d of %d runs could do 100 times their work and pass", slack, len(used))
	}
}

// countedRun is a finished run with the work that its sites did by themselves.
type countedRun struct {
	spec     *v1alpha1.Model
	city     *city.City
	result   *metrics.Result
	switches int64
}

func runCounted(t *testing.T, s Scenario) *countedRun {
	c, err := s.City(t.Context())
	must(t, err)
	m, err := model.New(s.Spec, c)
	must(t, err)
	shard := m.NewShard(0, 1, 1)
	for group := lockstep.New([]*model.Shard{shard}); !shard.Done(); {
		must(t, group.Step(func(int) { shard.RunLane(0) }))
	}
	part := shard.Finish()
	r := &countedRun{spec: s.Spec.WithDefaults(), city: c}
	r.result, err = m.Result([]*model.Part{part})
	must(t, err)
	for _, closed := range part.Stations {
		r.switches += closed.Switches
	}
	return r
}

// count returns a metric, or 0 if the run has none.
func count(result *metrics.Result, name string) float64 {
	value, _ := strconv.ParseFloat(result.Metrics[name], 64)
	return value
}

// times returns how often a period fits into the run.
func (r *countedRun) times(period units.Time) float64 {
	return float64(r.spec.Duration.Value()) / float64(period)
}

// causesAtSites counts what can change the power at a station.
func (r *countedRun) causesAtSites() float64 {
	causes := 1 + count(r.result, "requests") + count(r.result, "redirects")
	causes += count(r.result, "storageDeliveredKWh")
	for i := range r.city.Stations {
		s := &r.city.Stations[i]
		group := &r.spec.Stations[s.Group]
		causes += 1 + r.profileSteps(int(s.Group))
		if group.OpeningHours != "" {
			causes += 8 * r.times(units.Day)
		}
		if o := group.Outages; o != nil {
			causes += 2 * float64(len(s.Chargers)) * r.times(o.MeanTimeBetweenFailures.Value()+o.MeanTimeToRepair.Value())
		}
	}
	return causes
}

// profileSteps counts the changes of the profiles of a group's sites.
func (r *countedRun) profileSteps(group int) (steps float64) {
	site := r.spec.Stations[group].Site
	if site != nil {
		supply := station.NewSupply(site, r.city.Sites[group], true)
		for t := units.Time(0); t < r.spec.Duration.Value(); t = supply.At(t).Until {
			steps++
		}
	}
	if r.spec.Districts.Limits != nil || r.spec.Feeder != nil && r.spec.Feeder.LimitToHeadroom || site != nil && site.Schedule == v1alpha1.Cheapest {
		steps += r.times(units.Hour)
	}
	return steps
}

// batteryCycles bounds how often the sites' batteries can be emptied and recover.
func (r *countedRun) batteryCycles() (cycles float64) {
	for _, s := range r.city.Stations {
		if site := r.spec.Stations[s.Group].Site; site != nil && site.Battery != nil {
			supply := station.NewSupply(site, r.city.Sites[s.Group], true)
			b := supply.Battery
			band, intake := b.Recovered-b.Empty, min(b.Intake, supply.HighestLimit()+supply.Solar.Max()+units.Watt)
			cycles += r.times(band.At(intake) + band.At(b.Output))
		}
	}
	return cycles
}

// curveSteps estimates the steps along charging curves, each of which changes the power by 0.9%.
func (r *countedRun) curveSteps() float64 {
	var vehicles []v1alpha1.Vehicle
	for _, f := range r.spec.Fleets {
		vehicles = append(vehicles, f.Vehicle)
	}
	for _, a := range r.spec.Arrivals {
		for _, class := range a.Classes {
			vehicles = append(vehicles, class.Vehicle)
		}
	}
	most := 0.0
	for _, v := range vehicles {
		if v.Curve != nil {
			most = max(most, math.Log(float64(v.Curve[0].Power.Value())/float64(v.Curve[len(v.Curve)-1].Power.Value()))/0.009)
		}
	}
	return most * (count(r.result, "completed") + count(r.result, "cutShort") + count(r.result, "inProgress"))
}

// causesElsewhere counts what happens on the roads, where cars park, and on the air.
func (r *countedRun) causesElsewhere() float64 {
	causes := float64(r.result.Shards[0].Vehicles+r.result.Shards[0].Trips) + count(r.result, "unmetStops") + count(r.result, "slotMessages")
	if info := r.spec.Information; info.Mode != v1alpha1.Live || r.spec.Selection.Policy == v1alpha1.Forecast {
		causes += float64(len(r.city.Stations)) * r.times(info.PublishEvery.Value())
	}
	return causes
}
