package mobilestorage

import (
	"math/rand/v2"
	"slices"

	"chargesim.dev/chargesim/api/units"
)

// Random returns the paper's baseline, which ignores costs. It delivers the same total as Optimal.
//
// The paper says only that larger suppliers get more of the work. Here receivers take turns in a
// random order, and each splits its demand by what the suppliers have left times a uniform draw.
func Random(p *Problem, seed uint64) (Plan, error) {
	if err := p.validate(); err != nil {
		return Plan{}, err
	}
	const draws = 1 << 20
	random := rand.New(rand.NewPCG(seed, 0))
	d := newDelivery(p)
	weights := make([]int64, len(p.Suppliers))
	for _, j := range random.Perm(len(p.Demands)) {
		var total int64
		for i := range weights {
			weights[i] = 0
			if d.reaches(i, j) && d.spare[i] > 0 {
				weights[i] = 1 + units.MulDiv(d.spare[i], random.Int64N(draws), draws)
			}
			total += weights[i]
		}
		for i, weight := range weights {
			if weight > 0 {
				d.send(i, j, min(units.MulDiv(d.wanted[j], weight, total), d.spare[i]))
				total -= weight
			}
		}
		for _, i := range random.Perm(len(p.Suppliers)) {
			d.sendAll(i, j)
		}
	}
	d.complete()
	return p.plan(d.sent), nil
}

// delivery is a plan in the making, in steps of resolution and without regard to cost.
type delivery struct {
	problem       *Problem
	spare, wanted []int64 // What each supplier still has, and each receiver still lacks.
	sent          [][]int64
}

func newDelivery(p *Problem) *delivery {
	d := &delivery{problem: p}
	for _, s := range p.Suppliers {
		d.spare = append(d.spare, int64(s.Spare/p.resolution()))
		d.sent = append(d.sent, make([]int64, len(p.Demands)))
	}
	for _, demand := range p.Demands {
		d.wanted = append(d.wanted, int64(units.CeilDiv(demand, p.resolution())))
	}
	return d
}

func (d *delivery) reaches(i, j int) bool { return d.problem.Suppliers[i].Distances[j] >= 0 }

func (d *delivery) send(i, j int, steps int64) {
	d.sent[i][j] += steps
	d.spare[i] -= steps
	d.wanted[j] -= steps
}

func (d *delivery) sendAll(i, j int) {
	if d.reaches(i, j) {
		d.send(i, j, min(d.spare[i], d.wanted[j]))
	}
}

// complete delivers the most that the routes allow, by shortest augmenting paths (Edmonds and Karp).
func (d *delivery) complete() {
	for {
		last, supplierOf, relievedOf := d.findPath()
		if last < 0 {
			return
		}
		steps, i := d.wanted[last], supplierOf[last]
		for ; relievedOf[i] >= 0; i = supplierOf[relievedOf[i]] {
			steps = min(steps, d.sent[i][relievedOf[i]])
		}
		steps = min(steps, d.spare[i])
		for j := last; j >= 0; {
			i := supplierOf[j]
			d.send(i, j, steps)
			if j = relievedOf[i]; j >= 0 {
				d.send(i, j, -steps)
			}
		}
	}
}

// findPath returns a receiver that can get more, or -1. Receiver j gets more from supplierOf[j], and
// supplier i makes up for it by sending less to relievedOf[i], or from its spare energy if that is -1.
func (d *delivery) findPath() (last int, supplierOf, relievedOf []int) {
	const unseen = -2
	supplierOf = slices.Repeat([]int{unseen}, len(d.wanted))
	relievedOf = slices.Repeat([]int{unseen}, len(d.spare))
	var queue []int
	for i, spare := range d.spare {
		if spare > 0 {
			relievedOf[i], queue = -1, append(queue, i)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for j, wanted := range d.wanted {
			if supplierOf[j] != unseen || !d.reaches(queue[0], j) {
				continue
			}
			if supplierOf[j] = queue[0]; wanted > 0 {
				return j, supplierOf, relievedOf
			}
			for i := range d.spare {
				if relievedOf[i] == unseen && d.sent[i][j] > 0 {
					relievedOf[i], queue = j, append(queue, i)
				}
			}
		}
	}
	return -1, nil, nil
}
