package search

import (
	"math"
	"slices"

	"megaroute/solver/internal/improve"
)

// runAuto gives each base a prover, and always advances the one that is furthest
// from its proof. There is nearly always just one.
func (s *search) runAuto() {
	const maxOpen = 8
	m := s.model
	var near improve.Neighbours
	if m.N > 2 && !m.Opaque() {
		near = improve.FindNeighbours(s.graph, s.stop)
	}
	// The base of the first route goes first.
	firstBase, _ := s.record.best()
	var open []*prover
	started, floor, abandoned := 0, s.record.bound, math.Inf(1)
	for !s.stop() {
		if started < m.Bases() && len(open) < maxOpen {
			g := s.graph.From((firstBase + started) % m.Bases())
			open = append(open, newProver(s, g, near, floor))
			started++
		}
		if len(open) == 0 {
			s.out.Proved = abandoned >= s.record.cutoff(0)
			s.out.OutOfMemory = !s.out.Proved
			return
		}
		weakest(open).advance(open)
		open = slices.DeleteFunc(open, func(p *prover) bool {
			if p.stuck && !p.proved() {
				abandoned = min(abandoned, p.lowerBound())
			}
			return p.stuck || p.proved()
		})
		if started == m.Bases() {
			bound := abandoned
			if len(open) > 0 {
				bound = min(bound, weakest(open).lowerBound())
			}
			s.record.raise(bound)
			if s.out.Proved = bound >= s.record.cutoff(0); s.out.Proved {
				return
			}
		}
	}
}

func weakest(provers []*prover) *prover {
	best := provers[0]
	for _, p := range provers {
		if s := p.search; s.RoutesOnly && p.localWork < best.localWork || !s.RoutesOnly && p.value < best.value {
			best = p
		}
	}
	return best
}
