package prepare

import (
	"context"
	"slices"
	"strings"

	"chargesim.dev/chargesim/workers/input/roadfile"
)

// readerRevision must be raised whenever the same map file would give another graph or other notes. The keys of stored
// routers derive from the map's key, so they change with it. When you raise it, add the released revision to
// earlierRevisions.
const readerRevision = 3

// earlierRevisions lists the map readers of earlier releases, newest first. Preparing a large map takes minutes, so a
// map that such a reader stored is reused if readsSame says that the current reader would give the same result.
var earlierRevisions = []struct {
	revision  int
	readsSame func(report *roadfile.Report) bool
}{
	{1, func(r *roadfile.Report) bool {
		inPlainMetres := func(note string) bool { return strings.Contains(note, "the file names no projection") }
		return r.Format == roadfile.FormatWKT && r.DroppedKm == 0 && slices.ContainsFunc(r.Notes, inPlainMetres)
	}},
}

// mapKey returns the key of the manifest's map as prepared by a given revision of the reader.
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
	// On a miss the store reserves the key for this worker until the context ends, and other workers wait meanwhile.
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
