package release_test

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/local"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/results/folder"
	"chargesim.dev/chargesim/workers/sweep"
)

func runInto(t *testing.T, manifest, out string) (*local.Outcome, error) {
	outcomes, err := local.RunFile(t.Context(), manifest, local.Options{Out: out})
	if err != nil {
		return nil, err
	}
	return outcomes[0], nil
}

// The manifest is the folder's own spec.yaml, which promises the same results.
func TestARerunReplacesAReleasedFolder(t *testing.T) {
	forEach(t, releases(t), func(t *testing.T, r release) {
		for _, run := range r.runs(t) {
			t.Run(run, func(t *testing.T) {
				out, manifest := r.unpacked(t, "folders/"+run), filepath.Join(r.unpacked(t, "inputs"), "spec.yaml")
				check(t, os.WriteFile(manifest, read(t, os.DirFS(out), "spec.yaml"), 0o600))
				check(t, os.WriteFile(filepath.Join(out, "notes.txt"), []byte("mine"), 0o600))
				outcome, err := runInto(t, manifest, out)
				check(t, err)

				files, old := os.DirFS(out), r.provenance(t, run)
				now, sameEngine := decoded[results.Provenance](t, read(t, files, "run.json")), old.EngineVersion == metrics.EngineVersion
				if now.EngineVersion != metrics.EngineVersion || (now.Digest == old.Digest) != sameEngine {
					t.Errorf("run.json had %+v, and has %+v", old, now)
				}
				// The inventory tells the release's Parquet files, which this run did not ask for, from the user's.
				if stale, _ := fs.Glob(files, "*.parquet"); len(stale) > 0 || string(read(t, files, "notes.txt")) != "mine" {
					t.Errorf("the folder still has %v, or the user's file changed", stale)
				}
				if outcome.Sweep != nil {
					was := decoded[v1alpha1.Sweep](t, r.objectText(t, run)).Status.Trials
					trials, wantReused := outcome.Sweep.Status.Trials, was.Reused
					if sameEngine {
						wantReused = was.Succeeded
					}
					// On another engine, a search for sites can take another course.
					sameTrials := sameEngine || outcome.Sweep.Spec.Siting == nil
					if trials.Succeeded == 0 || trials.Failed > 0 || sameTrials && trials.Succeeded != was.Succeeded || trials.Reused != wantReused {
						t.Errorf("the trials were %+v and are %+v, and only the same engine reuses them", was, trials)
					}
				}
			})
		}
	})
}

func TestARerunSparesAnEditedReleasedFile(t *testing.T) {
	forEach(t, releases(t), func(t *testing.T, r release) {
		out := r.unpacked(t, "folders/town")
		check(t, os.WriteFile(filepath.Join(out, "stations.csv"), []byte("edited"), 0o600))
		if _, err := runInto(t, filepath.Join(r.unpacked(t, "inputs"), "town.yaml"), out); err == nil ||
			!strings.Contains(err.Error(), "stations.csv, which has changed since chargesim wrote it") {
			t.Errorf("got %v", err)
		}
	})
}

// sweeps names the recorded runs that have a journal of trials.
func (r release) sweeps(t *testing.T) (runs []string) {
	for _, name := range r.names(t, "folders/*/.chargesim/trials.log") {
		runs = append(runs, strings.Split(name, "/")[1])
	}
	return runs
}

// journalled returns the JSON of a recorded Sweep's trials, by key.
func (r release) journalled(t *testing.T, run string) map[string][]byte {
	records := map[string][]byte{}
	for line := range bytes.Lines(read(t, r, "folders/"+run+"/.chargesim/trials.log")) {
		if words := bytes.SplitN(bytes.TrimSpace(line), []byte(" "), 3); len(words) == 3 {
			records[string(words[1])] = words[2]
		}
	}
	if trials := decoded[v1alpha1.Sweep](t, r.objectText(t, run)).Status.Trials; len(records) != int(trials.Succeeded-trials.Reused) {
		t.Fatalf("the journal of %s has %d trials, and its status %+v", run, len(records), trials)
	}
	return records
}

func (r release) expectTrials(t *testing.T, run string, get func(key string) (sweep.Record, bool, error)) {
	t.Helper()
	for key, old := range r.journalled(t, run) {
		record, found, err := get(key)
		if err != nil || !found {
			t.Fatalf("trial %s of %s is not found: %v", key, run, err)
		}
		expectKept(t, "trial", withoutFormat(t, old), record.Encode())
	}
}

func TestAReleasedJournalOpensWhole(t *testing.T) {
	forEach(t, releases(t), func(t *testing.T, r release) {
		for _, run := range r.sweeps(t) {
			out, err := folder.Open(r.unpacked(t, "folders/"+run), v1alpha1.SweepKind, folder.Options{})
			check(t, err)
			journal, err := out.OpenJournal()
			check(t, err)
			defer journal.Close()
			r.expectTrials(t, run, func(key string) (sweep.Record, bool, error) { return journal.Get(t.Context(), key) })
		}
	})
}
