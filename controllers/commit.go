package controllers

import (
	"context"
	"encoding/json"
	"errors"
	"slices"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/equality"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/v1alpha1"
)

func emptyObject(kind string) *unstructured.Unstructured {
	object := &unstructured.Unstructured{}
	object.SetGroupVersionKind(v1alpha1.GroupVersion.WithKind(kind))
	return object
}

// fetch reads a run from the API server. A cached copy could be older than the status last written, and a single spec
// that does not decode would stop a cache of typed objects for all namespaces.
func (o *operator) fetch(ctx context.Context, kind string, key client.ObjectKey) ([]byte, error) {
	object := emptyObject(kind)
	if err := o.live.Get(ctx, key, object); err != nil {
		return nil, err
	}
	return object.MarshalJSON()
}

// decode reads an object. A spec can pass the schema and still not fit the Go types, such as with a number beyond 32
// bits. Then decode returns the object without its spec, together with the error.
func decode[T v1alpha1.Scenario | v1alpha1.Sweep](data []byte) (*T, error) {
	object := new(T)
	problem := json.Unmarshal(data, object)
	if problem == nil {
		return object, nil
	}
	var fields map[string]json.RawMessage
	_ = json.Unmarshal(data, &fields) // It is an object, since the API server sent it.
	delete(fields, "spec")
	data, _ = json.Marshal(fields)
	object = new(T)
	return object, errors.Join(&invalid.Error{Field: "spec", Err: problem}, json.Unmarshal(data, object))
}

// snapshot is a run as it was read.
type snapshot struct {
	object client.Object
	status *v1alpha1.RunStatus
}

func snapshotOf(r *run) snapshot {
	return snapshot{r.DeepCopyObject().(client.Object), r.status.DeepCopy()}
}

// commit writes the status if it changed. Events and deletions follow only a successful write.
func (o *operator) commit(ctx context.Context, before snapshot, r *run) error {
	if !equality.Semantic.DeepEqual(before.object, r.Object) && !o.throttled(before, r) {
		patch, err := client.MergeFromWithOptions(before.object, client.MergeFromWithOptimisticLock{}).Data(r.Object)
		if err != nil {
			return err
		}
		written := emptyObject(r.kind)
		written.SetNamespace(r.GetNamespace())
		written.SetName(r.GetName())
		if err := o.client.Status().Patch(ctx, written, client.RawPatch(types.MergePatchType, patch)); err != nil {
			return err
		}
		r.SetResourceVersion(written.GetResourceVersion())
		o.announce(before, r)
	}
	if r.status.Digest != "" && before.status.Digest == "" {
		o.collector.enqueue(r.GetNamespace())
	}
	for _, object := range r.discards {
		err := o.client.Delete(ctx, object, client.PropagationPolicy(metav1.DeletePropagationBackground),
			client.Preconditions{UID: new(object.GetUID())})
		if client.IgnoreNotFound(err) != nil {
			return err
		}
	}
	return nil
}

// throttled says whether a status write can be skipped: only the progress has changed, and the last write is recent.
func (o *operator) throttled(before snapshot, r *run) bool {
	progressed := *before.status
	progressed.Progress = r.status.Progress
	onlyProgress := r.status.Phase == v1alpha1.PhaseRunning && equality.Semantic.DeepEqual(&progressed, r.status)
	if _, recent := o.written.Get(r.GetUID()); recent && onlyProgress {
		return true
	}
	o.written.Set(r.GetUID(), nil, o.Poll)
	return false
}

// announce records an event for each new reason.
func (o *operator) announce(before snapshot, r *run) {
	events := r.events
	for _, name := range []string{v1alpha1.ConditionReady, v1alpha1.ConditionResultsAvailable, v1alpha1.ConditionExported} {
		was, is := meta.FindStatusCondition(before.status.Conditions, name), meta.FindStatusCondition(r.status.Conditions, name)
		if is != nil && (was == nil || was.Reason != is.Reason) && !slices.Contains(events, event{is.Reason, is.Message}) {
			events = append(events, event{is.Reason, is.Message})
		}
	}
	for _, e := range events {
		severity := corev1.EventTypeNormal
		if e.isWarning() {
			severity = corev1.EventTypeWarning
		}
		o.recorder.Eventf(r.Object, nil, severity, e.reason, "Reconcile", "%s", e.message)
		o.reasons.WithLabelValues(r.kind, e.reason).Inc()
	}
}
