package planfile

import (
	"math"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/input/internal/xmlstream"
	"chargesim.dev/chargesim/workers/portable"
)

// flow says when the vehicles of a <flow> set off: from begin until before end, and at most number of them.
type flow struct {
	begin, end units.Time
	number     float64
	spacing    spacing
	// gap is the time between vehicles in milliseconds. With random spacing, it is the mean of the exponential draw.
	gap float64
}

type spacing uint8

const (
	even spacing = iota
	poisson
	eachSecond
)

// readFlow reads the timing of a <flow>, with begin and end as defaults. As in SUMO, a flow with no end lasts a day,
// unless it has both a rate and a number.
func (t *traffic) readFlow(begin, end units.Time) flow {
	x := t.x
	f := flow{begin: begin, end: end, number: math.Floor(x.Weight("number", math.Inf(1)))}
	if x.Text("begin") != "" {
		f.begin = t.time("begin")
	}
	if x.Text("end") != "" {
		f.end = t.time("end")
	}
	rates, counted := t.readRate(&f), x.Text("number") != ""
	switch {
	case rates > 1 || rates == 0 && !counted:
		x.Fail("<flow> needs number, or one of vehsPerHour, period and probability")
	case rates == 1 && counted && x.Text("end") != "":
		x.Fail("<flow> has a rate, a number and an end: remove one of them")
	case f.end != unset && f.end < f.begin:
		x.Fail("<flow> ends before it begins: correct begin or end")
	case f.end == unset && rates == 1 && counted:
		f.end = limits.Duration
	case f.end == unset:
		f.end = f.begin + units.Day
		t.assume("flows with no end last 24 h", x.Line)
	}
	if rates == 0 && f.number > 0 {
		// All of the number set off, even if the flow's end equals its begin.
		f.gap, f.end = float64(f.end-f.begin)/f.number, units.Never
	}
	return f
}

// readRate sets a flow's spacing and gap, and returns how many of its attributes give a rate.
func (t *traffic) readRate(f *flow) (rates int) {
	x := t.x
	for _, key := range []string{"vehsPerHour", "perHour"} {
		if x.Text(key) != "" {
			rates++
			f.gap = float64(units.Hour) / math.Abs(x.Weight(key, 0))
		}
	}
	if text, random := strings.CutPrefix(x.Text("period"), "exp("); text != "" || random {
		rates++
		if random {
			perSecond, _ := xmlstream.Number(strings.TrimSuffix(text, ")"))
			f.spacing, f.gap = poisson, float64(units.Second)/perSecond
		} else {
			f.gap = float64(t.time("period"))
		}
		if f.gap <= 0 || math.IsInf(f.gap, 0) {
			x.Fail("<flow> needs a time above zero or a rate such as exp(0.1) in period, and has %.40q", x.Text("period"))
		}
	}
	if x.Text("probability") != "" {
		rates++
		switch chance := x.Weight("probability", 0); {
		case chance > 1:
			x.Fail("<flow> needs a number from 0 to 1 in probability, and has %.40q", x.Text("probability"))
		case chance == 1:
			f.gap = float64(units.Second)
		default:
			// The seconds that pass without a vehicle are geometric: the floor of an exponential draw.
			f.spacing, f.gap = eachSecond, float64(units.Second)/math.Abs(portable.Log(1-chance))
		}
	}
	return rates
}

// after returns the milliseconds from begin until the vehicle with some index sets off. last is that time for the
// previous vehicle.
func (f *flow) after(index int, last float64, stream *engine.Stream) float64 {
	const second = float64(units.Second)
	switch f.spacing {
	case poisson:
		return last + float64(f.gap*stream.Exponential())
	case eachSecond:
		if index > 0 {
			last += second
		}
		return last + float64(second*math.Floor(float64(f.gap*stream.Exponential())/second))
	default:
		return float64(float64(index) * f.gap)
	}
}

func (t *traffic) addFlow(v *vehicle, f flow) {
	if t.x.Failed() || math.IsInf(f.gap, 0) {
		return
	}
	// As in SUMO, a scale changes the rate of a flow. A flow of several types, or one that draws for each second, has its
	// vehicles copied or removed instead.
	if kind := v.types.options[0]; kind.scale != 1 && len(v.types.options) == 1 && f.spacing != eachSecond {
		if kind.scale == 0 {
			t.switchOff(v, kind)
			return
		}
		f.gap, f.number, v.flowScaled = min(f.gap/kind.scale, math.MaxFloat32), math.Ceil(float64(f.number*kind.scale)-1e-9), true
	}
	span := float64(f.end - f.begin)
	if expected := min(f.number, span/f.gap); expected > float64(t.most) {
		t.drawn = t.most // The first vehicle then fails, and the others are never drawn.
	}
	if f.spacing != even {
		t.assume("flows that set off at random are drawn once, whatever the seed", v.line)
	}
	for i, offset := 0, 0.0; float64(i) < f.number && !t.x.Failed(); i++ {
		if offset = f.after(i, offset, &v.stream); math.Round(offset) >= span {
			return
		}
		switch t.drawn++; {
		case t.drawn > t.most:
			t.x.FailAt(v.line, "the flows have more than %d vehicles: lower their rates, and raise share", t.most)
		case f.begin == unset:
			t.addVehicle(v, unset)
		default:
			t.addVehicle(v, f.begin+units.Time(math.Round(offset)))
		}
	}
}
