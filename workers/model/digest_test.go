package model_test

import (
	"flag"
	"fmt"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/modeltest"
)

var scenarios = flag.Uint64("scenarios", 270, "number of random scenarios for each property")

// eachRandom checks a property of seeded random scenarios. A failure prints its scenario.
func eachRandom(t *testing.T, check func(t *testing.T, spec *v1alpha1.Model)) {
	eachSeed(t, 0, 1, *scenarios, check)
}

// eachWith does the same for a third as many scenarios, all with one policy.
func eachWith(t *testing.T, policy v1alpha1.Policy, check func(t *testing.T, spec *v1alpha1.Model)) {
	eachSeed(t, uint64(slices.Index(modeltest.Policies, policy)), uint64(len(modeltest.Policies)), *scenarios/3, check)
}

func eachSeed(t *testing.T, first, step, count uint64, check func(t *testing.T, spec *v1alpha1.Model)) {
	for i := range count {
		seed := first + i*step
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			text := modeltest.Random(seed)
			t.Cleanup(func() {
				if t.Failed() {
					t.Log("\n" + text)
				}
			})
			check(t, modeltest.Spec(t, text))
		})
	}
}

// Every run also checks that its requests and its energy balance.
func TestDigestIsTheSameOnAnyShardsAndLanes(t *testing.T) {
	eachRandom(t, func(t *testing.T, spec *v1alpha1.Model) {
		m := modeltest.New(t, spec)
		whole := modeltest.Lockstep(t, m, 1, 1)
		for _, split := range [][2]int{{1, 3}, {2, 1}, {3, 2}, {4, 1}, {7, 1}} {
			if got := modeltest.Lockstep(t, m, split[0], split[1]); got.Digest != whole.Digest {
				t.Fatalf("%d shards of %d lanes differ from one:\n%s", split[0], split[1], cmp.Diff(whole.Metrics, got.Metrics))
			}
		}
	})
}

const town = `
duration: 6h
map: {grid: {width: 6km, height: 6km, block: 200m}}
districts: {count: 12}
fleets: [{name: cars, count: 1200, battery: 20kWh, range: 100km, initialCharge: {min: 30%, max: 100%}}]
stations: [{name: public, count: 48, chargers: [{count: 6, power: 100kW}]}]
selection: {policy: EarliestAvailable}
`

func TestAnotherSeedGivesAnotherDigest(t *testing.T) {
	seen := map[string]bool{}
	for seed := range int64(5) {
		spec := modeltest.Spec(t, town)
		spec.Seed = seed
		seen[modeltest.Run(t, spec).Digest] = true
	}
	if len(seen) != 5 {
		t.Errorf("5 seeds gave %d digests", len(seen))
	}
}

func TestListingStopsLeavesTheDigestAlone(t *testing.T) {
	spec := modeltest.Spec(t, town)
	without := modeltest.Run(t, spec)
	spec.Output.Stops = true
	with := modeltest.Run(t, spec)
	if with.Digest != without.Digest || with.Table(metrics.StopsTable) == nil || without.Table(metrics.StopsTable) != nil {
		t.Errorf("digests %s and %s", with.Digest, without.Digest)
	}
}

func TestEachShardDoesOnlyItsShare(t *testing.T) {
	m := modeltest.New(t, modeltest.Spec(t, town))
	whole := modeltest.Lockstep(t, m, 1, 1).Shards[0]
	for _, count := range []int64{2, 3, 4} {
		var events, trips int64
		for i, shard := range modeltest.Lockstep(t, m, int(count), 1).Shards {
			events, trips = events+shard.Events, trips+shard.Trips
			if shard.Vehicles*count != 1200 || int64(shard.Districts)*count != 12 {
				t.Errorf("shard %d of %d holds %d vehicles and %d districts", i, count, shard.Vehicles, shard.Districts)
			}
			if shard.Events*count > whole.Events*13/10 || shard.Trips*count > whole.Trips*11/10 {
				t.Errorf("shard %d of %d did %+v of %+v", i, count, shard, whole)
			}
		}
		if events != whole.Events || trips != whole.Trips {
			t.Errorf("%d shards did %d events and %d trips, one did %d and %d", count, events, trips, whole.Events, whole.Trips)
		}
	}
}

func TestManyShards(t *testing.T) {
	spec := modeltest.Spec(t, town)
	spec.Duration = "90m"
	m := modeltest.New(t, spec)
	whole := modeltest.Lockstep(t, m, 1, 1)
	for _, count := range []int{16, 64} {
		if got := modeltest.Lockstep(t, m, count, 1); got.Digest != whole.Digest {
			t.Errorf("%d shards differ from one:\n%s", count, cmp.Diff(whole.Metrics, got.Metrics))
		}
	}
}
