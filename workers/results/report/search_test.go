package report

import (
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/siting"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/sweep"
)

// workedSearch has a winner that loses 40 hours, against 100 with nothing and 70 and 50 with even spreads.
func workedSearch() *results.Sweep {
	s := &results.Sweep{
		Spec: v1alpha1.SweepSpec{
			Siting:    &v1alpha1.Siting{Budget: "5000", Options: []v1alpha1.BuildOption{{Name: "hub"}, {Name: "post"}}},
			Objective: &v1alpha1.Objective{Minimize: "lostHours"},
		},
		Summary: sweep.Summary{
			Axes: []sweep.Axis{{Name: "layout", Labels: []string{"best", "nothing", "even hub", "even post"}}}, Metrics: []string{"lostHours"}, Best: new(0),
			Siting: &siting.Report{
				Objective: "lostHours", Rounds: []siting.Round{{Layouts: 7}}, Before: siting.Picture{Stations: []siting.Use{{Name: "old"}}},
				Sites: []siting.Site{{Option: "post", Cost: "1000"}, {Option: "hub", Cost: "3000", Enlarges: true}},
				Points: []siting.Point{
					{Kind: siting.Winner, Sites: 2, Cost: "4000"}, {Kind: siting.Nothing, Cost: "0", Lead: "-60", LeadCI95: "12"},
					{Kind: siting.Even, Sites: 1, Cost: "3000", Lead: "-30", LeadCI95: "12"}, {Kind: siting.Even, Sites: 4, Cost: "4000", Lead: "-10", LeadCI95: "12"},
				},
			},
		},
	}
	for i, mean := range []string{"40", "100", "70", "50"} {
		s.Summary.Points = append(s.Summary.Points, sweep.Point{Choices: []int{i}, Feasible: true, Estimates: []sweep.Estimate{{Mean: mean, HalfWidth: "20"}}})
	}
	return s
}

func TestASearchsFindings(t *testing.T) {
	asItIs := func(*results.Sweep) {}
	for want, change := range map[string]func(*results.Sweep){
		"Build at 2 sites for 4,000: 1 × hub, 1 × post, which enlarges 1 existing station.":                     asItIs,
		"nothing gives 100 ± 20 h. The gain over it is 60 ± 12 h with the same drivers, or 60%.":                asItIs,
		"4 × post for 4,000, gives 50 ± 20 h. The gain over it, 10 ± 12 h with the same drivers, is within the": asItIs,
		"among the 7 that were simulated, not a proved optimum":                                                 asItIs,

		"was simulated, but noise remains": func(s *results.Sweep) { s.Summary.Siting.Exhaustive = true },
		"The nearest miss builds at 2":     func(s *results.Sweep) { s.Summary.Best = nil },
		"misses them on the fresh ones": func(s *results.Sweep) {
			s.Spec.Objective.Constraints, s.Summary.Points[0].Feasible = []v1alpha1.Constraint{{Metric: "unserved"}}, false
		},
		"no fair comparison": func(s *results.Sweep) { s.Summary.Siting.Before.Stations = nil },
		"from too few seeds": func(s *results.Sweep) { s.Summary.Siting.Points[1].LeadCI95 = "" },
		"1 × hub for 3,000, gives 70 ± 20 h. That is better than the layout found, by 30 ± 12 h": func(s *results.Sweep) {
			s.Spec.Objective = &v1alpha1.Objective{Maximize: "lostHours"}
		},
		"1 × hub for 3,000, gives 70 ± 20 h, and meets the constraints": func(s *results.Sweep) {
			s.Spec.Objective.Constraints, s.Summary.Points[3].Feasible = []v1alpha1.Constraint{{Metric: "unserved"}}, false
		},
	} {
		search := workedSearch()
		change(search)
		if got := strings.Join(New(&results.Bundle{Sweep: search}).findings, "\n"); !strings.Contains(got, want) {
			t.Errorf("%q is not in\n%s", want, got)
		}
	}
}
