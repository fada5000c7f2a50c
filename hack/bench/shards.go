package main

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"strconv"
	"syscall"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/simulate"
	"chargesim.dev/chargesim/workers/transport"
)

func (b *bench) fewShards() {
	heading("Delaware, controlInterval", "single-threaded processes", "simulation", "speed-up", "CPU of all shards", "peak memory of a shard")
	s := state()
	for _, s.Spec.ControlInterval = range []v1alpha1.Duration{"5s", "1m"} {
		var one gangRun
		for _, count := range []int{1, 2, 4} { // The last is for its memory, if it lacks the cores.
			g := b.gang(s, count)
			if count == 1 {
				one = g
			}
			expectDigest(g.result.Digest, one.result.Digest)
			fmt.Printf("| %s | %d | %.1f s | %.2f× | %.1f s | %.0f MiB |\n",
				s.Spec.ControlInterval, count, g.seconds, one.seconds/g.seconds, g.cpuSeconds, g.mebibytes)
		}
	}
}

// barrier runs a light scenario, so that nearly all of the time is the exchange.
func (b *bench) barrier() {
	heading("shards", "windows", "events between shards", "NATS messages", "time per window", "a shard's CPU per window and peer")
	s := scenario("grid")
	one := b.gang(s, 1)
	for _, count := range []int{2, 4, 8, 16, 64} {
		g := b.gang(s, count)
		expectDigest(g.result.Digest, one.result.Digest)
		var events int64
		for _, shard := range g.result.Shards {
			events += shard.Messages
		}
		windows := float64(g.result.Shards[0].Windows)
		fmt.Printf("| %d | %.0f | %d | %d | %.0f µs | %.0f µs |\n", count, windows, events, g.frames,
			1e6*g.seconds/windows, 1e6*(g.cpuSeconds-one.cpuSeconds)/windows/float64(count*(count-1)))
	}
}

func prepareCity(s *v1alpha1.Scenario) *city.City {
	open := func(_ context.Context, source v1alpha1.Source) ([]byte, error) { return os.ReadFile(source.File) }
	return must(prepare.New(open, nil).City(context.Background(), &s.Spec.Model))
}

// gangRun is what the shards of one run took, from when all were ready until all had finished.
type gangRun struct {
	seconds, cpuSeconds, mebibytes float64
	frames                         int64
	result                         *metrics.Result
}

// report is what a shard process says when it has finished.
type report struct {
	Part       []byte
	CPUSeconds float64
}

// gang runs each shard as a process of one thread, over a NATS server on loopback.
func (b *bench) gang(s *v1alpha1.Scenario, count int) (g gangRun) {
	broker := must(server.NewServer(&server.Options{Host: "127.0.0.1", Port: server.RANDOM_PORT, NoLog: true, NoSigs: true}))
	broker.Start()
	if !broker.ReadyForConnections(time.Minute) {
		log.Fatal("NATS does not start")
	}
	defer broker.Shutdown()
	path := b.write(s)
	processes, orders, replies := make([]*exec.Cmd, count), make([]io.WriteCloser, count), make([]*json.Decoder, count)
	for i := range count {
		p := weighed(must(os.Executable()), shardRole, path, broker.ClientURL(), strconv.Itoa(i), strconv.Itoa(count))
		p.Env = append(os.Environ(), "GOMAXPROCS=1")
		processes[i], orders[i], replies[i] = p, must(p.StdinPipe()), json.NewDecoder(must(p.StdoutPipe()))
		check(p.Start())
	}
	for _, reply := range replies {
		check(reply.Decode(&report{}))
	}
	began := time.Now()
	for _, order := range orders {
		must(io.WriteString(order, "start\n"))
	}
	var parts [][]byte
	for _, reply := range replies {
		var r report
		check(reply.Decode(&r))
		parts, g.cpuSeconds = append(parts, r.Part), g.cpuSeconds+r.CPUSeconds
	}
	g.seconds, g.frames = time.Since(began).Seconds(), must(broker.Varz(nil)).InMsgs
	for i, p := range processes {
		check(orders[i].Close())
		g.mebibytes = max(g.mebibytes, peakMebibytes(p, p.Wait()))
	}
	g.result = must(simulate.Merge(must(model.New(&s.Spec.Model, prepareCity(s))), parts))
	return g
}

// shardRole is the argument with which this program starts itself as a shard.
const shardRole = "_shard"

func runShard(args []string) {
	s, conn := readScenario(args[0]), must(nats.Connect(args[1]))
	index, count := must(strconv.Atoi(args[2])), must(strconv.Atoi(args[3]))
	m, link := must(model.New(&s.Spec.Model, prepareCity(s))), must(transport.NewLink(conn, "bench", index, count))
	check(conn.Flush())
	orders, replies := bufio.NewScanner(os.Stdin), json.NewEncoder(os.Stdout)
	check(replies.Encode(report{}))
	orders.Scan()
	before := cpuSeconds()
	check(simulate.Shard(context.Background(), m, simulate.Options{
		Index: index, Count: count, Threads: 1, Link: link, MaxFrame: link.MaxFrame(), PeerTimeout: time.Minute,
		Finish: func(_ context.Context, part []byte) error {
			defer orders.Scan()
			return replies.Encode(report{part, cpuSeconds() - before})
		},
	}))
}

func cpuSeconds() float64 {
	var used syscall.Rusage
	check(syscall.Getrusage(syscall.RUSAGE_SELF, &used))
	return time.Duration(used.Utime.Nano() + used.Stime.Nano()).Seconds()
}
