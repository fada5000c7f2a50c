package siting

import (
	"encoding/json"
	"hash/fnv"
	"testing"

	"github.com/google/go-cmp/cmp"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/v1alpha1"
)

func TestBuildsKeepTheirCandidateAndOptionAndSortByThem(t *testing.T) {
	const options = 16 // The bound in the CRD.
	before := Build(-1)
	for candidate := range limits.Candidates {
		for option := range options {
			b := NewBuild(candidate, option)
			if b.Candidate() != candidate || b.Option() != option || b <= before {
				t.Fatalf("option %d at candidate %d is %d, after %d, and reads as option %d at %d", option, candidate, b, before, b.Option(), b.Candidate())
			}
			before = b
		}
	}
}

func TestALayoutCostsTheSumOfItsOptions(t *testing.T) {
	spec := &v1alpha1.Siting{Options: []v1alpha1.BuildOption{{Cost: "0.1"}, {Cost: "25"}}}
	for want, layout := range map[string]Layout{
		"0":    {},
		"25.2": {Builds: []Build{NewBuild(0, 0), NewBuild(3, 1), NewBuild(7, 0)}},
		"100":  {Even: 4, EvenOption: 1},
	} {
		if got := Money(layout.Cost(spec)); got != want {
			t.Errorf("%+v costs %s, want %s", layout, got, want)
		}
	}
}

func TestMoneyIsExact(t *testing.T) {
	for millionths, want := range map[int64]string{1: "0.000001", 50_000: "0.05", 10_000_000: "10", 999_999_999_999_999_999: "999999999999.999999"} {
		if got := Money(millionths); got != want {
			t.Errorf("%d millionths are %s, want %s", millionths, got, want)
		}
	}
}

// Marks are sent in briefs, so workers of two releases must agree on them.
func TestAMarkIsTheFNVHashOfTheBuilds(t *testing.T) {
	hash := fnv.New64a()
	hash.Write([]byte{0x01, 0, 0, 0, 0x12, 0x01, 0, 0})
	if got := (Layout{Builds: []Build{NewBuild(0, 1), NewBuild(17, 2)}}).Mark(); got != hash.Sum64() {
		t.Errorf("the mark is %x, want %x", got, hash.Sum64())
	}
}

// A brief's text is part of a trial's cache key.
func TestTheStoredFormOfABrief(t *testing.T) {
	brief := Brief{
		Version: BriefVersion, Task: Propose, Layout: Layout{Even: 2, EvenOption: 1}, Replication: 3, Wanted: 4, Room: 5, Tried: []uint64{6},
		Best: &Layout{Builds: []Build{NewBuild(2, 1)}}, Misses: true,
	}
	const want = `{"version":1,"task":"propose","layout":{"even":2,"evenOption":1},"replication":3,"wanted":4,"room":5,"tried":[6],"best":{"builds":[33]},"misses":true}`
	if got, err := json.Marshal(brief); err != nil || string(got) != want {
		t.Errorf("got %s and %v, want %s", got, err, want)
	}
}

func TestANewGroupTakesAllButPlacesAndChargersFromTheGroupItIsLike(t *testing.T) {
	like := v1alpha1.StationGroup{
		Name: "old", Count: new(int32(3)), Chargers: []v1alpha1.Chargers{{Count: 9, Power: "7kW"}},
		Kind: v1alpha1.PlugIn, SharedPower: "80kW", OpeningHours: "Mo-Fr 08:00-18:00", QueueLimit: new(int32(2)), Site: &v1alpha1.Site{Transformer: "90kW"},
		Tariff: &v1alpha1.Tariff{MonthlyFee: "5"}, Price: &v1alpha1.Price{PerKWh: "0.4"}, Cost: &v1alpha1.Cost{Build: "1", PerYear: "7"},
		Outages: &v1alpha1.Outages{WaitForRepair: "1h"},
	}
	template := &v1alpha1.Model{Stations: []v1alpha1.StationGroup{*like.DeepCopy(), {Name: "new-hub"}, {Name: "new-hub+"}}}
	option := v1alpha1.BuildOption{Name: "hub", Cost: "500", Chargers: []v1alpha1.Chargers{{Count: 2, Power: "50kW"}}, Like: "old"}

	want := like
	want.Name, want.Count, want.Chargers, want.Cost = "new-hub++", nil, option.Chargers, &v1alpha1.Cost{Build: "500", PerYear: "7"}
	if difference := cmp.Diff(want, Group(template, &option, true)); difference != "" {
		t.Error(difference)
	}
	if difference := cmp.Diff(like, template.Stations[0]); difference != "" {
		t.Errorf("the template changed:\n%s", difference)
	}
}

func TestSampleStationsHaveACostOnlyWhereTheTemplateCountsMoney(t *testing.T) {
	spec := &v1alpha1.Siting{Options: []v1alpha1.BuildOption{{Name: "post", Cost: "1"}, {Name: "hub", Cost: "9"}}}
	template := &v1alpha1.Model{Stations: []v1alpha1.StationGroup{{Name: "old"}}}
	want := []v1alpha1.StationGroup{{Name: "old"}, {Name: "new-post", Count: new(int32(1))}, {Name: "new-hub", Count: new(int32(1))}}
	if difference := cmp.Diff(want, WithEachOption(template, spec).Stations); difference != "" {
		t.Errorf("without money:\n%s", difference)
	}
	template.Tariff = &v1alpha1.Tariff{}
	want[1].Cost, want[2].Cost = &v1alpha1.Cost{Build: "1"}, &v1alpha1.Cost{Build: "9"}
	if difference := cmp.Diff(want, WithEachOption(template, spec).Stations); difference != "" {
		t.Errorf("with a tariff:\n%s", difference)
	}
}
