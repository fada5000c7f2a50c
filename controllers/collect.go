package controllers

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"sync"
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/controllers/gateway"
	"chargesim.dev/chargesim/workers/transport"
)

// The collector visits the enqueued namespaces every pollsPerVisit polls, and all namespaces every pollsPerRound polls.
const (
	pollsPerVisit = 5
	pollsPerRound = 900
)

const (
	// seenAge is how long the UID of a deleted run is remembered, so that data which its pods write as they stop is
	// removed too.
	seenAge = 2 * time.Hour
	// shutdownTime bounds the last collection, which the operator runs as it shuts down.
	shutdownTime = 5 * time.Second
)

// collector is the garbage collector of stored data that no run needs. It takes the place of a finalizer, so deleting a
// run never waits for NATS. If this process has seen a run, the run's data is removed once its object is deleted. Other
// data waits for a grace period, since its object may be about to be restored.
type collector struct {
	*operator
	// due is the set of namespaces to visit next.
	due sync.Map
	// busy is held by whoever removes or moves stored data.
	busy sync.Mutex

	mutex sync.Mutex
	// seen has, by namespace and UID, when each run was last known to exist.
	seen map[string]map[string]time.Time
}

func (c *collector) enqueue(namespace string) { c.due.Store(namespace, nil) }

func (c *collector) markSeen(namespace, uid string) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.seen[namespace] == nil {
		c.seen[namespace] = map[string]time.Time{}
	}
	c.seen[namespace][uid] = time.Now()
}

func (c *collector) hasSeen(namespace, uid string) bool {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	_, seen := c.seen[namespace][uid]
	return seen
}

func (c *collector) seenIn(namespace string) map[string]bool {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	uids := map[string]bool{}
	for uid := range c.seen[namespace] {
		uids[uid] = true
	}
	return uids
}

func (c *collector) seenNamespaces() []string {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return slices.Collect(maps.Keys(c.seen))
}

// forgetOld drops the UIDs that were last seen more than seenAge ago. Call it only after a visit, which marks the
// existing runs as seen and removes the data of deleted runs.
func (c *collector) forgetOld(namespace string) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	maps.DeleteFunc(c.seen[namespace], func(_ string, at time.Time) bool { return time.Since(at) > seenAge })
	if len(c.seen[namespace]) == 0 {
		delete(c.seen, namespace)
	}
}

// Start runs until ctx ends. The manager calls it on the leader.
func (c *collector) Start(ctx context.Context) error {
	ticker := time.NewTicker(pollsPerVisit * c.Poll)
	defer ticker.Stop()
	var lastRound time.Time
	for {
		select {
		case <-ctx.Done():
			// Collect once more, since the next leader would not know which runs were deleted.
			shutdown, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownTime)
			defer cancel()
			c.visitDue(shutdown)
			return nil
		case <-ticker.C:
		}
		if time.Since(lastRound) > pollsPerRound*c.Poll {
			if namespaces, err := c.Broker.Namespaces(ctx); err == nil {
				for _, namespace := range append(namespaces, c.seenNamespaces()...) {
					c.enqueue(namespace)
				}
				lastRound = time.Now()
			}
		}
		c.visitDue(ctx)
	}
}

func (c *collector) visitDue(ctx context.Context) {
	for key := range c.due.Range {
		namespace := key.(string)
		c.due.Delete(key)
		if err := c.visit(ctx, namespace); err != nil {
			if c.enqueue(namespace); ctx.Err() != nil {
				return
			}
			log.FromContext(ctx).Info("stored data will be collected later", "namespace", namespace, "error", err.Error())
			c.Broker.Doubt(namespace)
		}
	}
}

func (c *collector) visit(ctx context.Context, namespace string) error {
	c.busy.Lock()
	defer c.busy.Unlock()
	var object corev1.Namespace
	if err := c.live.Get(ctx, client.ObjectKey{Name: namespace}, &object); client.IgnoreNotFound(err) != nil {
		return err
	}
	if object.DeletionTimestamp != nil {
		c.enqueue(namespace) // Come back to drop the store once the namespace is gone.
	}
	kept, err := c.Broker.Collect(ctx, namespace, c.Clock.Now(), func() (transport.Owners, error) { return c.owners(ctx, namespace) })
	if err != nil {
		return err
	}
	for _, uid := range kept {
		log.FromContext(ctx).Info("the data of an earlier namespace is kept for the grace period", "namespace", namespace, "uid", uid)
	}
	c.forgetOld(namespace)
	return nil
}

func (c *collector) owners(ctx context.Context, namespace string) (transport.Owners, error) {
	owners := transport.Owners{
		Runs: map[string]transport.Owner{}, Checksums: map[string]bool{},
		// Seen is read before the objects are listed, so that a run that begins meanwhile does not look deleted.
		Seen: c.seenIn(namespace), Grace: cmp.Or(c.Grace, limits.GracePeriod),
	}
	for _, kind := range []string{v1alpha1.ScenarioKind, v1alpha1.SweepKind} {
		list := &unstructured.UnstructuredList{}
		list.SetGroupVersionKind(v1alpha1.GroupVersion.WithKind(kind + "List"))
		if err := c.live.List(ctx, list, client.InNamespace(namespace)); err != nil {
			return owners, err
		}
		for i := range list.Items {
			object := &list.Items[i]
			revision, _, _ := unstructured.NestedString(object.Object, "status", "revision")
			digest, _, _ := unstructured.NestedString(object.Object, "status", "digest")
			c.markSeen(namespace, string(object.GetUID()))
			owners.Runs[string(object.GetUID())] = transport.Owner{Revision: revision, Finished: digest != ""}
			for _, checksum := range gateway.Checksums(object) {
				owners.Checksums[checksum] = true
			}
		}
	}
	return owners, nil
}
