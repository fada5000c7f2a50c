package controllers

import (
	"context"
	"errors"
	"fmt"
	"strings"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/log"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/pod"
	"chargesim.dev/chargesim/workers/source"
	"chargesim.dev/chargesim/workers/transport"
)

// work is what differs between a Scenario and a Sweep.
type work interface {
	// restart replaces the whole status.
	restart(status v1alpha1.RunStatus)
	// check validates the spec, and returns its input files with the paths of their fields.
	check() ([]v1alpha1.FieldSource, error)
	// complete copies the stored summary into the status.
	complete(summary pod.Summary)
	// paused says whether the run is to have no pods, and why.
	paused() (event, bool)
	// drive advances an unfinished run by one step.
	drive(ctx context.Context, store *transport.Store) error
	// release frees the pods of a run that is paused or finished.
	release(ctx context.Context) error
}

// reconciler manages the life cycle of the runs of one kind.
type reconciler struct {
	*operator
	kind string
	// read decodes an object. If the spec does not decode, read returns the error and a run without its spec.
	read func(data []byte) (*run, work, error)
	// forget drops what is kept in memory for an object.
	forget func(client.ObjectKey)
}

// Reconcile observes, decides, and then writes the status once.
func (c *reconciler) Reconcile(ctx context.Context, request reconcile.Request) (reconcile.Result, error) {
	data, err := c.fetch(ctx, c.kind, request.NamespacedName)
	if apierrors.IsNotFound(err) {
		c.forget(request.NamespacedName)
		c.collector.enqueue(request.Namespace)
		return reconcile.Result{}, nil
	}
	if err != nil {
		return reconcile.Result{}, err
	}
	r, w, unreadable := c.read(data)
	c.collector.markSeen(r.GetNamespace(), string(r.GetUID()))
	if r.GetDeletionTimestamp() != nil {
		return reconcile.Result{}, nil
	}
	before := snapshotOf(r)
	r.now = c.Clock.Now()
	if r.needsRevision() {
		w.restart(r.firstStatus())
	}
	r.acknowledge(c.Gateway)
	if !r.finished() {
		err = c.advance(ctx, r, w, unreadable)
	}
	if err == nil {
		err = c.export(ctx, r)
	}
	if err == nil && r.finished() {
		c.forget(request.NamespacedName)
		err = c.maintainFinished(ctx, r, w)
	}
	if err == nil {
		err = c.commit(ctx, before, r)
	}
	if apierrors.IsConflict(err) {
		return reconcile.Result{RequeueAfter: c.Poll / 10}, nil
	}
	if err != nil {
		return reconcile.Result{}, client.IgnoreNotFound(err)
	}
	return reconcile.Result{RequeueAfter: r.wake}, nil
}

// advance decides what becomes of an unfinished run.
func (c *reconciler) advance(ctx context.Context, r *run, w work, unreadable error) error {
	sources, err := []v1alpha1.FieldSource(nil), unreadable
	if err == nil {
		sources, err = w.check()
	}
	if err = errors.Join(err, c.checkSources(sources)); err != nil {
		r.fail(because(v1alpha1.ReasonInvalidSpec, "%s", strings.ReplaceAll(err.Error(), "\n", "; ")))
		return nil
	}
	if why, paused := w.paused(); paused {
		r.status.StartTime = nil
		r.set(v1alpha1.PhaseSuspended, why)
		return w.release(ctx)
	}
	if r.status.StartTime == nil {
		r.status.StartTime = &metav1.Time{Time: r.now}
	}
	r.wakeIn(c.Poll)
	if err := c.work(ctx, r, w, sources); err != nil {
		if _, fromKubernetes := errors.AsType[*kubernetesError](err); fromKubernetes {
			return err
		}
		r.hold(c.storeTrouble(ctx, r, err))
	}
	if limit := r.execution.RunDeadline; limit != "" && !r.finished() && r.now.Sub(r.status.StartTime.Time) > pod.Span(limit.Value()) {
		r.fail(because(v1alpha1.ReasonRunDeadlineExceeded, "the run was %s done when its runDeadline of %s passed: %s",
			r.status.Progress, limit, r.ready().message))
	}
	return nil
}

// work is the part of advance that needs NATS. It completes a run whose results are stored, waits for missing uploads,
// and otherwise drives the run.
func (c *reconciler) work(ctx context.Context, r *run, w work, sources []v1alpha1.FieldSource) error {
	store, err := c.Broker.Store(ctx, r.GetNamespace())
	if err != nil {
		return err
	}
	summary, restored, err := c.findSummary(ctx, r, store)
	if err == nil {
		if w.complete(summary); restored {
			r.warnOfChangeableInputs(sources)
		}
		return nil
	}
	if !errors.Is(err, transport.ErrNotStored) && !errors.Is(err, transport.ErrCorrupt) {
		return err
	}
	for _, s := range sources {
		if s.Source.Upload == "" || r.status.Phase == v1alpha1.PhaseRunning {
			continue
		}
		if stored, err := store.Upload(strings.ToLower(s.Source.SHA256)).Exists(ctx); err != nil || !stored {
			r.hold(because(v1alpha1.ReasonWaitingForUpload, "%s: %s is not on the cluster yet: chargesim submit uploads it", s.Field, s.Source))
			return err
		}
	}
	if err := w.drive(ctx, store); err != nil || r.finished() {
		return err
	}
	return store.CheckRoom(ctx)
}

// checkSources refuses inputs that no worker could open. The operator itself opens none.
func (o *operator) checkSources(sources []v1alpha1.FieldSource) error {
	for _, s := range sources {
		if err := source.CheckOnCluster(*s.Source, o.Workers.Allowed); err != nil {
			return &invalid.Error{Field: s.Field, Err: err}
		}
	}
	if mounts := len(mountsOf(sources)); mounts > limits.MountedInputs {
		return invalid.Field("spec", "names %d ConfigMaps and volumes, and the limit is %d", mounts, limits.MountedInputs)
	}
	return nil
}

// below returns the sources with root put before each field's path, so that the paths start at the top of the object.
func below(root string, sources []v1alpha1.FieldSource) []v1alpha1.FieldSource {
	moved := make([]v1alpha1.FieldSource, len(sources))
	for i, s := range sources {
		moved[i] = v1alpha1.FieldSource{Field: root + "." + s.Field, Source: s.Source}
		if strings.HasPrefix(s.Field, "siting.") { // spec.siting is not inside a Sweep's template.
			moved[i].Field = "spec." + s.Field
		}
	}
	return moved
}

func (o *operator) storeTrouble(ctx context.Context, r *run, err error) event {
	log.FromContext(ctx).V(1).Info("the store failed", "error", err)
	if errors.Is(err, transport.ErrFull) {
		o.collector.enqueue(r.GetNamespace())
		return because(v1alpha1.ReasonStoreFailed, "%v", err)
	}
	o.Broker.Doubt(r.GetNamespace())
	if errors.Is(err, transport.ErrUnreachable) {
		return because(v1alpha1.ReasonNATSUnreachable, "%v", err)
	}
	return because(v1alpha1.ReasonStoreFailed, "NATS failed a request: %v", err)
}

// kubernetesError is a failed request to the API server. It is tried again, and leaves the status as it was.
type kubernetesError struct{ error }

func (e *kubernetesError) Unwrap() error { return e.error }

// wrapAPIError marks the error of a request to the API server as a kubernetesError. It returns nil for nil.
func wrapAPIError(what string, err error) error {
	if err == nil {
		return nil
	}
	return &kubernetesError{fmt.Errorf("%s: %w", what, err)}
}
