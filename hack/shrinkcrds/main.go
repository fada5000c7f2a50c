// Command shrinkcrds rewrites the CRDs that controller-gen made, so that they describe each repeated object once.
// A CRD cannot refer to a type, and without --server-side, kubectl apply takes no object of over 262 kB.
package main

import (
	"log"
	"os"
	"path/filepath"

	apiextensions "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/yaml"
)

// describedInSweep lists the fields of a Scenario's spec and status whose own fields are described in the Sweep's CRD.
// The Scenario's CRD holds the other descriptions that the two share, and fills first. Add to this list when it needs room.
var describedInSweep = []string{
	"scenario.spec.execution", "scenario.spec.export", "scenario.spec.information", "scenario.spec.mobileStorage", "scenario.spec.v2v",
	"scenario.status.conditions",
}

// definition is a CRD without the status, which only a server fills in.
type definition struct {
	metav1.TypeMeta `json:",inline"`
	Metadata        metav1.ObjectMeta                          `json:"metadata"`
	Spec            apiextensions.CustomResourceDefinitionSpec `json:"spec"`
}

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: shrinkcrds FOLDER")
	}
	if err := shrink(os.Args[1]); err != nil {
		log.Fatal("shrinkcrds: ", err)
	}
}

func shrink(folder string) error {
	files := []string{filepath.Join(folder, "chargesim.dev_scenarios.yaml"), filepath.Join(folder, "chargesim.dev_sweeps.yaml")}
	definitions := make([]definition, len(files))
	var kinds []field
	for i, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			return err
		}
		if err := yaml.UnmarshalStrict(text, &definitions[i]); err != nil {
			return err
		}
		spec := definitions[i].Spec
		kinds = append(kinds, field{path: spec.Names.Singular, schema: spec.Versions[0].Schema.OpenAPIV3Schema})
	}
	describeOnce(kinds, describedInSweep)
	for i, file := range files {
		text, err := yaml.Marshal(definitions[i])
		if err != nil {
			return err
		}
		if err := os.WriteFile(file, append([]byte("---\n"), text...), 0o666); err != nil {
			return err
		}
	}
	return nil
}
