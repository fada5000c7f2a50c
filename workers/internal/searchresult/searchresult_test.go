package searchresult

import (
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/siting"
	"chargesim.dev/chargesim/workers/sweep"
)

// finished has a winner with 20 lost hours, and two rivals with 50 and 21.
func finished() *sweep.Summary {
	point := func(choice int, lostHours, unserved string) sweep.Point {
		return sweep.Point{Choices: []int{choice}, Feasible: unserved == "0", Estimates: []sweep.Estimate{{Mean: unserved}, {Mean: lostHours, HalfWidth: "10"}}}
	}
	return &sweep.Summary{
		Axes: []sweep.Axis{{Labels: []string{"winner", "nothing", "even"}}}, Metrics: []string{"unserved", "lostHours"}, Best: new(0),
		Points: []sweep.Point{point(0, "20", "0"), point(1, "50", "4"), point(2, "21", "0")},
		Siting: &siting.Report{
			Objective: "lostHours",
			Rounds:    []siting.Round{{Layouts: 4, Trials: 9, Sites: 1, Cost: "0.1"}, {Layouts: 7, Trials: 17, Sites: 2, Cost: "0.3", Score: "18", Feasible: true}},
			Points: []siting.Point{
				{Kind: siting.Winner, Sites: 2, Cost: "0.3"},
				{Kind: siting.Nothing, Cost: "0", Lead: "-30", LeadCI95: "12"},
				{Kind: siting.Even, Sites: 3, Cost: "0.3", Lead: "-1", LeadCI95: "11"},
			},
			Sites: []siting.Site{
				{Station: "new-post", Candidate: "School", Option: "post", Cost: "0.1", Spot: siting.Spot{East: 5, North: -6}, Lon: "15.6", Lat: "48.4"},
				{Station: "old", Option: "hub", Enlarges: true, Cost: "0.2", Spot: siting.Spot{East: 7, North: 8}, Node: "n7"},
			},
		},
	}
}

func search(objective v1alpha1.Objective, summary *sweep.Summary) *Search {
	return New(&v1alpha1.SweepSpec{Objective: &objective}, summary)
}

var (
	leastLost  = v1alpha1.Objective{Minimize: "lostHours"}
	noUnserved = []v1alpha1.Constraint{{Metric: "unserved"}}
)

func TestOnlyASearchThatEndedHasAResult(t *testing.T) {
	if search(leastLost, nil) != nil || search(leastLost, &sweep.Summary{}) != nil {
		t.Error("a summary without a report of sites gives a search")
	}
}

func TestALeadIsPositiveIfTheWinnerIsBetter(t *testing.T) {
	for difference, minimized := range map[string]string{"-30": "30", "0.25": "-0.25", "0": "0", "": ""} {
		summary := finished()
		summary.Siting.Points[1].Lead = difference
		if got := search(leastLost, summary).Layouts[1].Lead.Mean; got != minimized {
			t.Errorf("a winner that is %q above its rival leads by %q in a minimum, want %q", difference, got, minimized)
		}
		if got := search(v1alpha1.Objective{Maximize: "lostHours"}, summary).Layouts[1].Lead.Mean; got != difference {
			t.Errorf("a winner that is %q above its rival leads by %q in a maximum", difference, got)
		}
	}
}

func TestALeadIsWithinTheNoiseIfItsIntervalIncludesZero(t *testing.T) {
	for lead, want := range map[[2]string]bool{{"1", "2"}: true, {"-2", "2"}: true, {"3", "2"}: false, {"-3", "2"}: false, {"1", ""}: false, {"", ""}: false} {
		if got := (Layout{Lead: sweep.Estimate{Mean: lead[0], HalfWidth: lead[1]}}).WithinNoise(); got != want {
			t.Errorf("%s ± %s is within the noise: %v", lead[0], lead[1], got)
		}
	}
}

func TestTheCaveatSaysHowFarTheSearchWent(t *testing.T) {
	for _, c := range []struct {
		best       *int
		exhaustive bool
		want       string
	}{
		{new(0), false, "among the 7 that were simulated, not a proved optimum"},
		{new(0), true, "Every layout within the budget was simulated, but noise remains"},
		{nil, false, "No layout that was tried met the objective"},
		{nil, true, "Every layout within the budget was simulated and none met"},
	} {
		summary := finished()
		summary.Best, summary.Siting.Exhaustive = c.best, c.exhaustive
		if got := search(leastLost, summary).Caveat(); !strings.Contains(got, c.want) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestAPlaceWithoutANodeOrDegreesIsInMetres(t *testing.T) {
	if got := Place(siting.Site{Spot: siting.Spot{East: 5, North: -6}}); got != "east 5 m, north -6 m" {
		t.Errorf("the place is %q", got)
	}
}

// The running cost of 0.1 and 0.2 shows that money is not added as floats.
func TestTheTables(t *testing.T) {
	got := map[string][]string{}
	for _, table := range search(leastLost, finished()).Tables() {
		var headings []string
		for _, column := range table.Columns {
			headings = append(headings, column.Name)
		}
		for _, row := range append([][]string{headings}, table.Rows...) {
			got[table.Name] = append(got[table.Name], strings.Join(row, ","))
		}
	}
	if difference := cmp.Diff(map[string][]string{
		"sites": {
			"order,station,candidate,option,enlarges,cost,runningCost,node,x,y,lon,lat",
			"1,new-post,School,post,false,0.1,0.1,,5,-6,15.6,48.4",
			"2,old,,hub,true,0.2,0.3,n7,7,8,,",
		},
		"rounds": {"round,layouts,trials,sites,cost,score,feasible", "1,4,9,1,0.1,,false", "2,7,17,2,0.3,18,true"},
		"layouts": {
			"layout,kind,sites,cost,feasible,lostHours,lostHoursCI95,lead,leadCI95",
			"winner,winner,2,0.3,true,20,10,,",
			"nothing,nothing,0,0,false,50,10,30,12",
			"even,even,3,0.3,true,21,10,1,11",
		},
	}, got); difference != "" {
		t.Error(difference)
	}
}

var padding = regexp.MustCompile(`  +`)

// printed returns the text for a terminal, with a bar between the columns.
func printed(t *testing.T, s *Search) string {
	t.Helper()
	object := &v1alpha1.Sweep{}
	object.Name, object.Status.Digest, object.Status.Trials = "town", "sha256:abc", v1alpha1.TrialCounts{Succeeded: 17, Reused: 2, Failed: 1}
	var text strings.Builder
	if err := s.Print(&text, object); err != nil {
		t.Fatal(err)
	}
	return padding.ReplaceAllString(text.String(), "|")
}

func TestPrint(t *testing.T) {
	const want = `sweep/town

The best so far, on the search's own seeds:
round|layouts|sites|cost|lostHours
1|4|1|0.1|–
2|7|2|0.3|18

On fresh seeds, with 95% intervals:
layout|sites|cost|lostHours|winner leads by
winner|2|0.3|20 ± 10|–
nothing|0|0|50 ± 10|30 ± 12
even|3|0.3|21 ± 10|1 ± 11 (within the noise)

order|station|option|cost|place
1|new-post|post|0.1|School, lon 15.6, lat 48.4
2|old|hub (enlarges)|0.2|node n7

This is the best layout found among the 7 that were simulated, not a proved optimum.
trials 17 succeeded (2 reused), 1 failed
digest sha256:abc
`
	if difference := cmp.Diff(want, printed(t, search(leastLost, finished()))); difference != "" {
		t.Error(difference)
	}
}

func TestPrintFitsItsTablesToTheSearch(t *testing.T) {
	for _, c := range []struct {
		name   string
		change func(*siting.Report)
		want   []string
	}{
		{"a search for the least cost shows its first constraint, and no lead", func(r *siting.Report) { r.Objective = "cost" },
			[]string{"\nround|layouts|sites|cost|feasible\n1|4|1|0.1|no\n", "\nlayout|sites|cost|unserved|feasible\nwinner|2|0.3|0|yes\nnothing|0|0|4|no\n"}},
		{"a long search shows its first round and its last five", func(r *siting.Report) { r.Rounds = make([]siting.Round, 9) },
			[]string{"feasible\n1|0|0|–|no\n5|0|0|–|no\n6|", "\n9|0|0|–|no\n\n"}},
		{"many sites are cut short", func(r *siting.Report) { r.Sites = make([]siting.Site, 6) },
			[]string{"\n5|east 0 m, north 0 m\nThese are the first 5 of 6 sites."}},
		{"no site is worth building", func(r *siting.Report) { r.Sites = nil }, []string{"did better than building nothing"}},
	} {
		summary := finished()
		c.change(summary.Siting)
		got := printed(t, search(v1alpha1.Objective{Minimize: summary.Siting.Objective, Constraints: noUnserved}, summary))
		for _, want := range c.want {
			if !strings.Contains(got, want) {
				t.Errorf("%s: %q is not in\n%s", c.name, want, got)
			}
		}
	}
}
