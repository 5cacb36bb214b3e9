package solver

import (
	"encoding/json"
	"fmt"
	"math"
)

const resultFormat = "megaroute-result/1"

// resultFields is a Result without its methods.
type resultFields Result

// resultJSON shadows the bound, since JSON has no -Inf.
type resultJSON struct {
	Format     string   `json:"format"`
	Status     Status   `json:"status"`
	Cost       float64  `json:"cost"`
	LowerBound *float64 `json:"lowerBound"`
	resultFields
}

// MarshalJSON writes megaroute-result/1. An unknown bound is null.
func (r Result) MarshalJSON() ([]byte, error) {
	out := resultJSON{Format: resultFormat, Status: r.Status, Cost: r.Cost, resultFields: resultFields(r)}
	if !math.IsInf(r.LowerBound, -1) {
		out.LowerBound = &r.LowerBound
	}
	return json.Marshal(out)
}

// UnmarshalJSON reads megaroute-result/1.
func (r *Result) UnmarshalJSON(data []byte) error {
	var in resultJSON
	if err := json.Unmarshal(data, &in); err != nil {
		return err
	}
	if in.Format != resultFormat {
		return fmt.Errorf("format: found %q, expected %q", in.Format, resultFormat)
	}
	*r = Result(in.resultFields)
	r.Status, r.Cost, r.LowerBound = in.Status, in.Cost, math.Inf(-1)
	if in.LowerBound != nil {
		r.LowerBound = *in.LowerBound
	}
	return nil
}
