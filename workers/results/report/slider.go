package report

import (
	"cmp"
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"

	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/results/chart"
)

const (
	// sliderCells bounds stations times frames, which keeps a slider's data near 1 MiB.
	sliderCells = 200_000
	// With fewer than leastFrames, a slider would not show the course of a day.
	leastFrames, mostFrames = 8, 1000
)

// useColours run from a station with one charger in use to a full station.
var useColours = [...]string{"#cfe8c9", "#7ccbb5", "#2f9bbf", "#1c5ba6", "#131f5e"}

// slider is what slider.js needs to show the stations at a time.
type slider struct {
	// Frames is varints in base64: each station's chargers, and then for each frame and station its sliderColumns in tenths.
	Frames string
	// Times has the names of the frames, separated by "|". Peak is the index of the frame with the highest total load.
	Times string
	Peak  int
}

var sliderColumns = [...]string{"charging", "queued", "gridKW"}

// newSlider returns a slider over the week with the peak, if there can be one, and what to tell the reader.
func newSlider(s *results.Scenario) (*slider, string) {
	stations, loads := s.Result.Table(metrics.StationsTable), s.Result.Table(metrics.StationLoadTable)
	names := texts(stations, "station")
	if loads == nil || len(names) == 0 {
		return nil, "Run with output.loads: true for a slider that shows each station over time."
	}
	peak := peakOf(loadSteps(s))
	shown, starts := measured(s).weekAround(peak.from), numbers(loads, "startSeconds")
	steps := stepsWithin(starts, shown, measured(s).until)
	most := min(sliderCells/len(names), mostFrames)
	if len(steps) < 2 || most < min(leastFrames, len(steps)) {
		return nil, "There are too many stations or too few steps for a time slider. station-load.csv has each station over time."
	}
	frames, frameOf := joinSteps(steps, most)

	rows := map[string]int{}
	for row, name := range names {
		rows[name] = row
	}
	means, owners := make([][len(sliderColumns)]float64, len(frames)*len(names)), texts(loads, "station")
	for i, column := range sliderColumns {
		for row, cell := range texts(loads, column) {
			if step, within := frameOf[starts[row]]; within {
				if station, known := rows[owners[row]]; known {
					means[step.frame*len(names)+station][i] += step.share * number(cell)
				}
			}
		}
	}

	var data []byte
	put := func(value float64) {
		if !(value > 0) {
			value = 0
		}
		data = binary.AppendUvarint(data, uint64(min(math.Round(value), math.MaxUint32)))
	}
	for _, chargers := range numbers(stations, "chargers") {
		put(chargers)
	}
	for _, mean := range means {
		for _, value := range mean {
			put(10 * value)
		}
	}
	made, times := &slider{Frames: base64.RawURLEncoding.EncodeToString(data)}, make([]string, len(frames))
	for i, frame := range frames {
		if times[i] = spanName(s, frame); frame.from <= peak.from {
			made.Peak = i
		}
	}
	made.Times = strings.Join(times, "|")
	note := "The slider shows each station's occupancy, queue and load, as means over " + amount(frames[0].until-frames[0].from, "s")
	if shown != measured(s) {
		note += ", in the week with the peak"
	}
	return made, note + "."
}

// stepsWithin returns the steps of a table that begin in a span.
func stepsWithin(starts []float64, shown span, end float64) (steps []span) {
	distinct := map[float64]bool{}
	for _, start := range starts {
		if start >= shown.from && start < end && !distinct[start] {
			distinct[start], steps = true, append(steps, span{start, end})
		}
	}
	slices.SortFunc(steps, func(a, b span) int { return cmp.Compare(a.from, b.from) })
	for i := 1; i < len(steps); i++ {
		steps[i-1].until = steps[i].from
	}
	return slices.DeleteFunc(steps, func(step span) bool { return step.from >= shown.until })
}

// framePart says to which frame a step belongs, and what share of the frame's time the step is.
type framePart struct {
	frame int
	share float64
}

// joinSteps joins neighbouring steps into at most `most` frames. parts is keyed by each step's start.
func joinSteps(steps []span, most int) (frames []span, parts map[float64]framePart) {
	parts = map[float64]framePart{}
	for joined := range slices.Chunk(steps, (len(steps)+most-1)/most) {
		frame := span{joined[0].from, joined[len(joined)-1].until}
		for _, step := range joined {
			parts[step.from] = framePart{len(frames), (step.until - step.from) / (frame.until - frame.from)}
		}
		frames = append(frames, frame)
	}
	return frames, parts
}

// drawMomentLegend draws the legend that shows while the slider is at a time. The script takes its colours from it.
func (m *cityMap) drawMomentLegend(top float64) {
	if m.slider == nil {
		return
	}
	m.Printf(`<g class="moment" display="none">`)
	for i, colour := range useColours {
		m.Printf(`<rect x="%.0f" y="%.0f" width="%.0f" height="12" fill="%s"/>`, legendLeft+float64(i)*swatch, top, swatch, colour)
		m.Text(legendLeft+float64(i)*swatch, top+28, fmt.Sprint(100*i/len(useColours)), `text-anchor="middle"`)
	}
	end := legendLeft + float64(len(useColours))*swatch
	m.Text(end-12, top+28, "100% of chargers occupied", "")
	for i, key := range []struct{ name, style string }{{"empty", `stroke="` + chart.Ink + `"`}, {"a queue", `stroke="#e00016" stroke-width="3"`}} {
		x := end + 32 + 80*float64(i)
		m.Printf(`<circle cx="%.0f" cy="%.0f" r="5.5" fill="%s" %s/>`, x, top+6, unusedColour, key.style)
		m.Text(x+12, top+10, key.name, "")
	}
	m.Printf("</g>")
}
