package lockstep_test

import (
	"errors"
	"testing"

	"chargesim.dev/chargesim/internal/lockstep"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/model"
	"chargesim.dev/chargesim/workers/model/modeltest"
)

func TestAGroupDeliversEveryBatchAndRefusesShardsOutOfStep(t *testing.T) {
	m := modeltest.New(t, modeltest.Spec(t, `
duration: 5h
map: {grid: {width: 2km, height: 1km, block: 500m}}
districts: {count: 3}
arrivals: [{name: drivers, rate: 60/h, count: 40, energy: {mean: 1kWh}}]
stations: [{name: public, count: 3, chargers: [{count: 2, power: 60kW}]}]`))
	if got := modeltest.Lockstep(t, m, 3, 1).Metrics["completed"]; got != "40" {
		t.Errorf("%s of 40 drivers charged", got)
	}

	shards := []*model.Shard{m.NewShard(0, 2, 1), m.NewShard(1, 2, 1)}
	group, run := lockstep.New(shards), func(i int) { shards[i].RunLane(0) }
	if err := group.Step(run); err != nil {
		t.Fatal(err)
	}
	shards[1] = m.NewShard(1, 2, 1)
	if err := group.Step(run); !errors.Is(err, engine.ErrOutOfStep) {
		t.Errorf("with a shard that has started again, the error is %v", err)
	}
}
