// Package corpus holds the manifests whose digests are compared between CPUs and between commits, and runs them.
// It also builds in the released commit, so it uses only what that exports.
package corpus

import (
	"bytes"
	"fmt"
	"io/fs"
	"strings"

	"chargesim.dev/chargesim/workers/model/modeltest"
)

// RandomScenarios is how many seeds of modeltest.Random have a recorded digest.
const RandomScenarios = 270

// Manifest is the text of one Scenario or Sweep.
type Manifest struct {
	// Name is a path such as samples/city.yaml.
	Name string
	Text []byte
	// Dir is where its relative file names start.
	Dir string
	// data is the folder that dataPrefix stands for in an example.
	data string
}

// Scenario returns the manifest of a Scenario, given the YAML of its spec.
func Scenario(name, spec string) Manifest {
	const head = "apiVersion: chargesim.dev/v1alpha1\nkind: Scenario\nmetadata: {name: test}\nspec:"
	return Manifest{Name: name, Text: []byte(head + strings.ReplaceAll("\n"+spec, "\n", "\n  "))}
}

// Random returns the random scenarios of the first seeds.
func Random(count int) []Manifest {
	manifests := make([]Manifest, count)
	for seed := range manifests {
		manifests[seed] = Scenario(fmt.Sprintf("random/%03d.yaml", seed), modeltest.Random(uint64(seed)))
	}
	return manifests
}

// Folder returns the manifests in a folder, which must have some.
func Folder(files fs.FS, folder string) ([]Manifest, error) {
	names, err := fs.Glob(files, folder+"/*.yaml")
	if err != nil || len(names) == 0 {
		return nil, fmt.Errorf("there are no manifests in %s", folder)
	}
	manifests := make([]Manifest, len(names))
	for i, name := range names {
		text, err := fs.ReadFile(files, name)
		if err != nil {
			return nil, err
		}
		manifests[i] = Manifest{Name: name, Text: text}
	}
	return manifests, nil
}

// dataPrefix starts the name of a real file in an example.
const dataPrefix = "../data/"

// Examples returns the released examples of the config folder, which read their real files from the folder data.
// If data is empty, it leaves out the examples that need real files.
func Examples(config fs.FS, data string) ([]Manifest, error) {
	var manifests []Manifest
	for _, name := range []string{"bus-relay.yaml", "chargers-sweep.yaml", "downtown.yaml", "nanjing.yaml", "queue.yaml"} {
		text, err := fs.ReadFile(config, "examples/"+name)
		if err != nil {
			return nil, err
		}
		if data != "" || !bytes.Contains(text, []byte(dataPrefix)) {
			manifests = append(manifests, Manifest{Name: "examples/" + name, Text: text, data: data})
		}
	}
	return manifests, nil
}
