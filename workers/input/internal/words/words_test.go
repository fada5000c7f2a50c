package words

import (
	"fmt"
	"slices"
	"testing"
)

func TestSplit(t *testing.T) {
	for text, want := range map[string]string{
		"energyKWh":              "[{energy 0} {kwh 0}]",
		"UTCTime":                "[{utc 0} {time 0}]",
		"HourUTC":                "[{hour 0} {utc 0}]",
		"Prix\u00a0(c€/kWh) TTC": "[{prix 0} {c 1} {€ 1} {/ 1} {kwh 1} {ttc 0}]",
		"gCO₂eq [LCA]":           "[{gco 0} {2 0} {eq 0} {lca 1}]",
		"Début_période":          "[{debut 0} {periode 0}]",
		"시간":                     "[{시간 0}]",
	} {
		if got := fmt.Sprint(Split(text)); got != want {
			t.Errorf("%q gives %s", text, got)
		}
	}
}

func TestUnglue(t *testing.T) {
	known := SetOf("date time datetime utc end ending in")
	for word, want := range map[string][]string{"datetimeutc": {"datetime", "utc"}, "endtime": {"end", "time"}, "weekend": nil, "": nil} {
		if got := Unglue(word, func(part string) bool { return known[part] }); !slices.Equal(got, want) {
			t.Errorf("%q gives %q", word, got)
		}
	}
}
