package model

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/roads"
)

// A request begins in open and ends in conclude. In between it is in exactly one message, list or
// charger, which the end of the run checks.

func (l *lane) open(v *fleet.Visit) {
	l.count(v, metrics.Requests)
	if v.Pinned {
		l.send(l.districtOf(v.Station), v.Requested, message{Kind: arrive, Visit: *v})
		return
	}
	l.ask(v, v.Requested)
}

// ask sends a request to whoever decides it.
func (l *lane) ask(v *fleet.Visit, at units.Time) {
	v.Station, v.Charger, v.SlotStart, v.SlotEnd = fleet.None, fleet.None, 0, 0
	if len(l.lots.ids) > 0 && l.classOf(v).Role != fleet.Provider {
		l.send(l.cityOwner, at, message{Kind: seekProvider, Visit: *v})
		return
	}
	l.send(l.controllerAt(v.Node), at, message{Kind: chooseSite, Visit: *v})
}

func (m *Model) controllerAt(node roads.Node) engine.Owner {
	if m.choice.cityWide || m.slots.planned {
		return m.cityOwner
	}
	return m.districtAt(node)
}

// tryElsewhere lets a driver who gives up on a station ask for another, if they have tries left.
func (l *lane) tryElsewhere(v *fleet.Visit, at units.Time) {
	if v.Pinned || v.Retries >= l.choice.retries {
		l.concludeAt(v, metrics.Unserved, at)
		return
	}
	l.releasePartner(v)
	v.Tried[v.Retries] = v.Station
	v.Retries++
	l.count(v, metrics.Redirects)
	l.ask(v, at)
}

// driveTo takes a drive's energy from a visit, and puts it at its station.
func (l *lane) driveTo(v *fleet.Visit, length units.Length) {
	used := l.classOf(v).Uses(length)
	metrics.Add(l.tally, metrics.LedgerLeft, used)
	v.Node, v.Energy = l.stations[v.Station].Node, v.Energy-used
}

func (l *lane) concludeAt(v *fleet.Visit, outcome metrics.Outcome, at units.Time) {
	l.releasePartner(v)
	l.remind(at, message{Kind: conclude, Visit: *v, Outcome: outcome})
}

// conclude counts the outcome, and sends a fleet's vehicle on its way.
func (l *lane) conclude(v *fleet.Visit, outcome metrics.Outcome) {
	l.count(v, outcome)
	l.releasePartner(v)
	class, at := l.classOf(v), l.now()
	if class.Role == fleet.Passerby || outcome == metrics.Stranded {
		metrics.Add(l.tally, metrics.LedgerLeft, v.Energy)
		return
	}
	if outcome == metrics.Unserved {
		at += l.choice.askAgainAfter
	}
	owner := l.cityOwner
	if class.Role == fleet.Regular {
		owner = engine.Owner(l.first[class.Demand] + v.Driver)
	}
	l.send(owner, at, message{Kind: driveOn, Visit: *v})
}

// releasePartner gives a provider back to the pool: at once, or when it has reached the lot that it is
// driving to.
func (l *lane) releasePartner(v *fleet.Visit) {
	if v.Paired() {
		l.send(l.cityOwner, v.Partner.Arrives, message{Kind: releaseProvider, Visit: *v})
		v.Partner = fleet.Partner{Provider: fleet.None}
	}
}
