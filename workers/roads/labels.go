package roads

import (
	"slices"

	"chargesim.dev/chargesim/api/limits"
)

// labelRouter answers from hub labels derived from a hierarchy (Abraham and others, 2012). Each node lists
// the important nodes that it reaches by climbing, with their weights. A best route passes the best hub
// that its start's outward label and its end's inward label share.
type labelRouter struct {
	*hierarchy
	// labels holds a label for each side and node. It is ordered by rank, so it starts with the most
	// important node of the map and ends with the node itself.
	labels [2][][]hubEntry
	spare  []hubEntry
}

// hubEntry is 12 bytes, since queries are bound by memory.
type hubEntry struct {
	low, high uint32
	// key packs the hub's rank into its high bits. Its low stepBits hold the index, in stepsUp, of the first step
	// toward the hub.
	key uint32
}

const (
	stepBits = 10
	// labelChunk entries are allocated at a time, so that labels are never copied to grow.
	labelChunk = 1 << 16

	// This does not compile if a rank could overflow a key.
	_ = uint32(limits.RoadNodes << stepBits)
)

func newHubEntry(hub int32, step int, w weight) hubEntry {
	return hubEntry{uint32(w), uint32(w >> 32), uint32(hub)<<stepBits | uint32(step)}
}

func (e *hubEntry) hub() int32     { return int32(e.key >> stepBits) }
func (e *hubEntry) step() int      { return int(e.key % (1 << stepBits)) }
func (e *hubEntry) weight() weight { return weight(e.low) | weight(e.high)<<32 }

func emptyLabels(h *hierarchy) *labelRouter {
	return &labelRouter{hierarchy: h, labels: [2][][]hubEntry{make([][]hubEntry, len(h.rank)), make([][]hubEntry, len(h.rank))}}
}

// newLabel allocates a node's label with room for others more hubs, and fills in the last entry, which is the node itself.
func (r *labelRouter) newLabel(s side, node Node, others int) []hubEntry {
	if len(r.spare) <= others {
		r.spare = make([]hubEntry, max(others+1, min(labelChunk, 8*len(r.rank))))
	}
	label := r.spare[: others+1 : others+1]
	label[others] = newHubEntry(r.rank[node], 0, 0)
	r.labels[s][node], r.spare = label, r.spare[others+1:]
	return label
}

// labelling is the scratch space for one label, indexed by rank.
type labelling struct {
	*labelRouter
	best       []weight
	firstStep  []uint16
	candidates []int32
	kept       []int32
}

// newLabelRouter returns nil if the labels would hold more than limit entries, or if a weight or a step's index would
// overflow an entry.
func newLabelRouter(h *hierarchy, limit int) *labelRouter {
	l := labelling{labelRouter: emptyLabels(h), best: slices.Repeat([]weight{unreached}, len(h.rank)), firstStep: make([]uint16, len(h.rank))}
	for _, node := range h.byRank {
		for s := range side(2) {
			if !l.gather(s, node) {
				return nil
			}
			l.prune(s, node)
			if limit -= len(l.labels[s][node]); limit < 0 {
				return nil
			}
		}
	}
	return l.labelRouter
}

// gather merges the labels of the nodes one step up.
func (l *labelling) gather(s side, node Node) bool {
	steps, best := l.stepsUp(s, node), l.best
	l.candidates = l.candidates[:0]
	var all weight
	for i, st := range steps {
		label := l.labels[s][st.node]
		for j := range label {
			if hub, w := label[j].hub(), st.weight+label[j].weight(); w < best[hub] {
				if best[hub] == unreached {
					l.candidates = append(l.candidates, hub)
				}
				best[hub], l.firstStep[hub] = w, uint16(i)
				all |= w
			}
		}
	}
	return all.fits() && len(steps) <= 1<<stepBits
}

// prune keeps the hubs to which no route through a more important hub is as good.
func (l *labelling) prune(s side, node Node) {
	l.kept = l.kept[:0]
	for _, hub := range l.candidates {
		if !l.bypassed(s, hub) {
			l.kept = append(l.kept, hub)
		}
	}
	slices.Sort(l.kept)
	label := l.newLabel(s, node, len(l.kept))
	for i, hub := range l.kept {
		label[i] = newHubEntry(hub, int(l.firstStep[hub]), l.best[hub])
	}
	for _, hub := range l.candidates {
		l.best[hub] = unreached
	}
}

func (l *labelling) bypassed(s side, hub int32) bool {
	label, best := l.labels[s.opposite()][l.byRank[hub]], l.best
	direct := best[hub]
	// The hubs next in importance lie nearest, and are the likeliest to be on the way.
	for i := len(label) - 2; i >= 0; i-- {
		if best[label[i].hub()]+label[i].weight() <= direct {
			return true
		}
	}
	return false
}

// labelSearch spreads the start's label over a table by rank. An end's label is then read in one pass with
// no branch to mispredict.
type labelSearch struct {
	*labelRouter
	toHub   []weight
	source  Node
	descent []step
	walks   []walk
}

func (r *labelRouter) NewSearch() Search {
	s := &labelSearch{labelRouter: r, toHub: slices.Repeat([]weight{unreached}, len(r.rank)), source: 1}
	s.start(0)
	return s
}

func (s *labelSearch) start(from Node) {
	if from == s.source {
		return
	}
	toHub, old, label := s.toHub, s.labels[outward][s.source], s.labels[outward][from]
	for i := range old {
		toHub[old[i].hub()] = unreached
	}
	for i := range label {
		toHub[label[i].hub()] = label[i].weight()
	}
	s.source = from
}

func (s *labelSearch) weightTo(to Node) weight {
	toHub, label, best := s.toHub, s.labels[inward][to], unreached
	for i := range label {
		best = min(best, toHub[label[i].hub()]+label[i].weight())
	}
	return best
}

func (s *labelSearch) Cost(from, to Node) Cost {
	s.start(from)
	return s.objective.unpack(s.weightTo(to))
}

func (s *labelSearch) Costs(from Node, to []Node, out []Cost) {
	s.Expect(nil, to)
	s.start(from)
	for i, target := range to {
		out[i] = s.objective.unpack(s.weightTo(target))
	}
}

func (s *labelSearch) Path(from, to Node, buffer []EdgeID) []EdgeID {
	hub, _ := s.meetingHub(from, to)
	path, top := buffer[:0], s.byRank[hub]
	for at := from; at != top; {
		st := s.stepToward(outward, at, hub)
		path, at = s.appendEdges(path, st.arc), st.node
	}
	s.descent = s.descent[:0]
	for at := to; at != top; {
		st := s.stepToward(inward, at, hub)
		s.descent, at = append(s.descent, st), st.node
	}
	for _, st := range slices.Backward(s.descent) {
		path = s.appendEdges(path, st.arc)
	}
	return path
}

// meetingHub returns the hub at which the best route turns from climbing to descending, and the route's weight.
func (s *labelSearch) meetingHub(from, to Node) (hub int32, best weight) {
	s.start(from)
	best, label, i := s.weightTo(to), s.labels[inward][to], 0
	for s.toHub[label[i].hub()]+label[i].weight() != best {
		i++
	}
	return label[i].hub(), best
}

// stepToward returns the first step from a node toward a hub in its label. The node that the step leads to has the hub
// in its label too. Most routes turn at a hub near the front of a label, so a scan beats a binary search.
func (r *labelRouter) stepToward(s side, at Node, hub int32) step {
	return stepIn(r.labels[s][at], r.stepsUp(s, at), hub)
}

func stepIn(label []hubEntry, steps []step, hub int32) step {
	i := 0
	for label[i].hub() != hub {
		i++
	}
	return steps[label[i].step()]
}
