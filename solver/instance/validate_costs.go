package instance

import (
	"cmp"

	"megaroute/solver/internal/formula"
	"megaroute/solver/internal/text"
)

func (v *validator) costs() *Error {
	// A shared rule need only hold for the megalopolises that it prices.
	var moveUsers, workUsers []int
	for s := range v.Megalopolises {
		if v.Megalopolises[s].MoveCost == nil {
			moveUsers = append(moveUsers, s+1)
		}
		if v.Megalopolises[s].WorkCost == nil {
			workUsers = append(workUsers, s+1)
		}
	}
	return cmp.Or(v.sharedRule(&v.Costs.Move, moveUsers).under("move"), v.sharedRule(&v.Costs.Work, workUsers).under("work"),
		v.finish().under("finish")).under("costs")
}

func (v *validator) sharedRule(r *Rule, users []int) *Error {
	if r.Table != nil {
		return faultf("a table belongs in a megalopolis's own costs, expected a rate and a fee here").under("table")
	}
	return v.rateAndFee(r, users)
}

func (v *validator) ownRules(s int) *Error {
	m := &v.Megalopolises[s]
	return cmp.Or(v.ownRule(m.MoveCost, s, v.points, "point").under("move"),
		v.ownRule(m.WorkCost, s, m.DoorCount(), "door").under("work"))
}

func (v *validator) ownRule(r *Rule, s, rows int, eachRow string) *Error {
	switch {
	case r == nil:
		return nil
	case r.Table == nil:
		return v.rateAndFee(r, []int{s + 1})
	case r.Rate != nil || r.Fee != nil:
		return faultf("found a table beside a rate or a fee, expected one or the other")
	}
	return cmp.Or(checkCount(len(r.Table), v.n, "table", "step"), checkEach(r.Table, func(grid [][]float64) *Error {
		return checkGrid(grid, rows, eachRow, v.Megalopolises[s].DoorCount(), "door")
	})).under("table")
}

func (v *validator) rateAndFee(r *Rule, users []int) *Error {
	return cmp.Or(v.schedule(r.Rate, users, checkNotNegative).under("rate"), v.schedule(r.Fee, users, checkNumber).under("fee"))
}

func (v *validator) schedule(sc *Schedule, users []int, check func(float64) *Error) *Error {
	switch {
	case sc == nil:
		return nil
	case sc.Formula != "":
		return v.formula(sc.Formula, users, check)
	case sc.ByStep != nil:
		return cmp.Or(checkCount(len(sc.ByStep), v.n, "number", "step"), checkEach(sc.ByStep, check))
	}
	return check(sc.Number)
}

func (v *validator) formula(source string, users []int, check func(float64) *Error) *Error {
	f, err := formula.Parse(source)
	if err != nil {
		return faultf("in %s, %v", text.Quote(source), err)
	}
	if !f.UsesS() {
		users = users[:min(1, len(users))]
	}
	if v.formulaWork += f.Size() * v.n * len(users); v.formulaWork > maxFormulaWork {
		return faultf("the formulas are too long for %d megalopolises: over all steps they take more than %d operations", v.n, maxFormulaWork)
	}
	values := make([]float64, v.n)
	for _, s := range users {
		if err := f.Fill(values, s, v.n); err != nil {
			return faultf("in %s, %v", text.Quote(source), err)
		}
		for t, value := range values {
			if err := check(value); err != nil {
				return faultf("in %s at %s, %s", text.Quote(source), f.Place(t+1, s), err.Message)
			}
		}
	}
	return nil
}

func (v *validator) finish() *Error {
	f := &v.Costs.Finish
	if f.Table != nil {
		if f.Rate != nil || f.At != nil {
			return faultf(`found a table beside "rate" or "at", expected one or the other`)
		}
		return checkRow(f.Table, v.points, "point").under("table")
	}
	if f.Rate != nil {
		if err := checkNotNegative(*f.Rate); err != nil {
			return err.under("rate")
		}
	}
	switch {
	case f.At == nil:
		return nil
	case v.hasMatrix():
		return faultf("a distance matrix has no distances to other places: use a table").under("at")
	}
	return checkPoint(*f.At).under("at")
}
