package draw

import "math"

// Theme chooses the colours. They are written into the SVG, which so needs no
// style sheet.
type Theme int

// The themes.
const (
	Light Theme = iota
	Dark
)

type rgb [3]float64

type palette struct {
	paper, ink, muted, grid, fill, outline, accent, danger, rival string
	// steps runs along the part of viridis that stands out from the paper.
	steps, heat []rgb
}

var palettes = [...]palette{
	Light: {
		paper: "#ffffff", ink: "#1c2430", muted: "#566170", grid: "#e3e7ec", fill: "#64748b",
		outline: "#9aa5b4", accent: "#1d5fd1", danger: "#c5221f", rival: "#d6336c",
		steps: []rgb{{72, 24, 106}, {64, 69, 136}, {46, 110, 142}, {31, 148, 140}, {62, 178, 105}, {140, 190, 40}},
		heat:  []rgb{{255, 255, 255}, {255, 249, 232}, {255, 232, 194}, {253, 199, 152}, {242, 146, 120}},
	},
	Dark: {
		paper: "#14181f", ink: "#e7ebf0", muted: "#a3adba", grid: "#2b323d", fill: "#94a3b8",
		outline: "#647082", accent: "#7db1ff", danger: "#ff8a80", rival: "#ff9ec4",
		steps: []rgb{{158, 134, 238}, {104, 156, 232}, {54, 178, 196}, {66, 202, 142}, {160, 220, 76}, {250, 230, 60}},
		heat:  []rgb{{20, 24, 31}, {34, 28, 39}, {64, 35, 48}, {110, 48, 52}, {168, 78, 46}},
	},
}

func (t Theme) palette() *palette { return &palettes[t] }

// Background is the colour that the map is meant to lie on.
func (t Theme) Background() string { return t.palette().paper }

// StepColor is the colour of a step from 1 to n, as #rrggbb.
func (t Theme) StepColor(step, n int) string { return t.palette().step(step, n).hex() }

func (p *palette) step(step, n int) rgb {
	return along(p.steps, float64(step-1)/float64(max(n-1, 1)))
}

func along(ramp []rgb, fraction float64) rgb {
	at := min(max(fraction, 0), 1) * float64(len(ramp)-1)
	i := min(int(at), len(ramp)-2)
	var c rgb
	for k := range c {
		c[k] = ramp[i][k] + (at-float64(i))*(ramp[i+1][k]-ramp[i][k])
	}
	return c
}

func (c rgb) hex() string {
	const digits = "0123456789abcdef"
	text := [7]byte{'#'}
	for k, channel := range c {
		v := int(channel + 0.5)
		text[1+2*k], text[2+2*k] = digits[v>>4], digits[v&15]
	}
	return string(text[:])
}

// luminance is WCAG's, with the usual power-law approximation.
func (c rgb) luminance() float64 {
	linear := func(v float64) float64 { return math.Pow(v/255, 2.2) }
	return 0.2126*linear(c[0]) + 0.7152*linear(c[1]) + 0.0722*linear(c[2])
}

// badge is a ground near to c, and lettering with a contrast of 4.5 or more on
// it. Mid-tones are darkened for white, as black on them is hard to read.
func (c rgb) badge() (ground, lettering string) {
	const lightestForWhite, darkestForBlack = 0.175, 0.28
	luminance := c.luminance()
	if luminance >= darkestForBlack {
		return c.hex(), "#000"
	}
	shade := math.Pow(min(lightestForWhite/luminance, 1), 1/2.2)
	return rgb{c[0] * shade, c[1] * shade, c[2] * shade}.hex(), "#fff"
}
