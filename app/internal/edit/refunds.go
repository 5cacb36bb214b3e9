package edit

import (
	"errors"
	"slices"

	"megaroute/solver/instance"
)

func workRule(in *instance.Instance, s int) *instance.Rule {
	if own := in.Megalopolises[s-1].WorkCost; own != nil {
		return own
	}
	return &in.Costs.Work
}

// HasRefunds reports whether some megalopolis lists a refund of its own.
func HasRefunds(in *instance.Instance) bool {
	return slices.ContainsFunc(in.Megalopolises, func(m instance.Megalopolis) bool {
		return m.WorkCost != nil && m.WorkCost.Fee != nil && slices.ContainsFunc(m.WorkCost.Fee.ByStep, func(fee float64) bool { return fee < 0 })
	})
}

// Refunds lists by step what megalopolis s pays back for its work. It is nil
// where a table or a real fee means that refunds alone cannot state that cost.
func Refunds(in *instance.Instance, s int) []float64 {
	rule, n := workRule(in, s), len(in.Megalopolises)
	if rule.Table != nil {
		return nil
	}
	if rule.Fee == nil {
		return make([]float64, n)
	}
	fees, err := rule.Fee.Values(s, n)
	if err != nil || slices.Max(fees) > 0 {
		return nil
	}
	return each(fees, negated)
}

// SetRefund sets the refund of megalopolis s at one step, as a negative fee in a
// work rule of its own.
func SetRefund(in *instance.Instance, s, step int, refund float64) error {
	refunds := Refunds(in, s)
	if step < 1 || step > len(refunds) {
		return errors.New("this cost is no longer given by refunds")
	}
	refunds[step-1] = refund
	rule := &instance.Rule{Fee: &instance.Schedule{ByStep: each(refunds, negated)}}
	if rate := workRule(in, s).Rate; rate != nil {
		rule.Rate = new(*rate)
	}
	in.Megalopolises[s-1].WorkCost = rule
	return nil
}

// negated subtracts from zero, since -v would write "-0" into files.
func negated(v float64) float64 { return 0 - v }
