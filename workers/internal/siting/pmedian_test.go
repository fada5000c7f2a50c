package siting_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/internal/siting/location"
)

// optima are the published ones of J. E. Beasley's OR-Library.
var optima = map[string]float64{"pmed1": 5819, "pmed3": 4250, "pmed5": 1355, "pmed7": 5631, "pmed9": 2734, "pmed11": 7696, "pmed21": 9138, "pmed39": 9423}

type instance struct {
	medians   int
	edges     [][]float64
	distances [][]float64
}

func readInstance(t *testing.T, name string) (p instance) {
	text := strings.NewReader(string(inputtest.File(t, "siting/"+name+".txt")))
	var nodes, edges int
	_, err := fmt.Fscan(text, &nodes, &edges, &p.medians)
	inputtest.Must(t, err)
	for range nodes {
		p.edges = append(p.edges, slices.Repeat([]float64{math.Inf(1)}, nodes))
	}
	for range edges {
		var from, to, length int
		_, err := fmt.Fscan(text, &from, &to, &length)
		inputtest.Must(t, err)
		p.edges[from-1][to-1], p.edges[to-1][from-1] = float64(length), float64(length) // Of two alike, the last counts.
	}
	for i, row := range p.edges {
		p.distances = append(p.distances, slices.Clone(row))
		p.distances[i][i] = 0
	}
	for via, onward := range p.distances {
		for _, row := range p.distances {
			for to, length := range onward {
				if row[via]+length < row[to] {
					row[to] = row[via] + length
				}
			}
		}
	}
	return p
}

func (p *instance) cost(medians []int) (total float64) {
	for _, row := range p.distances {
		nearest := math.Inf(1)
		for _, median := range medians {
			nearest = min(nearest, row[median])
		}
		total += nearest
	}
	return total
}

func TestTheLocationModelIsWithinOnePercentOfThePMedianOptima(t *testing.T) {
	for name, optimum := range optima {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := readInstance(t, name)
			problem := &location.Problem{Weights: slices.Repeat([]float64{1}, len(p.distances)), Hours: 1}
			for site, row := range p.distances {
				f := location.Facility{Site: site, Price: 1, Chargers: 1}
				for customer, distance := range row {
					f.Offers, f.Reach = append(f.Offers, location.Offer{Valid: true, Travel: float32(distance), Cost: float32(distance)}), append(f.Reach, int32(customer))
				}
				problem.Facilities = append(problem.Facilities, f)
			}
			solver, random := location.NewSolver(problem, location.Assumptions{Peak: 1}, int64(p.medians)), engine.Seed(1).Stream()
			solver.Optimise(location.ThoroughWork, &random)
			cost := p.cost(solver.Built())
			if t.Logf("%.2f%% above", 100*(cost/optimum-1)); len(solver.Built()) != p.medians || cost < optimum || cost > 1.01*optimum || math.Abs(cost-solver.Cost()) > 0.01 {
				t.Errorf("%d medians cost %v, and %v by the model's count; the optimum is %v", len(solver.Built()), cost, solver.Cost(), optimum)
			}
		})
	}
}

func TestTheWholeSearchIsWithinTwoPercentOfThePMedianOptima(t *testing.T) {
	for _, name := range []string{"pmed1", "pmed3", "pmed5", "pmed7", "pmed9"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := readInstance(t, name)
			var nodes, links, places strings.Builder
			for i, row := range p.edges {
				fmt.Fprintf(&nodes, "{name: n%d, east: %dm, north: 0m},", i, i)
				fmt.Fprintf(&places, "{node: n%d},", i)
				for k, length := range row[:i] {
					if !math.IsInf(length, 1) {
						fmt.Fprintf(&links, "{from: n%d, to: n%d, length: %vm},", i, k, 100*length)
					}
				}
			}
			summary := search(t, fmt.Sprintf(`
siting:
  candidates: {at: [%s]}
  options: [{name: ample, cost: "1", chargers: [{count: 100, power: 100kW}]}]
  budget: "%d"
  maxTrials: 40
objective: {minimize: meanTravelSeconds}
template:
  duration: 24h
  map: {network: {nodes: [%s], links: [%s]}}
  arrivals: [{name: drivers, rate: 400/h, energy: {mean: 1kWh}}]
  selection: {policy: Nearest, candidates: 64}`, &places, p.medians, &nodes, &links))
			var medians []int
			for _, place := range summary.Siting.Added.Stations[0].At {
				var node int
				_, err := fmt.Sscanf(place.Node, "n%d", &node)
				inputtest.Must(t, err)
				medians = append(medians, node)
			}
			cost := p.cost(medians)
			if t.Logf("%.2f%% above", 100*(cost/optima[name]-1)); len(medians) > p.medians || cost > 1.02*optima[name] {
				t.Errorf("%d medians cost %v; the optimum is %v", len(medians), cost, optima[name])
			}
		})
	}
}
