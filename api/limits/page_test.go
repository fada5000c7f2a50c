package limits_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
)

// count writes a number with commas between its thousands, as the page does.
func count(n int64) string {
	if n < 1000 {
		return strconv.FormatInt(n, 10)
	}
	return fmt.Sprintf("%s,%03d", count(n/1000), n%1000)
}

// in writes a quantity in a unit. If it is not a whole number of that unit, the text matches nothing on the page.
func in[Q ~int64](quantity, unit Q, symbol string) string {
	if quantity%unit != 0 {
		return fmt.Sprint(float64(quantity)/float64(unit), symbol)
	}
	return count(int64(quantity/unit)) + symbol
}

func size(bytes int64) string {
	if bytes >= 1<<30 {
		return in(bytes, 1<<30, " GiB")
	}
	return in(bytes, 1<<20, " MiB")
}

// rows has, by some words that pick a row of docs/limits.md, the figures that the row must give, in their order.
var rows = map[string][]string{
	"vehicles in all fleets":      {count(limits.Vehicles)},
	"expected arrivals":           {count(limits.ExpectedArrivals), count(limits.PlannedArrivals * 95 / 100)},
	"chargers at one":             {count(limits.Stations), count(limits.ChargersPerStation)},
	"| districts |":               {count(limits.Districts)},
	"buses and roadside units":    {count(limits.Buses), count(limits.BusWaypoints)},
	"| duration |":                {in(limits.Duration, units.Hour, " h")},
	"`controlInterval`":           {in(limits.ControlInterval, units.Hour, " h"), in(limits.LeastControlInterval, units.Millisecond, " ms")},
	"steps of the time series":    {count(limits.SeriesPoints)},
	"a slot threshold":            {count(limits.SlotThreshold)},
	"local threads":               {count(limits.LocalShards), count(limits.LocalThreads)},
	"points, trials":              {count(limits.Points), count(limits.Trials)},
	"sessions drawn from one log": {count(limits.ResampledSessions)},
	"steps of a power flow":       {count(limits.FeederCells)},
	"a search's candidates":       {count(limits.Candidates)},
	"`distancePerYear`":           {in(limits.DistancePerYear, units.Kilometre, " km"), in(limits.Visitors, units.Percent, "%")},
	"`enlargements`":              {count(limits.Enlargements)},
	"ConfigMaps and volumes":      {count(limits.MountedInputs)},
	"a manifest file":             {size(limits.ManifestBytes)},
	"a power, an energy": {
		in(limits.Power, units.Megawatt, " MW"), in(limits.Energy, units.MegawattHour, " MWh"), in(limits.Length, units.Kilometre, " km"),
		in(limits.Speed, units.KilometrePerHour, " km/h"), in(limits.Rate, units.PerHour, "/h"),
	},

	"a file as it is stored":         {size(limits.SourceBytes)},
	"a map once decompressed":        {size(limits.MapBytes), size(limits.InputBytes)},
	"a map's junctions":              {count(limits.RoadNodes), count(limits.RoadVertices), count(limits.MapNodes)},
	"a map's width":                  {count(limits.MapLongitudes), in(limits.RoadCoordinate, units.Kilometre, " km"), count(limits.MapNesting)},
	"rows of a station list":         {count(limits.StationRows)},
	"list or a profile":              {count(limits.ProfileRows)},
	"sessions in a log":              {count(limits.Sessions), in(limits.LogEnergy, units.MegawattHour, " MWh")},
	"workbook once unzipped":         {size(limits.WorkbookBytes)},
	"the cells that a sheet":         {count(limits.WorkbookCells), count(limits.WorkbookRowTags), count(limits.WorkbookTags)},
	"the nesting of such JSON":       {count(limits.JSONNesting)},
	"title rows":                     {count(limits.TitleRows), count(limits.TableColumns)},
	"chargers in a station list":     {count(limits.ListedChargers)},
	"rows of a price or carbon file": {count(limits.ProfileRows), count(limits.PriceSteps)},
	"a file's price":                 {count(limits.FilePrice)},
	"a URDB file":                    {size(limits.TariffBytes), count(limits.TariffDepth), count(limits.TariffPeriods), count(limits.TariffTiers)},
	"a URDB tier ends":               {count(limits.TariffNumber)},
	"bus trips of a day":             {count(limits.TimetableTrips), count(limits.TimetableWaypoints)},
	"points or zones":                {count(limits.Zones), count(limits.ZoneEdges), count(limits.ZoneNodes)},
	"flows between zones":            {count(limits.Flows), strings.Replace(fmt.Sprint(limits.Weight), "1e+15", "10¹⁵", 1)},
	"trips kept of a plans file":     {count(limits.PlanTrips), count(limits.PlanTrips)},
	"activities and legs":            {count(limits.PlanSteps), count(limits.PlanDefinitions)},
	"an XML file of plans":           {size(limits.StreamBytes), size(limits.TokenBytes), count(limits.NameBytes)},
	"a feeder once decompressed":     {size(limits.FeederBytes), count(limits.FeederBuses), count(limits.FeederRows)},
	"a MATPOWER case":                {count(limits.CaseNumbers), count(limits.CaseVariables), count(limits.CaseNesting)},
	"a download":                     {count(limits.Redirects), count(limits.DownloadTries), in(limits.DownloadTime, time.Minute, " min")},

	"from a road":               {in(limits.SnapDistance, units.Metre, " m")},
	"in a logged session":       {in(limits.SessionEnergy, units.MegawattHour, " MWh")},
	"modes in a plans file":     {count(limits.PlanModes)},
	"a listed power":            {in(limits.LeastListedPower, units.Kilowatt, " kW"), in(limits.ListedPower, units.Megawatt, " MW")},
	"a profile's timestamps":    {strings.Replace(in(limits.ProfileGap, units.Day, " day"), "1 day", "a day", 1)},
	"shape points":              {count(limits.ShapeMatches)},
	"hub label entries":         {count(limits.RoadLabelEntries)},
	"choices in a slot plan":    {count(limits.SlotChoices)},
	"units an hour":             {count(limits.StoredUnits)},
	"charging stops":            {count(limits.StopRows)},
	"rows of load by district":  {count(limits.LoadRows)},
	"a checkpoint or prepared":  {size(limits.StoredBytes), size(limits.ResultBytes)},
	"complete checkpoints":      {count(limits.KeptCheckpoints)},
	"the age of a cached trial": {in(limits.CacheAge, 24*time.Hour, " days")},
	"the local cache folder":    {size(limits.MapCacheBytes), size(limits.PreparedBytes)},
	"in the work queue":         {count(limits.QueuedTrials)},
	"a message in a condition":  {count(limits.MessageBytes)},
	"a table in the report":     {count(limits.ReportRows), count(limits.ReportDots)},
}

// unlisted names the limits that need no row on the page.
var unlisted = []string{
	"GracePeriod",    // It is the default of a flag, and the flag's help shows it.
	"PreparedPieces", // It bounds a cache, and changes no result.
	"ProfileColumns", // `chargesim inspect` says so in its output.
	"SummaryBytes",   // It guards the operator against a damaged record.
}

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestThePageGivesEachLimitsValue(t *testing.T) {
	page := strings.Split(read(t, "../../docs/limits.md"), "\n")
	for words, figures := range rows {
		found := slices.DeleteFunc(slices.Clone(page), func(line string) bool { return !strings.HasPrefix(line, "|") || !strings.Contains(line, words) })
		var pattern string
		for _, figure := range figures { // Each must be whole, so that 2,000 does not match 2,000,000.
			pattern += " " + regexp.QuoteMeta(figure) + `,?(?:[^0-9a-zA-Z,/].*)?`
		}
		if len(found) != 1 || !regexp.MustCompile(pattern+` \|`).MatchString(found[0]) {
			t.Errorf("docs/limits.md should have one row on %q, with %q, but has %q", words, figures, found)
		}
	}
}

// A new limit fails this test until it has a row above.
func TestEveryLimitIsComparedWithThePage(t *testing.T) {
	compared, constants := read(t, "page_test.go"), 0
	paths, _ := filepath.Glob("*.go")
	for _, path := range slices.DeleteFunc(paths, func(path string) bool { return strings.HasSuffix(path, "_test.go") }) {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		for node := range ast.Preorder(file) {
			spec, ok := node.(*ast.ValueSpec)
			if !ok {
				continue
			}
			for _, name := range spec.Names {
				if constants++; name.IsExported() && !slices.Contains(unlisted, name.Name) && !regexp.MustCompile(`limits\.`+name.Name+`\b`).MatchString(compared) {
					t.Errorf("%s: add %s to docs/limits.md, and to the rows in page_test.go", path, name.Name)
				}
			}
		}
	}
	if constants < len(rows) {
		t.Errorf("only %d limits were found", constants)
	}
}
