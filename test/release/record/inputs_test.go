package main

import (
	"os"
	"path/filepath"
	"testing"

	"chargesim.dev/chargesim/api/manifest"
	"chargesim.dev/chargesim/api/v1alpha1"
)

// The recorder runs only when a release is made, so a mistake in its inputs would otherwise wait until then.
func TestTheRecordersManifestsAreValidAndHaveTheirFiles(t *testing.T) {
	paths, _ := filepath.Glob("inputs/*.yaml")
	if len(paths) == 0 {
		t.Fatal("there are no manifests in inputs")
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		parsed, err := manifest.Parse(path, text)
		if err != nil {
			t.Error(err)
			continue
		}
		for _, document := range parsed.Documents {
			var template *v1alpha1.Template
			if document.Scenario != nil {
				template = &document.Scenario.Spec.Template
			} else {
				template = &document.Sweep.Spec.Template
			}
			for _, input := range template.Sources() {
				if _, err := os.Stat(filepath.Join("inputs", input.Source.File)); err != nil {
					t.Errorf("%s: %s: %v", path, input.Field, err)
				}
			}
		}
	}
}
