package catalogue

import (
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/internal/plugs"
	"chargesim.dev/chargesim/workers/internal/hardware"
)

// plugs returns the car's plugs. If the file names only AC or only DC ports, it assumes the usual plugs for the other
// current, unless the car takes only AC.
func (e *entry) plugs() v1alpha1.Plugs {
	var ac, dc hardware.Plugs
	for _, port := range e.ports {
		kind := plugs.Named(port)
		if kind.Plugs == 0 {
			e.assume("ports of a kind that is not modelled are left out")
		}
		if ac |= kind.Within; kind.Current != hardware.DC {
			ac |= kind.Plugs
		}
		if kind.Current != hardware.AC {
			dc |= kind.Plugs
		}
	}
	switch {
	case ac|dc == 0:
		e.assume("cars that name no plug fit every plug")
	case ac == 0:
		ac = hardware.Type1 | hardware.Type2
		e.assume("cars that name no AC plug take Type1 and Type2")
	case dc == 0 && !e.acOnly:
		dc = hardware.CCS | hardware.CHAdeMO
		e.assume("cars with DC power that name no DC plug take CCS and CHAdeMO")
	}
	var names []string
	for _, name := range []v1alpha1.Plugs{"Type1", "Type2", "Type3", "CCS", "CHAdeMO", "NACS", "GBT"} {
		if hardware.PlugsOf(name)&(ac|dc) != 0 {
			names = append(names, string(name))
		}
	}
	return v1alpha1.Plugs(strings.Join(names, "+"))
}

func (e *entry) hasDCPort() bool { return e.hasPortBeyond(hardware.AC) }

func (e *entry) hasACPort() bool { return e.hasPortBeyond(hardware.DC) }

// hasPortBeyond reports whether the car has a recognised port that is not limited to the given current.
func (e *entry) hasPortBeyond(current hardware.Current) bool {
	return slices.ContainsFunc(e.ports, func(port string) bool {
		kind := plugs.Named(port)
		return kind.Plugs != 0 && kind.Current != current
	})
}
