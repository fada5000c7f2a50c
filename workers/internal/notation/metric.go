package notation

import (
	"slices"
	"strings"
)

// IsMoney says whether a metric or a column is a sum of the bills, which is exact to six decimals.
func IsMoney(name string) bool {
	return slices.Contains([]string{"energyCost", "demandCost", "fixedCost", "revenue", "margin", "privateEnergyCost"}, name)
}

// Decimals returns the number of decimals with which a metric is shown. fixed is false if that number depends on the
// size of the value.
func Decimals(name string) (decimals int, fixed bool) {
	switch {
	case strings.Contains(name, "PerUnit"):
		return 4, true
	case IsMoney(name):
		return 2, true
	}
	return 0, false
}
