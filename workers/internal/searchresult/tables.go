package searchresult

import (
	"strconv"

	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/sweep"
)

// The names of a search's own tables.
const (
	SitesTable   = "sites"
	RoundsTable  = "rounds"
	LayoutsTable = "layouts"
)

// The columns that hold exact money.
const (
	CostColumn        = "cost"
	RunningCostColumn = "runningCost"
)

func text(name string) metrics.Column    { return metrics.Column{Name: name, Kind: metrics.Text} }
func integer(name string) metrics.Column { return metrics.Column{Name: name, Kind: metrics.Integer} }
func decimal(name string) metrics.Column { return metrics.Column{Name: name, Kind: metrics.Decimal} }

// Tables returns the tables of the sites, the rounds and the layouts.
func (s *Search) Tables() []*metrics.Table {
	return []*metrics.Table{s.sitesTable(), s.roundsTable(), s.layoutsTable()}
}

func (s *Search) sitesTable() *metrics.Table {
	t := &metrics.Table{Name: SitesTable, Columns: []metrics.Column{
		integer("order"), text("station"), text("candidate"), text("option"), text("enlarges"), decimal(CostColumn), decimal(RunningCostColumn),
		text("node"), decimal("x"), decimal("y"), decimal("lon"), decimal("lat"),
	}}
	for i, spent := range s.RunningCosts() {
		site := s.Sites[i]
		t.Rows = append(t.Rows, []string{
			metrics.Whole(i + 1), site.Station, site.Candidate, site.Option, strconv.FormatBool(site.Enlarges), site.Cost, spent,
			site.Node, metrics.Whole(site.East), metrics.Whole(site.North), site.Lon, site.Lat,
		})
	}
	return t
}

func (s *Search) roundsTable() *metrics.Table {
	t := &metrics.Table{Name: RoundsTable, Columns: []metrics.Column{
		integer("round"), integer("layouts"), integer("trials"), integer("sites"), decimal(CostColumn), decimal("score"), text("feasible"),
	}}
	for i, r := range s.Rounds {
		t.Rows = append(t.Rows, []string{
			metrics.Whole(i + 1), metrics.Whole(r.Layouts), metrics.Whole(r.Trials), metrics.Whole(r.Sites), r.Cost, r.Score, strconv.FormatBool(r.Feasible),
		})
	}
	return t
}

func (s *Search) layoutsTable() *metrics.Table {
	t := &metrics.Table{Name: LayoutsTable, Columns: []metrics.Column{
		text("layout"), text("kind"), integer("sites"), decimal(CostColumn), text("feasible"),
		decimal(s.Measure), decimal(s.Measure + sweep.IntervalSuffix), decimal("lead"), decimal("lead" + sweep.IntervalSuffix),
	}}
	for _, l := range s.Layouts {
		t.Rows = append(t.Rows, []string{
			l.Label, string(l.Kind), metrics.Whole(l.Sites), l.Cost, strconv.FormatBool(l.Feasible), l.Value.Mean, l.Value.HalfWidth, l.Lead.Mean, l.Lead.HalfWidth,
		})
	}
	return t
}
