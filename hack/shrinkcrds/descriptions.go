package main

import (
	"maps"
	"slices"
	"strings"

	apiextensions "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
)

type schema = apiextensions.JSONSchemaProps

// worthAPointer is the least text, in bytes, for which a reader is sent elsewhere.
const worthAPointer = 300

// field is a kind, or a field at any depth below it.
type field struct {
	// path is what kubectl explain takes.
	path   string
	schema *schema
	// siblings is the map that holds the field, under name. It holds schemas by value, so a change must be stored there.
	siblings map[string]schema
	name     string
}

// describeOnce removes the descriptions within each object that repeats an earlier one, and has the object's own
// description point there. Earlier means in an earlier kind, or nearer to the root. The paths in last come after all others.
func describeOnce(kinds []field, last []string) {
	firstPaths := map[string]string{}
	var postponed []field
	visit := func(queue []field, postpone []string) {
		for ; len(queue) > 0; queue = queue[1:] {
			f := queue[0]
			text := descriptionsWithin(f.schema)
			switch first, repeated := firstPaths[text]; {
			case slices.Contains(postpone, f.path):
				postponed = append(postponed, f)
			case len(text) < worthAPointer:
			case repeated:
				f.pointTo(first)
			default:
				firstPaths[text] = f.path
				queue = append(queue, f.children()...)
			}
		}
	}
	for _, kind := range kinds {
		visit([]field{kind}, last)
	}
	visit(postponed, nil)
}

func (f field) children() (children []field) {
	object := f.schema
	for object.Items != nil {
		object = object.Items.Schema
	}
	for _, name := range slices.Sorted(maps.Keys(object.Properties)) {
		children = append(children, field{f.path + "." + name, new(object.Properties[name]), object.Properties, name})
	}
	return children
}

func (f field) pointTo(path string) {
	removeDescriptionsWithin(f.schema)
	f.schema.Description += " For its fields, run `kubectl explain " + path + "`."
	f.siblings[f.name] = *f.schema
}

// descriptionsWithin returns the names and descriptions of all that is below a schema, as one text.
func descriptionsWithin(s *schema) string {
	if s.Items != nil {
		return s.Items.Schema.Description + descriptionsWithin(s.Items.Schema)
	}
	var text strings.Builder
	for _, name := range slices.Sorted(maps.Keys(s.Properties)) {
		child := s.Properties[name]
		text.WriteString("{" + name + ":" + child.Description + descriptionsWithin(&child) + "}")
	}
	return text.String()
}

func removeDescriptionsWithin(s *schema) {
	if s.Items != nil {
		s.Items.Schema.Description = ""
		removeDescriptionsWithin(s.Items.Schema)
	}
	for name, child := range s.Properties {
		child.Description = ""
		removeDescriptionsWithin(&child)
		s.Properties[name] = child
	}
}
