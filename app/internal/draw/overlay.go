package draw

import (
	"megaroute/solver"
	"megaroute/solver/instance"
)

// Position is a position (x, K) of the recursion and its choices.
type Position struct {
	// At is x: a Base or a Door.
	At Target
	// Base is the base that the route leaves; 0 means the first.
	Base int
	// Pending is the list K.
	Pending []int
	// Choices holds the best way through each member of I(K), the winner first.
	Choices []Choice
	// Trail is the route from the base to x, where it is known.
	Trail []solver.Visit
}

// Choice is a candidate for the next step, with a few words to show beside it.
type Choice struct {
	Visit solver.Visit
	Label string
}

// positionLegs lists the trail, and the legs that may follow it.
func (m *Map) positionLegs() (trail, choices []leg) {
	p := m.Position
	base, _ := pick(m.Scene.bases, m.startingBase())
	trail = m.Scene.walk(base, 1, p.Trail)
	at, ok := m.Locate(p.At)
	if !ok {
		return trail, nil
	}
	from, step := m.Camera.ToWorld(at), len(m.Scene.shapes)-len(p.Pending)+1
	for _, choice := range p.Choices {
		choices = append(choices, m.Scene.walk(from, step, []solver.Visit{choice.Visit})...)
	}
	if end, ok := m.Scene.finish(base); ok && len(p.Pending) == 0 {
		choices = append(choices, leg{step: step, from: from, to: end})
	}
	return trail, choices
}

func (f frame) drawPosition() {
	trail, choices := f.positionLegs()
	f.drawLegs(trail)
	for i := len(choices) - 1; i >= 0; i-- {
		color, width := f.outline, 1.5
		if i == 0 {
			color, width = f.accent, 2.8
		}
		if sh := f.Scene.shape(choices[i].megalopolis); sh != nil {
			f.traceShape(sh, 0)
			f.paint(line(f.accent, 1.5))
		}
		f.drawLeg(choices[i], color, width, data("choice", choices[i].megalopolis))
	}
}

// drawOverlay draws what changes with the pointer.
func (f frame) drawOverlay() {
	if f.Hovered != f.Selected {
		f.Group(`opacity=".55"`, `data-hovered=""`)
		f.highlight(f.Hovered)
		f.Gend()
	}
	f.highlight(f.Selected)
	f.drawCycle()
	if f.Band != nil {
		if sh := f.Scene.shape(f.Band.From); sh != nil {
			f.drawOrderArrows(f.accent, 2, []Pixel{f.rim(sh, f.Band.To), f.Band.To})
		}
	} else {
		f.drawHandles()
	}
	if f.Position != nil {
		if p, ok := f.Locate(f.Position.At); ok {
			f.drawCourier(p)
		}
	} else if f.Courier != nil {
		f.drawCourier(f.Camera.ToScreen(f.Courier.at))
	}
}

func (c *canvas) drawCourier(p Pixel) {
	c.Circle(p.X, p.Y, 11, fill(c.accent), `fill-opacity=".22"`)
	c.Circle(p.X, p.Y, 6, fill(c.accent), stroke(c.paper, 2), `data-courier=""`)
}

func (f frame) highlight(t Target) {
	switch t.Kind {
	case Nothing:
	case Pair:
		pair, _ := pick(f.Scene.in.Precedence, t.Index)
		f.drawOrderArrows(f.accent, 2, f.pairCurve(pair))
	case Step:
		if l, ok := f.Scene.leg(f.route(), t.Index); ok {
			f.traceLeg(l)
			f.paint(line(f.accent, 9), `opacity=".28"`)
			f.highlightShape(l.megalopolis, f.accent)
		}
	case Megalopolis, ResizeHandle, OrderHandle:
		f.highlightShape(t.Megalopolis, f.accent)
	default:
		f.highlightShape(t.Megalopolis, f.accent)
		if p, ok := f.Locate(t); ok {
			radius := 12.0
			if t.Megalopolis != 0 {
				radius = 7
			}
			f.Circle(p.X, p.Y, radius, line(f.accent, 2))
		}
	}
}

func (f frame) highlightShape(m int, color string) {
	if sh := f.Scene.shape(m); sh != nil {
		f.traceShape(sh, 3)
		f.paint(fill(color), shapeOpacity, stroke(color, 2))
	}
}

func (f frame) drawCycle() {
	if len(f.Cycle) == 0 {
		return
	}
	f.Group(`data-cycle=""`)
	for i, m := range f.Cycle {
		if next := f.Cycle[(i+1)%len(f.Cycle)]; next != m {
			f.highlightShape(m, f.danger)
			f.drawOrderArrows(f.danger, 2, f.pairCurve(instance.Pair{Before: m, After: next}))
		}
	}
	f.Gend()
}

func (f frame) drawHandles() {
	for _, t := range f.handles() {
		p, ok := f.Locate(t)
		if !ok {
			continue
		}
		if t.Kind == OrderHandle {
			f.Circle(p.X, p.Y, 9, fill(f.accent), stroke(f.paper, 1.5), `data-handle="order"`)
			tail, tip := p.plus(Pixel{-4.5, 0}), p.plus(Pixel{4.5, 0})
			f.polyline(tail, tip)
			f.polyline(tip.plus(Pixel{-3.5, -3.5}), tip, tip.plus(Pixel{-3.5, 3.5}))
			f.paint(line(f.paper, 1.6))
			continue
		}
		f.Roundrect(p.X-5, p.Y-5, 10, 10, 2, 2, fill(f.paper), stroke(f.accent, 2), `data-handle="resize"`)
	}
}
