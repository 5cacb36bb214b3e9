// Package explain lays the paper's recursion open for small instances: door by
// door, with no contraction and no bounds, and with every value kept.
//
// It prices with the same code as the solver, and is the plain algorithm that the
// solver's speed-ups are tested against.
package explain

import (
	"cmp"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"megaroute/solver/instance"
	"megaroute/solver/internal/bitset"
	"megaroute/solver/internal/model"
)

// MaxMegalopolises is the most that Run accepts.
const MaxMegalopolises = 10

// maxWork keeps Run to a moment: it limits lists × points².
const maxWork = 1 << 27

// List is the paper's K, the megalopolises still to do: bit s-1 stands for s.
type List uint32

// Place is a door of a megalopolis or, with Megalopolis 0, a base. Both count
// from 1.
type Place struct{ Megalopolis, Door int }

// Candidate is one term under the minimum in (4.14), with its best doors. Rest is
// V(exit, K without Megalopolis).
type Candidate struct {
	Megalopolis, Entry, Exit int
	Move, Work, Rest         float64
}

// Recursion holds V(x, K) for every position. It serves one goroutine.
type Recursion struct {
	model  *model.Model
	pricer *model.Pricer
	base   int
	// values[K][x] is V(x, K). It is nil for a list that is not essential.
	values [][]float64
	// entries[K][y] is the best way on from entry y: the inner minimum over exits,
	// which does not depend on x.
	entries [][]onward
}

type onward struct {
	exit       int
	work, rest float64
}

// Run builds the layers, from the empty list up. Of several bases it takes the
// best.
func Run(in *instance.Instance) (*Recursion, error) {
	m, err := model.New(in.Clone(), model.Funcs{})
	if err != nil {
		return nil, err
	}
	if m.N > MaxMegalopolises {
		return nil, fmt.Errorf("%d megalopolises are too many to show every list; the most is %d", m.N, MaxMegalopolises)
	}
	if points := len(m.Points); m.Bases()*points*points<<m.N > maxWork {
		return nil, fmt.Errorf("%d doors are too many to show every position of %d megalopolises", points-m.Bases(), m.N)
	}
	var best *Recursion
	for base := range m.Bases() {
		r := &Recursion{model: m, pricer: m.Pricer(), base: base, values: make([][]float64, 1<<m.N), entries: make([][]onward, 1<<m.N)}
		// A list is a larger number than any part of it.
		for list := range r.everything() + 1 {
			if r.Essential(list) {
				r.fill(list)
			}
		}
		if best == nil || r.Value(r.Start(), r.everything()) < best.Value(best.Start(), r.everything()) {
			best = r
		}
	}
	return best, nil
}

func (r *Recursion) everything() List { return 1<<r.model.N - 1 }

// pend makes a list the pending one, and returns its step t.
func (r *Recursion) pend(list List) int {
	r.pricer.SetPending(bitset.Set{uint64(list)})
	return r.model.N - bits.OnesCount32(uint32(list))
}

func (r *Recursion) fill(list List) {
	m, t := r.model, r.pend(list)
	r.entries[list] = make([]onward, len(m.Points))
	for s := range members(r.Next(list)).All() {
		rests := r.values[list&^(1<<s)]
		for entry := m.First[s]; entry < m.First[s+1]; entry++ {
			best := onward{exit: entry, work: math.Inf(1), rest: rests[entry]}
			for exit := m.First[s]; exit < m.First[s+1]; exit++ {
				work := r.pricer.Work(t, entry, exit) + m.Works[s].Fee[t]
				if work+rests[exit] < best.work+best.rest || math.IsInf(best.work, 1) {
					best = onward{exit, work, rests[exit]}
				}
			}
			r.entries[list][entry] = best
		}
	}
	r.values[list] = slices.Repeat([]float64{math.Inf(1)}, len(m.Points))
	for _, place := range r.Origins(list) {
		x := r.point(place)
		if list == 0 {
			r.values[list][x] = m.Finish(r.base, x)
		} else {
			r.values[list][x] = r.Candidates(place, list)[0].total()
		}
	}
}

func members(list List) bitset.Set { return bitset.Set{uint64(list)} }

func (c Candidate) total() float64 { return c.Move + c.Work + c.Rest }

// Start is the paper's x0.
func (r *Recursion) Start() Place { return Place{Door: r.base + 1} }

// Essential reports whether a list holds every successor of its members (4.1).
func (r *Recursion) Essential(list List) bool {
	if list > r.everything() {
		return false
	}
	for s := range members(list).All() {
		if !r.model.Order.After[s].Within(members(list)) {
			return false
		}
	}
	return true
}

// Next is the deletion operator I (3.2): the members with no predecessor left.
func (r *Recursion) Next(list List) List {
	var next List
	for s := range members(list & r.everything()).All() {
		if !r.model.Order.Before[s].Meets(members(list)) {
			next |= 1 << s
		}
	}
	return next
}

// Origins lists the x of an essential list's positions (4.4)-(4.7): the doors of
// each megalopolis that can have been the last one done.
func (r *Recursion) Origins(list List) []Place {
	if list == r.everything() {
		return []Place{r.Start()}
	}
	var places []Place
	for s := range members(r.everything() &^ list).All() {
		if r.Essential(list) && r.Essential(list|1<<s) {
			for door := range r.model.First[s+1] - r.model.First[s] {
				places = append(places, Place{s + 1, door + 1})
			}
		}
	}
	return places
}

// point is -1 for a place that the instance lacks.
func (r *Recursion) point(place Place) int {
	m, s := r.model, place.Megalopolis
	if s < 0 || s > m.N || place.Door < 1 {
		return -1
	}
	x := place.Door - 1
	if s > 0 {
		x += m.First[s-1]
	}
	if x >= m.First[s] {
		return -1
	}
	return x
}

// Value is V(x, K): the least cost of finishing from a position. It is +Inf where
// there is no way, or no such position.
func (r *Recursion) Value(place Place, list List) float64 {
	if x := r.point(place); x >= 0 && r.Essential(list) {
		return r.values[list][x]
	}
	return math.Inf(1)
}

// Candidates gives the best doors for each member of I(K), cheapest first. The
// move is +Inf for one that may not be visited at this step.
func (r *Recursion) Candidates(place Place, list List) []Candidate {
	x := r.point(place)
	if x < 0 || !r.Essential(list) {
		return nil
	}
	m, t := r.model, r.pend(list)
	var candidates []Candidate
	for s := range members(r.Next(list)).All() {
		var best Candidate
		for entry := m.First[s]; entry < m.First[s+1]; entry++ {
			on := r.entries[list][entry]
			c := Candidate{
				Megalopolis: s + 1, Entry: entry - m.First[s] + 1, Exit: on.exit - m.First[s] + 1,
				Move: r.pricer.Move(t, x, entry) + m.Moves[s].Fee[t], Work: on.work, Rest: on.rest,
			}
			if entry == m.First[s] || c.total() < best.total() {
				best = c
			}
		}
		if !m.Windows[s].Holds(t) {
			best.Move = math.Inf(1)
		}
		candidates = append(candidates, best)
	}
	slices.SortStableFunc(candidates, func(a, b Candidate) int { return cmp.Compare(a.total(), b.total()) })
	return candidates
}

// EssentialLists counts an instance's essential lists of each size from 0 to N,
// without making them. It reports false where the instance is invalid, or the
// count is too large or would take more than a moment.
func EssentialLists(in *instance.Instance) (counts []float64, ok bool) {
	const effort = 3_000_000
	m, err := model.New(in, model.Funcs{})
	if err != nil {
		return nil, false
	}
	if counts, ok = m.Order.EssentialLists(effort); !ok {
		return nil, false
	}
	return counts, true
}
