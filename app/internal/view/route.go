package view

import (
	"strconv"
	"strings"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"megaroute/app/internal/draw"
	"megaroute/app/internal/gallery"
	"megaroute/app/internal/state"
	"megaroute/solver"
)

func routeTab(a *state.App) Node {
	in, route := a.Instance(), a.Answer.Route
	if a.Answer.Live {
		route = a.Answer.Resting // Numbers that change on each frame cannot be read, and cost time.
	}
	return Group{
		source(a),
		If(in.Description != "", P(Class("story"), Text(state.Shorten(in.Description, 2000)))),
		If(in.Field != nil && !strings.Contains(in.Description, gallery.Caveat), note(gallery.Caveat)),
		Iff(in.Field != nil && !routeless(a) && len(in.Megalopolises) > 0, func() Node { return doseSaved(a) }),
		If(len(in.Megalopolises) == 0, firstSteps()),
		Iff(route != nil && len(route.Visits) > 0, func() Node { return steps(a, route) }),
	}
}

func firstSteps() Node {
	step := func(lead, rest string) Node { return Li(Strong(Text(lead)), Text(rest)) }
	return Ol(Class("first-steps"),
		step("Add", " megalopolises on the map. Each is a room with doors round it and work to do inside."),
		step("Order", " any two of them, by dragging from the one that must come first."),
		step("Copy link", " to send the instance, with its best route, to anyone."),
	)
}

// source shows the warnings and options of the file that the document came from.
func source(a *state.App) Node {
	s := a.Doc.Source
	if s == nil {
		return nil
	}
	return Div(ID("source"), Class("source"),
		Map(s.Warnings, func(warning string) Node { return P(Class("warning"), Text(state.Sentence(warning))) }),
		If(s.TSPLIB, Group{
			toggle("Round each distance to a whole number", s.File.Round, action("reread", "round")),
			toggle("Count waiting time (latency), not length", s.File.Latency, action("reread", "latency")),
			If(a.Doc.CanUndo(), note("Switching either reads the file again. Undo brings your changes back.")),
		}),
	)
}

func steps(a *state.App, route *solver.Result) Node {
	decimals := decimalsFor(route)
	visits, more := shortened(a, "all-steps", route.Visits)
	figures := a.Figures(route)
	extraName, extra, extraFinish := "Refund", figures.Refunds, ""
	if figures.Doses != nil {
		extraName, extra, extraFinish = "Dose", figures.Doses, fixed(route.Finish, decimals)
	}
	rows := make(Group, len(visits))
	for t, visit := range visits {
		target := draw.Target{Kind: draw.Step, Megalopolis: visit.Megalopolis, Index: t + 1}
		doors := strconv.Itoa(visit.Entry)
		if visit.Exit != visit.Entry {
			doors += " → " + strconv.Itoa(visit.Exit)
		}
		rows[t] = Tr(action("select", state.TargetArg(target)), linked(a, target),
			Td(Class("step"), swatch(a.Theme.StepColor(t+1, len(route.Visits))), Text(strconv.Itoa(t+1))),
			Th(Scope("row"), Button(Text(a.Name(visit.Megalopolis)))),
			Td(Class("doors"), Text(doors)), Td(Text(fixed(visit.Move, decimals))), Td(Text(fixed(visit.Work, decimals))),
			Iff(extra != nil, func() Node { return Td(Class("extra"), If(extra[t] != 0, Text(fixed(extra[t], decimals)))) }),
		)
	}
	return Group{
		Table(ID("steps"), Class("steps"), If(!a.Answer.Current || a.Answer.Live, Data("stale", "")),
			Caption(Class("unseen"), Text("The steps of the route")),
			THead(Tr(column("Step"), column("Megalopolis"), column("Doors", Class("doors")), column("Move"), column("Work"),
				If(extra != nil, column(extraName)))),
			TBody(rows),
			TFoot(Tr(Td(), Th(Scope("row"), Text("Finish")), Td(Class("doors")), Td(Text(fixed(route.Finish, decimals))), Td(),
				If(extra != nil, Td(Class("extra"), Text(extraFinish))))),
		),
		more,
	}
}

func column(name string, more ...Node) Node { return Th(Scope("col"), Group(more), Text(name)) }

func swatch(color string) Node {
	return Raw(`<svg class="swatch" viewBox="0 0 2 2" aria-hidden="true"><circle cx="1" cy="1" r="1" fill="` + color + `"/></svg>`)
}
