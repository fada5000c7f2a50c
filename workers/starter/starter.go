// Package starter writes a first manifest. For a map, the manifest describes a town whose cars charge at home, at work
// and in public. For a log of sessions, it replays the log.
package starter

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"text/template"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/manifest"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/roads"
)

// Request names the input files, by the paths that go into the manifest and that the Preparer opens. Write detects the
// columns and modes that are left empty.
type Request struct {
	// Map is a road map. Write also takes a log of sessions.
	Map string
	// Stations is a station list, or "" to spread stations over the map.
	Stations string
	// UTMZone is map.utmZone.
	UTMZone string
	// Properties is map.properties. It may be nil.
	Properties *v1alpha1.RoadProperties
	// Encoding is the character encoding of any file that is not Unicode.
	Encoding string
	// Population is points or zones, whose columns weigh homes and workplaces.
	Population, PopulationColumn, JobsColumn string
	// Commutes is an origin-destination table between Zones.
	Commutes, CommutesColumn, Zones string
	// Trips is MATSim plans or SUMO routes, in place of a routine. Modes is a comma-separated list of the modes that
	// are driven.
	Trips, Modes string
	// Vehicles is a catalogue of cars.
	Vehicles string
	// The remaining fields say how to read a log. TimeZone is the city's, and FileTimeZone that of the log's own times.
	TimeZone     string
	Columns      v1alpha1.SessionColumns
	DateOrder    v1alpha1.DateOrder
	FileTimeZone string
	// Where keeps some of the log's rows. It may be nil.
	Where *v1alpha1.RowFilter
}

func (r *Request) check() error {
	for _, rule := range []struct {
		broken bool
		text   string
	}{
		{r.Trips != "" && r.Population+r.Commutes != "", "--trips says where everyone goes: leave out --population and --commutes"},
		{r.Population == "" && r.PopulationColumn+r.JobsColumn != "", "--population-column and --jobs-column need --population"},
		{(r.Commutes == "") != (r.Zones == ""), "--commutes and --zones need each other"},
		{r.Commutes == "" && r.CommutesColumn != "", "--commutes-column needs --commutes"},
		{r.Commutes != "" && r.JobsColumn != "", "--commutes says where people work: leave out --jobs-column"},
		{r.Trips == "" && r.Modes != "", "--modes needs --trips"},
		{!slices.Contains([]string{"", "GBK", "CP949", "Shift-JIS"}, r.Encoding), "--encoding must be GBK, CP949 or Shift-JIS"},
	} {
		if rule.broken {
			return invalid.Errorf("%s", rule.text)
		}
	}
	if r.UTMZone != "" {
		if _, err := roads.ParseUTMZone(r.UTMZone); err != nil {
			return &invalid.Error{Err: err}
		}
	}
	return nil
}

// source returns the YAML of a manifest's "from" for a file.
func (r *Request) source(file string) string {
	if r.Encoding == "" {
		return fmt.Sprintf("{file: %q}", file)
	}
	return fmt.Sprintf("{file: %q, encoding: %s}", file, r.Encoding)
}

// draft is the data of the scenario template.
type draft struct {
	Request
	Name        string
	Assumed     assumptions
	DrivenModes []string
	// HasHomes and HasWorkplaces are false for trips that name no such places.
	HasHomes, HasWorkplaces bool
	// RoadKm is the length of road in use, and People the number of drivers in the file of trips.
	RoadKm float64
	People int
	// Places and Chargers count the listed stations and their chargers.
	Places, Chargers int
	Missing          *prepare.MissingPowerError
	size
}

//go:embed scenario.yaml.tmpl
var scenarioText string

// Manifest returns a Scenario that runs as it is, with warnings about what it assumes. It runs the Scenario a few
// times to size it.
func Manifest(ctx context.Context, preparer *prepare.Preparer, request Request) (text []byte, warnings []string, err error) {
	if err := request.check(); err != nil {
		return nil, nil, err
	}
	d := &draft{Request: request, Name: nameOf(request.Map), Assumed: assumed, HasHomes: true, HasWorkplaces: true}
	for mode := range strings.SplitSeq(request.Modes, ",") {
		if mode = strings.TrimSpace(mode); mode != "" {
			d.DrivenModes = append(d.DrivenModes, mode)
		}
	}
	c, err := d.resolve(ctx, preparer)
	if err != nil {
		return nil, nil, err
	}
	d.survey(c)
	result, err := d.fit(ctx, preparer, c)
	if err != nil {
		return nil, nil, err
	}
	warnings = slices.Clone(c.Warnings)
	for _, assumption := range d.Assumptions() {
		warnings = append(warnings, "assumed "+assumption)
	}
	if d.Missing != nil {
		warnings = append(warnings, fmt.Sprintf("%d chargers have no power in the list, so the manifest assumes one: check its defaultPower", d.Missing.Chargers))
	}
	text, err = d.text()
	return text, append(warnings, shortcomings(result)...), err
}

func (d *draft) text() ([]byte, error) { return fill(scenarioText, &d.Request, d) }

func fill[D *draft | *logDraft](text string, r *Request, d D) ([]byte, error) {
	scenario, err := template.New("").Funcs(template.FuncMap{"quote": strconv.Quote, "source": r.source, "json": asJSON}).Parse(text)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = scenario.Execute(&out, d)
	return out.Bytes(), err
}

// asJSON writes a part of a manifest on one line, since JSON is YAML.
func asJSON(part any) (string, error) {
	text, err := json.Marshal(part)
	return string(text), err
}

// resolve prepares the smallest scenario, in order to read the files. If listed chargers lack a power, it records that
// in Missing, so that the template sets a default, and tries again.
func (d *draft) resolve(ctx context.Context, preparer *prepare.Preparer) (*city.City, error) {
	d.size = size{Districts: 1, Cars: 1, Hubs: 1}
	if d.Stations != "" {
		d.Hubs = 0
	}
	_, c, err := d.prepare(ctx, preparer)
	if errors.As(err, &d.Missing) {
		_, c, err = d.prepare(ctx, preparer)
	}
	return c, err
}

// prepare renders the draft, and then parses and prepares it as a run would.
func (d *draft) prepare(ctx context.Context, preparer *prepare.Preparer) (*v1alpha1.Model, *city.City, error) {
	text, err := d.text()
	if err != nil {
		return nil, nil, err
	}
	return prepareText(ctx, preparer, text)
}

func prepareText(ctx context.Context, preparer *prepare.Preparer, text []byte) (*v1alpha1.Model, *city.City, error) {
	parsed, err := manifest.Parse("the new manifest", text)
	if err != nil {
		return nil, nil, err
	}
	spec := &parsed.Documents[0].Scenario.Spec.Model
	c, err := preparer.City(ctx, spec)
	return spec, c, err
}

// survey records in the draft the length of road, the listed stations and the drivers of a file of trips.
func (d *draft) survey(c *city.City) {
	d.RoadKm = c.Graph.Length().Kilometres()
	if d.Stations != "" {
		for _, station := range c.Stations {
			d.Places, d.Chargers = d.Places+1, d.Chargers+len(station.Chargers)
		}
	}
	if plans := c.Demand[0].Plans; plans != nil {
		has := func(place demand.Place) bool {
			return slices.ContainsFunc(plans.Trips, func(t demand.Trip) bool { return t.At == place || t.Then == place })
		}
		d.People, d.HasHomes, d.HasWorkplaces = len(plans.First)-1, has(demand.Home), has(demand.Work)
	}
}

var notInName = regexp.MustCompile(`[^a-z0-9]+`)

// nameOf derives a Kubernetes object name from a file's name.
func nameOf(path string) string {
	stem, _, _ := strings.Cut(strings.ToLower(filepath.Base(path)), ".")
	if name := strings.Trim(fmt.Sprintf("%.40s", notInName.ReplaceAllString(stem, "-")), "-"); name != "" {
		return name
	}
	return "city"
}
