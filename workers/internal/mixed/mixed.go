// Package mixed generates small scenarios that mix every feature of the model at random, for tests of properties that
// must hold in any scenario. It starts from modeltest.Random, which has no input files, and adds the rest.
//
// Each file adds the features of one subject. A test fails if the API has a field that no seed sets.
package mixed

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"

	"sigs.k8s.io/yaml"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/model/modeltest"
)

// subjects add their features in this order. Each may rely on what those before it have decided.
var subjects = []func(*generator){
	(*generator).calendar,
	(*generator).roads,
	(*generator).fleets,
	(*generator).arrivals,
	(*generator).stations,
	(*generator).sessions,
	(*generator).money,
	(*generator).sites,
	(*generator).feeder,
	(*generator).selection,
	(*generator).beyond,
	(*generator).movingOn,
	(*generator).observed,
}

// New returns the scenario of a seed. Its spec is valid, and has no defaults filled in.
func New(seed uint64) Scenario {
	if seed%depotEvery == depotEvery-1 {
		return newDepot(seed)
	}
	return generate(seed, modeltest.Random(seed), subjects)
}

func generate(seed uint64, base string, subjects []func(*generator)) Scenario {
	g := &generator{Scenario: Scenario{Spec: &v1alpha1.Model{}, Files: map[string]string{}}}
	set(g.Spec, "%s", base)
	for i, add := range subjects {
		// With a stream for each subject, a new feature leaves the draws of the other subjects as they are.
		g.Rand = rand.New(rand.NewPCG(seed, uint64(i)+1))
		add(g)
	}
	return g.Scenario
}

type generator struct {
	Scenario
	*rand.Rand

	// firstDay is the date on which dated files start, whether or not the spec has a startDate.
	firstDay string
	// width and height are those of the map, in metres.
	width, height int
}

// set reads YAML into a part of the spec, and leaves the fields that the YAML does not name. It panics on a mistake,
// which can only be in this package.
func set[T any](part *T, format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	data, err := yaml.YAMLToJSONStrict([]byte(text))
	if err == nil {
		decoder := json.NewDecoder(bytes.NewReader(data))
		decoder.DisallowUnknownFields()
		err = decoder.Decode(part)
	}
	if err != nil {
		panic(fmt.Sprintf("%v in\n%s", err, text))
	}
}

func (g *generator) chance(percent int) bool      { return g.IntN(100) < percent }
func (g *generator) between(low, high int) int    { return low + g.IntN(high-low+1) }
func (g *generator) one(choices ...string) string { return choices[g.IntN(len(choices))] }

// some returns a field of a YAML flow mapping with its comma, or else nothing.
func (g *generator) some(percent int, format string, args ...any) string {
	if !g.chance(percent) {
		return ""
	}
	return fmt.Sprintf(format, args...) + ", "
}

// byHour returns a YAML list of 24 numbers, each written with a format such as "%dkW".
func (g *generator) byHour(low, high int, format string) string {
	values := make([]string, 24)
	for i := range values {
		values[i] = fmt.Sprintf(format, g.between(low, high))
	}
	return "[" + strings.Join(values, ", ") + "]"
}

// file adds an input file under a name of its own, and returns its source as YAML.
func (g *generator) file(name, text string) string {
	name = fmt.Sprintf("%d-%s", len(g.Files), name)
	g.Files[name] = text
	return "{file: " + name + "}"
}

func (g *generator) long() bool    { return g.Spec.Duration.Value() >= units.Day }
func (g *generator) slotted() bool { return g.Spec.Selection.Policy == v1alpha1.TimeSlots }

// plugIns returns the groups of stations that draw from the grid.
func (g *generator) plugIns() []*v1alpha1.StationGroup {
	var groups []*v1alpha1.StationGroup
	for i := range g.Spec.Stations {
		if g.Spec.Stations[i].Kind != v1alpha1.Lot {
			groups = append(groups, &g.Spec.Stations[i])
		}
	}
	return groups
}
