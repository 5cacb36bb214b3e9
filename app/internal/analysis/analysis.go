// Package analysis works out what the page shows beside the best route: other
// routes to compare it with, and the lists of the recursion. Any of it can take
// seconds, so it runs in a worker, and its types are those that wire can carry.
package analysis

import (
	"errors"
	"fmt"
	"strings"

	"megaroute/app/internal/draw"
	"megaroute/app/internal/gallery"
	"megaroute/solver"
	"megaroute/solver/instance"
)

// Topic is what a Question is about.
type Topic string

// The topics. All but Layers are answered with a route at the instance's costs.
const (
	// Layers asks for Finding.Lists.
	Layers Topic = "layers"
	// Best is the optimum, for an instance other than the open document's.
	Best Topic = "best"
	// ByHand is Question.Order with its best doors.
	ByHand Topic = "hand"
	// Nearest always goes on to the nearest megalopolis that the rules allow.
	Nearest Topic = "nearest"
	// Steady would be best if each cost were its mean over the steps.
	Steady Topic = "steady"
	// Shortest would be best if only length counted.
	Shortest Topic = "shortest"
)

// Question is one thing to work out for an instance.
type Question struct {
	Topic Topic
	Order []int
	// Route is the one whose detour Shortest measures.
	Route *solver.Result
}

// Finding answers a Question.
type Finding struct {
	Route *solver.Result
	// Unproved says that a limit ended the search that chose Route.
	Unproved bool
	// Dose is that of the Shortest route, and Detour how much longer Question.Route is.
	Dose, Detour float64
	Lists        *Lists
	// Obstacle says why there is nothing else, such as the rule that an order breaks.
	Obstacle string
}

// Search solves an instance within the caller's limits.
type Search func(*instance.Instance) (*solver.Result, error)

// Answer works out a question.
func Answer(in *instance.Instance, q Question, search Search) (Finding, error) {
	switch q.Topic {
	case Layers:
		return Finding{Lists: NewLists(in)}, nil
	case Best:
		route, err := search(in)
		return Finding{Route: route}, err
	case Shortest:
		return shortest(in, q.Route, search)
	}
	problem, err := solver.NewProblem(in)
	if err != nil {
		return Finding{}, err
	}
	var f Finding
	switch q.Topic {
	case ByHand:
		if f.Route, err = problem.BestDoors(q.Order); err != nil {
			err = inMapNames(in, err)
		}
	case Nearest:
		f.Route, err = problem.NearestFirst()
	case Steady:
		return steady(in, problem, search)
	default:
		err = fmt.Errorf("there is no topic %q", q.Topic)
	}
	return f, err
}

// inMapNames rewords the solver's `megalopolis 2 ("Pumps")` as the map has it.
func inMapNames(in *instance.Instance, err error) error {
	var names []string
	for s := len(in.Megalopolises); s > 0; s-- { // 12 must be tried before 1.
		long := fmt.Sprintf("megalopolis %d", s)
		if name := in.Megalopolises[s-1].Name; name != "" {
			long += fmt.Sprintf(" (%q)", name)
		}
		names = append(names, long, draw.Name(in, s))
	}
	return errors.New(strings.NewReplacer(names...).Replace(err.Error()))
}

func steady(in *instance.Instance, problem *solver.Problem, search Search) (Finding, error) {
	averaged, changed, err := average(in)
	if err != nil {
		return Finding{}, err
	}
	if !changed {
		return Finding{}, errors.New("rates and fees do not change by step, so this is the best route itself")
	}
	route, err := search(averaged)
	if err != nil {
		return Finding{}, err
	}
	priced, err := problem.Price(route.Base, route.Visits)
	return Finding{Route: priced, Unproved: route.Status != solver.Optimal}, err
}

func shortest(in *instance.Instance, best *solver.Result, search Search) (Finding, error) {
	route, err := search(gallery.ByLength(in))
	if err != nil {
		return Finding{}, err
	}
	saving, err := gallery.SavingOver(in, best, route)
	if err != nil {
		return Finding{}, err
	}
	_, dose, err := gallery.Doses(in, saving.Shortest)
	return Finding{Route: saving.Shortest, Unproved: route.Status != solver.Optimal, Dose: dose, Detour: saving.Detour}, err
}
