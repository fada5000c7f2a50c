package main

import (
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"chargesim.dev/chargesim/workers/local"
	"chargesim.dev/chargesim/workers/results"
)

func warn(command *cobra.Command, text string) { printWarning(command.ErrOrStderr(), text) }

func printWarning(w io.Writer, text string) { fmt.Fprintln(w, "warning:", results.Printable(text)) }

// warnOf shows the warnings of an outcome, less the alerts that printAlerts shows.
func warnOf(command *cobra.Command, warnings []string, outcome *local.Outcome) {
	alerts := alertsOf(outcome)
	for _, warning := range warnings {
		if !slices.Contains(alerts, warning) {
			warn(command, warning)
		}
	}
}

func alertsOf(outcome *local.Outcome) (messages []string) {
	if outcome.Summary != nil {
		return outcome.Summary.Alerts
	}
	if outcome.Result != nil {
		for _, alert := range outcome.Result.Alerts {
			messages = append(messages, alert.Message)
		}
	}
	return messages
}

// printAlerts must be called after the tables are printed, or they would scroll the alerts out of sight.
func printAlerts(w io.Writer, outcomes []*local.Outcome) {
	for _, outcome := range outcomes {
		if outcome.Sweep != nil {
			printAlertsOf(w, "sweep/"+outcome.Sweep.Name, outcome)
		} else {
			printAlertsOf(w, "scenario/"+outcome.Scenario.Name, outcome)
		}
	}
}

func printAlertsOf(w io.Writer, name string, outcome *local.Outcome) {
	alerts := alertsOf(outcome)
	if len(alerts) == 0 {
		return
	}
	heading := "ALERT for " + results.Printable(name)
	if file, ok := w.(*os.File); ok && isTerminal(file) && os.Getenv("NO_COLOR") == "" {
		heading = "\x1b[1;31m" + heading + "\x1b[0m"
	}
	fmt.Fprintf(w, "\n%s\n", heading)
	for _, alert := range alerts {
		printWarning(w, alert)
	}
}
