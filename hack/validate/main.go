// Command validate sets chargesim beside real logs and other tools' figures, and prints docs/validation.md. Run it from
// the root of the checkout, with the tests' data:
//
//	go run ./hack/validate > docs/validation.md
package main

import (
	"context"
	_ "embed"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"text/template"

	"chargesim.dev/chargesim/api/manifest"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/simulate"
)

//go:embed page.md.tmpl
var page string

// findings is what the page shows.
type findings struct {
	Places   []place
	HoldOuts []holdOut
	Garage   []garageRow
}

func main() {
	log.SetFlags(0)
	data := os.Getenv("CHARGESIM_TEST_DATA")
	if data == "" {
		log.Fatal("set CHARGESIM_TEST_DATA to the folder of the tests' data: see docs/development.md")
	}
	measure(".", data).write(os.Stdout)
}

func measure(checkout, data string) findings {
	return findings{comparePlaces(checkout, data), holdOuts(filepath.Join(data, "sessions")), garage(checkout, data)}
}

// Workplaces is the overlap of the two logs of work.
func (f findings) Workplaces() float64 {
	work := f.Places[len(f.Places)-1].Logs
	return work[0].Overlap(work[1])
}

func (f findings) write(out io.Writer) {
	check(template.Must(template.New("").Funcs(template.FuncMap{
		"percent": func(share float64) string { return fmt.Sprintf("%.1f%%", 100*share) },
		"tenths":  func(value float64) string { return fmt.Sprintf("%.1f", value) },
		"hours":   func() (day [24]struct{}) { return day },
	}).Parse(page)).Execute(out, f))
}

func read(path string) manifest.Document {
	return must(manifest.Parse(path, must(os.ReadFile(path)))).Documents[0]
}

// build reads the files of a spec from a folder, which also stands for the ../data of an example.
func build(spec *v1alpha1.Model, folder string) *city.City {
	open := func(_ context.Context, source v1alpha1.Source) ([]byte, error) {
		return os.ReadFile(filepath.Join(folder, strings.TrimPrefix(source.File, "../data/")))
	}
	return must(prepare.New(open, nil).City(context.Background(), spec))
}

func run(spec *v1alpha1.Model, folder string) *metrics.Result {
	return must(simulate.Whole(context.Background(), must(model.New(spec, build(spec, folder))), 1, nil))
}

// column returns the cells of a column of one of a result's tables.
func column(result *metrics.Result, table, name string) (cells []string) {
	t := result.Tables[slices.IndexFunc(result.Tables, func(t metrics.Table) bool { return t.Name == table })]
	position := slices.IndexFunc(t.Columns, func(c metrics.Column) bool { return c.Name == name })
	for _, row := range t.Rows {
		cells = append(cells, row[position])
	}
	return cells
}

// number takes an empty cell for 0.
func number(cell string) float64 {
	if cell == "" {
		return 0
	}
	return must(strconv.ParseFloat(cell, 64))
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}
