package sweep

import (
	"fmt"
	"math/rand/v2"
	"slices"
)

// fullGrid returns every combination of choices, with the last axis changing fastest.
func fullGrid(sizes []int) [][]int {
	points := [][]int{{}}
	for _, size := range sizes {
		next := make([][]int, 0, len(points)*size)
		for _, point := range points {
			for choice := range size {
				next = append(next, append(slices.Clip(point), choice))
			}
		}
		points = next
	}
	return points
}

// latinHypercube returns up to count different points, in which the values of each axis are spread
// evenly: each appears equally often, to within one, or each falls in its own stretch of the axis.
func latinHypercube(sizes []int, count int, seed int64) [][]int {
	// Only the generator's raw output is fixed across Go versions. The modulo's bias is below 2⁻⁴⁰.
	source := rand.NewPCG(uint64(seed), 0)
	below := func(n int) int { return int(source.Uint64() % uint64(n)) }

	points := make([][]int, count)
	for i := range points {
		points[i] = make([]int, len(sizes))
	}
	for axis, size := range sizes {
		offset := below(size)
		for i := range points {
			first, end := i*size/count, (i+1)*size/count
			points[i][axis] = (i*size + offset) / count
			if size > count {
				points[i][axis] = first + below(end-first)
			}
			j := below(i + 1)
			points[i][axis], points[j][axis] = points[j][axis], points[i][axis]
		}
	}
	separate(points, below)
	slices.SortFunc(points, slices.Compare)
	return slices.CompactFunc(points, slices.Equal)
}

// separate removes duplicate points by swapping one choice with another point, which keeps each axis's spread. A swap
// is undone if it adds a duplicate.
func separate(points [][]int, below func(n int) int) {
	const rounds = 200
	seen := make(map[string]int, len(points))
	keys := make([]string, len(points))
	enter := func(i int) {
		keys[i] = fmt.Sprint(points[i])
		seen[keys[i]]++
	}
	swap := func(i, j, axis int) {
		for _, key := range []string{keys[i], keys[j]} {
			if seen[key]--; seen[key] == 0 {
				delete(seen, key)
			}
		}
		points[i][axis], points[j][axis] = points[j][axis], points[i][axis]
		enter(i)
		enter(j)
	}
	for i := range points {
		enter(i)
	}
	for round := 0; round < rounds && len(seen) < len(points); round++ {
		for i := range points {
			if seen[keys[i]] == 1 {
				continue
			}
			j, axis, before := below(len(points)), below(len(points[i])), len(seen)
			if i == j {
				continue
			}
			if swap(i, j, axis); len(seen) < before {
				swap(i, j, axis)
			}
		}
	}
}
