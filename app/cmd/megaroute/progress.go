package main

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"megaroute/solver"
)

// display shows the state of a search every so often.
type display interface {
	period() time.Duration
	show(elapsed time.Duration, best *solver.Result)
	clear()
}

// showProgress returns the solver's callback, and the function that ends the
// display. Drawing runs on a clock of its own, so it never holds up the search,
// and a quick search shows nothing.
func showProgress(stderr io.Writer, began time.Time) (report func(solver.Progress), hide func()) {
	var d display = &logDisplay{out: stderr}
	if file, ok := stderr.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		columns, _, _ := term.GetSize(int(file.Fd()))
		d = &barDisplay{out: stderr, columns: cmp.Or(columns, 80)}
	}
	var best atomic.Pointer[solver.Result]
	var drawing sync.WaitGroup
	done := make(chan struct{})
	drawing.Go(func() {
		defer d.clear()
		for ticks := time.Tick(d.period()); ; {
			select {
			case <-done:
				return
			case <-ticks:
				d.show(time.Since(began), best.Load())
			}
		}
	})
	report = func(p solver.Progress) { best.Store(p.Best) }
	hide = func() { close(done); drawing.Wait() }
	return report, hide
}

// logDisplay suits a file or a pipe: a line when there is news.
type logDisplay struct {
	out  io.Writer
	last string
}

func (*logDisplay) period() time.Duration { return time.Second }
func (*logDisplay) clear()                {}

func (d *logDisplay) show(elapsed time.Duration, best *solver.Result) {
	if news := standing(best); news != d.last {
		d.last = news
		fmt.Fprintf(d.out, "%5.0f s  %s\n", elapsed.Seconds(), news)
	}
}

// barDisplay suits a terminal: a bar that fills as the gap closes.
type barDisplay struct {
	out     io.Writer
	columns int
	bar     *progressbar.ProgressBar
}

const (
	barSteps = 100
	barWidth = 16
	// barColumns adds the percentage, the frame and the spaces.
	barColumns = barWidth + 12
)

func (*barDisplay) period() time.Duration { return 150 * time.Millisecond }

func (d *barDisplay) show(elapsed time.Duration, best *solver.Result) {
	if d.bar == nil {
		d.bar = progressbar.NewOptions(barSteps, progressbar.OptionSetWriter(d.out), progressbar.OptionSetWidth(barWidth),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false),
			progressbar.OptionShowDescriptionAtLineEnd())
	}
	closed := 0.0
	if best != nil {
		closed = 1 / (1 + gap(best))
	}
	// A line that wraps could not be drawn over.
	text := fmt.Sprintf("%.1f s  %s", elapsed.Seconds(), standing(best))
	d.bar.Describe(text[:min(len(text), max(0, d.columns-barColumns))])
	// A full bar would stop drawing. Progress that cannot be shown is no reason to fail.
	_ = d.bar.Set(min(int(closed*barSteps), barSteps-1))
}

func (d *barDisplay) clear() {
	if d.bar != nil {
		_ = d.bar.Clear()
	}
}

func standing(best *solver.Result) string {
	if best == nil {
		return "no route yet"
	}
	text := fmt.Sprintf("best %.7g", best.Cost)
	if !math.IsInf(best.LowerBound, -1) {
		text += fmt.Sprintf("  bound %.7g", best.LowerBound)
	}
	if g := gap(best); !math.IsInf(g, 1) {
		text += "  gap " + percent(g)
	}
	return text
}
