package view

import (
	"strconv"
	"strings"
	"time"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"megaroute/app/internal/draw"
	"megaroute/app/internal/edit"
	"megaroute/app/internal/state"
	"megaroute/solver/instance"
)

func costsTab(a *state.App) Node {
	meaning := "Each move and each work costs rate × length + fee."
	for _, p := range edit.Presets() {
		if p.Matches(a.Instance()) {
			meaning += " " + p.Meaning
		}
	}
	return Group{
		presets(a),
		note(meaning),
		part("Moves between megalopolises", ruleForm(a, "move")),
		part("Work inside them", ruleForm(a, "work")),
		P(Class("note syntax"),
			Text("Type a number, a number for each step ("), Code(Text("3, 2, 1")), Text("), or a formula in the step "), Code(Text("t")),
			Text(", the megalopolis "), Code(Text("s")), Text(" and their count "), Code(Text("n")), Text(", with "),
			Code(Text("+ - * / ^ sqrt exp ln abs min max")), Text(". A negative fee is a refund."),
		),
		finishForm(a),
		fieldForm(a),
		overrides(a),
	}
}

func presets(a *state.App) Node {
	return Div(Class("chips"), Role("group"), Aria("label", "Presets"), Map(edit.Presets(), func(p edit.Preset) Node {
		return Button(Class("chip"), action("preset", p.Key), pressed(p.Matches(a.Instance())), Title(p.Meaning), Text(p.Name))
	}))
}

func ruleForm(a *state.App, name string) Node {
	rule := state.RuleOf(a.Instance(), a.Megalopolis(), name)
	if rule == nil {
		return nil
	}
	if rule.Table != nil {
		return asJSON("A table gives this cost for each step and door.")
	}
	return Div(ID("rule-"+name), Class("rule"),
		row(
			textField(a, "Rate per unit of length", "rate", name, edit.ScheduleText(rule.Rate), Class("formula"), Placeholder("1")),
			textField(a, "Fee", "fee", name, edit.ScheduleText(rule.Fee), Class("formula"), Placeholder("0")),
		),
		plot(a, "Rate", rule.Rate), plot(a, "Fee", rule.Fee),
	)
}

// plot charts a schedule that is set, for the selected megalopolis or the first.
func plot(a *state.App, title string, schedule *instance.Schedule) Node {
	n, s := len(a.Instance().Megalopolises), max(a.Selected.Megalopolis, 1)
	if schedule == nil || n == 0 {
		return nil
	}
	values, err := schedule.Values(s, n)
	if err != nil {
		return nil // It may hold only for the megalopolises with no rule of their own.
	}
	if other, err := schedule.Values(s%n+1, n); err != nil || other[0] != values[0] || other[n-1] != values[n-1] {
		title += " for " + a.Name(s)
	}
	return Div(Class("plot"), Raw(strings.TrimSpace(draw.StepChart(a.Theme, title, values))))
}

func finishForm(a *state.App) Node {
	in := a.Instance()
	finish, rate := in.Costs.Finish, ""
	if finish.Table != nil {
		return part("Finish", asJSON("A table gives the cost of finishing at each door."))
	}
	if finish.Rate != nil {
		rate = edit.NumberText(*finish.Rate)
	}
	return part("Finish",
		row(textField(a, "Rate for the way from the last exit; 0 leaves the route open", "finish-rate", "", rate, Class("formula"), Placeholder("1"))),
		If(!edit.HasMatrix(in), toggle("Finish somewhere other than the base", finish.At != nil, action("finish-at", ""))),
		Iff(finish.At != nil, func() Node { return row(coordinates(a, draw.Target{Kind: draw.Finish}, "Finish x", "Finish y")) }),
	)
}

func overrides(a *state.App) Node {
	var own []int
	for i, m := range a.Instance().Megalopolises {
		if m.MoveCost != nil || m.WorkCost != nil {
			own = append(own, i+1)
		}
	}
	own, more := shortened(a, "all-overrides", own)
	return part("Megalopolises with costs of their own",
		If(len(own) == 0, note("None. Choose one under Places to price it differently.")),
		Div(Class("chips"), Map(own, func(s int) Node {
			return Button(Class("chip"), action("inspect", state.TargetArg(state.Room(s))), Text(a.Name(s)))
		})),
		more,
	)
}

func settingsTab(a *state.App) Node {
	in := a.Instance()
	seconds := func(d time.Duration) string { return strconv.Itoa(int(d.Seconds())) }
	mebibytes := func(bytes int64) string { return strconv.FormatInt(bytes>>20, 10) }
	var times, memories []choice
	for _, d := range state.TimeChoices {
		times = append(times, choice{seconds(d), duration(d)})
	}
	for _, bytes := range state.MemoryChoices {
		memories = append(memories, choice{mebibytes(bytes), size(bytes)})
	}
	return Group{
		part("Search",
			row(
				selectField(a, "Time limit", "budget", "time", seconds(a.Budget.Time), times),
				selectField(a, "Memory limit", "budget", "memory", mebibytes(a.Budget.Memory), memories),
			),
			note("At either limit you get the best route so far, and how far from the optimum it can be."),
		),
		part("Map",
			toggle("Show names", !a.HideNames, action("names", "")),
			toggle("Show “must come before” arrows", !a.HidePairs, action("pairs", "")),
		),
		part("Document",
			row(textArea(a, "Description", "description", in.Description, Rows("4"))),
			row(
				textField(a, "Unit of length", "length-unit", "", in.Units.Length),
				textField(a, "Unit of cost", "cost-unit", "", in.Units.Cost),
			),
			asJSON("Whatever has no form here, such as a table, is kept as it is."),
		),
	}
}
