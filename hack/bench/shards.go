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
	"runtime"
	runtimemetrics "runtime/metrics"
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
	heading("Delaware, controlInterval", "shards", "added each way", "simulation", "speed-up", "CPU of all shards", "a shard's memory beyond the map")
	s := onDelaware("state")
	empty := s.DeepCopy()
	empty.Spec.Fleets[0].Count = 1
	mapAlone := b.runSharded(empty, 1, 0).peakHeap
	var one shardedRun
	for _, c := range []struct {
		interval v1alpha1.Duration
		count    int
		delay    time.Duration
	}{{"5s", 1, 0}, {"5s", 2, 0}, {"5s", 4, 0}, {"5s", 2, time.Millisecond}, {"1m", 1, 0}, {"1m", 2, 0}, {"1m", 2, time.Millisecond}} {
		s.Spec.ControlInterval = c.interval
		run := b.runSharded(s, c.count, c.delay)
		if c.count == 1 {
			one = run
		}
		expectDigest(run.result.Digest, one.result.Digest)
		fmt.Printf("| %s | %d | %v | %.1f s | %.2f× | %.1f s | %.0f MiB |\n",
			c.interval, c.count, c.delay, run.seconds, one.seconds/run.seconds, run.cpuSeconds, run.peakHeap-mapAlone)
	}
}

func prepareCity(s *v1alpha1.Scenario) *city.City {
	open := func(_ context.Context, source v1alpha1.Source) ([]byte, error) { return os.ReadFile(source.File) }
	return must(prepare.New(open, nil).City(context.Background(), &s.Spec.Model))
}

// shardedRun is what the shards of one run took, from when all were ready until all had finished.
type shardedRun struct {
	seconds, cpuSeconds float64
	// peakHeap is the largest live heap of any shard at a garbage collection, in MiB.
	peakHeap float64
	result   *metrics.Result
}

// shardReport is what a shard process prints when it has finished. It prints an empty one when it is ready to start.
type shardReport struct {
	Part                 []byte
	CPUSeconds, PeakHeap float64
}

// runSharded runs each shard as a process of one thread, over a NATS server of one thread. It adds a delay to the traffic
// to and from the server. The shards never consolidate into one process.
func (b *bench) runSharded(s *v1alpha1.Scenario, count int, delay time.Duration) (run shardedRun) {
	broker := must(server.NewServer(&server.Options{Host: "127.0.0.1", Port: server.RANDOM_PORT, NoLog: true, NoSigs: true}))
	broker.Start()
	if !broker.ReadyForConnections(time.Minute) {
		log.Fatal("NATS does not start")
	}
	defer broker.Shutdown()
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1)) // The server's idle threads would spin on the shards' cores.
	path, url := b.write(s), broker.ClientURL()
	if delay > 0 {
		proxy := delayProxy(broker.Addr().String(), delay)
		defer proxy.Close()
		url = "nats://" + proxy.Addr().String()
	}
	processes, stdins, replies := make([]*exec.Cmd, count), make([]io.WriteCloser, count), make([]*json.Decoder, count)
	for i := range count {
		p := exec.Command(must(os.Executable()), shardRole, path, url, strconv.Itoa(i), strconv.Itoa(count))
		p.Env, p.Stderr = append(os.Environ(), "GOMAXPROCS=1"), os.Stderr
		processes[i], stdins[i], replies[i] = p, must(p.StdinPipe()), json.NewDecoder(must(p.StdoutPipe()))
		check(p.Start())
	}
	for _, reply := range replies {
		check(reply.Decode(&shardReport{}))
	}
	began := time.Now()
	for _, stdin := range stdins {
		must(io.WriteString(stdin, "start\n"))
	}
	var parts [][]byte
	for _, reply := range replies {
		var r shardReport
		check(reply.Decode(&r))
		parts, run.cpuSeconds, run.peakHeap = append(parts, r.Part), run.cpuSeconds+r.CPUSeconds, max(run.peakHeap, r.PeakHeap)
	}
	run.seconds = time.Since(began).Seconds()
	for i, p := range processes {
		check(stdins[i].Close())
		check(p.Wait())
	}
	run.result = must(simulate.Merge(must(model.New(&s.Spec.Model, prepareCity(s))), parts))
	return run
}

// shardRole is the argument with which this program starts itself as a shard.
const shardRole = "_shard"

// runShard is the main function of a shard process. Its arguments are the manifest, the URL of NATS, its index and the number
// of shards. It starts at the first line on its standard input, and exits when that input closes.
func runShard(args []string) {
	s, conn := readScenario(args[0]), must(nats.Connect(args[1]))
	index, count := must(strconv.Atoi(args[2])), must(strconv.Atoi(args[3]))
	m, link := must(model.New(&s.Spec.Model, prepareCity(s))), must(transport.NewLink(conn, "bench", index, count))
	check(conn.Flush())
	runtime.GC()
	peakHeap := liveMebibytes()
	stdin, replies := bufio.NewScanner(os.Stdin), json.NewEncoder(os.Stdout)
	check(replies.Encode(shardReport{}))
	stdin.Scan()
	before := cpuSeconds()
	check(simulate.Shard(context.Background(), m, simulate.Options{
		Index: index, Count: count, Threads: 1, Link: link, MaxFrame: link.MaxFrame(), PeerTimeout: time.Minute,
		Progress: func(float64) { peakHeap = max(peakHeap, liveMebibytes()) },
		Finish: func(_ context.Context, part []byte) error {
			defer stdin.Scan()
			return replies.Encode(shardReport{part, cpuSeconds() - before, peakHeap})
		},
	}))
}

func cpuSeconds() float64 {
	var used syscall.Rusage
	check(syscall.Getrusage(syscall.RUSAGE_SELF, &used))
	return time.Duration(used.Utime.Nano() + used.Stime.Nano()).Seconds()
}

func liveMebibytes() float64 {
	sample := []runtimemetrics.Sample{{Name: "/gc/heap/live:bytes"}}
	runtimemetrics.Read(sample)
	return float64(sample[0].Value.Uint64()) / (1 << 20)
}
