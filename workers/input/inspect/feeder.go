package inspect

import (
	"chargesim.dev/chargesim/workers/input/feederfile"
	"chargesim.dev/chargesim/workers/internal/powerflow"
)

const kindFeeder = "feeder"

// Feeder describes a feeder under its file's own load.
type Feeder struct {
	Buses   int `json:"buses"`
	Sources int `json:"sources"`
	// Branches counts the lines, transformers and closed switches between buses that are in service.
	Branches int `json:"branches"`
	// The powers are summed over the buses that a source supplies.
	LoadKW       float64 `json:"loadKW"`
	LoadKvar     float64 `json:"loadKvar"`
	GenerationKW float64 `json:"generationKW"`
	Solved       bool    `json:"solved"`
	*Flow
}

// Flow is the solution of a feeder's power flow.
type Flow struct {
	LossesKW          float64 `json:"lossesKW"`
	MinVoltagePerUnit float64 `json:"minVoltagePerUnit"`
	WeakestBus        string  `json:"weakestBus"`
	// BusiestLine and BusiestTransformer are nil if no branch of their kind has a rating.
	BusiestLine        *Loading `json:"busiestLine,omitempty"`
	BusiestTransformer *Loading `json:"busiestTransformer,omitempty"`
}

// Loading is the share of its rating that a branch carries.
type Loading struct {
	Name  string  `json:"name"`
	Share float64 `json:"loading"`
}

func describeFeeder(data []byte) (*Summary, error) {
	file, err := feederfile.Read(data)
	if err != nil {
		return nil, err
	}
	circuit, err := powerflow.Compile(file.Network)
	if err != nil {
		return nil, err
	}
	f := &Feeder{Buses: len(circuit.Buses) - file.StarPoints, Branches: len(circuit.Branches)}
	var load powerflow.Phasor
	var generation float64
	for i, bus := range circuit.Buses {
		if bus.Role == powerflow.Source {
			f.Sources++
		}
		if circuit.Supplied(i) {
			load, generation = load.Plus(bus.Load), generation+bus.Generation.Re
		}
	}
	f.LoadKW, f.LoadKvar, f.GenerationKW = kilo(load.Re), kilo(load.Im), kilo(generation)
	s := &Summary{Kind: kindFeeder, Format: file.Format, Feeder: f}
	s.Notes = file.Notes
	if solar := file.Solar; solar.First != "" {
		s.Note("solar generators give %s kW (first: %s), and in a run would do so at night too: set feeder.generationProfile or feeder.generation",
			plain(kilo(solar.Megawatts)), solar.First)
	}
	solver := circuit.NewSolver()
	if f.Solved = solver.SolveAt(powerflow.AsSaved, nil); f.Solved {
		f.Flow = describeFlow(solver, f.Buses)
	} else {
		s.Note("the feeder cannot carry its own load: check the units of its loads and impedances")
	}
	return s, nil
}

func kilo(mega float64) float64 { return rounded(mega*1000, 1000) }

func describeFlow(solver *powerflow.Solver, buses int) *Flow {
	var state powerflow.State
	solver.Read(&state)
	state.Voltages = state.Voltages[:buses]
	weakest := state.Weakest()
	flow := &Flow{LossesKW: kilo(state.Losses), MinVoltagePerUnit: rounded(state.Voltages[weakest], 1e6), WeakestBus: solver.Buses[weakest].Name}
	for i, branch := range solver.Branches {
		busiest := &flow.BusiestLine
		if branch.Transformer {
			busiest = &flow.BusiestTransformer
		}
		if share := rounded(state.Loadings[i], 1e4); branch.RatedFrom > 0 && (*busiest == nil || share > (*busiest).Share) {
			*busiest = &Loading{branch.Name, share}
		}
	}
	return flow
}

func (f *Feeder) printFeeder(line func(label, format string, arguments ...any)) {
	line("buses", "%d", f.Buses)
	line("sources", "%d", f.Sources)
	line("branches", "%d in service", f.Branches)
	line("load", "%.1f kW, %.1f kvar", f.LoadKW, f.LoadKvar)
	if f.GenerationKW != 0 {
		line("generation", "%.1f kW", f.GenerationKW)
	}
	if !f.Solved {
		line("power flow", "no solution")
		return
	}
	line("losses", "%s kW in lines and transformers", plain(f.LossesKW))
	line("lowest voltage", "%.5f per unit, at bus %s", f.MinVoltagePerUnit, f.WeakestBus)
	for _, busiest := range []*Loading{f.BusiestLine, f.BusiestTransformer} {
		if busiest != nil {
			line("highest loading", "%.1f%% on %s", 100*busiest.Share, busiest.Name)
		}
	}
}
