package api_test

import (
	"testing"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/validation"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"sigs.k8s.io/yaml"

	"chargesim.dev/chargesim/config/crd"
)

// Without --server-side, kubectl apply copies the whole object, as JSON, into one of its annotations.
func TestPlainKubectlApplyTakesTheCRDs(t *testing.T) {
	// The margin is for the labels and annotations that Helm, Kustomize or Argo CD add.
	const margin = 1 << 10
	for _, text := range [][]byte{crd.Scenario, crd.Sweep} {
		var definition unstructured.Unstructured
		check(t, yaml.Unmarshal(text, &definition))
		copied, err := definition.MarshalJSON()
		check(t, err)
		size := len(corev1.LastAppliedConfigAnnotation) + len(copied) + margin
		if size > validation.TotalAnnotationSizeLimitB {
			t.Errorf("%s needs %d bytes of annotations, and the limit is %d: shorten descriptions, or see describedInSweep in hack/shrinkcrds",
				definition.GetName(), size, validation.TotalAnnotationSizeLimitB)
		}
		t.Logf("%s: %d bytes", definition.GetName(), size)
	}
}
