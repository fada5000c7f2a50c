package schedule

import (
	"slices"

	"chargesim.dev/chargesim/api/units"
)

// plan is a flow network that carries energy from stretches to vehicles. The energies that the stretches can deliver
// form a polymatroid. So filling the stretches in the order of their prices, each as far as possible, gives the
// cheapest of the maximum flows.
type plan struct {
	sessions  []Session
	stretches []stretch
	// flows has a row for each session and a column for each stretch. lacking is the energy that each session still
	// needs.
	flows   []units.Energy
	lacking []units.Energy
	// via and back record the search for an augmenting path: via has the stretch from which each session was reached,
	// and back the session from which each stretch was reached. A search that fails leaves its marks, because nothing
	// that it reached can ever lead to a vehicle that lacks energy.
	via, back []int
}

const unreached = -1

func newPlan(sessions []Session, stretches []stretch) *plan {
	p := &plan{
		sessions: sessions, stretches: stretches, flows: make([]units.Energy, len(sessions)*len(stretches)),
		via: slices.Repeat([]int{unreached}, len(sessions)), back: slices.Repeat([]int{unreached}, len(stretches)),
	}
	for i := range sessions {
		p.lacking = append(p.lacking, over(sessions[i].Asks, sessions[i].Needs))
	}
	return p
}

// over is like Power.Over, but saturates, because the power may be unlimited.
func over(power units.Power, span units.Time) units.Energy {
	return units.Energy(units.MulDiv(int64(power), int64(span), 1))
}

func (p *plan) flow(session, s int) *units.Energy { return &p.flows[session*len(p.stretches)+s] }

func (p *plan) energy(session, s int) units.Energy { return *p.flow(session, s) }

// room returns how much more a session could take in a stretch.
func (p *plan) room(session, s int) units.Energy {
	during := &p.stretches[s]
	if during.until > p.sessions[session].Deadline {
		return 0
	}
	return over(p.sessions[session].Asks, during.until-during.from) - p.energy(session, s)
}

// fill sends as much energy as it can out of a stretch. It first serves the vehicles that lack energy. It then serves
// vehicles that are fully planned, where that frees their energy in another stretch for a vehicle that lacks.
func (p *plan) fill(s int) {
	left := over(p.stretches[s].power, p.stretches[s].until-p.stretches[s].from)
	for i := range p.sessions {
		sent := min(left, p.lacking[i], p.room(i, s))
		*p.flow(i, s) += sent
		left, p.lacking[i] = left-sent, p.lacking[i]-sent
	}
	for left > 0 {
		sent := p.reroute(s, left)
		if sent == 0 {
			return
		}
		left -= sent
	}
}

// reroute finds the shortest augmenting path from a stretch to a vehicle that lacks energy, and sends up to most along
// it. It returns the energy sent, which is 0 if there is no path.
func (p *plan) reroute(start int, most units.Energy) units.Energy {
	var sessions []int
	stretches := []int{start}
	p.back[start] = len(p.sessions)
	for next := 0; next < len(stretches); next++ {
		for i := range p.sessions {
			if p.via[i] != unreached || p.room(i, stretches[next]) == 0 {
				continue
			}
			if p.via[i], sessions = stretches[next], append(sessions, i); p.lacking[i] > 0 {
				sent := p.send(start, i, most)
				for _, reached := range sessions {
					p.via[reached] = unreached
				}
				for _, reached := range stretches {
					p.back[reached] = unreached
				}
				return sent
			}
			for s := range p.stretches {
				if p.back[s] == unreached && p.energy(i, s) > 0 {
					p.back[s], stretches = i, append(stretches, s)
				}
			}
		}
	}
	return 0
}

// send pushes as much energy as fits along the path that reroute found from the stretch start to the session last.
func (p *plan) send(start, last int, most units.Energy) units.Energy {
	sent := min(most, p.lacking[last])
	for i := last; ; i = p.back[p.via[i]] {
		if sent = min(sent, p.room(i, p.via[i])); p.via[i] == start {
			break
		}
		sent = min(sent, p.energy(p.back[p.via[i]], p.via[i]))
	}
	p.lacking[last] -= sent
	for i := last; ; i = p.back[p.via[i]] {
		if *p.flow(i, p.via[i]) += sent; p.via[i] == start {
			return sent
		}
		*p.flow(p.back[p.via[i]], p.via[i]) -= sent
	}
}
