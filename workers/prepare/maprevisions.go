package prepare

import (
	"context"
	"slices"
	"strings"

	"chargesim.dev/chargesim/workers/input/roadfile"
)

// readerRevision changes whenever a map file would give another graph or other notes. Routers are stored under
// keys that derive from the map's, so they follow it. When it changes, add the released revision to earlierRevisions.
const readerRevision = 3

// earlierRevisions has the readers of earlier releases, newest first. Preparing a large map takes minutes, so one that
// such a reader stored is used as long as today's reader would give the same.
var earlierRevisions = []struct {
	revision  int
	readsSame func(report *roadfile.Report) bool
}{
	{1, func(r *roadfile.Report) bool {
		inPlainMetres := func(note string) bool { return strings.Contains(note, "the file names no projection") }
		return r.Format == roadfile.FormatWKT && r.DroppedKm == 0 && slices.ContainsFunc(r.Notes, inPlainMetres)
	}},
}

// mapKey names the manifest's map as a revision of the reader prepares it.
func (j *job) mapKey(revision int) string {
	spec := &j.spec.Map
	if revision == 1 && spec.Properties == nil { // The first revision had neither properties nor a number in its keys.
		return keyOf("map", spec.Grid, spec.Network, j.hashes[spec.From], spec.UTMZone)
	}
	return keyOf("map", spec.Grid, spec.Network, j.hashes[spec.From], spec.UTMZone, spec.Properties, revision)
}

// reuseEarlierRevision fills in a map from what an earlier release stored, and says whether it could.
func (j *job) reuseEarlierRevision(m *roadMap) bool {
	if j.store == nil {
		return false
	}
	// A miss claims the entry until the context ends, and other workers wait for it meanwhile.
	ctx, release := context.WithCancel(j.ctx)
	defer release()
	for _, earlier := range earlierRevisions {
		key := j.mapKey(earlier.revision)
		if old, found := lookUp(ctx, j.store, storeKey(key), decodeMapFile); found && earlier.readsSame(&old.report) {
			m.mapFile, m.key = old, key
			return true
		}
	}
	return false
}
