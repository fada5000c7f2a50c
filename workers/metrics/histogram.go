package metrics

import (
	"math/bits"

	"chargesim.dev/chargesim/api/units"
)

// Histogram counts times in bins that are at most 1/128 of their value wide.
type Histogram []int64

const precisionBits = 8

func binOf(t units.Time) int {
	shift := max(0, bits.Len64(uint64(t))-precisionBits)
	return shift<<(precisionBits-1) + int(t>>shift)
}

// middle returns the time in the middle of a bin.
func middle(bin int) units.Time {
	shift := max(0, bin>>(precisionBits-1)-1)
	return units.Time(bin-shift<<(precisionBits-1))<<shift + 1<<shift/2
}

// Add counts one time.
func (h *Histogram) Add(t units.Time) {
	bin := binOf(t)
	if bin >= len(*h) {
		*h = append(*h, make([]int64, bin+1-len(*h))...)
	}
	(*h)[bin]++
}

// Quantile returns the time that the given share of the counted times do not exceed, as the middle of its bin.
func (h Histogram) Quantile(share units.Share) units.Time {
	var total int64
	for _, count := range h {
		total += count
	}
	rank := total - units.Part(total, units.Whole-share)
	for bin, count := range h {
		if rank -= count; rank <= 0 {
			return middle(bin)
		}
	}
	return 0
}

// Table returns the counts in rows of a round width, after a row for the times that are zero.
func (h Histogram) Table() Table {
	const mostRows = 40
	table := Table{Name: QueueTimesTable, Columns: []Column{{"fromSeconds", Decimal}, {"toSeconds", Decimal}, {"stops", Integer}}}
	if len(h) == 0 {
		return table
	}
	longest := middle(len(h) - 1)
	width := units.Second
	for _, next := range []units.Time{2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600} {
		if longest > width*mostRows {
			width = next * units.Second
		}
	}
	for longest > width*mostRows {
		width *= 2
	}
	counts := make([]int64, units.CeilDiv(longest, width)+1)
	for bin, count := range h {
		counts[units.CeilDiv(middle(bin), width)] += count
	}
	for row, count := range counts {
		to := units.Time(row) * width
		table.Rows = append(table.Rows, []string{Format(max(0, to-width).Seconds()), Format(to.Seconds()), Whole(count)})
	}
	return table
}
