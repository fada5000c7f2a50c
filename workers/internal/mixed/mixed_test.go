package mixed

import (
	"bytes"
	"flag"
	"fmt"
	"testing"

	"chargesim.dev/chargesim/workers/model"
	"chargesim.dev/chargesim/workers/model/modeltest"
)

var (
	scenarios = flag.Int("scenarios", 0, "the number of scenarios on which each property is tested; by default, a few dozen")
	firstSeed = flag.Uint64("first-seed", 0, "the seed of the first scenario")
)

// eachSeed runs a test with as many seeds as the flag says, or else on the given number. The subtests are named by
// their seeds.
func eachSeed(t *testing.T, byDefault int, test func(t *testing.T, seed uint64)) {
	if *scenarios > 0 {
		byDefault = *scenarios
	}
	for i := range uint64(byDefault) {
		seed := *firstSeed + i
		t.Run(fmt.Sprint(seed), func(t *testing.T) { test(t, seed) })
	}
}

// eachScenario is like eachSeed, with each seed's scenario.
func eachScenario(t *testing.T, byDefault int, test func(t *testing.T, seed uint64, s Scenario)) {
	eachSeed(t, byDefault, func(t *testing.T, seed uint64) { test(t, seed, New(seed)) })
}

func TestShardsLanesAndRestoresGiveTheSameDigest(t *testing.T) {
	eachScenario(t, 20, func(t *testing.T, _ uint64, s Scenario) {
		m, err := s.Model(t.Context())
		must(t, err)
		const lanes = 2
		windows := 0
		spread := modeltest.Lockstep(t, m, 3, lanes, func(shards []*model.Shard) {
			// Restoring is slow, so it happens ever more rarely.
			if windows++; windows != 10 && windows != 100 && windows != 1000 {
				return
			}
			for i, shard := range shards {
				var saved bytes.Buffer
				must(t, shard.Snapshot(&saved))
				shards[i], err = m.Restore(&saved, i, len(shards), lanes)
				must(t, err)
			}
		})
		if plain := modeltest.Lockstep(t, m, 1, 1); spread.Digest != plain.Digest {
			t.Errorf("on three shards the metrics are\n%v\nand on one\n%v\nin\n%s", spread.Metrics, plain.Metrics, s)
		}
	})
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestScenariosAreValid(t *testing.T) {
	eachScenario(t, 40, func(t *testing.T, _ uint64, s Scenario) {
		must(t, s.Validate())
	})
}
