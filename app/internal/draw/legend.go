package draw

import (
	"slices"
	"strconv"

	"megaroute/solver/instance"
)

const (
	legendMargin = 14.0
	legendRow    = 20.0
	legendSize   = 11.0
	legendGap    = 14.0
	scaleWidth   = 96.0
)

// key is one entry of the legend: a sample, drawn from the middle of its left
// edge, and then its words.
type key struct {
	width  float64
	words  string
	sample func(at Pixel)
}

// legendHeight is the room to leave for the legend of a solved scene.
func legendHeight(s *Scene, width float64) float64 {
	f := frame{&Map{Scene: s, Camera: Camera{Scale: 1, Width: width}}, newCanvas(Light)}
	return heightOf(wrap(f.keys(true), width))
}

func heightOf(rows [][]key) float64 {
	if rows == nil {
		return 0
	}
	return float64(len(rows))*legendRow + 10
}

func (f frame) legendRows() [][]key {
	if f.HideLegend {
		return nil
	}
	return wrap(f.keys(f.Route != nil || f.Position != nil), f.Camera.Width)
}

func (k key) span() float64 { return k.width + 5 + 0.92*textWidth(k.words, legendSize) + legendGap }

// wrap puts each key in the first row that has room for it.
func wrap(keys []key, width float64) [][]key {
	var rows [][]key
	var room []float64
	for _, k := range keys {
		i := slices.IndexFunc(room, func(left float64) bool { return k.span() <= left })
		if i < 0 {
			i, rows, room = len(rows), append(rows, nil), append(room, width-2*legendMargin+legendGap)
		}
		rows[i], room[i] = append(rows[i], k), room[i]-k.span()
	}
	return rows
}

func (f frame) keys(solved bool) []key {
	in, n := f.Scene.in, len(f.Scene.shapes)
	stroked := func(words string, attributes ...string) key {
		return key{20, words, func(at Pixel) {
			f.polyline(at, at.plus(Pixel{20, 0}))
			f.paint(attributes...)
		}}
	}
	keys := []key{f.scaleKey()}
	if f.Position != nil {
		keys = append(keys, key{10, "courier, x", func(at Pixel) { f.Circle(at.X+5, at.Y, 5, fill(f.accent)) }},
			stroked("winner", line(f.accent, 2.8)))
	} else if solved && n > 0 {
		keys = append(keys, key{44, "move, step 1 to " + strconv.Itoa(n), f.rampSample})
	}
	if solved && slices.ContainsFunc(in.Megalopolises, func(m instance.Megalopolis) bool { return m.Work != nil }) {
		keys = append(keys, stroked("work", line(along(f.steps, 0.4).hex(), 2.4), workDashes))
	}
	if f.Rival != nil && f.Position == nil {
		name := f.RivalName
		if name == "" {
			name = "other route"
		}
		keys = append(keys, stroked(shorten(name, 32), line(f.rival, 6), rivalOpacity))
	}
	if slices.ContainsFunc(f.Scene.shapes, func(sh shape) bool { return len(sh.doors) > 1 }) {
		keys = append(keys, key{5, "door", func(at Pixel) { f.Circle(at.X+2.5, at.Y, 2, fill(f.muted)) }})
	}
	if slices.ContainsFunc(f.Scene.shapes, func(sh shape) bool { return len(sh.workplaces) > 0 }) {
		keys = append(keys, key{8, "workplace", func(at Pixel) {
			f.diamond(at.plus(Pixel{4, 0}), 4)
			f.paint(fill(f.ink))
		}})
	}
	if len(in.Precedence) > 0 && !f.HidePairs {
		keys = append(keys, key{22, "must come before", func(at Pixel) {
			f.drawOrderArrows(f.muted, 1, []Pixel{at, at.plus(Pixel{22, 0})})
		}})
	}
	if len(f.Scene.sources()) > 0 {
		keys = append(keys, f.heatKey())
	}
	return keys
}

func (f frame) rampSample(at Pixel) {
	const pieces = 8
	for i := range pieces {
		color := f.Theme.StepColor(i+1, pieces)
		from, to := at.plus(Pixel{float64(i) * 5.4, 0}), at.plus(Pixel{float64(i+1) * 5.4, 0})
		f.polyline(from, to)
		if i == pieces-1 {
			f.barbs(from, to, 6)
		}
		f.paint(fill(color), stroke(color, 2.4))
	}
}

// scaleKey is the scale bar, in a slot of fixed width so that zooming does not
// shift the rest.
func (f frame) scaleKey() key {
	if f.Scene.Schematic() {
		const words = "Schematic, not a true map"
		return key{width: textWidth(words, legendSize), sample: func(at Pixel) {
			f.write(at, legendSize, words, fill(f.ink), bold, `data-schematic=""`)
		}}
	}
	return key{width: scaleWidth + textWidth(shorten(f.Scene.in.Units.Length, 16), legendSize)/2, sample: func(at Pixel) {
		length := roundDown(60 / f.Camera.Scale)
		words := withUnit(Number(length, 1), f.Scene.in.Units.Length)
		if f.Scene.geographic() {
			words = Number(length, 1) + "°"
		}
		end := at.plus(Pixel{length * f.Camera.Scale, 0})
		up, down := Pixel{0, -3}, Pixel{0, 3}
		f.polyline(at.plus(up), at.plus(down), end.plus(down), end.plus(up))
		f.paint(line(f.ink, 1.2), `data-scale=""`)
		f.write(end.plus(Pixel{6, 0}), legendSize, words, fill(f.ink))
	}}
}

func (f frame) drawLegend() {
	rows := f.legendRows()
	if rows == nil {
		return
	}
	top := f.Camera.Height - heightOf(rows)
	f.Rect(0, top, f.Camera.Width, f.Camera.Height-top, fill(f.paper), `fill-opacity=".88"`)
	f.Group(fontFamily, fill(f.muted))
	for i, row := range rows {
		at := Pixel{legendMargin, top + 4 + (float64(i)+0.5)*legendRow}
		for _, k := range row {
			k.sample(at)
			if k.words != "" {
				f.write(at.plus(Pixel{k.width + 5, 0}), legendSize, k.words)
			}
			at.X += k.span()
		}
	}
	f.Gend()
}
