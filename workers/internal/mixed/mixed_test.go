package mixed

import (
	"flag"
	"fmt"
	"testing"
)

var (
	scenarios = flag.Int("scenarios", 0, "the number of scenarios on which each property is tested; by default, a few dozen")
	firstSeed = flag.Uint64("first-seed", 0, "the seed of the first scenario")
)

// eachScenario runs a test on as many scenarios as the flag says, or else on the given number. The subtests are named by
// their seeds.
func eachScenario(t *testing.T, byDefault int, test func(t *testing.T, seed uint64, s Scenario)) {
	if *scenarios > 0 {
		byDefault = *scenarios
	}
	for i := range uint64(byDefault) {
		seed := *firstSeed + i
		t.Run(fmt.Sprint(seed), func(t *testing.T) { test(t, seed, New(seed)) })
	}
}

func TestScenariosAreValidAndRun(t *testing.T) {
	eachScenario(t, 40, func(t *testing.T, _ uint64, s Scenario) {
		if err := s.Spec.Validate("spec"); err != nil {
			t.Fatal(err)
		}
		if _, err := s.Result(t.Context()); err != nil {
			t.Fatal(err)
		}
	})
}

func TestScenariosPassTheSchema(t *testing.T) {
	eachScenario(t, 40, func(t *testing.T, _ uint64, s Scenario) {
		if err := s.Validate(); err != nil {
			t.Fatal(err)
		}
	})
}
