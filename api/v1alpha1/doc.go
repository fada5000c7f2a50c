// Package v1alpha1 is the chargesim.dev/v1alpha1 API: Scenario and Sweep.
//
// Defaults are applied to a copy when a run starts (see Model.WithDefaults), never stored, so an
// object reads the same on a cluster as in its file.
//
// +kubebuilder:object:generate=true
// +groupName=chargesim.dev
package v1alpha1

import (
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/runtime/schema"
)

// GroupVersion identifies this API.
var GroupVersion = schema.GroupVersion{Group: "chargesim.dev", Version: "v1alpha1"}

// The kinds of this API.
const (
	ScenarioKind = "Scenario"
	SweepKind    = "Sweep"
)

// AddToScheme registers the kinds of this API.
func AddToScheme(scheme *runtime.Scheme) error {
	scheme.AddKnownTypes(GroupVersion, &Scenario{}, &ScenarioList{}, &Sweep{}, &SweepList{})
	metav1.AddToGroupVersion(scheme, GroupVersion)
	return nil
}
