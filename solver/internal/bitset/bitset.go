// Package bitset holds sets of megalopolises, of any size, as words of bits.
package bitset

import (
	"iter"
	"math/bits"
)

// Set is a set of small integers. Sets that meet in an operation have the same
// length.
type Set []uint64

// Words is the length of a set that can hold 0..n-1.
func Words(n int) int { return (n + 63) / 64 }

// New returns an empty set that can hold 0..n-1.
func New(n int) Set { return make(Set, Words(n)) }

// Full returns the set of 0..n-1.
func Full(n int) Set {
	s := New(n)
	for i := range n {
		s.Add(i)
	}
	return s
}

// Table returns count empty sets for 0..n-1 in one allocation.
func Table(count, n int) []Set {
	w := Words(n)
	words, sets := make(Set, count*w), make([]Set, count)
	for i := range sets {
		sets[i] = words[i*w : (i+1)*w : (i+1)*w]
	}
	return sets
}

// Has reports whether i is a member.
func (s Set) Has(i int) bool { return s[i>>6]&(1<<(i&63)) != 0 }

// Add makes i a member.
func (s Set) Add(i int) { s[i>>6] |= 1 << (i & 63) }

// Remove takes i out.
func (s Set) Remove(i int) { s[i>>6] &^= 1 << (i & 63) }

// AddAll adds every member of other.
func (s Set) AddAll(other Set) {
	for k, w := range other {
		s[k] |= w
	}
}

// RemoveAll takes out every member of other.
func (s Set) RemoveAll(other Set) {
	for k, w := range other {
		s[k] &^= w
	}
}

// Meets reports whether the sets share a member.
func (s Set) Meets(other Set) bool {
	for k, w := range s {
		if w&other[k] != 0 {
			return true
		}
	}
	return false
}

// Within reports whether every member is also in other.
func (s Set) Within(other Set) bool {
	for k, w := range s {
		if w&^other[k] != 0 {
			return false
		}
	}
	return true
}

// Count is the number of members.
func (s Set) Count() int { return s.CountWith(s) }

// CountWith is the size of the union with other.
func (s Set) CountWith(other Set) int {
	count := 0
	for k, w := range s {
		count += bits.OnesCount64(w | other[k])
	}
	return count
}

// All yields the members in increasing order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for k, w := range s {
			for ; w != 0; w &= w - 1 {
				if !yield(k<<6 + bits.TrailingZeros64(w)) {
					return
				}
			}
		}
	}
}
