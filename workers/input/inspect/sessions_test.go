package inspect

import (
	"encoding/json"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/input/sessionfile"
)

func TestALogIsDescribedWithoutItsDrivers(t *testing.T) {
	const file = "card,evse,in,out,kWh\n7654321,a,2024-03-31 01:00,2024-03-31 04:00,2.5\n"
	_, err := Describe([]byte(file), Options{})
	inputtest.Refused(t, err, "name it in columns.start")
	options := Options{TimeZone: "Europe/Berlin"}
	inputtest.Must(t, options.SetColumns("start=in,end=out"))
	s, err := Describe([]byte(file), options)
	inputtest.Must(t, err)
	var out strings.Builder
	inputtest.Must(t, json.NewEncoder(&out).Encode(s))
	inputtest.Must(t, s.Print(&out))
	const want = `{"kind":"sessions","format":"CSV","sessions":1,"energyKWh":2.5,"firstDay":"2024-03-31","lastDay":"2024-03-31","sites":1,"chargers":1,`
	if got := out.String(); !strings.HasPrefix(got, want) || !strings.Contains(got, `charger is "evse"`) || strings.Contains(got, "7654321") {
		t.Error(got)
	}
}

func TestEveryKindOfTableMayBeAWorkbook(t *testing.T) {
	for kind, rows := range map[string][][]any{
		KindStations: {{"lon", "lat", "plugs"}, {1.234, 2.5, 3}},
		KindProfile:  {{"time", "kW"}, {"00:00", 1.234}, {"12:00", 2}},
		KindVehicles: {{"name", "battery_kwh", "range_km"}, {"A", 40, 200}},
		kindSessions: {{"start", "end", "kWh"}, {45473.25, 45473.5, 2}},
	} {
		book := excelize.NewFile()
		for i, row := range rows {
			inputtest.Must(t, book.SetSheetRow("Sheet1", "A"+strconv.Itoa(i+1), &row))
		}
		data, err := book.WriteToBuffer()
		inputtest.Must(t, err)
		if s, err := Describe(data.Bytes(), Options{}); err != nil || s.Kind != kind || !strings.HasPrefix(s.Format, "xlsx") {
			t.Errorf("%s gives %+v, %v", kind, s, err)
		}
	}
}

// realLogs has each log's rows and kWh by an independent reader, which keeps reversed and repeated rows.
var realLogs = map[string]struct {
	rows int
	kWh  float64
}{
	"cities/hamburg_sessions_2020-02.csv.gz": {8403, 0},
	"drivers/us_workplace_2014_15.csv.gz":    {3395, 19723.69},
	"drivers/norway_homes_a.csv.gz":          {18751, 226217.47},
	"sessions/acn_caltech_2019-03.csv":       {954, 8900.52},
	"sessions/acn_jpl_2019-05_08.csv.gz":     {6026, 86060.4},
	"sessions/acn_office1.json.gz":           {1481, 25099.7},
	"sessions/dundee_2017-09_11.csv.gz":      {15502, 121412.5},
	"sessions/norway_apartments.csv.gz":      {6878, 87107.6},
	"sessions/paris_belib_2017-04.csv.gz":    {3387, 24730.5},
	"sessions/paris_belib_2017-05.csv.gz":    {3356, 24578.4},
	"sessions/sap_france_workplace.csv.gz":   {24466, 565808.9},
}

// otherRealFiles has the real files that are not logs, by folder.
var otherRealFiles = map[string][]string{
	"carbon": {"electricitymaps_DE_2023.csv"},
	"cities": {
		"hamburg_altona_landuse.geojson", "hamburg_altona_pois.geojson", "hamburg_altona_roads.geojson", "hamburg_sites.csv",
	},
	"costs":   {"nrel_dcfc_1x50kW.txt", "nrel_dcfc_4x150kW.txt", "nrel_level2_public.txt"},
	"drivers": {"norway_homes_a_users.csv"},
	"feeders": {
		"case118zh.m", "case141.m", "case16ci.m", "case18.m", "case33bw.m", "case33bw_pandapower.json", "case533mt_hi.m",
		"cigre_mv.json", "mv_oberrhein.json",
	},
	"geojson": {"edinburgh_roads.geojson", "sf_centerlines_sample.geojson"},
	"gtfs":    {"porto_alegre_eptc.zip"},
	"matsim": {
		"equil_network.xml", "equil_plans_v4.xml", "equil_plans_v5.xml", "melun_network.xml.gz", "melun_population.xml.gz",
		"munich_population.xml.gz",
	},
	"od":       {"edinburgh_od.csv", "edinburgh_zones.geojson", "porto_alegre_hexgrid.csv"},
	"osm":      {"helsinki.osm.pbf", "krems.osm.gz", "nanjing.osm.xml.gz", "porto_alegre.osm.pbf", "waterloo.osm"},
	"prices":   {"entsoe_new_FI_2024.csv", "entsoe_old_FR_2022.csv", "octopus_agile_J_2024.csv", "smard_2024_hour.csv"},
	"profiles": {"ev_arrivals_elaad_weekday_15min.csv", "solar_nrel_serf_east_15min.csv", "traffic_pems_5min.csv"},
	"sessions": {"dundee_locations.csv"},
	"sites":    {"potsdam_parking.geojson"},
	"siting":   {"pmed1.txt", "pmed11.txt", "pmed21.txt", "pmed3.txt", "pmed39.txt", "pmed5.txt", "pmed7.txt", "pmed9.txt"},
	"stations": {"bnetza_2026-03_cp1252.csv", "bnetza_berlin_adlershof.csv", "ocm_berlin_2018.json", "uk_ncr_edinburgh.csv"},
	"sumo": {
		"berlin_doerpfeldstr.net.xml.gz", "bo4mob_2corridor.net.xml", "bo4mob_2corridor.od.xml", "bo4mob_2corridor.taz.xml",
		"bo4mob_2corridor_od.csv", "doerpfeldstr_cars_bikes.rou.xml", "doerpfeldstr_flows_2.rou.xml",
		"doerpfeldstr_samplertrips.rou.xml.gz", "doerpfeldstr_vtypes.add.xml", "ingolstadt7.net.xml.gz", "ingolstadt7.rou.xml.gz",
		"manhattan_cosmos.cs.add.xml", "manhattan_cosmos.net.xml",
	},
	"survey":  {"nhts_2017_extract.csv"},
	"tariffs": {"urdb_sce_gs2_tou_b.json", "urdb_tiered_tou_demand.json"},
	"travel": {
		"germany_mid_departures.csv", "germany_mid_distance_stay.csv.gz", "iea_2024_stock_and_points.csv", "jrc_d_tot.csv",
	},
	"vehicles": {"ev2gym_specs.json", "open_ev_data.json.gz", "openev_id_3_2024.json"},
}

func TestTheRealLogsAndNoOtherFilesAreSessions(t *testing.T) {
	for name, want := range realLogs {
		t.Run(name, func(t *testing.T) {
			s, err := Describe(inputtest.File(t, name), Options{})
			if err != nil || s.Kind != kindSessions {
				t.Fatalf("got %+v, %v", s, err)
			}
			rows := s.sessions.Sessions
			for _, dropped := range s.Dropped {
				rows += dropped.Count
			}
			if rows != want.rows || math.Abs(s.sessions.EnergyKWh-want.kWh) > 0.0011*want.kWh {
				t.Errorf("got %d rows and %g kWh, want %+v", rows, s.sessions.EnergyKWh, want)
			}
		})
	}
	for folder, names := range otherRealFiles {
		for _, name := range names {
			t.Run(folder+"/"+name, func(t *testing.T) {
				if sessionfile.Recognise(inputtest.File(t, folder+"/"+name)) == sessionfile.Sure {
					t.Error("it is taken for a log")
				}
			})
		}
	}
}
