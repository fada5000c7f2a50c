package sweep

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/v1alpha1"
)

// filePath is the suffix of an axis's path that sets only the file name of a source.
const filePath = ".file"

type replacer func(v1alpha1.Source) (v1alpha1.Source, error)

// ReplaceSources returns a copy of a valid spec in which replace has changed each source of the template, and each
// source with a file in an axis. An axis whose values change becomes an axis of cases with the same labels, so that the
// results read the same.
func ReplaceSources(spec *v1alpha1.SweepSpec, replace func(v1alpha1.Source) (v1alpha1.Source, error)) (*v1alpha1.SweepSpec, error) {
	spec = spec.DeepCopy()
	sources := spec.Template.Sources()
	if spec.Siting != nil && spec.Siting.Candidates.From != nil {
		sources = append(sources, v1alpha1.FieldSource{Source: spec.Siting.Candidates.From})
	}
	for _, s := range sources {
		replaced, err := replace(*s.Source)
		if err != nil {
			return nil, err
		}
		*s.Source = replaced
	}
	template, err := json.Marshal(spec.Template)
	if err != nil {
		return nil, err
	}
	for i := range spec.Axes {
		axis := &spec.Axes[i]
		cases := axis.Cases
		for _, value := range axis.Values {
			cases = append(cases, v1alpha1.Case{Name: labelOf(value.Raw), Set: map[string]apiextensionsv1.JSON{axis.Path: value}})
		}
		for _, c := range cases {
			changed, err := replacer(replace).inSet(c.Set, template, sources)
			if err != nil {
				return nil, err
			}
			if changed {
				*axis = v1alpha1.Axis{Name: axis.Name, Cases: cases}
			}
		}
	}
	return spec, nil
}

func (replace replacer) inSet(set map[string]apiextensionsv1.JSON, template json.RawMessage, sources []v1alpha1.FieldSource) (changed bool, err error) {
	for _, path := range slices.Sorted(maps.Keys(set)) {
		value := json.RawMessage(set[path].Raw)
		if parent, found := strings.CutSuffix(path, filePath); found {
			delete(set, path)
			encoding, err := encodingAt(parent, template, sources)
			if err != nil {
				return false, err
			}
			if encoding != "" {
				value = fmt.Appendf(slices.Clone(value), `,"encoding":%q`, encoding)
			}
			path, value = parent, slices.Concat([]byte(`{"file":`), value, []byte("}"))
		}
		if value, err = replace.inValue(value, &changed); err != nil {
			return false, err
		}
		set[path] = apiextensionsv1.JSON{Raw: value}
	}
	return changed, nil
}

// encodingAt returns the encoding of the template's sources at a path. An axis that sets only their file leaves that
// encoding in force.
func encodingAt(path string, template json.RawMessage, sources []v1alpha1.FieldSource) (string, error) {
	steps, err := parsePath(path)
	if err != nil {
		return "", err
	}
	var encodings []string
	// A path that the template lacks leads into what another axis sets.
	if _, fields, err := (edit{steps: steps, value: json.RawMessage("{}")}).apply(template); err == nil {
		for _, s := range sources {
			if slices.Contains(fields, s.Field) && !slices.Contains(encodings, s.Source.Encoding) {
				encodings = append(encodings, s.Source.Encoding)
			}
		}
	}
	if len(encodings) > 1 {
		return "", invalid.Errorf("%s has several encodings: set the whole of it in the axis, with file and encoding", path)
	}
	return strings.Join(encodings, ""), nil
}

// inValue replaces each source with a file anywhere in a JSON value. It relies on Source being the only part of a
// template with a field named file.
func (replace replacer) inValue(value json.RawMessage, changed *bool) (json.RawMessage, error) {
	var (
		source  v1alpha1.Source
		object  map[string]json.RawMessage
		entries []json.RawMessage
		err     error
	)
	switch {
	case json.Unmarshal(value, &source) == nil && source.File != "":
		*changed = true
		if source, err = replace(source); err != nil {
			return nil, err
		}
		return json.Marshal(source)
	case json.Unmarshal(value, &object) == nil:
		for _, name := range slices.Sorted(maps.Keys(object)) {
			if object[name], err = replace.inValue(object[name], changed); err != nil {
				return nil, err
			}
		}
		return json.Marshal(object)
	case json.Unmarshal(value, &entries) == nil:
		for i := range entries {
			if entries[i], err = replace.inValue(entries[i], changed); err != nil {
				return nil, err
			}
		}
		return json.Marshal(entries)
	}
	return value, nil
}
