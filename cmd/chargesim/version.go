package main

import (
	"cmp"
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"

	"chargesim.dev/chargesim/workers/metrics"
)

// version is set by -ldflags "-X main.version=…" where Go cannot tell it, as in an image build.
var version string

func buildVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		return cmp.Or(version, info.Main.Version)
	}
	return version
}

func newVersionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the versions of chargesim and of its simulation rules",
		Long: `Print the versions of chargesim and of its simulation rules. Builds with the same engine version
give the same results.`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			_, err := fmt.Fprintf(command.OutOrStdout(), "chargesim %s (engine %s, %s %s/%s)\n",
				buildVersion(), metrics.EngineVersion, runtime.Version(), runtime.GOOS, runtime.GOARCH)
			return err
		},
	}
}
