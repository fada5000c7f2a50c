package roads

// none stands for a missing index.
const none = -1

// stronglyConnectedParts numbers the part of each of n vertices by Tarjan's algorithm, without recursion.
// arcs must visit the same arcs each time it is called.
func stronglyConnectedParts(n int, arcs func(visit func(from, to int32))) (part []int32, parts int) {
	first := make([]int32, n+1)
	arcs(func(from, _ int32) { first[from+1]++ })
	for v := range n {
		first[v+1] += first[v]
	}
	heads, next := make([]int32, first[n]), make([]int32, n)
	copy(next, first)
	arcs(func(from, to int32) {
		heads[next[from]] = to
		next[from]++
	})
	copy(next, first)

	// order counts from 1, so that zero means unseen.
	order, low := make([]int32, n), make([]int32, n)
	part = make([]int32, n)
	var path, open []int32
	var seen int32
	enter := func(v int32) {
		seen++
		order[v], low[v], part[v] = seen, seen, none
		path, open = append(path, v), append(open, v)
	}
	for root := range int32(n) {
		if order[root] == 0 {
			enter(root)
		}
		for len(path) > 0 {
			v := path[len(path)-1]
			if next[v] < first[v+1] {
				w := heads[next[v]]
				next[v]++
				if order[w] == 0 {
					enter(w)
				} else if part[w] == none {
					low[v] = min(low[v], order[w])
				}
				continue
			}
			if path = path[:len(path)-1]; len(path) > 0 {
				parent := path[len(path)-1]
				low[parent] = min(low[parent], low[v])
			}
			if low[v] == order[v] {
				for part[v] == none {
					part[open[len(open)-1]] = int32(parts)
					open = open[:len(open)-1]
				}
				parts++
			}
		}
	}
	return part, parts
}
