package state

import (
	"slices"
	"time"

	"megaroute/app/internal/analysis"
	"megaroute/app/internal/crew"
	"megaroute/app/internal/draw"
	"megaroute/solver"
)

const (
	// liveTime is the search's share of each frame of a drag.
	liveTime   = 6 * time.Millisecond
	maxSamples = 2000
)

// Status is the value of #result's data-status.
type Status string

// The statuses.
const (
	Solving    Status = "solving"
	Optimal    Status = "optimal"
	Feasible   Status = "feasible"
	Infeasible Status = "infeasible"
	Failed     Status = "error"
)

// Budget limits each search.
type Budget struct {
	Time   time.Duration
	Memory int64
}

// The budgets on offer.
var (
	TimeChoices   = []time.Duration{2 * time.Second, 10 * time.Second, 30 * time.Second, 2 * time.Minute, 10 * time.Minute, time.Hour}
	MemoryChoices = []int64{64 << 20, 128 << 20, 256 << 20, 512 << 20, 1 << 30, 2 << 30}
)

// Answer is what is known of the best route.
type Answer struct {
	Status Status
	// Route is the latest route, in the present numbering of megalopolises.
	Route *solver.Result
	// Current says that Route is for the instance as it is now.
	Current bool
	// Live says that routes are following a drag, with no proof attempted.
	Live bool
	// Resting is Route as it was when the drag began.
	Resting *solver.Result
	// RouteProblem is the Version.Problem that Route was found for.
	RouteProblem int
	// Message says what went wrong, if anything did.
	Message string
	// OutOfBudget says that a limit ended the search before its first route.
	OutOfBudget bool
	// Samples holds the cost and the bound after each report of this search.
	Samples []draw.Sample
	// Memory is the size of the prover in bytes when it finished.
	Memory int64

	problem     int
	ids         []int
	multipliers []float64
	figures     Figures
	started     time.Time
	stopClock   func()
}

// Elapsed is how long the search has been running.
func (an *Answer) Elapsed() time.Duration { return time.Since(an.started) }

// renumber keeps the route through the megalopolises that remain. The multipliers
// are opaque, so they cannot follow.
func (an *Answer) renumber(ids []int) {
	if an.Route != nil {
		route := *an.Route
		route.Visits = nil
		for _, visit := range an.Route.Visits {
			if visit.Megalopolis = renumber(visit.Megalopolis, an.ids, ids); visit.Megalopolis != 0 {
				route.Visits = append(route.Visits, visit)
			}
		}
		an.Route = &route
	}
	an.ids, an.multipliers = ids, nil
}

// solve starts a search of the present version, warmed by the last answer.
func (a *App) solve() {
	an, problem := &a.Answer, a.Doc.Problem
	if !an.Live {
		an.Resting = an.Route
	}
	an.Status, an.Live, an.Message, an.Samples = Solving, a.Dragging(), "", nil
	an.Current = an.Route != nil && an.RouteProblem == problem
	an.problem, an.started = problem, time.Now()

	search := crew.Search{TimeLimit: a.Budget.Time, Memory: a.Budget.Memory}
	if an.Route != nil {
		search.Warm.Order = an.Route.Order()
	}
	if an.Live {
		search.TimeLimit, search.RoutesOnly = liveTime, true
	} else {
		search.Warm.Multipliers = an.multipliers
		a.runClock()
	}
	a.crew.Solve(a.Instance(), search, func(reply *crew.Reply) {
		an.hear(problem, reply)
		a.investigate()
	})
	a.forget(analysis.Shortest) // Its detour is that of the last route.
	a.investigate()
}

// runClock has the host render the elapsed time while the search is silent.
func (a *App) runClock() {
	if a.Answer.stopClock != nil {
		a.Answer.stopClock()
	}
	if a.Answer.Status == Solving && !a.Answer.Live {
		a.Answer.stopClock = a.host.After(time.Second/2, a.runClock)
	}
}

func (an *Answer) hear(problem int, reply *crew.Reply) {
	result := reply.Result
	if result != nil {
		an.Route, an.RouteProblem, an.Current = result, problem, problem == an.problem
	}
	if an.Live {
		return
	}
	if result != nil {
		an.sample(result, reply.Marks)
		if len(result.Multipliers) > 0 {
			an.multipliers = result.Multipliers
		}
	}
	if !reply.Done {
		return
	}
	an.Memory, an.OutOfBudget = reply.Memory, reply.OutOfBudget
	if reply.Error != "" {
		an.Message = Sentence(reply.Error)
	}
	switch {
	case reply.Infeasible:
		an.Status, an.Current = Infeasible, false
	case reply.Error != "":
		an.Status = Failed
	default:
		an.Status = Status(result.Status)
	}
}

// sample notes a result and the marks before it. Their clock is the worker's, and
// they know nothing of the scouts' latest routes.
func (an *Answer) sample(result *solver.Result, marks []crew.Mark) {
	if len(an.Samples) >= maxSamples {
		thinned := make([]draw.Sample, len(an.Samples)/2)
		for i := range thinned {
			thinned[i] = an.Samples[2*i]
		}
		an.Samples = thinned
	}
	now := an.Elapsed().Seconds()
	for _, mark := range marks {
		sample := draw.Sample{Seconds: min(now, now-result.Seconds+mark.Seconds), Cost: mark.Cost, Bound: mark.Bound}
		if count := len(an.Samples); count > 0 {
			last := an.Samples[count-1]
			sample.Seconds, sample.Cost = max(sample.Seconds, last.Seconds), min(sample.Cost, last.Cost)
		}
		an.Samples = append(an.Samples, sample)
	}
	an.Samples = append(an.Samples, draw.Sample{Seconds: now, Cost: result.Cost, Bound: result.LowerBound})
}

// stop ends the search at once, with the last route that it sent.
func (a *App) stop() {
	an := &a.Answer
	if an.Status != Solving {
		return
	}
	a.crew.Cancel()
	if !an.Current {
		an.Status, an.OutOfBudget, an.Message = Failed, false, "You stopped the search before it had found a route."
		return
	}
	stopped := *an.Route
	if stopped.Seconds = an.Elapsed().Seconds(); stopped.Status != solver.Optimal {
		stopped.StoppedBy = solver.Interrupted
	}
	an.Status, an.Route = Status(stopped.Status), &stopped
	a.investigate()
}

// Above is the first choice that is greater than the present one.
func Above[T time.Duration | int64](choices []T, present T) (choice T, ok bool) {
	if i := slices.IndexFunc(choices, func(c T) bool { return c > present }); i >= 0 {
		return choices[i], true
	}
	return present, false
}
