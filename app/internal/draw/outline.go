package draw

import (
	"cmp"
	"slices"

	"megaroute/solver/instance"
)

// outlineOf is the doors in their own order where they trace a contour, as in
// sheet cutting, and otherwise their convex hull.
func outlineOf(doors []instance.Point) (outline []instance.Point, traced bool) {
	const fewestTraced, mostTraced = 8, 600
	hull := convexHull(doors)
	if len(doors) >= fewestTraced && len(doors) <= mostTraced && perimeter(doors) < 2*perimeter(hull) && !crossesItself(doors) {
		return doors, true
	}
	return hull, false
}

func turn(a, b, c instance.Point) float64 { return (b.X-a.X)*(c.Y-a.Y) - (b.Y-a.Y)*(c.X-a.X) }

// convexHull is Andrew's monotone chain.
func convexHull(points []instance.Point) []instance.Point {
	sorted := slices.Clone(points)
	slices.SortFunc(sorted, func(a, b instance.Point) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y)) })
	var hull []instance.Point
	for range 2 {
		start := len(hull)
		for _, p := range sorted {
			for len(hull) >= start+2 && turn(hull[len(hull)-2], hull[len(hull)-1], p) <= 0 {
				hull = hull[:len(hull)-1]
			}
			hull = append(hull, p)
		}
		hull = hull[:len(hull)-1]
		slices.Reverse(sorted)
	}
	return hull
}

func pathLength(path []instance.Point) float64 {
	length := 0.0
	for i := 1; i < len(path); i++ {
		length += path[i-1].Distance(path[i])
	}
	return length
}

func perimeter(polygon []instance.Point) float64 {
	return pathLength(polygon) + polygon[len(polygon)-1].Distance(polygon[0])
}

// crossesItself overlooks loops of a few sides, which rounded distances leave
// in a schematic contour.
func crossesItself(polygon []instance.Point) bool {
	n := len(polygon)
	gap := 2 + min(n/10, 3)
	for i := range n {
		a, b := polygon[i], polygon[(i+1)%n]
		for j := i + gap; j < n && j <= i+n-gap; j++ {
			c, d := polygon[j], polygon[(j+1)%n]
			if turn(a, b, c)*turn(a, b, d) < 0 && turn(c, d, a)*turn(c, d, b) < 0 {
				return true
			}
		}
	}
	return false
}

// nest finds the contours that lie in others, so that holes are drawn as holes.
func (s *Scene) nest() {
	for i := range s.shapes {
		outer := &s.shapes[i]
		if !outer.traced {
			continue
		}
		for j := range s.shapes {
			inner := &s.shapes[j]
			if inner.radius < outer.radius && !slices.ContainsFunc(inner.doors, func(p instance.Point) bool { return !outer.contains(p) }) {
				inner.depth++
				outer.holed, s.deepest = true, max(s.deepest, inner.depth)
			}
		}
	}
}

// contains reports whether p is inside the shape, by the even-odd rule.
func (sh *shape) contains(p instance.Point) bool {
	if p.Distance(sh.center) > sh.radius {
		return false
	}
	inside := sh.outline == nil
	for i, a := range sh.outline {
		b := sh.outline[(i+1)%len(sh.outline)]
		if (a.Y > p.Y) != (b.Y > p.Y) && p.X < a.X+(p.Y-a.Y)/(b.Y-a.Y)*(b.X-a.X) {
			inside = !inside
		}
	}
	return inside
}

// edge is the shape's farthest point in a unit direction on screen.
func (sh *shape) edge(camera Camera, direction Pixel) Pixel {
	center := camera.ToScreen(sh.center)
	if sh.outline == nil {
		return center.plus(direction.times(sh.radius * camera.Scale))
	}
	// The small charge for lying to one side picks the middle of a flat edge.
	best, most := center, -1e300
	for _, corner := range sh.outline {
		p := camera.ToScreen(corner)
		aside := p.minus(center).dot(direction.normal())
		if reach := p.minus(center).dot(direction) - 0.3*max(aside, -aside); reach > most {
			best, most = p, reach
		}
	}
	return best
}
