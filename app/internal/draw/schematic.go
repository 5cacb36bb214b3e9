package draw

import (
	"math"

	"megaroute/solver/instance"
)

// schematicLayout places the points round a circle, a megalopolis at a time.
func schematicLayout(in *instance.Instance) []instance.Point {
	points := in.Points()
	for i := range points {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(points)))
		points[i] = instance.Point{X: cos, Y: sin}
	}
	return points
}
