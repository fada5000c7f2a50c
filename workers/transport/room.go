package transport

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go/jetstream"
)

// ErrFull marks a write for which there is no room, even without the caches.
var ErrFull = errors.New("the store is full")

const (
	// A writer measures the store again after writing 1/allowancesPerRoom of the free space, or unconfirmedBytes if
	// that is less. This bounds how far concurrent writers can exceed a quota.
	allowancesPerRoom = 16
	// messageOverhead is about what NATS stores beside a message's subject and data.
	messageOverhead = 34
)

// Usage is what a namespace stores, with each byte counted once however many replicas hold it.
type Usage struct {
	Bytes int64
	// Limit is zero if there is none.
	Limit int64
}

func (u Usage) String() string {
	if u.Limit == 0 {
		return "the namespace uses " + sizeText(u.Bytes)
	}
	return "the namespace uses " + sizeText(u.Bytes) + " of its " + sizeText(u.Limit)
}

// nearlyFull says whether the namespace uses over three quarters of its quota. Data that is only kept in case it is
// needed is then removed early.
func (u Usage) nearlyFull() bool { return u.Limit > 0 && u.Bytes > u.Limit/4*3 }

func sizeText(bytes int64) string {
	size, units := float64(bytes)/(1<<20), []string{"MiB", "GiB", "TiB"}
	for size >= 1024 && len(units) > 1 {
		size, units = size/1024, units[1:]
	}
	return fmt.Sprintf("%.1f %s", size, units[0])
}

// Usage measures the store.
func (s *Store) Usage(ctx context.Context) (Usage, error) {
	usage := Usage{Limit: s.share.Load()}
	for _, name := range s.streamNames() {
		stream, err := s.js.Stream(ctx, name)
		if err != nil {
			return usage, err
		}
		usage.Bytes += int64(stream.CachedInfo().State.Bytes)
	}
	return usage, nil
}

// spend takes that many bytes from this process's allowance, and says whether they fit without measuring the store again.
func (s *Store) spend(size int64) bool { return s.share.Load() == 0 || s.allowance.Add(-size) >= 0 }

// findRoom returns ErrFull unless that many bytes fit into the namespace's quota and on the server. It evicts the
// caches if it must.
//
// The writers enforce the quota themselves. If NATS enforced it, a single server would reserve the whole quota for each
// account, and so admit only a few namespaces, however little they store.
func (s *Store) findRoom(ctx context.Context, size int64) error {
	usage, err := s.Usage(ctx)
	if err == nil && usage.Bytes+size > usage.Limit {
		s.askForRoom(ctx, 0) // The limit may have been raised since this worker began.
		if usage.Limit = s.share.Load(); usage.Limit == 0 {
			return nil
		}
	}
	if err == nil && usage.Bytes+size > usage.Limit && size <= usage.Limit {
		if err = s.dropCaches(ctx); err == nil {
			usage, err = s.Usage(ctx)
		}
	}
	if err != nil {
		return err
	}
	free := usage.Limit - usage.Bytes - size
	if free < 0 {
		return shareIsUsed(usage)
	}
	if free = min(free, s.askForRoom(ctx, size)-size); free < 0 {
		return serverIsUsed(usage)
	}
	s.allowance.Store(min(free/allowancesPerRoom, unconfirmedBytes))
	return nil
}

func serverIsUsed(usage Usage) error { return fmt.Errorf("%w, and %v", errServerFull, usage) }

func shareIsUsed(usage Usage) error {
	return fmt.Errorf("%w: %v. Delete runs there, or raise nats.namespaceStorage", ErrFull, usage)
}

// CheckRoom returns ErrFull if a namespace with a limit has next to no room left, even without the caches.
func (s *Store) CheckRoom(ctx context.Context) error {
	const nextToNothing = 64 << 10
	if share := s.share.Load(); share > 0 {
		return s.findRoom(ctx, min(nextToNothing, share/allowancesPerRoom))
	}
	return nil
}

// dropCaches removes the cached trials and the prepared maps, which workers can make again.
func (s *Store) dropCaches(ctx context.Context) error {
	return errors.Join(
		// Claims on maps and agreed checksums have longer subjects, and stay.
		s.cache.Purge(ctx, jetstream.WithPurgeSubject(s.subject("cache", "*"))),
		s.files.removeNamed(ctx, func(name string) bool { return strings.HasPrefix(name, mapFolder) }))
}

func refusedWith(err error, code server.ErrorIdentifier) bool {
	refusal, ok := errors.AsType[*jetstream.APIError](err)
	return ok && refusal.ErrorCode == jetstream.ErrorCode(code)
}

func serverIsFull(err error) bool { return refusedWith(err, server.JSInsufficientResourcesErr) }

// makeRoom evicts the caches if NATS refused a write for lack of room, and says whether that was the reason.
func (s *Store) makeRoom(ctx context.Context, refusal error) bool {
	if serverIsFull(refusal) {
		s.askForRoom(ctx, allRoom)
	} else if !refusedWith(refusal, server.JSAccountResourcesExceededErr) {
		return false
	}
	_ = s.dropCaches(ctx) // If this fails, so does the next write.
	return true
}

// withRoom calls write. If NATS refuses for lack of room, it evicts the caches and tries once more.
func (s *Store) withRoom(ctx context.Context, write func() error) error {
	err := write()
	if s.makeRoom(ctx, err) {
		err = write()
	}
	if !serverIsFull(err) && !refusedWith(err, server.JSAccountResourcesExceededErr) {
		return err
	}
	usage, usageErr := s.Usage(ctx)
	switch {
	case usageErr != nil:
		return fmt.Errorf("%w: %w", ErrFull, err)
	case serverIsFull(err):
		return serverIsUsed(usage)
	default:
		return shareIsUsed(usage)
	}
}

// quotaJetStream is a JetStream whose Publish enforces the store's quota.
type quotaJetStream struct {
	jetstream.JetStream
	store *Store
}

func (r quotaJetStream) Publish(ctx context.Context, subject string, data []byte, options ...jetstream.PublishOpt) (ack *jetstream.PubAck, err error) {
	if size := int64(len(subject) + len(data) + messageOverhead); !r.store.spend(size) {
		if err := r.store.findRoom(ctx, size); err != nil {
			return nil, err
		}
	}
	err = r.store.withRoom(ctx, func() (err error) {
		ack, err = r.JetStream.Publish(ctx, subject, data, options...)
		return err
	})
	return ack, err
}
