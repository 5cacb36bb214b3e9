package solver

import (
	"megaroute/solver/instance"
	"megaroute/solver/internal/bitset"
	"megaroute/solver/internal/model"
)

// CostFuncs are costs supplied from Go. Each that is not nil replaces the
// instance's rules of its kind, and forbids a leg by returning +Inf. They are
// called from several goroutines at once, and must always give the same answer
// for the same leg.
type CostFuncs struct {
	// Move is the paper's c_s (2.6): from the last exit, or the base, to an entry.
	Move func(Leg) float64
	// Work is the paper's w_s (2.7): from an entry to an exit. It alone decides
	// which pairs of doors are allowed.
	Work func(Leg) float64
	// Finish is the paper's f: from the last exit, at step N+1, to the base.
	Finish func(Leg) float64
	// UsesPending lets the functions read Leg.Pending. No bound is known for such
	// costs, so a proof then takes every essential list.
	UsesPending bool
}

// Leg is what a cost function is asked to price.
type Leg struct {
	Step     int
	From, To Door
	// Length is the instance's own length for the leg. For work it is that of the
	// interior path, and +Inf where the instance's work has none for these doors.
	Length float64
	// Pending is the list K, which includes the megalopolis being entered or worked
	// in. It is valid only during the call, and only with CostFuncs.UsesPending.
	Pending List
}

// Door is a door of a megalopolis or, with Megalopolis 0, a base.
type Door struct {
	Megalopolis, Number int
	At                  instance.Point
}

// List is a set of megalopolises.
type List struct{ members bitset.Set }

// Has reports whether a megalopolis is in the list. It panics on the list of a
// Leg unless CostFuncs.UsesPending is set, since a proof would then be false.
func (l List) Has(megalopolis int) bool {
	if l.members == nil {
		panic("solver: a cost function read Leg.Pending without CostFuncs.UsesPending")
	}
	return megalopolis >= 1 && megalopolis <= 64*len(l.members) && l.members.Has(megalopolis-1)
}

// NewProblemWithCosts is [NewProblem] with costs supplied from Go.
func NewProblemWithCosts(in *instance.Instance, funcs CostFuncs) (*Problem, error) {
	return newProblem(in, func(p *Problem) model.Funcs {
		adapt := func(cost func(Leg) float64) func(model.Leg) float64 {
			if cost == nil {
				return nil
			}
			return func(leg model.Leg) float64 {
				asked := Leg{Step: leg.Step + 1, From: p.door(leg.From), To: p.door(leg.To), Length: leg.Length}
				if funcs.UsesPending {
					asked.Pending.members = leg.Pending
				}
				return cost(asked)
			}
		}
		return model.Funcs{Move: adapt(funcs.Move), Work: adapt(funcs.Work), Finish: adapt(funcs.Finish), UsesPending: funcs.UsesPending}
	})
}

func (p *Problem) door(point int) Door {
	s, number := p.model.Door(point)
	return Door{Megalopolis: s + 1, Number: number + 1, At: p.model.Points[point]}
}
