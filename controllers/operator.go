// Package controllers is the operator: it runs Scenarios and Sweeps as Jobs, and reports on them in their status.
// Reconcile in reconcile.go holds the life cycle of both kinds; scenario.go and sweep.go hold what differs.
package controllers

import (
	"context"
	"errors"
	"strings"
	"sync/atomic"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/labels"
	"k8s.io/apimachinery/pkg/runtime"
	expiring "k8s.io/apimachinery/pkg/util/cache"
	"k8s.io/client-go/rest"
	"k8s.io/client-go/tools/events"
	"k8s.io/client-go/util/workqueue"
	"k8s.io/utils/clock"
	"sigs.k8s.io/controller-runtime/pkg/builder"
	"sigs.k8s.io/controller-runtime/pkg/cache"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/controller"
	watchevent "sigs.k8s.io/controller-runtime/pkg/event"
	"sigs.k8s.io/controller-runtime/pkg/handler"
	"sigs.k8s.io/controller-runtime/pkg/healthz"
	"sigs.k8s.io/controller-runtime/pkg/manager"
	"sigs.k8s.io/controller-runtime/pkg/metrics"
	metricsserver "sigs.k8s.io/controller-runtime/pkg/metrics/server"
	"sigs.k8s.io/controller-runtime/pkg/predicate"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/controllers/gateway"
	"chargesim.dev/chargesim/workers/transport"
)

const (
	operatorName = "chargesim-operator"
	// concurrentRuns is how many objects of a kind are reconciled at once.
	concurrentRuns = 8
	// longestBackoff is the longest wait after a request to the API server has failed.
	longestBackoff = 30 * time.Second
)

// Options describe one installation.
type Options struct {
	Broker  *transport.Broker
	Workers Workers
	Exports Exports
	// Gateway is the Service in front of GatewayListen. The leader's Lease is in its namespace.
	Gateway client.ObjectKey
	// The addresses to listen on. "0" turns metrics or health off.
	GatewayListen, MetricsListen, HealthListen string
	LeaderElection                             bool
	// Poll is how often an unfinished run is looked at, and its progress written.
	Poll  time.Duration
	Clock clock.PassiveClock
	// Grace is how long stored data is kept if no object is known for it. Zero means limits.GracePeriod.
	Grace time.Duration
}

// operator is what the reconcilers and the collector share.
type operator struct {
	Options
	// client reads from the cache, and live from the API server.
	client    client.Client
	live      client.Reader
	recorder  events.EventRecorder
	reasons   *prometheus.CounterVec
	collector *collector
	// written has the runs whose status was written within the last poll.
	written *expiring.Expiring
	// searched has the runs for which a recent search found no results to restore.
	searched *expiring.Expiring
	// installation caches the UID of kube-system, which identify looks up once.
	installation atomic.Pointer[string]
}

// Run is the operator. It returns when ctx ends, or when it loses the leader's Lease.
func Run(ctx context.Context, config *rest.Config, options Options) error {
	m, err := newManager(config, options)
	if err != nil {
		return err
	}
	o := &operator{
		Options: options, client: m.GetClient(), live: m.GetAPIReader(),
		recorder: m.GetEventRecorder(operatorName), written: expiring.NewExpiring(),
		reasons: prometheus.NewCounterVec(prometheus.CounterOpts{
			Name: "chargesim_run_events_total", Help: "Events of Scenarios and Sweeps, such as Succeeded or OutOfMemory.",
		}, []string{"kind", "reason"}),
	}
	o.collector, o.searched = &collector{operator: o, seen: map[string]map[string]time.Time{}}, expiring.NewExpiring()
	options.Broker.Identify(o.identify)
	if err := metrics.Registry.Register(storeMetrics{options.Broker}); err != nil {
		return err
	}
	defer metrics.Registry.Unregister(storeMetrics{})
	if err := metrics.Registry.Register(o.reasons); err != nil {
		return err
	}
	defer metrics.Registry.Unregister(o.reasons)
	open := &sweeps{operator: o, metrics: newTrialMetrics()}
	if err := metrics.Registry.Register(open.metrics); err != nil {
		return err
	}
	defer metrics.Registry.Unregister(open.metrics)
	if err := errors.Join(
		o.watch(m, &reconciler{operator: o, kind: v1alpha1.ScenarioKind, read: o.readScenario, forget: func(client.ObjectKey) {}}),
		o.watch(m, &reconciler{operator: o, kind: v1alpha1.SweepKind, read: open.read, forget: open.forget}),
		m.Add(o.collector),
		m.Add(&gateway.Server{Listen: options.GatewayListen, Reader: o.live, Broker: options.Broker}),
		// Neither check asks NATS: the operator must be up to report that NATS is down.
		m.AddHealthzCheck("ping", healthz.Ping), m.AddReadyzCheck("ping", healthz.Ping),
	); err != nil {
		return err
	}
	return m.Start(ctx)
}

func newManager(config *rest.Config, options Options) (manager.Manager, error) {
	scheme := runtime.NewScheme()
	ours, err := labels.Parse(uidLabel)
	if err := errors.Join(err, corev1.AddToScheme(scheme), batchv1.AddToScheme(scheme), v1alpha1.AddToScheme(scheme)); err != nil {
		return nil, err
	}
	return manager.New(config, manager.Options{
		Scheme: scheme,
		Cache: cache.Options{
			DefaultTransform: cache.TransformStripManagedFields(),
			ByObject:         map[client.Object]cache.ByObject{&corev1.Pod{}: {Label: ours}, &batchv1.Job{}: {Label: ours}},
		},
		Metrics: metricsserver.Options{BindAddress: options.MetricsListen}, HealthProbeBindAddress: options.HealthListen,
		LeaderElection: options.LeaderElection, LeaderElectionID: operatorName, LeaderElectionNamespace: options.Gateway.Namespace,
		LeaderElectionReleaseOnCancel: true,
	})
}

func metadataOf(kind string) *metav1.PartialObjectMetadata {
	return &metav1.PartialObjectMetadata{TypeMeta: metav1.TypeMeta{APIVersion: v1alpha1.GroupVersion.String(), Kind: kind}}
}

func metadataList(kind string) *metav1.PartialObjectMetadataList {
	return &metav1.PartialObjectMetadataList{TypeMeta: metadataOf(kind + "List").TypeMeta}
}

// watch calls a reconciler when a spec changes, or anything that a run owns.
func (o *operator) watch(m manager.Manager, r *reconciler) error {
	toOwner := handler.EnqueueRequestsFromMapFunc(func(_ context.Context, object client.Object) []reconcile.Request {
		name, ours := strings.CutPrefix(object.GetAnnotations()[ownerAnnotation], r.kind+"/")
		if !ours {
			return nil
		}
		return []reconcile.Request{{NamespacedName: client.ObjectKey{Namespace: object.GetNamespace(), Name: name}}}
	})
	return builder.ControllerManagedBy(m).
		For(metadataOf(r.kind), builder.WithPredicates(predicate.Or[client.Object](predicate.GenerationChangedPredicate{}, replaced))).
		Watches(&batchv1.Job{}, toOwner).
		Watches(&corev1.Pod{}, toOwner).
		Watches(metadataOf(v1alpha1.ScenarioKind), toOwner).
		WithOptions(controller.Options{
			MaxConcurrentReconciles: concurrentRuns, SkipNameValidation: new(true),
			RateLimiter: workqueue.NewTypedItemExponentialFailureRateLimiter[reconcile.Request](o.Poll/20, longestBackoff),
		}).
		Complete(r)
}

// replaced is a predicate that admits an object that was deleted and created again while the watch was down.
var replaced = predicate.Funcs{UpdateFunc: func(e watchevent.UpdateEvent) bool { return e.ObjectOld.GetUID() != e.ObjectNew.GetUID() }}
