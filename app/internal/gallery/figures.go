package gallery

import (
	"fmt"

	"megaroute/solver"
	"megaroute/solver/instance"
)

// Refunds gives the refund earned at each step of a route, as a positive amount,
// and their total. A refund is a negative fee, on the move or on the work.
func Refunds(in *instance.Instance, route *solver.Result) (byStep []float64, total float64, err error) {
	fees, err := feesPaid(in, route)
	if err != nil {
		return nil, 0, err
	}
	for _, fee := range fees {
		refund := max(-fee.move, 0) + max(-fee.work, 0)
		byStep, total = append(byStep, refund), total+refund
	}
	return byStep, total, nil
}

// Doses gives the dose taken at each step of a route through a field, moving and
// working, and the total with the finish. Fees are no dose, and are left out.
func Doses(in *instance.Instance, route *solver.Result) (byStep []float64, total float64, err error) {
	fees, err := feesPaid(in, route)
	if err != nil {
		return nil, 0, err
	}
	for t, visit := range route.Visits {
		taken := visit.Move - fees[t].move + visit.Work - fees[t].work
		byStep, total = append(byStep, taken), total+taken
	}
	return byStep, total + route.Finish, nil
}

type stepFees struct{ move, work float64 }

func feesPaid(in *instance.Instance, route *solver.Result) ([]stepFees, error) {
	n := len(in.Megalopolises)
	if len(route.Visits) != n {
		return nil, fmt.Errorf("the route has %d steps, but the instance has %d megalopolises", len(route.Visits), n)
	}
	fees := make([]stepFees, n)
	for t, visit := range route.Visits {
		s := visit.Megalopolis
		if s < 1 || s > n {
			return nil, fmt.Errorf("step %d visits megalopolis %d, but there are %d", t+1, s, n)
		}
		for _, part := range []struct {
			fee        *float64
			own, usual *instance.Rule
		}{
			{&fees[t].move, in.Megalopolises[s-1].MoveCost, &in.Costs.Move},
			{&fees[t].work, in.Megalopolises[s-1].WorkCost, &in.Costs.Work},
		} {
			rule := part.own
			if rule == nil {
				rule = part.usual
			}
			if rule.Fee == nil {
				continue
			}
			values, err := rule.Fee.Values(s, n)
			if err != nil {
				return nil, fmt.Errorf("the fee of megalopolis %d: %w", s, err)
			}
			*part.fee = values[t]
		}
	}
	return fees, nil
}

// ByLength is the instance with plain length for its cost, so that its best
// route is the shortest. Tables stay, as they also say what is allowed.
func ByLength(in *instance.Instance) *instance.Instance {
	plain := in.Clone()
	plain.Field, plain.Units.Cost = nil, in.Units.Length
	plain.Costs.Move, plain.Costs.Work = instance.Rule{}, instance.Rule{}
	if rate := plain.Costs.Finish.Rate; rate != nil && *rate != 0 {
		plain.Costs.Finish.Rate = nil
	}
	for i := range plain.Megalopolises {
		m := &plain.Megalopolises[i]
		for _, rule := range []**instance.Rule{&m.MoveCost, &m.WorkCost} {
			if *rule != nil && (*rule).Table == nil {
				*rule = nil
			}
		}
	}
	return plain
}

// Saving compares a route with the shortest one.
type Saving struct {
	// Shortest is the shortest route at the instance's own costs.
	Shortest *solver.Result
	// Amount is how much less the route costs, and Share that as a fraction.
	Amount, Share float64
	// Detour is how much longer the route is.
	Detour float64
}

// SavingOver compares a route of in with shortest, the solution of ByLength(in).
// The caller solves that, as only it knows where a search may run.
func SavingOver(in *instance.Instance, route, shortest *solver.Result) (Saving, error) {
	exposed, err := price(in, shortest)
	if err != nil {
		return Saving{}, fmt.Errorf("pricing the shortest route: %w", err)
	}
	walked, err := price(ByLength(in), route)
	if err != nil {
		return Saving{}, fmt.Errorf("measuring the route: %w", err)
	}
	saving := Saving{Shortest: exposed, Amount: exposed.Cost - route.Cost, Detour: walked.Cost - shortest.Cost}
	if exposed.Cost > 0 {
		saving.Share = saving.Amount / exposed.Cost
	}
	return saving, nil
}

func price(in *instance.Instance, route *solver.Result) (*solver.Result, error) {
	problem, err := solver.NewProblem(in)
	if err != nil {
		return nil, err
	}
	return problem.Price(route.Base, route.Visits)
}
