package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"chargesim.dev/chargesim/workers/internal/notation"
	"chargesim.dev/chargesim/workers/internal/searchresult"
	"chargesim.dev/chargesim/workers/internal/siting"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/results/chart"
	"chargesim.dev/chargesim/workers/sweep"
)

// searchView shows a search for sites.
type searchView struct {
	*searchresult.Search
	source *results.Sweep
	// unit is the one unit in which the measure is shown for all layouts.
	unit unit
}

func (r *Report) addSearch(source *results.Sweep, search *searchresult.Search) {
	s, largest := &source.Summary, 0.0
	for _, l := range search.Layouts {
		if size := math.Abs(number(l.Value.Mean)); size > largest {
			largest = size
		}
	}
	v := searchView{search, source, unitFor(unitOf(search.Measure), largest)}
	r.Lead = fmt.Sprintf("A search for sites with a budget of %s, for the %s. After %s, the result was judged on %s that the search never saw. "+
		"Means come with their 95%% confidence intervals.", costText(string(source.Spec.Siting.Budget)), describeObjective(source.Spec.Objective),
		plural(len(v.Rounds), "round"), plural(s.Points[0].Replications, "fresh seed"))
	r.alerts, r.findings = s.Alerts, append(v.findings(), servedAt(s, 0, "With the layout found")...)

	r.add(v.mapSection())
	r.add(section{Title: "Benefit against money spent", Figures: v.benefitFigures(), Table: v.layoutsTable(), Notes: []string{
		"The line follows the order in which to build. An even spread puts as many of one option over the roads as the same money buys.",
	}})
	r.add(section{Title: "Sites", Table: v.sitesTable(), Notes: []string{"In the order in which to build them."}})
	r.add(section{Title: "Rounds", Figures: v.roundsFigures(), Table: v.roundsTable(), Notes: []string{
		"The best layout after each round, on the search's own seeds. They flatter it, since it was chosen on them.",
	}})
	if len(source.Spec.TradeOffs) > 0 {
		r.add(section{Title: "Trade-offs", Figures: tradeOffFigures(source)})
	}
	r.addPointTables(s, nil)
}

// costText writes a sum of money in full, with commas between thousands.
func costText(sum string) string {
	if math.IsNaN(number(sum)) {
		return sum
	}
	return chart.Number(number(sum))
}

func costCell(sum string) cell { return cell{text: costText(sum), value: sum} }
func countCell(n int) cell     { return cell{text: count(n), value: metrics.Whole(n)} }

// benefitFigures plots the measure against the cost. A line joins the layouts that lead up to the winner, and each even
// spread is a series of its own.
func (v searchView) benefitFigures() []Figure {
	series := []chart.Series{{Name: "the sites found, in order", Form: chart.JoinedDots}}
	for i, l := range v.Layouts {
		m := chart.Mark{X: number(l.Cost), Label: l.Label, Ringed: i == 0 && v.Won, Note: fmt.Sprintf("%s\n%s for %s\n%s %s",
			l.Label, plural(l.Sites, "site"), costText(l.Cost), v.Measure, results.Rounded(l.Value))}
		m.Y, m.SpreadY = scaled(l.Value, v.unit)
		switch {
		case math.IsNaN(m.X + m.Y):
		case l.Kind == siting.Even:
			m.Label = ""
			series = append(series, chart.Series{Name: l.Label, Form: chart.Dots, Style: 1 + (len(series)-1)%(chart.Styles-1), Marks: []chart.Mark{m}})
		default:
			series[0].Marks = append(series[0].Marks, m)
		}
	}
	if len(series[0].Marks) == 0 {
		return nil
	}
	slices.SortStableFunc(series[0].Marks, func(a, b chart.Mark) int { return cmp.Compare(a.X, b.X) })
	_, highX, lowY, highY := chart.Extent(series)
	c := chart.Chart{
		Title: titleOf(v.Measure) + " against money spent", Subtitle: "On fresh seeds", Series: series, Wide: true,
		X: chart.Linear("Cost", 0, 1.02*highX), Y: chart.Linear(v.unit.label(titleOf(v.Measure)), lowY, highY),
	}
	return []Figure{{Name: "benefit", SVG: c.SVG(), Wide: true}}
}

func (v searchView) layoutsTable() *table {
	t := &table{Columns: []column{{Name: "layout"}, {Name: "sites", Numeric: true}, {Name: "cost", Numeric: true}, {Name: v.Measure, Numeric: true}}}
	if v.AddsServed {
		t.Columns = append(t.Columns, column{notation.Served, notation.ServedRule, true})
	}
	if !v.ByCost() {
		t.Columns = append(t.Columns, column{v.Layouts[0].Label + " leads by", "by how much it is better than this one, with the same drivers", true})
		t.Note = "Leads are paired by seed, so their intervals do not follow from those of the means. Bold ones do not include zero."
	}
	if v.Constrained {
		t.Columns = append(t.Columns, column{Name: "feasible", Meaning: "meets the objective's constraints"})
	}
	for i, l := range v.Layouts {
		cells := []cell{{text: l.Label}, countCell(l.Sites), costCell(l.Cost), {text: results.Rounded(l.Value), value: l.Value.Mean}}
		if v.AddsServed {
			cells = append(cells, cell{text: results.Rounded(l.Served), value: l.Served.Mean})
		}
		if lead, halfWidth := l.Lead.Numbers(); !v.ByCost() {
			cells = append(cells, cell{results.Rounded(l.Lead), l.Lead.Mean, math.Abs(lead) > halfWidth})
		}
		if v.Constrained {
			cells = append(cells, cell{text: searchresult.YesNo(l.Feasible)})
		}
		t.addRow(i == 0 && v.Won, cells...)
	}
	return t
}

func (v searchView) sitesTable() *table {
	if len(v.Sites) == 0 {
		return nil
	}
	t := &table{Columns: []column{
		{Name: "order", Numeric: true}, {Name: "station"}, {Name: "option"}, {Name: "cost", Numeric: true}, {Name: "running cost", Numeric: true}, {Name: "place"},
	}}
	spent := v.RunningCosts()
	for i, site := range v.Sites[:t.limit(len(v.Sites), searchresult.SitesTable)] {
		t.addRow(false, countCell(i+1), cell{text: site.Station}, cell{text: searchresult.Work(site)},
			costCell(site.Cost), costCell(spent[i]), cell{text: searchresult.Place(site)})
	}
	return t
}

func (v searchView) roundsFigures() []Figure {
	u := v.unit
	if v.ByCost() {
		u = unit{size: 1}
	}
	series := chart.Series{Form: chart.JoinedDots}
	var rounds []float64
	for i, round := range v.Rounds {
		rounds = append(rounds, float64(i+1))
		if score, _ := scaled(sweep.Estimate{Mean: round.Score}, u); !math.IsNaN(score) {
			series.Marks = append(series.Marks, chart.Mark{X: rounds[i], Y: score, Note: fmt.Sprintf("round %d\n%s for %s\n%s",
				i+1, plural(round.Sites, "site"), costText(round.Cost), u.show(number(round.Score)))})
		}
	}
	if len(series.Marks) < 2 {
		return nil
	}
	c := chart.Chart{
		Title: titleOf(v.Objective) + " of the best layout so far", Subtitle: "On the search's own seeds", Series: []chart.Series{series}, Wide: true,
		X: chart.AtValues("Round", rounds),
	}
	_, _, low, high := chart.Extent(c.Series)
	c.Y = chart.Linear(u.label(titleOf(v.Objective)), low, high)
	return []Figure{{Name: "rounds", SVG: c.SVG(), Wide: true}}
}

func (v searchView) roundsTable() *table {
	t := &table{Columns: []column{
		{Name: "round", Numeric: true}, {"layouts", "simulated so far", true}, {"trials", "so far", true},
		{Name: "sites", Numeric: true}, {Name: "cost", Numeric: true},
	}}
	if !v.ByCost() {
		t.Columns = append(t.Columns, column{Name: v.Objective, Numeric: true})
	}
	if v.Constrained {
		t.Columns = append(t.Columns, column{Name: "feasible", Meaning: "meets the objective's constraints"})
	}
	for i, round := range v.Rounds[:t.limit(len(v.Rounds), searchresult.RoundsTable)] {
		cells := []cell{countCell(i + 1), countCell(round.Layouts), countCell(round.Trials), countCell(round.Sites), costCell(round.Cost)}
		if !v.ByCost() {
			cells = append(cells, cell{text: written(v.Objective, number(round.Score)), value: round.Score})
		}
		if v.Constrained {
			cells = append(cells, cell{text: searchresult.YesNo(round.Feasible)})
		}
		t.addRow(false, cells...)
	}
	return t
}
