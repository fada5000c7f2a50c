package prepare

import (
	"fmt"
	"sync"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/roads"
)

const (
	// labelledNodes bounds the nodes times the distinct sets of speeds for routers with hub labels, which take about 1
	// kB a node. Above it, a map with several sets of speeds gets compact routers.
	labelledNodes = 250_000
	// storedNodes is the size of map from which fetching a router beats building it.
	storedNodes = 2000
)

func (j *job) buildRouters() error {
	t, err := j.traffic()
	if err != nil {
		return err
	}
	for i, entry := range t.entries {
		use(j, item("spec.map.speeds", i), entry)
	}
	fastest, shortest := objectives(j.spec)
	if fastest {
		j.city.Fastest, err = j.hourlyRouters(t, roads.Fastest)
	}
	if shortest && err == nil {
		j.city.Shortest, err = j.hourlyRouters(t, roads.Shortest)
	}
	return err
}

// objectives says which kinds of route a model asks for.
func objectives(spec *v1alpha1.Model) (fastest, shortest bool) {
	drive := func(speed *v1alpha1.SpeedRange) {
		fastest, shortest = fastest || speed == nil, shortest || speed != nil
	}
	for i := range spec.Fleets {
		drive(spec.Fleets[i].Speed)
	}
	for i := range spec.Arrivals {
		drive(spec.Arrivals[i].Speed)
	}
	if relays := spec.Information.Relays; relays != nil && relays.Buses.From == nil {
		drive(relays.Buses.Speed)
	}
	return fastest || spec.MobileStorage != nil, shortest
}

func (j *job) hourlyRouters(t *traffic, objective roads.Objective) (byHour [hoursPerDay]roads.Router, err error) {
	start := j.spec.StartTime.Value()
	first, last := int(start/units.Hour), int(j.run.Clock(j.run.Duration)/units.Hour)
	g := j.roads.graph
	compact := len(t.states) > 1 && len(t.states)*len(g.Points) > labelledNodes
	routers := make([]roads.Router, len(t.states))
	for hour := first; hour < first+hoursPerDay; hour++ {
		state := t.ofHour[hour%hoursPerDay]
		if routers[state] == nil {
			plan := routerPlan{g, objective, t.states[state], compact}
			if routers[state], err = j.router(plan, hour <= last); err != nil {
				return byHour, err
			}
		}
		byHour[hour%hoursPerDay] = routers[state]
	}
	return byHour, nil
}

// routerPlan is everything that a router depends on.
type routerPlan struct {
	graph     *roads.Graph
	objective roads.Objective
	state     trafficState
	compact   bool
}

func (p routerPlan) build() roads.Router {
	if p.compact {
		return roads.NewCompactRouter(p.graph, p.objective, p.state.speeds)
	}
	return roads.NewRouter(p.graph, p.objective, p.state.speeds)
}

func (p routerPlan) decode(data []byte) (roads.Router, error) {
	return roads.DecodeRouter(data, p.graph, p.objective, p.state.speeds)
}

// router returns the router of a plan. If inRun is false, no hour of the run needs it, so it is built on first use.
func (j *job) router(plan routerPlan, inRun bool) (roads.Router, error) {
	key := fmt.Sprintf("router-%d-%t-%s", plan.objective, plan.compact, plan.state.key)
	nodes := len(plan.graph.Points)
	bytes := 1000 * nodes
	if plan.compact {
		bytes /= 10
	}
	if !inRun {
		return cached(j, "lazy-"+key, func() (roads.Router, int, error) { return &lazyRouter{sync.OnceValue(plan.build)}, bytes, nil })
	}
	return cached(j, key, func() (roads.Router, int, error) {
		if plainGrid := j.spec.Map.Grid != nil && plan.state.speeds == nil; plainGrid || nodes < storedNodes {
			return plan.build(), bytes, nil
		}
		router, err := stored(j, key, func() (roads.Router, error) { return plan.build(), nil }, roads.EncodeRouter, plan.decode)
		return router, bytes, err
	})
}

// lazyRouter builds its router on the first query.
type lazyRouter struct{ router func() roads.Router }

func (r *lazyRouter) EdgeCost(e roads.EdgeID) roads.Cost {
	return r.router().EdgeCost(e) //nolint:staticcheck // A Router must still have it.
}

func (r *lazyRouter) Junctions(from, to roads.Node, path []roads.EdgeID, buffer []roads.Junction) []roads.Junction {
	return r.router().Junctions(from, to, path, buffer)
}

func (r *lazyRouter) NewSearch() roads.Search {
	return lazySearch(sync.OnceValue(func() roads.Search { return r.router().NewSearch() }))
}

type lazySearch func() roads.Search

func (s lazySearch) Cost(from, to roads.Node) roads.Cost { return s().Cost(from, to) }

func (s lazySearch) Costs(from roads.Node, to []roads.Node, out []roads.Cost) {
	s().Costs(from, to, out)
}

func (s lazySearch) Path(from, to roads.Node, buffer []roads.EdgeID) []roads.EdgeID {
	return s().Path(from, to, buffer)
}

func (s lazySearch) Passing(from, to roads.Node, length units.Length) (before, after roads.Junction) {
	return s().Passing(from, to, length)
}
