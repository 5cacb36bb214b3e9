package draw

import (
	"math"
	"strings"
)

// Series is one line of a chart. Values that are not finite leave a gap.
type Series struct {
	Name   string
	Values []float64
}

// Sample is the state of a search at one moment.
type Sample struct{ Seconds, Cost, Bound float64 }

// ChartWidth is the width of every chart; CSS may scale it.
const ChartWidth = 340.0

// StepChart plots a rate or a fee, given for steps 1 to n, as bars.
func StepChart(theme Theme, title string, values []float64) string {
	low, high := extent(append([]float64{0}, values...))
	p := newPlot(theme, 110, 22, title+" by step")
	p.write(Pixel{0, 8}, legendSize, title, fill(p.ink), bold)
	p.x, p.y = axis{0.5, float64(max(len(values), 1)) + 0.5}, axis{low, high}.padded(0)
	p.drawAxes("step", wholeTicks(p.x), p.y.ticks(3), compact)
	for i, v := range values {
		if finite(v) {
			left, right := float64(i)+0.62, float64(i)+1.38
			p.polygon(p.at(left, 0), p.at(left, v), p.at(right, v), p.at(right, 0))
			p.paint(fill(theme.StepColor(i+1, len(values))))
		}
	}
	return p.close()
}

// LayerChart plots up to three counts by layer, from 0, on a log scale.
func LayerChart(theme Theme, series ...Series) string {
	names, layers, top := make([]string, len(series)), 1, 1.0
	logs := make([][]float64, len(series))
	for i, s := range series {
		names[i], layers = s.Name, max(layers, len(s.Values)-1)
		for _, count := range s.Values {
			logs[i] = append(logs[i], math.Log10(count))
		}
		_, high := extent(logs[i])
		top = max(top, math.Ceil(high))
	}
	p := newPlot(theme, 200, 28, "Counts by layer on a log scale: "+strings.Join(names, ", "))
	p.x, p.y = axis{0, float64(layers)}, axis{0, top}
	decades := wholeTicks(p.y)
	if top <= 2 {
		for decade := range int(top) {
			decades = append(decades, float64(decade)+math.Log10(2), float64(decade)+math.Log10(5))
		}
	}
	p.drawAxes("layer: megalopolises still to do", wholeTicks(p.x), decades, powerOfTen)
	for i, values := range logs {
		if len(values) == 0 {
			continue
		}
		p.drawSeries(i+3-min(len(series), 3), names[i], len(values), layers <= 30, func(k int) (x, y float64) { return float64(k), values[k] })
	}
	return p.close()
}

// ProgressChart plots the best route's cost and the lower bound against time.
func ProgressChart(theme Theme, samples []Sample) string {
	var values []float64
	end := 0.0
	for _, s := range samples {
		values, end = append(values, s.Cost, s.Bound), max(end, s.Seconds)
	}
	perSecond, unit := 1.0, "seconds"
	if end < 1 {
		perSecond, unit = 1000, "milliseconds"
	}
	low, high := extent(values)
	p := newPlot(theme, 180, 28, "The best route and the lower bound against time")
	p.x, p.y = axis{0, max(end*perSecond, 1)}, axis{low, high}.padded(0.08)
	p.drawAxes(unit, p.x.ticks(5), p.y.ticks(4), compact)
	// Each value holds until the next sample.
	stairs := func(value func(Sample) float64) func(int) (x, y float64) {
		return func(k int) (x, y float64) { return samples[(k+1)/2].Seconds * perSecond, value(samples[k/2]) }
	}
	corners := 2*len(samples) - 1
	p.drawSeries(2, "best route", corners, len(samples) == 1, stairs(func(s Sample) float64 { return s.Cost }))
	p.drawSeries(1, "lower bound", corners, len(samples) == 1, stairs(func(s Sample) float64 { return s.Bound }))
	return p.close()
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

func extent(values []float64) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, v := range values {
		if finite(v) {
			low, high = min(low, v), max(high, v)
		}
	}
	if low > high {
		return 0, 0
	}
	return low, high
}

func powerOfTen(exponent float64) string {
	if exponent < 4 {
		return Number(math.Pow(10, exponent), 1)
	}
	return "10" + strings.Map(func(digit rune) rune { return []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")[digit-'0'] }, decimal(exponent))
}

type axis struct{ low, high float64 }

func (a axis) padded(share float64) axis {
	span := a.high - a.low
	switch {
	case span > 1e-6*math.Abs(a.high):
		return axis{a.low - share*span, a.high + share*span}
	case a.high == 0:
		return axis{0, 1}
	}
	return axis{a.low - math.Abs(a.high)/20, a.high + math.Abs(a.high)/20}
}

func (a axis) ticks(most float64) []float64 {
	return a.multiples(roundDown(2.2 * (a.high - a.low) / most))
}

func wholeTicks(a axis) []float64 { return a.multiples(max(roundDown((a.high-a.low)/3.5), 1)) }

func (a axis) multiples(step float64) []float64 {
	var ticks []float64
	for k := math.Ceil(a.low / step); k*step <= a.high+step/1e6 && len(ticks) < 20; k++ {
		ticks = append(ticks, k*step)
	}
	return ticks
}

// plot is a chart being drawn.
type plot struct {
	*canvas
	x, y                     axis
	left, right, top, bottom float64
	// keyed is where the next entry of the key goes.
	keyed float64
}

func newPlot(theme Theme, height, top float64, label string) *plot {
	p := &plot{canvas: newCanvas(theme), left: 48, right: ChartWidth - 12, top: top, bottom: height - 34}
	p.open(ChartWidth, height, label, `class="chart"`, rounded)
	return p
}

func (p *plot) at(x, y float64) Pixel {
	return Pixel{
		p.left + (x-p.x.low)/(p.x.high-p.x.low)*(p.right-p.left),
		p.bottom - (y-p.y.low)/(p.y.high-p.y.low)*(p.bottom-p.top),
	}
}

func (p *plot) drawAxes(xTitle string, xTicks, yTicks []float64, yLabel func(float64) string) {
	p.Group(fill(p.muted))
	for _, y := range yTicks {
		p.polyline(p.at(p.x.low, y), p.at(p.x.high, y))
		p.write(p.at(p.x.low, y).plus(Pixel{-6, 0}), 10, yLabel(y), flushRight)
	}
	p.paint(line(p.grid, 1))
	p.polyline(Pixel{p.left, p.bottom}, Pixel{p.right, p.bottom})
	for _, x := range xTicks {
		foot := p.at(x, p.y.low)
		p.polyline(foot, foot.plus(Pixel{0, 3}))
		p.write(foot.plus(Pixel{0, 11}), 10, compact(x), centered)
	}
	p.paint(line(p.outline, 1))
	p.write(Pixel{(p.left + p.right) / 2, p.bottom + 26}, 10.5, xTitle, centered)
	p.Gend()
}

// drawSeries draws a line and its key in one of three styles, from the faintest
// to the boldest, which differ in more than colour.
func (p *plot) drawSeries(style int, name string, count int, dotted bool, point func(k int) (x, y float64)) {
	color := [...]string{p.outline, p.ink, p.accent}[style%3]
	look := line(color, [...]float64{1.5, 1.3, 2.4}[style%3]) + [...]string{" " + pairDashes, "", ""}[style%3]
	p.polyline(Pixel{p.keyed + 2, 9}, Pixel{p.keyed + 16, 9})
	p.write(Pixel{p.keyed + 21, 9}, legendSize, name, fill(p.muted))
	p.keyed += 32 + textWidth(name, legendSize)
	letter := byte('M')
	var dots []Pixel
	for k := range count {
		x, y := point(k)
		if !finite(y) {
			letter = 'M'
			continue
		}
		p.command(letter, p.at(x, y))
		letter = 'L'
		if dotted {
			dots = append(dots, p.at(x, y))
		}
	}
	p.paint(look)
	for _, dot := range dots {
		p.dot(dot)
	}
	p.paint(line(color, 4.5))
}
