package controllers

import (
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// room is what a Sweep has learnt about the cluster's capacity for its child Scenarios.
type room struct {
	// tight is set once a child has missed its start deadline for lack of capacity. From then on children start one at
	// a time, so that two cannot deadlock with some of their pods scheduled each.
	tight bool
	// lone names the child that has had no sibling since it was created.
	lone string
}

// lackedRoom says whether a child failed only because its pods had to wait for capacity. Pods that were still starting
// at the deadline count too, since they may only just have been scheduled.
func lackedRoom(why event) bool {
	_, cause, _ := strings.Cut(why.message, ": ")
	obstacle, _, _ := strings.Cut(cause, ": ")
	return why.reason == v1alpha1.ReasonStartDeadlineExceeded &&
		slices.Contains([]string{v1alpha1.ReasonUnschedulable, v1alpha1.ReasonQuotaExceeded, v1alpha1.ReasonStarting}, obstacle)
}

// waitForRoom discards a child that lacked capacity, so that its trial runs again later. As with a pool, the start
// deadline fails only a Sweep that has not begun to run, and here only if no other child was in the way.
func (w *sweepWork) waitForRoom(child *v1alpha1.Scenario, why event) {
	w.room.tight, w.run.discards = true, append(w.run.discards, child)
	if child.Name == w.room.lone && w.run.status.Phase != v1alpha1.PhaseRunning {
		w.run.fail(because(why.reason, "Scenario %s: %s", child.Name, why.message))
	}
}
