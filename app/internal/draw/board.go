package draw

import "math"

const cellSize = 4.0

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
	if sh := l.shape; sh != nil && sh.radius*b.camera.Scale > width/2+2 && len(sh.workplaces) == 0 && !sh.holed && sh.contains(sh.center) {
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
	return b
}
