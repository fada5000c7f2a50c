package controllers

import (
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"io"
	"slices"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/internal/bounded"
	"chargesim.dev/chargesim/workers/pod"
	"chargesim.dev/chargesim/workers/transport"
)

// restoredAnnotation on a Namespace holds the UID of an earlier Namespace of the same name, whose store the new
// Namespace takes over.
const restoredAnnotation = keyPrefix + "restored-from"

// identify tells the broker which Namespace object has a name now. A cluster has one installation, so the UID of
// kube-system identifies the installation.
func (o *operator) identify(ctx context.Context, name string) (id transport.Identity, err error) {
	var namespace corev1.Namespace
	if known := o.installation.Load(); known != nil {
		id.Installation = *known
	} else {
		if err := o.live.Get(ctx, client.ObjectKey{Name: metav1.NamespaceSystem}, &namespace); err != nil {
			return id, wrapAPIError("get a Namespace", err)
		}
		id.Installation = string(namespace.UID)
		o.installation.Store(&id.Installation)
	}
	if name == "" {
		return id, nil
	}
	namespace = corev1.Namespace{}
	err = o.live.Get(ctx, client.ObjectKey{Name: name}, &namespace)
	if id.UID = namespace.Annotations[restoredAnnotation]; id.UID == "" {
		id.UID, id.Created = string(namespace.UID), namespace.CreationTimestamp.Time
	}
	return id, wrapAPIError("get a Namespace", client.IgnoreNotFound(err))
}

// findSummary returns the summary of an unfinished run, if its results are stored or can be restored.
func (o *operator) findSummary(ctx context.Context, r *run, store *transport.Store) (summary pod.Summary, restored bool, err error) {
	summary, err = pod.ReadSummary(ctx, store.Run(r.id()))
	if _, searched := o.searched.Get(r.GetUID()); searched || !errors.Is(err, transport.ErrNotStored) {
		return summary, false, err
	}
	if restored, err = o.restore(ctx, r, store); err != nil {
		return summary, false, err
	}
	if !restored {
		o.searched.Set(r.GetUID(), nil, pollsPerRound*o.Poll)
	}
	summary, err = pod.ReadSummary(ctx, store.Run(r.id()))
	return summary, restored, err
}

// findResults says whether the results of a finished run are stored or could be restored, and what its namespace uses.
func (o *operator) findResults(ctx context.Context, r *run) (stored bool, usage transport.Usage, err error) {
	store, err := o.Broker.Store(ctx, r.GetNamespace())
	if err == nil {
		stored, err = store.Run(r.id()).Result().Exists(ctx)
	}
	if err == nil && !stored {
		stored, err = o.restore(ctx, r, store)
	}
	if err == nil {
		usage, err = store.Usage(ctx)
	}
	return stored, usage, err
}

// restore looks for the results of an earlier object with the run's name and spec, whose deletion this process did not
// see, and moves them to the run. It says whether it found any. This is for backups, which bring an object back with a
// new UID, and often without its status.
func (o *operator) restore(ctx context.Context, r *run, store *transport.Store) (bool, error) {
	candidates, err := store.Finished(ctx, r.specHash+"-")
	if err != nil {
		return false, err
	}
	for _, id := range candidates {
		// The run's own UID is a candidate too: a status that is restored after its object names a different revision
		// from the one that the operator had assigned.
		own := id.UID == r.id().UID
		if own && (r.status.Digest == "" || id == r.id()) || !own && o.collector.hasSeen(r.GetNamespace(), id.UID) {
			continue
		}
		if fits, err := r.isCopyOf(ctx, store.Run(id)); err != nil {
			return false, err
		} else if fits {
			err := o.takeOver(ctx, r, store, id)
			return err == nil, err
		}
	}
	return false, nil
}

func (r *run) isCopyOf(ctx context.Context, old transport.Run) (bool, error) {
	summary, err := pod.ReadSummary(ctx, old)
	name := ""
	if err == nil {
		name, err = nameIn(ctx, old.Result())
	}
	if errors.Is(err, transport.ErrNotStored) || errors.Is(err, transport.ErrCorrupt) {
		return false, nil
	}
	digest := summary.Scenario.Digest
	if r.kind == v1alpha1.SweepKind {
		digest = summary.Sweep.Digest
	}
	return name == r.GetName() && digest != "" && (r.status.Digest == "" || r.status.Digest == digest), err
}

func (o *operator) takeOver(ctx context.Context, r *run, store *transport.Store, from transport.RunID) error {
	o.collector.busy.Lock()
	defer o.collector.busy.Unlock()
	if err := store.Run(r.id()).TakeOver(ctx, from); err != nil {
		return err
	}
	o.collector.markSeen(r.GetNamespace(), from.UID)
	o.collector.enqueue(r.GetNamespace())
	r.events = append(r.events, because(v1alpha1.ReasonStored, "%s", restoredNote))
	return nil
}

const restoredNote = "the results are those of an earlier object of this name and spec. " +
	"If a ConfigMap or a volume has changed since, delete the run and create it again"

// warnOfChangeableInputs adds a warning to the status of a restored run if an input has no checksum, and so may have
// changed since.
func (r *run) warnOfChangeableInputs(sources []v1alpha1.FieldSource) {
	if slices.ContainsFunc(sources, func(s v1alpha1.FieldSource) bool { return s.Source.SHA256 == "" }) {
		r.status.Warnings = bounded.First(append([]string{restoredNote}, r.status.Warnings...), v1alpha1.MaxStatusWarnings)
	}
}

// nameIn returns the name in a stored results.Bundle, or "" if the bundle is damaged. It reads only as far as the name,
// since the tables that follow can be too large for the operator to hold.
func nameIn(ctx context.Context, result transport.File) (string, error) {
	reader, writer := io.Pipe()
	read := make(chan error, 1)
	go func() {
		read <- result.CopyTo(ctx, writer, func(int64) error { return nil })
		_ = writer.Close()
	}()
	name := firstName(reader)
	_ = reader.Close()
	if err := <-read; !errors.Is(err, io.ErrClosedPipe) {
		return name, err
	}
	return name, nil
}

func firstName(packed io.Reader) (name string) {
	text, err := gzip.NewReader(packed)
	if err != nil {
		return ""
	}
	for fields := json.NewDecoder(text); ; {
		token, err := fields.Token()
		if err != nil || token == "name" && fields.Decode(&name) == nil {
			return name
		}
	}
}
