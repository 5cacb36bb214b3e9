package precedence

import (
	"math/bits"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

type rules struct {
	Pairs   [][2]int
	Windows []Window
}

func drawRules(t *rapid.T) rules {
	n := rapid.IntRange(1, 6).Draw(t, "n")
	var r rules
	index := rapid.IntRange(0, n-1)
	for s := range n {
		window := Window{0, n - 1}
		if rapid.IntRange(0, 2).Draw(t, "windowed") == 0 {
			window.First = index.Draw(t, "first")
			window.Last = rapid.IntRange(window.First, n-1).Draw(t, "last")
		}
		r.Windows = append(r.Windows, window)
		for range 2 {
			if other := index.Draw(t, "other"); other > s {
				r.Pairs = append(r.Pairs, [2]int{other, s})
			}
		}
	}
	return r
}

func (r rules) allow(order []int) bool {
	for t, s := range order {
		if !r.Windows[s].Holds(t) {
			return false
		}
	}
	return !slices.ContainsFunc(r.Pairs, func(p [2]int) bool { return slices.Index(order, p[0]) > slices.Index(order, p[1]) })
}

func (r rules) validOrders(prefix []int) (orders [][]int) {
	if len(prefix) == len(r.Windows) && r.allow(prefix) {
		return [][]int{slices.Clone(prefix)}
	}
	for s := range r.Windows {
		if !slices.Contains(prefix, s) {
			orders = append(orders, r.validOrders(append(prefix, s))...)
		}
	}
	return orders
}

func TestOrderAgreesWithEveryPermutation(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := drawRules(t)
		o, valid := New(r.Pairs, r.Windows), r.validOrders(nil)
		built, ok := o.Build(func(_ int, candidates []int) int { return rapid.SampledFrom(candidates).Draw(t, "choice") })
		if ok != (len(valid) > 0) || ok && !r.allow(built) {
			t.Fatalf("Build gave %v, %v, with %d valid orders", built, ok, len(valid))
		}
		for _, order := range valid {
			if repaired, _ := o.Repair(order); !slices.Equal(repaired, order) {
				t.Fatalf("Repair changed the valid %v to %v", order, repaired)
			}
			for step, s := range order {
				if !o.Windows[s].Holds(step) || step > 0 && !o.Adjacent(order[step-1], s).Holds(step) {
					t.Fatalf("step %d of the valid %v is ruled out", step, order)
				}
			}
		}
	})
}

func TestEssentialListsAreCountedExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := drawRules(t)
		want := make([]float64, len(r.Windows)+1)
		for list := range uint(1) << len(r.Windows) {
			if !slices.ContainsFunc(r.Pairs, func(p [2]int) bool { return list>>p[0]&1 > list>>p[1]&1 }) {
				want[bits.OnesCount(list)]++
			}
		}
		if got, ok := New(r.Pairs, r.Windows).EssentialLists(1e6); !ok || !slices.Equal(got, want) {
			t.Fatalf("got %v, %v; want %v", got, ok, want)
		}
	})
}

func TestCountingGivesUpWithoutEffort(t *testing.T) {
	if counts, ok := New([][2]int{{0, 1}, {1, 2}}, make([]Window, 3)).EssentialLists(1); ok {
		t.Errorf("got %v; want no count", counts)
	}
}
