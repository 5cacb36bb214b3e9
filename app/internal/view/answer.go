package view

import (
	"math"
	"strconv"
	"time"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"megaroute/app/internal/draw"
	"megaroute/app/internal/state"
	"megaroute/solver"
)

// answer is #result. Its data attributes are hooks that other programs rely on.
func answer(a *state.App) Node {
	an, opening := &a.Answer, a.Opening
	var content Node
	status := an.Status
	switch {
	case opening.Error != "":
		status, content = state.Failed, trouble("Could not open "+opening.Name, opening.Error,
			button("Dismiss", action("stop-opening", "")))
	case opening.Name != "":
		status, content = state.Solving, Group{
			Div(Class("figure"), P(Class("waiting"), Role("status"), Text("Reading "+opening.Name+"…")), button("Cancel", action("stop-opening", ""))),
			Progress(Aria("label", "Reading")),
		}
	case status == state.Infeasible:
		content = trouble("No route keeps every rule", an.Message+" Loosen the allowed steps or the order.",
			If(a.Doc.CanUndo(), button("Undo", action("undo", ""))))
	case status == state.Failed:
		content = trouble("The search did not finish", an.Message, button("Try again", action("solve", "")), If(an.OutOfBudget, moreTime(a)))
	default:
		content = verdict(a)
	}
	return Section(ID("result"), Class("answer"), Aria("label", "Answer"), Data("status", string(status)),
		Iff(an.Current && opening.Name == "", func() Node { return Data("cost", strconv.FormatFloat(an.Route.Cost, 'f', -1, 64)) }),
		Data("problem", strconv.Itoa(a.Doc.Problem)), Data("route-problem", strconv.Itoa(an.RouteProblem)),
		Data("memory", strconv.FormatInt(an.Memory, 10)),
		content,
	)
}

func trouble(title, cause string, remedies ...Node) Node {
	return Div(Class("trouble"), Role("alert"), H2(Text(title)), P(Text(cause)), buttons(remedies...))
}

func verdict(a *state.App) Node {
	an := &a.Answer
	cost, searching := "…", an.Status == state.Solving && !an.Live
	if an.Route != nil {
		cost = fixed(an.Route.Cost, decimalsFor(an.Route))
	}
	words, elapsed := "Searching…", an.Elapsed()
	switch {
	case an.Live:
		words = "Following your drag; the proof comes on release"
	case an.Status == state.Optimal:
		words = "Proved optimal"
	case an.Current:
		words = gapWords(an.Route)
	}
	if an.Status != state.Solving {
		elapsed = time.Duration(an.Route.Seconds * float64(time.Second))
	}
	return Group{
		Div(Class("figure"),
			H2(If(!an.Current || an.Live, Data("stale", "")),
				Span(Class("caption"), Text(costCaption(an))),
				Span(ID("cost"), Text(cost)), Span(Class("unit"), Text(state.Shorten(a.Instance().Units.Cost, state.LongestName)))),
			If(searching, Button(Class("button stop"), action("stop", ""), Text("Stop"))),
		),
		P(Class("verdict"),
			Span(Class("standing"), If(an.Status == state.Optimal, icon("check")), Text(words)),
			If(!an.Live, Span(Class("time"), Text(duration(elapsed)))),
		),
		// Only the end of a search is spoken.
		P(Class("unseen"), Role("status"), If(an.Status != state.Solving, Text("Cost "+cost+". "+words+"."))),
		If(searching, Progress(Aria("label", "How far the gap has closed"), Max("1"), closed(an))),
		Iff(an.Route != nil, func() Node { return split(a) }),
		Iff(an.Status == state.Feasible, func() Node { return noProof(a) }),
	}
}

func costCaption(an *state.Answer) string {
	switch {
	case an.Route != nil && !an.Current && !an.Live:
		return "Cost before the change"
	case an.Status == state.Optimal:
		return "Least cost"
	}
	return "Best cost so far"
}

// gapWords rounds up, so that what it says is true.
func gapWords(r *solver.Result) string {
	gap := r.Cost - r.LowerBound
	switch {
	case math.IsInf(r.LowerBound, -1):
		return "No bound on the optimum is known"
	case gap >= r.LowerBound: // Here a percentage would be absurd, or have no meaning.
		return "The optimum is at least " + fixed(roundDown(r.LowerBound, decimalsFor(r)), decimalsFor(r))
	}
	return "At most " + draw.Number(roundUp(max(100*gap/r.LowerBound, 0.001)), 2) + "% above the optimum"
}

func roundDown(v float64, decimals int) float64 {
	perUnit := math.Pow10(decimals)
	return math.Floor(v*perUnit) / perUnit
}

// roundUp keeps two significant digits.
func roundUp(v float64) float64 {
	unit := math.Pow(10, math.Floor(math.Log10(v))-1)
	return math.Ceil(v/unit-1e-9) * unit
}

// closed is the share of the first known gap that is gone.
func closed(an *state.Answer) Node {
	for _, first := range an.Samples {
		if gap := first.Cost - first.Bound; gap > 0 && !math.IsInf(gap, 1) {
			last := an.Samples[len(an.Samples)-1]
			return Value(strconv.FormatFloat(min(max(1-(last.Cost-last.Bound)/gap, 0.02), 1), 'f', 3, 64))
		}
	}
	return nil
}

func duration(d time.Duration) string {
	switch {
	case d < time.Second:
		return whole(max(int(d.Milliseconds()), 1)) + " ms"
	case d < 2*time.Minute:
		return draw.Number(d.Seconds(), 2) + " s"
	}
	return draw.Number(d.Minutes(), 2) + " min"
}

func size(bytes int64) string {
	if bytes >= 1<<30 {
		return whole(int(bytes>>30)) + " GiB"
	}
	return whole(int(bytes>>20)) + " MiB"
}

// decimalsFor shows whole costs whole, and others to about six digits of the total.
func decimalsFor(r *solver.Result) int {
	total, allWhole := math.Abs(r.Finish), r.Finish == math.Trunc(r.Finish)
	for _, v := range r.Visits {
		total += math.Abs(v.Move) + math.Abs(v.Work)
		allWhole = allWhole && v.Move == math.Trunc(v.Move) && v.Work == math.Trunc(v.Work)
	}
	if allWhole {
		return 0
	}
	return min(max(4-int(math.Floor(math.Log10(total))), 1), 9)
}

// movesAndWork adds up each over the steps.
func movesAndWork(r *solver.Result) (moves, work float64) {
	for _, visit := range r.Visits {
		moves, work = moves+visit.Move, work+visit.Work
	}
	return moves, work
}

func split(a *state.App) Node {
	an, refund := &a.Answer, a.Figures(a.Answer.Route).Refund
	moves, work := movesAndWork(an.Route)
	decimals := decimalsFor(an.Route)
	share := func(name string, cost float64, more ...Node) Node {
		return Div(Dt(Text(name)), Dd(Group(more), Text(fixed(cost, decimals))))
	}
	return Dl(Class("split"), If(!an.Current || an.Live, Data("stale", "")),
		share("Moves", moves), share("Work", work), share("Finish", an.Route.Finish),
		If(refund > 0, share("Refunds earned", refund, ID("refunds"))))
}

func moreTime(a *state.App) Node {
	longer, ok := state.Above(state.TimeChoices, a.Budget.Time)
	return If(ok, button("Allow "+duration(longer), action("more-time", "")))
}

// noProof says why the search ended early, and what would help.
func noProof(a *state.App) Node {
	const smaller = " Fewer megalopolises, or more of them put in order, make a proof easier."
	why, remedy := "You stopped the search before it had a proof.", button("Search again", action("solve", ""))
	switch a.Answer.Route.StoppedBy {
	case solver.TimeLimit:
		why, remedy = "The "+duration(a.Budget.Time)+" allowed ran out before a proof."+smaller, moreTime(a)
	case solver.MemoryLimit:
		larger, ok := state.Above(state.MemoryChoices, a.Budget.Memory)
		why = "A proof needs more than the " + size(a.Budget.Memory) + " of memory allowed." + smaller
		if remedy = button("Allow "+size(larger), action("more-memory", "")); !ok {
			why, remedy = why+" The command-line program can use more memory.", nil
		}
	}
	return Div(ID("no-proof"), P(Text(why+" The route keeps every rule.")), buttons(remedy))
}
