// Package formula reads and evaluates rates and fees such as "t*s" or
// "max(0, 30 - 10*t)". Operators bind as in Python, with ^ for **.
package formula

import (
	"fmt"
	"math"
)

// Limits on one formula.
const (
	MaxLength = 500
	MaxDepth  = 32
)

// Error is a fault at a Column of the formula, counted in characters from 1.
type Error struct {
	Column  int
	Message string
}

func (e *Error) Error() string { return fmt.Sprintf("column %d: %s", e.Column, e.Message) }

type opcode uint8

const (
	pushNumber opcode = iota
	pushT
	pushS
	pushN
	negate
	squareRoot
	exponential
	logarithm
	absolute
	add // This and all that follow take two operands.
	subtract
	multiply
	divide
	power
	minimum
	maximum
)

type operation struct {
	code   opcode
	column int
	number float64
}

// Formula is a parsed formula: a program for a stack machine.
type Formula struct{ program []operation }

// Size is the number of operations in one evaluation.
func (f *Formula) Size() int { return len(f.program) }

// UsesS reports whether the value can depend on the megalopolis.
func (f *Formula) UsesS() bool {
	for _, op := range f.program {
		if op.code == pushS {
			return true
		}
	}
	return false
}

// Fill sets values[t-1] to the value at step t, for megalopolis s of n. It stops
// at the first step where any part of the formula is not a finite number.
func (f *Formula) Fill(values []float64, s, n int) error {
	stack := make([]float64, len(f.program))
	for i := range values {
		variables := [...]float64{pushT: float64(i + 1), pushS: float64(s), pushN: float64(n)}
		top := -1
		for _, op := range f.program {
			if op.code <= pushN {
				top++
				variables[pushNumber] = op.number
				stack[top] = variables[op.code]
				continue
			}
			var b float64
			if op.code >= add {
				b = stack[top]
				top--
			}
			a := stack[top]
			stack[top] = apply(op.code, a, b)
			if math.IsNaN(stack[top]) || math.IsInf(stack[top], 0) {
				return &Error{op.column, fmt.Sprintf("%s at %s", fault(op.code, a, b), f.Place(i+1, s))}
			}
		}
		values[i] = stack[0]
	}
	return nil
}

// Place names step t, and megalopolis s if it matters, for a message.
func (f *Formula) Place(t, s int) string {
	if f.UsesS() {
		return fmt.Sprintf("step %d for megalopolis %d", t, s)
	}
	return fmt.Sprintf("step %d", t)
}

func apply(code opcode, a, b float64) float64 {
	switch code {
	case negate:
		return -a
	case squareRoot:
		return math.Sqrt(a)
	case exponential:
		return math.Exp(a)
	case logarithm:
		return math.Log(a)
	case absolute:
		return math.Abs(a)
	case add:
		return a + b
	case subtract:
		return a - b
	case multiply:
		return a * b
	case divide:
		return a / b
	case power:
		return math.Pow(a, b)
	case minimum:
		return min(a, b)
	default:
		return max(a, b)
	}
}

func fault(code opcode, a, b float64) string {
	switch {
	case code == divide && b == 0, code == power && a == 0:
		return "division by zero"
	case code == squareRoot:
		return fmt.Sprintf("the square root of %g", a)
	case code == logarithm:
		return fmt.Sprintf("the logarithm of %g", a)
	case code == power && a < 0 && b != math.Trunc(b):
		return fmt.Sprintf("%g to the fractional power %g", a, b)
	}
	return "the value is too large"
}
