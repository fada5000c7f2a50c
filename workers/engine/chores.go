package engine

import "chargesim.dev/chargesim/api/units"

// Chore is a deferred task: work that an owner put off at a time. Chores run in batches, so that their cache misses
// overlap. Those that can wait run while a thread or a shard would otherwise be idle.
type Chore struct {
	Owner Owner
	Time  units.Time
}

const (
	choresAtOnce = 16
	// mostWindowsDeferred is for how many windows a chore can wait.
	mostWindowsDeferred = 16
	// busyWindow is the number of a shard's events in a window after which chores may wait. Where there are fewer, the
	// windows that waiting keeps from being skipped would cost more than it saves.
	busyWindow = 16
)

type chores struct {
	// urgent are for this window. Those in deferred are dealt out to the lanes' backlogs when it closes.
	urgent, deferred, backlog []Chore
	// waited says that the batch in hand is from the backlog, and quietUntil is what its present owner promised.
	waited     bool
	quietUntil units.Time
}

// PutOff leaves the rest of the present owner's work to Config.DoChores. Nothing may be on its way to the owner, and the
// work must not read the posts, post, or send an event for a time before quietUntil.
func (l *Lane[M, P]) PutOff(quietUntil units.Time) {
	c, chore := &l.chores, Chore{l.owner, l.now}
	if l.shard.busy && min(quietUntil, l.shard.config.End) >= l.delivered(chore) {
		c.deferred = append(c.deferred, chore)
	} else {
		c.urgent = append(c.urgent, chore)
	}
}

// delivered returns the time by which all that a chore sends has arrived, however long the chore waits.
func (l *Lane[M, P]) delivered(c Chore) units.Time {
	return l.shard.due(c) + l.shard.config.Lookahead
}

// due returns a time in the last window in which a chore can be done.
func (s *Shard[M, P]) due(c Chore) units.Time {
	return c.Time + mostWindowsDeferred*s.config.Lookahead
}

// Resume makes the lane act for a chore's owner, at the time at which it was put off.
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

// DoChores does a batch of them. It may be called after Run, before or after Close, and never has to be.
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

// deal gives each chore to the lane with the fewest, which is the one that has had the most time to spare.
func (s *Shard[M, P]) deal(deferred []Chore) {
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
