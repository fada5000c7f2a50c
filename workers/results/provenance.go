package results

import (
	"fmt"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/yaml"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
)

// Provenance records what produced the results, apart from the spec.
type Provenance struct {
	EngineVersion string       `json:"engineVersion"`
	Digest        string       `json:"digest"`
	Inputs        []city.Input `json:"inputs,omitempty"`
	Warnings      []string     `json:"warnings,omitempty"`
}

// Provenance returns what made the bundle's results.
func (b *Bundle) Provenance() Provenance {
	if b.Sweep != nil {
		s := &b.Sweep.Summary
		return Provenance{s.EngineVersion, s.Digest, s.Inputs, s.Warnings}
	}
	r := &b.Scenario.Result
	return Provenance{r.EngineVersion, r.Digest, r.Inputs, r.Warnings}
}

// Manifest returns the resolved spec as a YAML manifest, under comments that give its provenance.
func (b *Bundle) Manifest() ([]byte, error) {
	kind, meta := metav1.TypeMeta{APIVersion: v1alpha1.GroupVersion.String(), Kind: b.Kind()}, metav1.ObjectMeta{Name: b.Name}
	var object metav1.Object
	if b.Sweep != nil {
		object = &v1alpha1.Sweep{TypeMeta: kind, ObjectMeta: meta, Spec: b.Sweep.Spec}
	} else {
		object = &v1alpha1.Scenario{TypeMeta: kind, ObjectMeta: meta, Spec: v1alpha1.ScenarioSpec{Template: v1alpha1.Template{Model: b.Scenario.Spec}}}
	}
	data, err := yaml.Marshal(object)
	p := b.Provenance()
	head := fmt.Appendf(nil, "# engineVersion: %s\n# digest: %s\n", Printable(p.EngineVersion), Printable(p.Digest))
	for _, input := range p.Inputs {
		head = fmt.Appendf(head, "# input %s: sha256:%s\n", Printable(input.Field), Printable(input.SHA256))
	}
	return append(head, data...), err
}
