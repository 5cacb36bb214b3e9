package explain_test

import (
	"math"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"megaroute/solver"
	"megaroute/solver/explain"
	"megaroute/solver/instance"
	"megaroute/solver/internal/trial"
)

func TestEveryPositionMatchesBruteForce(t *testing.T) {
	for seed := range uint64(120) {
		in := trial.Instance(seed, trial.Shape{Megalopolises: int(seed % 6), Doors: 3})
		r, err := explain.Run(in)
		if err != nil {
			t.Fatal(err)
		}
		brute, all := trial.NewBrute(in), explain.List(1<<len(in.Megalopolises)-1)
		if got, want := r.Value(r.Start(), all), brute.Optimum(); !trial.Close(got, want) {
			t.Errorf("seed %d: the optimum is %v, want %v", seed, got, want)
		}
		base := r.Start().Door - 1
		for list := range all + 1 {
			for _, place := range r.Origins(list) {
				point := base
				if place.Megalopolis > 0 {
					point = brute.First[place.Megalopolis-1] + place.Door - 1
				}
				if got, want := r.Value(place, list), brute.Rest(base, point, int(list)); !trial.Close(got, want) {
					t.Fatalf("seed %d: V(%v, %b) = %v, want %v", seed, place, list, got, want)
				}
				step := len(in.Megalopolises) - bits.OnesCount(uint(list))
				for _, c := range r.Candidates(place, list) {
					s := c.Megalopolis - 1
					entry, exit := brute.First[s]+c.Entry-1, brute.First[s]+c.Exit-1
					if !trial.Close(c.Move, brute.Move(step, s, point, entry, int(list))) ||
						!trial.Close(c.Work, brute.Work(step, s, entry, exit, int(list))) ||
						!trial.Close(c.Rest, brute.Rest(base, exit, int(list)&^(1<<s))) {
						t.Fatalf("seed %d: at (%v, %b), candidate %+v is mispriced", seed, place, list, c)
					}
				}
			}
		}
	}
}

func TestTheSolverMatchesThePlainRecursionAndItsLayers(t *testing.T) {
	for seed := range uint64(12) {
		in, err := instance.Generate(instance.Recipe{Megalopolises: 9, Doors: 10, Pairs: int(seed), Seed: seed, Setting: instance.Light})
		if err != nil {
			t.Fatal(err)
		}
		r, err := explain.Run(in)
		if err != nil {
			t.Fatal(err)
		}
		problem, err := solver.NewProblem(in)
		if err != nil {
			t.Fatal(err)
		}
		result, err := solver.Solve(t.Context(), problem, solver.Options{Method: solver.Full})
		if err != nil || !trial.Close(result.Cost, r.Value(r.Start(), 1<<9-1)) {
			t.Fatalf("seed %d: the solver gives %+v, %v; want %v", seed, result, err, r.Value(r.Start(), 1<<9-1))
		}
		// Contraction leaves one position for the ten doors of a megalopolis.
		want := make([]solver.Layer, 10)
		for list := range explain.List(1 << 9) {
			if layer := &want[bits.OnesCount(uint(list))]; r.Essential(list) {
				layer.Lists, layer.Positions = layer.Lists+1, layer.Positions+(len(r.Origins(list))+9)/10
			}
		}
		if !slices.Equal(result.Layers, want) {
			t.Errorf("seed %d: layers %v, want %v", seed, result.Layers, want)
		}
		counts, ok := explain.EssentialLists(in)
		if !ok || !slices.EqualFunc(counts, want, func(count float64, l solver.Layer) bool { return count == float64(l.Lists) }) {
			t.Errorf("seed %d: counted %v, %v; want the lists of %v", seed, counts, ok, want)
		}
	}
}

func TestWhatIsNotAPositionHasNoValue(t *testing.T) {
	in := trial.Instance(4, trial.Shape{Megalopolises: 2, Doors: 2})
	in.Precedence = []instance.Pair{{Before: 1, After: 2}}
	r, err := explain.Run(in)
	if err != nil {
		t.Fatal(err)
	}
	for _, value := range []float64{r.Value(explain.Place{Megalopolis: 2, Door: 1}, 1), r.Value(explain.Place{Megalopolis: 1, Door: 9}, 2), r.Value(r.Start(), 7)} {
		if !math.IsInf(value, 1) {
			t.Errorf("got %v, want +Inf", value)
		}
	}
	if _, err := explain.Run(instance.PaperExample(instance.Heavy)); err == nil || !strings.Contains(err.Error(), "27 megalopolises are too many") {
		t.Errorf("the paper's example gave %v", err)
	}
}
