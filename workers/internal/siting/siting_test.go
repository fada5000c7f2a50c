// Package siting_test holds the search for sites to published optima and to brute force.
package siting_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/manifest"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/internal/siting"
	"chargesim.dev/chargesim/workers/local"
	"chargesim.dev/chargesim/workers/model/modeltest"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/sweep"
	"chargesim.dev/chargesim/workers/trial"
)

func manifestOf(spec string) []byte {
	return []byte("apiVersion: chargesim.dev/v1alpha1\nkind: Sweep\nmetadata: {name: test}\nspec:" + strings.ReplaceAll("\n"+spec, "\n", "\n  "))
}

// try runs a search as the command does. The files lie beside the manifest.
func try(t *testing.T, spec string, files map[string]string) (*sweep.Summary, error) {
	folder := t.TempDir()
	path := filepath.Join(folder, "search.yaml")
	inputtest.Must(t, os.WriteFile(path, manifestOf(spec), 0o600))
	for name, text := range files {
		inputtest.Must(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
	}
	jobs, err := local.Open(path, local.Options{})
	if err != nil {
		return nil, err
	}
	outcome, err := jobs[0].Run(t.Context())
	if err != nil {
		return nil, err
	}
	return outcome.Summary, nil
}

func search(t *testing.T, spec string) *sweep.Summary {
	t.Helper()
	summary, err := try(t, spec, nil)
	inputtest.Must(t, err)
	return summary
}

// small has 9 candidates and 2 options, which make 625 layouts within the budget, and queues at all of them.
const small = `
replications: 2
siting:
  candidates: {count: 9}
  options:
  - {name: one, cost: "10", chargers: [{count: 1, power: 50kW}]}
  - {name: three, cost: "20", chargers: [{count: 3, power: 50kW}]}
  budget: "40"
  maxTrials: 150
objective: {minimize: lostHours}
template:
  duration: 4d
  map: {grid: {width: 12km, height: 8km, block: 1km}}
  arrivals: [{name: drivers, rate: 11/h, energy: {mean: 20kWh, distribution: Exponential}}]
  stations: [{name: old, at: [{east: 1km, north: 1km}], chargers: [{count: 1, power: 50kW}]}]
  selection: {policy: Nearest}`

func changed(spec string, changes ...string) string {
	return strings.NewReplacer(changes...).Replace(spec)
}

func TestTheSearchMatchesSimulatingEveryLayout(t *testing.T) {
	for _, policy := range []string{"Nearest", "EarliestAvailable"} {
		t.Run(policy, func(t *testing.T) {
			t.Parallel()
			spec := changed(small, "Nearest", policy)
			found, all := search(t, spec), search(t, changed(spec, "maxTrials: 150", "maxTrials: 3000", "replications: 2", "replications: 4"))
			if rounds := all.Siting.Rounds; !all.Siting.Exhaustive || rounds[0].Layouts != 625 || found.Siting.Exhaustive || found.Counts.Total > 150 {
				t.Fatalf("the rounds are %+v and %+v", rounds, found.Siting.Rounds)
			}
			got, _ := found.Estimate(0, "lostHours").Numbers()
			best, halfWidth := all.Estimate(0, "lostHours").Numbers()
			if t.Logf("%v against %v ± %v", got, best, halfWidth); got > best+halfWidth {
				t.Errorf("the search finds %+v, and brute force %+v", found.Siting.Sites, all.Siting.Sites)
			}
		})
	}
}

// The records come in any order, to a ledger that is now and then built anew from those so far.
func TestTheOrderOfRecordsCannotChangeASearch(t *testing.T) {
	spec := changed(small, "4d", "1d", "maxTrials: 150", "maxTrials: 60")
	parsed, err := manifest.Parse("test", manifestOf(spec))
	inputtest.Must(t, err)
	plan, err := sweep.New(&parsed.Documents[0].Sweep.Spec)
	inputtest.Must(t, err)
	runner, random := &trial.Runner{Design: plan.Design, Preparer: prepare.New(nil, nil), Threads: 2}, rand.New(rand.NewPCG(1, 1))
	ledger, records := plan.NewLedger(), map[int][]byte{}
	enter := func(index int) {
		record, err := sweep.DecodeRecord(records[index])
		inputtest.Must(t, err)
		inputtest.Must(t, ledger.Add(index, record, false))
	}
	for !ledger.Done() {
		due := slices.Collect(ledger.Pending())
		index := due[random.IntN(len(due))]
		record, _, err := runner.RunBriefed(t.Context(), index, ledger.Brief(index))
		inputtest.Must(t, err)
		records[index] = record.Encode()
		if enter(index); random.IntN(5) == 0 {
			ledger = plan.NewLedger()
			for index := range records {
				enter(index)
			}
		}
	}
	got, _ := json.Marshal(ledger.Summary())
	if want, _ := json.Marshal(search(t, spec)); string(got) != string(want) {
		t.Errorf("the summary is\n%s\nand in order\n%s", got, want)
	}
}

func TestTheWinnerIsJudgedOnFreshSeedsBesideItsRivals(t *testing.T) {
	summary := search(t, small)
	report, labels := summary.Siting, summary.Axes[0].Labels
	if !slices.Equal(labels[:4], []string{"best", "nothing", "even one", "even three"}) || *summary.Best != 0 || summary.Points[0].Trials[0].Seed != 1_000_000 {
		t.Fatalf("the layouts are %q, and the first's trials %+v", labels, summary.Points[0].Trials)
	}
	best, _ := summary.Estimate(0, "lostHours").Numbers()
	for i, point := range report.Points[1:4] {
		rival, _ := summary.Estimate(i+1, "lostHours").Numbers()
		lead, halfWidth := sweep.Estimate{Mean: point.Lead, HalfWidth: point.LeadCI95}.Numbers()
		if math.Abs(lead-(best-rival)) > 0.001*rival || !(halfWidth > 0) || point.Kind == siting.Even && point.Cost != report.Points[0].Cost {
			t.Errorf("%v against %v is %+v", best, rival, point)
		}
	}
}

func TestAnExistingStationCanBeEnlarged(t *testing.T) {
	summary := search(t, changed(small, "{count: 9}", "{existing: true}", "11/h", "6/h"))
	if added := summary.Siting.Added; added.Stations != nil || len(added.Enlargements) != 1 || added.Enlargements[0].Station != "old" || added.Enlargements[0].Chargers[0].Count != 3 {
		t.Fatalf("it adds %+v", added)
	}
	// Four chargers that share 2.4 erlangs give a wait of 258 s, by Erlang C.
	if wait, halfWidth := summary.Estimate(0, "meanQueueSeconds").Numbers(); math.Abs(wait-258) > 2*halfWidth {
		t.Errorf("the wait is %v ± %v s", wait, halfWidth)
	}
}

func TestTheCheapestLayoutThatMeetsAConstraint(t *testing.T) {
	summary := search(t, changed(small, "{minimize: lostHours}", "{minimize: cost, constraints: [{metric: meanQueueSeconds, atMost: 8m}]}",
		`"40"`, `"200"`, "Nearest", "EarliestAvailable"))
	// 4.4 erlangs need six or seven chargers, of which one exists.
	if cost := summary.Siting.Points[0].Cost; summary.Best == nil || cost != "40" && cost != "50" {
		t.Errorf("the rounds are %+v", summary.Siting.Rounds)
	}
}

func TestNewStationsBearTheirCostInTheMargin(t *testing.T) {
	priced := changed(small, "{minimize: lostHours}", "{maximize: margin}", `cost: "10"`, `cost: "100000000", like: old`, `cost: "20"`, `cost: "200000000", like: old`,
		`"40"`, `"400000000"`, "power: 50kW}]}]\n  selection", `power: 50kW}], price: {perKWh: "0.5"}}]`+"\n  selection")
	if summary := search(t, priced); len(summary.Siting.Sites) != 0 || *summary.Best != 0 {
		t.Errorf("at such prices it builds %+v", summary.Siting.Sites)
	}
	if summary := search(t, changed(priced, "at: [{east: 1km, north: 1km}]", "count: 0")); len(summary.Siting.Sites) != 0 {
		t.Errorf("at such prices, and with no station yet, it builds %+v", summary.Siting.Sites)
	}
	if summary := search(t, changed(priced, "00000000", "000")); len(summary.Siting.Sites) == 0 {
		t.Errorf("it builds nothing: %+v", summary.Siting.Rounds)
	}
}

func TestCandidatesComeFromAList(t *testing.T) {
	summary, err := try(t, changed(small, "{count: 9}", "{from: {file: lots.csv}}"), map[string]string{"lots.csv": "name,x,y\nMarket,6000,4000\nEdge,12000,0\nMoon,9e7,9e7\n"})
	inputtest.Must(t, err)
	if sites := summary.Siting.Sites; len(sites) == 0 || sites[0].East != 6000 || sites[0].Candidate != "Market" ||
		!slices.ContainsFunc(summary.Warnings, func(w string) bool {
			return strings.HasPrefix(w, "spec.siting.candidates.from: dropped as off the map")
		}) {
		t.Errorf("the sites are %+v, and the warnings %q", sites, summary.Warnings)
	}
}

func TestASearchThatCannotWorkGivesOneMessage(t *testing.T) {
	for words, changes := range map[string][]string{
		"spec.siting.budget: 9 buys nothing":             {`"40"`, `"9"`},
		"spec.siting.candidates.from: ":                  {"{count: 9}", "{from: {file: lots.csv}}"},
		"spec.siting.candidates.at[0]: lies":             {"{count: 9}", "{at: [{east: 900km, north: 0km}]}"},
		"spec.siting.candidates.fromMap: needs a map":    {"{count: 9}", "{fromMap: true}"},
		"spec.siting.maxTrials: must be at least 15":     {"maxTrials: 150", "maxTrials: 14"},
		"spec.siting.options[1].chargers[0].efficiency:": {"count: 3, power: 50kW", "count: 3, power: 50kW, efficiency: 9%"},
		"spec.objective: is required":                    {"objective: {minimize: lostHours}", ""},
	} {
		_, err := try(t, changed(small, changes...), map[string]string{"lots.csv": "name,x,y\nMoon,9e7,9e7\n"})
		if inputtest.Refused(t, err, words); strings.Contains(fmt.Sprint(err), "\n") {
			t.Errorf("there are several messages: %v", err)
		}
	}
	summary := search(t, changed(small, "{minimize: lostHours}", "{minimize: lostHours, constraints: [{metric: meanTravelSeconds, atMost: 1s}]}"))
	if summary.Best != nil || len(summary.Alerts) != 1 || !strings.Contains(summary.Alerts[0], "meets the objective's constraints: the nearest costs") {
		t.Errorf("the alerts are %q", summary.Alerts)
	}
	if least := search(t, changed(small, "maxTrials: 150", "maxTrials: 15")); least.Counts.Total > 15 || len(least.Siting.Sites) == 0 {
		t.Errorf("the least number of trials gives %+v and %+v", least.Counts, least.Siting.Rounds)
	}
}

func TestASearchCanBeginWithNoStationUnderAnyPolicy(t *testing.T) {
	for _, policy := range modeltest.Policies {
		parks := ", routine: {homeCharging: {share: 30%}}, chargeParked: {walk: 1km}"
		if policy == v1alpha1.TimeSlots {
			parks = ""
		}
		summary := search(t, changed(small, "Nearest", string(policy), "maxTrials: 150", "maxTrials: 24", "4d", "2d",
			"stations: [{name: old, at: [{east: 1km, north: 1km}], chargers: [{count: 1, power: 50kW}]}]",
			"fleets: [{name: cars, count: 10, battery: 20kWh, range: 80km"+parks+"}]", "11/h", "1/h"))
		if served, _ := summary.Estimate(0, "completed").Numbers(); served < 20 || summary.Estimate(1, "completed").Mean != "0" {
			t.Errorf("%s: %+v serves %v", policy, summary.Siting.Sites, served)
		}
	}
}
