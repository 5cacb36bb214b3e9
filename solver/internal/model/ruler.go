package model

import (
	"math"
	"slices"
	"sync/atomic"

	"megaroute/solver/instance"
)

// ruler measures legs and interior work while one set of sources is on.
type ruler struct {
	model  *Model
	matrix [][]float64
	leg    func(a, b instance.Point) float64
	// on indexes the switchable sources that are on.
	on    []int
	rooms []atomic.Pointer[Room]
}

// fixedRuler returns the ruler for lengths that never change, and the sources
// that it leaves out because they can be switched off.
func fixedRuler(m *Model) (*ruler, []instance.Source) {
	r := &ruler{model: m, leg: instance.Point.Distance, rooms: make([]atomic.Pointer[Room], m.N)}
	var permanent, switchable []instance.Source
	switch distances, field := m.Instance.Distances, m.Instance.Field; {
	case distances != nil && distances.Matrix != nil:
		r.matrix = distances.Matrix
	case distances != nil:
		r.leg = distances.Metric.Func()
	case field != nil:
		for _, source := range field.Sources {
			if source.OffAfter == 0 {
				permanent = append(permanent, source)
			} else {
				switchable = append(switchable, source)
			}
		}
		r.leg = func(a, b instance.Point) float64 {
			dose := field.Background * a.Distance(b)
			for k := range permanent {
				dose += permanent[k].Dose(a, b)
			}
			return dose
		}
	}
	return r, switchable
}

// rulerWith returns the ruler for when these switchable sources are on.
func (m *Model) rulerWith(on []int) *ruler {
	r := &ruler{model: m, on: slices.Clone(on), rooms: make([]atomic.Pointer[Room], m.N)}
	r.leg = func(a, b instance.Point) float64 {
		dose := m.fixed.leg(a, b)
		for _, k := range r.on {
			dose += m.switchable[k].Dose(a, b)
		}
		return dose
	}
	return r
}

// switchableDoses tabulates, for each pair of points, the dose from each
// switchable source and then from the rest of the field. It returns nil where
// that would be large.
func (m *Model) switchableDoses() []float64 {
	const maxEntries = 1 << 20
	size := len(m.Points) * len(m.Points) * (len(m.switchable) + 1)
	if size > maxEntries {
		return nil
	}
	doses := make([]float64, 0, size)
	for _, a := range m.Points {
		for _, b := range m.Points {
			for k := range m.switchable {
				doses = append(doses, m.switchable[k].Dose(a, b))
			}
			doses = append(doses, m.fixed.leg(a, b))
		}
	}
	return doses
}

// between is the length of the leg from one point to another.
func (r *ruler) between(from, to int) float64 {
	m := r.model
	if r.matrix != nil {
		return r.matrix[from][to]
	}
	if sources := len(m.switchable); sources > 0 {
		if doses := m.doses(); doses != nil {
			doses = doses[(from*len(m.Points)+to)*(sources+1):]
			dose := doses[sources]
			for _, k := range r.on {
				dose += doses[k]
			}
			return dose
		}
	}
	return r.leg(m.Points[from], m.Points[to])
}

// room solves the lower-level problem of s when it is first needed.
func (r *ruler) room(s int) *Room {
	room := r.rooms[s].Load()
	if room == nil {
		room = newRoom(r, s)
		r.rooms[s].Store(room)
	}
	return room
}

// Scale is rate × length, where a forbidden length stays forbidden at rate 0.
func Scale(rate, length float64) float64 {
	if length > math.MaxFloat64 {
		return length
	}
	return rate * length
}
