package controllers

import (
	"slices"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
)

// Estimates of a worker's memory and CPU. The operator reads no input, so a map file counts as a large city, and logs
// and plans as a million sessions or trips, which every shard reads whole.
const (
	baseBytes     = 128 << 20
	mapFileBytes  = 256 << 20
	logsBytes     = 512 << 20
	stopRowsBytes = 256 << 20
	loadsBytes    = 256 << 20
	nodeBytes     = 512
	vehicleBytes  = 512
	stationBytes  = 64 << 10
	// memoryStep rounds requests to figures that read well.
	memoryStep = 32 << 20

	// A shard requests CPU in proportion to its vehicles: at least a quarter of a core, and a whole core from
	// coreVehicles on.
	leastMilliCPU = 250
	coreVehicles  = 100_000
)

// needs holds the default resource requests of one pod.
type needs struct{ milliCPU, bytes int64 }

func (n needs) max(other needs) needs {
	return needs{max(n.milliCPU, other.milliCPU), max(n.bytes, other.bytes)}
}

// needsOf estimates the resources for one shard of a valid model.
func needsOf(m *v1alpha1.Model, shards int32) needs {
	var vehicles int64
	for _, fleet := range m.Fleets {
		vehicles += int64(fleet.Count)
	}
	vehicles /= int64(shards)
	bytes := baseBytes + vehicles*vehicleBytes
	for _, group := range m.Stations {
		if bytes += int64(len(group.At)) * stationBytes; group.Count != nil {
			bytes += int64(*group.Count) * stationBytes
		}
	}
	if grid := m.Map.Grid; grid != nil {
		block := max(grid.Block.Value(), units.Metre)
		bytes += int64(grid.Width.Value()/block+1) * int64(grid.Height.Value()/block+1) * nodeBytes
	}
	if m.Map.From != nil {
		bytes += mapFileBytes
	}
	if len(m.Sessions)+len(m.Observed) > 0 || slices.ContainsFunc(m.Fleets, func(f v1alpha1.Fleet) bool { return f.Plans != nil }) {
		bytes += logsBytes
	}
	if m.Feeder != nil || *m.WithDefaults().Output.Loads {
		bytes += loadsBytes
	}
	if m.Output.Stops {
		bytes += stopRowsBytes
	}
	return needs{min(max(1000*vehicles/coreVehicles, leastMilliCPU), 1000), units.CeilDiv(bytes, memoryStep) * memoryStep}
}

// withRequests fills in the requests that the user left out. A resource with a limit is skipped, since Kubernetes
// copies the limit to the request.
func withRequests(given corev1.ResourceRequirements, n needs) corev1.ResourceRequirements {
	filled := *given.DeepCopy()
	if filled.Requests == nil {
		filled.Requests = corev1.ResourceList{}
	}
	for name, amount := range map[corev1.ResourceName]*resource.Quantity{
		corev1.ResourceCPU:    resource.NewMilliQuantity(n.milliCPU, resource.DecimalSI),
		corev1.ResourceMemory: resource.NewQuantity(n.bytes, resource.BinarySI),
	} {
		_, requested := given.Requests[name]
		if _, limited := given.Limits[name]; !requested && !limited {
			filled.Requests[name] = *amount
		}
	}
	return filled
}

// coresOf returns the whole cores that a pod is given, and at least one.
func coresOf(given corev1.ResourceRequirements) int {
	return int(max(1, given.Requests.Cpu().MilliValue()/1000, given.Limits.Cpu().MilliValue()/1000))
}
