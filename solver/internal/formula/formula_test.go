package formula

import (
	"errors"
	"math"
	"strings"
	"testing"

	"megaroute/solver/internal/text/mangle"
)

// evaluate gives the value at step 3 for megalopolis 2 of 5.
func evaluate(source string) (float64, error) {
	f, err := Parse(source)
	if err != nil {
		return 0, err
	}
	values := make([]float64, 3)
	err = f.Fill(values, 2, 5)
	return values[2], err
}

func TestValues(t *testing.T) {
	for source, want := range map[string]float64{
		"t": 3, " t * s + n ": 11, "n-t-s": 0, "12/t/s": 2, "(n-t)*s": 4, "-t^2": -9, "(-t)^2": 9, "2^3^2": 512, "2^-1": 0.5,
		"2^-1*4": 2, "-2^-s": -0.25, "t--s": 5, "+t": 3, "t*-s": -6, ".5+1.": 1.5, "1e2+2.5E-1": 100.25, "sqrt(t*t)": 3,
		"ln(exp(0))": 0, "abs(s-n)": 3, "min(t,s)": 2, "max(1, n, t, s)": 5, "min(n, max(t, s), 4)": 3,
		strings.Repeat("(", MaxDepth) + "t" + strings.Repeat(")", MaxDepth): 3,
	} {
		if got, err := evaluate(source); err != nil || got != want {
			t.Errorf("%s: got %g, %v, want %g", source, got, err, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for source, want := range map[string]string{
		"":                                    "column 1: found the end",
		"t +":                                 "column 4: found the end",
		"2t":                                  `column 2: found "t", expected an operator`,
		"t**2":                                "a power is written with ^",
		"0,5*t":                               "decimals are written with a point",
		"(t":                                  `column 3: found the end, expected an operator or ")"`,
		"1+log(t)":                            `column 3: found "log", expected t, s, n, sqrt`,
		"sqrt t":                              `expected "(" after sqrt`,
		"sqrt(t, s)":                          "takes one argument",
		"min(t)":                              "two or more arguments",
		"1.2.3":                               `found "1.2.3"`,
		"1e999":                               "expected a finite number",
		"1/(t-2)":                             "column 2: division by zero at step 2",
		"min(1, 1/(s-2))":                     "division by zero at step 1 for megalopolis 2",
		"0^-t":                                "division by zero",
		"sqrt(2-t)":                           "the square root of -1 at step 3",
		"ln(t-1)":                             "the logarithm of 0 at step 1",
		"(-t)^0.5":                            "fractional power",
		"exp(300*t)":                          "too large at step 3",
		strings.Repeat("-", MaxDepth+1) + "t": "nested more than 32",
		strings.Repeat("t+", MaxLength) + "t": "expected at most 500",
	} {
		if _, err := evaluate(source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30s: got %v, want %s", source, err, want)
		}
	}
}

const sample = "max(0, 30 - 1e1*t, -s^2^-1) / sqrt(abs(ln(n)) + exp(.5))"

func survives(t *testing.T, source string) {
	value, err := evaluate(source)
	if fault, ok := errors.AsType[*Error](err); err != nil && (!ok || fault.Column < 1 || fault.Column > len(source)+1) {
		t.Fatalf("%q: %v has no column in the formula", source, err)
	}
	if math.IsNaN(value) || math.IsInf(value, 0) {
		t.Fatalf("%q gives %g", source, value)
	}
}

func TestMangledFormulas(t *testing.T) {
	for source := range mangle.Variants([]byte(sample), 20000) {
		survives(t, string(source))
	}
}

func FuzzFormula(f *testing.F) {
	f.Add(sample)
	f.Fuzz(survives)
}
