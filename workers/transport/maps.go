package transport

import (
	"context"
	"errors"
	"sync"
	"time"
)

// claimPoll is how often a worker looks for a map that another is preparing.
const claimPoll = 100 * time.Millisecond

// Maps shares prepared maps among the workers of a namespace. It is a prepare.Store.
type Maps struct {
	store *Store
	// releases has, by key, the function that releases each claim of this process. A claim is a lock on preparing a
	// map, and expires unless it is renewed.
	releases sync.Map
}

// Maps returns the namespace's prepared maps.
func (s *Store) Maps() *Maps { return &Maps{store: s} }

func (m *Maps) file(key string) File { return File{m.store.files, mapFolder + key} }

// Get returns a map, and waits for it while another worker prepares it. If there is no such map, the caller gets the
// claim (a lock) to prepare it, and holds the claim until Put is called or ctx ends.
func (m *Maps) Get(ctx context.Context, key string) (data []byte, found bool, err error) {
	subject := m.store.subject("cache", "claim", key)
	var seen uint64
	for seenAt := time.Now(); ; {
		// The claim is read before the map, since its holder stores the map before releasing the claim.
		claim, sequence, err := m.store.getLatest(ctx, subject)
		if err != nil {
			return nil, false, err
		}
		if data, err = m.file(key).Read(ctx); !errors.Is(err, ErrNotStored) {
			return data, err == nil, err
		}
		if sequence != seen {
			seen, seenAt = sequence, time.Now()
		}
		if len(claim) == 0 || time.Since(seenAt) > leaseTime {
			if sequence, err = m.store.compareAndSet(ctx, subject, sequence, []byte(claimed)); err != nil {
				return nil, false, err
			}
			if sequence != 0 {
				held, release := context.WithCancel(ctx)
				m.releases.Store(key, release)
				go m.hold(held, subject, sequence)
				return nil, false, nil
			}
		}
		time.Sleep(claimPoll)
	}
}

// claimed is the value of a claim that is held. A released claim is empty.
const claimed = "claimed"

// hold renews a claim until ctx ends. If it fails, the map is at worst prepared twice.
func (m *Maps) hold(ctx context.Context, subject string, sequence uint64) {
	for sequence != 0 {
		select {
		case <-time.After(leaseTime / renewalsPerLease):
			sequence, _ = m.store.compareAndSet(context.WithoutCancel(ctx), subject, sequence, []byte(claimed))
		case <-ctx.Done():
			_, _ = m.store.compareAndSet(context.WithoutCancel(ctx), subject, sequence, nil)
			return
		}
	}
}

// Put stores a map and ends the claim on it.
func (m *Maps) Put(ctx context.Context, key string, data []byte) error {
	if release, held := m.releases.LoadAndDelete(key); held {
		defer release.(context.CancelFunc)()
	}
	return m.file(key).Write(ctx, data)
}
