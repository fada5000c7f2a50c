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
	Homes    homes
	Public   public
	Maps     []mapRow
	Cuts     []cutRow
	HoldOuts []holdOut
	Garage   []garageRow
}

func main() {
	log.SetFlags(0)
	data := os.Getenv("CHARGESIM_TEST_DATA")
	if data == "" {
		log.Fatal("set CHARGESIM_TEST_DATA to the folder of the tests' data: see docs/development.md")
	}
	f := measure(".", data)
	f.Maps, f.Cuts = compareMaps(data), compareCuts()
	f.write(os.Stdout)
}

// measure leaves out the map's edge, which takes the longest and has its own tests in test/cases.
func measure(checkout, data string) findings {
	return findings{Homes: compareHomes(data), Public: comparePublic(checkout, data), HoldOuts: holdOuts(data), Garage: garage(checkout, data)}
}

func (f findings) write(out io.Writer) {
	check(template.Must(template.New("").Funcs(template.FuncMap{
		"percent":    func(share float64) string { return fmt.Sprintf("%.1f%%", 100*share) },
		"tenths":     func(value float64) string { return fmt.Sprintf("%.1f", value) },
		"hundredths": func(value float64) string { return fmt.Sprintf("%.2f", value) },
		"whole":      func(value float64) string { return fmt.Sprintf("%.0f", value) },
		"hours":      func() (day [24]struct{}) { return day },
	}).Parse(page)).Execute(out, f))
}

func read(path string) manifest.Document {
	return must(manifest.Parse(path, must(os.ReadFile(path)))).Documents[0]
}

// parse reads the text of a Scenario's spec.
func parse(spec string) *v1alpha1.Model {
	const head = "apiVersion: chargesim.dev/v1alpha1\nkind: Scenario\nmetadata: {name: validation}\nspec:"
	text := head + strings.ReplaceAll("\n"+spec, "\n", "\n  ")
	return &must(manifest.Parse("validation", []byte(text))).Documents[0].Scenario.Spec.Model
}

// preparers has a Preparer for each folder, so that runs on one map share it.
var preparers = map[string]*prepare.Preparer{}

// build reads the files of a spec from a folder, which also stands for the ../data of an example.
func build(spec *v1alpha1.Model, folder string) *city.City {
	if preparers[folder] == nil {
		preparers[folder] = prepare.New(func(_ context.Context, source v1alpha1.Source) ([]byte, error) {
			return os.ReadFile(filepath.Join(folder, strings.TrimPrefix(source.File, "../data/")))
		}, nil)
	}
	return must(preparers[folder].City(context.Background(), spec))
}

func run(spec *v1alpha1.Model, folder string) *metrics.Result {
	return must(simulate.Whole(context.Background(), must(model.New(spec, build(spec, folder))), 1, nil))
}

// rows returns the rows of one of a result's tables, with their cells by heading.
func rows(result *metrics.Result, table string) (all []map[string]string) {
	t := result.Table(table)
	for _, cells := range t.Rows {
		row := map[string]string{}
		for i, c := range t.Columns {
			row[c.Name] = cells[i]
		}
		all = append(all, row)
	}
	return all
}

// column returns the cells of a column of one of a result's tables.
func column(result *metrics.Result, table, name string) (cells []string) {
	t := result.Table(table)
	position := t.Column(name)
	for _, row := range t.Rows {
		cells = append(cells, row[position])
	}
	return cells
}

// metric fails if the run has no such metric.
func metric(result *metrics.Result, name string) float64 {
	return must(strconv.ParseFloat(result.Metrics[name], 64))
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
