package bound

import (
	"math"
	"math/bits"

	"megaroute/solver/internal/bitset"
	"megaroute/solver/internal/layers"
)

// labels are the prices of going on from each node at one step.
type labels struct {
	least []float64
	// all[ends[z]:ends[z+1]] are the states of node z, cheapest first. Without
	// memories there are none.
	ends []int32
	all  []label
}

type label struct {
	ahead  float64
	memory memory
}

// Rest implements layers.StepGuide: it is the cheapest way on that is not known
// to visit something already done.
func (l *labels) Rest(z int, done bitset.Set, enough float64) float64 {
	if l.ends == nil {
		return l.least[z]
	}
	visited := memoryOf(done)
	for _, label := range l.all[l.ends[z]:l.ends[z+1]] {
		if label.ahead >= enough || !label.memory.meets(visited) {
			return label.ahead
		}
	}
	return math.Inf(1)
}

// stepGuide turns the relaxation's prices back into costs. The rest of a route
// costs at least its price, plus the multipliers of the rules that it still has
// to keep.
type stepGuide struct {
	*labels
	// The multipliers of visits and pairs come to total less the weight of each
	// megalopolis done. nibbles[k][v] sums the weights in the k-th four bits.
	total   float64
	weights []float64
	nibbles [][16]float64

	cuts   []cut
	values []float64

	stranded *stranded
	first    []int
}

// Step implements layers.Guide, for the last round that ran to its end.
func (b *Bound) Step(t int) layers.StepGuide {
	m, n := b.multipliers, b.graph.N
	if b.labels[t] == nil {
		b.labels[t] = b.relaxation.labels(t)
	}
	guide := &stepGuide{
		labels: b.labels[t], weights: make([]float64, n), nibbles: make([][16]float64, (n+3)/4),
		cuts: m.cuts, values: m.values[m.firstCut:], stranded: b.stranded, first: b.graph.First,
	}
	for s, value := range m.values[:n] {
		guide.total += value
		guide.weights[s] = value
	}
	// A pair that is half done has its later multipliers still to pay at most.
	for _, pair := range m.pairs {
		owed := 0.0
		for later := max(t+1, pair.first); later <= pair.last; later++ {
			owed += m.values[pair.offset+later-pair.first]
		}
		guide.weights[pair.before] += owed
		guide.weights[pair.after] -= owed
	}
	for k := range guide.nibbles {
		for v := uint(1); v < 16; v++ {
			if s := 4*k + bits.TrailingZeros(v); s < n {
				guide.nibbles[k][v] = guide.nibbles[k][v&(v-1)] + guide.weights[s]
			}
		}
	}
	return guide
}

// Estimate implements layers.StepGuide.
func (g *stepGuide) Estimate(list *layers.Estimate) {
	shared := g.total
	for k := range g.nibbles {
		shared -= g.nibbles[k][list.Done[k>>4]>>(4*(k&15))&15]
	}
	for _, s := range list.Next {
		list.Credit[s] = shared - g.weights[s]
	}
	creditCuts(g.cuts, g.values, list.Done, list.Next, list.Credit)
	for _, s := range list.Next {
		for z := g.first[s]; z < g.first[s+1]; z++ {
			list.Quick[z] = list.Credit[s] + g.least[z]
		}
	}
	list.Work = int64(3*len(g.nibbles) + 8*len(g.cuts))
	if g.stranded == nil {
		return
	}
	n := len(g.weights)
	credit := list.Scratch[:n]
	g.stranded.credit(list.Done, list.Pending, list.Next, credit, list.Scratch[n:])
	for _, s := range list.Next {
		for z := g.first[s]; z < g.first[s+1]; z++ {
			list.Quick[z] = max(list.Quick[z], credit[s]+g.stranded.leaving[z])
		}
	}
	list.Work += int64(25*list.Pending.Count() + 8*len(g.stranded.cuts))
}

// creditCuts adds the multipliers of the cuts that a route must still cross once it
// has gone on to s.
func creditCuts(cuts []cut, values []float64, done bitset.Set, next []int, credit []float64) {
	shared := 0.0
	for k := range cuts {
		switch cut := &cuts[k]; {
		case cut.kind == lastExit && !cut.members.Within(done), cut.kind == passage && !done.Has(cut.before):
			shared += values[k]
		case cut.kind == firstEntry && !cut.members.Meets(done):
			shared += values[k]
			for s := range cut.members.All() {
				credit[s] -= values[k]
			}
		case cut.kind == passage && !done.Has(cut.after):
			for s := range cut.members.All() {
				credit[s] += values[k]
			}
		}
	}
	for _, s := range next {
		credit[s] += shared
	}
}
