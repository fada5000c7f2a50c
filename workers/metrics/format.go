package metrics

import (
	"strconv"
	"strings"
)

// Whole formats a count as a table cell.
func Whole[N ~int | ~int32 | ~int64](count N) string { return strconv.FormatInt(int64(count), 10) }

// Format returns a number as a table cell, with up to three decimals.
func Format(value float64) string { return decimals(value, 3) }

// Precise returns a share or a coordinate as a table cell, with up to six decimals.
func Precise(value float64) string { return decimals(value, 6) }

func decimals(value float64, places int) string {
	text := strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(value, 'f', places, 64), "0"), ".")
	if text == "-0" {
		return "0"
	}
	return text
}

// Ratio returns a÷b, or 0 when b is 0: a mean of nothing reads as 0.
func Ratio(a, b float64) float64 {
	if b == 0 {
		return 0
	}
	return a / b
}
