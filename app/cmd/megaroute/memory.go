package main

import (
	"fmt"
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"
	"unicode"
)

// byteSize is a flag such as 2GiB or 500MB.
type byteSize int64

const mebibyte = 1 << 20

var byteUnits = map[string]float64{
	"": 1, "b": 1,
	"kb": 1e3, "mb": 1e6, "gb": 1e9, "tb": 1e12,
	"kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30, "tib": 1 << 40,
	"k": 1 << 10, "m": 1 << 20, "g": 1 << 30, "t": 1 << 40,
}

// UnmarshalText is called by kong.
func (b *byteSize) UnmarshalText(text []byte) error {
	digits := strings.TrimRightFunc(string(text), unicode.IsLetter)
	unit, known := byteUnits[strings.ToLower(string(text[len(digits):]))]
	count, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	if !known || err != nil || math.IsNaN(count) {
		return fmt.Errorf("expected a size such as 256MiB or 2GiB, but got %q", text)
	}
	size := count * unit
	if size < mebibyte || size > 1<<50 {
		return fmt.Errorf("expected a size from 1MiB to 1024TiB, but got %q", text)
	}
	*b = byteSize(size)
	return nil
}

// limitMemory makes the collector keep the process near the search's budget;
// left alone, it lets the heap grow to twice what is in use. The instance is
// outside the budget. GOMEMLIMIT, if set, is respected instead.
func limitMemory(budget, instance byteSize) (restore func()) {
	if os.Getenv("GOMEMLIMIT") != "" {
		return func() {}
	}
	previous := debug.SetMemoryLimit(int64(budget + max(80*mebibyte, instance+32*mebibyte)))
	return func() { debug.SetMemoryLimit(previous) }
}

// settleHeap gives back what reading a large file left behind, and returns the
// bytes still in use. A small file is not worth a collection.
func settleHeap() byteSize {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	if stats.HeapAlloc > 32*mebibyte {
		debug.FreeOSMemory()
		runtime.ReadMemStats(&stats)
	}
	return byteSize(stats.HeapAlloc)
}
