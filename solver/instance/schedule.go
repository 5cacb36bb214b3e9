package instance

import (
	"fmt"

	"megaroute/solver/internal/formula"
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
			return nil, fmt.Errorf("found %d numbers, expected %d, one for each step", len(sc.ByStep), n)
		}
		copy(values, sc.ByStep)
	default:
		for t := range values {
			values[t] = sc.Number
		}
	}
	return values, nil
}
