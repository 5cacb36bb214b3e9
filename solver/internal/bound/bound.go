// Package bound finds lower bounds by Lagrangian relaxation: on the whole route,
// and on the rest of it from any position, which is what guides the recursion.
//
// A relaxed route has N steps, but may repeat or skip megalopolises and ignore
// address pairs. Multipliers charge it for that, and any multipliers give a true
// bound. Each round tunes them, removes what cannot be on a better route than
// the best known, and spends the room so gained on a tighter relaxation.
package bound

import (
	"math"
	"slices"

	"megaroute/solver/internal/graph"
	"megaroute/solver/internal/tune"
)

// relaxation is a set of paths that includes every route below the cutoff.
// Its methods report false if they were stopped.
type relaxation interface {
	// solve fills in the path of least price, and returns that price.
	solve(p *prices, path []int) (float64, bool)
	// prune drops what lies only on paths priced at the cutoff or more.
	prune(p *prices, cutoff float64) (arcs int, ok bool)
	// labels gives the prices of going on from step t, as prune left them.
	labels(t int) *labels
}

// Search is what a bound needs from the search that it serves.
type Search struct {
	// Cutoff is the cost from which routes are of no interest. It never rises.
	Cutoff func() float64
	// Offer receives feasible paths, and must not keep them.
	Offer func(path []int)
	Stop  func() bool
}

// Bound is a lower bound that improves round by round.
type Bound struct {
	Search
	// Value is a cost that no route below the cutoff is under.
	Value float64
	// Work counts elementary steps so far, about a nanosecond each.
	Work int64

	graph       *graph.Graph
	multipliers *multipliers
	prices      *prices
	relaxation  relaxation
	recall      *recall
	labels      []*labels
	// latest is the value at the present multipliers.
	latest float64
	// arcs counts those left, and cutoff is what they were pruned by.
	arcs   int
	cutoff float64
	rounds int
	// growth is how many memories the next refinement adds.
	growth float64
	// pace scales the first step of the next round.
	pace float64
}

// Bytes is about the least memory that a bound for the graph takes.
func Bytes(g *graph.Graph) int64 { return int64(g.N) * (25*int64(g.M) + 48*int64(g.N)) }

// New returns the bound at the given multipliers, or at zero if those do not
// suit. It returns nil if it was stopped.
func New(g *graph.Graph, search Search, multipliers []float64) *Bound {
	b := &Bound{
		Search: search, Value: math.Inf(-1), graph: g, multipliers: newMultipliers(g), prices: newPrices(g.N),
		growth: tuneGrow * float64(g.N), pace: 1,
	}
	b.relaxation = newDense(g, &b.Work, search.Stop)
	if g.N <= maxRemembered {
		b.recall = newRecall(g.Order)
	}
	path := make([]int, g.N)
	if m := b.multipliers; slices.ContainsFunc(multipliers, func(v float64) bool { return v != 0 }) {
		plain, ok := b.solve(path)
		// Wild multipliers would drown the costs in rounding.
		scale := 1e3 * (math.Abs(plain) + math.Abs(b.Cutoff()))
		if ok && slices.Max(multipliers) < scale && slices.Min(multipliers) > -scale && scale <= math.MaxFloat64 && m.adopt(multipliers) {
			if warm, _ := b.solve(path); warm < plain {
				clear(m.values)
			}
		}
	}
	if !b.settle() {
		return nil
	}
	return b
}

// Multipliers returns those of visits and pairs, for a later New.
func (b *Bound) Multipliers() []float64 {
	return slices.Clone(b.multipliers.values[:b.multipliers.firstCut])
}

// Bytes is the memory that the bound holds.
func (b *Bound) Bytes() int64 {
	const labelBytes = 24
	if d, ok := b.relaxation.(*diagram); ok {
		states, _ := d.size()
		return Bytes(b.graph) + d.bytes() + labelBytes*int64(states)
	}
	return Bytes(b.graph)
}

func (b *Bound) solve(path []int) (float64, bool) {
	b.Work += b.multipliers.price(b.prices)
	value, ok := b.relaxation.solve(b.prices, path)
	if ok {
		b.Value, b.latest = max(b.Value, value), value
	}
	return value, ok && !b.Stop()
}

// settle brings the relaxation in line with the multipliers and the cutoff.
func (b *Bound) settle() bool {
	b.labels, b.cutoff = make([]*labels, b.graph.N), b.Cutoff()
	_, ok := b.solve(make([]int, b.graph.N))
	if ok {
		b.arcs, ok = b.relaxation.prune(b.prices, b.cutoff)
	}
	return ok
}

// Round improves the bound within a budget of bytes. If it was stopped it reports
// false, and the bound can no longer guide.
func (b *Bound) Round(memory int64) bool {
	if b.Cutoff() < b.cutoff && b.rounds > 0 && !b.settle() {
		return false
	}
	if b.Value >= b.cutoff {
		return true
	}
	tightened := b.tighten(memory - Bytes(b.graph))
	if tightened && !b.settle() {
		return false
	}
	before := b.latest
	gap := b.Cutoff() - before
	if gap > math.MaxFloat64 {
		gap = math.Abs(before) + 1
	}
	if !b.ascend(tuneSteps, b.pace*tuneRate*gap/float64(b.graph.N)) || !b.settle() {
		return false
	}
	if gain := (b.latest - before) / gap; gain < 0.02 {
		b.pace /= 2
	} else if gain > 0.1 {
		b.pace = min(1, 2*b.pace)
	}
	b.rounds++
	states := 0
	if d, ok := b.relaxation.(*diagram); ok {
		states, _ = d.size()
	}
	tune.Log("  round %d: %.2f -> %.2f cutoff %.2f (%.2f%%) states %d arcs %d cuts %d work %dM pace %g", b.rounds, before, b.latest, b.cutoff, 100*(b.cutoff-b.latest)/b.cutoff, states, b.arcs, len(b.multipliers.cuts), b.Work/1e6, b.pace)
	return true
}

// tighten moves to a stronger relaxation if there is room, and reports whether
// it did.
func (b *Bound) tighten(memory int64) bool {
	g := b.graph
	if b.rounds == 0 {
		return false
	}
	tightened := false
	if d, ok := b.relaxation.(*dense); ok {
		all := float64(g.N) * float64(g.M) * float64(g.M)
		worth := float64(b.arcs) < max(tuneDensity*all, tuneMinWork*float64(b.Work)/10)
		if !worth || 3*arcBytes*int64(b.arcs)+stateBytes*int64(g.N*g.M) > memory {
			return false
		}
		listed := d.diagram(b.prices, b.cutoff)
		if listed == nil {
			return false
		}
		b.relaxation, tightened = listed, true
		if !b.settle() {
			return false
		}
	}
	d := b.relaxation.(*diagram)
	for b.recall != nil && b.growth >= 1 && !b.Stop() {
		keeps := b.recall.grown(int(b.growth))
		if keeps == nil {
			break
		}
		if finer := d.refine(b.prices, b.cutoff, keeps, (memory-d.bytes())*2/3); finer != nil {
			b.recall.adopt(keeps)
			b.relaxation = finer
			return true
		}
		b.growth /= 4
		break
	}
	return tightened
}
