package main

import (
	"github.com/spf13/cobra"

	"chargesim.dev/chargesim/workers/starter"
)

func newInitCommand() *cobra.Command {
	var request starter.Request
	var out string
	command := &cobra.Command{
		Use:   "init MAP",
		Short: "Write a first Scenario for a road map",
		Long: `Write a short Scenario for a road map, which runs as it is. Its fleet is sized to the map, or to the
chargers of a station list. It goes to standard output unless --out names a file.`,
		Example: `  chargesim init city.osm.pbf --stations chargers.csv > city.yaml
  chargesim run city.yaml`,
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, arguments []string) error {
			request.Map = arguments[0]
			warnings, err := starter.Write(command.Context(), request, out, command.OutOrStdout())
			for _, warning := range warnings {
				warn(command, warning)
			}
			return err
		},
	}
	flags := command.Flags()
	flags.StringVar(&request.Stations, "stations", "", "a `file` that lists the existing stations (default: spread stations over the map)")
	flags.StringVar(&request.UTMZone, "utm-zone", "", "the `zone`, such as 33N, of a map in metres that names no projection")
	flags.StringVar(&out, "out", "", "write this new `file`, with paths relative to it")
	return command
}
