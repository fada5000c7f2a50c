package main

import (
	"context"
	"encoding/json"
	"log/slog"
	"slices"
	"time"

	"github.com/go-logr/logr"
	"golang.org/x/sync/errgroup"
	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/util/wait"
	"k8s.io/client-go/rest"
	"k8s.io/utils/clock"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/controllers"
	"chargesim.dev/chargesim/workers/pod"
	"chargesim.dev/chargesim/workers/transport"
)

const (
	poll     = 100 * time.Millisecond
	patience = 3 * time.Minute
)

// operate has an operator on a real API server take the objects to their end, and updates them.
func (r recording) operate(config *rest.Config, broker *transport.Broker, objects map[string]*unstructured.Unstructured) {
	log.SetLogger(logr.Discard())
	cluster := client.NewNamespacedClient(must(client.New(config, client.Options{})), namespace)

	ctx, stop := context.WithCancel(r.ctx)
	var operator errgroup.Group
	defer func() { stop(); check(operator.Wait()) }()
	operator.Go(func() error {
		return controllers.Run(ctx, config, controllers.Options{
			Broker: broker, Workers: controllers.Workers{Image: "chargesim:dev"}, Exports: controllers.Exports{Volumes: true},
			Gateway:       client.ObjectKey{Namespace: "chargesim-system", Name: "chargesim-operator"},
			GatewayListen: "127.0.0.1:0", MetricsListen: "0", HealthListen: "0", Poll: poll, Clock: clock.RealClock{},
		})
	})
	for _, name := range runs {
		object := objects[name]
		check(cluster.Create(ctx, object))
		_, order := r.awaitJob(cluster, func(order pod.Order) bool { return order.Run.UID == string(object.GetUID()) })
		access := must(broker.Access(namespace))
		r.work(order, access)
		if name == exported {
			r.export(cluster, object, access)
		}
		r.await(func() bool {
			check(cluster.Get(ctx, client.ObjectKeyFromObject(object), object))
			var status v1alpha1.RunStatus
			check(json.Unmarshal(jsonOf(object.Object["status"]), &status))
			return status.Phase == v1alpha1.PhaseComplete && (name != exported || meta.IsStatusConditionTrue(status.Conditions, v1alpha1.ConditionExported))
		})
		object.SetManagedFields(nil)
	}
}

func (r recording) await(done func() bool) {
	check(wait.PollUntilContextTimeout(r.ctx, poll, patience, true, func(context.Context) (bool, error) { return done(), nil }))
}

// awaitJob returns the Job whose pods have a wanted order, and that order.
func (r recording) awaitJob(cluster client.Client, wanted func(pod.Order) bool) (job batchv1.Job, order pod.Order) {
	r.await(func() bool {
		var jobs batchv1.JobList
		check(cluster.List(r.ctx, &jobs))
		for _, job = range jobs.Items {
			variables := job.Spec.Template.Spec.Containers[0].Env
			i := slices.IndexFunc(variables, func(v corev1.EnvVar) bool { return v.Name == pod.OrderVariable })
			if order = must(pod.DecodeOrder(variables[i].Value)); wanted(order) {
				return true
			}
		}
		return false
	})
	return job, order
}

// work stands in for the pods of an order, since no kubelet runs.
func (r recording) work(order pod.Order, access transport.Access) {
	count := 1
	if order.Shards != nil {
		count = order.Shards.Count
	}
	var pods errgroup.Group
	for index := range count {
		worker := pod.Worker{Order: order, Access: access, Index: index, Patience: patience, Log: slog.New(slog.DiscardHandler)}
		pods.Go(func() error { return worker.Run(r.ctx) })
	}
	check(pods.Wait())
}
