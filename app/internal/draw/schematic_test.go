package draw

import (
	"math"
	"strings"
	"testing"

	"megaroute/solver/instance"
)

// byMatrix hides the coordinates of an instance behind a matrix.
func byMatrix(in *instance.Instance, entry func(i, j int) float64) *instance.Instance {
	n := len(in.Points())
	hidden := &instance.Instance{Bases: make([]instance.Point, 1), NoCoordinates: true, Distances: &instance.Distances{}}
	for _, m := range in.Megalopolises {
		hidden.Megalopolises = append(hidden.Megalopolises, instance.Megalopolis{Doors: make([]instance.Point, m.DoorCount())})
	}
	for i := range n {
		row := make([]float64, n)
		for j := range row {
			row[j] = entry(i, j)
		}
		hidden.Distances.Matrix = append(hidden.Distances.Matrix, row)
	}
	return hidden
}

// cuttingJob is written as such files are: rounded, with zeros within a contour
// and bans between some.
func cuttingJob(contours, doors int) (*instance.Instance, []instance.Point) {
	in, _ := crowd(contours, doors)
	points := in.Points()
	for i, p := range points {
		points[i] = at(20*p.X, 20*p.Y)
	}
	return byMatrix(in, func(i, j int) float64 {
		switch from, to := (i+doors-1)/doors, (j+doors-1)/doors; from {
		case to:
			return 0
		case to + 1:
			return math.Inf(1)
		}
		return math.Round(points[i].Distance(points[j]))
	}), points
}

func TestSchematicRecoversThePlane(t *testing.T) {
	in, truth := cuttingJob(40, 12)
	scene := NewScene(in)
	for i, a := range scene.layout {
		for j, b := range scene.layout[:i] {
			if off := math.Abs(a.Distance(b) - truth[i].Distance(truth[j])); !(off < 3) {
				t.Fatalf("points %d and %d are out by %v", i, j, off)
			}
		}
	}
	if !scene.shapes[0].traced {
		t.Error("a contour is not traced")
	}
	if markup := mapOf(in, nil).SVG(); !strings.Contains(parse(t, markup), "Schematic") || strings.Contains(markup, "data-scale") {
		t.Error("the map is not marked as schematic")
	}
	if next := scene.Next(new(*in)); &next.layout[0] != &scene.layout[0] {
		t.Error("the layout of the same matrix was not reused")
	}
}

func TestSchematicKeepsPointsApartWhateverTheMatrix(t *testing.T) {
	for name, entry := range map[string]func(i, j int) float64{
		"zeros":    func(int, int) float64 { return 0 },
		"bans":     func(int, int) float64 { return math.Inf(1) },
		"negative": func(i, j int) float64 { return float64(i - 2*j) },
		"bunches":  func(i, j int) float64 { return math.Abs(float64(i%3-j%3)) * 500 },
		"huge": func(i, j int) float64 {
			if (i+2*j)%7 == 0 {
				return 1e6
			}
			return 50 + 99*scatter(41*i+j)
		},
	} {
		for _, n := range []int{0, 1, 2, 40, 130} {
			in, _ := crowd(n, 1)
			points := schematicLayout(byMatrix(in, entry))
			b := boxOf(points...)
			least := b.low.Distance(b.high) / math.Sqrt(float64(n+1)) / 8
			for i, p := range points {
				for _, q := range points[:i] {
					if !(p.Distance(q) > least) {
						t.Fatalf("%s, %d points: %v and %v are too near", name, n+1, p, q)
					}
				}
			}
		}
	}
}

func TestSchematicFollowsAnOrderThatPairsFix(t *testing.T) {
	const n = 30
	in, _ := crowd(n, 1)
	in = byMatrix(in, func(i, j int) float64 { return 50 + 99*scatter(41*i+j) })
	for k := 1; k < n; k++ {
		in.Precedence = append(in.Precedence, instance.Pair{Before: 7*k%n + 1, After: 7*(k+1)%n + 1})
	}
	points := schematicLayout(in)
	length := 0.0
	for _, pair := range in.Precedence {
		length += points[pair.Before].Distance(points[pair.After])
	}
	if mean := length / (n - 1); mean > 2 {
		t.Errorf("the two of a pair are %v cells apart on average", mean)
	}
}

func TestOutlineFollowsAContourButNotAJumble(t *testing.T) {
	ell := []instance.Point{at(0, 0), at(2, 0), at(4, 0), at(4, 1), at(1, 1), at(1, 4), at(0, 4), at(0, 2)}
	if outline, traced := outlineOf(ell); !traced || len(outline) != len(ell) {
		t.Errorf("the L became %v", outline)
	}
	ell[2], ell[6] = ell[6], ell[2]
	if outline, traced := outlineOf(ell); traced || len(outline) != 5 {
		t.Errorf("the jumble became %v", outline)
	}
}

func BenchmarkSchematic(b *testing.B) {
	in, _ := cuttingJob(200, 20)
	for b.Loop() {
		NewScene(in)
	}
}
