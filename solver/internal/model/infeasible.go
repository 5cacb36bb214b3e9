package model

import (
	"fmt"
	"math"
)

// WhyInfeasible names the cause, as nearly as it can, for a model with no route.
func (m *Model) WhyInfeasible() string {
	// An empty window spreads along the pairs; blame one that the user wrote.
	for s, window := range m.Order.Windows {
		if stated := m.Windows[s]; window.First > window.Last && m.Instance.Megalopolises[s].Steps != nil {
			return fmt.Sprintf("%s is allowed at steps %d to %d, but what must come before and after it leaves none of them",
				m.Name(s), stated.First+1, stated.Last+1)
		}
	}
	for first := range m.N {
		due := make([]int, m.N)
		for _, window := range m.Order.Windows {
			if window.First >= first && window.Last >= first {
				due[window.Last]++
			}
		}
		for last, count := first, 0; last < m.N; last++ {
			if count += due[last]; count > last-first+1 {
				return fmt.Sprintf("%d megalopolises must be visited within steps %d to %d", count, first+1, last+1)
			}
		}
	}
	for s := range m.N {
		if m.LinearWork(s) && math.IsInf(m.fixed.room(s).shortest(), 1) {
			return fmt.Sprintf("the work in %s allows no entry and exit", m.Name(s))
		}
	}
	return "every order needs a move, a work or a finish that is forbidden"
}
