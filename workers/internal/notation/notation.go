// Package notation formats statistics for a reader, in the same way in warnings, tables and figures.
package notation

import (
	"strconv"
	"strings"
)

// Interval writes a mean and a positive half-width as 151 ± 12: the half-width to two digits, and the
// mean to the same place.
func Interval(mean, halfWidth float64) string {
	// The exponent comes from the text, since a logarithm differs between CPUs.
	_, digits, _ := strings.Cut(strconv.FormatFloat(halfWidth, 'e', -1, 64), "e")
	exponent, _ := strconv.Atoi(digits) // Only an infinity has no exponent, and 0 will do for it.
	places := max(0, 1-exponent)
	return strconv.FormatFloat(mean, 'f', places, 64) + " ± " + strconv.FormatFloat(halfWidth, 'f', places, 64)
}
