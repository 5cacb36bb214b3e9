package instance

import "slices"

// Cycle returns a cycle of address pairs, or nil if there is none. Each member
// comes before the next and the last before the first, which is the lowest and
// is not repeated. Pairs that name no megalopolis are passed over.
func (in *Instance) Cycle() []int {
	n := len(in.Megalopolises)
	later := make([][]int, n+1)
	for _, p := range in.Precedence {
		if min(p.Before, p.After) >= 1 && max(p.Before, p.After) <= n {
			later[p.Before] = append(later[p.Before], p.After)
		}
	}
	entered, left := make([]bool, n+1), make([]bool, n+1)
	var path []int
	var search func(s int) []int
	search = func(s int) []int {
		if left[s] {
			return nil
		}
		if entered[s] {
			return path[slices.Index(path, s):]
		}
		entered[s], path = true, append(path, s)
		for _, next := range later[s] {
			if cycle := search(next); cycle != nil {
				return cycle
			}
		}
		left[s], path = true, path[:len(path)-1]
		return nil
	}
	for s := 1; s <= n; s++ {
		if cycle := search(s); cycle != nil {
			lowest := slices.Index(cycle, slices.Min(cycle))
			return slices.Concat(cycle[lowest:], cycle[:lowest])
		}
	}
	return nil
}
