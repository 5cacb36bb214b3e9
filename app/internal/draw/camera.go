package draw

import (
	"math"

	"megaroute/solver/instance"
)

// Pixel is a place on the screen, from the map's top left corner.
type Pixel struct{ X, Y float64 }

func (p Pixel) plus(q Pixel) Pixel              { return Pixel{p.X + q.X, p.Y + q.Y} }
func (p Pixel) minus(q Pixel) Pixel             { return Pixel{p.X - q.X, p.Y - q.Y} }
func (p Pixel) times(k float64) Pixel           { return Pixel{p.X * k, p.Y * k} }
func (p Pixel) dot(q Pixel) float64             { return p.X*q.X + p.Y*q.Y }
func (p Pixel) normal() Pixel                   { return Pixel{-p.Y, p.X} }
func (p Pixel) distance(q Pixel) float64        { d := p.minus(q); return math.Sqrt(d.dot(d)) }
func (p Pixel) toward(q Pixel, f float64) Pixel { return p.plus(q.minus(p).times(f)) }

// direction is the unit vector from p to q, or zero where they coincide.
func (p Pixel) direction(q Pixel) Pixel {
	if d := p.distance(q); d > 0 {
		return q.minus(p).times(1 / d)
	}
	return Pixel{}
}

// Camera says which part of a scene is on screen. Scene.Fit makes the first.
type Camera struct {
	// Center is the point of the scene in the middle of the screen.
	Center instance.Point
	// Scale is in pixels for each unit of the scene.
	Scale float64
	// Width and Height are the size of the map in pixels; set them to resize.
	Width, Height float64
}

// ToScreen finds a point of the scene on screen.
func (c Camera) ToScreen(p instance.Point) Pixel {
	return Pixel{c.Width/2 + (p.X-c.Center.X)*c.Scale, c.Height/2 - (p.Y-c.Center.Y)*c.Scale}
}

// ToWorld is the inverse of ToScreen. An editor wants Map.PointAt, which also
// undoes the projection of geographical coordinates.
func (c Camera) ToWorld(p Pixel) instance.Point {
	return instance.Point{X: c.Center.X + (p.X-c.Width/2)/c.Scale, Y: c.Center.Y - (p.Y-c.Height/2)/c.Scale}
}

// Pan moves the picture right by dx pixels and down by dy.
func (c Camera) Pan(dx, dy float64) Camera {
	c.Center.X -= dx / c.Scale
	c.Center.Y += dy / c.Scale
	return c
}

// Zoom magnifies by factor and keeps what is under the pixel in its place.
func (c Camera) Zoom(about Pixel, factor float64) Camera {
	const leastScale, mostScale = 1e-12, 1e12
	scale := c.Scale * factor
	if !(scale >= leastScale && scale <= mostScale) {
		return c
	}
	fixed := c.ToWorld(about)
	c.Scale = scale
	drift := about.minus(c.ToScreen(fixed))
	return c.Pan(drift.X, drift.Y)
}

// sees reports whether a disc on screen reaches into the map.
func (c Camera) sees(p Pixel, radius float64) bool {
	return p.X >= -radius && p.Y >= -radius && p.X <= c.Width+radius && p.Y <= c.Height+radius
}

// clip cuts a segment down to what is on or just off the screen, so that a deep
// zoom never asks the browser to dash a line that is miles long.
func (c Camera) clip(a, b Pixel) (from, to Pixel, visible bool) {
	const margin = 20
	if c.sees(a, margin) && c.sees(b, margin) {
		return a, b, true
	}
	first, last, d := 0.0, 1.0, b.minus(a)
	for _, side := range [4]struct{ speed, room float64 }{
		{-d.X, a.X + margin}, {d.X, c.Width + margin - a.X},
		{-d.Y, a.Y + margin}, {d.Y, c.Height + margin - a.Y},
	} {
		switch {
		case side.speed < 0:
			first = max(first, side.room/side.speed)
		case side.speed > 0:
			last = min(last, side.room/side.speed)
		case side.room < 0:
			return a, b, false
		}
	}
	return a.toward(b, first), a.toward(b, last), first <= last
}

// box is a rectangle of the scene.
type box struct{ low, high instance.Point }

func boxOf(points ...instance.Point) box {
	if len(points) == 0 {
		return box{}
	}
	b := box{points[0], points[0]}
	b.include(points...)
	return b
}

// include avoids the builtin min and max, which are slow in WebAssembly.
func (b *box) include(points ...instance.Point) {
	for _, p := range points {
		if p.X < b.low.X {
			b.low.X = p.X
		} else if p.X > b.high.X {
			b.high.X = p.X
		}
		if p.Y < b.low.Y {
			b.low.Y = p.Y
		} else if p.Y > b.high.Y {
			b.high.Y = p.Y
		}
	}
}

func (b box) center() instance.Point {
	return instance.Point{X: (b.low.X + b.high.X) / 2, Y: (b.low.Y + b.high.Y) / 2}
}

// fit frames the box with a margin in pixels all round.
func (b box) fit(width, height, margin float64) Camera {
	spanX, spanY := b.high.X-b.low.X, b.high.Y-b.low.Y
	if spanX == 0 && spanY == 0 {
		spanX, spanY = 200, 200 // room to build round a lone base
	}
	scale := min(max(width-2*margin, 1)/spanX, max(height-2*margin, 1)/spanY)
	return Camera{Center: b.center(), Scale: scale, Width: width, Height: height}
}
