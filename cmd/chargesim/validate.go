package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"chargesim.dev/chargesim/workers/local"
)

func newValidateCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "validate FILE...",
		Short: "Check manifests and their input files without running them",
		Long: `Check manifests and their input files without running them. For a Sweep it checks every point.
FILE can be - for standard input.`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, paths []string) error {
			var problems []error
			for _, path := range paths {
				jobs, err := local.Open(path, local.Options{MapCache: mapCacheFolder()})
				problems = append(problems, err)
				for _, job := range jobs {
					warnings, err := job.Validate(command.Context())
					for _, warning := range warnings {
						warn(command, warning)
					}
					if problems = append(problems, err); err == nil {
						fmt.Fprintln(command.OutOrStdout(), job, "is valid")
					}
				}
			}
			return errors.Join(problems...)
		},
	}
}
