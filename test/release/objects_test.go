package release_test

import (
	"context"
	"encoding/json"
	"fmt"
	"testing"
	"time"

	"github.com/go-logr/logr"
	"golang.org/x/sync/errgroup"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/apimachinery/pkg/util/wait"
	"k8s.io/utils/clock"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"chargesim.dev/chargesim/api/manifest"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/controllers"
	"chargesim.dev/chargesim/controllers/apitest"
	"chargesim.dev/chargesim/test/internal/corpus"
	"chargesim.dev/chargesim/workers/sweep"
	"chargesim.dev/chargesim/workers/transport"
)

// object is a Scenario or a Sweep as it is stored.
type object struct {
	Metadata metav1.ObjectMeta `json:"metadata"`
	Spec     json.RawMessage   `json:"spec"`
	Status   json.RawMessage   `json:"status"`
}

func (r release) objectText(t *testing.T, run string) []byte {
	return read(t, r, "objects/"+run+".json")
}

func (o object) status(t *testing.T) v1alpha1.RunStatus {
	return decoded[v1alpha1.RunStatus](t, o.Status)
}

func (o object) id(t *testing.T) transport.RunID {
	return transport.RunID{UID: string(o.Metadata.UID), Revision: o.status(t).Revision}
}

// samples returns the release's samples, with those in subfolders.
func (r release) samples(t *testing.T) []corpus.Manifest {
	samples, err := corpus.Folder(r, "samples")
	check(t, err)
	nested, _ := corpus.Folder(r, "samples/*") // Release 0.1.0 has none.
	return append(samples, nested...)
}

func TestReleasedSamplesAreValid(t *testing.T) {
	forEach(t, releases(t), func(t *testing.T, r release) {
		for _, sample := range r.samples(t) {
			parsed, err := manifest.Parse(sample.Name, sample.Text)
			if err == nil && parsed.Documents[0].Sweep != nil {
				_, err = sweep.New(&parsed.Documents[0].Sweep.Spec)
			}
			if err != nil {
				t.Errorf("%s: %v", sample.Name, err)
			}
		}
	})
}

func TestFinishedObjectsOpenWhole(t *testing.T) {
	forEach(t, releases(t), func(t *testing.T, r release) {
		for _, run := range r.runs(t) {
			text := r.objectText(t, run)
			parsed, err := manifest.Parse(run, text)
			check(t, err)
			var status v1alpha1.RunStatus
			if d := parsed.Documents[0]; d.Sweep != nil {
				status = d.Sweep.Status.RunStatus
				expectKept(t, run, text, encoded(t, d.Sweep))
			} else {
				status = d.Scenario.Status.RunStatus
				expectKept(t, run, text, encoded(t, d.Scenario))
			}
			if status.Phase != v1alpha1.PhaseComplete || status.Ready().Reason != v1alpha1.ReasonSucceeded || status.Digest != r.provenance(t, run).Digest {
				t.Errorf("%s has the status %+v", run, status)
			}
		}
	})
}

func TestOnAnAPIServer(t *testing.T) {
	log.SetLogger(logr.Discard())
	server := apitest.Start(t)
	forEach(t, releases(t), func(t *testing.T, r release) { r.testOnAPIServer(t, server) })
}

func (r release) testOnAPIServer(t *testing.T, server *apitest.Server) {
	cluster := client.NewNamespacedClient(server.Client, namespace)
	// This server's namespace has another UID than the one that claimed the store, as after a restore.
	restored := fmt.Appendf(nil, `{"metadata": {"annotations": {"chargesim.dev/restored-from": %q}}}`, r.claim(t).UID)
	check(t, server.Client.Patch(t.Context(), &corev1.Namespace{ObjectMeta: metav1.ObjectMeta{Name: namespace}}, client.RawPatch(types.MergePatchType, restored)))
	defer func() {
		check(t, cluster.DeleteAllOf(t.Context(), &v1alpha1.Scenario{}))
		check(t, cluster.DeleteAllOf(t.Context(), &v1alpha1.Sweep{}))
	}()
	t.Run("the released samples are accepted", func(t *testing.T) {
		for _, sample := range r.samples(t) {
			if err := apitest.Create(t, client.NewDryRunClient(cluster), string(sample.Text)); err != nil {
				t.Errorf("%s: %v", sample.Name, err)
			}
		}
	})
	t.Run("the operator keeps finished runs", func(t *testing.T) {
		broker, _ := r.restoredNATS(t)
		var objects []*unstructured.Unstructured
		for _, run := range r.runs(t) {
			objects = append(objects, r.restoreObject(t, cluster, run))
		}
		startOperator(t, server, broker)
		for _, live := range objects {
			r.expectStillFinished(t, cluster, live)
		}
	})
	t.Run("runs that are restored without a status find their results", func(t *testing.T) {
		broker, _ := r.restoredNATS(t)
		var objects []*unstructured.Unstructured
		for _, run := range r.runs(t) {
			live := decoded[*unstructured.Unstructured](t, r.objectText(t, run))
			live.SetResourceVersion("")
			check(t, client.IgnoreNotFound(cluster.Delete(t.Context(), live)))
			check(t, cluster.Create(t.Context(), live))
			objects = append(objects, live)
		}
		startOperator(t, server, broker)
		for _, live := range objects {
			var now v1alpha1.RunStatus
			check(t, wait.PollUntilContextTimeout(t.Context(), poll, patience, true, func(ctx context.Context) (bool, error) {
				err := cluster.Get(ctx, client.ObjectKeyFromObject(live), live)
				if live.Object["status"] != nil {
					now = decoded[object](t, encoded(t, live)).status(t)
				}
				return now.CompletionTime != nil || now.Attempt > 0, err
			}))
			if old := r.provenance(t, live.GetName()); now.Attempt != 0 || now.Digest != old.Digest || now.EngineVersion != old.EngineVersion {
				t.Errorf("%s has the status %+v", live.GetName(), now)
			}
		}
	})
}

// restoreObject creates a finished object. It gets a new UID, for which the operator must find its result.
func (r release) restoreObject(t *testing.T, cluster client.Client, run string) *unstructured.Unstructured {
	text, strict := r.objectText(t, run), client.FieldValidation(metav1.FieldValidationStrict)
	live := decoded[*unstructured.Unstructured](t, text)
	status := live.Object["status"]
	live.SetResourceVersion("")
	check(t, cluster.Create(t.Context(), live, strict))
	live.Object["status"] = status
	check(t, cluster.Status().Update(t.Context(), live, strict))

	old, now := decoded[object](t, text), decoded[object](t, encoded(t, live))
	expectKept(t, run+".spec", old.Spec, now.Spec)
	expectKept(t, run+".status", old.Status, now.Status)
	return live
}

func startOperator(t *testing.T, server *apitest.Server, broker *transport.Broker) {
	var operator errgroup.Group
	operator.Go(func() error {
		return controllers.Run(t.Context(), server.Config, controllers.Options{
			Broker: broker, Workers: controllers.Workers{Image: "chargesim:test"},
			Gateway:       client.ObjectKey{Namespace: apitest.SystemNamespace, Name: "chargesim-operator"},
			GatewayListen: "127.0.0.1:0", MetricsListen: "0", HealthListen: "0", Poll: poll, Clock: clock.RealClock{},
		})
	})
	t.Cleanup(func() { check(t, operator.Wait()) })
}

const (
	poll = 100 * time.Millisecond
	// patience only ends a test that has hung.
	patience = 2 * time.Minute
)

// expectStillFinished makes an edit that has no bearing on the result. The operator then hashes the spec again,
// and would run it anew if that gave another hash than the release's.
func (r release) expectStillFinished(t *testing.T, cluster client.Client, live *unstructured.Unstructured) {
	check(t, cluster.Patch(t.Context(), live, client.RawPatch(types.MergePatchType, []byte(`{"spec": {"ttlSecondsAfterFinished": 2000000000}}`))))
	var now v1alpha1.RunStatus
	check(t, wait.PollUntilContextTimeout(t.Context(), poll, patience, true, func(ctx context.Context) (bool, error) {
		err := cluster.Get(ctx, client.ObjectKeyFromObject(live), live)
		now = decoded[object](t, encoded(t, live)).status(t)
		return now.ObservedGeneration == live.GetGeneration(), err
	}))
	old := decoded[object](t, r.objectText(t, live.GetName())).status(t)
	if now.Phase != v1alpha1.PhaseComplete || now.Revision != old.Revision || now.Digest != old.Digest || now.EngineVersion != old.EngineVersion ||
		!meta.IsStatusConditionTrue(now.Conditions, v1alpha1.ConditionResultsAvailable) {
		t.Errorf("%s had the status %+v\nand has %+v", live.GetName(), old, now)
	}
	exported := func(s v1alpha1.RunStatus) bool {
		return meta.IsStatusConditionTrue(s.Conditions, v1alpha1.ConditionExported)
	}
	if now.ExportHash != old.ExportHash || exported(now) != exported(old) {
		t.Errorf("%s would be exported again: it had the status %+v\nand has %+v", live.GetName(), old, now)
	}
}
