package feeder

import (
	"cmp"
	"crypto/sha256"
	"math"
	"slices"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/powerflow"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
)

// mostHeadroom is the load in megawatts at which the search for headroom stops. A source bus, for example, has no
// limit.
const mostHeadroom = float64(limits.Power) / megawatt

// room is the extra load that one bus can take in every step. step is the step in which the bus can take least, and
// strain is the limit that is reached then.
type room struct {
	megawatts float64
	strain    powerflow.Strain
	step      int
}

// headroom returns the room of each of some buses, and says whether it tried every step. On a large feeder it tries
// only the most strained steps, and for each bus the step of that bus's lowest voltage.
func (t *study) headroom(buses []int32) (rooms map[int32]*room, everyStep bool) {
	const mostWork, leastSteps = 10_000_000, 8
	rooms, solver := map[int32]*room{}, t.NewSolver()
	own := map[int][]int32{}
	for _, bus := range buses {
		rooms[bus], own[t.buses[bus].worstAt] = &room{megawatts: mostHeadroom}, append(own[t.buses[bus].worstAt], bus)
	}
	if len(buses) == 0 {
		return rooms, true
	}
	var steps []int
	for step := range t.moments {
		if t.measured(step) > 0 {
			steps = append(steps, step)
		}
	}
	slices.SortStableFunc(steps, func(a, b int) int { return cmp.Compare(t.moments[b].strain.Excess, t.moments[a].strain.Excess) })
	tried, most := map[[sha256.Size]byte]bool{}, max(mostWork/(len(buses)*len(t.Buses)), leastSteps)
	everyStep = true
	for _, step := range steps {
		scales, loads, asked := t.scales(step), t.loads.at(step), buses
		if key := caseKey(scales, loads); tried[key] {
			continue
		} else if len(tried) < most {
			tried[key] = true
		} else if asked, everyStep = own[step], false; asked == nil {
			continue
		}
		probe := solver.NewProbeAt(t.limits, scales, loads)
		for _, bus := range asked {
			least := rooms[bus]
			if least.megawatts == 0 {
				continue
			}
			if probe == nil {
				*least = room{0, powerflow.Collapsed, step}
			} else if megawatts, strain := probe.Headroom(int(bus), least.megawatts); strain.Excess > 0 {
				*least = room{megawatts, strain, step}
			}
		}
	}
	return rooms, everyStep
}

func (s *scheme) reportHeadroom(b *accounting.Builder, with, without *study) {
	buses := slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(s.Feeder.Stations))), func(bus int32) bool { return bus == demand.OffFeeder })
	rooms, everyStep := with.headroom(buses)
	before, everyStepBefore := without.headroom(buses)
	if !everyStep || !everyStepBefore {
		b.Warn("spec.feeder: with so many buses and steps, headroom.csv is from the most strained steps alone, and may be a little high")
	}
	table := accounting.NewTable(metrics.HeadroomTable, accounting.Columns(metrics.Text, "station", "bus"), accounting.Columns(metrics.Decimal, "headroomKW"),
		accounting.Columns(metrics.Text, "limitedBy"), accounting.Columns(metrics.Decimal, "atSeconds", "headroomKW"+withoutVehicles), accounting.Columns(metrics.Text, "limitedBy"+withoutVehicles))
	cells := func(r *room) []string {
		if r.strain.Excess == 0 {
			return []string{"", "nothing in the file", ""}
		}
		return []string{metrics.Format(math.Floor(r.megawatts*1e4) / 10), s.describe(r.strain), s.seconds(r.step)}
	}
	for id, bus := range s.Feeder.Stations {
		if bus != demand.OffFeeder {
			table.Rows = append(table.Rows, slices.Concat([]string{s.City.Stations[id].Name, s.Buses[bus].Name}, cells(rooms[bus]), cells(before[bus])[:2]))
		}
	}
	b.Result.Tables = append(b.Result.Tables, table)
}
