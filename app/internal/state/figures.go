package state

import (
	"megaroute/app/internal/gallery"
	"megaroute/solver"
	"megaroute/solver/instance"
)

// Figures are the amounts by step that a route's costs do not show by themselves.
type Figures struct {
	// Refunds is nil where the route earns none, and Doses where there is no field.
	Refunds, Doses []float64
	Refund, Dose   float64
	route          *solver.Result
}

// Figures are those of a route that is current, or was the last to be: they age
// with it. For any other they are empty.
func (a *App) Figures(route *solver.Result) Figures {
	an := &a.Answer
	if route == an.Route && an.Current && !an.Live && an.figures.route != route {
		an.figures = figuresOf(a.Instance(), route)
	}
	if an.figures.route != route {
		return Figures{}
	}
	return an.figures
}

// figuresOf leaves out what it cannot work out, which for a route of this very
// instance is nothing.
func figuresOf(in *instance.Instance, route *solver.Result) Figures {
	f := Figures{route: route}
	if byStep, total, err := gallery.Refunds(in, route); err == nil && total > 0 {
		f.Refunds, f.Refund = byStep, total
	}
	if in.Field != nil {
		f.Doses, f.Dose, _ = gallery.Doses(in, route)
	}
	return f
}
