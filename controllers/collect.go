package controllers

import (
	"context"
	"errors"
	"sync"
	"time"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/controllers/gateway"
	"chargesim.dev/chargesim/workers/transport"
)

// How many polls apart the collector visits the namespaces where a run has ended, and all namespaces.
const (
	pollsPerVisit = 5
	pollsPerRound = 900
)

// collector removes stored data that no run needs. It takes the place of a finalizer, so deleting a run
// never waits for NATS.
type collector struct {
	*operator
	due sync.Map
}

func (c *collector) soon(namespace string) { c.due.Store(namespace, nil) }

// Start runs until ctx ends. The manager calls it on the leader.
func (c *collector) Start(ctx context.Context) error {
	ticker := time.NewTicker(pollsPerVisit * c.Poll)
	defer ticker.Stop()
	var lastRound time.Time
	for {
		select {
		case <-ctx.Done():
			return nil
		case <-ticker.C:
		}
		if time.Since(lastRound) > pollsPerRound*c.Poll {
			if namespaces, err := c.Broker.Namespaces(ctx); err == nil {
				for _, namespace := range namespaces {
					c.soon(namespace)
				}
				lastRound = time.Now()
			}
		}
		for key := range c.due.Range {
			c.due.Delete(key)
			if err := c.visit(ctx, key.(string)); err != nil && ctx.Err() == nil {
				log.FromContext(ctx).Info("stored data will be collected later", "namespace", key, "error", err.Error())
				c.Broker.Doubt(key.(string))
				c.soon(key.(string))
			}
		}
	}
}

func (c *collector) visit(ctx context.Context, namespace string) error {
	err := c.live.Get(ctx, client.ObjectKey{Name: namespace}, &corev1.Namespace{})
	if apierrors.IsNotFound(err) {
		return c.Broker.Drop(ctx, namespace)
	}
	store, storeErr := c.Broker.Store(ctx, namespace)
	if err := errors.Join(err, storeErr); err != nil {
		return err
	}
	return store.Collect(ctx, c.Clock.Now(), func() (transport.Owners, error) { return c.owners(ctx, namespace) })
}

func (c *collector) owners(ctx context.Context, namespace string) (transport.Owners, error) {
	owners := transport.Owners{Runs: map[string]transport.Owner{}, Checksums: map[string]bool{}}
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
			owners.Runs[string(object.GetUID())] = transport.Owner{Revision: revision, Finished: digest != ""}
			for _, checksum := range gateway.Checksums(object) {
				owners.Checksums[checksum] = true
			}
		}
	}
	return owners, nil
}
