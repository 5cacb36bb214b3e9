package draw

import (
	"math"
	"strconv"
)

const (
	nameSize    = 12.0
	badgeSize   = 10.5
	labelHeight = 17.0
	cellSize    = 4.0
)

// label is a step's badge, a name, or the two side by side.
type label struct {
	step       int
	text       string
	attributes string
	// shape or else point is what it stands beside.
	shape *shape
	point Pixel
	// corner is the middle of its left edge, once it has a place.
	corner Pixel
}

func (l *label) badgeWidth() float64 {
	if l.step == 0 {
		return 0
	}
	return max(labelHeight, 6+6.6*float64(len(strconv.Itoa(l.step))))
}

func (l *label) width() float64 {
	if l.text == "" {
		return l.badgeWidth()
	}
	return l.badgeWidth() + 3 + textWidth(l.text, nameSize)
}

// board records what is where on screen, so that labels avoid lines and never
// cover each other.
type board struct {
	camera        Camera
	columns, rows int
	cells         []uint8
}

// What a cell of the board may hold, as the price of covering it.
const (
	outlined uint8 = 1
	routed   uint8 = 3
	taken    uint8 = 255
)

func newBoard(camera Camera) *board {
	columns, rows := int(camera.Width/cellSize)+1, int(camera.Height/cellSize)+1
	return &board{camera, columns, rows, make([]uint8, columns*rows)}
}

func (b *board) markLine(polyline []Pixel, price uint8) {
	for i := 1; i < len(polyline); i++ {
		from, to, visible := b.camera.clip(polyline[i-1], polyline[i])
		if !visible {
			continue
		}
		steps := int(from.distance(to)/cellSize) + 1
		for k := range steps {
			p := from.toward(to, float64(k)/float64(steps))
			if b.camera.sees(p, 0) {
				cell := &b.cells[int(p.Y/cellSize)*b.columns+int(p.X/cellSize)]
				*cell = max(*cell, price)
			}
		}
	}
}

// span lists the cells under a rectangle, given the middle of its left edge.
func (b *board) span(corner Pixel, width, height float64) (left, right, top, bottom int) {
	cell := func(v float64, limit int) int { return min(max(int(v/cellSize), 0), limit-1) }
	return cell(corner.X, b.columns), cell(corner.X+width, b.columns) + 1,
		cell(corner.Y-height/2, b.rows), cell(corner.Y+height/2, b.rows) + 1
}

func (b *board) take(corner Pixel, width, height float64) {
	left, right, top, bottom := b.span(corner, width, height)
	for y := top; y < bottom; y++ {
		for x := left; x < right; x++ {
			b.cells[y*b.columns+x] = taken
		}
	}
}

func (b *board) price(corner Pixel, width float64) (price int, free bool) {
	if !b.camera.sees(corner.minus(Pixel{0, labelHeight / 2}), 0) || !b.camera.sees(corner.plus(Pixel{width, labelHeight / 2}), 0) {
		return 0, false
	}
	left, right, top, bottom := b.span(corner, width, labelHeight)
	for y := top; y < bottom; y++ {
		for _, cell := range b.cells[y*b.columns+left : y*b.columns+right] {
			if cell == taken {
				return 0, false
			}
			price += int(cell)
		}
	}
	return price, true
}

// sides are where a label may stand, the best first.
var sides = [...]Pixel{{0, -1}, {0, 1}, {1, 0}, {-1, 0}, {0.7, -0.7}, {-0.7, -0.7}, {0.7, 0.7}, {-0.7, 0.7}}

// place finds the least cluttered side, if any is cheaper than most.
func (b *board) place(l *label, most int) bool {
	width, least := l.width(), most
	try := func(corner Pixel, handicap int) {
		if handicap >= least {
			return
		}
		if price, free := b.price(corner, width); free && price+handicap < least {
			l.corner, least = corner, price+handicap
		}
	}
	if sh := l.shape; sh != nil && sh.radius*b.camera.Scale > width/2+2 && len(sh.workplaces) == 0 && sh.contains(sh.center) {
		try(b.camera.ToScreen(sh.center).minus(Pixel{width / 2, 0}), 0)
	}
	for i := 0; i < len(sides) && i+1 < least; i++ {
		side := sides[i]
		at := l.point.plus(side.times(13))
		if l.shape != nil {
			at = l.shape.edge(b.camera, side).plus(side.times(max(4, 8-l.shape.radius*b.camera.Scale)))
		}
		// Put the label's nearest corner or edge at that point.
		try(at.plus(Pixel{(math.Round(side.X) - 1) * width / 2, math.Round(side.Y) * labelHeight / 2}), i+1)
	}
	if least == most {
		return false
	}
	b.take(l.corner, width, labelHeight)
	return true
}

// boardWith marks everything that labels should keep off.
func (m *Map) boardWith(legs []leg) *board {
	b := newBoard(m.Camera)
	m.eachVisibleShape(func(_ int, sh *shape) {
		if sh.outline != nil {
			b.markLine(m.onScreen(sh.outline, sh.outline[0]), outlined)
			return
		}
		var rim [len(sides) + 1]Pixel
		for i, side := range [...]int{0, 4, 2, 6, 1, 7, 3, 5, 0} {
			rim[i] = m.Camera.ToScreen(sh.center).plus(sides[side].times(max(sh.radius*m.Camera.Scale, 3)))
		}
		b.markLine(rim[:], routed)
	})
	for _, l := range legs {
		b.markLine(m.onScreen(nil, l.from, l.to), routed)
		b.markLine(m.onScreen(l.interior), outlined)
	}
	if footer := legendHeight(m.Scene, m.Camera.Width); !m.HideLegend {
		b.take(Pixel{0, m.Camera.Height - footer/2}, m.Camera.Width, footer)
	}
	return b
}

// labels places as many labels as fit. A name is dropped before its step is.
func (f frame) labels() []label {
	legs := f.Scene.legs(f.route())
	steps, notes := make([]int, len(f.Scene.shapes)+1), map[int]string{}
	var choices []leg
	if f.Position != nil {
		legs, choices = f.positionLegs()
		for _, choice := range f.Position.Choices {
			notes[choice.Visit.Megalopolis] = choice.Label
		}
	}
	for _, l := range legs {
		steps[l.megalopolis] = l.step
	}
	b := f.boardWith(append(legs, choices...))
	var placed, marks []label
	mark := func(t Target, text, attributes string) {
		if p, ok := f.Locate(t); ok && f.Camera.sees(p, 0) {
			b.take(p.minus(Pixel{6, 0}), 12, 12)
			marks = append(marks, label{text: shorten(text, 24), attributes: attributes, point: p})
		}
	}
	mark(Target{Kind: Base, Index: f.startingBase()}, "Base", fill(f.ink)+" "+bold)
	mark(Target{Kind: Finish}, "Finish", fill(f.ink)+" "+bold)
	for i, source := range f.Scene.sources() {
		mark(Target{Kind: Source, Index: i + 1}, source.Name, `font-style="italic"`)
	}
	var shapes []label
	f.eachVisibleShape(func(m int, sh *shape) {
		l := label{step: steps[m], shape: sh, text: shorten(Name(f.Scene.in, m), 24)}
		if note := notes[m]; note != "" {
			l.text, l.attributes = l.text+": "+note, fill(f.accent)+" "+bold
		}
		shapes = append(shapes, l)
	})
	// On a crowded map the steps alone say more than a scatter of names.
	crowded := float64(len(shapes))*4500 > f.Camera.Width*f.Camera.Height && f.Position == nil
	for _, l := range append(marks, shapes...) {
		if f.HideNames || crowded && l.step != 0 {
			l.text = ""
		}
		if l.text == "" || !b.place(&l, 70) {
			if l.step != 0 {
				l.text = ""
			}
			if l.width() == 0 || !b.place(&l, math.MaxInt) {
				continue
			}
		}
		placed = append(placed, l)
	}
	return placed
}

func (f frame) drawLabels() {
	labels := f.labels()
	f.Group(fontFamily, fill(f.muted), f.halo())
	for _, l := range labels {
		switch {
		case l.text == "":
		case l.step == 0:
			f.write(l.corner.plus(Pixel{l.width() / 2, 0}), nameSize, l.text, centered, l.attributes)
		default:
			f.write(l.corner.plus(Pixel{l.badgeWidth() + 3, 0}), nameSize, l.text, l.attributes)
		}
	}
	f.Gend()
	f.Group(fontFamily, centered, bold, f.staleness())
	for _, l := range labels {
		if l.step == 0 {
			continue
		}
		// A badge is a short thick stroke with round caps.
		color, width := f.step(l.step, len(f.Scene.shapes)), l.badgeWidth()
		f.polyline(l.corner.plus(Pixel{labelHeight / 2, 0}), l.corner.plus(Pixel{width - labelHeight/2, 0}))
		f.paint(stroke(color.hex(), labelHeight))
		f.write(l.corner.plus(Pixel{width / 2, 0}), badgeSize, strconv.Itoa(l.step), fill(color.lettering()))
	}
	f.Gend()
}
