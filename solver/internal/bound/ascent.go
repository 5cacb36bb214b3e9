package bound

import (
	"math"
	"slices"
)

// ascend raises the bound by up to the given number of steps, and leaves the best
// multipliers that it saw. The steps are Adam's, projected: each multiplier moves
// by about rate in the direction of its recent subgradients, and the rate decays.
// It reports false if it was stopped.
func (b *Bound) ascend(steps int, rate float64) bool {
	g, m := b.graph, b.multipliers
	var slope, mean, square, best []float64
	bestValue, decay := math.Inf(-1), math.Pow(tuneEnd, 1/float64(max(steps, 1)))
	path, route := make([]int, g.N), make([]int, g.N)
	traffic := newTraffic(g.N)
	for step := range steps {
		value, ok := b.solve(path)
		if !ok {
			return false
		}
		if value > bestValue {
			bestValue, best = value, append(best[:0], m.values...)
		}
		if value >= b.Cutoff() {
			break
		}
		for t, node := range path {
			route[t] = int(g.Owner[node])
		}
		b.offerIfFeasible(path)
		traffic.add(route)
		if step >= steps/2 && b.recall != nil {
			b.recall.observe(route)
		}
		if step%tuneSepEvery == tuneSepEvery-1 && step < steps*3/4 && b.rounds >= tuneSepFrom {
			m.separate(traffic)
			traffic.fade(0.3)
			b.Work += int64(400 * g.N * g.N)
		}
		slope, mean, square = padded(slope, len(m.values)), padded(mean, len(m.values)), padded(square, len(m.values))
		m.slope(route, slope)
		unbias := math.Sqrt(1-math.Pow(tuneB2, float64(step+1))) / (1 - math.Pow(tuneB1, float64(step+1)))
		for k, gradient := range slope {
			if k >= g.N && gradient <= 0 && m.values[k] == 0 && mean[k] <= 0 {
				mean[k] *= tuneB1
				continue
			}
			mean[k] += (1 - tuneB1) * (gradient - mean[k])
			square[k] += (1 - tuneB2) * (gradient*gradient - square[k])
			move := rate * unbias * mean[k] / (math.Sqrt(square[k]) + tuneEps)
			switch {
			case k < g.N:
				m.values[k] += move
			case k < m.firstCut:
				m.values[k] = max(0, m.values[k]+move*tunePair/float64(g.N))
			default:
				m.values[k] = max(0, m.values[k]+move*tuneCut)
			}
		}
		rate *= decay
	}
	if best != nil {
		m.values = padded(best, len(m.values))
	}
	m.dropIdleCuts()
	return true
}

// padded extends values with zeros.
func padded(values []float64, length int) []float64 {
	return append(values, make([]float64, length-len(values))...)
}

// offerIfFeasible passes on a relaxed route that happens to break no rule.
func (b *Bound) offerIfFeasible(path []int) {
	g := b.graph
	done := make([]bool, g.N)
	for _, node := range path {
		s := g.Owner[node]
		if done[s] || slices.ContainsFunc(g.Order.Preds[s], func(a int) bool { return !done[a] }) {
			return
		}
		done[s] = true
	}
	b.Offer(path)
}
