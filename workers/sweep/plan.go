package sweep

import (
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/unused"
)

// Plan is a Design whose every point is valid.
type Plan struct {
	*Design
	seeds     []int64
	sources   []v1alpha1.FieldSource
	maxShards int32
}

// New validates a Sweep and each of its points. Its errors are invalid.Errors.
func New(spec *v1alpha1.SweepSpec) (*Plan, error) {
	design, err := NewDesign(spec)
	if err != nil {
		return nil, err
	}
	p := &Plan{Design: design, seeds: make([]int64, design.Points()), maxShards: 1}
	type identity struct{ name, file, sha256 string }
	seen := map[identity]bool{}
	var fields unused.Sweep
	for point := range design.Points() {
		template, err := design.Point(point)
		if err != nil {
			return nil, err
		}
		fields.Add(&template.Model, design.search != nil, design.builtOn)
		p.seeds[point], p.maxShards = template.Seed, max(p.maxShards, template.Execution.Shards)
		for _, s := range template.Sources() {
			if id := (identity{s.Source.String(), s.Source.File, s.Source.SHA256}); !seen[id] {
				seen[id], p.sources = true, append(p.sources, s)
			}
		}
	}
	var varied []string
	for _, axis := range design.axes {
		varied = append(varied, axis.Paths...)
	}
	design.warnings = append(design.warnings, fields.Warnings(varied)...)
	if spec.Siting != nil && spec.Siting.Candidates.From != nil {
		p.sources = append(p.sources, v1alpha1.FieldSource{Field: "siting.candidates.from", Source: spec.Siting.Candidates.From})
	}
	return p, nil
}

// builtOn says whether a field belongs to stations that a search for sites copies or enlarges. Whether such a field works
// depends on what is built.
func (d *Design) builtOn(path string) bool {
	if d.search == nil {
		return false
	}
	template, siting := &d.search.spec.Template, d.search.spec.Siting
	for i, group := range template.Stations {
		if within(path, fmt.Sprintf("stations[%d]", i)) {
			return siting.Candidates.Existing || slices.ContainsFunc(siting.Options, func(o v1alpha1.BuildOption) bool { return o.Like == group.Name })
		}
	}
	return within(path, "stations") // The stations after the template's own stand in for the options.
}

// Warnings returns the warnings that need no input file, such as those of fields that work at no point.
func (p *Plan) Warnings() []string { return slices.Clone(p.warnings) }

// Sources returns each input file that some point reads, with the first field below the template that
// names it.
func (p *Plan) Sources() []v1alpha1.FieldSource { return p.sources }

// MaxShards returns the highest shard count of any point.
func (p *Plan) MaxShards() int32 { return p.maxShards }
