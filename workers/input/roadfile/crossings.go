package roadfile

// crossings holds the internal lanes that cross the junctions of a SUMO network, whose edges stop at each junction's
// border.
type crossings struct {
	// metres has the length of each internal lane that cars may use.
	metres map[string]float64
	// turns lists the connections that leave each edge.
	turns map[string][]turn
	// onward gives the second part of an internal lane that is split where vehicles wait.
	onward map[string]string
}

type turn struct {
	via  string
	back bool
}

func newCrossings() crossings {
	return crossings{map[string]float64{}, map[string][]turn{}, map[string]string{}}
}

func (c crossings) addConnection(x *xmlScanner) {
	from, via := x.text("from"), x.text("via")
	switch {
	case via == "" || from == "":
	case from[0] == ':':
		c.onward[from+"_"+x.text("fromLane")] = via
	default:
		c.turns[from] = append(c.turns[from], turn{via, x.text("dir") == "t" || x.text("dir") == "T"})
	}
}

// after returns the mean length of the internal lanes across the junction at an edge's end. A U-turn counts only at a
// dead end.
func (c crossings) after(edge string) float64 {
	for _, back := range []bool{false, true} {
		sum, count := 0.0, 0.0
		for _, t := range c.turns[edge] {
			if metres, open := c.metres[t.via]; open && t.back == back {
				sum, count = sum+metres+c.metres[c.onward[t.via]], count+1
			}
		}
		if count > 0 {
			return sum / count
		}
	}
	return 0
}
