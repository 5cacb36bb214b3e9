package instance

import "math"

// Distance is the Euclidean distance to q.
func (p Point) Distance(q Point) float64 {
	dx, dy := p.X-q.X, p.Y-q.Y
	return math.Sqrt(dx*dx + dy*dy)
}

// DoorCount is the number of doors, however they are given.
func (m *Megalopolis) DoorCount() int {
	if m.Circle != nil {
		return m.Circle.Doors
	}
	return len(m.Doors)
}

// DoorPoints lists the doors, however they are given. It may share memory with
// m.Doors.
func (m *Megalopolis) DoorPoints() []Point {
	c := m.Circle
	if c == nil {
		return m.Doors
	}
	doors := make([]Point, c.Doors)
	for k := range doors {
		sin, cos := math.Sincos(2 * math.Pi * float64(k) / float64(c.Doors))
		doors[k] = Point{c.Center.X + c.Radius*cos, c.Center.Y + c.Radius*sin}
	}
	return doors
}

// Points lists the bases and then every door, as tables number them.
func (in *Instance) Points() []Point {
	points := append([]Point(nil), in.Bases...)
	for s := range in.Megalopolises {
		points = append(points, in.Megalopolises[s].DoorPoints()...)
	}
	return points
}
