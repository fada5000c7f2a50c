package urdb

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"chargesim.dev/chargesim/api/limits"
)

// record has the fields of the API's versions 3 to 8 that bear on a bill.
type record struct {
	EnergyRateStructure                          [][]tier
	EnergyWeekdaySchedule, EnergyWeekendSchedule [][]number
	FuelAdjustmentsMonthly                       []number

	DemandRateStructure, FlatDemandStructure     [][]tier
	DemandWeekdaySchedule, DemandWeekendSchedule [][]number
	FlatDemandMonths                             []number
	DemandRateUnit, FlatDemandUnit               string

	FixedChargeFirstMeter, MinCharge number
	FixedChargeUnits, MinChargeUnits string
	// Version 3 has these fields in place of the four above.
	FixedMonthlyCharge, MinMonthlyCharge, AnnualMinCharge number

	CoincidentRateStructure                                  [][]tier
	DemandRatchetPercentage                                  []number
	LookbackPercent, DemandWindow, DemandReactivePowerCharge number
	EnergyAttrs, DemandAttrs, FixedAttrs                     json.RawMessage
	ServiceType                                              string

	// A record that was converted from the dump of the whole database may keep the dump's names for these fields.
	DemandRateUnits, FlatDemandUnits string
	DemandReactPwrCharge             number
}

type tier struct {
	Max, Rate, Adj, Sell number
	Unit                 string
}

// number may be written in quotes, as some records have it.
type number float64

func (n *number) UnmarshalJSON(data []byte) error {
	text := strings.Trim(string(data), `" `)
	if text == "" || text == "null" {
		return nil
	}
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return &json.UnmarshalTypeError{Value: fmt.Sprintf("%.40s", data), Type: reflect.TypeFor[number]()}
	}
	*n = number(value)
	return nil
}

const download = "download it from the API with format=json, detail=full and getpage=LABEL"

func decode(data []byte) (*record, error) {
	var whole json.RawMessage
	if syntax, broken := errors.AsType[*json.SyntaxError](json.Unmarshal(data, &whole)); broken {
		return nil, fmt.Errorf("line %d is not JSON (%w): %s; a table of prices goes in energy.from",
			1+bytes.Count(data[:syntax.Offset], []byte("\n")), syntax, download)
	}
	found, err := search(whole, limits.TariffDepth)
	switch {
	case err != nil:
		return nil, err
	case len(found) == 0:
		return nil, errors.New("the file has no URDB tariff, with a field such as energyratestructure: " + download)
	case len(found) > 1:
		return nil, fmt.Errorf("the file has %d tariffs: keep one, or %s", len(found), download)
	}
	r := &record{}
	err = json.Unmarshal(found[0], r)
	if wrong, is := errors.AsType[*json.UnmarshalTypeError](err); is {
		want := map[reflect.Kind]string{reflect.Float64: "a number", reflect.String: "text", reflect.Slice: "a list", reflect.Struct: "a tier in braces"}
		return nil, fmt.Errorf("%s has %s where it needs %s: correct it", strings.ToLower(wrong.Field), wrong.Value, want[wrong.Type.Kind()])
	}
	return r, err
}

var charges = []string{"energyratestructure", "demandratestructure", "flatdemandstructure", "fixedchargefirstmeter", "fixedmonthlycharge"}

// search returns the objects that have a charge, wherever the API or another program has put them.
func search(value json.RawMessage, depth int) (found []json.RawMessage, err error) {
	var fields map[string]json.RawMessage
	var children []json.RawMessage
	if depth < 0 || json.Unmarshal(value, &fields) != nil && json.Unmarshal(value, &children) != nil {
		return nil, nil
	}
	isTariff := false
	for _, name := range slices.Sorted(maps.Keys(fields)) {
		// The database's dump has the same names for fixed charges as the API, so it would otherwise be read as a
		// tariff with free energy.
		if strings.HasSuffix(name, "Strux") {
			return nil, fmt.Errorf("%.40s belongs to the dump of the whole database, whose form is not read: take the tariff's label, and %s", name, download)
		}
		isTariff, children = isTariff || slices.Contains(charges, strings.ToLower(name)), append(children, fields[name])
	}
	if isTariff {
		return []json.RawMessage{value}, nil
	}
	for _, child := range children {
		more, err := search(child, depth-1)
		if err != nil {
			return nil, err
		}
		found = append(found, more...)
	}
	return found, nil
}
