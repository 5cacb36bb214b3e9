package solver_test

import (
	"fmt"
	"math"
	"strings"
	"sync"
	"testing"

	"megaroute/solver"
	"megaroute/solver/instance"
	"megaroute/solver/internal/trial"
)

// funcsLike states an instance's own costs as functions, by way of brute force.
func funcsLike(in *instance.Instance, usesPending bool) solver.CostFuncs {
	brute, mutex := trial.NewBrute(in), new(sync.Mutex)
	point := func(door solver.Door) int {
		if door.Megalopolis == 0 {
			return door.Number - 1
		}
		return brute.First[door.Megalopolis-1] + door.Number - 1
	}
	adapt := func(cost func(t, s, from, to, pending int) float64) func(solver.Leg) float64 {
		return func(leg solver.Leg) float64 {
			mutex.Lock()
			defer mutex.Unlock()
			pending := 0
			for s := range in.Megalopolises {
				if usesPending && leg.Pending.Has(s+1) {
					pending |= 1 << s
				}
			}
			return cost(leg.Step-1, leg.To.Megalopolis-1, point(leg.From), point(leg.To), pending)
		}
	}
	return solver.CostFuncs{Move: adapt(brute.Move), Work: adapt(brute.Work), UsesPending: usesPending}
}

func TestCostFuncsMatchBruteForce(t *testing.T) {
	for seed := range trials(400) {
		usesPending := seed%2 == 0
		in := trial.Instance(seed, trial.Shape{Megalopolises: 1 + int(seed%5), Doors: 3, Static: !usesPending})
		funcs := funcsLike(in, usesPending)
		switch seed / 2 % 3 {
		case 0:
			funcs.Move = nil
		case 1:
			funcs.Work = nil
		}
		problem, err := solver.NewProblemWithCosts(in, funcs)
		if err != nil {
			t.Fatal(err)
		}
		checkSolve(t, fmt.Sprint("seed ", seed), problem, solver.Options{}, trial.NewBrute(in).Optimum())
	}
}

func TestAFinishFuncSeesTheWayHome(t *testing.T) {
	problem, err := solver.NewProblemWithCosts(inARow(3), solver.CostFuncs{
		Finish: func(leg solver.Leg) float64 { return float64(leg.Step) * (leg.Length - leg.To.At.X) },
	})
	if err != nil {
		t.Fatal(err)
	}
	// Out to 30 and back to 10, then four times the last 10.
	checkSolve(t, "finish", problem, solver.Options{}, 90)
}

func TestACostThatIsNotANumberIsNamed(t *testing.T) {
	problem, err := solver.NewProblemWithCosts(inARow(1), solver.CostFuncs{Move: func(solver.Leg) float64 { return math.NaN() }})
	if err != nil {
		t.Fatal(err)
	}
	const want = "the move function returned NaN at step 1, from the base to door 1 of megalopolis 1"
	if _, err := solver.Solve(t.Context(), problem, solver.Options{}); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}
