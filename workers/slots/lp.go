package slots

import (
	"bufio"
	"fmt"
	"io"
)

const lpHeader = `\ chargesim time slot model, format 1
\ x_R_S_C_T: request R starts at tick T at station S, on charger C or one just like it.
\ unserved_R: request R gets no slot.
\ busy_S_C_T: vehicles on those chargers at tick T.
\ load_S: energy booked at station S, in steps. imbalance: the most that neighbours differ.
`

// WriteLP writes the model that Exact solves in CPLEX LP format. Its optimum is the Objective of a
// proved Plan. If the problem is too large it writes nothing and returns ErrTooLarge.
func WriteLP(w io.Writer, p *Problem) error {
	m, err := newModel(p)
	if err != nil {
		return err
	}
	c, err := newChoices(m)
	if err != nil {
		return err
	}
	lp := lpWriter{choices: c, out: bufio.NewWriter(w)}
	lp.printf("%sMinimize\n objective: %d imbalance\n", lpHeader, c.perStep)
	lp.eachChoice(func(v variable) { lp.printf("  + %d %s\n", v.cost, lp.name(v)) })
	// Some readers refuse a model without constraints.
	lp.printf("Subject To\n positive: imbalance >= 0\n")
	lp.writeRequests()
	lp.writeChargers()
	lp.writeLoads()
	lp.printf("Bounds\n")
	for _, p := range c.pools {
		for moment := p.from; moment < p.to; moment++ {
			lp.printf(" busy_%s <= %d\n", lp.moment(p, moment), len(p.chargers))
		}
	}
	lp.printf("General\n imbalance\nBinary\n")
	lp.eachChoice(func(v variable) { lp.printf(" %s\n", lp.name(v)) })
	lp.printf("End\n")
	if err := lp.out.Flush(); err != nil {
		return fmt.Errorf("writing the LP file: %w", err)
	}
	return nil
}

// lpWriter puts one term on each line, because some readers limit a line's length.
type lpWriter struct {
	*choices
	out *bufio.Writer
}

type variable struct {
	request int
	*choice
}

// printf leaves errors to Flush, which reports the first.
func (lp lpWriter) printf(format string, values ...any) {
	_, _ = fmt.Fprintf(lp.out, format, values...)
}

func (lp lpWriter) eachChoice(visit func(variable)) {
	for request, choices := range lp.of {
		for k := range choices {
			visit(variable{request, &choices[k]})
		}
	}
}

func (lp lpWriter) moment(p pool, moment int32) string {
	return fmt.Sprintf("%d_%d_%d", p.station, p.chargers[0], lp.ticks[moment])
}

func (lp lpWriter) name(v variable) string {
	if v.pool == Unserved {
		return fmt.Sprintf("unserved_%d", v.request)
	}
	return fmt.Sprintf("x_%d_%s", v.request, lp.moment(lp.pools[v.pool], v.from))
}

func (lp lpWriter) writeTerms(sign string, variables []variable) {
	for _, v := range variables {
		lp.printf("  %s %s\n", sign, lp.name(v))
	}
}

// writeRequests gives each request one choice. Constraints 8 to 17 decide which choices exist.
func (lp lpWriter) writeRequests() {
	for request, choices := range lp.of {
		lp.printf(" once_%d:\n", request)
		for k := range choices {
			lp.printf("  + %s\n", lp.name(variable{request, &choices[k]}))
		}
		lp.printf("  = 1\n")
	}
}

// writeChargers counts the vehicles at each moment from the count before it (Constraint 6). Each slot then appears
// twice, rather than once for every tick it lasts.
func (lp lpWriter) writeChargers() {
	starting, ended := make([][]variable, len(lp.ticks)), make([][]variable, len(lp.ticks))
	lp.eachChoice(func(v variable) {
		if v.pool == Unserved {
			return
		}
		starting[v.from] = append(starting[v.from], v)
		if v.to < lp.pools[v.pool].to {
			ended[v.to] = append(ended[v.to], v)
		}
	})
	for _, p := range lp.pools {
		for moment := p.from; moment < p.to; moment++ {
			lp.printf(" count_%[1]s: busy_%[1]s\n", lp.moment(p, moment))
			if moment > p.from {
				lp.printf("  - busy_%s\n", lp.moment(p, moment-1))
			}
			lp.writeTerms("-", starting[moment])
			lp.writeTerms("+", ended[moment])
			lp.printf("  = 0\n")
		}
	}
}

// writeLoads bounds the difference between neighbours from both sides (Equations 18 and 19).
func (lp lpWriter) writeLoads() {
	at := make([][]variable, len(lp.Stations))
	lp.eachChoice(func(v variable) {
		if v.station != Unserved {
			at[v.station] = append(at[v.station], v)
		}
	})
	for station, variables := range at {
		lp.printf(" sum_%[1]d: load_%[1]d\n", station)
		for _, v := range variables {
			lp.printf("  - %d %s\n", lp.energy[v.request], lp.name(v))
		}
		lp.printf("  = %d\n", lp.load[station])
	}
	for _, p := range lp.pairs {
		const above = " above_%[1]d_%[2]d: load_%[1]d - load_%[2]d - imbalance <= 0\n"
		lp.printf(above, p.a, p.b)
		lp.printf(above, p.b, p.a)
	}
}
