package draw

import (
	"math"
	"slices"
)

const (
	shapeOpacity = `fill-opacity=".12"`
	faded        = `opacity=".35"`
)

// drawPlaces draws the megalopolises with their doors and workplaces.
func (f frame) drawPlaces() {
	for depth := range f.Scene.deepest + 1 {
		if depth%2 == 0 {
			f.Group(fill(f.fill), shapeOpacity, stroke(f.outline, 1))
		} else {
			f.Group(fill(f.paper), stroke(f.outline, 1))
		}
		f.eachVisibleShape(func(m int, sh *shape) {
			if sh.depth == depth {
				f.traceShape(sh, 0)
				f.paint(data("megalopolis", m), f.emphasis(m))
			}
		})
		f.Gend()
	}
	f.Group(fill("none"), stroke(f.muted, 2))
	f.eachVisibleShape(func(m int, sh *shape) {
		size := f.doorSize(sh)
		if size == 0 {
			return
		}
		for _, door := range sh.doors {
			if p := f.Camera.ToScreen(door); f.Camera.sees(p, size) {
				f.dot(p)
			}
		}
		f.paint(`stroke-width="`+decimal(size)+`"`, f.emphasis(m))
	})
	f.Gend()
	f.eachVisibleShape(func(_ int, sh *shape) {
		for _, at := range sh.workplaces {
			f.diamond(f.Camera.ToScreen(at), min(2+sh.radius*f.Camera.Scale/12, 4.5))
		}
		f.paint(fill(f.ink))
	})
}

// emphasis fades what is already done at a position of the recursion.
func (f frame) emphasis(m int) string {
	if f.Position != nil && !slices.Contains(f.Position.Pending, m) {
		return faded
	}
	return ""
}

func (m *Map) eachVisibleShape(visit func(number int, sh *shape)) {
	for i := range m.Scene.shapes {
		sh := &m.Scene.shapes[i]
		if m.Camera.sees(m.Camera.ToScreen(sh.center), sh.radius*m.Camera.Scale+8) {
			visit(i+1, sh)
		}
	}
}

// doorSize is the diameter of a door's dot, or 0 where the dots would merge.
func (m *Map) doorSize(sh *shape) float64 {
	if len(sh.doors) == 1 {
		return 4.5
	}
	spacing := 2 * math.Pi * sh.radius * m.Camera.Scale / float64(len(sh.doors))
	if spacing < 2.2 {
		return 0
	}
	if sh.traced {
		return min(1.1+spacing/12, 3)
	}
	return min(1.1+spacing/9, 4.5)
}

// traceShape draws the outline; a circle or a point grows by margin pixels.
func (f frame) traceShape(sh *shape, margin float64) {
	radius := sh.radius * f.Camera.Scale
	if sh.outline == nil || radius < 2 {
		f.ring(f.Camera.ToScreen(sh.center), max(radius, 4)+margin)
		return
	}
	f.polygon(f.onScreen(sh.outline)...)
}

// drawSource draws a trefoil.
func (c *canvas) drawSource(p Pixel, attributes ...string) {
	c.Circle(p.X, p.Y, 7.5, append(attributes, stroke("#1c2430", 1))...)
	for blade := range 3 {
		rim := func(turns float64) Pixel {
			sin, cos := math.Sincos(2 * math.Pi * (float64(blade)/3 + turns))
			return Pixel{p.X + 5.8*cos, p.Y - 5.8*sin}
		}
		c.polygon(p, rim(0), rim(1.0/12), rim(1.0/6))
	}
	c.paint(fill("#1c2430"))
}

func (c *canvas) drawBase(p Pixel, attributes ...string) {
	c.Square(p.X-5.5, p.Y-5.5, 11, append(attributes, fill(c.ink), stroke(c.paper, 1.5))...)
}

// drawEnds draws the bases and a finish of its own. Of several bases, those that
// the route does not leave are hollow.
func (f frame) drawEnds() {
	for i, base := range f.Scene.bases {
		switch p := f.Camera.ToScreen(base); {
		case !f.Camera.sees(p, 8):
		case i+1 == f.startingBase():
			f.drawBase(p, data("base", i+1))
		default:
			f.Square(p.X-3, p.Y-3, 6, data("base", i+1), fill(f.paper), stroke(f.muted, 1.2))
		}
	}
	if p, ok := f.Locate(Target{Kind: Finish}); ok {
		f.Square(p.X-5, p.Y-5, 10, fill(f.paper), stroke(f.ink, 2))
	}
}

func (m *Map) startingBase() int {
	switch {
	case m.Position != nil:
		return max(m.Position.Base, 1)
	case m.Route != nil:
		return max(m.Route.Base, 1)
	}
	return 1
}
