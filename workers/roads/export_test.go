package roads

import (
	"hash/crc32"

	"chargesim.dev/chargesim/api/units"
)

// NewPlainRouter returns the router of last resort.
func NewPlainRouter(g *Graph, objective Objective, speeds []units.Speed) Router {
	return &plainRouter{metric{g, objective, speeds}}
}

// FitsLabels reports whether a map's labels have at most limit entries.
func FitsLabels(g *Graph, limit int) bool {
	return newLabelRouter(contract(metric{graph: g}), limit) != nil
}

// Reseal corrects the checksum, so that a fuzzer reaches the checks behind it.
func Reseal(data []byte) []byte {
	end := max(len(data)-crc32.Size, 0)
	return (&encoder{data[:end:end]}).sealed()
}
