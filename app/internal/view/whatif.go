package view

import (
	"math"
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"megaroute/app/internal/analysis"
	"megaroute/app/internal/draw"
	"megaroute/app/internal/gallery"
	"megaroute/app/internal/state"
	"megaroute/solver"
)

// longestObstacle cuts the solver's messages, which quote names in full.
const longestObstacle = 300

func whatIfTab(a *state.App) Node {
	if len(a.Instance().Megalopolises) == 0 {
		return Group{note("Add megalopolises to play the route, reorder it and compare it with others."), pinning(a)}
	}
	return Group{player(a), pinning(a), rivals(a), handOrder(a)}
}

// current is the best route for the instance as it is now, or nil.
func current(a *state.App) *solver.Result {
	if !a.Answer.Current || a.Answer.Live {
		return nil
	}
	return a.Answer.Route
}

// routeless reports whether the search has ended without a route.
func routeless(a *state.App) bool { return a.Answer.Status != state.Solving && !a.Answer.Current }

func withUnit(number, unit string) string {
	if unit == "" {
		return number
	}
	return number + "\u00a0" + state.Shorten(unit, 16)
}

func player(a *state.App) Node {
	w, route := &a.WhatIf, current(a)
	symbol, verb := "play", "Play"
	if w.Playing {
		symbol, verb = "pause", "Pause"
	}
	doing, spent := "Follow the courier as the cost adds up", ""
	if courier := a.Courier(); courier != nil && route != nil {
		doing, spent = activity(a, courier, route), withUnit(fixed(courier.Cost, decimalsFor(route)), a.Instance().Units.Cost)
	}
	return Div(ID("player"), Class("player"), Role("group"), Aria("label", "Play the route"),
		Button(Class("button primary"), action("play", ""), unavailable(route == nil), icon(symbol), Text(verb)),
		Input(wired(a, "journey", ""), Type("range"), Min("0"), Max(strconv.Itoa(state.JourneyEnd)), Step("5"), Value(strconv.Itoa(int(w.Journey))),
			Aria("label", "How far along the route"), Aria("valuetext", doing)),
		P(Span(Class("note"), Text(doing)), Strong(ID("spent"), Text(spent))),
	)
}

func activity(a *state.App, courier *draw.Courier, route *solver.Result) string {
	switch {
	case a.WhatIf.Journey == state.JourneyEnd:
		return "Finished"
	case courier.Step > len(route.Visits):
		return "On the way to the finish"
	}
	verb := "moving to "
	if courier.Working {
		verb = "working in "
	}
	return "Step " + whole(courier.Step) + ": " + verb + a.Name(route.Visits[courier.Step-1].Megalopolis)
}

// difference is how far a cost is from another: as a share where that has a
// meaning, and otherwise as an amount.
func difference(cost float64, from *solver.Result) string {
	gap, sign := cost-from.Cost, "+"
	if gap < 0 {
		sign = "−"
	}
	switch gap = math.Abs(gap); {
	case gap <= 1e-9*math.Abs(from.Cost):
		return "same"
	case from.Cost <= 0 || cost < 0:
		return sign + draw.Number(gap, 4)
	}
	return sign + draw.Number(100*gap/from.Cost, 2) + "%"
}

func bestName(a *state.App) string {
	if a.Answer.Status == state.Optimal {
		return "the optimum"
	}
	return "the best so far"
}

func rivals(a *state.App) Node {
	return part("Other ways to choose",
		Ul(ID("rivals"), Class("list rivals"),
			rival(a, analysis.Nearest, "Always on to the nearest that is allowed"),
			rival(a, analysis.Steady, "Best if each cost stayed at its mean"),
			If(a.Instance().Field != nil && !routeless(a), rival(a, analysis.Shortest, "Best if only length counted")),
			rival(a, analysis.ByHand, "As below, with its best doors"),
		),
		note("Each is priced at the true costs, against "+bestName(a)+". Choose one to see it on the map."),
		If(a.Instance().Field != nil, note(gallery.Caveat)),
	)
}

func rival(a *state.App, topic analysis.Topic, meaning string) Node {
	finding, best := a.Finding(topic), current(a)
	_, reordered := a.HandOrder()
	var figure Node
	switch {
	case topic == analysis.ByHand && !reordered:
		meaning = "Move a step in the list below"
	case finding == nil:
		figure = Span(Class("aside"), Text("…"))
	case finding.Route == nil && topic == analysis.ByHand:
		meaning = "It breaks a rule"
	case finding.Route == nil:
		meaning = state.Shorten(finding.Obstacle, longestObstacle)
	default:
		if finding.Unproved {
			meaning += " (the best found, not proved)"
		}
		figure = Group{
			Strong(Data("cost", strconv.FormatFloat(finding.Route.Cost, 'f', -1, 64)), Text(fixed(finding.Route.Cost, decimalsFor(finding.Route)))),
			Iff(best != nil, func() Node { return Span(Class("aside"), Text(difference(finding.Route.Cost, best))) }),
		}
	}
	shown := a.WhatIf.Rival == topic
	return Li(ID("rival-"+string(topic)), If(shown, Data("selected", "")),
		Button(Class("entry"), action("rival", string(topic)), pressed(shown),
			Span(Class("what"), Span(Text(state.RivalNames[topic])), Span(Class("aside"), Text(meaning))),
			Span(Class("amount"), figure)))
}

func handOrder(a *state.App) Node {
	order, reordered := a.HandOrder()
	if order == nil {
		return nil
	}
	priced := current(a)
	if reordered {
		if priced = nil; a.Finding(analysis.ByHand) != nil {
			priced = a.Finding(analysis.ByHand).Route
		}
	}
	decimals := 0
	if priced != nil {
		decimals = decimalsFor(priced)
	}
	shown, more := shortened(a, "all-hand", order)
	rows := make(Group, len(shown))
	for i, s := range shown {
		step, name, cost := i+1, a.Name(s), ""
		if priced != nil {
			cost = fixed(priced.Visits[i].Move+priced.Visits[i].Work, decimals)
		}
		// The grip's arrow keys do the same, so Tab passes these by.
		nudge := func(symbol, words string, to int) Node {
			return iconButton(symbol, "Move "+name+words, action("move-step", strconv.Itoa(step)+"-"+strconv.Itoa(to)),
				TabIndex("-1"), unavailable(to < 1 || to > len(order)))
		}
		// Rows are places in the order and stay put, so a drag keeps its element.
		rows[i] = Li(Data("slot", strconv.Itoa(step)), linked(a, state.Room(s)), If(a.WhatIf.Held == step, Data("held", "")),
			Button(ID(state.GripID(step)), Class("grip"), Data("grip", strconv.Itoa(step)), Aria("label", whole(step)+": "+name), Aria("describedby", "hand-help"),
				icon("grip"), Span(Class("aside"), Text(whole(step)))),
			Span(Class("name"), Text(name)), Span(Class("aside"), Text(cost)),
			nudge("up", " earlier", step-1), nudge("down", " later", step+1),
		)
	}
	return part("Your own order",
		P(ID("hand-help"), Class("note"), Text("Drag a step by its handle, or use the arrows or the arrow keys.")),
		handVerdict(a, reordered),
		Ol(ID("hand-order"), Class("list hand"), rows),
		more,
	)
}

func handVerdict(a *state.App, reordered bool) Node {
	finding, best := a.Finding(analysis.ByHand), current(a)
	var words Node
	switch {
	case !reordered && best == nil:
		words = Text("This was the best order before the change.")
	case !reordered:
		words = Text("This is the order of " + bestName(a) + ". Move a step to see what that costs.")
	case finding == nil:
		words = Text("Finding the best doors…")
	case finding.Route == nil:
		words = Group{Strong(Text("Not allowed. ")), Text(state.Shorten(finding.Obstacle, longestObstacle))}
	default:
		against := "."
		if best != nil {
			against = ". Against " + bestName(a) + ": " + difference(finding.Route.Cost, best) + "."
		}
		words = Group{Strong(Text(withUnit(fixed(finding.Route.Cost, decimalsFor(finding.Route)), a.Instance().Units.Cost))), Text(" with its best doors" + against)}
	}
	return Div(ID("hand-verdict"), Class("callout"), If(reordered && finding != nil && finding.Route == nil, Data("problem", "")),
		P(Role("status"), words), button("Reset", action("best-order", ""), unavailable(!reordered)))
}
