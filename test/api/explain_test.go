package api_test

import (
	"regexp"
	"strings"
	"testing"

	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	"sigs.k8s.io/yaml"

	"chargesim.dev/chargesim/config/crd"
)

type schema = apiextensionsv1.JSONSchemaProps

var pointer = regexp.MustCompile("For its fields, run `kubectl explain ([\\w.]+)`\\.$")

// explainable returns every field of both kinds, by the path that kubectl explain takes.
func explainable(t *testing.T) map[string]schema {
	fields := map[string]schema{}
	var walk func(path string, s schema)
	walk = func(path string, s schema) {
		fields[path] = s
		for s.Items != nil {
			s = *s.Items.Schema
		}
		for name, field := range s.Properties {
			walk(path+"."+name, field)
		}
	}
	for _, text := range [][]byte{crd.Scenario, crd.Sweep} {
		var definition apiextensionsv1.CustomResourceDefinition
		check(t, yaml.Unmarshal(text, &definition))
		walk(definition.Spec.Names.Singular, *definition.Spec.Versions[0].Schema.OpenAPIV3Schema)
	}
	return fields
}

// follow goes down a path as a reader does, who runs each command that a description gives on the way.
func follow(fields map[string]schema, path string) string {
	names := strings.Split(path, ".")
	at := names[0]
	for _, name := range names[1:] {
		if match := pointer.FindStringSubmatch(fields[at].Description); match != nil {
			at = match[1]
		}
		at += "." + name
	}
	return at
}

func TestEveryFieldIsExplained(t *testing.T) {
	fields := explainable(t)
	for path, field := range fields {
		if path == "scenario.metadata" || path == "sweep.metadata" {
			continue // The server describes it.
		}
		at := follow(fields, path)
		if found := fields[at]; found.Description == "" {
			t.Errorf("%s has no description at %s", path, at)
		} else if found.Type != field.Type {
			t.Errorf("%s is of type %s, but leads to %s of type %s", path, field.Type, at, found.Type)
		}
	}
	// One path with two pointers on its way shows that the walk reaches deep fields.
	const deep = "sweep.spec.template.map.from.sha256"
	if text := fields[follow(fields, deep)].Description; !strings.HasPrefix(text, "SHA256 ") {
		t.Errorf("%s is described as %q", deep, text)
	}
}
