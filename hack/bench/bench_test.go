package main

import (
	"bytes"
	"io"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"chargesim.dev/chargesim/api/manifest"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/model/modeltest"
	"chargesim.dev/chargesim/workers/roads"
)

func TestTheScenariosAreValidAndNamedAsTheirFiles(t *testing.T) {
	paths, _ := filepath.Glob("scenarios/*.yaml")
	if len(paths) == 0 {
		t.Fatal("there are no scenarios")
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		inputtest.Must(t, err)
		parsed, err := manifest.Parse(path, text)
		inputtest.Must(t, err)
		// Two of one name would overwrite each other in the benchmark's folder.
		if name := parsed.Documents[0].Scenario.Name; name+".yaml" != filepath.Base(path) {
			t.Errorf("%s is named %s", path, name)
		}
	}
}

func TestTheDocsNameEverySection(t *testing.T) {
	page, err := os.ReadFile("../../docs/performance.md")
	inputtest.Must(t, err)
	for _, s := range sections {
		if !bytes.Contains(page, []byte("`"+s.name+"`")) {
			t.Errorf("docs/performance.md lacks the section %s", s.name)
		}
	}
}

// The real steps take milliseconds, so with sockets and delays of days, the whole days of the result are exact.
func TestTheCriticalPathPaysForTheSocketsAndTheDelayOnceInEachWindow(t *testing.T) {
	const day = 24 * time.Hour
	defer func(usual []time.Duration) { delays = usual }(delays)
	delays = []time.Duration{0, 3 * day}
	spec := modeltest.Spec(t, `{duration: 1h, map: {grid: {width: 1km, height: 1km, block: 500m}}, districts: {count: 2},
  arrivals: [{name: drivers, rate: 20/h, energy: {mean: 5kWh}}], stations: [{name: public, count: 2, chargers: [{count: 1, power: 50kW}]}]}`)
	for _, count := range []int{1, 2} {
		windows := time.Duration(modeltest.Lockstep(t, modeltest.New(t, spec), count, 1).Shards[0].Windows)
		busiest, ends := criticalPath(modeltest.New(t, spec), count, 2*day)
		if got, want := []time.Duration{ends[0] / day, ends[1] / day}, []time.Duration{2 * windows, (2 + 3) * windows}; windows == 0 || !slices.Equal(got, want) {
			t.Errorf("%d shards end after %d days, want %d", count, got, want)
		}
		// A run lasts at least as long as its busiest shard works, and exactly as long if that is the only shard.
		if work := ends[0] % day; work < busiest || count == 1 && work != busiest {
			t.Errorf("%d shards work for %v, but the busiest for %v", count, work, busiest)
		}
	}
}

func TestTheDelayProxyForwardsEveryByteInOrderAndThenTheEnd(t *testing.T) {
	sent := make([]byte, 300_000) // This takes several reads.
	for i := range sent {
		sent[i] = byte(i % 251)
	}
	server, err := net.Listen("tcp", "127.0.0.1:0")
	inputtest.Must(t, err)
	defer server.Close()
	go func() {
		if conn, err := server.Accept(); err == nil {
			_, _ = io.CopyN(conn, conn, int64(len(sent))) // A failure leaves the echo too short.
			conn.Close()
		}
	}()
	proxy := delayProxy(server.Addr().String(), time.Millisecond)
	defer proxy.Close()
	client, err := net.Dial("tcp", proxy.Addr().String())
	inputtest.Must(t, err)
	defer client.Close()
	_, err = client.Write(sent)
	inputtest.Must(t, err)
	if echo, err := io.ReadAll(client); err != nil || !bytes.Equal(echo, sent) {
		t.Errorf("%d of %d bytes came back, or other bytes, with the error %v", len(echo), len(sent), err)
	}
}

// The comparison is fair only if SUMO gets the same roads, the same number of trips and the same duration.
func TestSUMOGetsTheSameRoadsAndTrips(t *testing.T) {
	b := &bench{dir: t.TempDir()}
	// This stands in for GNU time, and for the commands that it would run.
	const script = "#!/bin/sh\necho \"$@\"\necho 'Statistics (avg of 3):'\necho 'a warning with 99 in it\n2048' >&2\n"
	inputtest.Must(t, os.WriteFile(filepath.Join(b.dir, "time"), []byte(script), 0o700))
	t.Setenv("PATH", b.dir)
	graph := &roads.Graph{
		Points: []roads.Point{{}, {X: 300 * units.Metre, Y: -40 * units.Metre}},
		Edges:  []roads.Edge{{From: 1, To: 0, Length: 350 * units.Metre, Speed: 36 * units.KilometrePerHour}},
	}
	u, finished := b.sumo(graph, 4, 100*units.Second)
	if finished != "3" || u.mebibytes != 2 || !strings.Contains(string(u.output), " --end 100 ") {
		t.Errorf("%s trips finished in %v MiB, by the command %s", finished, u.mebibytes, u.output)
	}
	for name, want := range map[string]string{
		"nodes": `<node id="0" x="0.00" y="0.00"/> <node id="1" x="300.00" y="-40.00"/>`,
		"edges": `<edge id="0" from="1" to="0" length="350.00" speed="10.00" numLanes="2"/>`,
		"routes": `<trip id="0" depart="0.0" from="0" to="0"/> <trip id="1" depart="25.0" from="0" to="0"/> ` +
			`<trip id="2" depart="50.0" from="0" to="0"/> <trip id="3" depart="75.0" from="0" to="0"/>`,
	} {
		text, err := os.ReadFile(filepath.Join(b.dir, name+".xml"))
		inputtest.Must(t, err)
		if got := strings.Join(strings.Fields(string(text)), " "); got != "<"+name+"> "+want+" </"+name+">" {
			t.Errorf("%s.xml is %s", name, got)
		}
	}
}
