package roads

import (
	"errors"
	"math"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/splitmix"
)

const routerMagic = "chargesim router\n"

// Kinds of stored router.
const (
	storedGrid = iota
	storedPlain
	storedHierarchy
	storedLabels
	storedKinds
)

// EncodeRouter returns what NewRouter or NewCompactRouter prepared, in the form that DecodeRouter reads. The encoding
// holds no weights. DecodeRouter derives them from the graph, which keeps the data small and every route's cost true to
// the map.
func EncodeRouter(router Router) []byte {
	e := newEncoder(routerMagic)
	head := func(m *metric, kind int) {
		e.signed(m.fingerprint())
		e.count(kind)
	}
	switch r := router.(type) {
	case *gridRouter:
		head(&r.metric, storedGrid)
	case *plainRouter:
		head(&r.metric, storedPlain)
	case *hierarchy:
		head(&r.metric, storedHierarchy)
		e.hierarchy(r)
	case *labelRouter:
		head(&r.metric, storedLabels)
		e.hierarchy(r.hierarchy)
		e.labels(r)
	}
	return e.sealed()
}

// DecodeRouter reads a router, which must have been prepared with the same arguments.
// It gives the same costs and paths as the one that was encoded.
func DecodeRouter(data []byte, g *Graph, objective Objective, speeds []units.Speed) (Router, error) {
	d, m := newDecoder(routerMagic, data), metric{g, objective, speeds}
	if stored := d.signed(math.MinInt64, math.MaxInt64); d.err == nil && stored != m.fingerprint() {
		d.data, d.err = nil, errors.New("it was made for another map, objective or set of speeds")
	}
	var router Router
	switch d.below(storedKinds) {
	case storedGrid:
		r := newGridRouter(m)
		d.require(r != nil)
		router = r
	case storedPlain:
		router = &plainRouter{m}
	case storedHierarchy:
		router = d.hierarchy(m)
	case storedLabels:
		if h := d.hierarchy(m); d.err == nil {
			router = d.labels(h)
		}
	}
	if err := d.finish("routes"); err != nil {
		return nil, err
	}
	return router, nil
}

func (m *metric) fingerprint() int64 {
	hash := uint64(m.objective)
	for id, e := range m.graph.Edges {
		hash = splitmix.Mix(hash + uint64(e.From)<<32 + uint64(e.To))
		hash = splitmix.Mix(hash + uint64(e.Length)<<32 + uint64(m.speed(EdgeID(id))))
	}
	return int64(hash)
}

func (e *encoder) hierarchy(h *hierarchy) {
	for _, node := range h.byRank {
		e.count(int(node))
	}
	e.count(len(h.arcs))
	for _, a := range h.arcs {
		e.count(int(a.second - none))
		e.count(int(a.first))
	}
}

func (d *decoder) hierarchy(m metric) *hierarchy {
	n := len(m.graph.Points)
	h := &hierarchy{metric: m, byRank: make([]Node, n)}
	ranked := make([]bool, n)
	for rank := range h.byRank {
		node := d.below(n)
		d.require(!ranked[node])
		h.byRank[rank], ranked[node] = Node(node), true
	}
	arcs := d.count()
	h.arcs = make([]arc, 0, arcs)
	for id := 0; id < arcs && d.err == nil; id++ {
		if second := int32(d.below(id+1)) + none; second == none {
			d.require(h.addEdge(EdgeID(d.below(len(m.graph.Edges)))))
		} else {
			d.require(h.addShortcut(int32(d.below(id)), second))
		}
	}
	if d.err != nil {
		return nil
	}
	h.index()
	// With a step up from every node but the top one, any two climbs meet.
	for _, node := range h.byRank[1:] {
		d.require(len(h.stepsUp(outward, node)) > 0 && len(h.stepsUp(inward, node)) > 0)
	}
	return h
}

// labels writes one number for each hub, which packs the gap in rank from the previous hub with the index of the first step.
func (e *encoder) labels(r *labelRouter) {
	entries := 0
	for _, labels := range r.labels {
		for _, label := range labels {
			entries += len(label)
		}
	}
	e.data = slices.Grow(e.data, 2*entries)
	for _, node := range r.byRank[1:] {
		for s := range side(2) {
			label, steps := r.labels[s][node], len(r.stepsUp(s, node))
			e.count(len(label) - 1)
			next := 0
			for i := range len(label) - 1 {
				e.count((int(label[i].hub())-next)*steps + label[i].step())
				next = int(label[i].hub()) + 1
			}
		}
	}
}

func (d *decoder) labels(h *hierarchy) *labelRouter {
	r := emptyLabels(h)
	r.newLabel(outward, h.byRank[0], 0)
	r.newLabel(inward, h.byRank[0], 0)
	// unread holds, for each step, what remains of the label that it leads to.
	var unread [][]hubEntry
	for _, node := range h.byRank[1:] {
		for s := range side(2) {
			steps := h.stepsUp(s, node)
			unread = unread[:0]
			for _, st := range steps {
				unread = append(unread, r.labels[s][st.node])
			}
			label := r.newLabel(s, node, d.count())
			// The top node is in every label, so any two labels share a hub.
			if !d.require(len(steps) <= 1<<stepBits && d.label(label, steps, unread) && label[0].hub() == 0) {
				return nil
			}
		}
	}
	return r
}

// label fills in all but the last entry, and reports whether each hub is in the label that its step leads to.
func (d *decoder) label(label []hubEntry, steps []step, unread [][]hubEntry) bool {
	own, next := int(label[len(label)-1].hub()), 0
	for i := range len(label) - 1 {
		packed := uint32(d.below((own - next) * len(steps)))
		hub, first := int32(next)+int32(packed/uint32(len(steps))), int(packed%uint32(len(steps)))
		rest := unread[first]
		for len(rest) > 0 && rest[0].hub() < hub {
			rest = rest[1:]
		}
		if len(rest) == 0 || rest[0].hub() != hub {
			return false
		}
		w := steps[first].weight + rest[0].weight()
		if !w.fits() {
			return false
		}
		label[i], unread[first], next = newHubEntry(hub, first, w), rest, int(hub)+1
	}
	return true
}
