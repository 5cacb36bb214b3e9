package instance

import (
	"fmt"

	"megaroute/solver/internal/formula"
	"megaroute/solver/internal/text"
)

// Values lists the schedule for megalopolis s of n, with step t at index t-1.
// The schedule must not be nil: what nil means differs between rates and fees.
func (sc *Schedule) Values(s, n int) ([]float64, error) {
	values := make([]float64, n)
	switch {
	case sc.Formula != "":
		f, err := formula.Parse(sc.Formula)
		if err == nil {
			err = f.Fill(values, s, n)
		}
		if err != nil {
			return nil, err
		}
	case sc.ByStep != nil:
		if len(sc.ByStep) != n {
			return nil, fmt.Errorf("found %s, expected %d, one for each step", text.Count(len(sc.ByStep), "number"), n)
		}
		copy(values, sc.ByStep)
	default:
		for t := range values {
			values[t] = sc.Number
		}
	}
	return values, nil
}
