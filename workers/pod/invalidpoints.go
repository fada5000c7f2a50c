package pod

import (
	"context"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/workers/internal/siting/survey"
	"chargesim.dev/chargesim/workers/model"
)

// allPointsInvalid says whether every point of the Sweep has a bad input. A pod checks this once, after a trial has
// failed on its input.
func (p *pool) allPointsInvalid(ctx context.Context) bool {
	p.checkPoints.Do(func() {
		p.allInvalid = true
		for point := 0; point < p.runner.Design.Points() && p.allInvalid; point++ {
			p.allInvalid = invalid.Is(p.checkPoint(ctx, point))
		}
	})
	return p.allInvalid
}

// checkPoint validates a point and its input files, as a local run does before its first trial.
func (p *pool) checkPoint(ctx context.Context, point int) (err error) {
	defer func() {
		if recover() != nil { // The point's own trials report the panic.
			err = nil
		}
	}()
	// Cancelling this context releases the claim (a lock) on a map that could not be prepared.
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
		_, err := survey.NewStudyArea(ctx, p.runner.Preparer, search)
		return err
	}
	c, err := p.runner.Preparer.City(ctx, spec)
	if err == nil {
		_, err = model.New(spec, c)
	}
	p.bad.Add(spec, err)
	return err
}
