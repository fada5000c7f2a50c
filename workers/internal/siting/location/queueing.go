package location

// queueing tabulates Erlang's formulas for some number of chargers, by the load on each.
type queueing struct {
	chargers      float64
	waits, blocks [steps + 1]float64
}

const (
	steps = 200
	// The table ends at twice the capacity. A queue's formula ends just short of capacity, and goes on in a straight line.
	fullest, busiest = 2.0, 0.95
)

func newQueueing(chargers int) *queueing {
	q := &queueing{chargers: float64(chargers)}
	for i := 1; i <= steps; i++ {
		use := fullest * float64(i) / steps
		load, blocked := use*q.chargers, 1.0
		for n := 1; n <= chargers; n++ {
			blocked = float64(load*blocked) / (float64(n) + float64(load*blocked))
		}
		if q.blocks[i] = blocked; use <= busiest {
			q.waits[i] = blocked / (1 - float64(use*(1-blocked))) / (q.chargers - float64(load))
		} else {
			q.waits[i] = q.waits[i-1] + (q.waits[i-1] - q.waits[i-2])
		}
	}
	return q
}

// at returns the mean wait over the mean time of charging, and the chance that all chargers are taken.
func (q *queueing) at(erlangs float64) (waits, blocks float64) {
	position := float64(max(erlangs, 0) / q.chargers * (steps / fullest))
	i := min(int(min(position, steps)), steps-1)
	between := func(values *[steps + 1]float64) float64 {
		return values[i] + float64((values[i+1]-values[i])*(position-float64(i)))
	}
	return between(&q.waits), min(between(&q.blocks), 1)
}
