package prepare

import (
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/powerflow"
)

// loadDealer deals chargers out to a feeder's buses in proportion to their loads. It uses the method of Sainte-Laguë,
// so the shares are as even as they can be however many chargers have been dealt.
type loadDealer struct {
	buses []int32
	loads []float64
	dealt map[v1alpha1.Premises][]int
}

// newLoadDealer returns nil if no supplied bus has a load.
func newLoadDealer(circuit *powerflow.Circuit) *loadDealer {
	d := &loadDealer{dealt: map[v1alpha1.Premises][]int{}}
	for i, bus := range circuit.Buses {
		if bus.Load.Re > 0 && circuit.Supplied(i) {
			d.buses, d.loads = append(d.buses, int32(i)), append(d.loads, bus.Load.Re)
		}
	}
	if d.buses == nil {
		return nil
	}
	return d
}

func (d *loadDealer) next(premises v1alpha1.Premises) int32 {
	if d.dealt[premises] == nil {
		d.dealt[premises] = make([]int, len(d.buses))
	}
	dealt, best, highest := d.dealt[premises], 0, 0.0
	for i, load := range d.loads {
		if quotient := load / float64(2*dealt[i]+1); quotient > highest {
			best, highest = i, quotient
		}
	}
	dealt[best]++
	return d.buses[best]
}
