package draw

import (
	"math"
	"slices"
	"strconv"

	"megaroute/solver/instance"
)

// Scene is the geometry of an instance as it is drawn. Make a new one after
// each edit, with Next.
type Scene struct {
	in     *instance.Instance
	bases  []instance.Point
	shapes []shape
	bounds box
	// layout places the points of an instance that has no coordinates.
	layout []instance.Point
	pairs  []int
	// deepest is the greatest depth of a shape.
	deepest int
}

// shape is one megalopolis.
type shape struct {
	doors, workplaces []instance.Point
	// outline is nil for a circle and for a single door.
	outline []instance.Point
	// traced says that the outline is the doors in their own order.
	traced bool
	// depth counts the contours round this one, and holed says it has some inside.
	depth  int
	holed  bool
	center instance.Point
	// radius is the circle's, or the distance to the farthest door.
	radius float64
}

// NewScene lays out an instance, which it keeps but does not change.
func NewScene(in *instance.Instance) *Scene { return (*Scene)(nil).Next(in) }

// Next is NewScene for an edited instance: it reuses the schematic layout while
// the distance matrix is the same. The receiver may be nil.
func (s *Scene) Next(in *instance.Instance) *Scene {
	next := &Scene{in: in, shapes: make([]shape, len(in.Megalopolises))}
	points := in.Points()
	switch {
	case !in.NoCoordinates:
		points = next.projectAll(points)
	case s != nil && len(s.layout) == len(points) && sameMatrix(s.in, in):
		points, next.layout = s.layout, s.layout
	default:
		points = schematicLayout(in)
		next.layout = points
	}
	next.bounds = boxOf(points...)
	next.bases, points = points[:len(in.Bases)], points[len(in.Bases):]
	for i := range in.Megalopolises {
		m := &in.Megalopolises[i]
		next.shapes[i] = next.shapeOf(m, points[:m.DoorCount()])
		points = points[m.DoorCount():]
		sh := &next.shapes[i]
		next.bounds.include(sh.workplaces...)
		if m.Circle != nil {
			next.bounds.include(instance.Point{X: sh.center.X - sh.radius, Y: sh.center.Y - sh.radius},
				instance.Point{X: sh.center.X + sh.radius, Y: sh.center.Y + sh.radius})
		}
	}
	for _, source := range next.sources() {
		next.bounds.include(source.At)
	}
	if at := in.Costs.Finish.At; at != nil {
		next.bounds.include(next.project(*at))
	}
	next.nest()
	next.pairs = pairsToDraw(in)
	return next
}

// Schematic reports whether positions were made up from the distances, so that
// moving them means nothing.
func (s *Scene) Schematic() bool { return s.in.NoCoordinates }

// Fit frames the whole scene in a map of the given size, clear of the legend.
func (s *Scene) Fit(width, height float64) Camera {
	footer := min(legendHeight(s, width), height/4)
	camera := s.bounds.fit(width, height-footer, min(max(min(width, height)*0.06, 22), 44))
	camera.Height = height
	return camera.Pan(0, -footer/2)
}

func sameMatrix(a, b *instance.Instance) bool {
	if a.Distances == nil || b.Distances == nil {
		return false
	}
	return slices.EqualFunc(a.Distances.Matrix, b.Distances.Matrix, func(x, y []float64) bool {
		return len(x) == len(y) && (len(x) == 0 || &x[0] == &y[0] || slices.Equal(x, y))
	})
}

func (s *Scene) shapeOf(m *instance.Megalopolis, doors []instance.Point) shape {
	sh := shape{doors: doors, center: boxOf(doors...).center()}
	if m.Work != nil && m.Work.Kind == instance.Workplaces {
		sh.workplaces = s.projectAll(slices.Clone(m.Work.At))
	}
	if m.Circle != nil && !s.Schematic() {
		sh.center, sh.radius = s.project(m.Circle.Center), m.Circle.Radius
		return sh
	}
	if len(doors) > 1 {
		sh.outline, sh.traced = outlineOf(doors)
	}
	for _, door := range doors {
		sh.radius = max(sh.radius, door.Distance(sh.center))
	}
	return sh
}

// shape is megalopolis number m, or nil: a stale route or selection may name
// one that is gone.
func (s *Scene) shape(m int) *shape {
	if m < 1 || m > len(s.shapes) {
		return nil
	}
	return &s.shapes[m-1]
}

func pick[T any](items []T, number int) (item T, ok bool) {
	if number < 1 || number > len(items) {
		return item, false
	}
	return items[number-1], true
}

func (s *Scene) sources() []instance.Source {
	if s.in.Field == nil {
		return nil
	}
	return s.in.Field.Sources
}

func (s *Scene) geographic() bool {
	return s.in.Distances != nil && s.in.Distances.Metric == "GEO"
}

// project puts north up and east to the right: GEO gives the latitude first, in
// degrees and minutes.
func (s *Scene) project(p instance.Point) instance.Point {
	if !s.geographic() {
		return p
	}
	return instance.Point{X: scaleFraction(p.Y, 100.0/60), Y: scaleFraction(p.X, 100.0/60)}
}

func (s *Scene) unproject(p instance.Point) instance.Point {
	if !s.geographic() {
		return p
	}
	return instance.Point{X: scaleFraction(p.Y, 60.0/100), Y: scaleFraction(p.X, 60.0/100)}
}

func scaleFraction(v, factor float64) float64 {
	whole, fraction := math.Modf(v)
	return whole + fraction*factor
}

func (s *Scene) projectAll(points []instance.Point) []instance.Point {
	if s.geographic() {
		for i, p := range points {
			points[i] = s.project(p)
		}
	}
	return points
}

// Name is what the map calls megalopolis m: its name, or else M and its number.
func Name(in *instance.Instance, m int) string {
	if name := in.Megalopolises[m-1].Name; name != "" {
		return name
	}
	return "M" + strconv.Itoa(m)
}
