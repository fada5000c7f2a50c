// Command digests prints the digests of manifests. It links the model without the operator, so that it builds
// for another CPU in a fraction of the time.
package main

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"chargesim.dev/chargesim/api/manifest"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/test/internal/corpus"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/sweep"
	"chargesim.dev/chargesim/workers/trial"
)

var all = flag.Bool("all", false, "run every trial of a Sweep, not only its first")

func main() {
	flag.Parse()
	for _, file := range flag.Args() {
		m := corpus.Manifest{Name: file, Text: must(os.ReadFile(file)), Dir: filepath.Dir(file)}
		if s := must(manifest.Parse(file, m.Text)).Documents[0].Sweep; s != nil && s.Spec.Siting != nil {
			fmt.Println(file, searchDigest(&s.Spec))
		} else {
			fmt.Println(file, must(m.Digest(context.Background(), *all)))
		}
	}
}

// searchDigest runs a whole search for sites that names no file.
func searchDigest(spec *v1alpha1.SweepSpec) string {
	plan := must(sweep.New(spec))
	ledger, runner := plan.NewLedger(), &trial.Runner{Design: plan.Design, Preparer: prepare.New(nil, nil), Threads: 1}
	for !ledger.Done() {
		index := ledger.Next(1)[0]
		record, _, err := runner.RunBriefed(context.Background(), index, ledger.Brief(index))
		must(index, cmp.Or(err, ledger.Add(index, record, false)))
	}
	return ledger.Summary().Digest
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
