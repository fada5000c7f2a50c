package engine

import "chargesim.dev/chargesim/api/units"

// Chore is a deferred task: work that Owner put off at Time. Chores run in batches, so that their cache misses overlap.
// A chore that can wait beyond its window runs while a thread or a shard would otherwise be idle.
type Chore struct {
	Owner Owner
	Time  units.Time
}

const (
	choresAtOnce = 16
	// mostWindowsDeferred is for how many windows a chore can wait.
	mostWindowsDeferred = 16
	// busyWindow is how many events a shard must handle in one window for the next window's chores to be allowed to
	// wait. No window is skipped while a chore may be waiting, and with fewer events that costs more than it saves.
	busyWindow = 16
)

// chores holds one lane's deferred tasks.
type chores struct {
	// urgent chores must run in the open window. deferred chores can wait, and Close spreads them over the backlogs of
	// all lanes.
	urgent, deferred, backlog []Chore
	// waited says that the running batch comes from the backlog. The running chore must then send no event for a time
	// before quietUntil.
	waited     bool
	quietUntil units.Time
}

// PutOff defers the rest of the current owner's work to Config.DoChores. No event may be on its way to the owner. The
// deferred work must not read or make posts, or send an event for a time before quietUntil.
func (l *Lane[M, P]) PutOff(quietUntil units.Time) {
	c, chore := &l.chores, Chore{l.owner, l.now}
	if l.shard.busy && min(quietUntil, l.shard.config.End) >= l.delivered(chore) {
		c.deferred = append(c.deferred, chore)
	} else {
		c.urgent = append(c.urgent, chore)
	}
}

// delivered returns the earliest time for which a chore can safely send an event, however long the chore waits.
func (l *Lane[M, P]) delivered(c Chore) units.Time {
	return l.shard.due(c) + l.shard.config.Lookahead
}

// due returns a time in the last window in which a chore can be done.
func (s *Shard[M, P]) due(c Chore) units.Time {
	return c.Time + mostWindowsDeferred*s.config.Lookahead
}

// Resume sets the lane's current owner and time to the chore's. Config.DoChores must call it before running each chore.
func (l *Lane[M, P]) Resume(c Chore) {
	if l.owner, l.now = c.Owner, c.Time; l.chores.waited {
		l.chores.quietUntil = l.delivered(c)
	}
}

func (l *Lane[M, P]) doUrgentChores(least int) {
	if c := &l.chores; len(c.urgent) >= least {
		l.shard.config.DoChores(l.index, c.urgent)
		c.urgent = c.urgent[:0]
	}
}

// Backlog returns the number of the lane's chores that can wait.
func (l *Lane[M, P]) Backlog() int { return len(l.chores.backlog) }

// DoChores runs one batch from the lane's backlog. It may be called after Run, before or after Close. Calling it is
// optional, since Run does the chores that can wait no longer.
func (l *Lane[M, P]) DoChores() {
	c := &l.chores
	batch := c.backlog[:min(len(c.backlog), choresAtOnce)]
	c.backlog, c.waited = c.backlog[len(batch):], true
	l.shard.config.DoChores(l.index, batch)
	c.waited, c.quietUntil = false, 0
}

// choresDue returns when the lane's first chore is due, or Never if it has none.
func (l *Lane[M, P]) choresDue() units.Time {
	if len(l.chores.backlog) == 0 {
		return units.Never
	}
	return l.shard.due(l.chores.backlog[0])
}

// assignChores gives each chore to the lane with the shortest backlog, which is the lane that has had the most idle time.
func (s *Shard[M, P]) assignChores(deferred []Chore) {
	for _, chore := range deferred {
		s.choresUntil = max(s.choresUntil, s.due(chore))
		least := &s.lanes[0].chores
		for _, lane := range s.lanes[1:] {
			if len(lane.chores.backlog) < len(least.backlog) {
				least = &lane.chores
			}
		}
		least.backlog = append(least.backlog, chore)
	}
}

func codeChore(c *Coder, chore *Chore) {
	Int(c, &chore.Owner)
	Int(c, &chore.Time)
}
