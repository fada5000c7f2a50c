package replay

import "chargesim.dev/chargesim/workers/metrics"

// Trace is the occupancy and load of the logs' own drivers, which is what can be compared with the logs.
type Trace struct {
	// The logs' drivers have the classes from FirstClass up to, but not including, EndClass.
	FirstClass, EndClass int32
	Plugged, Load        metrics.Series
}

// Follows says whether the drivers of a class come from a log.
func (t *Trace) Follows(class int32) bool { return t.FirstClass <= class && class < t.EndClass }
