package transport

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"chargesim.dev/chargesim/api/limits"
)

// abandonedAge is when an upload that no object names, or the chunks of an unfinished write, count as left over.
const abandonedAge = time.Hour

// Owners is what the objects of a namespace still need.
type Owners struct {
	// UIDs are those of the Scenarios and Sweeps, and Checksums those that their specs name.
	UIDs, Checksums map[string]bool
}

// Collect removes the data that no object owns, and prepared maps past their age. It calls owners after
// it has listed the data, so that an object created meanwhile loses nothing.
func (s *Store) Collect(ctx context.Context, now time.Time, owners func() (Owners, error)) error {
	stored, err := s.storedUIDs(ctx)
	if err != nil {
		return err
	}
	alive, err := owners()
	if err != nil {
		return err
	}
	orphan := func(uid string) bool { return stored[uid] && !alive.UIDs[uid] }
	leftOver := func(object *jetstream.ObjectInfo) bool {
		age := now.Sub(object.ModTime)
		if checksum, ok := strings.CutPrefix(object.Name, uploadFolder); ok {
			return !alive.Checksums[checksum] && age > abandonedAge
		}
		if strings.HasPrefix(object.Name, mapFolder) {
			return age > limits.CacheAge
		}
		return orphan(ownerOf(object))
	}
	return errors.Join(
		s.files.removeIf(ctx, leftOver), s.files.removeLooseChunks(ctx, now),
		s.scratch.removeIf(ctx, leftOver), s.scratch.removeLooseChunks(ctx, now),
		s.removeTrials(ctx, func(id RunID) bool { return orphan(id.UID) }))
}

func ownerOf(object *jetstream.ObjectInfo) string {
	uid, _, _ := strings.Cut(strings.TrimPrefix(object.Name, runFolder), "/")
	return uid
}

func (s *Store) storedUIDs(ctx context.Context) (map[string]bool, error) {
	files, filesErr := s.files.list(ctx)
	scratch, scratchErr := s.scratch.list(ctx)
	queues, queuesErr := s.trialRuns(ctx)
	uids := map[string]bool{}
	for _, object := range append(files, scratch...) {
		uids[ownerOf(object)] = true
	}
	for id := range queues {
		uids[id.UID] = true
	}
	return uids, errors.Join(filesErr, scratchErr, queuesErr)
}

// removeLooseChunks purges what writers sent before they died.
func (b *bucket) removeLooseChunks(ctx context.Context, now time.Time) error {
	loose, err := streamSubjects(ctx, b.js, "OBJ_"+b.name, b.chunkSubject("*"))
	if err != nil {
		return err
	}
	objects, err := b.list(ctx)
	if err != nil {
		return err
	}
	for _, object := range objects {
		delete(loose, b.chunkSubject(object.NUID))
	}
	for subject := range loose {
		last, err := b.stream.GetLastMsgForSubject(ctx, subject)
		if err == nil && now.Sub(last.Time) > abandonedAge {
			err = b.stream.Purge(ctx, jetstream.WithPurgeSubject(subject))
		}
		if err != nil && !errors.Is(err, jetstream.ErrMsgNotFound) {
			return err
		}
	}
	return nil
}

// trialRuns lists the runs that have queued trials, a consumer or outcomes.
func (s *Store) trialRuns(ctx context.Context) (map[RunID]bool, error) {
	runs := map[RunID]bool{}
	for kind, stream := range map[string]jetstream.Stream{"queue": s.queue, "outcomes": s.outcomes} {
		subjects, err := s.subjects(ctx, stream, s.subject(kind, "*", "*", "*"))
		if err != nil {
			return nil, err
		}
		for subject := range subjects {
			if tokens := strings.Split(subject, "."); len(tokens) >= 3 {
				runs[RunID{tokens[len(tokens)-3], tokens[len(tokens)-2]}] = true
			}
		}
	}
	consumers := s.queue.ConsumerNames(ctx)
	for name := range consumers.Name() {
		if uid, revision, ok := strings.Cut(name, "_"); ok {
			runs[RunID{uid, revision}] = true
		}
	}
	return runs, consumers.Err()
}

func (s *Store) removeTrials(ctx context.Context, match func(RunID) bool) error {
	runs, err := s.trialRuns(ctx)
	for id := range runs {
		if match(id) {
			err = errors.Join(err, s.Run(id).ForgetTrials(ctx))
		}
	}
	return err
}

// ForgetTrials removes the run's work queue and outcomes. The cache keeps the results.
func (r Run) ForgetTrials(ctx context.Context) error {
	err := r.store.queue.DeleteConsumer(ctx, r.id.consumerName())
	if errors.Is(err, jetstream.ErrConsumerNotFound) {
		err = nil
	}
	return errors.Join(err,
		r.store.queue.Purge(ctx, jetstream.WithPurgeSubject(r.trialSubject("queue", "*"))),
		r.store.outcomes.Purge(ctx, jetstream.WithPurgeSubject(r.trialSubject("outcomes", "*"))))
}
