package bound

import (
	"slices"

	"megaroute/solver/internal/bitset"
	"megaroute/solver/internal/precedence"
)

// cut is a rule that every route uses an arc from a tail to a head. For a set of
// megalopolises, the route's last exit from the set touches nothing that must
// precede a member; likewise its first entry touches nothing that must follow
// one. These are the predecessor and successor inequalities of the sequential
// ordering problem; without address pairs, they forbid subtours.
type cut struct {
	members bitset.Set
	entry   bool
	// tails and heads list megalopolises, with n for the base.
	tails, heads   []int
	isTail, isHead bitset.Set
}

func newCut(order *precedence.Order, members bitset.Set, entry bool) cut {
	n, related := order.N, order.Before
	if entry {
		related = order.After
	}
	barred := bitset.New(n)
	for s := range members.All() {
		barred.AddAll(related[s])
	}
	c := cut{members: members, entry: entry, isTail: bitset.New(n + 1), isHead: bitset.New(n + 1)}
	for s := range n + 1 {
		switch {
		case s < n && barred.Has(s):
		case (s < n && members.Has(s)) == entry:
			c.heads = append(c.heads, s)
			c.isHead.Add(s)
		default:
			c.tails = append(c.tails, s)
			c.isTail.Add(s)
		}
	}
	return c
}

// crossings counts the arcs of a relaxed route that the cut asks for.
func (c *cut) crossings(route []int) int {
	count, base := 0, len(route)
	tail := c.isTail.Has(base)
	for _, s := range route {
		if tail && c.isHead.Has(s) {
			count++
		}
		tail = c.isTail.Has(s)
	}
	if tail && c.isHead.Has(base) {
		count++
	}
	return count
}

// traffic is how much recent relaxed routes used each link between
// megalopolises: an estimate of the fractional route that the bound stands for.
type traffic struct {
	n      int
	counts []float64
	routes float64
}

func newTraffic(n int) *traffic { return &traffic{n: n, counts: make([]float64, (n+1)*(n+1))} }

func (f *traffic) add(route []int) {
	from := f.n
	for _, s := range route {
		f.counts[from*(f.n+1)+s]++
		from = s
	}
	f.counts[from*(f.n+1)+f.n]++
	f.routes++
}

func (f *traffic) fade(factor float64) {
	for k := range f.counts {
		f.counts[k] *= factor
	}
	f.routes *= factor
}

func (f *traffic) across(c *cut) float64 {
	total := 0.0
	for _, i := range c.tails {
		for _, j := range c.heads {
			total += f.counts[i*(f.n+1)+j]
		}
	}
	return total / f.routes
}

// separate adds cuts that the traffic breaks. For each megalopolis it looks for
// a bottleneck on the way to the base that avoids its predecessors, and for one
// on the way from the base that avoids its successors.
func (m *multipliers) separate(f *traffic) {
	order, n := m.graph.Order, m.graph.N
	enough := tuneCutViolation
	for _, entry := range []bool{false, true} {
		network, covered := newNetwork(f, entry), bitset.New(n)
		for s := range n {
			barred := order.Before[s]
			if entry {
				barred = order.After[s]
			}
			if covered.Has(s) || entry && len(order.Succs[s]) == 0 || len(m.cuts) >= 4*n {
				continue
			}
			members := network.bottleneck(s, barred, enough)
			if members == nil {
				continue
			}
			c := newCut(order, members, entry)
			known := slices.ContainsFunc(m.cuts, func(old cut) bool {
				return old.entry == entry && slices.Equal(old.members, members)
			})
			if !known && len(c.tails)+len(c.heads) > 0 && f.across(&c) < enough && (members.Count() > 1 || barred.Count() > 0) {
				m.cuts, m.values = append(m.cuts, c), append(m.values, 0)
				covered.AddAll(members)
			}
		}
	}
}

// network is the traffic as a flow network; edge k^1 is the reverse of edge k.
type network struct {
	n        int
	edges    [][]int
	head     []int
	capacity []float64
}

func newNetwork(f *traffic, reversed bool) *network {
	const trace = 0.01
	net := &network{n: f.n, edges: make([][]int, f.n+1)}
	for k, count := range f.counts {
		if count < trace*f.routes {
			continue
		}
		i, j := k/(f.n+1), k%(f.n+1)
		if reversed {
			i, j = j, i
		}
		net.edges[i], net.edges[j] = append(net.edges[i], len(net.head)), append(net.edges[j], len(net.head)+1)
		net.head, net.capacity = append(net.head, j, i), append(net.capacity, count/f.routes, 0)
	}
	return net
}

// bottleneck pushes flow from s to the base around the barred megalopolises, by
// shortest augmenting paths. If less than enough gets through, it returns the
// megalopolises on the side of s.
func (net *network) bottleneck(s int, barred bitset.Set, enough float64) bitset.Set {
	const unseen, dry = -1, 1e-6
	room, via := slices.Clone(net.capacity), make([]int, net.n+1)
	queue := make([]int, 0, net.n+1)
	for flow := 0.0; flow < enough; {
		for k := range via {
			via[k] = unseen
		}
		queue = append(queue[:0], s)
		for k := 0; k < len(queue) && via[net.n] == unseen; k++ {
			for _, edge := range net.edges[queue[k]] {
				if j := net.head[edge]; room[edge] > dry && via[j] == unseen && j != s && (j == net.n || !barred.Has(j)) {
					via[j], queue = edge, append(queue, j)
				}
			}
		}
		if via[net.n] == unseen {
			side := bitset.New(net.n)
			for _, member := range queue {
				side.Add(member)
			}
			return side
		}
		push := enough
		for j := net.n; j != s; j = net.head[via[j]^1] {
			push = min(push, room[via[j]])
		}
		for j := net.n; j != s; j = net.head[via[j]^1] {
			room[via[j]] -= push
			room[via[j]^1] += push
		}
		flow += push
	}
	return nil
}
