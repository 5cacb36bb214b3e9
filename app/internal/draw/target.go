package draw

import (
	"math"

	"megaroute/solver/instance"
)

// Kind is a kind of thing on the map.
type Kind int

// The kinds, with the fields of Target that each uses.
const (
	Nothing      Kind = iota
	Megalopolis       // Megalopolis
	Door              // Megalopolis, Index
	Workplace         // Megalopolis, Index
	Base              // Index
	Finish            // the point Costs.Finish.At
	Source            // Index
	Pair              // Index in Instance.Precedence, from 1
	Step              // Index is the step; Hit also gives its Megalopolis
	ResizeHandle      // Megalopolis
	OrderHandle       // Megalopolis
)

// Target names a thing on the map. The zero value is nothing.
type Target struct {
	Kind               Kind
	Megalopolis, Index int
}

// Locate finds a target on screen: the centre of a megalopolis, or the middle
// of an arrow. It reports false for one that does not exist.
func (m *Map) Locate(t Target) (Pixel, bool) {
	var p instance.Point
	sh, ok := m.Scene.shape(t.Megalopolis), false
	switch {
	case t.Kind == Base:
		p, ok = pick(m.Scene.bases, t.Index)
	case t.Kind == Source:
		source, found := pick(m.Scene.sources(), t.Index)
		p, ok = source.At, found
	case t.Kind == Finish && m.Scene.in.Costs.Finish.At != nil:
		p, ok = m.Scene.project(*m.Scene.in.Costs.Finish.At), true
	case t.Kind == Pair:
		pair, _ := pick(m.Scene.in.Precedence, t.Index)
		if curve := m.pairCurve(pair); curve != nil {
			return curve[len(curve)/2], true
		}
	case t.Kind == Step:
		if l, found := m.Scene.leg(m.route(), t.Index); found {
			p, ok = boxOf(l.from, l.to).center(), true
		}
	case sh == nil:
	case t.Kind == Megalopolis:
		p, ok = sh.center, true
	case t.Kind == Door:
		p, ok = pick(sh.doors, t.Index)
	case t.Kind == Workplace:
		p, ok = pick(sh.workplaces, t.Index)
	case t.Kind == ResizeHandle:
		return m.handle(sh, Pixel{math.Sqrt2 / 2, math.Sqrt2 / 2}, 12), sh.radius > 0 && !m.Scene.Schematic()
	case t.Kind == OrderHandle:
		return m.handle(sh, Pixel{math.Sqrt2 / 2, -math.Sqrt2 / 2}, 20), true
	}
	return m.Camera.ToScreen(p), ok
}

// handle stands off the rim, where it hides no door. So resize by the ratio of
// the pointer's distances from the centre, now and when the drag began.
func (m *Map) handle(sh *shape, direction Pixel, gap float64) Pixel {
	return sh.edge(m.Camera, direction).plus(direction.times(gap))
}

func (m *Map) handles() []Target {
	if !m.Editable || m.Scene.shape(m.Selected.Megalopolis) == nil {
		return nil
	}
	return []Target{
		{Kind: OrderHandle, Megalopolis: m.Selected.Megalopolis},
		{Kind: ResizeHandle, Megalopolis: m.Selected.Megalopolis},
	}
}

// nearest keeps the closest target offered to it.
type nearest struct {
	target   Target
	distance float64
}

func (n *nearest) offer(t Target, distance float64) {
	if distance <= n.distance {
		*n = nearest{t, distance}
	}
}

// Hit is what a pointer at p means, within slop pixels: about 6 for a mouse and
// 14 for a finger. Small things win over large ones. Doors and workplaces are
// hit only in the selected megalopolis, so that a first drag moves it whole.
func (m *Map) Hit(p Pixel, slop float64) Target {
	for _, search := range []func(Pixel, *nearest){m.hitMarks, m.hitShapes, m.hitArrows} {
		best := nearest{distance: slop}
		if search(p, &best); best.target.Kind != Nothing {
			return best.target
		}
	}
	return Target{}
}

// MegalopolisAt is the megalopolis under p, or 0: where an order arrow lands.
func (m *Map) MegalopolisAt(p Pixel, slop float64) int {
	best := nearest{distance: slop}
	m.hitShapes(p, &best)
	return best.target.Megalopolis
}

func (m *Map) hitMarks(p Pixel, best *nearest) {
	offer := func(t Target, radius, reach float64) {
		if at, ok := m.Locate(t); ok && at.distance(p) <= reach {
			best.offer(t, at.distance(p)-radius)
		}
	}
	anywhere := math.Inf(1)
	for _, t := range m.handles() {
		offer(t, 5, anywhere)
	}
	for i := range m.Scene.bases {
		offer(Target{Kind: Base, Index: i + 1}, 4, anywhere)
	}
	for i := range m.Scene.sources() {
		offer(Target{Kind: Source, Index: i + 1}, 4, anywhere)
	}
	offer(Target{Kind: Finish}, 4, anywhere)
	s := m.Selected.Megalopolis
	sh := m.Scene.shape(s)
	if sh == nil {
		return
	}
	// Leave most of a small megalopolis free to be grabbed whole.
	reach := max(sh.radius*m.Camera.Scale/3, 5)
	for i := range sh.workplaces {
		offer(Target{Workplace, s, i + 1}, 2, reach)
	}
	if sh.outline != nil {
		for i := range sh.doors {
			offer(Target{Door, s, i + 1}, 2, reach)
		}
	}
}

// hitShapes prefers the smallest shape round p, so that a hole wins over its part.
func (m *Map) hitShapes(p Pixel, best *nearest) {
	world, slop, smallest := m.Camera.ToWorld(p), best.distance, math.Inf(1)
	for i := range m.Scene.shapes {
		sh := &m.Scene.shapes[i]
		distance := (world.Distance(sh.center) - sh.radius) * m.Camera.Scale
		switch {
		case distance > slop:
			continue
		case sh.contains(world):
			distance = 0
		case sh.outline != nil:
			distance = distanceTo(m.onScreen(sh.outline, sh.outline[0]), p)
		}
		if size := sh.radius*m.Camera.Scale + 4*distance; distance <= slop && size < smallest {
			smallest, best.target = size, Target{Kind: Megalopolis, Megalopolis: i + 1}
		}
	}
}

func (m *Map) hitArrows(p Pixel, best *nearest) {
	if !m.HidePairs {
		for _, i := range m.Scene.pairs {
			best.offer(Target{Kind: Pair, Index: i + 1}, distanceTo(m.pairCurve(m.Scene.in.Precedence[i]), p))
		}
	}
	for _, l := range m.Scene.legs(m.route()) {
		if l.megalopolis != 0 {
			best.offer(Target{Step, l.megalopolis, l.step}, distanceTo(m.onScreen(nil, l.from, l.to), p))
		}
	}
}

func (m *Map) onScreen(points []instance.Point, more ...instance.Point) []Pixel {
	pixels := make([]Pixel, 0, len(points)+len(more))
	for _, part := range [2][]instance.Point{points, more} {
		for _, p := range part {
			pixels = append(pixels, m.Camera.ToScreen(p))
		}
	}
	return pixels
}

// closestOn finds the point of a polyline that is nearest to p.
func closestOn(polyline []Pixel, p Pixel) (closest Pixel, distance float64) {
	distance = math.Inf(1)
	for i := 1; i < len(polyline); i++ {
		a, b, f := polyline[i-1], polyline[i], 0.0
		if d := b.minus(a); d != (Pixel{}) {
			f = min(max(p.minus(a).dot(d)/d.dot(d), 0), 1)
		}
		if q := a.toward(b, f); p.distance(q) < distance {
			closest, distance = q, p.distance(q)
		}
	}
	return closest, distance
}

func distanceTo(polyline []Pixel, p Pixel) float64 {
	_, distance := closestOn(polyline, p)
	return distance
}
