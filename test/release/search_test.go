package release_test

import (
	"testing"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/pod"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/source"
	"chargesim.dev/chargesim/workers/sweep"
	"chargesim.dev/chargesim/workers/transport"
	"chargesim.dev/chargesim/workers/trial"
)

// unfinishedSearch returns what the release stored for a search for sites: its spec, and each trial's brief and record.
func (r release) unfinishedSearch(t *testing.T) (spec *v1alpha1.SweepSpec, briefs [][]byte, records []sweep.Record) {
	_, store := r.restoredNATS(t)
	data := store.Run(transport.RunID{UID: "half-search", Revision: "r1"})
	run, err := pod.Decode[pod.Spec](stored(t, data.Spec()))
	check(t, err)
	queued, err := data.Backlog(t.Context())
	check(t, err)
	_, err = data.Outcomes(t.Context(), &transport.Cursor{}, queued+1, func(text []byte) {
		outcome, err := pod.Decode[pod.Outcome](text)
		check(t, err)
		expectKept(t, "outcome", withoutFormat(t, text), pod.Encode(outcome))
		records = append(records, outcome.Record)
	})
	check(t, err)
	if queued == 0 || len(records) != queued {
		t.Fatalf("%d trials are queued, and %d have an outcome", queued, len(records))
	}
	briefs = make([][]byte, queued)
	for puller := data.Puller(); queued > 0; {
		lease, err := puller.Next(t.Context())
		if check(t, err); lease != nil {
			briefs[lease.Index], queued = lease.Brief(), queued-1
			check(t, lease.FinishBy(t.Context(), func() error { return nil }))
		}
	}
	return run.Sweep, briefs, records
}

func TestAnUnfinishedSearchGoesOn(t *testing.T) {
	forEach(t, releasesSince(t, "0.2.0"), func(t *testing.T, r release) {
		spec, briefs, records := r.unfinishedSearch(t)
		design, err := sweep.NewDesign(spec)
		check(t, err)
		runner := trial.Runner{Design: design, Preparer: prepare.New(source.Local{}.Open, nil), Threads: 1}
		for index, brief := range briefs {
			record, _, err := runner.RunBriefed(t.Context(), index, brief)
			if check(t, err); r.sameEngine(t) {
				expectKept(t, "record", withoutFormat(t, records[index].Encode()), record.Encode())
			}
		}
		if !r.sameEngine(t) {
			return // The operator starts such a search over, and gives its ledger none of these records.
		}

		plan, err := sweep.New(spec)
		check(t, err)
		ledger := plan.NewLedger()
		for index, record := range records {
			if due := ledger.Next(1); len(due) != 1 || due[0] != index {
				t.Fatalf("the trials %v are due, want %d", due, index)
			}
			expectKept(t, "brief", briefs[index], ledger.Brief(index))
			check(t, ledger.Add(index, record, false))
		}
		if want := r.provenance(t, "search").Digest; !ledger.Done() || ledger.Summary().Digest != want {
			t.Errorf("the search does not end with the digest %s", want)
		}
	})
}
