package view

import (
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"megaroute/app/internal/analysis"
	"megaroute/app/internal/draw"
	"megaroute/app/internal/edit"
	"megaroute/app/internal/gallery"
	"megaroute/app/internal/state"
)

const fieldLaw = "A source adds strength / (r² + h²) to the dose rate at distance r, where h is its core radius. "

func fieldForm(a *state.App) Node {
	in := a.Instance()
	if in.Distances != nil { // A dose is taken along straight legs.
		return nil
	}
	return part("Radiation",
		toggle("Count the dose along each leg, not its length", in.Field != nil, action("field", "")),
		Iff(in.Field != nil, func() Node {
			sources := make(Group, len(in.Field.Sources))
			for i := range sources {
				t := draw.Target{Kind: draw.Source, Index: i + 1}
				sources[i] = Button(Class("chip"), action("inspect", state.TargetArg(t)), Data("hover", state.TargetArg(t)), Text(a.Describe(t)))
			}
			return Group{
				row(
					textField(a, "Background dose per unit of length", "background", "", edit.NumberText(in.Field.Background)),
					Button(Class("button"), action("add-source", ""), icon("plus"), Text("Add a source")),
				),
				Div(Class("chips"), Role("group"), Aria("label", "Sources"), sources),
				note(fieldLaw + gallery.Caveat),
			}
		}),
	)
}

func sourceForm(a *state.App, number int) Node {
	s, arg := a.Instance().Field.Sources[number-1], strconv.Itoa(number)
	return Group{
		row(textField(a, "Name", "source-name", arg, s.Name, Placeholder("Source "+arg))),
		row(
			textField(a, "Strength", "strength", arg, edit.NumberText(s.Strength)),
			textField(a, "Core radius, h", "core", arg, edit.NumberText(s.Core)),
		),
		row(selectField(a, "Switched off once the courier has left", "off-after", arg, strconv.Itoa(s.OffAfter), megalopolisChoices(a, "Never switched off"))),
		note(fieldLaw + gallery.Caveat),
	}
}

// doseSaved compares the best route with the shortest.
func doseSaved(a *state.App) Node {
	finding, best, units := a.Finding(analysis.Shortest), current(a), a.Instance().Units
	var content Node
	switch {
	case finding == nil || best == nil:
		content = P(Class("note"), Text("Comparing with the shortest route…"))
	case finding.Route == nil:
		content = P(Text("The shortest route is not known. " + state.Shorten(finding.Obstacle, longestObstacle)))
	default:
		dose, rival := a.Figures(best).Dose, "the shortest route"
		if finding.Unproved {
			rival += " found"
		}
		amount := func(v float64) string { return withUnit(fixed(v, decimalsFor(best)), units.Cost) }
		headline := "No less dose than " + rival
		if saved := finding.Dose - dose; saved > 1e-9*finding.Dose {
			headline = draw.Number(100*saved/finding.Dose, 2) + "% less dose than " + rival
		}
		detail := amount(dose) + " against " + amount(finding.Dose)
		if finding.Detour > 0 {
			detail += ", for a way that is " + withUnit(draw.Number(finding.Detour, 3), units.Length) + " longer"
		}
		content = Group{P(Strong(Text(headline))), P(Text(detail + ".")),
			toggle("Show the shortest route", a.WhatIf.Rival == analysis.Shortest, action("rival", string(analysis.Shortest)))}
	}
	return Div(ID("saving"), Class("callout"), content)
}
