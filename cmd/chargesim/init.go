package main

import (
	"github.com/spf13/cobra"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/workers/input/inspect"
	"chargesim.dev/chargesim/workers/starter"
)

func newInitCommand() *cobra.Command {
	var request starter.Request
	var out string
	var given inspect.Options
	command := &cobra.Command{
		Use:   "init MAP|LOG",
		Short: "Write a first Scenario for a road map or a log of sessions",
		Long: `Write a short Scenario for a road map, which runs as it is: two weeks of a town whose cars charge at home, at
work, at kerbside posts and at fast hubs. The fleet is sized to the map and the stations to the fleet, by a few trial
runs. With a station list, the fleet is sized to its chargers.

For a log of charging sessions, write one that replays it at the log's own stations, with comments that show how to
resample, scale, limit and price it.

What is assumed is said in the manifest's comments and on standard error. The manifest goes to standard output unless
--out names a file.`,
		Example: `  chargesim init city.osm.pbf --stations chargers.csv > city.yaml
  chargesim init city.osm.pbf --population census.csv --vehicles ev-data.json --out city.yaml
  chargesim init network.xml.gz --trips plans.xml.gz --out city.yaml
  chargesim init sessions.csv --time-zone Europe/Berlin --out city.yaml
  chargesim run city.yaml`,
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, arguments []string) error {
			if !given.OnlySessionColumns() {
				return invalid.Errorf("--columns is for a log here: give %s", logColumnsUsage)
			}
			request.Map, request.Properties, request.Columns, request.DateOrder = arguments[0], given.Properties, given.SessionColumns(), given.DateOrder
			request.Where = given.Where
			warnings, err := starter.Write(command.Context(), request, out, command.OutOrStdout())
			for _, warning := range warnings {
				warn(command, warning)
			}
			return err
		},
	}
	flags := command.Flags()
	flags.StringVar(&request.Stations, "stations", "", "a `file` that lists the existing stations (default: spread stations over the map)")
	flags.StringVar(&request.Population, "population", "", "a `file` of points or zones with their residents, and perhaps jobs (default: along the streets)")
	flags.StringVar(&request.PopulationColumn, "population-column", "", "the `heading` of the residents in that file (default: a usual one)")
	flags.StringVar(&request.JobsColumn, "jobs-column", "", "the `heading` of the jobs in that file (default: a usual one)")
	flags.StringVar(&request.Commutes, "commutes", "", "a `file` with the commuters between each two zones; needs --zones")
	flags.StringVar(&request.CommutesColumn, "commutes-column", "", "the `heading` of the commuters in that file (default: car drivers, or else all)")
	flags.StringVar(&request.Zones, "zones", "", "a `file` with the zones of --commutes")
	flags.StringVar(&request.Trips, "trips", "", "a `file` of MATSim plans or SUMO trips, routes or flows, in place of a weekly routine")
	flags.StringVar(&request.Modes, "modes", "", "a `list` such as car,taxi of the driven modes in that file (default: cars, or else those that may be)")
	flags.StringVar(&request.Vehicles, "vehicles", "", "a `file` with a catalogue of cars (default: one typical car)")
	flags.StringVar(&request.UTMZone, "utm-zone", "", "the `zone`, such as 33N, of a map in metres that names no projection")
	flags.Func("properties", propertiesUsage, given.SetProperties)
	flags.StringVar(&request.Encoding, "encoding", "", encodingUsage)
	flags.StringVar(&request.TimeZone, "time-zone", "", "the `zone`, such as Europe/Berlin, of the city in which a log was kept")
	flags.Func("columns", "the `headings` of a log, as FIELD=HEADING,... with "+logColumnsUsage, given.SetColumns)
	flags.StringVar(&request.FileTimeZone, "file-time-zone", "", "the `zone`, such as UTC or +10:00, of a log's own times (default: what it states, or else the city's)")
	flags.Func("where", "keep a log's rows that have a value under a heading, as `HEADING=VALUE`; may be repeated", given.SetWhere)
	flags.Func("date-order", "the `order` of the dates in a log: DayFirst or MonthFirst", given.SetDateOrder)
	flags.StringVar(&out, "out", "", "write this new `file`, with paths relative to it")
	return command
}
