package planfile

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/inputtest"
)

func routes(elements string) string { return "<routes>" + elements + "</routes>" }

func flowOf(attributes string) string {
	return routes(`<flow id="f" from="a" to="b" ` + attributes + `/>`)
}

var sumoExamples = []example{
	{"ends", routes(`<taz id="z"><tazSink id="a"/><tazSource id="c"/></taz><trip depart="1.5" from="a" to="b" fromTaz="z"/>
		<trip depart="1:00:00" fromJunction="j1" toTaz="j3"/><trip depart="1:0:0:2" fromTaz="z" toTaz="z"/><trip depart="0" fromXY="90,0" toTaz="ofMap"/>
		<trip depart="0" fromLonLat="3.002,0" to="d"/>`), "", "0>2 1.5s; 1>3 1h0m0s; 2>1 24h0m2s; 1>3 0s; 2>0 0s"},
	{"routes", routes(`<route id="r" edges="b c"/><routeDistribution id="d"><route refId="r"/><route edges="a" probability="0"/></routeDistribution>
		<routeDistribution id="e" routes="r r" probabilities="0 2"/><vehicle depart="0" route="r"/><vehicle depart="1" route="d"/><vehicle depart="2" route="e"/>
		<vehicle depart="3"><route edges="a gone b"/><stop lane="a_0"/></vehicle><vehicle depart="4"><routeDistribution><route edges="c"/></routeDistribution></vehicle>`),
		"", "1>3 0s; 1>3 1s; 1>3 2s; 0>2 3s; 2>3 4s; the file's routes are not followed…stops, via…: 1 (first: line 3)"},
	{"types", routes(`<vType id="van" vClass="delivery"/><vType id="own"/><vTypeDistribution id="mix" vTypes="van"/><route id="r" edges="a"/>
		<vehicle depart="0" route="r" type="own"/><vehicle depart="1" route="r" type="mix"/><vehicle depart="2" route="r" type="x"/><vehicle depart="3" route="r" type="bus"/>`),
		"", `0>1 0s; dropped as another mode, "delivery": 1…the type "x", which is not defined here…"bus": 1…`},
	{"modes", routes(`<vType id="van" vClass="delivery"/><trip depart="0" from="a" to="a"/><trip depart="1" from="a" to="a" type="van"/><trip depart="2" from="a" to="a" type="x"/>`),
		"delivery x", `0>1 1s; 0>1 2s; dropped as another mode, "passenger": 1 (first: line 1)`},
	{"dropped", routes(`<trip depart="0" from="a" to="b"/><trip depart="triggered" from="a" to="b"/><trip depart="0" from="a" to="z"/><trip depart="0" from="a" toTaz="z"/>
		<vehicle depart="0" route="z"/><flow number="1" end="1" from="a"/><person/>`), "",
		"0>2 0s; …no time…edge that the map does not have…junction or taz…route that the file does not define…no place…<person>…"},
	{"stops as ends", routes(`<parkingArea id="p" lane="c_0"/><trip depart="0" from="a"><stop edge="b"/></trip><trip depart="1" to="c"><stop lane="b_0"/></trip>
		<trip depart="2"><stop edge="a"/><stop edge="d"/><stop parkingArea="p"/></trip><trip depart="3" from="a"><stop busStop="p"/></trip>`), "",
		"0>2 0s; 1>3 1s; 0>3 2s; dropped as at a stopping place that the file does not define: 1 (first: line 2); …stands in for from or to…: 3 (first: line 1); …are ignored: 1 (first: line 2)"},
	{"a flow's scale", routes(`<vType id="t" scale="2"/><flow type="t" from="a" to="b" end="40" number="2"/>`), "", "0>2 0s; 0>2 10s; 0>2 20s; 0>2 30s; …scale of their <vType>: 1…"},
	{"a rate's scale", routes(`<vType id="t" scale="0.5"/><flow type="t" from="a" to="b" end="40" period="10"/>`), "", "0>2 0s; 0>2 20s; …scale…"},
	// One and a half, three, and four and a half round to 2, 3 and 5 vehicles so far.
	{"a trip's scale", routes(`<vType id="t" scale="1.5"/><trip type="t" depart="0" from="a" to="a"/><trip type="t" depart="1" from="a" to="a"/><trip type="t" depart="2" from="a" to="a"/>`),
		"", "0>1 0s; 0>1 0s; 0>1 1s; 0>1 2s; 0>1 2s; …scale of their <vType>: 3…"},
	{"no scale", routes(`<vType id="t" scale="0"/><trip type="t" depart="0" from="a" to="a"/><flow type="t" from="a" to="b" end="9" period="1"/>`), "", "…scale of their <vType>: 2 (first: line 1)"},
	{"an endless scale", routes(`<vType id="t" scale="1e12"/><trip type="t" depart="0" from="a" to="a"/>`), "", `error: line 1: the scale of the type "t" makes more than…`},
	{"number", flowOf(`begin="10" end="40" number="3"`), "", "0>2 10s; 0>2 20s; 0>2 30s"},
	{"vehsPerHour", flowOf(`end="3600" vehsPerHour="2"`), "", "0>2 0s; 0>2 30m0s"},
	{"period and number", flowOf(`begin="14:00:00" period="7" number="2"`), "", "0>2 14h0m0s; 0>2 14h0m7s"},
	{"certainty", flowOf(`end="2" probability="1"`), "", "0>2 0s; 0>2 1s"},
	{"no end", flowOf(`begin="1" number="2"`), "", "0>2 1s; 0>2 12h0m1s; flows with no end last 24 h…"},
	{"interval", routes(`<interval begin="60" end="80"><flow from="a" to="b" number="2"/></interval>`), "", "0>2 1m0s; 0>2 1m10s"},
	// These draws must be the same on every CPU.
	{"probability", flowOf(`probability="0.1" number="3"`), "", "0>2 16s; 0>2 31s; 0>2 33s; …drawn once…"},
	{"poisson", flowOf(`period="exp(0.1)" number="3"`), "", "0>2 17.074s; 0>2 32.128s; 0>2 33.544s; …drawn once…"},
	{"two rates", flowOf(`period="1" probability="1"`), "", "error: line 1: <flow> needs number, or one of…"},
	{"too much said", flowOf(`period="1" number="1" end="9"`), "", "error: …remove one of them"},
	{"backwards", flowOf(`begin="9" end="1" number="1"`), "", "error: …ends before it begins…"},
	{"no period", flowOf(`period="0"`), "", "error: …needs a time above zero…"},
	{"endless", flowOf(`vehsPerHour="1e12"`), "", "error: …more than 20000000 vehicles…"},
	{"hh:mm", flowOf(`begin="7:30" number="1"`), "", `error: …in begin, and has "7:30"`},
	{"another network", routes(`<trip depart="0" from="y" to="z"/>`), "", "error: no trip is left…the network that the file was made for"},
	{"only types", routes(`<vType id="a"/>`), "", "error: …no vehicle that sets off"},
}

func TestSUMO(t *testing.T) { tell(t, sumoExamples) }

func TestAnAdditionalFileIsPlansOnlyIfItHasVehicles(t *testing.T) {
	const station, flow = `<chargingStation id="s" lane="a_0"/>`, `<flow from="a" to="b" end="9" number="3"/>`
	for _, elements := range []string{station, `<vType id="a"/>`, `<taz id="z" shape="x"/>`, `<calibrator>` + flow + `</calibrator>`} {
		if _, err := Survey([]byte("<additional>" + elements + "</additional>")); !errors.Is(err, ErrNotPlans) {
			t.Errorf("%s gives %v", elements, err)
		}
	}
	f, err := Survey([]byte("<additional>" + station + flow + "</additional>"))
	if inputtest.Must(t, err); len(f.Trips) != 3 || f.ChargingStations != 1 {
		t.Errorf("got %d trips and %d stations", len(f.Trips), f.ChargingStations)
	}
	_, err = Survey([]byte(`<additional><flow from="a" to="b"/></additional>`))
	if inputtest.Refused(t, err, "needs number"); errors.Is(err, ErrNotPlans) {
		t.Error("a bad flow is left to another reader")
	}
}

func TestRandomFlowsKeepTheirRatesAndShares(t *testing.T) {
	const file = `<routes><vTypeDistribution id="mix"><vType id="a" probability="3"/><vType id="b" vClass="bus"/></vTypeDistribution>
		<flow id="f" type="mix" from="a" to="b" end="20000" %s/></routes>`
	for _, rate := range []string{`probability="0.5"`, `period="exp(0.5)"`} {
		f, err := Read(fmt.Appendf(nil, file, rate), nil, ring(t))
		inputtest.Must(t, err)
		// The bounds are three standard deviations.
		if math.Abs(float64(f.Legs-10000)) > 300 || math.Abs(float64(len(f.Trips))/float64(f.Legs)-0.75) > 0.013 || f.Trips[len(f.Trips)-1].Depart >= 20000*units.Second {
			t.Errorf("%s gives %d vehicles and %d cars", rate, f.Legs, len(f.Trips))
		}
	}
}

func FuzzSUMO(f *testing.F) { fuzz(f, sumoExamples) }
