package solver_test

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"megaroute/solver"
	"megaroute/solver/instance"
	"megaroute/solver/internal/trial"
)

// trials is how many seeds a test tries; a fraction of them under -short.
func trials(count uint64) uint64 {
	if testing.Short() {
		return count / 8
	}
	return count
}

func newProblem(t testing.TB, in *instance.Instance) *solver.Problem {
	t.Helper()
	problem, err := solver.NewProblem(in)
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

// checkSolve solves and holds the answer, and all progress, to a known optimum.
func checkSolve(t *testing.T, name string, problem *solver.Problem, options solver.Options, optimum float64) *solver.Result {
	t.Helper()
	cost, bound := math.Inf(1), math.Inf(-1)
	options.Progress = func(p solver.Progress) {
		best := p.Best
		if best.LowerBound > optimum && !trial.Close(best.LowerBound, optimum) {
			t.Errorf("%s: bound %v is above the optimum %v", name, best.LowerBound, optimum)
		}
		if best.Cost > cost && !trial.Close(best.Cost, cost) || best.LowerBound < bound && !trial.Close(best.LowerBound, bound) {
			t.Errorf("%s: progress went back from %v..%v to %v..%v", name, bound, cost, best.LowerBound, best.Cost)
		}
		cost, bound = best.Cost, best.LowerBound
	}
	result, err := solver.Solve(t.Context(), problem, options)
	if math.IsInf(optimum, 1) {
		if !errors.Is(err, solver.ErrInfeasible) {
			t.Errorf("%s: got %+v, %v; want ErrInfeasible", name, result, err)
		}
		return nil
	}
	if err != nil {
		t.Fatalf("%s: %v; want cost %v", name, err, optimum)
	}
	if result.Status != solver.Optimal || !trial.Close(result.Cost, optimum) || result.LowerBound != result.Cost || cost != result.Cost {
		t.Errorf("%s: %s, cost %v (last reported %v), bound %v; want optimum %v", name, result.Status, result.Cost, cost, result.LowerBound, optimum)
	}
	if priced, err := problem.Price(result.Base, result.Visits); err != nil || priced.Cost != result.Cost {
		t.Errorf("%s: the route prices at %+v, %v; want %v", name, priced, err, result.Cost)
	}
	return result
}

func TestBothMethodsMatchBruteForce(t *testing.T) {
	feasible, count := uint64(0), trials(1200)
	for seed := range count {
		in := trial.Instance(seed, trial.Shape{Megalopolises: int(seed % 7), Doors: 4})
		problem, optimum := newProblem(t, in), trial.NewBrute(in).Optimum()
		for _, method := range []solver.Method{solver.Auto, solver.Full} {
			checkSolve(t, fmt.Sprint(method, " seed ", seed), problem, solver.Options{Method: method, Threads: 1}, optimum)
		}
		if !math.IsInf(optimum, 1) {
			feasible++
		}
	}
	if feasible < count*3/4 || feasible == count {
		t.Errorf("%d of %d instances are feasible; want most, but not all", feasible, count)
	}
}

// Many doors are what make the shortlists of contraction discard anything.
func TestContractionMatchesBruteForceWithManyDoors(t *testing.T) {
	for seed := range trials(160) {
		shape := trial.Shape{Megalopolises: 3, Doors: 24}
		if seed%8 == 0 {
			shape = trial.Shape{Megalopolises: 2, Doors: 160, Static: true}
		}
		in := trial.Instance(seed, shape)
		checkSolve(t, fmt.Sprint("seed ", seed), newProblem(t, in), solver.Options{Method: solver.Full}, trial.NewBrute(in).Optimum())
	}
}

func fullOptimum(t *testing.T, problem *solver.Problem) float64 {
	t.Helper()
	result, err := solver.Solve(t.Context(), problem, solver.Options{Method: solver.Full, Threads: 1})
	if errors.Is(err, solver.ErrInfeasible) {
		return math.Inf(1)
	}
	if err != nil || result.Status != solver.Optimal {
		t.Fatalf("the full recursion gave %+v, %v", result, err)
	}
	return result.Cost
}

func TestAutoMatchesTheFullRecursionOnAnyThreads(t *testing.T) {
	for seed := range trials(160) {
		in := trial.Instance(seed, trial.Shape{Megalopolises: 10 + int(seed%5), Doors: 3 + 3*int(seed/4%2)})
		problem := newProblem(t, in)
		optimum := fullOptimum(t, problem)
		checkSolve(t, fmt.Sprint("seed ", seed), problem, solver.Options{Threads: 1 + int(seed%4), Seed: seed}, optimum)
		if seed%8 == 0 {
			checkSolve(t, fmt.Sprint("full, seed ", seed), problem, solver.Options{Method: solver.Full, Threads: 3}, optimum)
		}
	}
}
