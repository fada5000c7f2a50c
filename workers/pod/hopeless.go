package pod

import (
	"context"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/workers/internal/siting/survey"
	"chargesim.dev/chargesim/workers/model"
)

// isHopeless says whether the input of every point is at fault. A pod asks once, when a trial's has been.
func (p *pool) isHopeless(ctx context.Context) bool {
	p.surveyed.Do(func() {
		p.hopeless = true
		for point := 0; point < p.runner.Design.Points() && p.hopeless; point++ {
			p.hopeless = invalid.Is(p.checkPoint(ctx, point))
		}
	})
	return p.hopeless
}

// checkPoint goes as far with a point as a local run does before its first trial.
func (p *pool) checkPoint(ctx context.Context, point int) (err error) {
	defer func() {
		if recover() != nil { // The point's own trials report it.
			err = nil
		}
	}()
	// The end of this context frees a claim on a map that could not be prepared.
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	template, err := p.runner.Design.Point(point)
	if err != nil {
		return err
	}
	spec := &template.Model
	if known := p.bad.Find(spec); known != nil {
		return known
	}
	if search := p.runner.Design.Siting(); search != nil {
		_, err := survey.NewGround(ctx, p.runner.Preparer, search)
		return err
	}
	c, err := p.runner.Preparer.City(ctx, spec)
	if err == nil {
		_, err = model.New(spec, c)
	}
	p.bad.Add(spec, err)
	return err
}
