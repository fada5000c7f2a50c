// Package survey is a worker's part in a search for sites. It turns layouts into models, learns from a run where
// drivers need to charge, and proposes layouts.
package survey

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/money"
	"chargesim.dev/chargesim/workers/internal/siting"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/roads"
)

// StudyArea is a search's map, with the candidate sites placed on it.
type StudyArea struct {
	spec       *v1alpha1.SweepSpec
	template   *v1alpha1.Model
	candidates []candidate
	// world has the template's stations, and a sample station for each option. firstOption is the id of the first sample.
	world       *world.World
	firstOption int
	// Warnings are about the candidates.
	Warnings []string
}

type candidate struct {
	node  roads.Node
	place v1alpha1.Place
	// name is the candidate's name in its list. enlarges names the station that is already at the node, if there is one.
	name, enlarges string
}

const candidatesField = "spec.siting.candidates"

// NewStudyArea places the candidates of a valid search. Its errors name the template's fields as a Scenario would, such as
// spec.map, and the search's own fields as spec.siting.
func NewStudyArea(ctx context.Context, preparer *prepare.Preparer, spec *v1alpha1.SweepSpec) (*StudyArea, error) {
	a := &StudyArea{spec: spec, template: &spec.Template.Model}
	all := siting.WithEachOption(a.template, spec.Siting)
	c, err := preparer.City(ctx, all)
	if err != nil {
		return nil, err
	}
	if a.world, err = world.New(all, c); err != nil {
		return nil, err
	}
	a.firstOption = slices.IndexFunc(c.Stations, func(s city.Station) bool { return s.Group == len(a.template.Stations) })
	if err := a.place(ctx, preparer); err != nil {
		return nil, err
	}
	if len(a.candidates) == 0 {
		return nil, invalid.Field(candidatesField, "there are none, since the template has no station to enlarge: add count, at, from or fromMap")
	}
	if len(a.candidates) > limits.Candidates {
		return nil, invalid.Field(candidatesField, "%d are over the limit of %d: use a shorter list, or count", len(a.candidates), limits.Candidates)
	}
	return a, a.checkEnlargements()
}

// checkEnlargements refuses a search that could enlarge more stations than a manifest may list.
func (a *StudyArea) checkEnlargements() error {
	room, search := limits.Enlargements-len(a.template.Enlargements), a.spec.Siting
	existing := slices.DeleteFunc(slices.Clone(a.candidates), func(c candidate) bool { return c.enlarges == "" })
	if len(existing) > room && slices.ContainsFunc(search.Options, func(o v1alpha1.BuildOption) bool { return search.Budget.Value()/o.Cost.Value() > int64(room) }) {
		return invalid.Field(candidatesField, "%d are existing stations, and the budget could enlarge more than the limit of %d: list fewer in at, or lower the budget",
			len(existing), room)
	}
	return nil
}

// existing returns the ids of the template's stations that can be enlarged or compete with new ones. Lots can do neither.
func (a *StudyArea) existing() (ids []int) {
	for id := range a.world.City.Stations {
		if s := &a.world.City.Stations[id]; (s.Group < len(a.template.Stations) || id >= a.firstOption+len(a.spec.Siting.Options)) && !a.world.Stations[id].Lot {
			ids = append(ids, id)
		}
	}
	return ids
}

// place fills in the candidates, at most one for each node.
func (a *StudyArea) place(ctx context.Context, preparer *prepare.Preparer) error {
	spec, existing, seen := &a.spec.Siting.Candidates, map[roads.Node]string{}, map[roads.Node]bool{}
	for _, id := range a.existing() {
		s := &a.world.City.Stations[id]
		if existing[s.Node] = cmp.Or(existing[s.Node], s.Name); spec.Existing && !seen[s.Node] {
			seen[s.Node], a.candidates = true, append(a.candidates, candidate{node: s.Node, enlarges: s.Name})
		}
	}
	places, err := a.listed(ctx, preparer)
	if err != nil {
		return err
	}
	names, repeated := a.nodeNames(), 0
	for i, s := range places {
		if seen[s.Node] {
			repeated++
			continue
		}
		next := candidate{node: s.Node, enlarges: existing[s.Node], place: a.placeOf(s.Node, names)}
		if spec.At != nil {
			next.place = spec.At[i]
		} else if spec.Count == 0 && len(places) > 1 { // A group's only station is named after the group, not by the list.
			next.name = s.Name
		}
		seen[s.Node], a.candidates = true, append(a.candidates, next)
	}
	if repeated > 0 {
		a.Warnings = append(a.Warnings, fmt.Sprintf("%s: %d are left out as being at the same junction as another", candidatesField, repeated))
	}
	return nil
}

// listed finds the nodes of the candidates, by preparing a city in which they are one more group of stations.
func (a *StudyArea) listed(ctx context.Context, preparer *prepare.Preparer) ([]city.Station, error) {
	spec := &a.spec.Siting.Candidates
	group := v1alpha1.StationGroup{Name: "candidate", At: spec.At, From: spec.From, Where: spec.Where, Columns: spec.Columns, Chargers: []v1alpha1.Chargers{{Count: 1, Power: "1kW"}}}
	switch {
	case spec.Count > 0:
		group.Count = &spec.Count
	case spec.FromMap:
		group.FromMap, group.Kind = &spec.FromMap, v1alpha1.Lot
	case spec.At == nil && spec.From == nil:
		return nil, nil
	}
	m := siting.Added{Stations: []v1alpha1.StationGroup{group}}.To(a.template)
	m.Feeder = nil
	field := fmt.Sprintf("spec.stations[%d]", len(a.template.Stations))
	c, err := preparer.City(ctx, m)
	if problem, ok := errors.AsType[*invalid.Error](err); ok && strings.HasPrefix(problem.Field, field) {
		return nil, &invalid.Error{Field: candidatesField + strings.TrimPrefix(problem.Field, field), Err: problem.Err}
	} else if err != nil {
		return nil, err
	}
	for _, warning := range c.Warnings {
		if rest, ours := strings.CutPrefix(warning, field); ours {
			a.Warnings = append(a.Warnings, candidatesField+rest)
		}
	}
	return slices.DeleteFunc(slices.Clone(c.Stations), func(s city.Station) bool { return s.Group != len(a.template.Stations) }), nil
}

func (a *StudyArea) nodeNames() map[roads.Node]string {
	names := map[roads.Node]string{}
	if network := a.template.Map.Network; network != nil {
		for _, named := range network.Nodes {
			if node, found := a.world.City.Graph.NodeNamed(named.Name); found {
				names[node] = named.Name
			}
		}
	}
	return names
}

// placeOf returns a node's place as a manifest would write it: by name, in degrees or in metres.
func (a *StudyArea) placeOf(node roads.Node, names map[roads.Node]string) v1alpha1.Place {
	graph := a.world.City.Graph
	point := graph.Points[node]
	switch {
	case names[node] != "":
		return v1alpha1.Place{Node: names[node]}
	case graph.Projection.Known():
		lon, lat := graph.Projection.Unproject(point)
		return v1alpha1.Place{Lon: v1alpha1.Decimal(strconv.FormatFloat(lon, 'f', 7, 64)), Lat: v1alpha1.Decimal(strconv.FormatFloat(lat, 'f', 7, 64))}
	}
	metres := func(length units.Length) v1alpha1.Coordinate {
		return v1alpha1.Coordinate(strconv.FormatFloat(length.Metres(), 'f', -1, 64) + "m")
	}
	return v1alpha1.Place{East: metres(point.X), North: metres(point.Y)}
}

// add turns a layout into a manifest's fields. It also returns the name of the station that each build makes or enlarges.
func (a *StudyArea) add(layout siting.Layout) (added siting.Added, names map[siting.Build]string) {
	const placesInAGroup = 128
	options, priced := a.spec.Siting.Options, money.Counted(a.template)
	if layout.Even > 0 {
		group := siting.Group(a.template, &options[layout.EvenOption], priced)
		group.Count = &layout.Even
		return siting.Added{Stations: []v1alpha1.StationGroup{group}}, nil
	}
	byOption, names := make([][]siting.Build, len(options)), map[siting.Build]string{}
	for _, b := range layout.Builds {
		station, option := a.candidates[b.Candidate()].enlarges, &options[b.Option()]
		if station == "" {
			byOption[b.Option()] = append(byOption[b.Option()], b)
			continue
		}
		more := v1alpha1.Enlargement{Station: station, Chargers: option.Chargers}
		if priced {
			more.Cost = option.Cost
		}
		added.Enlargements, names[b] = append(added.Enlargements, more), station
	}
	for i, builds := range byOption {
		for part, some := range slices.Collect(slices.Chunk(builds, placesInAGroup)) {
			group := siting.Group(a.template, &options[i], priced)
			if part > 0 {
				group.Name += fmt.Sprintf(".%d", part+1)
			}
			for k, b := range some {
				if group.At, names[b] = append(group.At, a.candidates[b.Candidate()].place), group.Name; len(some) > 1 {
					names[b] += fmt.Sprintf("-%d", k+1)
				}
			}
			added.Stations = append(added.Stations, group)
		}
	}
	return added, names
}

// Model returns the model that a trial simulates: the template with the brief's layout and seed.
func (a *StudyArea) Model(brief *siting.Brief) (*v1alpha1.Model, error) {
	for _, layout := range []siting.Layout{brief.Layout, *cmp.Or(brief.Best, &brief.Layout)} {
		if options := len(a.spec.Siting.Options); layout.EvenOption < 0 || layout.EvenOption >= options ||
			slices.ContainsFunc(layout.Builds, func(b siting.Build) bool { return b < 0 || b.Candidate() >= len(a.candidates) || b.Option() >= options }) {
			return nil, invalid.Field(candidatesField, "changed during the search: run it again")
		}
	}
	added, _ := a.add(brief.Layout)
	m := added.To(a.template)
	m.Seed += int64(brief.Replication)
	m.Output.Stops = false
	return m, nil
}

// Survey returns a copy of a city that records the drivers' charging needs. When a run of that copy ends, the Observation
// holds them.
func (a *StudyArea) Survey(c *city.City) (*city.City, *Observation) {
	const mostVehicles, mostArrivals = 20_000, 200_000
	days := int64(units.CeilDiv(a.world.End-a.world.Rules.WarmUp, units.Day))
	o := &Observation{StudyArea: a, every: 1 + max(a.world.Vehicles()*days/(7*mostVehicles), a.template.ExpectedArrivals()/mostArrivals)}
	surveyed := *c
	surveyed.Survey = &demand.Survey{Every: o.every, Take: func(needs []demand.Need) { o.needs = needs }}
	return &surveyed, o
}

// Fingerprint encodes all that a finding depends on, apart from its brief and its model. It is part of the trial's cache key.
func (a *StudyArea) Fingerprint() []byte {
	search := a.spec.Siting.DeepCopy()
	search.Candidates, search.MaxTrials = v1alpha1.Candidates{}, 0
	rules, _ := json.Marshal(v1alpha1.SweepSpec{Siting: search, Objective: a.spec.Objective}) // It was read from JSON.
	return fmt.Appendf(rules, "%v%q", a.candidates, a.Warnings)
}
