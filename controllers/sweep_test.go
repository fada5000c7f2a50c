package controllers_test

import (
	"encoding/json"
	"fmt"
	"strings"

	autoscalingv1 "k8s.io/api/autoscaling/v1"
	kstatus "sigs.k8s.io/cli-utils/pkg/kstatus/status"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"chargesim.dev/chargesim/api/v1alpha1"
)

var sweepStories = []func(*story){
	onlyNewTrialsRun, tenThousandTrialsSurviveFaults, workersScaleAndSuspend, failedTrialsLeaveTheRest, crashingWorkersFailTheSweep,
	slowPoolIsReplaced, shardedTrialsAreScenarios, badSweepsFail,
}

func sweep(spec string) string { return manifestOf(v1alpha1.SweepKind, "run", spec) }

func chargers(values string) string {
	return `axes: [{name: chargers, path: "stations[public].chargers[0].count", values: ` + values + `}], `
}

func (s *story) finishSweep(text string, wanted v1alpha1.TrialCounts) *v1alpha1.Sweep {
	s.Helper()
	done := s.awaitSweep(v1alpha1.ReasonSucceeded, kstatus.CurrentStatus)
	s.sameAsLocal(text, done.Status.Digest)
	if done.Status.Trials != wanted {
		s.Errorf("the trials are %+v, want %+v", done.Status.Trials, wanted)
	}
	return done
}

// Other stories run these trials too, so none being reused at first shows that namespaces share none.
func onlyNewTrialsRun(s *story) {
	const rest = `replications: 3, workers: 2, template: {` + brief + `}`
	s.apply(sweep(chargers("[1, 2]") + rest))
	done := s.finishSweep(sweep(chargers("[1, 2]")+rest), v1alpha1.TrialCounts{Total: 6, Succeeded: 6})
	s.patch(done, `{"spec": {"axes": [{"name": "chargers", "path": "stations[public].chargers[0].count", "values": [1, 3, 2]}]}}`)
	s.finishSweep(sweep(chargers("[1, 3, 2]")+rest), v1alpha1.TrialCounts{Total: 9, Succeeded: 9, Reused: 6})
}

func tenThousandTrialsSurviveFaults(s *story) {
	text := sweep(`replications: 50, workers: 2,
  axes: [{name: rate, path: "arrivals[0].rate", range: {from: 1/h, to: 200/h}}],
  template: {duration: 2m, map: {grid: {width: 1km, height: 1km, block: 1km}}, execution: {retries: 1},
    arrivals: [{name: a, rate: 1/h, station: s, energy: {mean: 1kWh}}], stations: [{name: s, count: 1, chargers: [{count: 1, power: 50kW}]}]}`)
	s.apply(text)
	var succeeded int32
	for _, fault := range []func(){
		s.node.evict,
		func() { s.stopOperator(); s.startOperator() },
		func() { s.nats.Stop(); s.nats.Resume(s) },
	} {
		s.eventually(func() string {
			var object v1alpha1.Sweep
			must(s, s.Client.Get(s.Context(), client.ObjectKey{Namespace: s.namespace, Name: "run"}, &object))
			if object.Status.Trials.Succeeded <= succeeded && object.Status.CompletionTime == nil {
				return fmt.Sprintf("no trial ended: %+v", object.Status)
			}
			succeeded = object.Status.Trials.Succeeded
			return ""
		})
		fault()
	}
	done := s.awaitSweep(v1alpha1.ReasonSucceeded, kstatus.CurrentStatus)
	s.sameAsLocal(text, done.Status.Digest)
	status, err := json.Marshal(done.Status)
	if err != nil || len(status) > 100<<10 || done.Status.Trials.Succeeded != 10_000 || done.Status.Attempt != 1 {
		s.Errorf("the status has %d bytes, %d attempts and the trials %+v: %v", len(status), done.Status.Attempt, done.Status.Trials, err)
	}
}

func workersScaleAndSuspend(s *story) {
	_, resume := s.pauseAt("pulling trials")
	text := sweep(chargers("[1, 2]") + `replications: 3, template: {` + brief + `}`)
	s.apply(text)
	running := s.awaitSweep(v1alpha1.ReasonRunning, kstatus.InProgressStatus)
	scale := &autoscalingv1.Scale{Spec: autoscalingv1.ScaleSpec{Replicas: 3}}
	scale.Name, scale.Namespace = running.Name, running.Namespace
	running.ResourceVersion = ""
	must(s, s.Client.SubResource("scale").Update(s.Context(), running, client.WithSubResourceBody(scale)))
	s.eventually(func() string {
		must(s, s.Client.SubResource("scale").Get(s.Context(), running, scale))
		return unless(scale.Status.Replicas == 3 && scale.Status.Selector != "", "the scale is %+v", scale.Status)
	})
	s.patch(running, `{"spec": {"workers": 0}}`)
	s.awaitSweep(v1alpha1.ReasonNoWorkers, kstatus.InProgressStatus)
	s.awaitJobs(0)
	s.patch(running, `{"spec": {"workers": 2, "suspend": true}}`)
	s.awaitSweep(v1alpha1.ReasonSuspended, kstatus.InProgressStatus)
	s.awaitJobs(0)
	resume()
	s.patch(running, `{"spec": {"suspend": false}}`)
	s.finishSweep(text, v1alpha1.TrialCounts{Total: 6, Succeeded: 6})
}

func failedTrialsLeaveTheRest(s *story) {
	s.apply(configMap(ringRoad) + sweep(`replications: 2, template: {`+onConfigMap+`},
  axes: [{name: map, path: map.from.configMap.key, values: [ring.osm, other.osm]}]`))
	status := s.awaitSweep(v1alpha1.ReasonTrialsFailed, kstatus.FailedStatus).Status
	s.says(status.RunStatus, `spec.template.map.from: ConfigMap roads has no key "other.osm"`)
	if status.Trials != (v1alpha1.TrialCounts{Total: 4, Succeeded: 2, Failed: 2}) || len(status.FailedTrials) != 2 {
		s.Errorf("the status is %+v", status)
	}
	if bundle, err := s.user("reader", "chargesim-view").Results(s.Context(), s.ref(v1alpha1.SweepKind)); bundle == nil || !mentions(err, "2 of 4") {
		s.Errorf("downloading gave %v and %v, want both the results and the failure", bundle, err)
	}
}

func crashingWorkersFailTheSweep(s *story) {
	s.node.admit = killedBelow("1Gi")
	s.apply(sweep(`template: {execution: {retries: 1, resources: {limits: {memory: 16Mi}}}, ` + brief + `}`))
	s.says(s.awaitSweep(v1alpha1.ReasonOutOfMemory, kstatus.FailedStatus).Status.RunStatus, "no trial ended")
	s.awaitEvent(v1alpha1.ReasonOutOfMemory, "limit of 16Mi")
	s.awaitJobs(0)
}

func slowPoolIsReplaced(s *story) {
	s.node.jobs = nodeJobs{} // This keeps the node off.
	s.apply(sweep(`workers: 4, template: {` + brief + `}`))
	job := s.awaitJobs(1)[0]
	job.Status.Failed, job.Status.Active = 3, 2
	must(s, s.Client.Status().Update(s.Context(), &job))
	s.eventually(func() string {
		status := s.awaitSweep(v1alpha1.ReasonStarting, kstatus.InProgressStatus).Status
		return unless(status.Attempt == 2 && s.awaitJobs(1)[0].UID != job.UID, "the Job that waits to replace its pods is still there")
	})
}

func (s *story) awaitChildren(count int, suspended bool) {
	s.Helper()
	s.eventually(func() string {
		var children v1alpha1.ScenarioList
		must(s, s.Client.List(s.Context(), &children, client.InNamespace(s.namespace)))
		for _, child := range children.Items {
			if child.Spec.Suspend != suspended || child.Spec.Execution.Shards != 2 {
				return fmt.Sprintf("a child is %+v", child.Spec)
			}
		}
		return unless(len(children.Items) == count, "there are %d children, want %d", len(children.Items), count)
	})
}

func shardedTrialsAreScenarios(s *story) {
	_, resume := s.pauseAt("simulating")
	text := configMap(ringRoad) + sweep(chargers("[1, 2]")+`replications: 2, workers: 2, template: {execution: {shards: 2}, `+onConfigMap+`}`)
	s.apply(text)
	running := s.awaitSweep(v1alpha1.ReasonRunning, kstatus.InProgressStatus)
	s.awaitChildren(2, false)
	s.patch(running, `{"spec": {"suspend": true}}`)
	s.awaitChildren(2, true)
	s.awaitJobs(0)
	resume()
	s.patch(running, `{"spec": {"suspend": false}}`)
	done := s.finishSweep(text, v1alpha1.TrialCounts{Total: 4, Succeeded: 4})
	s.awaitChildren(0, false)

	// The first child finds the checksum of the map, and then the cache has all but the new trials.
	s.patch(done, `{"spec": {"replications": 3, "workers": 1}}`)
	s.finishSweep(strings.Replace(text, "replications: 2", "replications: 3", 1), v1alpha1.TrialCounts{Total: 6, Succeeded: 6, Reused: 3})
}

func badSweepsFail(s *story) {
	s.apply(sweep(`axes: [{name: size, path: "fleets[vans].count", values: [1]}], template: {` + brief + `}`))
	failed := s.awaitSweep(v1alpha1.ReasonInvalidSpec, kstatus.FailedStatus)
	s.says(failed.Status.RunStatus, "spec.axes[0]")
	s.patch(failed, `{"spec": {"axes": null}}`)
	s.awaitSweep(v1alpha1.ReasonSucceeded, kstatus.CurrentStatus)

	// This number passes the schema, and does not fit the Go type.
	s.apply(manifestOf(v1alpha1.SweepKind, "wide", `axes: [{name: seed, path: seed, range: {from: 1, to: 3000000000}}], template: {`+brief+`}`))
	s.awaitEvent(v1alpha1.ReasonInvalidSpec, "3000000000")
}
