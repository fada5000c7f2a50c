package main

import (
	"cmp"
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/mod/module"
	"golang.org/x/mod/semver"

	"chargesim.dev/chargesim/workers/metrics"
)

// version and commit are set by -ldflags "-X main.version=…" where Go cannot record them, as in an image build. The
// commit has the form that hack/commit prints.
var version, commit string

func buildVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		return cmp.Or(version, info.Main.Version)
	}
	return version
}

// describeCommit names the source of a build, from the linker's stamp or else from what Go recorded.
func describeCommit(stamp string, info *debug.BuildInfo) string {
	hash, modified := strings.CutSuffix(stamp, "+dirty")
	if hash == "" && info != nil {
		hash, modified = recordedCommit(info)
	}
	if modified {
		return hash + " (modified)"
	}
	return cmp.Or(hash, "unknown")
}

func recordedCommit(info *debug.BuildInfo) (name string, modified bool) {
	for _, setting := range info.Settings {
		switch setting.Key {
		case "vcs.revision":
			name = setting.Value
		case "vcs.modified":
			modified = setting.Value == "true"
		}
	}
	if name != "" {
		return name, modified
	}
	// A module from a proxy has only its version, which holds either the hash or the commit's tag.
	if hash, err := module.PseudoVersionRev(info.Main.Version); err == nil {
		return hash, false
	}
	if semver.IsValid(info.Main.Version) {
		return "tagged " + info.Main.Version, false
	}
	return "", false
}

func newVersionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the versions of chargesim and of its simulation rules, and its commit",
		Long: `Print the versions of chargesim and of its simulation rules, and on a second line the commit that
it was built from. Builds with the same engine version give the same results.`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			info, _ := debug.ReadBuildInfo()
			_, err := fmt.Fprintf(command.OutOrStdout(), "chargesim %s (engine %s, %s %s/%s)\ncommit %s\n",
				buildVersion(), metrics.EngineVersion, runtime.Version(), runtime.GOOS, runtime.GOARCH, describeCommit(commit, info))
			return err
		},
	}
}
