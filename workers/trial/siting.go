package trial

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"chargesim.dev/chargesim/workers/internal/siting"
	"chargesim.dev/chargesim/workers/internal/siting/survey"
	"chargesim.dev/chargesim/workers/sweep"
)

func (r *Runner) studyArea(ctx context.Context) (*survey.StudyArea, error) {
	if placed := r.placed.Load(); placed != nil {
		return placed, nil
	}
	placed, err := survey.NewStudyArea(ctx, r.Preparer, r.Design.Siting())
	r.placed.Store(placed)
	return placed, err
}

// runBrief runs one trial of a search for sites. The encoded brief says which layout to simulate, and what to return.
func (r *Runner) runBrief(ctx context.Context, encoded []byte) (record sweep.Record, reused bool, err error) {
	var brief siting.Brief
	if err := json.Unmarshal(encoded, &brief); err != nil || brief.Version != siting.BriefVersion {
		return record, false, errors.New("the trial's brief is damaged, or from another version")
	}
	area, err := r.studyArea(ctx)
	if err != nil {
		return record, false, err
	}
	spec, err := area.Model(&brief)
	if err != nil {
		return record, false, err
	}
	key, err := r.key(ctx, spec)
	if err != nil {
		return record, false, err
	}
	if brief.Task == siting.Judge {
		return r.cached(ctx, key, func() (sweep.Record, error) { return r.simulate(ctx, key, spec) })
	}
	// A finding depends on the brief and the candidates too.
	key = fmt.Sprintf("%x", sha256.Sum256(slices.Concat([]byte(key), encoded, area.Fingerprint())))
	return r.cached(ctx, key, func() (sweep.Record, error) {
		c, err := r.Preparer.City(ctx, spec)
		if err != nil {
			return record, err
		}
		c, observed := area.Survey(c)
		result, err := r.run(ctx, spec, c)
		if err != nil {
			return record, err
		}
		record := sweep.Succeeded(key, result)
		record.Finding, record.Warnings = observed.Find(&brief, c, result), area.Warnings
		return record, nil
	})
}
