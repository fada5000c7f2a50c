package measure

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/units"
)

// Each rate has the whole money or the grams for a kWh that a written 1 stands for, and then what is doubtful.
var rates = map[string]string{
	"EUR/MWh": "price 0.001", "price_eur_mwh": "price 0.001", "$/kWh": "price 1", "zł/MWh": "price 0.001", "RON/MWh": "price 0.001",
	"R$/MWh": "price 0.001", "Price (US$ per kWh)": "price 1", "円/kWh": "price 1", "CT $/MWh": "price 0.001",
	"Prix (cts €/kWh)": "price 0.01", "Prix (centimes\u00a0€/kWh)": "price 0.01", "Precio (cent€/kWh)": "price 0.01", "cEUR/kWh": "price 0.01",
	"c€/kWh": "price 0.01", "€ct/kWh": "price 0.01", "Preis in Cent je kWh": "price 0.01", "céntimos/kWh": "price 0.01", "øre/kWh": "price 0.01",
	"Rp./kWh": "price 0.01", "p/kWh": "price 0.01", "¢/kWh": "price 0.01", "priceCentsPerKWh": "price 0.01", "centsperkwh": "price 0.01",
	"centesimi di euro/kWh": "price 0.01 assumed", "Cent price (EUR/kWh)": "price 0.01 assumed",
	"price per kWh": "price 1 no currency", "Price (mills/kWh)": "price 1 no currency [mills]", "k€/MWh": "price 0.001 [k]",
	"Price (1000 EUR/MWh)": "price 0.001 [1000]", "Price (EUR/MWh, excl. VAT)": "price 0.001 [excl]",
	"gCO₂eq/kWh (LCA)": "carbon 1", "kg CO2e/kWh": "carbon 1000", "mTCO2/MWh": "carbon 1000", "t/MWh": "carbon 1000", "kg/MWh": "carbon 1",
	"lbs_co2_per_mwh": "carbon 0.453592", "g CO2-eq/kWh": "carbon 1", "short tons/MWh": "carbon 907.185", "tons CO2/MWh": "carbon 1000 assumed",
}

func TestPricesAndCarbon(t *testing.T) {
	for text, want := range rates {
		r := Read(text)
		got := fmt.Sprintf("%s %.6g", map[Kind]string{Price: "price", Carbon: "carbon"}[r.Kind], r.Scale/1e6)
		if r.NoCurrency {
			got += " no currency"
		}
		if r.Assumed != "" {
			got += " assumed"
		}
		if r.Leftover != nil {
			got += fmt.Sprint(" ", r.Leftover)
		}
		if got != want || (r.Notes("it", "fix it") != nil) != (r.Assumed != "" || r.Leftover != nil) {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

var amounts = map[string]string{
	"Power [kW]": "kW", "powerkw": "kW", "Leistung in kVA": "kW", "P (W)": "W", "flow": "", "W gate": "", "Load MW avg": "MW", "kWh/h": "kW",
	"kwhTotal": "kWh", "sumWh": "Wh", "sumwh": "Wh", "energymwh": "MWh", "WhDelivered": "Wh", "kW·h": "kWh", "Kilowattstunden": "kWh", "when": "",
	"speed_kmh": "km/h", "v (m/s)": "m/s", "10 kWh battery": "", "meter_1_kwh": "kWh",
	"GHI (W/m2)": "W [/ m 2]", "yield (kWh/kWp)": "kWh [/ kwp]", "Load (x1000 kW)": "kW [x 1000]", "Energy in thousands (kWh)": "kWh [thousands]",
}

func TestPowersEnergiesAndSpeeds(t *testing.T) {
	for text, want := range amounts {
		r := Read(text)
		if got := strings.TrimSuffix(fmt.Sprint(r.Symbol, " ", r.Leftover), " []"); got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

func TestCellsAndEndings(t *testing.T) {
	for cell, want := range map[string]bool{"kWh": true, "(MW)": true, "lbs_co2_per_mwh": true, "10 kWh": false, "Meter kWh": false, "": false} {
		if _, got := Alone(cell); got != want {
			t.Errorf("%q alone is a unit: %v", cell, got)
		}
	}
	if got := WithoutUnit("Leistung in kW"); got != "leistung " {
		t.Errorf("got %q", got)
	}
	if Duration("stay (min)") != units.Minute || Duration("chargeTimeHrs") != units.Hour || Duration("status") != 0 {
		t.Error("a unit of time is misread")
	}
}

func FuzzRead(f *testing.F) {
	for text := range rates {
		f.Add(text)
	}
	for text := range amounts {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		_, _ = Alone(text)
		_ = WithoutUnit(text)
		if r := Read(text); r.Kind != None && r.Kind != Speed && (!(r.Scale > 0) || math.IsInf(r.Scale, 0)) || r.Plain && (r.Assumed != "" || r.Leftover != nil) {
			t.Fatalf("%q gives %+v", text, r)
		}
	})
}
