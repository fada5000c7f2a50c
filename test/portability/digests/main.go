// Command digests prints the digests of manifests. It links the model without the operator, so that it builds
// for another CPU in a fraction of the time.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"

	"chargesim.dev/chargesim/api/manifest"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/simulate"
	"chargesim.dev/chargesim/workers/sweep"
)

var (
	all      = flag.Bool("all", false, "run every trial of a Sweep, not only its first")
	preparer = prepare.New(func(_ context.Context, source v1alpha1.Source) ([]byte, error) { return os.ReadFile(source.File) }, nil)
)

func main() {
	flag.Parse()
	for _, file := range flag.Args() {
		document := must(manifest.Parse(file, must(os.ReadFile(file)))).Documents[0]
		if document.Scenario != nil {
			fmt.Println(file, run(&document.Scenario.Spec.Model).Digest)
			continue
		}
		plan := must(sweep.New(&document.Sweep.Spec))
		if !*all {
			fmt.Println(file, run(&must(plan.Trial(0)).Model).Digest)
			continue
		}
		ledger := plan.NewLedger()
		for !ledger.Done() {
			for _, index := range ledger.Next(1) {
				if err := ledger.Add(index, sweep.Succeeded("", run(&must(plan.Trial(index)).Model)), false); err != nil {
					log.Fatal(err)
				}
			}
		}
		fmt.Println(file, ledger.Summary().Digest)
	}
}

func run(spec *v1alpha1.Model) *metrics.Result {
	ctx := context.Background()
	return must(simulate.Whole(ctx, must(model.New(spec, must(preparer.City(ctx, spec)))), 0, nil))
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
