// Package siting holds the messages of a search for sites, and its report. Package sweep coordinates the search, and sends
// each worker a Brief. The worker answers with a Finding, which package survey works out.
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

// Build is one option at one candidate, packed into one number. Builds sort by candidate, and then by option.
type Build int32

// mostOptions is the bound on spec.siting.options. Stored layouts depend on it.
const mostOptions = 16

// NewBuild takes the index of a candidate and the index of an option.
func NewBuild(candidate, option int) Build { return Build(candidate*mostOptions + option) }

// Candidate returns the index of the candidate.
func (b Build) Candidate() int { return int(b / mostOptions) }

// Option returns the index of the option.
func (b Build) Option() int { return int(b % mostOptions) }

// Layout is what is added to the template's stations. The zero Layout adds nothing.
type Layout struct {
	// Builds are in rising order.
	Builds []Build `json:"builds,omitempty"`
	// Even is a number of stations of the option EvenOption, spread evenly over the roads. It takes the place of Builds.
	Even       int32 `json:"even,omitempty"`
	EvenOption int   `json:"evenOption,omitempty"`
}

// Cost returns what the layout costs to build, in millionths of the currency.
func (l Layout) Cost(spec *v1alpha1.Siting) int64 {
	cost := int64(l.Even) * spec.Options[l.EvenOption].Cost.Value()
	for _, b := range l.Builds {
		cost += spec.Options[b.Option()].Cost.Value()
	}
	return cost
}

// Mark returns a hash of the Builds, by which a search knows the layouts that it has tried.
func (l Layout) Mark() uint64 {
	hash := fnv.New64a()
	_ = binary.Write(hash, binary.LittleEndian, l.Builds) // Writing to a hash cannot fail.
	return hash.Sum64()
}

// Task is what a trial does with its simulation.
type Task string

// The tasks.
const (
	// Judge only measures the layout.
	Judge Task = "judge"
	// Propose also suggests layouts to try next.
	Propose Task = "propose"
	// Describe also collects what the report shows.
	Describe Task = "describe"
)

// BriefVersion is the version of a Brief's JSON form, and of the Finding that answers it.
const BriefVersion = 1

// Brief is the request for one trial of a search. The trial simulates the Layout, with the Replication added to the seed.
type Brief struct {
	Version     int    `json:"version"`
	Task        Task   `json:"task"`
	Layout      Layout `json:"layout,omitzero"`
	Replication int    `json:"replication,omitempty"`

	// Wanted is the most layouts to propose, and Tried has the Mark of each layout not to propose again. If the budget allows
	// no more than Room layouts, the trial proposes all of them instead.
	Wanted int      `json:"wanted,omitempty"`
	Room   int      `json:"room,omitempty"`
	Tried  []uint64 `json:"tried,omitempty"`
	// Best is the best layout so far. Misses says that it does not meet the constraints.
	Best   *Layout `json:"best,omitempty"`
	Misses bool    `json:"misses,omitempty"`
	// First has those of Best's builds whose place in the order of building has been settled by simulation.
	First []Build `json:"first,omitempty"`
}

// Finding is a trial's answer to a Brief whose task is Propose or Describe.
type Finding struct {
	Layouts []Layout `json:"layouts,omitempty"`
	// All says that Layouts has every layout within the budget.
	All bool `json:"all,omitempty"`
	// Bare says that the template has no station of its own.
	Bare bool `json:"bare,omitempty"`

	// Order and Sites list the builds of the brief's Best layout, in the order in which to build them.
	Order []Build `json:"order,omitempty"`
	Sites []Site  `json:"sites,omitempty"`
	Added Added   `json:"added,omitzero"`

	Picture Picture `json:"picture,omitzero"`
	// Roads is a results.Drawing.
	Roads json.RawMessage `json:"roads,omitempty"`
}

// Added is a layout in the form of a manifest's fields.
type Added struct {
	Stations     []v1alpha1.StationGroup `json:"stations,omitempty"`
	Enlargements []v1alpha1.Enlargement  `json:"enlargements,omitempty"`
}

// To returns a copy of the template with the additions.
func (a Added) To(template *v1alpha1.Model) *v1alpha1.Model {
	m := template.DeepCopy()
	m.Stations, m.Enlargements = append(m.Stations, a.Stations...), append(m.Enlargements, a.Enlargements...)
	return m
}

// Site is one place at which to build.
type Site struct {
	// Station is the site's name in best.yaml. Candidate is its name in the list of candidates, if it has one.
	Station   string `json:"station"`
	Candidate string `json:"candidate,omitempty"`
	Option    string `json:"option"`
	Enlarges  bool   `json:"enlarges,omitempty"`
	Cost      string `json:"cost"`
	Spot
	// Node is set on a map of named nodes. Lon and Lat are set on a map whose place on the globe is known.
	Node string `json:"node,omitempty"`
	Lon  string `json:"lon,omitempty"`
	Lat  string `json:"lat,omitempty"`
}

// Spot is a place in metres from the map's origin.
type Spot struct {
	East  int64 `json:"east"`
	North int64 `json:"north"`
}

// Picture is a map of demand: where drivers wanted to charge in one replication of a layout, and how busy the stations were.
type Picture struct {
	// Stations are sorted busiest first. Of very many stations, only the busiest are kept.
	Stations []Use `json:"stations,omitempty"`
	// Cells are the squares of a grid that had any demand. Each is CellMetres wide, and is placed by its centre.
	Cells      []Cell `json:"cells,omitempty"`
	CellMetres int64  `json:"cellMetres,omitempty"`
}

// Use is how busy one station was.
type Use struct {
	Name string `json:"name"`
	Spot
	Stops            string `json:"stops"`
	MeanQueueSeconds string `json:"meanQueueSeconds"`
}

// Cell counts the demand in one square. EnRoute is the drivers who set off from there to a charger, and Unmet is the stays
// there on which a driver found no charger.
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
	// Points has an entry for each point of the summary. The first is the winner or, if no layout met the constraints, the
	// layout that came nearest.
	Points []Point `json:"points,omitempty"`
	// Sites are the first point's, in the order in which to build them.
	Sites []Site `json:"sites,omitempty"`
	Added Added  `json:"added,omitzero"`

	Before Picture `json:"before,omitzero"`
	After  Picture `json:"after,omitzero"`
	// Roads is a results.Drawing.
	Roads json.RawMessage `json:"roads,omitempty"`
}

// Round is the state of the search after one of its rounds.
type Round struct {
	// Layouts and Trials are totals since the search began.
	Layouts int `json:"layouts"`
	Trials  int `json:"trials"`
	// The other fields describe the best layout so far, on the search's own seeds.
	Sites    int    `json:"sites"`
	Cost     string `json:"cost"`
	Score    string `json:"score,omitempty"`
	Feasible bool   `json:"feasible,omitempty"`
}

// Kind says why a layout is judged on fresh seeds.
type Kind string

// The kinds. A Stage builds only the first few of the winner's sites.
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
	// Lead is the winner's objective minus this layout's, paired by seed. LeadCI95 is the half-width of its 95% interval. Both
	// are empty where the objective has no value, or is the cost.
	Lead     string `json:"lead,omitempty"`
	LeadCI95 string `json:"leadCI95,omitempty"`
}

// Money formats an amount in millionths as a decimal without trailing zeros. The amount must not be negative.
func Money(millionths int64) string {
	return strings.TrimSuffix(strings.TrimRight(fmt.Sprintf("%d.%06d", millionths/1e6, millionths%1e6), "0"), ".")
}

// Group returns the entry in a manifest's stations for an option, without its places. If priced is true, the entry has the
// option's cost of building.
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

// WithEachOption returns a copy of the template with one more station for each option.
func WithEachOption(template *v1alpha1.Model, spec *v1alpha1.Siting) *v1alpha1.Model {
	var added Added
	for i := range spec.Options {
		group := Group(template, &spec.Options[i], money.Counted(template))
		group.Count = new(int32(1))
		added.Stations = append(added.Stations, group)
	}
	return added.To(template)
}
