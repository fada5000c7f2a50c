package transport

import (
	"bytes"
	"context"
	"errors"
	"slices"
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
	// Checksums has the checksums of the inputs that the objects' specs name.
	Checksums map[string]bool
	// Seen has the UIDs that are known to have had an object. A UID that is in Seen but not in Runs was deleted.
	Seen map[string]bool
	// Grace is how long the data of any other UID is kept, since a backup may bring its object back.
	Grace time.Duration
}

// Owner is how far one Scenario or Sweep has come.
type Owner struct {
	Revision string
	// Finished says that the run's results are stored, so its checkpoints and its queue are no longer needed.
	Finished bool
}

// inventory is what a store holds for runs.
type inventory struct {
	files, scratch []*jetstream.ObjectInfo
	queues         map[RunID]bool
}

func (s *Store) inventory(ctx context.Context) (inventory, error) {
	files, filesErr := s.files.list(ctx, everything)
	scratch, scratchErr := s.scratch.list(ctx, everything)
	queues, queuesErr := s.trialRuns(ctx)
	return inventory{files.objects, scratch.objects, queues}, errors.Join(filesErr, scratchErr, queuesErr)
}

func (held inventory) uids() map[string]bool {
	uids := map[string]bool{}
	for _, object := range slices.Concat(held.files, held.scratch) {
		if strings.HasPrefix(object.Name, runFolder) {
			uids[runOf(object.Name).UID] = true
		}
	}
	for id := range held.queues {
		uids[id.UID] = true
	}
	return uids
}

// Collect removes the data that no object needs, and prepared maps past their age. It calls owners after
// it has listed the data, so that a run that begins meanwhile loses nothing. It needs no free room.
func (s *Store) Collect(ctx context.Context, now time.Time, owners func() (Owners, error)) error {
	held, heldErr := s.inventory(ctx)
	usage, usageErr := s.Usage(ctx)
	alive, err := owners()
	if err := errors.Join(heldErr, usageErr, err); err != nil {
		return err
	}
	stored := map[string]*jetstream.ObjectInfo{}
	for _, object := range held.files {
		stored[object.Name] = object
	}
	awaited := s.inGracePeriod(ctx, now, held.uids(), alive, stored)
	needed, err := s.neededUploads(ctx, held.files, alive, awaited)
	if err != nil {
		return err
	}
	unneeded := func(id RunID, lasting bool) bool {
		owner, exists := alive.Runs[id.UID]
		switch {
		case !exists: // A restored run takes over only results, never unfinished work.
			return !awaited[id.UID] || !lasting && usage.nearlyFull()
		case !lasting:
			return owner.Finished
		default:
			// Other revisions stay until the run has its results, since a revision may be newer than the run's status,
			// or older than a restored status.
			return owner.Finished && owner.Revision != id.Revision && stored[s.Run(RunID{id.UID, owner.Revision}).Result().name] != nil
		}
	}
	for id := range held.queues {
		if unneeded(id, false) {
			err = errors.Join(err, s.Run(id).forgetTrials(ctx))
		}
	}
	return errors.Join(err,
		s.scratch.remove(ctx, held.scratch, func(object *jetstream.ObjectInfo) bool { return unneeded(runOf(object.Name), false) }),
		s.files.remove(ctx, held.files, func(object *jetstream.ObjectInfo) bool {
			age := now.Sub(object.ModTime)
			if checksum, ok := strings.CutPrefix(object.Name, uploadFolder); ok {
				return !needed(checksum) && (age > abandonedAge || usage.nearlyFull())
			}
			if uid, ok := strings.CutPrefix(object.Name, unknownFolder); ok {
				return !awaited[uid]
			}
			if strings.HasPrefix(object.Name, mapFolder) {
				return age > limits.CacheAge
			}
			return unneeded(runOf(object.Name), true)
		}),
		s.files.removeLooseChunks(ctx, now), s.scratch.removeLooseChunks(ctx, now))
}

// inGracePeriod says, for each UID of which no object is known, whether it is within its grace period. The period
// begins when the UID is first noticed.
func (s *Store) inGracePeriod(ctx context.Context, now time.Time, uids map[string]bool, alive Owners, stored map[string]*jetstream.ObjectInfo) map[string]bool {
	awaited := map[string]bool{}
	for uid := range uids {
		if _, exists := alive.Runs[uid]; exists || alive.Seen[uid] || alive.Grace == 0 {
			continue
		}
		noticed := stored[unknownFolder+uid]
		if noticed == nil {
			_ = File{s.files, unknownFolder + uid}.put(ctx, strings.NewReader(""), nil) // On a full server the period begins later.
		}
		awaited[uid] = noticed == nil || now.Sub(noticed.ModTime) < alive.Grace
	}
	return awaited
}

// neededUploads returns a function that says whether an upload is still needed: its checksum is named by an object, or
// by the stored spec of a run in its grace period.
func (s *Store) neededUploads(ctx context.Context, files []*jetstream.ObjectInfo, alive Owners, awaited map[string]bool) (func(string) bool, error) {
	var specs []byte
	for _, object := range files {
		if id := runOf(object.Name); awaited[id.UID] && object.Name == s.Run(id).Spec().name {
			spec, err := s.Run(id).Spec().Read(ctx)
			if err != nil && !errors.Is(err, ErrCorrupt) && !errors.Is(err, ErrNotStored) {
				return nil, err
			}
			specs = append(specs, bytes.ToLower(spec)...)
		}
	}
	return func(checksum string) bool {
		return alive.Checksums[checksum] || bytes.Contains(specs, []byte(checksum))
	}, nil
}

func runOf(name string) RunID {
	uid, rest, _ := strings.Cut(strings.TrimPrefix(name, runFolder), "/")
	revision, _, _ := strings.Cut(rest, "/")
	return RunID{uid, revision}
}

// removeLooseChunks purges the chunks that belong to no object, because their writer died before it finished.
func (b *bucket) removeLooseChunks(ctx context.Context, now time.Time) error {
	loose, err := streamSubjects(ctx, b.js, "OBJ_"+b.name, b.chunkSubject("*"))
	if err != nil {
		return err
	}
	found, err := b.list(ctx, everything)
	if err != nil || !found.whole {
		return err
	}
	for _, object := range found.objects {
		delete(loose, b.chunkSubject(object.NUID))
	}
	for subject := range loose {
		last, err := b.stream.GetLastMsgForSubject(ctx, subject)
		if err == nil && now.Sub(last.Time) > abandonedAge {
			err = b.purge(ctx, subject)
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
