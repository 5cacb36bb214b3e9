// Package interior solves the paper's lower-level problems (Remark 2): the
// shortest paths through all the stops of one megalopolis.
package interior

import (
	"math"
	"math/bits"
)

// Path is a shortest path through every stop.
type Path struct {
	// Length is +Inf where there is no such path.
	Length float64
	// Stops lists all the stops in order, both ends included.
	Stops []int
}

// Paths returns, at [first][last], the shortest path that starts at stop first,
// passes each of the k stops once and ends at stop last. It is the recursion of
// Bellman, Held and Karp from each start, in O(2^k k³) time.
func Paths(k int, length func(from, to int) float64) [][]Path {
	into := make([]float64, k*k)
	for to := range k {
		for from := range k {
			if from != to {
				into[to*k+from] = length(from, to)
			}
		}
	}
	best, previous := make([]float64, k<<k), make([]uint8, k<<k)
	paths := make([][]Path, k)
	for first := range k {
		for visited := 1 << first; visited < 1<<k; visited = (visited + 1) | 1<<first {
			for ends := uint(visited); ends != 0; ends &= ends - 1 {
				last := bits.TrailingZeros(ends)
				rest := visited &^ (1 << last)
				shortest, via := math.Inf(1), 0
				if rest == 0 {
					shortest = 0
				} else if last != first {
					for others := uint(rest); others != 0; others &= others - 1 {
						from := bits.TrailingZeros(others)
						if total := best[rest*k+from] + into[last*k+from]; total < shortest {
							shortest, via = total, from
						}
					}
				}
				best[visited*k+last], previous[visited*k+last] = shortest, uint8(via)
			}
		}
		paths[first] = readPaths(k, best, previous)
	}
	return paths
}

func readPaths(k int, best []float64, previous []uint8) []Path {
	paths := make([]Path, k)
	for last := range paths {
		visited := 1<<k - 1
		path := Path{Length: best[visited*k+last]}
		if !math.IsInf(path.Length, 1) {
			path.Stops = make([]int, k)
			for place, stop := k-1, last; place >= 0; place-- {
				path.Stops[place] = stop
				stop, visited = int(previous[visited*k+stop]), visited&^(1<<stop)
			}
		}
		paths[last] = path
	}
	return paths
}
