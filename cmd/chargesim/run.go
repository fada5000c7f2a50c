package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/local"
)

func newRunCommand() *cobra.Command {
	var (
		options  local.Options
		format   outputFormat
		profiles profiles
	)
	command := &cobra.Command{
		Use:   "run FILE",
		Short: "Run the Scenarios and Sweeps of a manifest on this machine",
		Long: `Run the Scenarios and Sweeps of a manifest on this machine. FILE can be - for standard input.

The result is the same as on a cluster, with any number of shards and threads. A Sweep keeps
each finished trial in the --out folder, so running it again runs only what is missing or new.

Prepared maps are kept in the user's cache folder. Set CHARGESIM_CACHE to another folder, or to off.`,
		Example: `  chargesim run city.yaml
  chargesim run chargers.yaml --out results
  chargesim run city.yaml -o json | jq .status.metrics`,
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if err := checkRunFlags(command, options); err != nil {
				return err
			}
			return profiles.during(func() error { return runManifest(command, args[0], options, format) })
		},
	}
	flags := command.Flags()
	flags.StringVar(&options.Out, "out", "", "write the tables and report.html to this `folder`")
	flags.BoolVar(&options.Parquet, "parquet", false, "with --out, write each table as Parquet too")
	flags.VarP(&format, "output", "o", "print the object with its status, in place of a table")
	flags.IntVar(&options.Threads, "threads", 0, "threads to use (default: one for each core)")
	flags.IntVar(&options.Shards, "shards", 1, "split a Scenario into this many shards that talk over NATS, as pods do")
	profiles.addFlags(command)
	return command
}

func checkRunFlags(command *cobra.Command, options local.Options) error {
	switch {
	case options.Shards < 1 || options.Shards > limits.LocalShards:
		return invalid.Errorf("--shards must be from 1 to %d", limits.LocalShards)
	case options.Threads < 0 || options.Threads > limits.LocalThreads:
		return invalid.Errorf("--threads must be from 1 to %d, or 0 for one for each core", limits.LocalThreads)
	case options.Out == "" && (options.Parquet || command.Flags().Changed("out")):
		return invalid.Errorf("name a folder for the results with --out")
	}
	return nil
}

func runManifest(command *cobra.Command, path string, options local.Options, format outputFormat) error {
	bar := newProgressBar(os.Stderr)
	options.Progress, options.Round, options.MapCache = bar.show, bar.endRound, mapCacheFolder()
	jobs, err := local.Open(path, options)
	if err != nil {
		return err
	}
	for _, job := range jobs[1:] { // A mistake in a later job must show before the earlier jobs run.
		if _, err := job.Validate(command.Context()); err != nil {
			return err
		}
	}
	var (
		outcomes []*local.Outcome
		failures []error
	)
	for _, job := range jobs {
		outcome, err := job.Run(command.Context())
		bar.clear()
		failures = append(failures, err)
		if outcome == nil {
			break
		}
		warnOf(command, outcome.Warnings(), outcome)
		outcomes = append(outcomes, outcome)
	}
	failures = append(failures, format.print(command.OutOrStdout(), outcomes, len(jobs) > 1))
	printAlerts(command.ErrOrStderr(), outcomes)
	if err = errors.Join(failures...); err == nil && options.Out != "" {
		fmt.Fprintln(command.ErrOrStderr(), "The tables and report.html are in", options.Out)
	}
	return err
}

func mapCacheFolder() string {
	switch dir := os.Getenv("CHARGESIM_CACHE"); dir {
	case "off":
		return ""
	case "":
		if dir, err := os.UserCacheDir(); err == nil {
			return filepath.Join(dir, "chargesim", "maps")
		}
		return ""
	default:
		return dir
	}
}
