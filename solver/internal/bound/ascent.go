package bound

import (
	"math"
	"slices"

	"megaroute/solver/internal/kernel"
)

// ascend raises the bound by up to the given number of steps, and leaves the best
// multipliers that it saw. It is projected subgradient ascent with momentum, scaled
// so that a multiplier moves by about rate, which decays. It reports false if it
// was stopped.
func (b *Bound) ascend(steps int, rate float64) bool {
	g, m := b.graph, b.multipliers
	var slope, heading, best []float64
	bestValue, decay, meanSquare := math.Inf(-1), math.Pow(tuneEnd, 1/float64(steps)), 0.0
	path, route, traffic := make([]int, g.N), make([]int, g.N), newTraffic(g.N)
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
			b.Work += m.separate(traffic, tuneCutViolation, int64(tuneSepShare*float64(g.N*g.N)))
			traffic.fade(0.3)
		}
		slope, heading = padded(slope, len(m.values)), padded(heading, len(m.values))
		m.slope(route, slope)
		square := 0.0
		for _, gradient := range slope[:g.N] {
			square += gradient * gradient / float64(g.N)
		}
		meanSquare += max(1-tuneB2, 1/float64(step+1)) * (square - meanSquare)
		stride := rate / math.Sqrt(meanSquare+tuneEps)
		for k, gradient := range slope {
			heading[k] += (1 - tuneB1) * (gradient - heading[k])
			switch move := stride * heading[k]; {
			case k < g.N:
				m.values[k] += move
			case k < m.firstCut:
				// Up to N of a pair's multipliers bear on one visit.
				m.values[k] = positive(m.values[k] + move*tunePair/float64(g.N))
			default:
				m.values[k] = positive(m.values[k] + move*tuneCut)
			}
		}
		rate *= decay
	}
	m.values = padded(best, len(m.values))
	m.dropIdleCuts()
	return true
}

func positive(value float64) float64 { return -kernel.Lesser(0, -value) }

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
