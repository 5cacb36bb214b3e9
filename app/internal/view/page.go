// Package view turns the state into HTML. It changes nothing: buttons carry a
// data-action, fields a data-field, and either may carry a data-arg.
//
// To add a tab or a dialog, add to the table of that name.
package view

import (
	"cmp"
	"strings"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"megaroute/app/internal/state"
)

type tab struct {
	key     state.Tab
	name    string
	content func(*state.App) Node
}

var tabs = []tab{
	{state.RouteTab, "Route", routeTab},
	{state.WhatIfTab, "What if", whatIfTab},
	{state.ExplorerTab, "How it works", explorerTab},
	{state.PlacesTab, "Places", placesTab},
	{state.OrderTab, "Order", orderTab},
	{state.CostsTab, "Costs", costsTab},
	{state.SettingsTab, "Settings", settingsTab},
}

// Page is the content of #app.
func Page(a *state.App) string {
	var markup strings.Builder
	_ = Group{ // Writing to a strings.Builder cannot fail.
		header(a),
		storageWarning(a),
		Main(Class("workspace"), Data("layout", layout(a)), pinnedMap(a), stage(a), panel(a)),
		dialog(a),
		Input(ID("file"), Type("file"), Class("unseen"), TabIndex("-1"), Aria("label", "File to open")),
	}.Render(&markup)
	return markup.String()
}

// layout tells the style sheet how to share out the window.
func layout(a *state.App) string {
	if a.Pin != nil {
		return "pinned"
	}
	return string(a.Tab)
}

// WindowTitle names the tab after the document.
func WindowTitle(a *state.App) string { return documentName(a.Instance().Name) + " · Megaroute" }

func documentName(name string) string {
	return cmp.Or(state.Shorten(strings.TrimSpace(name), state.LongestName), "Untitled")
}

func header(a *state.App) Node {
	item := func(symbol, name string, does Node) Node {
		return Button(Class("button quiet"), does, Title(name), icon(symbol), Span(Class("word"), Text(name)))
	}
	return Header(Class("masthead"),
		H1(Img(Src("icons/icon.svg"), Alt(""), Width("26"), Height("26")), Text("Megaroute")),
		P(Class("tagline"), Text("The provably best route through rooms, clients or parts.")),
		Nav(Aria("label", "Documents"),
			item("new", "New", action("example", "blank")),
			item("examples", "Examples", opens(state.ExamplesDialog)),
			item("open", "Open", opens(state.OpenDialog)),
			item("documents", "Documents", opens(state.DocumentsDialog)),
			item("download", "Export", opens(state.ExportDialog)),
			item("help", "Help", opens(state.HelpDialog)),
		),
		Button(Class("button primary share"), action("share", ""), If(a.Opening.Name != "" && a.Opening.Error == "", Disabled()),
			icon("link"), Text("Copy link")),
	)
}

func storageWarning(a *state.App) Node {
	stranded := a.Stranded()
	if len(stranded) == 0 {
		return nil
	}
	what := "“" + documentName(stranded[0].Instance.Name) + "” exists"
	if len(stranded) > 1 {
		what = counted(len(stranded), "document", "documents") + " exist"
	}
	return Div(ID("storage-warning"), Class("banner"), Role("alert"),
		P(Strong(Text("Not saved. ")), Text(state.Sentence(stranded[0].SaveError.Error())+" "+what+" only in this tab.")),
		If(a.Doc.Unsaved(), button("Download the file", action("export", "instance"))),
		button("Documents", opens(state.DocumentsDialog)),
	)
}

func panel(a *state.App) Node {
	current := tabs[0]
	for _, t := range tabs {
		if t.key == a.Tab {
			current = t
		}
	}
	return Section(Class("panel"), Aria("label", "Answer and details"),
		Div(Class("heading"),
			Input(bound(a, "title", "", a.Instance().Name), Class("title"), Aria("label", "Name of the document"), Placeholder("Untitled")),
			Span(ID("saved"), Class("saved"), Text(savedWord(a.Doc))),
			complaint(a, "title"),
		),
		answer(a),
		Nav(Class("tabs"), Aria("label", "Details"), Map(tabs, func(t tab) Node {
			return Button(action("tab", string(t.key)), If(t.key == current.key, Aria("current", "true")), Text(t.name))
		})),
		Div(ID("tab-"+string(current.key)), Class("tab"), TabIndex("0"), Role("region"), Aria("label", current.name), current.content(a)),
	)
}

func explorerTab(a *state.App) Node {
	if route := current(a); route != nil {
		return a.Explorer.View(a.Theme, route, a.Answer.Samples)
	}
	return a.Explorer.View(a.Theme, nil, nil)
}

func savedWord(d *state.Document) string {
	switch {
	case !d.Kept():
		return ""
	case !d.Unsaved():
		return "Saved"
	case d.SaveError != nil:
		return "Not saved"
	}
	return "Saving…"
}
