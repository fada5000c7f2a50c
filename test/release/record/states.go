package main

import (
	"context"
	"errors"
	"os"

	"chargesim.dev/chargesim/api/manifest"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/test/internal/corpus"
	"chargesim.dev/chargesim/workers/model"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/simulate"
	"chargesim.dev/chargesim/workers/source"
)

// randomStates is how many random scenarios have their state recorded. They bring the schemes that the inputs lack.
const randomStates = 40

// states records a checkpoint from the middle of each Scenario, the part at its end, and its digest.
func (r recording) states() {
	preparer := prepare.New(source.Local{Dir: r.path("inputs")}.Open, nil)
	for _, m := range append(must(corpus.Folder(os.DirFS(r.dir), "inputs")), corpus.Random(randomStates)...) {
		if scenario := must(manifest.Parse(m.Name, m.Text)).Documents[0].Scenario; scenario != nil {
			spec := &scenario.Spec.Model
			r.state("states/"+m.Name, must(model.New(spec, must(preparer.City(r.ctx, spec)))))
		}
	}
}

func (r recording) state(folder string, m *model.Model) {
	var checkpoint, part []byte
	options := simulate.Options{Count: 1, Threads: 1, Finish: func(_ context.Context, data []byte) error { part = data; return nil }}
	check(simulate.Shard(r.ctx, m, options))

	options.CheckpointEvery = everyWindow
	options.Checkpoint = func(_ context.Context, edge units.Time, data []byte) error {
		if checkpoint = data; edge >= m.Duration()/2 {
			return simulate.ErrStopped
		}
		return nil
	}
	if err := simulate.Shard(r.ctx, m, options); !errors.Is(err, simulate.ErrStopped) {
		check(err)
	}
	if checkpoint == nil {
		return // The run ends in its first window.
	}
	r.write(folder+"/checkpoint", checkpoint)
	r.write(folder+"/part", part)
	r.write(folder+"/digest", []byte(must(simulate.Merge(m, [][]byte{part})).Digest))
}
