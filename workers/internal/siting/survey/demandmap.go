package survey

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/internal/bounded"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/internal/siting"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/roads"
)

func spotOf(p roads.Point) siting.Spot {
	return siting.Spot{East: int64(math.Round(p.X.Metres())), North: int64(math.Round(p.Y.Metres()))}
}

// site describes a build for the report.
func (o *Observation) site(b siting.Build, station string) siting.Site {
	c, option, graph := &o.candidates[b.Candidate()], &o.spec.Siting.Options[b.Option()], o.world.City.Graph
	site := siting.Site{
		Station: station, Candidate: bounded.Text(c.name, nameBytes), Option: option.Name, Enlarges: c.enlarges != "", Cost: siting.Money(option.Cost.Value()),
		Spot: spotOf(graph.Points[c.node]), Node: c.place.Node,
	}
	if place := o.placeOf(c.node, nil); place.Lon != "" {
		site.Lon, site.Lat = string(place.Lon), string(place.Lat)
	}
	return site
}

// These bounds keep a finding small enough for one NATS message.
const (
	nameBytes    = 60
	mostStations = 1000
	cellsAcross  = 40
)

// demandMap counts a run's needs and unmet stays on a grid, and lists its busiest stations.
func (o *Observation) demandMap(c *city.City, result *metrics.Result) siting.Picture {
	low, high := c.Graph.Bounds()
	cell := max(high.X-low.X, high.Y-low.Y)/cellsAcross + units.Metre
	p := siting.Picture{CellMetres: int64(cell.Metres())}
	var cells [cellsAcross * cellsAcross]siting.Cell
	count := func(at roads.Point) *siting.Cell {
		x, y := (at.X-low.X)/cell, (at.Y-low.Y)/cell
		found := &cells[min(max(y, 0), cellsAcross-1)*cellsAcross+min(max(x, 0), cellsAcross-1)]
		found.Spot = spotOf(roads.Point{X: low.X + x*cell + cell/2, Y: low.Y + y*cell + cell/2})
		return found
	}
	for _, need := range o.needs {
		if need.Stay == 0 {
			count(c.Graph.Points[need.Node]).EnRoute += o.every
		}
	}
	if unmet := result.Table(metrics.UnmetTable); unmet != nil {
		east, north, stops := numbers(unmet, "x"), numbers(unmet, "y"), numbers(unmet, "stops")
		for i := range unmet.Rows {
			count(crs.Position{X: east[i], Y: north[i]}.InMetres()).Unmet += int64(stops[i])
		}
	}
	p.Cells = slices.DeleteFunc(cells[:], func(c siting.Cell) bool { return c.EnRoute+c.Unmet == 0 })

	table := result.Table(metrics.StationsTable)
	stops, queues := numbers(table, "arrivals"), numbers(table, "meanQueueSeconds")
	ids := make([]int, len(c.Stations))
	for id := range ids {
		ids[id] = id
	}
	slices.SortStableFunc(ids, func(a, b int) int { return cmp.Compare(stops[b], stops[a]) })
	for _, id := range bounded.First(ids, mostStations) {
		s := &c.Stations[id]
		p.Stations = append(p.Stations, siting.Use{
			Name: bounded.Text(s.Name, nameBytes), Spot: spotOf(c.Graph.Points[s.Node]), Stops: metrics.Format(stops[id]), MeanQueueSeconds: metrics.Format(queues[id]),
		})
	}
	return p
}

// numbers returns a column of a table. An empty cell reads as 0.
func numbers(table *metrics.Table, column string) []float64 {
	at, values := slices.IndexFunc(table.Columns, func(c metrics.Column) bool { return c.Name == column }), make([]float64, len(table.Rows))
	for i, row := range table.Rows {
		values[i], _ = strconv.ParseFloat(row[at], 64)
	}
	return values
}
