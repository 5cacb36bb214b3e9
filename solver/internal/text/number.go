package text

import (
	"math"
	"strconv"
)

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// Number reads a finite decimal number, with an optional sign, point and
// exponent. Unlike strconv it refuses NaN, Inf, hexadecimal and underscores.
func Number(word []byte) (float64, bool) {
	var mantissa uint64
	digits, point, short := 0, -1, true
	for i, c := range word {
		switch {
		case c >= '0' && c <= '9':
			mantissa = mantissa*10 + uint64(c-'0')
			digits++
		case c == '.' && point < 0:
			point = digits
		case c == '-' && i == 0:
		case c == 'e' || c == 'E' || c == '+' || c == '-':
			short = false
		default:
			return 0, false
		}
	}
	if !short || digits == 0 || digits >= len(powersOfTen) {
		value, err := strconv.ParseFloat(string(word), 64)
		return value, err == nil && !math.IsInf(value, 0)
	}
	// Both operands are exact, so the quotient is correctly rounded.
	value := float64(mantissa)
	if point >= 0 {
		value /= powersOfTen[digits-point]
	}
	if word[0] == '-' {
		value = -value
	}
	return value, true
}

// Whole converts a number that is whole and fits in 32 bits.
func Whole(value float64) (int, bool) {
	if value != math.Trunc(value) || math.Abs(value) > math.MaxInt32 {
		return 0, false
	}
	return int(value), true
}
