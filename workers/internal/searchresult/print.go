package searchresult

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/internal/bounded"
	"chargesim.dev/chargesim/workers/internal/notation"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
)

const printedRounds, printedSites = 6, 5

// Print writes the search as text for a terminal. object is the Sweep that ran it.
func (s *Search) Print(w io.Writer, object *v1alpha1.Sweep) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "sweep/%s\n\n", object.Name)
	s.printRounds(table)
	s.printLayouts(table)
	s.printSites(table)
	trials := object.Status.Trials
	fmt.Fprintf(table, "%s\ntrials %d succeeded (%d reused), %d failed\ndigest %s\n", s.Caveat(), trials.Succeeded, trials.Reused, trials.Failed, object.Status.Digest)
	return table.Flush()
}

func printRow(table io.Writer, cells ...string) {
	for i, cell := range cells {
		cells[i] = results.Printable(cell)
	}
	fmt.Fprintln(table, strings.Join(cells, "\t"))
}

// printRounds shows the first round and the last few.
func (s *Search) printRounds(table io.Writer) {
	fmt.Fprintln(table, "The best so far, on the search's own seeds:")
	row := func(cells []string, score, feasible string) {
		if !s.ByCost() {
			cells = append(cells, score)
		}
		if s.Constrained {
			cells = append(cells, feasible)
		}
		printRow(table, cells...)
	}
	row([]string{"round", "layouts", "sites", "cost"}, s.Objective, "feasible")
	for i, r := range s.Rounds {
		if i == 0 || i > len(s.Rounds)-printedRounds {
			row([]string{metrics.Whole(i + 1), metrics.Whole(r.Layouts), metrics.Whole(r.Sites), r.Cost}, cmp.Or(r.Score, "–"), YesNo(r.Feasible))
		}
	}
	fmt.Fprintln(table)
}

func (s *Search) printLayouts(table io.Writer) {
	row := func(cells []string, served, feasible, lead string) {
		if s.AddsServed {
			cells = append(cells, served)
		}
		if s.Constrained {
			cells = append(cells, feasible)
		}
		if !s.ByCost() {
			cells = append(cells, lead)
		}
		printRow(table, cells...)
	}
	fmt.Fprintln(table, "On fresh seeds, with 95% intervals:")
	row([]string{"layout", "sites", "cost", s.Measure}, notation.Served, "feasible", s.Layouts[0].Label+" leads by")
	for i, l := range s.Layouts {
		lead := results.Rounded(l.Lead)
		if i > 0 && l.WithinNoise() {
			lead += " (within the noise)"
		}
		row([]string{l.Label, metrics.Whole(l.Sites), l.Cost, results.Rounded(l.Value)}, results.Rounded(l.Served), YesNo(l.Feasible), lead)
	}
	if s.AddsServed || s.Measure == notation.Served {
		fmt.Fprintln(table, notation.ServedRule)
	}
	fmt.Fprintln(table)
}

func (s *Search) printSites(table io.Writer) {
	if len(s.Sites) == 0 {
		fmt.Fprint(table, "No layout that was tried did better than building nothing.\n\n")
		return
	}
	printRow(table, "order", "station", "option", "cost", "place")
	for i, site := range bounded.First(s.Sites, printedSites) {
		printRow(table, metrics.Whole(i+1), site.Station, Work(site), site.Cost, Place(site))
	}
	if len(s.Sites) > printedSites {
		fmt.Fprintf(table, "These are the first %d of %d sites. sites.csv, which --out writes, has them all.\n", printedSites, len(s.Sites))
	}
	fmt.Fprintln(table)
}
