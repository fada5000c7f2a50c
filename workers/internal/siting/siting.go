// Package siting holds what the side that leads a search for sites and the workers that run its trials say to each
// other, and what the search finds. The leader is in package sweep, and a worker's part in package survey.
package siting

import (
	"cmp"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"hash/fnv"
	"strings"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/money"
)

// Build is one option at one candidate.
type Build int32

const mostOptions = 16

// NewBuild takes positions among the candidates and the options.
func NewBuild(candidate, option int) Build { return Build(candidate*mostOptions + option) }

// Candidate returns a position among the candidates.
func (b Build) Candidate() int { return int(b / mostOptions) }

// Option returns a position among the options.
func (b Build) Option() int { return int(b % mostOptions) }

// Layout is what is added to the template's stations. The zero Layout is nothing.
type Layout struct {
	// Builds are in order.
	Builds []Build `json:"builds,omitempty"`
	// Even spreads that many of one option over the roads, in place of Builds.
	Even       int32 `json:"even,omitempty"`
	EvenOption int   `json:"evenOption,omitempty"`
}

// Cost is in millionths.
func (l Layout) Cost(spec *v1alpha1.Siting) int64 {
	cost := int64(l.Even) * spec.Options[l.EvenOption].Cost.Value()
	for _, b := range l.Builds {
		cost += spec.Options[b.Option()].Cost.Value()
	}
	return cost
}

// Mark tells layouts of builds apart.
func (l Layout) Mark() uint64 {
	hash := fnv.New64a()
	_ = binary.Write(hash, binary.LittleEndian, l.Builds) // A hash takes anything.
	return hash.Sum64()
}

// Task is what a trial does with its simulation.
type Task string

// The tasks.
const (
	Judge    Task = "judge"
	Propose  Task = "propose"
	Describe Task = "describe"
)

// BriefVersion is the version of a Brief's JSON form, and of the Finding that answers it.
const BriefVersion = 1

// Brief is one trial of a search. It simulates the Layout, with the Replication added to the seed.
type Brief struct {
	Version     int    `json:"version"`
	Task        Task   `json:"task"`
	Layout      Layout `json:"layout,omitzero"`
	Replication int    `json:"replication,omitempty"`

	// A proposal has up to Wanted layouts, none with a mark that was Tried. If there are no more than Room in all, it has all.
	Wanted int      `json:"wanted,omitempty"`
	Room   int      `json:"room,omitempty"`
	Tried  []uint64 `json:"tried,omitempty"`
	// Best is the best layout so far. Misses says that even that does not meet the constraints.
	Best   *Layout `json:"best,omitempty"`
	Misses bool    `json:"misses,omitempty"`
}

// Finding is what a trial that proposes or describes has to say.
type Finding struct {
	Layouts []Layout `json:"layouts,omitempty"`
	// All says that no other layout is left.
	All bool `json:"all,omitempty"`
	// Bare says that the template has no station of its own.
	Bare bool `json:"bare,omitempty"`

	// Order and Sites are the Best layout's, in the order in which to build.
	Order []Build `json:"order,omitempty"`
	Sites []Site  `json:"sites,omitempty"`
	Added Added   `json:"added,omitzero"`

	Picture Picture `json:"picture,omitzero"`
	// Roads is a results.Drawing.
	Roads json.RawMessage `json:"roads,omitempty"`
}

// Added is a layout as a manifest has it.
type Added struct {
	Stations     []v1alpha1.StationGroup `json:"stations,omitempty"`
	Enlargements []v1alpha1.Enlargement  `json:"enlargements,omitempty"`
}

// To returns a model with the additions.
func (a Added) To(template *v1alpha1.Model) *v1alpha1.Model {
	m := template.DeepCopy()
	m.Stations, m.Enlargements = append(m.Stations, a.Stations...), append(m.Enlargements, a.Enlargements...)
	return m
}

// Site is one place at which to build.
type Site struct {
	// Station is the name that it has in the best Scenario. Candidate is that of its list, if any.
	Station   string `json:"station"`
	Candidate string `json:"candidate,omitempty"`
	Option    string `json:"option"`
	Enlarges  bool   `json:"enlarges,omitempty"`
	Cost      string `json:"cost"`
	Spot
	// Node is for a map of named nodes, and Lon and Lat for one on the globe.
	Node string `json:"node,omitempty"`
	Lon  string `json:"lon,omitempty"`
	Lat  string `json:"lat,omitempty"`
}

// Spot is a place in metres from the map's origin.
type Spot struct {
	East  int64 `json:"east"`
	North int64 `json:"north"`
}

// Picture is one replication of a layout, for a map.
type Picture struct {
	// Stations are the busiest, if there are very many.
	Stations []Use `json:"stations,omitempty"`
	// Cells are squares of CellMetres, by their centres.
	Cells      []Cell `json:"cells,omitempty"`
	CellMetres int64  `json:"cellMetres,omitempty"`
}

// Use is how one station fared.
type Use struct {
	Name string `json:"name"`
	Spot
	Stops            string `json:"stops"`
	MeanQueueSeconds string `json:"meanQueueSeconds"`
}

// Cell counts the drivers who went out of their way to charge from there, and the stays on which they found no charger.
type Cell struct {
	Spot
	EnRoute int64 `json:"enRoute,omitempty"`
	Unmet   int64 `json:"unmet,omitempty"`
}

// Report is what a search found, beyond the summary of its last trials.
type Report struct {
	// Objective names a metric, or cost.
	Objective string  `json:"objective"`
	Rounds    []Round `json:"rounds,omitempty"`
	// Exhaustive says that every layout within the budget was simulated.
	Exhaustive bool `json:"exhaustive,omitempty"`
	// Points has one for each of the summary's. The first is the winner, or without a best point, the nearest miss.
	Points []Point `json:"points,omitempty"`
	// Sites are the first point's, in the order in which to build them.
	Sites []Site `json:"sites,omitempty"`
	Added Added  `json:"added,omitzero"`

	Before Picture `json:"before,omitzero"`
	After  Picture `json:"after,omitzero"`
	// Roads is a results.Drawing.
	Roads json.RawMessage `json:"roads,omitempty"`
}

// Round is the search after one of its rounds.
type Round struct {
	// Layouts and Trials count all so far.
	Layouts int `json:"layouts"`
	Trials  int `json:"trials"`
	// The rest is of the best layout so far, on the search's own seeds.
	Sites    int    `json:"sites"`
	Cost     string `json:"cost"`
	Score    string `json:"score,omitempty"`
	Feasible bool   `json:"feasible,omitempty"`
}

// Kind says why a layout is judged on fresh seeds.
type Kind string

// The kinds. A Stage is the first sites of the winner.
const (
	Winner  Kind = "winner"
	Nothing Kind = "nothing"
	Even    Kind = "even"
	Stage   Kind = "stage"
)

// Point is a layout that was judged on fresh seeds.
type Point struct {
	Kind  Kind   `json:"kind"`
	Sites int    `json:"sites"`
	Cost  string `json:"cost"`
	// Lead is the winner's objective less this one's, paired by seed, and LeadCI95 the half-width of its 95% interval. They
	// are empty where the objective has no value, or is the cost.
	Lead     string `json:"lead,omitempty"`
	LeadCI95 string `json:"leadCI95,omitempty"`
}

// Money writes millionths.
func Money(millionths int64) string {
	return strings.TrimSuffix(strings.TrimRight(fmt.Sprintf("%d.%06d", millionths/1e6, millionths%1e6), "0"), ".")
}

// Group returns an entry of stations for an option, without its places.
func Group(template *v1alpha1.Model, option *v1alpha1.BuildOption, priced bool) v1alpha1.StationGroup {
	group := v1alpha1.StationGroup{Name: "new-" + option.Name, Chargers: option.Chargers}
	if option.Like != "" {
		like := template.Stations[template.StationGroup(option.Like)].DeepCopy()
		group.Kind, group.SharedPower, group.OpeningHours, group.QueueLimit = like.Kind, like.SharedPower, like.OpeningHours, like.QueueLimit
		group.Site, group.Tariff, group.Price, group.Cost, group.Outages = like.Site, like.Tariff, like.Price, like.Cost, like.Outages
	}
	if priced {
		group.Cost = cmp.Or(group.Cost, &v1alpha1.Cost{})
		group.Cost.Build = option.Cost
	}
	for template.StationGroup(group.Name) >= 0 { // The template may be an earlier search's answer.
		group.Name += "+"
	}
	return group
}

// WithEachOption returns a model with one station of each option after its own.
func WithEachOption(template *v1alpha1.Model, spec *v1alpha1.Siting) *v1alpha1.Model {
	var added Added
	for i := range spec.Options {
		group := Group(template, &spec.Options[i], money.Counted(template))
		group.Count = new(int32(1))
		added.Stations = append(added.Stations, group)
	}
	return added.To(template)
}
