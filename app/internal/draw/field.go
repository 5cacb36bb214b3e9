package draw

import (
	"math"
	"slices"

	"megaroute/solver"
	"megaroute/solver/instance"
)

const (
	mostHeatLevels = 7
	sourceColor    = "#ffd43b"
)

// heatLevels are round dose rates, rising on a log scale to the field's peak.
// They depend on no position, so that the colours hold still during a drag.
func heatLevels(field *instance.Field) []float64 {
	peak := 0.0
	for _, s := range field.Sources {
		peak = max(peak, field.Background+s.Strength/(s.Core*s.Core))
	}
	if !(peak > 0) || math.IsInf(peak, 0) {
		return nil
	}
	var levels []float64
	for level := roundDown(peak * 0.7); len(levels) < mostHeatLevels && level > field.Background; level = roundDown(level * 0.9) {
		levels = append([]float64{level}, levels...)
	}
	return levels
}

func (p *palette) heatColor(level, levels int) string {
	return along(p.heat, float64(level+1)/float64(levels)).hex()
}

func (f frame) heatKey() key {
	const symbol, swatch = 20, 30
	in := f.Scene.in
	levels, words := heatLevels(in.Field), "dose rate"
	if in.Units.Cost != "" && in.Units.Length != "" {
		words = shorten(in.Units.Cost, 16) + " per " + shorten(in.Units.Length, 16)
	}
	return key{symbol + swatch*float64(len(levels)), words, func(at Pixel) {
		f.drawSource(at.plus(Pixel{7.5, 0}), fill(sourceColor))
		for i, level := range levels {
			x := at.X + symbol + swatch*float64(i)
			f.Rect(x, at.Y-7, swatch, 14, fill(f.heatColor(i, len(levels))))
			f.write(Pixel{x + 2, at.Y}, 9.5, compact(level), fill(f.ink))
		}
	}}
}

// compact writes a round number in few characters.
func compact(v float64) string {
	switch size := math.Abs(v); {
	case size >= 1e12:
		return Number(v, 3)
	case size >= 1e9:
		return Number(v/1e9, 6) + "G"
	case size >= 1e6:
		return Number(v/1e6, 6) + "M"
	case size >= 1e4:
		return Number(v/1e3, 6) + "k"
	}
	return Number(v, 6)
}

// left reports whether the courier has been to megalopolis s and gone on.
func (m *Map) left(s int) bool {
	switch {
	case m.Scene.shape(s) == nil:
		return false
	case m.Position != nil:
		return !slices.Contains(m.Position.Pending, s)
	case m.Courier == nil || m.Route == nil:
		return false
	}
	i := slices.IndexFunc(m.Route.Visits, func(v solver.Visit) bool { return v.Megalopolis == s })
	return i >= 0 && i+1 < m.Courier.Step
}

// liveField is a copy of the field as the courier now finds it: a dismantled
// source has no strength.
func (m *Map) liveField() instance.Field {
	if m.Scene.in.Field == nil {
		return instance.Field{}
	}
	field := instance.Field{Background: m.Scene.in.Field.Background, Sources: slices.Clone(m.Scene.sources())}
	for i, source := range field.Sources {
		if m.left(source.OffAfter) {
			field.Sources[i].Strength = 0
		}
	}
	return field
}

// drawField draws the dose rate as filled contours, and its sources.
func (f frame) drawField() {
	field := f.liveField()
	if len(field.Sources) == 0 {
		return
	}
	levels := heatLevels(f.Scene.in.Field)
	g := sampleField(&field, f.Camera)
	for i, level := range levels {
		g.contour(f.canvas, 1/level)
		f.paint(fill(f.heatColor(i, len(levels))), `fill-rule="evenodd"`)
	}
	for i, source := range field.Sources {
		color := sourceColor
		if source.Strength == 0 {
			color = "#d5dae1"
		}
		f.drawSource(f.Camera.ToScreen(source.At), fill(color), data("source", i+1))
	}
}

// grid holds the reciprocal of the rate, which is far nearer to linear round a
// source than the rate is. Its border is cold, so that every contour closes.
type grid struct {
	columns, rows int
	spacing       float64
	values        []float64
}

func sampleField(field *instance.Field, camera Camera) *grid {
	samples := min(12000, 400000/float64(len(field.Sources)))
	g := &grid{spacing: max(math.Sqrt(camera.Width*camera.Height/samples), 5)}
	g.columns, g.rows = int(camera.Width/g.spacing)+4, int(camera.Height/g.spacing)+4
	g.values = make([]float64, g.columns*g.rows)
	for i := range g.values {
		g.values[i] = math.MaxFloat64
		if x, y := i%g.columns, i/g.columns; x > 0 && y > 0 && x < g.columns-1 && y < g.rows-1 {
			if rate := field.Rate(camera.ToWorld(g.pixel(i))); rate > 0 {
				g.values[i] = 1 / rate
			}
		}
	}
	return g
}

func (g *grid) pixel(i int) Pixel {
	return Pixel{float64(i%g.columns-1) * g.spacing, float64(i/g.columns-1) * g.spacing}
}

// contour traces the loops round the samples below the threshold, by marching
// along the grid edges that lead from a sample inside to one outside.
func (g *grid) contour(c *canvas, threshold float64) {
	strides := [4]int{1, g.columns, -1, -g.columns}
	inside := func(i int) bool { return g.values[i] < threshold }
	traced := make([]bool, len(g.values)) // the edge to the right of each sample
	for start := range g.values {
		if !inside(start) || inside(start+1) || traced[start] {
			continue
		}
		letter := byte('M')
		for at, heading := start, 0; letter == 'M' || at != start || heading != 0; letter = 'L' {
			traced[at] = traced[at] || heading == 0
			out, aside := at+strides[heading], strides[(heading+1)%4]
			c.command(letter, g.pixel(at).toward(g.pixel(out), (threshold-g.values[at])/(g.values[out]-g.values[at])))
			switch {
			case !inside(at + aside):
				heading = (heading + 1) % 4
			case !inside(out + aside):
				at += aside
			default:
				at, heading = out+aside, (heading+3)%4
			}
		}
		c.pen = append(c.pen, 'Z')
	}
}
