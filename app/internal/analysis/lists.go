package analysis

import (
	"fmt"
	"math"
	"math/bits"
	"slices"

	"megaroute/solver/explain"
	"megaroute/solver/instance"
)

// Past these, the lists no longer fit a screen, or the recursion a moment.
const (
	mostMegalopolises = 8
	mostDoors         = 400
)

// Lists is what can be said of an instance's lists.
type Lists struct {
	// Essential counts them by layer. It is nil where they are too many to count.
	Essential []float64
	// Recursion is nil where Obstacle says why.
	Recursion *Recursion
	Obstacle  string
}

// NewLists counts the lists and, for a small instance, runs the recursion.
func NewLists(in *instance.Instance) *Lists {
	l, n, doors := new(Lists), len(in.Megalopolises), 0
	if counts, ok := explain.EssentialLists(in); ok {
		l.Essential = counts
	}
	for i := range in.Megalopolises {
		doors += in.Megalopolises[i].DoorCount()
	}
	switch {
	case n == 0:
		l.Obstacle = "This instance has no megalopolises yet, so there are no lists to draw."
	case n > mostMegalopolises:
		l.Obstacle = fmt.Sprintf("This instance has %d megalopolises: too many to draw its lists, which works for up to %d.", n, mostMegalopolises)
	case doors > mostDoors:
		l.Obstacle = fmt.Sprintf("This instance has %d doors: too many to go through one by one, which works for up to %d.", doors, mostDoors)
	default:
		if r, err := explain.Run(in); err != nil {
			l.Obstacle = "The recursion cannot be run: " + err.Error() + "."
		} else {
			l.Recursion = record(r, n)
		}
	}
	return l
}

// Recursion is all that an explain.Recursion can tell, as data that can leave
// the worker. Its methods mean what they do there.
type Recursion struct {
	Start explain.Place
	// Tables is indexed by list, and is nil for one that is not essential.
	Tables []*Table
}

// Table holds the positions of one list.
type Table struct {
	Next    explain.List
	Origins []explain.Place
	Values  []float64
	// Candidates holds those of each origin in turn. They are bare numbers
	// because wire copies these as one block, and there can be a million.
	Candidates []float64
}

const numbersPerCandidate = 6

func record(r *explain.Recursion, n int) *Recursion {
	recorded := &Recursion{Start: r.Start(), Tables: make([]*Table, 1<<n)}
	for list := range explain.List(1 << n) {
		if !r.Essential(list) {
			continue
		}
		table := &Table{Next: r.Next(list), Origins: r.Origins(list)}
		for _, place := range table.Origins {
			table.Values = append(table.Values, r.Value(place, list))
			for _, c := range r.Candidates(place, list) {
				table.Candidates = append(table.Candidates, float64(c.Megalopolis), float64(c.Entry), float64(c.Exit), c.Move, c.Work, c.Rest)
			}
		}
		recorded.Tables[list] = table
	}
	return recorded
}

// Essential reports whether a list can arise.
func (r *Recursion) Essential(list explain.List) bool {
	return int(list) < len(r.Tables) && r.Tables[list] != nil
}

// Next is I(K) for an essential list.
func (r *Recursion) Next(list explain.List) explain.List { return r.Tables[list].Next }

// Origins lists the x of an essential list's positions.
func (r *Recursion) Origins(list explain.List) []explain.Place { return r.Tables[list].Origins }

// find is the number of a position among those of its list, or -1.
func (r *Recursion) find(place explain.Place, list explain.List) int {
	if !r.Essential(list) {
		return -1
	}
	return slices.Index(r.Origins(list), place)
}

// Value is V(x, K), or +Inf where there is no such position.
func (r *Recursion) Value(place explain.Place, list explain.List) float64 {
	if i := r.find(place, list); i >= 0 {
		return r.Tables[list].Values[i]
	}
	return math.Inf(1)
}

// Candidates gives the best doors for each member of I(K), cheapest first.
func (r *Recursion) Candidates(place explain.Place, list explain.List) []explain.Candidate {
	i := r.find(place, list)
	if i < 0 {
		return nil
	}
	var candidates []explain.Candidate
	size := numbersPerCandidate * bits.OnesCount32(uint32(r.Next(list)))
	for c := range slices.Chunk(r.Tables[list].Candidates[i*size:][:size], numbersPerCandidate) {
		candidates = append(candidates, explain.Candidate{
			Megalopolis: int(c[0]), Entry: int(c[1]), Exit: int(c[2]), Move: c[3], Work: c[4], Rest: c[5],
		})
	}
	return candidates
}
