package view

import (
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"megaroute/app/internal/draw"
	"megaroute/app/internal/edit"
	"megaroute/app/internal/state"
	"megaroute/solver/instance"
)

func placesTab(a *state.App) Node {
	t := a.Selected
	if t.Kind == draw.Nothing || t.Kind == draw.Pair {
		return placeList(a)
	}
	m, title := a.Megalopolis(), a.Describe(t)
	if m != nil {
		title = a.Name(t.Megalopolis)
	}
	return Div(ID("inspector"),
		Div(Class("bar"),
			iconButton("back", "All places", action("inspect", state.TargetArg(draw.Target{}))),
			H3(ID("panel-heading"), TabIndex("-1"), Text(title)),
			If(m != nil, Span(Class("aside"), Text("s = "+strconv.Itoa(t.Megalopolis)))),
		),
		If(m == nil, row(coordinates(a, t, "x", "y"))),
		Iff(t.Kind == draw.Source, func() Node { return sourceForm(a, t.Index) }),
		Iff(m != nil, func() Node { return megalopolisForm(a, m, t.Megalopolis) }),
	)
}

func placeList(a *state.App) Node {
	in := a.Instance()
	places, more := shortened(a, "all-places", a.Places())
	return Div(ID("place-list"),
		Div(Class("bar"),
			H3(ID("panel-heading"), TabIndex("-1"), Text(counted(len(in.Megalopolises), "megalopolis", "megalopolises"))),
			Button(Class("button"), action("add", ""), icon("plus"), Text("Add")),
		),
		Ul(Class("list"), Map(places, func(t draw.Target) Node {
			detail := ""
			if t.Kind == draw.Megalopolis {
				detail = counted(in.Megalopolises[t.Megalopolis-1].DoorCount(), "door", "doors")
			}
			return Li(linked(a, t), Button(Class("entry"), action("inspect", state.TargetArg(t)),
				Span(Class("name"), Text(a.Describe(t))), Span(Class("aside"), Text(detail)), icon("forward")))
		})),
		more,
	)
}

// shortNumber hides the binary noise of a computed coordinate.
func shortNumber(v float64) string {
	clean, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', 9, 64), 64)
	return edit.NumberText(clean)
}

func coordinates(a *state.App, t draw.Target, xLabel, yLabel string) Node {
	if a.Instance().NoCoordinates {
		return nil
	}
	at, _ := state.Position(a.Instance(), t)
	return Group{
		textField(a, xLabel, "x", state.TargetArg(t), shortNumber(at.X)),
		textField(a, yLabel, "y", state.TargetArg(t), shortNumber(at.Y)),
	}
}

func megalopolisForm(a *state.App, m *instance.Megalopolis, s int) Node {
	in := a.Instance()
	_, radius := edit.Extent(m)
	first, last := "", ""
	if m.Steps != nil {
		first, last = strconv.Itoa(m.Steps.First), strconv.Itoa(m.Steps.Last)
	}
	numeric := Attr("inputmode", "numeric")
	return Group{
		row(
			textField(a, "Name", "name", "", m.Name, Placeholder("M"+strconv.Itoa(s))),
			textField(a, "Doors", "doors", "", strconv.Itoa(m.DoorCount()), numeric),
		),
		row(
			coordinates(a, state.Room(s), "Centre x", "Centre y"),
			If(radius > 0 && !in.NoCoordinates, textField(a, "Radius", "radius", "", shortNumber(radius))),
		),
		Iff(a.Selected.Kind == draw.Door, func() Node { return pointRow(a, a.Selected, "Door") }),
		refundForm(a, s),
		workForm(a, m, s),
		part("Allowed steps", row(
			textField(a, "No sooner than step", "step", "first", first, Placeholder("1"), numeric),
			textField(a, "No later than step", "step", "last", last, Placeholder(strconv.Itoa(len(in.Megalopolises))), numeric),
		)),
		part("Costs of its own",
			toggle("Price the move here differently", m.MoveCost != nil, action("own-rule", "move")),
			ruleForm(a, "own-move"),
			toggle("Price the work here differently", m.WorkCost != nil, action("own-rule", "work")),
			ruleForm(a, "own-work"),
		),
		If(!in.NoCoordinates, fold(a, "doors", "Coordinates of each door", func() Node { return doorRows(a, m, s) })),
	}
}

func pointRow(a *state.App, t draw.Target, noun string) Node {
	name, arg := noun+" "+strconv.Itoa(t.Index), state.TargetArg(t)
	return Div(ID("point-"+arg), Class("row point"), Data("hover", arg),
		coordinates(a, t, name+", x", name+", y"),
		iconButton("trash", "Delete "+name, action("delete", arg)),
	)
}

func doorRows(a *state.App, m *instance.Megalopolis, s int) Node {
	var doors []draw.Target
	for i := range m.DoorCount() {
		// The selected door has its row above.
		if t := (draw.Target{Kind: draw.Door, Megalopolis: s, Index: i + 1}); t != a.Selected {
			doors = append(doors, t)
		}
	}
	doors, more := shortened(a, "all-doors", doors)
	return Group{Map(doors, func(t draw.Target) Node { return pointRow(a, t, "Door") }), more}
}

func workForm(a *state.App, m *instance.Megalopolis, s int) Node {
	var work instance.Work
	if m.Work != nil {
		work = *m.Work
	}
	workplaces := make(Group, len(work.At))
	for i := range workplaces {
		workplaces[i] = pointRow(a, draw.Target{Kind: draw.Workplace, Megalopolis: s, Index: i + 1}, "Workplace")
	}
	return part("Work inside",
		row(selectField(a, "Between entry and exit, the courier", "work", "", string(work.Kind), []choice{
			{"", "does nothing, and leaves by the same door"},
			{string(instance.Workplaces), "visits every workplace"},
			{string(instance.Tour), "passes every other door"},
			{string(instance.Pairs), "takes a listed pair of doors"},
		})),
		workplaces,
		If(work.Kind == instance.Workplaces, buttons(button("Add a workplace", action("add-workplace", "")))),
		If(work.Kind == instance.Pairs, asJSON(counted(len(work.Pairs), "pair of doors is", "pairs of doors are")+" listed.")),
	)
}

// asJSON points to the JSON dialog for what has no form.
func asJSON(what string) Node {
	return P(Class("note"), Text(what+" "), Button(Class("inline"), opens(state.JSONDialog), Text("Edit as JSON")))
}

// megalopolisChoices offers each by its number, after 0 for none.
func megalopolisChoices(a *state.App, none string) []choice {
	choices := []choice{{"0", none}}
	for s := range a.Instance().Megalopolises {
		choices = append(choices, choice{strconv.Itoa(s + 1), a.Name(s + 1)})
	}
	return choices
}

func orderTab(a *state.App) Node {
	in := a.Instance()
	choices := megalopolisChoices(a, "Choose…")
	pairs, more := shortened(a, "all-pairs", in.Precedence)
	items := make(Group, len(pairs))
	for i, pair := range pairs {
		t := draw.Target{Kind: draw.Pair, Index: i + 1}
		items[i] = Li(linked(a, t),
			Button(Class("entry"), action("select", state.TargetArg(t)), Span(Class("name"),
				Text(a.Name(pair.Before)), Span(Class("aside"), Text(" before ")), Text(a.Name(pair.After)))),
			iconButton("close", "Remove "+a.Describe(t), action("delete", state.TargetArg(t))),
		)
	}
	return Group{
		note("Say which megalopolis must come before which. The paper calls each such rule an address pair."),
		row(
			selectField(a, "This one", "before", "", strconv.Itoa(a.NewPair.Before), choices),
			selectField(a, "must come before", "after", "", strconv.Itoa(a.NewPair.After), choices),
			button("Add", action("add-pair", "")),
		),
		complaint(a, "add-pair"),
		part(counted(len(in.Precedence), "pair", "pairs"),
			If(len(pairs) == 0, note("Any order is allowed.")),
			If(len(pairs) > 0, Group{toggle("Show them on the map", !a.HidePairs, action("pairs", "")), Ul(ID("pairs"), Class("list"), items)}),
			more,
		),
	}
}
