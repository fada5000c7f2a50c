// Package report draws results as one page that opens offline, and as the SVG figures in it.
package report

import (
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"html/template"
	"io"
	"slices"
	"sync"

	"chargesim.dev/chargesim/workers/results"
)

var (
	//go:embed page.html
	pageText string
	//go:embed page.css
	style string
	//go:embed page.js
	pageScript string
	//go:embed slider.js
	sliderScript string
	script       = pageScript + sliderScript

	pageTemplate = sync.OnceValue(func() *template.Template { return template.Must(template.New("page").Parse(pageText)) })
)

// Report is a page about one bundle.
type Report struct {
	Kind, Name, Lead string
	Tiles            []tile
	Sections         []section
	results.Provenance

	bundle *results.Bundle
	// alerts are the warnings that open the page.
	alerts []string
	// findings are the summary sentences that follow the alerts.
	findings []string
}

// Figure is an image of the page. Its name is fit for a file, and unique in the report.
type Figure struct {
	Name string
	SVG  []byte
	// Wide gives the figure a row of its own.
	Wide bool
}

// Markup returns the image for the page. Package chart has escaped its text.
func (f Figure) Markup() template.HTML { return template.HTML(f.SVG) }

// tile is a headline figure.
type tile struct{ Label, Value, Note string }

type section struct {
	Title   string
	Notes   []string
	Figures []Figure
	Table   *table
	Slider  *slider
}

// New lays out the report of a bundle.
func New(b *results.Bundle) *Report {
	r := &Report{Kind: b.Kind(), Name: b.Name, Provenance: b.Provenance(), bundle: b}
	if b.Sweep != nil {
		r.addSweep(b.Sweep)
	} else {
		r.addScenario(b.Scenario)
	}
	return r
}

// add appends a section, unless it has no figure and no table.
func (r *Report) add(s section) {
	if len(s.Figures) > 0 || s.Table != nil {
		r.Sections = append(r.Sections, s)
	}
}

// Figures returns every image of the page.
func (r *Report) Figures() []Figure {
	var figures []Figure
	for _, s := range r.Sections {
		figures = append(figures, s.Figures...)
	}
	return figures
}

// WriteHTML writes the page. Its content security policy admits no request, and no script but its own.
func (r *Report) WriteHTML(w io.Writer) error {
	manifest, err := r.bundle.Manifest()
	if err != nil {
		return err
	}
	notes := slices.DeleteFunc(slices.Clone(r.Warnings), func(warning string) bool { return slices.Contains(r.alerts, warning) })
	hash := sha256.Sum256([]byte(script))
	return pageTemplate().Execute(w, struct {
		*Report
		Alerts, Findings, Notes []string
		Manifest, ScriptHash    string
		Style                   template.CSS
		Script                  template.JS
	}{r, r.alerts, r.findings, notes, string(manifest), base64.StdEncoding.EncodeToString(hash[:]), template.CSS(style), template.JS(script)})
}
