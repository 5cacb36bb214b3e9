package solver_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"megaroute/solver"
	"megaroute/solver/instance"
	"megaroute/solver/internal/trial"
)

func TestDoseMatchesNumericalIntegration(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	point := func() instance.Point {
		return instance.Point{X: 40 * random.NormFloat64(), Y: 40 * random.NormFloat64()}
	}
	for k := range 100 {
		a, b := point(), point()
		field := &instance.Field{Background: random.Float64()}
		// The second source lies at an end of the leg, and the third far away.
		for _, at := range []instance.Point{point(), a, {X: 1e7}} {
			field.Sources = append(field.Sources, instance.Source{At: at, Strength: 1000 * random.Float64(), Core: 1 + 4*random.Float64()})
		}
		if k == 0 {
			b = a
		}
		const pieces = 4000 // Simpson's rule
		rate := func(u float64) float64 {
			return field.Rate(instance.Point{X: a.X + u/pieces*(b.X-a.X), Y: a.Y + u/pieces*(b.Y-a.Y)})
		}
		want := 0.0
		for u := 0.0; u < pieces; u++ {
			want += (rate(u) + 4*rate(u+0.5) + rate(u+1)) / 6 * a.Distance(b) / pieces
		}
		in := &instance.Instance{Bases: []instance.Point{a}, Megalopolises: []instance.Megalopolis{{Doors: []instance.Point{b}}}, Field: field}
		result, err := newProblem(t, in).BestDoors([]int{1})
		if err != nil || math.Abs(result.Visits[0].Move-want) > 1e-7*want || math.Abs(result.Finish-want) > 1e-7*want {
			t.Fatalf("from %v to %v: got %+v, %v; want a dose of %v each way", a, b, result, err, want)
		}
	}
}

func TestDismantlingMatchesBruteForce(t *testing.T) {
	for seed := range trials(160) {
		in := trial.Instance(seed, trial.Shape{Megalopolises: 4 + int(seed%3), Doors: 3})
		if in.Distances != nil {
			continue
		}
		in.Field = &instance.Field{Background: 0.1}
		for s := range in.Megalopolises {
			at := in.Megalopolises[s].DoorPoints()[0]
			in.Field.Sources = append(in.Field.Sources, instance.Source{At: at, Strength: float64(500 * (1 + s%3)), Core: 3, OffAfter: s + 1})
		}
		checkSolve(t, fmt.Sprint("seed ", seed), newProblem(t, in), solver.Options{}, trial.NewBrute(in).Optimum())
	}
}
