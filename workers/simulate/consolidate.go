package simulate

import (
	"context"
	"fmt"
	"slices"
	"time"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/internal/lockstep"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/model"
)

// Where a window holds less work than an exchange over the network takes, shards only slow each other down. They then
// consolidate: each shard sends its state to the process of the first shard, which runs all shards in turn. The model
// is still split the same way, and each process still stores its own checkpoints and its part of the result, so only
// the run's speed changes.

const (
	// mostHosted bounds the total bytes of state that the first shard's process accepts, since its pod's memory is
	// sized for one shard.
	mostHosted = 16 << 20
	// leastBytesPerVehicle is what a vehicle adds to a checkpoint at the least.
	leastBytesPerVehicle = 24
	// turn is how long the first shard's process runs all shards between two exchanges, which carry only signals and
	// progress.
	turn = 100 * time.Millisecond
)

// turnReport is the header of the message that the first shard sends each other shard after a turn. What follows the
// header depends on the ending.
type turnReport struct {
	ending  ending
	signals engine.Signals
	edge    units.Time
}

// ending says how a turn ended.
type ending uint8

const (
	// goesOn means that the shards stay consolidated. If there are signals, the shard's checkpoint follows.
	goesOn ending = iota
	// declined means that a state was too large, so each shard goes on in its own process.
	declined
	// returned ends the consolidation, and the shard's state follows. finished ends the run, and the shard's part of
	// the result follows.
	returned
	finished
)

func (d *turnReport) code(c *engine.Coder) {
	engine.Int(c, &d.ending)
	engine.Int(c, &d.signals)
	engine.Int(c, &d.edge)
}

// stateToHandOver returns the shard's checkpoint, or nil if the checkpoint is too large for the first shard to accept.
func (r *run) stateToHandOver() ([]byte, error) {
	room := mostHosted / r.Count
	if r.shard.Vehicles()*leastBytesPerVehicle > room { // Encoding them would take seconds, and double the memory.
		return nil, nil
	}
	state, err := encodeCheckpoint(r.Index, r.Count, r.shard)
	if len(state) > room {
		return nil, err
	}
	return state, err
}

// handOver is the side of consolidation that all shards but the first run. It sends the shard's state to the first
// shard. It then forwards signals and stores checkpoints, until the state is returned or the run ends.
func (r *run) handOver(ctx context.Context) (err error) {
	toFirst := make([][]byte, r.Count)
	if toFirst[0], err = r.stateToHandOver(); err != nil {
		return err
	}
	if _, err := r.peers.exchange(ctx, toFirst); err != nil {
		return err
	}
	for {
		toFirst[0] = []byte{byte(r.signals(time.Now()))}
		received, err := r.peers.exchange(ctx, toFirst)
		if err != nil {
			return err
		}
		var d turnReport
		c := engine.Reader(received[0])
		d.code(c)
		switch data := c.Bytes(); {
		case c.Err() != nil:
			return fmt.Errorf("batch from shard 0: %w", c.Err())
		case d.ending == declined:
			return nil
		case d.ending == returned:
			r.shard, err = restore(r.model, data, r.Index, r.Count, r.pool.size)
			return err
		case d.ending == finished:
			r.part = data
			return nil
		case d.signals != 0:
			if err := r.checkpoint(ctx, d.signals, d.edge, func() ([]byte, error) { return data, nil }); err != nil {
				return err
			}
		}
		r.shard = nil
		r.report(time.Now(), d.edge)
	}
}

// host is the first shard's side of consolidation. It receives the other shards and runs all of them until the run
// ends, or until a window takes longer than windowApart, the mean time of a window before they consolidated.
func (r *run) host(ctx context.Context, windowApart time.Duration) error {
	began := time.Now()
	shards, err := r.receiveShards(ctx)
	if err != nil || shards == nil {
		return err
	}
	for asked := engine.Signals(0); ; {
		window, err := r.runTurn(ctx, shards, asked)
		if err != nil {
			return err
		}
		d := turnReport{edge: r.shard.Edge()}
		state := func(i int) ([]byte, error) { return encodeCheckpoint(i, r.Count, shards[i]) }
		data := state
		switch d.signals = asked | r.signals(time.Now()); {
		case r.shard.Done():
			took := r.timesSoFar()
			took.Gathered += time.Since(began)
			d.ending, data = finished, func(i int) ([]byte, error) { return encodePart(i, r.Count, shards[i].Finish(), took) }
		case d.signals != 0:
		case window > windowApart:
			d.ending = returned
			r.consolidation.undone++
		default:
			data = nil
		}
		if asked, err = r.sendReports(ctx, d, data); err != nil || d.ending != goesOn {
			return err
		}
		if d.signals != 0 {
			asked &= stopSignal // The others' requests for a checkpoint predate this checkpoint.
			if err := r.checkpoint(ctx, d.signals, d.edge, func() ([]byte, error) { return state(0) }); err != nil {
				return err
			}
		}
		r.report(time.Now(), d.edge)
	}
}

// receiveShards restores the other shards from their states, and returns all shards. If a state was too large to send,
// it declines the consolidation and returns nil.
func (r *run) receiveShards(ctx context.Context) ([]*model.Shard, error) {
	states, err := r.peers.exchange(ctx, make([][]byte, r.Count))
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(states[1:], func(state []byte) bool { return len(state) == 0 }) {
		r.consolidation.tooLarge = true
		_, err := r.sendReports(ctx, turnReport{ending: declined}, nil)
		return nil, err
	}
	shards := []*model.Shard{r.shard}
	for i := 1; i < r.Count; i++ {
		guest, err := restore(r.model, states[i], i, r.Count, 1)
		if err != nil {
			return nil, fmt.Errorf("shard %d: %w", i, err)
		}
		shards = append(shards, guest)
	}
	return shards, nil
}

// runTurn runs the shards in step for a turn, or for only one window if a signal is pending. It returns the mean time
// of a window.
func (r *run) runTurn(ctx context.Context, shards []*model.Shard, asked engine.Signals) (time.Duration, error) {
	group, began, windows := lockstep.New(shards), time.Now(), 0
	for now := began; !r.shard.Done() && (windows == 0 || asked == 0 && now.Sub(began) < min(turn, r.ReviewEvery)); windows++ {
		if ctx.Err() != nil {
			return 0, context.Cause(ctx)
		}
		if err := group.Step(func(i int) {
			if i == 0 {
				now = r.pool.runWindow(r.shard)
			} else {
				shards[i].RunLane(0)
			}
		}); err != nil {
			return 0, err
		}
	}
	return time.Since(began) / time.Duration(windows), nil
}

// sendReports sends each other shard the report, followed by that shard's data if there is any. It returns the signals
// that the other shards have raised.
func (r *run) sendReports(ctx context.Context, d turnReport, data func(shard int) ([]byte, error)) (asked engine.Signals, err error) {
	batches := make([][]byte, r.Count)
	for i := 1; i < r.Count; i++ {
		var own []byte
		if data != nil {
			if own, err = data(i); err != nil {
				return 0, err
			}
		}
		c := engine.Writer(nil)
		d.code(c)
		batches[i] = append(c.Bytes(), own...)
	}
	received, err := r.peers.exchange(ctx, batches)
	for i := 1; i < len(received); i++ {
		if len(received[i]) > 0 {
			asked |= engine.Signals(received[i][0])
		}
	}
	return asked, err
}
