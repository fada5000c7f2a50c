package sweep

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/v1alpha1"
)

// Axis is one thing that a sweep varies.
type Axis struct {
	Name string `json:"name"`
	// Paths are the fields of the template that it changes, as the manifest writes them.
	Paths []string `json:"paths,omitempty"`
	// Labels has each value as text, or the name of each case.
	Labels []string `json:"labels"`
	// Numbers has each value as a number in Unit. It is nil unless all values are plain numbers, or quantities of one kind.
	Numbers []float64 `json:"numbers,omitempty"`
	Unit    string    `json:"unit,omitempty"`

	// edits holds the changes behind each label.
	edits [][]edit
}

func newAxis(spec *v1alpha1.Axis, field string) (Axis, error) {
	axis := Axis{Name: spec.Name}
	var err error
	switch hasValues, hasRange, hasCases := len(spec.Values) > 0, spec.Range != nil, len(spec.Cases) > 0; {
	case hasCases && spec.Path == "" && !hasValues && !hasRange:
		err = axis.addCases(spec.Cases, field)
	case !hasCases && spec.Path != "" && hasValues != hasRange:
		err = axis.addValues(spec, field)
	default:
		err = invalid.Field(field, "needs either path, with values or range, or cases")
	}
	if err != nil {
		return Axis{}, err
	}
	seen := make(map[string]bool, len(axis.Labels))
	for i, label := range axis.Labels {
		if seen[label] {
			list := "values"
			if len(spec.Cases) > 0 {
				list = "cases"
			}
			return Axis{}, invalid.Field(fmt.Sprintf("%s.%s[%d]", field, list, i), "%s is listed twice: remove one", label)
		}
		seen[label] = true
	}
	axis.Numbers, axis.Unit = sizes(axis.Labels)
	return axis, nil
}

func (a *Axis) addValues(spec *v1alpha1.Axis, field string) error {
	steps, err := parsePath(spec.Path)
	if err != nil {
		return invalid.Field(field+".path", "%w", err)
	}
	a.Paths = []string{spec.Path}
	add := func(field string, value json.RawMessage) {
		a.Labels = append(a.Labels, labelOf(value))
		a.edits = append(a.edits, []edit{{field: field, steps: steps, value: value}})
	}
	for i, value := range spec.Values {
		at := fmt.Sprintf("%s.values[%d]", field, i)
		if isNull(value.Raw) {
			return invalid.Field(at, "is empty: to leave a field out, use cases with unset")
		}
		add(at, value.Raw)
	}
	if spec.Range == nil {
		return nil
	}
	values, err := rangeValues(spec.Range, field+".range")
	for _, value := range values {
		add(field+".range", value)
	}
	return err
}

func (a *Axis) addCases(cases []v1alpha1.Case, field string) error {
	paths := map[string]bool{}
	for i, c := range cases {
		var edits []edit
		add := func(field, path string, value json.RawMessage) error {
			steps, err := parsePath(path)
			if err != nil {
				return invalid.Field(field, "%w", err)
			}
			paths[path] = true
			edits = append(edits, edit{field: field, steps: steps, value: value})
			return nil
		}
		at := fmt.Sprintf("%s.cases[%d]", field, i)
		for j, path := range c.Unset {
			if err := add(fmt.Sprintf("%s.unset[%d]", at, j), path, null); err != nil {
				return err
			}
		}
		for _, path := range slices.Sorted(maps.Keys(c.Set)) { // A parent sorts before its fields.
			if isNull(c.Set[path].Raw) { // An API server would silently drop a null.
				return invalid.Field(at+".set", "%s is empty: to leave it out, list it under unset", path)
			}
			if err := add(at+".set", path, c.Set[path].Raw); err != nil {
				return err
			}
		}
		a.Labels, a.edits = append(a.Labels, c.Name), append(a.edits, edits)
	}
	a.Paths = slices.Sorted(maps.Keys(paths))
	return nil
}

// labelOf returns text as it is, and any other value as JSON with sorted keys, so that the label does
// not depend on who serialized the Sweep.
func labelOf(value json.RawMessage) string {
	var text string
	if json.Unmarshal(value, &text) == nil {
		return text
	}
	var tree any
	decoder := json.NewDecoder(bytes.NewReader(value))
	decoder.UseNumber()
	var label bytes.Buffer
	encoder := json.NewEncoder(&label)
	encoder.SetEscapeHTML(false)
	if decoder.Decode(&tree) != nil || encoder.Encode(tree) != nil {
		return string(value)
	}
	return string(bytes.TrimSpace(label.Bytes()))
}
