package results

import (
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/notation"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results/chart"
	"chargesim.dev/chargesim/workers/sweep"
)

func newColumns(w io.Writer) *tabwriter.Writer { return tabwriter.NewWriter(w, 0, 0, 2, ' ', 0) }

// PrintScenario writes the metrics in a Scenario's status as a table for a terminal.
func PrintScenario(w io.Writer, scenario *v1alpha1.Scenario) error {
	table := newColumns(w)
	fmt.Fprintf(table, "scenario/%s\n\n", scenario.Name)
	if values := scenario.Status.Metrics; slices.ContainsFunc(slices.Collect(maps.Keys(values)), notation.IsEveryday) && values["driversInNeed"] != "0" {
		if share, err := strconv.ParseFloat(values[notation.Served], 64); err == nil {
			// Rounding down keeps 100% for a run that served everybody.
			fmt.Fprintf(table, "Drivers served: %.1f%% of %s.\n%s\n\n", math.Floor(1000*share+1e-6)/10, values["driversInNeed"], notation.ServedRule)
		}
	}
	homesAlone := HomesAlone(&scenario.Spec.Model)
	if mileage := Mileage(scenario.Status.Metrics); mileage != "" {
		fmt.Fprintf(table, "%s\n\n", mileage)
	}
	for _, definition := range metrics.Definitions {
		if value, found := scenario.Status.Metrics[definition.Name]; found && (!homesAlone || !OfStations(definition.Name)) {
			fmt.Fprintf(table, "%s\t%s\n", definition.Name, forReader(definition.Name, value))
		}
	}
	fmt.Fprintf(table, "\ndigest %s\n", scenario.Status.Digest)
	return table.Flush()
}

// Mileage says in a sentence how far a resident's car drives in a year, and what it uses. It returns "" for the metrics
// of a run without residents.
func Mileage(values map[string]string) string {
	km, noDistance := strconv.ParseFloat(values["kmPerVehicleYear"], 64)
	kWh, noEnergy := strconv.ParseFloat(values["kWhPerVehicleYear"], 64)
	if noDistance != nil || noEnergy != nil {
		return ""
	}
	return fmt.Sprintf("At this rate, a resident's car drives %s km and uses %s kWh a year.", chart.Number(math.Round(km)), chart.Number(math.Round(kWh)))
}

// forReader rounds voltages and money, and leaves other metrics as they are.
func forReader(metric, value string) string {
	decimals, fixed := notation.Decimals(metric)
	if number, err := strconv.ParseFloat(value, 64); fixed && err == nil {
		return strconv.FormatFloat(number, 'f', decimals, 64)
	}
	return value
}

// PrintSweep writes the points in a Sweep's status as a table for a terminal. It leaves out the metrics that are zero
// at every point, except the share of drivers served.
func PrintSweep(w io.Writer, s *v1alpha1.Sweep) error {
	status, table := &s.Status, newColumns(w)
	fmt.Fprintf(table, "sweep/%s\n\n", s.Name)
	var axes, names []string
	for _, axis := range s.Spec.Axes {
		axes = append(axes, axis.Name)
	}
	if s.Spec.Siting != nil && len(status.Points) > 0 { // A search makes its own axis.
		axes = slices.Sorted(maps.Keys(status.Points[0].Values))
	}
	for _, definition := range metrics.Definitions {
		says := func(p v1alpha1.PointSummary) bool {
			value := p.Metrics[definition.Name]
			return value != "" && (value != "0" || definition.Name == notation.Served)
		}
		if slices.ContainsFunc(status.Points, says) {
			names = append(names, definition.Name)
		}
	}
	printRow(table, slices.Concat(axes, []string{"n"}, names))
	for _, point := range status.Points {
		var cells []string
		for _, axis := range axes {
			cells = append(cells, point.Values[axis])
		}
		cells = append(cells, metrics.Whole(point.Replications))
		for _, name := range names {
			cells = append(cells, Rounded(sweep.Estimate{Mean: point.Metrics[name], HalfWidth: point.Metrics[name+sweep.IntervalSuffix]}))
		}
		printRow(table, cells)
	}
	fmt.Fprintln(table)
	if slices.Contains(names, notation.Served) {
		fmt.Fprintf(table, "%s\n\n", notation.ServedRule)
	}
	var shown int32
	for _, point := range status.Points {
		shown += point.Replications
	}
	if shown < status.Trials.Succeeded && s.Spec.Siting == nil { // Most trials of a search are in no point.
		fmt.Fprintf(table, "These are the first %d points. summary.csv, which --out writes, has them all.\n", len(status.Points))
	}
	if status.Best != nil {
		for i, axis := range axes {
			axes[i] += "=" + status.Best.Values[axis]
		}
		printRow(table, []string{"best   " + strings.Join(axes, ", ")})
	}
	fmt.Fprintf(table, "trials %d succeeded (%d reused), %d failed\ndigest %s\n",
		status.Trials.Succeeded, status.Trials.Reused, status.Trials.Failed, status.Digest)
	return table.Flush()
}

func printRow(table io.Writer, cells []string) {
	for i, cell := range cells {
		cells[i] = Printable(cell)
	}
	fmt.Fprintln(table, strings.Join(cells, "\t"))
}

// Printable replaces the control characters in a user's text, which a terminal would obey.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// Rounded writes an estimate for a reader, as 151 ± 12: the half-width to two digits, and the mean to
// the same place.
func Rounded(e sweep.Estimate) string {
	mean, halfWidth := e.Numbers()
	if math.IsNaN(mean) {
		return "–"
	}
	if !(halfWidth > 0) {
		return e.Mean
	}
	return notation.Interval(mean, halfWidth)
}
