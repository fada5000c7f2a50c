package release_test

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"testing"

	"chargesim.dev/chargesim/api/manifest"
	"chargesim.dev/chargesim/test/internal/natsdump"
	"chargesim.dev/chargesim/workers/pod"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/results/folder"
	"chargesim.dev/chargesim/workers/sweep"
	"chargesim.dev/chargesim/workers/transport"
)

const namespace = "default"

// restoredNATS starts a server that holds what the release stored.
func (r release) restoredNATS(t *testing.T) (*transport.Broker, *transport.Store) {
	t.Helper()
	nats, err := natsdump.Start(t.Context(), t.TempDir())
	check(t, err)
	t.Cleanup(nats.Close)
	store, err := nats.Store(t.Context(), namespace) // It also makes the accounts.
	check(t, err)
	for _, account := range []string{namespace, "_index"} {
		access, err := nats.Access(account)
		check(t, err)
		check(t, decoded[natsdump.Account](t, read(t, r, "nats/"+account+".json")).Restore(t.Context(), access))
	}
	return nats.Broker, store
}

func stored(t *testing.T, file transport.File) []byte {
	t.Helper()
	data, err := file.Read(t.Context())
	check(t, err)
	return data
}

// This is the way of `chargesim results`. The release wrote the folder to compare with in a local run.
func TestStoredResultsGiveTheReleasedFolders(t *testing.T) {
	forEach(t, releases(t), func(t *testing.T, r release) {
		_, store := r.restoredNATS(t)
		for _, run := range r.runs(t) {
			t.Run(run, func(t *testing.T) {
				data := stored(t, store.Run(decoded[object](t, r.objectText(t, run)).id(t)).Result())
				bundle, err := results.Decode(bytes.NewReader(data))
				check(t, err)
				packed, err := gzip.NewReader(bytes.NewReader(data))
				check(t, err)
				text, err := io.ReadAll(packed)
				check(t, err)
				expectKept(t, "bundle", withoutFormat(t, text), encoded(t, bundle))

				dir := t.TempDir()
				out, err := folder.Open(dir, bundle.Kind(), folder.Options{Parquet: true})
				check(t, err)
				check(t, out.Write(bundle))
				expectSameResults(t, r.folder(t, "folders/"+run), os.DirFS(dir), r.provenance(t, run).Digest)
				_, err = manifest.Parse("spec.yaml", read(t, os.DirFS(dir), "spec.yaml"))
				check(t, err)
			})
		}
	})
}

func TestStoredSpecsAndSummariesOpenWhole(t *testing.T) {
	forEach(t, releases(t), func(t *testing.T, r release) {
		_, store := r.restoredNATS(t)
		for _, run := range r.runs(t) {
			data := store.Run(decoded[object](t, r.objectText(t, run)).id(t))
			spec, err := pod.Decode[pod.Spec](stored(t, data.Spec()))
			check(t, err)
			expectKept(t, run+" spec", withoutFormat(t, stored(t, data.Spec())), pod.Encode(spec))
			summary, err := pod.ReadSummary(t.Context(), data)
			check(t, err)
			expectKept(t, run+" summary", withoutFormat(t, stored(t, data.Summary())), pod.Encode(summary))
			if digest := summary.Scenario.Digest + summary.Sweep.Digest; digest != r.provenance(t, run).Digest {
				t.Errorf("the summary of %s has the digest %q", run, digest)
			}
		}
	})
}

func TestWhatRunsShareIsFound(t *testing.T) {
	forEach(t, releases(t), func(t *testing.T, r release) {
		broker, store := r.restoredNATS(t)
		for _, run := range r.sweeps(t) {
			r.expectTrials(t, run, func(key string) (sweep.Record, bool, error) {
				return pod.TrialCache{Store: store}.Get(t.Context(), key)
			})
		}
		roads := read(t, r, "inputs/roads.wkt")
		if upload := stored(t, store.Upload(fmt.Sprintf("%x", sha256.Sum256(roads)))); !bytes.Equal(upload, roads) {
			t.Errorf("the upload is %q", upload)
		}
		identifyAs(broker, transport.Identity{Installation: r.claim(t).Installation})
		if names, err := broker.Namespaces(t.Context()); err != nil || !slices.Equal(names, []string{namespace, "other"}) {
			t.Errorf("the namespaces are %q: %v", names, err)
		}
	})
}

func TestAnUnfinishedSweepKeepsItsTrials(t *testing.T) {
	forEach(t, releases(t), func(t *testing.T, r release) {
		_, store := r.restoredNATS(t)
		data := store.Run(transport.RunID{UID: "half-sweep", Revision: "r1"})
		var outcomes []pod.Outcome
		_, err := data.Outcomes(t.Context(), &transport.Cursor{}, 10, func(text []byte) {
			outcome, err := pod.Decode[pod.Outcome](text)
			check(t, err)
			expectKept(t, "outcome", withoutFormat(t, text), pod.Encode(outcome))
			outcomes = append(outcomes, outcome)
		})
		check(t, err)
		digests := csvColumns(t, read(t, r, "folders/chargers/trials.csv"))[sweep.DigestColumn]
		if len(outcomes) != 2 || outcomes[0].Record.Digest != digests[0] || !outcomes[0].Reused ||
			outcomes[1].Index != 1 || outcomes[1].Record.Failure != "its worker died" {
			t.Errorf("the outcomes are %+v", outcomes)
		}
		if queued, err := data.Queued(t.Context()); err != nil || !maps.Equal(queued, map[int]bool{2: true, 3: true}) {
			t.Errorf("the queue has %v: %v", queued, err)
		}
	})
}
