package bound

import (
	"math/bits"
	"slices"

	"megaroute/solver/internal/bitset"
)

// dues works out the multipliers of the cuts that a route has yet to cross. It runs
// for every list of a pass, so it keeps only what it needs, side by side.
type dues struct {
	cuts []due
	// members holds the cuts' sets, one after another.
	members []uint64
}

type due struct {
	value         float64
	before, after int16
	kind          cutKind
}

func newDues(m *multipliers) *dues {
	d := &dues{}
	for k, c := range m.cuts {
		if value := m.values[m.firstCut+k]; value > 0 {
			d.cuts = append(d.cuts, due{value, int16(c.before), int16(c.after), c.kind})
			d.members = append(d.members, c.members...)
		}
	}
	return d
}

func (d *dues) equal(other *dues) bool {
	return slices.Equal(d.cuts, other.cuts) && slices.Equal(d.members, other.members)
}

// owed sets owed[s], for each s that may come next, to what is due after going there.
func (d *dues) owed(done, nextSet bitset.Set, next []int, owed []float64) {
	for _, s := range next {
		owed[s] = 0
	}
	shared, words := 0.0, len(done)
	for k, cut := range d.cuts {
		members := bitset.Set(d.members[k*words : (k+1)*words])
		// inside is what is due in addition on going to a member.
		var inside float64
		switch {
		case cut.kind == lastExit:
			if !members.Within(done) {
				shared += cut.value
			}
			continue
		case cut.kind == firstEntry && !members.Meets(done):
			shared, inside = shared+cut.value, -cut.value
		case cut.kind == firstEntry || done.Has(int(cut.after)):
			continue
		case done.Has(int(cut.before)):
			inside = cut.value
		default:
			shared += cut.value
			continue
		}
		for w, word := range members {
			for word &= nextSet[w]; word != 0; word &= word - 1 {
				owed[w<<6+bits.TrailingZeros64(word)] += inside
			}
		}
	}
	for _, s := range next {
		owed[s] += shared
	}
}
