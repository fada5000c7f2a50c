package main

import (
	"flag"
	"fmt"
	"slices"
	"time"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/internal/lockstep"
	"chargesim.dev/chargesim/workers/model"
)

var delays = []time.Duration{100 * time.Microsecond, 500 * time.Microsecond, 2 * time.Millisecond}

var interval = flag.String("control-interval", "5s", "the controlInterval of the section model")

func tenStates() *v1alpha1.Scenario {
	s := onDelaware("state")
	s.Spec.Fleets[0].Count *= 10
	*s.Spec.Stations[0].Count *= 10
	return s
}

func (b *bench) tenMillion() {
	u, status := b.run(tenStates())
	heading("Delaware, 10,000,000 vehicles, 24 h", "charging stops", "whole process")
	fmt.Printf("| %s trips | %s | %v |\n", status.Metrics["trips"], status.Metrics["completed"], u)
}

// speedUpModel predicts the speed-up of shards that each have a core, which one small machine cannot show.
func (b *bench) speedUpModel() {
	const count = 16
	// The shards of a light scenario spend nearly all their time on the exchange, so their CPU time measures the sockets.
	light := scenario("grid")
	apart := b.runSharded(light, count, 0)
	sockets := time.Duration(1e9 * (apart.cpuSeconds - b.runSharded(light, 1, 0).cpuSeconds) / float64(apart.result.Shards[0].Windows) / count)

	s := tenStates()
	s.Spec.ControlInterval = v1alpha1.Duration(*interval)
	m := must(model.New(&s.Spec.Model, prepareCity(s)))
	alone, _ := criticalPath(m, 1, 0)
	busiest, ends := criticalPath(m, count, sockets)
	heading("10,000,000 vehicles, controlInterval", "one shard", "the busiest of 16", "sockets in a window", "delay 0.1 ms", "0.5 ms", "2 ms")
	fmt.Printf("| %s | %.0f s | %.1f s | %v |", *interval, alone.Seconds(), busiest.Seconds(), sockets.Round(time.Microsecond))
	for _, end := range ends {
		fmt.Printf(" %.1f× |", alone.Seconds()/end.Seconds())
	}
	fmt.Println()
}

// criticalPath runs the shards in turn, and times each step. It returns the total work of the busiest shard. For each of
// the delays, it also returns how long the run would take if each shard had a core. sockets is the time that a shard would
// spend on its sockets in each window.
func criticalPath(m *model.Model, count int, sockets time.Duration) (busiest time.Duration, ends []time.Duration) {
	shards, clocks := make([]*model.Shard, count), make([][]time.Duration, len(delays))
	for i := range shards {
		shards[i] = m.NewShard(i, count, 1)
	}
	for d := range clocks {
		clocks[d] = make([]time.Duration, count)
	}
	timed := func(step func()) time.Duration {
		began := time.Now()
		step()
		return time.Since(began)
	}
	type window struct{ untilSent, chores, advance time.Duration }
	group, took, work := lockstep.New(shards), make([]window, count), make([]time.Duration, count)
	for !shards[0].Done() {
		for i, shard := range shards {
			took[i].untilSent = timed(func() {
				shard.RunLane(0)
				group.Close(i)
			})
			took[i].chores = timed(func() { shard.DoShareOfChores(0) })
		}
		for i := range shards {
			took[i].advance = timed(func() { check(group.Advance(i)) })
			work[i] += took[i].untilSent + took[i].chores + took[i].advance
		}
		for d, clock := range clocks {
			for i := range clock {
				clock[i] += took[i].untilSent + sockets/2
			}
			allReceived := slices.Max(clock) + delays[d]
			for i := range clock {
				clock[i] = max(clock[i]+took[i].chores, allReceived) + sockets/2 + took[i].advance
			}
		}
	}
	for _, clock := range clocks {
		ends = append(ends, slices.Max(clock))
	}
	return slices.Max(work), ends
}
