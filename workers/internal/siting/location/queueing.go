package location

// erlangTable holds Erlang's formulas for one number of chargers, at even steps of utilization.
type erlangTable struct {
	chargers       float64
	wait, blocking [steps + 1]float64
}

const (
	steps = 200
	// The table ends at twice the capacity. The mean wait grows without bound as utilization nears 1, so beyond
	// maxQueueUtilization the table continues it in a straight line.
	maxUtilization, maxQueueUtilization = 2.0, 0.95
)

func newErlangTable(chargers int) *erlangTable {
	q := &erlangTable{chargers: float64(chargers)}
	for i := 1; i <= steps; i++ {
		utilization := maxUtilization * float64(i) / steps
		erlangs, blocked := utilization*q.chargers, 1.0
		for n := 1; n <= chargers; n++ {
			blocked = float64(erlangs*blocked) / (float64(n) + float64(erlangs*blocked))
		}
		if q.blocking[i] = blocked; utilization <= maxQueueUtilization {
			q.wait[i] = blocked / (1 - float64(utilization*(1-blocked))) / (q.chargers - float64(erlangs))
		} else {
			q.wait[i] = q.wait[i-1] + (q.wait[i-1] - q.wait[i-2])
		}
	}
	return q
}

// at returns, for an offered load, the mean wait divided by the mean service time (from Erlang's C formula), and the chance
// that a driver who will not queue finds every charger taken (his B formula).
func (q *erlangTable) at(erlangs float64) (wait, blocking float64) {
	position := float64(max(erlangs, 0) / q.chargers * (steps / maxUtilization))
	i := min(int(min(position, steps)), steps-1)
	interpolate := func(values *[steps + 1]float64) float64 {
		return values[i] + float64((values[i+1]-values[i])*(position-float64(i)))
	}
	return interpolate(&q.wait), min(interpolate(&q.blocking), 1)
}
