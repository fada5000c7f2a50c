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
	// Runs has each Scenario and Sweep by its UID.
	Runs map[string]Owner
	// Checksums are those that their specs name.
	Checksums map[string]bool
}

// Owner is how far one Scenario or Sweep has come.
type Owner struct {
	Revision string
	// Finished says that its results are stored, and all else is of no more use.
	Finished bool
}

// Collect removes the data that no object needs, and prepared maps past their age. It calls owners after
// it has listed the data, so that a run that begins meanwhile loses nothing.
func (s *Store) Collect(ctx context.Context, now time.Time, owners func() (Owners, error)) error {
	files, filesErr := s.files.list(ctx)
	scratch, scratchErr := s.scratch.list(ctx)
	queues, queuesErr := s.trialRuns(ctx)
	alive, err := owners()
	if err := errors.Join(filesErr, scratchErr, queuesErr, err); err != nil {
		return err
	}
	// Other revisions stay until a run has finished: one may be newer than its status.
	unneeded := func(id RunID, lasting bool) bool {
		owner, exists := alive.Runs[id.UID]
		return !exists || owner.Finished && (!lasting || owner.Revision != id.Revision)
	}
	for id := range queues {
		if unneeded(id, false) {
			err = errors.Join(err, s.Run(id).forgetTrials(ctx))
		}
	}
	return errors.Join(err,
		s.scratch.remove(ctx, scratch, func(object *jetstream.ObjectInfo) bool { return unneeded(runOf(object), false) }),
		s.files.remove(ctx, files, func(object *jetstream.ObjectInfo) bool {
			age := now.Sub(object.ModTime)
			if checksum, ok := strings.CutPrefix(object.Name, uploadFolder); ok {
				return !alive.Checksums[checksum] && age > abandonedAge
			}
			if strings.HasPrefix(object.Name, mapFolder) {
				return age > limits.CacheAge
			}
			return unneeded(runOf(object), true)
		}),
		s.files.removeLooseChunks(ctx, now), s.scratch.removeLooseChunks(ctx, now))
}

func runOf(object *jetstream.ObjectInfo) RunID {
	uid, rest, _ := strings.Cut(strings.TrimPrefix(object.Name, runFolder), "/")
	revision, _, _ := strings.Cut(rest, "/")
	return RunID{uid, revision}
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

// forgetTrials removes the run's work queue and outcomes. The cache keeps the results.
func (r Run) forgetTrials(ctx context.Context) error {
	err := r.store.queue.DeleteConsumer(ctx, r.id.consumerName())
	if errors.Is(err, jetstream.ErrConsumerNotFound) {
		err = nil
	}
	return errors.Join(err,
		r.store.queue.Purge(ctx, jetstream.WithPurgeSubject(r.trialSubject("queue", "*"))),
		r.store.outcomes.Purge(ctx, jetstream.WithPurgeSubject(r.trialSubject("outcomes", "*"))))
}
