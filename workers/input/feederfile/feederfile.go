// Package feederfile reads a balanced feeder from a MATPOWER case file or from pandapower's JSON.
package feederfile

import (
	"errors"
	"fmt"
	"regexp"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/text"
	"chargesim.dev/chargesim/workers/internal/powerflow"
)

const (
	formatMATPOWER   = "MATPOWER"
	formatPandapower = "pandapower"
	formatOpenDSS    = "OpenDSS"
	formatGridLABD   = "GridLAB-D"
)

// File is a feeder as it was read.
type File struct {
	// Network has every bus of the file in the file's order, supplied or not. It compiles.
	Network *powerflow.Network
	Format  string
	// Notes state what was assumed or ignored.
	Notes []string
	// StarPoints counts the last buses of Network, which are not the file's but lie inside three-winding transformers.
	StarPoints int
	// Solar has the generators that the file calls solar, and OtherGenerators the rest.
	Solar, OtherGenerators Generators
}

const balancedOnly = "the model is balanced, and would hide the worst phase"

// Read reads a feeder, which may be compressed. Every error is the file's fault.
func Read(data []byte) (*File, error) {
	data, _, err := text.Read(data, limits.FeederBytes)
	if err != nil {
		return nil, err
	}
	b := &builder{File: File{Network: &powerflow.Network{}, Format: formatOf(data)}}
	switch b.Format {
	case formatMATPOWER:
		err = readMATPOWER(b, data)
	case formatPandapower:
		err = readPandapower(b, data)
	case "":
		err = errors.New("not a feeder: it must be a MATPOWER case file (.m), or JSON from pandapower's to_json")
	default:
		err = fmt.Errorf("this is a three-phase feeder for %s, but %s: give a balanced equivalent as a MATPOWER case or pandapower JSON", b.Format, balancedOnly)
	}
	if err != nil {
		return nil, err
	}
	return b.finish()
}

const headBytes = 64 << 10

// Recognise says whether decompressed data starts like a feeder, even one that Read refuses.
func Recognise(data []byte) bool {
	head, _, err := text.Decode(data[:min(len(data), headBytes)])
	return err == nil && formatOf(head) != ""
}

const lineStart = `(?:^|[\r\n])[ \t]*`

var signatures = []struct {
	format  string
	pattern *regexp.Regexp
}{
	{formatPandapower, regexp.MustCompile(`^\s*\{(?s:.*)"_class"\s*:\s*"(pandapowerNet|DataFrame)"`)},
	{formatMATPOWER, regexp.MustCompile(lineStart + `(function[ \t]+\w+[ \t]*=|function[ \t]*\[|\w+\.(baseMVA|bus)[ \t]*=)`)},
	{formatOpenDSS, regexp.MustCompile(lineStart + `(?i:new[ \t]+"?(object=)?(circuit|line|linecode|load|transformer)\.)`)},
	{formatGridLABD, regexp.MustCompile(lineStart + `(module[ \t]+powerflow\s*[;{]|object[ \t]+(node|overhead_line|underground_line)[:\d\s]*\{)`)},
}

func formatOf(data []byte) string {
	head := data[:min(len(data), headBytes)]
	for _, signature := range signatures {
		if signature.pattern.Match(head) {
			return signature.format
		}
	}
	return ""
}
