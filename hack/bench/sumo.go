package main

import (
	"bytes"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/roads"
)

func (b *bench) againstSUMO() {
	if _, err := exec.LookPath("sumo"); err != nil {
		log.Fatal("this benchmark needs SUMO: apt-get install sumo")
	}
	cases := []*v1alpha1.Scenario{scenario("grid"), readScenario(filepath.Join("config", "samples", "bus-relay.yaml"))}
	if *nanjing == "" {
		log.Print("leaving out Nanjing: give -nanjing")
	} else {
		cases = append(cases, scenario("nanjing"))
		cases[2].Spec.Map.From.File = must(filepath.Abs(*nanjing))
	}
	heading("scenario", "trips", "chargesim", "SUMO", "trips that SUMO finished", "ratio", "with the map prepared")
	for _, s := range cases {
		ours, status := b.run(s)
		trips := must(strconv.Atoi(status.Metrics["trips"]))
		theirs, finished := b.sumo(prepareCity(s).Graph, trips, s.Spec.Duration.Value())
		prepared := median("env", "CHARGESIM_CACHE="+filepath.Join(b.dir, "maps"), b.binary, "run", b.write(s))
		fmt.Printf("| %s | %d | %v | %v | %s | %.0f× | %v: %.0f× |\n",
			s.Name, trips, ours, theirs, finished, theirs.seconds/ours.seconds, prepared, theirs.seconds/prepared.seconds)
	}
}

var finishedTrips = regexp.MustCompile(`Statistics \(avg of (\d+)\)`)

// sumo measures SUMO on random trips over a graph. Converting the network is not counted. SUMO stops after the same simulated
// duration as chargesim, so it spends no time on clearing jams afterwards.
func (b *bench) sumo(g *roads.Graph, trips int, duration units.Time) (u usage, finished string) {
	var nodes, edges, routes bytes.Buffer
	for node, p := range g.Points {
		fmt.Fprintf(&nodes, `<node id="%d" x="%.2f" y="%.2f"/>`+"\n", node, p.X.Metres(), p.Y.Metres())
	}
	for id, e := range g.Edges {
		fmt.Fprintf(&edges, `<edge id="%d" from="%d" to="%d" length="%.2f" speed="%.2f" numLanes="2"/>`+"\n",
			id, e.From, e.To, e.Length.Metres(), float64(e.Speed)/float64(units.MetrePerSecond))
	}
	random := rand.New(rand.NewPCG(1, 1))
	for i := range trips {
		fmt.Fprintf(&routes, `<trip id="%d" depart="%.1f" from="%d" to="%d"/>`+"\n",
			i, duration.Seconds()*float64(i)/float64(trips), random.IntN(len(g.Edges)), random.IntN(len(g.Edges)))
	}
	save := func(root string, content *bytes.Buffer) string {
		path := filepath.Join(b.dir, root+".xml")
		check(os.WriteFile(path, fmt.Appendf(nil, "<%s>\n%s</%s>\n", root, content, root), 0o600))
		return path
	}
	network := filepath.Join(b.dir, "net.xml")
	measure("netconvert", "--xml-validation", "never", "--no-warnings", "--no-internal-links",
		"-n", save("nodes", &nodes), "-e", save("edges", &edges), "-o", network)
	u = median("sumo", "--mesosim", "--routing-algorithm", "astar", "-n", network, "-r", save("routes", &routes),
		"--end", fmt.Sprint(duration.Seconds()), "--xml-validation", "never", "--xml-validation.net", "never", "--xml-validation.routes", "never",
		"--no-step-log", "--no-warnings", "--ignore-route-errors", "--duration-log.statistics")
	match := finishedTrips.FindSubmatch(u.output)
	if match == nil {
		log.Fatalf("SUMO gave no statistics:\n%s", u.output)
	}
	return u, string(match[1])
}
