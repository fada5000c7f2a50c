package roads

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/preload"
)

// BatchSearch is a Search that answers several queries in little more time than one. On a large map a query mostly
// waits for memory, and those waits can overlap.
type BatchSearch interface {
	Search
	// Expect is a hint to prefetch: queries that start at the nodes in from, or end at the nodes in to, will follow.
	Expect(from, to []Node)
	// PassAll fills in Before and After of each query, as Passing would.
	PassAll(questions []Pass)
}

// Pass holds the arguments and the results of Passing.
type Pass struct {
	From, To      Node
	Length        units.Length
	Before, After Junction
}

func (s *labelSearch) Expect(from, to []Node) {
	ends := [...][]Node{outward: from, inward: to}
	for side, nodes := range ends {
		for _, node := range nodes {
			preload.Value(&s.labels[side][node])
		}
	}
	for side, nodes := range ends {
		for _, node := range nodes {
			preload.Slice(s.labels[side][node])
		}
	}
}

func (s *labelSearch) Passing(from, to Node, length units.Length) (before, after Junction) {
	one := [...]Pass{{From: from, To: to, Length: length}}
	s.PassAll(one[:])
	return one[0].Before, one[0].After
}

// walk is the state of one query of PassAll. It climbs from one end of the route toward the route's hub, until it finds
// the arc in which the queried length is reached.
type walk struct {
	question int
	length   units.Length
	side     side
	at       Node
	hub, arc int32
	// driven is the weight from the route's start to the node at, or to the start of arc once the climb has ended.
	driven weight
	label  []hubEntry
	steps  []step
}

// PassAll skips whole shortcuts, and unpacks only the shortcut in which a length is reached.
func (s *labelSearch) PassAll(questions []Pass) {
	walks := s.walks[:0]
	for i := range questions {
		if q := &questions[i]; q.Length <= 0 {
			q.Before, q.After = Junction{Node: q.From}, Junction{Node: q.From}
		} else {
			walks = append(walks, s.beginWalk(i, q))
		}
	}
	s.walks = walks
	for climbing := walks; len(climbing) > 0; {
		climbing = s.climb(climbing)
	}
	for unpacking := walks; len(unpacking) > 0; {
		unpacking = s.halve(unpacking)
	}
	for i := range walks {
		w := &walks[i]
		q, edge := &questions[w.question], &s.arcs[w.arc]
		q.Before, q.After = Junction{edge.from, s.objective.unpack(w.driven)}, Junction{edge.to, s.objective.unpack(w.driven + edge.weight)}
	}
}

func (s *labelSearch) reaches(w *walk, driven weight) bool {
	return s.objective.unpack(driven).Length >= w.length
}

// beginWalk starts on the side of the hub on which the length is reached.
func (s *labelSearch) beginWalk(question int, q *Pass) walk {
	hub, whole := s.meetingHub(q.From, q.To)
	w := walk{question: question, length: q.Length, side: outward, at: q.From, hub: hub}
	if !s.reaches(&w, whole) {
		panic("roads: Passing needs a length within the route")
	}
	if !s.reaches(&w, s.toHub[hub]) {
		w.side, w.at, w.driven = inward, q.To, whole
	}
	return w
}

// climb takes each walk one step. It moves the unfinished walks to the front, and returns them.
func (s *labelSearch) climb(walks []walk) []walk {
	for i := range walks {
		w := &walks[i]
		w.label, w.steps = s.labels[w.side][w.at], s.stepsUp(w.side, w.at)
	}
	for i := range walks {
		const likely = 8 // Most routes turn at one of the first hubs.
		w := &walks[i]
		preload.Slice(w.label[:min(len(w.label), likely)])
		preload.Slice(w.steps)
	}
	return keep(walks, func(w *walk) bool {
		st := stepIn(w.label, w.steps, w.hub)
		if w.at, w.arc = st.node, st.arc; w.side == inward {
			w.driven -= st.weight
			return s.reaches(w, w.driven)
		}
		if s.reaches(w, w.driven+st.weight) {
			return false
		}
		w.driven += st.weight
		return true
	})
}

// halve narrows each walk's shortcut down to one of its parts, and returns the walks that had a shortcut.
func (s *labelSearch) halve(walks []walk) []walk {
	walks = keep(walks, func(w *walk) bool { return s.arcs[w.arc].second != none })
	for i := range walks {
		a := &s.arcs[walks[i].arc]
		preload.Value(&s.arcs[a.first])
		preload.Value(&s.arcs[a.second])
	}
	for i := range walks {
		w := &walks[i]
		a := &s.arcs[w.arc]
		if w.arc = a.first; !s.reaches(w, w.driven+s.arcs[a.first].weight) {
			w.driven, w.arc = w.driven+s.arcs[a.first].weight, a.second
		}
	}
	return walks
}

// keep moves the walks that meet a condition to the front, and returns them. The other walks stay in the slice, behind them.
func keep(walks []walk, condition func(*walk) bool) []walk {
	for i := 0; i < len(walks); {
		if last := len(walks) - 1; condition(&walks[i]) {
			i++
		} else {
			walks[i], walks[last] = walks[last], walks[i]
			walks = walks[:last]
		}
	}
	return walks
}
