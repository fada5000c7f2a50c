package controllers

import (
	"cmp"
	"maps"
	"slices"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// applyPodSettings adds the settings of the installation and of the run to a template that has the operator's own
// labels. The run's settings override the installation's, and neither replaces the template's labels or annotations.
func applyPodSettings(template *corev1.PodTemplateSpec, r *run, workers Workers) {
	usual, own := workers.Pod, cmp.Or(r.execution.Pod, &v1alpha1.PodSettings{})
	spec, siblings := &template.Spec, &metav1.LabelSelector{MatchLabels: template.Labels}
	for _, key := range slices.Compact(slices.Sorted(slices.Values(slices.Concat(usual.SpreadOver, own.SpreadOver)))) {
		spec.TopologySpreadConstraints = append(spec.TopologySpreadConstraints, corev1.TopologySpreadConstraint{
			TopologyKey: key, MaxSkew: 1, WhenUnsatisfiable: corev1.ScheduleAnyway, LabelSelector: siblings,
		})
	}
	template.Labels = overlaid(usual.Labels, own.Labels, template.Labels)
	template.Annotations = overlaid(usual.Annotations, own.Annotations, template.Annotations)
	spec.PriorityClassName = cmp.Or(own.PriorityClassName, usual.PriorityClassName)
	spec.ServiceAccountName = cmp.Or(own.ServiceAccountName, usual.ServiceAccountName)
}

// overlaid returns the entries of all layers. A later layer wins.
func overlaid(layers ...map[string]string) map[string]string {
	all := map[string]string{}
	for _, layer := range layers {
		maps.Copy(all, layer)
	}
	return all
}
