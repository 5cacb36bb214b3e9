package draw

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"megaroute/solver/instance"
)

func TestChartsLabelTheirAxesAndSurviveOddData(t *testing.T) {
	inf := math.Inf(1)
	for want, markup := range map[string]string{
		"−20":          StepChart(Light, "Fee", []float64{-30, -10, 0}),
		"Rate":         StepChart(Dark, "Rate", nil),
		"step":         StepChart(Dark, "Rate", []float64{0, math.NaN(), inf}),
		"10⁶":          LayerChart(Light, Series{"all", []float64{1, 2e5, 1}}, Series{"kept", []float64{1, 0, 1}}),
		"10³⁰⁰":        LayerChart(Light, Series{"all", []float64{1, 2e299, inf}}),
		"layer":        LayerChart(Light),
		"milliseconds": ProgressChart(Light, []Sample{{0, 5, -inf}}),
		"1,500":        ProgressChart(Light, []Sample{{0.1, 2000, -inf}, {1, 1800, 900}, {4, 1700, 1700}}),
		"best route":   ProgressChart(Light, nil),
	} {
		if text := parse(t, markup); !strings.Contains(text, want) {
			t.Errorf("no %q among %q", want, strings.Fields(text))
		}
	}
}

func TestNumber(t *testing.T) {
	for v, want := range map[float64]string{
		0: "0", 812.437: "812.4", -1234567.8: "−1,234,568", 0.012345678: "0.01235", 2.5: "2.5", 100: "100", 3e15: "3e+15", math.Inf(1): "∞",
	} {
		if got := Number(v, 4); got != want {
			t.Errorf("Number(%v) = %s, want %s", v, got, want)
		}
	}
}

func TestContoursLieOnTheirLevel(t *testing.T) {
	field := &instance.Field{Sources: []instance.Source{
		{At: at(-20, 0), Strength: 100, Core: 2}, {At: at(20, 5), Strength: 60, Core: 2},
	}}
	camera := Camera{Scale: 8, Width: 800, Height: 600}
	for level, loops := range map[float64]int{2: 2, 0.2: 1} {
		c := newCanvas(Light)
		sampleField(field, camera).contour(c, 1/level)
		if got := strings.Count(string(c.pen), "M"); got != loops {
			t.Errorf("level %v has %d loops, want %d", level, got, loops)
		}
		words := strings.FieldsFunc(string(c.pen), func(r rune) bool { return strings.ContainsRune("MLZ ", r) })
		for i := 0; i < len(words); i += 2 {
			x, _ := strconv.ParseFloat(words[i], 64)
			y, _ := strconv.ParseFloat(words[i+1], 64)
			if rate := field.Rate(camera.ToWorld(Pixel{x, y})); math.Abs(rate/level-1) > 0.01 {
				t.Fatalf("the contour of %v passes a rate of %v", level, rate)
			}
		}
	}
}

// A ramp that only gets lighter keeps its order for every kind of colour vision.
func TestStepsGetLighter(t *testing.T) {
	for _, theme := range []Theme{Light, Dark} {
		for step := 2; step <= 6; step++ {
			if p := theme.palette(); p.step(step, 6).luminance() <= p.step(step-1, 6).luminance() {
				t.Errorf("theme %d: step %d is no lighter than the one before", theme, step)
			}
		}
	}
}
