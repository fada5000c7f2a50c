package survey

import (
	"bytes"
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/manifest"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/internal/siting"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/roads"
)

// street is a search on four nodes in a row, 200 m and 20 s apart. Candidate 2 is at the existing station.
const street = `apiVersion: chargesim.dev/v1alpha1
kind: Sweep
metadata: {name: test}
spec:
  siting:
    candidates: {at: [{node: a}, {node: b}, {node: d}]}
    options:
    - {name: post, cost: "1", chargers: [{count: 2, power: 10kW}]}
    - {name: hub, cost: "2.5", chargers: [{count: 4, power: 100kW}]}
    budget: "3.5"
  objective: {minimize: lostHours}
  template:
    duration: 48h
    seed: 7
    output: {stops: true}
    map:
      network:
        nodes: [{name: a, east: 0m, north: 0m}, {name: b, east: 200m, north: 0m}, {name: c, east: 400m, north: 0m}, {name: d, east: 600m, north: 0m}]
        links: [{from: a, to: b, speed: 36km/h}, {from: b, to: c, speed: 36km/h}, {from: c, to: d, speed: 36km/h}]
    fleets: [{name: cars, count: 1, battery: 60kWh, range: 300km, chargeParked: {walk: 250m}}]
    arrivals: [{name: visitors, rate: 1/h, energy: {mean: 10kWh}}]
    stations: [{name: old, at: [{node: d}], chargers: [{count: 1, power: 50kW}]}]
`

const (
	streetCandidates = "{at: [{node: a}, {node: b}, {node: d}]}"
	streetStations   = "[{name: old, at: [{node: d}], chargers: [{count: 1, power: 50kW}]}]"
	post, hub        = 0, 1
)

// streetWith places the street's candidates, after replacing some pairs of texts in its manifest.
func streetWith(t *testing.T, changes ...string) (*StudyArea, error) {
	t.Helper()
	parsed, err := manifest.Parse("street", []byte(strings.NewReplacer(changes...).Replace(street)))
	inputtest.Must(t, err)
	open := func(context.Context, v1alpha1.Source) ([]byte, error) {
		return []byte("name,east,north,chargers\nSchool,0,0,1\nMarket,400,0,1\n"), nil
	}
	return NewStudyArea(t.Context(), prepare.New(open, nil), &parsed.Documents[0].Sweep.Spec)
}

func newStreet(t *testing.T, changes ...string) *StudyArea {
	t.Helper()
	a, err := streetWith(t, changes...)
	inputtest.Must(t, err)
	return a
}

func (a *StudyArea) node(name string) roads.Node {
	node, _ := a.world.City.Graph.NodeNamed(name)
	return node
}

func layoutOf(builds ...siting.Build) siting.Layout { return siting.Layout{Builds: builds} }

func expect[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if difference := cmp.Diff(want, got); difference != "" {
		t.Errorf("%s (-want +got):\n%s", what, difference)
	}
}

func TestEachNodeIsACandidateAtMostOnce(t *testing.T) {
	for _, c := range []struct {
		candidates string
		want       []string
		warnings   []string
	}{
		{streetCandidates, []string{"a", "b", "d enlarges old"}, nil},
		{"{existing: true}", []string{"d enlarges old"}, nil},
		{"{from: {file: list.csv}}", []string{"a School", "c Market"}, nil},
		{"{existing: true, at: [{east: 190m, north: 5m}, {node: b}, {node: d}]}", []string{"d enlarges old", "b"},
			[]string{"spec.siting.candidates: 2 are left out as being at the same junction as another"}},
	} {
		a := newStreet(t, streetCandidates, c.candidates)
		var got []string
		for _, placed := range a.candidates {
			text := strings.TrimSpace(a.nodeNames()[placed.node] + " " + placed.name)
			if placed.enlarges != "" {
				text += " enlarges " + placed.enlarges
			}
			got = append(got, text)
		}
		expect(t, c.candidates, got, c.want)
		expect(t, "the warnings of "+c.candidates, a.Warnings, c.warnings)
	}
}

func TestBadCandidatesAreBlamedOnTheirOwnField(t *testing.T) {
	enlarged := streetStations + "\n    enlargements: [" + strings.Repeat("{station: old, chargers: [{count: 1, power: 7kW}]},", 128) + "]"
	for want, changes := range map[string][]string{
		"spec.siting.candidates.at[1]":                     {"{node: b}", "{node: z}"},
		"spec.siting.candidates: there are none":           {streetCandidates, "{existing: true}", "at: [{node: d}], chargers", "count: 0, chargers"},
		"spec.siting.candidates: 1 are existing stations,": {streetStations, enlarged},
	} {
		if _, err := streetWith(t, changes...); !invalid.Is(err) || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestATrialsModelHasItsLayoutAndItsSeed(t *testing.T) {
	a := newStreet(t)
	posts, hubs := a.spec.Siting.Options[post].Chargers, a.spec.Siting.Options[hub].Chargers
	want := a.template.DeepCopy()
	want.Seed, want.Output.Stops = 7+3, false
	want.Stations = append(want.Stations, v1alpha1.StationGroup{Name: "new-post", At: []v1alpha1.Place{{Node: "a"}, {Node: "b"}}, Chargers: posts})
	want.Enlargements = []v1alpha1.Enlargement{{Station: "old", Chargers: hubs}}
	got, err := a.Model(&siting.Brief{Replication: 3, Layout: layoutOf(siting.NewBuild(0, post), siting.NewBuild(1, post), siting.NewBuild(2, hub))})
	inputtest.Must(t, err)
	expect(t, "three builds", got, want)

	want.Seed, want.Enlargements, want.Stations[1] = 7, nil, v1alpha1.StationGroup{Name: "new-hub", Count: new(int32(2)), Chargers: hubs}
	got, err = a.Model(&siting.Brief{Layout: siting.Layout{Even: 2, EvenOption: hub}})
	inputtest.Must(t, err)
	expect(t, "an even spread", got, want)
}

func TestABriefForOtherCandidatesIsRefused(t *testing.T) {
	a := newStreet(t)
	for _, layout := range []siting.Layout{layoutOf(siting.NewBuild(3, post)), layoutOf(siting.NewBuild(0, 2)), layoutOf(-1), {EvenOption: 2}, {EvenOption: -1}} {
		for _, brief := range []siting.Brief{{Layout: layout}, {Best: &layout}} {
			_, err := a.Model(&brief)
			inputtest.Refused(t, err, "changed during the search")
		}
	}
}

// A manifest's group holds at most 128 places.
func TestManyBuildsAreSplitIntoGroups(t *testing.T) {
	a := newStreet(t)
	a.candidates = make([]candidate, 129)
	var layout siting.Layout
	for i := range a.candidates {
		layout.Builds = append(layout.Builds, siting.NewBuild(i, post))
	}
	added, names := a.add(layout)
	var groups []string
	for _, group := range added.Stations {
		groups = append(groups, fmt.Sprint(group.Name, " ", len(group.At)))
	}
	expect(t, "the groups", groups, []string{"new-post 128", "new-post.2 1"})
	expect(t, "the stations", []string{names[layout.Builds[0]], names[layout.Builds[127]], names[layout.Builds[128]]}, []string{"new-post-1", "new-post-128", "new-post.2"})
}

func TestANodeWithoutANameIsPlacedInMetres(t *testing.T) {
	a := newStreet(t)
	expect(t, "the place", a.placeOf(a.node("c"), nil), v1alpha1.Place{East: "400m", North: "0m"})
}

func TestTheFingerprintChangesOnlyWithWhatAFindingDependsOn(t *testing.T) {
	original := newStreet(t).Fingerprint()
	for _, c := range []struct {
		old, replacement string
		same             bool
	}{
		{`budget: "3.5"`, "budget: \"3.5\"\n    maxTrials: 50", true},
		{`budget: "3.5"`, `budget: "4"`, false},
		{`cost: "1"`, `cost: "2"`, false},
		{"{node: b}", "{node: c}", false},
		{"lostHours", "meanQueueSeconds", false},
	} {
		if same := bytes.Equal(newStreet(t, c.old, c.replacement).Fingerprint(), original); same != c.same {
			t.Errorf("with %s the fingerprint is the same: %v", c.replacement, same)
		}
	}
}
