package view

import (
	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"megaroute/app/internal/draw"
	"megaroute/app/internal/state"
)

// sheets is the map's svg element. It never changes here, so patching leaves the
// layers, which are painted apart, alone.
var sheets = func() string {
	markup := `<svg id="sheets" aria-hidden="true">`
	for layer := range draw.Layers {
		markup += `<g data-layer="` + layer.String() + `"></g>`
	}
	return markup + "</svg>"
}()

func stage(a *state.App) Node {
	tool := func(t state.Tool, name, meaning string) Node {
		return Button(Class("button quiet"), action("tool", string(t)), pressed(a.Tool == t), Title(meaning), icon(string(t)), Text(name))
	}
	return Section(Class("stage"), Aria("label", "Map"),
		Div(Class("tools float"), Role("group"), Aria("label", "Tools"),
			tool(state.SelectTool, "Move", "Select, move and resize"),
			tool(state.AddTool, "Add", "Add megalopolises"),
			tool(state.OrderTool, "Order", "Make one megalopolis come before another"),
			Span(Class("divider")),
			iconButton("undo", "Undo", action("undo", ""), unavailable(!a.Doc.CanUndo())),
			iconButton("redo", "Redo", action("redo", ""), unavailable(!a.Doc.CanRedo())),
		),
		Div(ID("map"), TabIndex("0"), Role("application"), Data("cursor", a.Cursor()),
			Aria("label", a.Map().Description()), Aria("describedby", "map-keys"), Raw(sheets)),
		P(ID("map-keys"), Class("keys"),
			Text("N, P select · arrows move · A adds · B, then Enter, orders · Delete removes · ? lists all keys")),
		Div(Class("messages"), Role("status"), message(a), Span(Class("unseen"), Text(selectionWords(a)))),
		selectionBar(a),
		Div(Class("zoom float"), Role("group"), Aria("label", "Zoom"),
			iconButton("plus", "Zoom in", action("zoom-in", "")),
			iconButton("minus", "Zoom out", action("zoom-out", "")),
			iconButton("fit", "Show everything", action("fit", "")),
		),
	)
}

func selectionWords(a *state.App) string {
	if a.Selected.Kind == draw.Nothing {
		return ""
	}
	return a.Describe(a.Selected) + " selected."
}

// message is the notice, or else a hint at the next thing to do.
func message(a *state.App) Node {
	if a.Notice.Text != "" {
		return Div(ID("notice"), Class("notice"), If(a.Notice.Problem, Data("problem", "")),
			P(Text(a.Notice.Text)), iconButton("close", "Dismiss", action("dismiss", "")))
	}
	click, n := "Click", len(a.Instance().Megalopolises)
	if a.Device.Phone {
		click = "Tap"
	}
	hint := ""
	switch {
	case a.Dragging() || a.Opening.Name != "":
	case a.OrderFrom != 0:
		hint = a.Name(a.OrderFrom) + " comes first. Now choose what must come after it."
	case a.Tool == state.OrderTool:
		hint = "Drag from one megalopolis to another that must come later."
	case a.Tool == state.AddTool && n == 0:
		hint = click + " anywhere to add a megalopolis: a room with doors."
	case a.Tool == state.AddTool && n < 3:
		hint = click + " to add more. The best route follows."
	case a.Tool == state.AddTool && !a.Device.Phone:
		hint = "Click to add more. Drag the round arrow onto another to put them in order."
	case n == 0:
		hint = "Choose Add to put a megalopolis on the map."
	case a.Pin != nil || a.Tab == state.ExplorerTab:
	case !a.Doc.Kept() && a.Selected.Kind == draw.Nothing && a.Instance().Field != nil && !a.Device.Phone:
		hint = "Drag a source or a megalopolis, and the route follows."
	case !a.Doc.Kept() && a.Selected.Kind == draw.Nothing && !a.Instance().NoCoordinates && !a.Device.Phone:
		hint = "Drag any megalopolis, and the route follows."
	}
	return If(hint != "", P(Class("hint"), Text(hint)))
}

func selectionBar(a *state.App) Node {
	t := a.Selected
	if t.Kind == draw.Nothing || a.Dragging() {
		return nil
	}
	return Div(ID("selection"), Class("selection float"), Role("group"), Aria("label", "Selection"),
		Strong(Text(a.Describe(t))),
		Button(Class("button quiet"), action("inspect", ""), icon("edit"), Text("Edit")),
		If(t.Kind == draw.Megalopolis, iconButton("copy", "Duplicate", action("duplicate", ""))),
		If(state.Removable(t), iconButton("trash", "Delete", action("delete", ""))),
	)
}
