package casescript

import (
	"slices"
	"strings"
)

// indexFunction is one of MATPOWER's functions that name columns. Its results do not come in the order of the columns.
type indexFunction struct {
	names  []string
	values []float64
}

var indexFunctions = map[string]indexFunction{
	"idx_bus": {
		strings.Fields("PQ PV REF NONE BUS_I BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN LAM_P LAM_Q MU_VMAX MU_VMIN"),
		slices.Concat(run(1, 4), run(1, 17)),
	},
	"idx_brch": {
		strings.Fields("F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS PF QF PT QT MU_SF MU_ST ANGMIN ANGMAX MU_ANGMIN MU_ANGMAX"),
		slices.Concat(run(1, 11), run(14, 19), run(12, 13), run(20, 21)),
	},
	"idx_gen": {
		strings.Fields("GEN_BUS PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN MU_PMAX MU_PMIN MU_QMAX MU_QMIN " +
			"PC1 PC2 QC1MIN QC1MAX QC2MIN QC2MAX RAMP_AGC RAMP_10 RAMP_30 RAMP_Q APF"),
		slices.Concat(run(1, 10), run(22, 25), run(11, 21)),
	},
	"idx_cost": {strings.Fields("PW_LINEAR POLYNOMIAL MODEL STARTUP SHUTDOWN NCOST COST"), slices.Concat(run(1, 2), run(1, 5))},
}

func run(first, last int) (numbers []float64) {
	for number := first; number <= last; number++ {
		numbers = append(numbers, float64(number))
	}
	return numbers
}

func (m *machine) defineConstants() {
	for _, function := range indexFunctions {
		m.bind(function.names, function.values)
	}
}

func (m *machine) bind(names []string, values []float64) {
	m.spend(len(names))
	for i, name := range names {
		m.set(name, scalar(values[i]))
	}
}

// nameColumns runs a statement such as [PQ, PV] = idx_bus, after its first bracket.
func (m *machine) nameColumns(statement string) {
	var names []string
	for m.spend(1) && !m.take("]") {
		name := m.name()
		if name == "" && !m.take("~") {
			m.refuse(statement)
		}
		names = append(names, name)
		m.take(",")
	}
	m.expect("=")
	function, known := indexFunctions[m.name()]
	if !known || len(names) > len(function.values) {
		m.refuse(statement)
		return
	}
	if m.take("(") {
		m.expect(")")
	}
	m.bind(names, function.values)
}
