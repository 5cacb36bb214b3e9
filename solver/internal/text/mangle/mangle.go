// Package mangle damages sample files for the readers' seeded fuzz tests.
package mangle

import (
	"iter"
	"math/rand/v2"
	"slices"
)

var splinters = []string{
	"0", "1", "2", "-1", "1e9", "1e308", "0.5", "NaN", "null", "-", ".", ",", ";", ":", `"`, `\`, "[", "]", "{", "}", "[]", "{}",
	"(", ")", "^", " ", "\t", "\n", "\r", "\x00", "\xff", "\xc2", "\u00a0", "я",
}

// Variants yields count copies of sample with one to three slips each: always the
// same ones for the same sample.
func Variants(sample []byte, count int) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		random := rand.New(rand.NewPCG(1, uint64(len(sample))))
		for range count {
			data := sample
			for range 1 + random.IntN(3) {
				from := random.IntN(len(data) + 1)
				to := min(len(data), from+random.IntN(1<<random.IntN(6)))
				var patch []byte
				switch random.IntN(4) {
				case 0:
					start := random.IntN(len(sample))
					patch = sample[start:min(len(sample), start+random.IntN(30))]
				case 1, 2:
					patch = []byte(splinters[random.IntN(len(splinters))])
				}
				data = slices.Concat(data[:from], patch, data[to:])
			}
			if !yield(data) {
				return
			}
		}
	}
}
