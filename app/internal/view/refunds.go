package view

import (
	"slices"
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"megaroute/app/internal/edit"
	"megaroute/app/internal/state"
)

// refundForm has a field for each step. Longer lists are typed as a fee.
func refundForm(a *state.App, s int) Node {
	in := a.Instance()
	if len(in.Megalopolises) > shortList {
		return nil
	}
	refunds := edit.Refunds(in, s)
	if refunds == nil {
		return nil
	}
	taken := -1
	if route := current(a); route != nil {
		taken = slices.Index(route.Order(), s)
	}
	fields := make(Group, len(refunds))
	for t, refund := range refunds {
		step, text := strconv.Itoa(t+1), ""
		if refund != 0 {
			text = edit.NumberText(refund)
		}
		fields[t] = textField(a, "Step "+step, "refund", step, text, Placeholder("0"), Attr("inputmode", "decimal"), If(t == taken, Data("taken", "")))
	}
	return fold(a, state.RefundsFold, "Refunds by step", func() Node {
		return Group{note("What is paid back if its turn comes at each step. The route’s choice is marked."), Div(Class("refunds"), fields)}
	})
}
