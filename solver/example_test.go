package solver_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"megaroute/solver"
	"megaroute/solver/instance"
)

func Example() {
	in, err := instance.Parse([]byte(`{
		"format": "megaroute/1",
		"base": [0, 0],
		"megalopolises": [
			{"name": "Pumps", "circle": {"center": [40, 10], "radius": 8, "doors": 50},
			 "work": {"kind": "workplaces", "at": [[42, 12]]}},
			{"name": "Store", "doors": [[-20, 30], [-25, 35], [-18, 38]], "work": {"kind": "tour"}},
			{"name": "Yard", "doors": [[5, -30], [9, -33]]}
		],
		"precedence": [[1, 3]],
		"costs": {"move": {"rate": "t"}}
	}`))
	if err != nil {
		log.Fatal(err)
	}
	problem, err := solver.NewProblem(in)
	if err != nil {
		log.Fatal(err)
	}
	result, err := solver.Solve(context.Background(), problem, solver.Options{TimeLimit: time.Minute})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s at %.1f\n", result.Status, result.Cost)
	for _, visit := range result.Visits {
		fmt.Println(in.Megalopolises[visit.Megalopolis-1].Name)
	}
	// Output:
	// optimal at 349.4
	// Store
	// Pumps
	// Yard
}

// A van gets cheaper to drive as it is unloaded, so a move's cost depends on the
// deliveries still pending.
func ExampleNewProblemWithCosts() {
	in := &instance.Instance{
		Bases: []instance.Point{{}},
		Megalopolises: []instance.Megalopolis{
			{Doors: []instance.Point{{X: 10}}},
			{Doors: []instance.Point{{X: -30}}},
		},
	}
	load := map[int]float64{1: 1, 2: 9}
	problem, err := solver.NewProblemWithCosts(in, solver.CostFuncs{
		UsesPending: true,
		Move: func(leg solver.Leg) float64 {
			weight := 1.0
			for client, tonnes := range load {
				if leg.Pending.Has(client) {
					weight += tonnes
				}
			}
			return weight * leg.Length
		},
	})
	if err != nil {
		log.Fatal(err)
	}
	result, err := solver.Solve(context.Background(), problem, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Order(), result.Cost)
	// Output: [2 1] 420
}
