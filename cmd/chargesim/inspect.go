package main

import (
	"strings"

	"github.com/spf13/cobra"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inspect"
	"chargesim.dev/chargesim/workers/source"
)

const (
	propertiesUsage = "the `properties` of a map's lines, as FIELD=VALUE,... with oneWay, class, speed and speedUnit, and along, against or roads for each value"
	encodingUsage   = "the `encoding` of text that is not Unicode: GBK, CP949 or Shift-JIS"
	logColumnsUsage = "start, startTime, end, endTime, energy, meterStart, meterStop, energyUnit, charger or site"
)

func newInspectCommand() *cobra.Command {
	var format outputFormat
	var options inspect.Options
	command := &cobra.Command{
		Use:   "inspect FILE",
		Short: "Say what is read from a data file, and what is dropped",
		Long: `Say what is read from a data file, and what is dropped. FILE can be a road map, a station list,
a catalogue of cars, a GTFS feed (a zip archive or a folder), a profile, prices or carbon intensity, a log of sessions,
districts, places or zones, a table of commutes, MATSim or SUMO trips, a URDB tariff, or a MATPOWER or pandapower feeder.
It is recognised by its content, unless --as says what it is. The other flags stand for the manifest's fields of the
same names, and --file-time-zone for the timeZone beside from.`,
		Example: `  chargesim inspect city.osm.pbf
  chargesim inspect sites.csv --columns lon=GPS_X,lat=GPS_Y,power=Rating -o json
  chargesim inspect spot.csv --as prices --where PriceArea=DK1 --file-time-zone UTC`,
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, arguments []string) error {
			data, err := source.Local{}.Open(command.Context(), v1alpha1.Source{File: arguments[0]})
			if err != nil {
				return err
			}
			summary, err := inspect.Describe(data, options)
			switch {
			case err != nil:
				return invalid.Errorf("%s: %w", arguments[0], err)
			case format != "":
				return encodeAs(format, command.OutOrStdout(), summary)
			}
			return summary.Print(command.OutOrStdout())
		},
	}
	flags := command.Flags()
	flags.VarP(&format, "output", "o", "print the description in this format")
	flags.StringVar(&options.As, "as", "", "read the file as this `kind`: "+strings.Join(inspect.Readers(), ", "))
	flags.StringVar(&options.UTMZone, "utm-zone", "", "the `zone`, such as 33N, of a map in metres that names no projection")
	flags.Func("properties", propertiesUsage, options.SetProperties)
	flags.Func("columns", "the `headings` of a station list, as FIELD=HEADING,... with name, lon, lat, latLon, lonLat, east, north, crs, count, power or powerUnit; "+
		"of a log, with "+logColumnsUsage+"; of commutes, with origin or destination; or with column, of the numbers in a profile, places or commutes", options.SetColumns)
	flags.Func("where", "keep a table's rows that have a value under a heading, as `HEADING=VALUE`; may be repeated", options.SetWhere)
	flags.StringVar(&options.Encoding, "encoding", "", encodingUsage)
	flags.Func("date-order", "the `order` of the dates in a profile or a log: DayFirst or MonthFirst", options.SetDateOrder)
	flags.StringVar(&options.TimeZone, "time-zone", "", "the `zone`, such as Europe/Berlin, of the city that a log or a profile is for")
	flags.StringVar(&options.Times.TimeZone, "file-time-zone", "", "the `zone`, such as UTC or +10:00, of the file's own times (default: what it states, or else the city's)")
	flags.StringVar(&options.Times.TimeColumn, "time-column", "", "the `heading` of the times in a profile or a file of prices")
	flags.StringVar(&options.Times.TimesAre, "times-are", "", "which `end` of its step each time of a profile or a file of prices is: Starts or Ends")
	flags.StringVar((*string)(&options.Times.PeriodLength), "period-length", "", "the `length`, such as 30m, of a day's numbered periods")
	flags.StringVar(&options.Day, "day", "", "the `date` of a GTFS feed's service (default: its busiest day)")
	return command
}
