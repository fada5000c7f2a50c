package main

import (
	"log/slog"
	"os"
	"path/filepath"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"chargesim.dev/chargesim/internal/export"
	"chargesim.dev/chargesim/workers/pod"
	"chargesim.dev/chargesim/workers/transport"
)

// exported names the run that is exported to a volume.
const exported = "garage"

// export stands in for the pod of an export and for the Job controller. It records the order and the volume.
func (r recording) export(cluster client.Client, object client.Object, access transport.Access) {
	job, order := r.awaitJob(cluster, func(order pod.Order) bool { return order.Run.UID == string(object.GetUID()) && order.Export != nil })
	mounts := must(os.MkdirTemp("", "chargesim-export"))
	defer os.RemoveAll(mounts)
	volume := filepath.Join(mounts, export.DestinationMount)
	check(os.MkdirAll(volume, 0o777))
	check(pod.Worker{Order: order, Access: access, Inputs: mounts, Patience: patience, Log: slog.New(slog.DiscardHandler)}.Run(r.ctx))
	check(os.CopyFS(r.path("export/volume"), os.DirFS(volume)))
	r.write("export/order.json", jsonOf(order))

	now := metav1.Now()
	job.Status = batchv1.JobStatus{StartTime: &now, CompletionTime: &now, Succeeded: 1, Conditions: []batchv1.JobCondition{
		{Type: batchv1.JobSuccessCriteriaMet, Status: corev1.ConditionTrue}, {Type: batchv1.JobComplete, Status: corev1.ConditionTrue},
	}}
	check(cluster.Status().Update(r.ctx, &job))
}
