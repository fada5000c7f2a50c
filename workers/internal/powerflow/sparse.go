package powerflow

import (
	"cmp"
	"errors"
	"maps"
	"slices"
)

// mostWork bounds one factorisation. A radial feeder needs one step for each bus.
const mostWork = 20_000_000

var errMeshed = errors.New("has too many loops for a feeder: open its switches as they are in operation")

// eliminate orders the nodes of a graph so that factorising it adds few entries: those with the fewest neighbours go
// first, which adds none to a tree. It uses up the graph, and returns each node's neighbours among the later ones.
func eliminate(graph []map[int]bool, nodes []int) (order []int, later map[int][]int, err error) {
	later = map[int][]int{}
	work := 0
	for len(nodes) > 0 {
		fewest := len(graph[slices.MinFunc(nodes, func(a, b int) int { return cmp.Compare(len(graph[a]), len(graph[b])) })])
		for queue := slices.Clone(nodes); len(queue) > 0; queue = queue[1:] {
			node := queue[0]
			if graph[node] == nil || len(graph[node]) > max(fewest, 1) {
				continue
			}
			around := slices.Sorted(maps.Keys(graph[node]))
			if work += len(around) * len(around); work > mostWork {
				return nil, nil, errMeshed
			}
			for _, a := range around {
				for _, b := range around {
					graph[a][b] = true
				}
				delete(graph[a], a)
				delete(graph[a], node)
			}
			graph[node], later[node], order, queue = nil, around, append(order, node), append(queue, around...)
		}
		nodes = slices.DeleteFunc(nodes, func(node int) bool { return graph[node] == nil })
	}
	return order, later, nil
}

// pattern says where a matrix and its factors have entries off the diagonal. They lie in pairs: entry e is at row
// early[e] and column late[e], and its mirror at the reverse. Those of a row run from starts[row] to the next's.
type pattern struct{ starts, early, late []int32 }

func (p *pattern) find(early, late int32) int32 {
	at, _ := slices.BinarySearch(p.late[p.starts[early]:p.starts[early+1]], late)
	return p.starts[early] + int32(at)
}

// matrix is a sparse matrix of blocks.
type matrix struct {
	*pattern
	diagonal, upper, lower []block
}

func newMatrix(p *pattern) matrix {
	return matrix{p, make([]block, len(p.starts)-1), make([]block, len(p.late)), make([]block, len(p.late))}
}

func (m *matrix) clear() {
	clear(m.diagonal)
	clear(m.upper)
	clear(m.lower)
}

func (m *matrix) add(row, column int32, b block) {
	at := &m.diagonal[row]
	if row < column {
		at = &m.upper[m.find(row, column)]
	} else if row > column {
		at = &m.lower[m.find(column, row)]
	}
	at[0], at[1] = at[0].Plus(b[0]), at[1].Plus(b[1])
}

// factorise turns the matrix into L, D⁻¹ and U of its LDU form.
func (m *matrix) factorise() {
	for k := range m.diagonal {
		pivot := m.diagonal[k].inverse()
		m.diagonal[k] = pivot
		from, to := m.starts[k], m.starts[k+1]
		for e := from; e < to; e++ {
			m.lower[e] = m.lower[e].after(pivot)
			for f := from; f < to; f++ {
				m.add(m.late[e], m.late[f], block{}.minus(m.lower[e].after(m.upper[f])))
			}
		}
		for e := from; e < to; e++ {
			m.upper[e] = pivot.after(m.upper[e])
		}
	}
}

// solve overwrites a right-hand side with the solution, once the matrix is factorised.
func (m *matrix) solve(x []Phasor) {
	for e, late := range m.late {
		x[late] = x[late].Minus(m.lower[e].apply(x[m.early[e]]))
	}
	for k, pivot := range m.diagonal {
		x[k] = pivot.apply(x[k])
	}
	for e, early := range slices.Backward(m.early) {
		x[early] = x[early].Minus(m.upper[e].apply(x[m.late[e]]))
	}
}

// positive says whether a pivot has a positive determinant, once the matrix is factorised.
func (m *matrix) positive(pivot int) bool { return m.diagonal[pivot].determinant() > 0 }

func (m *matrix) readSigns(signs []bool) {
	for k := range signs {
		signs[k] = m.positive(k)
	}
}
