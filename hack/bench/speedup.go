package main

import (
	"fmt"
	"slices"
	"time"

	"chargesim.dev/chargesim/workers/model"
)

// speedUpModel predicts the speed-up of shards that each have a core, which one small machine cannot show.
func (b *bench) speedUpModel() {
	heading("shards", "work on the critical path", "barrier CPU per window", "delay 0.1 ms", "0.5 ms", "2 ms")
	s, light := state(), scenario("grid")
	m := must(model.New(&s.Spec.Model, prepareCity(s)))
	alone, windows := criticalPath(m, 1)
	lightAlone := b.gang(light, 1)
	fmt.Printf("| 1 | %.1f s | | | | |\n", alone)
	for _, count := range []int{2, 4, 8, 16} {
		work, _ := criticalPath(m, count)
		g := b.gang(light, count)
		barrier := (g.cpuSeconds - lightAlone.cpuSeconds) / float64(g.result.Shards[0].Windows) / float64(count)
		fmt.Printf("| %d | %.1f s | %.0f µs |", count, work, 1e6*barrier)
		for _, delay := range []float64{0.0001, 0.0005, 0.002} {
			fmt.Printf(" %.1f× |", alone/(work+windows*(barrier+delay)))
		}
		fmt.Println()
	}
}

// criticalPath runs the shards in turn, and adds up the slowest one's time in each window.
func criticalPath(m *model.Model, count int) (seconds, windows float64) {
	shards := make([]*model.Shard, count)
	for i := range shards {
		shards[i] = m.NewShard(i, count, 1)
	}
	sent, received, took := make([][][]byte, count), make([][]byte, count), make([]time.Duration, count)
	for ; !shards[0].Done(); windows++ {
		for i, shard := range shards {
			began := time.Now()
			shard.RunLane(0)
			sent[i], took[i] = shard.Close(0), time.Since(began)
		}
		for i, shard := range shards {
			for peer := range received {
				received[peer] = sent[peer][i]
			}
			began := time.Now()
			must(shard.Advance(received))
			took[i] += time.Since(began)
		}
		seconds += slices.Max(took).Seconds()
	}
	return seconds, windows
}
