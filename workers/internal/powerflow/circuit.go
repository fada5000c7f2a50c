package powerflow

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// Circuit is a network made ready to solve. It does not change, so solvers can share it.
type Circuit struct {
	*Network
	// nodeOf has each bus's node, or unsupplied. Buses that switches join share one. The sources' nodes come last, from
	// unknowns on.
	nodeOf   []int32
	unknowns int32
	// held has the voltage that each unknown node regulates, or 0.
	held      []float64
	regulates bool
	ports     []twoPort
	terms     []term
	// admittances is factorised. It has no shunts if a node regulates.
	admittances matrix
	// noLoad has the voltages when nothing is drawn.
	noLoad []Phasor
	// starts are in the order in which they are tried.
	starts []*start
}

const unsupplied = -1

// twoPort is a branch that is supplied. The currents into it are ff·from + ft·to, and tf·from + tt·to.
type twoPort struct {
	branch, from, to int32
	ff, ft, tf, tt   Phasor
}

func newPort(b *Branch, branch, from, to int32) twoPort {
	series, back := b.Impedance.Inverse(), polar(cmp.Or(b.Ratio, 1), b.Shift).Inverse()
	return twoPort{
		branch: branch, from: from, to: to,
		ff: series.Plus(b.AtFrom).Scaled(back.squared()), ft: series.Times(back.conjugate()).Scaled(-1),
		tf: series.Times(back).Scaled(-1), tt: series.Plus(b.AtTo),
	}
}

func (p twoPort) terms() []term {
	return []term{{p.from, p.from, p.ff}, {p.from, p.to, p.ft}, {p.to, p.from, p.tf}, {p.to, p.to, p.tt}}
}

// term is a part of the current that leaves a row's node: an admittance times the voltage of a column's.
type term struct {
	row, column int32
	admittance  Phasor
}

// Supplied says whether a source reaches a bus.
func (c *Circuit) Supplied(bus int) bool { return c.nodeOf[bus] != unsupplied }

// BehindSource says whether a bus is supplied and is not switched to a source, so that its power flows through a branch.
func (c *Circuit) BehindSource(bus int) bool { return c.Supplied(bus) && c.nodeOf[bus] < c.unknowns }

// Compile makes a network ready to solve.
func Compile(n *Network) (*Circuit, error) {
	c := &Circuit{Network: n}
	joined := n.joinSwitched()
	nodes := c.makePorts(joined)
	fixed, err := n.fixedBy(joined)
	if err != nil {
		return nil, err
	}
	numbers, shape, err := c.number(nodes, fixed)
	if err != nil {
		return nil, err
	}
	for i := range c.ports {
		p := &c.ports[i]
		p.from, p.to = numbers[p.from], numbers[p.to]
	}
	c.ports = slices.DeleteFunc(c.ports, func(p twoPort) bool { return p.from == unsupplied })
	for _, p := range c.ports {
		c.terms = append(c.terms, p.terms()...)
	}
	c.noLoad, c.held = make([]Phasor, slices.Max(numbers)+1), make([]float64, c.unknowns)
	for bus, first := range joined {
		node := numbers[first]
		if c.nodeOf = append(c.nodeOf, node); node == unsupplied {
			continue
		}
		c.terms = append(c.terms, term{node, node, n.Buses[bus].Shunt})
		if by := fixed[first]; node >= c.unknowns {
			c.noLoad[node] = polar(by.Voltage, by.Angle)
		} else if by != nil {
			c.held[node], c.regulates = by.Voltage, true
		}
	}
	c.terms = slices.DeleteFunc(c.terms, func(t term) bool { return t.row >= c.unknowns || t.admittance == Phasor{} })
	c.solveNoLoad(shape)
	c.findStarts()
	return c, nil
}

// joinSwitched returns, for each bus, one that stands for all that closed switches join to it.
func (n *Network) joinSwitched() []int32 {
	first := make([]int32, len(n.Buses))
	for bus := range first {
		first[bus] = int32(bus)
	}
	find := func(bus int32) int32 {
		for first[bus] != bus {
			first[bus] = first[first[bus]]
			bus = first[bus]
		}
		return bus
	}
	for _, b := range n.Branches {
		if b.Impedance == (Phasor{}) && !b.OpenFrom && !b.OpenTo {
			first[find(int32(b.From))] = find(int32(b.To))
		}
	}
	for bus := range first {
		first[bus] = find(int32(bus))
	}
	return first
}

// makePorts gives each open end a node of its own, and returns the number of nodes.
func (c *Circuit) makePorts(joined []int32) int {
	nodes := int32(len(joined))
	end := func(bus int, open bool) int32 {
		if !open {
			return joined[bus]
		}
		nodes++
		return nodes - 1
	}
	for i, b := range c.Branches {
		if b.Impedance != (Phasor{}) {
			c.ports = append(c.ports, newPort(&b, int32(i), end(b.From, b.OpenFrom), end(b.To, b.OpenTo)))
		}
	}
	return int(nodes)
}

// fixedBy returns the bus that fixes the voltage of each node that has one.
func (n *Network) fixedBy(joined []int32) (map[int32]*Bus, error) {
	fixed := map[int32]*Bus{}
	for i := range n.Buses {
		bus, other := &n.Buses[i], fixed[joined[i]]
		if bus.Role == Plain {
			continue
		}
		if other != nil && other.Voltage != bus.Voltage {
			return nil, fmt.Errorf("buses %s and %s are switched together, but held at different voltages: make those equal", other.Name, bus.Name)
		}
		if other == nil || other.Role != Source {
			fixed[joined[i]] = bus
		}
	}
	return fixed, nil
}

// number orders the supplied nodes for factorising.
func (c *Circuit) number(nodes int, fixed map[int32]*Bus) (numbers []int32, shape *pattern, err error) {
	graph, reached := make([]map[int]bool, nodes), make([]bool, nodes)
	var found []int
	for node := range graph {
		if graph[node] = map[int]bool{}; fixed[int32(node)] != nil && fixed[int32(node)].Role == Source {
			found, reached[node] = append(found, node), true
		}
	}
	sources := len(found)
	if sources == 0 {
		return nil, nil, errors.New("has no source: it needs a reference bus, or an external grid in service")
	}
	for _, p := range c.ports {
		if p.from != p.to {
			graph[p.from][int(p.to)], graph[p.to][int(p.from)] = true, true
		}
	}
	for i := 0; i < len(found); i++ {
		for next := range graph[found[i]] {
			if !reached[next] {
				found, reached[next] = append(found, next), true
			}
			if i < sources {
				delete(graph[next], found[i])
			}
		}
	}
	order, later, err := eliminate(graph, slices.Sorted(slices.Values(found[sources:])))
	if err != nil {
		return nil, nil, err
	}
	numbers, shape, c.unknowns = slices.Repeat([]int32{unsupplied}, nodes), &pattern{starts: []int32{0}}, int32(len(order))
	for number, node := range slices.Concat(order, found[:sources]) {
		numbers[node] = int32(number)
	}
	for number, node := range order {
		for _, other := range later[node] {
			shape.early, shape.late = append(shape.early, int32(number)), append(shape.late, numbers[other])
		}
		slices.Sort(shape.late[shape.starts[number]:])
		shape.starts = append(shape.starts, int32(len(shape.late)))
	}
	return numbers, shape, nil
}
