package cases_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/manifest"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/local"
	"chargesim.dev/chargesim/workers/sweep"
)

// summaryOfCase runs a Sweep in testdata/objectives.
func summaryOfCase(t *testing.T, name string) *sweep.Summary {
	t.Helper()
	outcomes, err := local.RunFile(t.Context(), filepath.Join("testdata", "objectives", name+".yaml"), local.Options{})
	inputtest.Must(t, err)
	return outcomes[0].Summary
}

// Three drivers park at 5 km, two at 7 km and one at 9 km. A post has two chargers for 10,000, and a quad four for 15,000.
func TestASearchTakesTheCheaperOptionAndBuildsTheMostUsefulSiteFirst(t *testing.T) {
	sitesOf := func(summary *sweep.Summary) (sites []string) {
		for _, site := range summary.Siting.Sites {
			sites = append(sites, fmt.Sprintf("%s at %d km", site.Option, site.East/1000))
		}
		return sites
	}
	all := summaryOfCase(t, "siting-keeps-dear-option/s")
	if got := sitesOf(all); !slices.Equal(got, []string{"quad at 5 km", "post at 7 km", "post at 9 km"}) || all.Siting.Points[0].Cost != "35000" || all.Alerts != nil {
		t.Errorf("to leave nobody out it builds %q, with the alerts %q", got, all.Alerts)
	}
	if first := slices.Index(all.Axes[0].Labels, "first 1"); first < 0 || all.Estimate(first, "unmetStops").Mean != "3" {
		t.Errorf("the first site does not leave 3 unmet: %q", all.Axes[0].Labels)
	}
	two := summaryOfCase(t, "siting-keeps-dear-option/allow-two")
	if got := sitesOf(two); !slices.Equal(slices.Sorted(slices.Values(got)), []string{"post at 5 km", "post at 7 km"}) || two.Siting.Points[0].Cost != "20000" {
		t.Errorf("to leave two out it builds %q", got)
	}
}

// With only a hub, next to no parked driver finds a charger, so posts must do clearly better than nothing.
func TestASearchDoesNotWinByLeavingParkedDriversOut(t *testing.T) {
	for name, sign := range map[string]float64{"demand-met-omits-unmet": 1, "nothing-wins-lost-hours": -1} {
		report := summaryOfCase(t, name+"/siting").Siting
		lead, halfWidth := sweep.Estimate{Mean: report.Points[1].Lead, HalfWidth: report.Points[1].LeadCI95}.Numbers()
		if len(report.Sites) == 0 || !(sign*lead > halfWidth) {
			t.Errorf("%s: %d sites differ from nothing by %v ± %v", name, len(report.Sites), lead, halfWidth)
		}
	}
}

func TestFiveRunsWithoutARareWaitDrawAnAlert(t *testing.T) {
	s := summaryOfCase(t, "zero-width-intervals/five")
	if s.Best == nil || !slices.ContainsFunc(s.Alerts, func(alert string) bool {
		return strings.Contains(alert, "meanEnRouteQueueSeconds is 0 in all") && strings.Contains(alert, "rare event")
	}) {
		t.Errorf("the best point is %v, with the alerts %q", s.Best, s.Alerts)
	}
}

// Each group of seeds among many.yaml's is judged as a Sweep of its own, from the records of one run. Its interval must
// cover the mean of all, or come with an alert, 19 times in 20.
func TestTheIntervalOfARareWaitHoldsOrDrawsAnAlert(t *testing.T) {
	const wait = "meanEnRouteQueueSeconds"
	many := summaryOfCase(t, "zero-width-intervals/many")
	truth, _ := many.Estimate(0, wait).Numbers()
	five, err := os.ReadFile("testdata/objectives/zero-width-intervals/five.yaml")
	inputtest.Must(t, err)
	for _, size := range []int{5, 10} {
		plan := planOfText(t, strings.NewReplacer("replications: 5", "replications: "+strconv.Itoa(size), "atMost: 2", "atMost: 24h").Replace(string(five)))
		groups, silent := 0, 0
		for trials := range slices.Chunk(many.Points[0].Trials, size) {
			ledger := plan.NewLedger()
			for i, trial := range trials {
				record := sweep.Record{FormatVersion: sweep.RecordVersion, Digest: trial.Digest, Metrics: map[string]string{}}
				for column, value := range strings.Split(trial.Values, ",") {
					if record.Metrics[many.Metrics[column]] = value; value == "" {
						record.Undefined = append(record.Undefined, many.Metrics[column])
					}
				}
				inputtest.Must(t, ledger.Add(i, record, false))
			}
			s := ledger.Summary()
			mean, halfWidth := s.Estimate(0, wait).Numbers()
			if groups++; (mean+halfWidth < truth || mean-halfWidth > truth) && !strings.Contains(strings.Join(s.Alerts, ""), "rare event") {
				silent++
			}
		}
		if 20*silent > groups {
			t.Errorf("%d of %d groups of %d miss the mean of %v with no alert", silent, groups, size, truth)
		}
	}
}

func planOfText(t *testing.T, text string) *sweep.Plan {
	t.Helper()
	parsed, err := manifest.Parse("sweep", []byte(text))
	inputtest.Must(t, err)
	plan, err := sweep.New(&parsed.Documents[0].Sweep.Spec)
	inputtest.Must(t, err)
	return plan
}
