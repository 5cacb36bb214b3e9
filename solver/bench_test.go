package solver_test

import (
	"fmt"
	"runtime"
	"testing"
	"time"

	"megaroute/solver"
	"megaroute/solver/instance"
)

func benchmarkSolve(b *testing.B, in *instance.Instance, method solver.Method) {
	b.Helper()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	var result *solver.Result
	for b.Loop() {
		var err error
		result, err = solver.Solve(b.Context(), newProblem(b, in), solver.Options{Method: method, TimeLimit: 10 * time.Second})
		if err != nil {
			b.Fatal(err)
		}
	}
	runtime.ReadMemStats(&after)
	b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/1e6/float64(b.N), "MB-allocated")
	b.ReportMetric(100*(result.Cost-result.LowerBound)/result.Cost, "%gap")
}

func BenchmarkPaperExample(b *testing.B) {
	for _, method := range []solver.Method{solver.Auto, solver.Full} {
		b.Run(string(method)+"/heavy", func(b *testing.B) { benchmarkSolve(b, instance.PaperExample(instance.Heavy), method) })
		b.Run(string(method)+"/light", func(b *testing.B) { benchmarkSolve(b, instance.PaperExample(instance.Light), method) })
	}
}

// BenchmarkGrowth varies one size at a time from the paper's.
func BenchmarkGrowth(b *testing.B) {
	for _, size := range [][3]int{
		{20, 50, 15}, {27, 50, 20}, {35, 50, 26}, {45, 50, 33}, {60, 50, 44},
		{27, 10, 20}, {27, 250, 20}, {27, 1000, 20},
		{27, 50, 0}, {27, 50, 10}, {27, 50, 40},
	} {
		b.Run(fmt.Sprintf("megalopolises=%d/doors=%d/pairs=%d", size[0], size[1], size[2]), func(b *testing.B) {
			recipe := instance.Recipe{Megalopolises: size[0], Doors: size[1], Pairs: size[2], Seed: 1, Setting: instance.Light}
			benchmarkSolve(b, generated(b, recipe), solver.Auto)
		})
	}
}
