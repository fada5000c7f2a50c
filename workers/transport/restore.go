package transport

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/nats-io/nats.go/jetstream"
)

// Finished lists the runs that have stored their results and whose revision starts with a prefix, the latest first.
func (s *Store) Finished(ctx context.Context, revisionPrefix string) ([]RunID, error) {
	summaries, err := s.files.list(ctx, func(name string) bool {
		id := runOf(name)
		return strings.HasPrefix(id.Revision, revisionPrefix) && name == s.Run(id).Summary().name
	})
	slices.SortStableFunc(summaries.objects, func(a, b *jetstream.ObjectInfo) int { return b.ModTime.Compare(a.ModTime) })
	var runs []RunID
	for _, summary := range summaries.objects {
		runs = append(runs, runOf(summary.Name))
	}
	return runs, err
}

// TakeOver moves the results of another run to this run. It copies no data, and so works when the quota is used up. It
// must not overlap with Collect.
func (r Run) TakeOver(ctx context.Context, from RunID) error {
	files, old := r.store.files, r.store.Run(from)
	// A summary implies that its result is stored, so the summary is linked last and removed first.
	for _, pair := range [][2]File{{old.Result(), r.Result()}, {old.Summary(), r.Summary()}} {
		if err := files.link(ctx, pair[0].name, pair[1].name); err != nil {
			return err
		}
	}
	return errors.Join(files.purge(ctx, files.entrySubject(old.Summary().name)), files.purge(ctx, files.entrySubject(old.Result().name)))
}
