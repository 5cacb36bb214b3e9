package main

import (
	"math"
	"runtime/debug"
	"strings"
	"testing"
	"time"

	"megaroute/solver"
)

func TestVerdictNeverUnderstatesTheGap(t *testing.T) {
	for _, c := range []struct {
		cost, bound float64
		want        string
	}{
		{110, 100, "at most 10% above the optimum. No route costs less than 100."},
		{100001, 100000, "at most 0.01% above"},
		{-100, -125, "at most 25% above"},
		{5, -5, "after 2.00 s. No route costs less than -5."},
		{5, math.Inf(-1), "after 2.00 s. No lower bound is known."},
	} {
		expectIn(t, verdict(&solver.Result{Status: solver.Feasible, Cost: c.cost, LowerBound: c.bound, Seconds: 2}, solver.Auto), c.want)
	}
}

func TestDisplays(t *testing.T) {
	var log, screen strings.Builder
	best := &solver.Result{Cost: 125, LowerBound: 100}
	for _, d := range []display{&logDisplay{out: &log}, &barDisplay{out: &screen, columns: 80}} {
		d.show(time.Second, nil)
		d.show(2*time.Second, best)
		d.show(3*time.Second, best)
		d.clear()
	}
	if want := "    1 s  no route yet\n    2 s  best 125  bound 100  gap 25%\n"; log.String() != want {
		t.Errorf("the log is\n%s", &log)
	}
	expectIn(t, screen.String(), " 80% |", "3.0 s  best 125  bound 100  gap 25%")
	if !strings.HasSuffix(screen.String(), " \r") {
		t.Errorf("the bar was not cleared: %q", &screen)
	}
}

func TestByteSize(t *testing.T) {
	for text, want := range map[string]byteSize{"256MiB": 256 << 20, "1.5 gib": 3 << 29, "500MB": 500e6, "2G": 2 << 30, "2000000": 2e6} {
		var got byteSize
		if err := got.UnmarshalText([]byte(text)); err != nil || got != want {
			t.Errorf("%s: got %d (%v), want %d", text, got, err, want)
		}
	}
	for _, text := range []string{"", "GiB", "-1GiB", "2GiBs", "1e30", "NaN", "NaN MB"} {
		if new(byteSize).UnmarshalText([]byte(text)) == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}

func TestMemoryLimitFollowsTheBudget(t *testing.T) {
	t.Setenv("GOMEMLIMIT", "")
	before := debug.SetMemoryLimit(-1)
	restore := limitMemory(256*mebibyte, 20*mebibyte)
	if limit := debug.SetMemoryLimit(-1); limit <= 276*mebibyte || limit > 360e6 {
		t.Errorf("the limit is %d", limit)
	}
	restore()
	if limit := debug.SetMemoryLimit(-1); limit != before {
		t.Errorf("the limit stayed at %d", limit)
	}
}
