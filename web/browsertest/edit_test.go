package browsertest

import (
	"slices"
	"testing"

	"megaroute/solver/instance"
)

func (t *tab) expectPairs(want ...instance.Pair) {
	t.Helper()
	if got := t.agrees().Precedence; !slices.Equal(got, want) {
		t.Fatalf("the pairs are %v, want %v", got, want)
	}
}

func pair(before, after int) instance.Pair { return instance.Pair{Before: before, After: after} }

func TestOrderingByMouse(test *testing.T) {
	t := visit(test, blank)
	rooms := t.build(3)
	t.drag(t.middle("[data-handle=order]"), rooms[0])
	t.use("tool order")
	t.drag(rooms[0], rooms[1])
	t.expectPairs(pair(3, 1), pair(1, 2))

	t.clickAt(rooms[1])
	t.clickAt(rooms[2])
	t.sees("#notice", "M2 before M3 before M1 before M2")
	t.until(`document.querySelector("#sheets [data-cycle] path") instanceof SVGPathElement`)
	t.expectPairs(pair(3, 1), pair(1, 2))

	t.use("tab order")
	t.click(`#pairs [data-action=delete]`)
	t.pick("#before", "2")
	t.pick("#after", "1")
	t.use("add-pair")
	t.sees("#add-pair-error", "cycle")
	t.pick("#after", "3")
	t.use("add-pair")
	t.expectPairs(pair(1, 2), pair(2, 3))

	t.use("tool select")
	t.clickAt(rooms[0])
	t.click("#selection [data-action=delete]")
	t.expectPairs(pair(1, 2))
	t.press("Ctrl+z")
	t.expectPairs(pair(1, 2), pair(2, 3))
	t.press("Ctrl+Shift+z")
	t.expectPairs(pair(1, 2))
}

func TestDragFollowsLiveAndIsOneChange(test *testing.T) {
	t := visit(test, blank)
	rooms := t.build(4)
	before, cost := t.agrees(), t.cost()

	t.grab(rooms[0])
	for _, dy := range []float64{30, 60, 90} {
		t.dragTo(rooms[0].plus(-60, dy))
		t.settle()
		t.until(`(({status, problem, routeProblem}) => status === "solving" && problem === routeProblem)(result.dataset)`)
		if t.cost() == cost {
			t.Fatal("the cost did not follow the drag")
		}
	}
	t.release(rooms[0].plus(-60, 90))
	from, to := before.Megalopolises[0].Circle.Center, t.agrees().Megalopolises[0].Circle.Center
	if to.X >= from.X || to.Y >= from.Y {
		t.Errorf("dragging left and down went from %v to %v", from, to)
	}
	t.use("undo")
	t.sameCost(t.solved(), cost)

	t.grab(rooms[1])
	t.dragTo(rooms[1].plus(50, 50))
	t.press("Escape")
	t.release(rooms[1].plus(50, 50))
	t.sameCost(t.solved(), cost)
}

func TestHandlesAndSinglePoints(test *testing.T) {
	t := visit(test, blank)
	room := t.build(1)[0]
	t.use("tool select")
	old := t.saved().Megalopolises[0]

	handle := t.middle("[data-handle=resize]")
	t.drag(handle, handle.plus(30, 30))
	grown := t.saved().Megalopolises[0]
	if grown.Circle.Radius < 1.8*old.Circle.Radius || grown.Circle.Center != old.Circle.Center {
		t.Fatalf("resizing made %v of %v", grown.Circle, old.Circle)
	}
	rim := t.within(`[data-megalopolis="1"]`, 1, 0.5)
	workplace := room.plus((room.X-rim.X)/2, 0)
	t.drag(workplace, workplace.plus(0, -25))
	t.drag(rim, rim.plus(50, 0))
	t.drag(t.middle("[data-base]"), t.onMap(0.6, 0.6))
	t.doubleClickAt(t.onMap(0.8, 0.2))
	t.use("duplicate")

	in := t.agrees()
	m := in.Megalopolises[0]
	if len(in.Megalopolises) != 3 || in.Bases[0] == (instance.Point{}) || m.Work.At[0].Y <= grown.Work.At[0].Y {
		t.Errorf("the edits gave %s", in.JSON())
	}
	if doors, was := m.DoorPoints(), grown.DoorPoints(); doors[0].X < was[0].X+5 || doors[1].Distance(was[1]) > 0.2 {
		t.Errorf("dragging the first door made %v of %v", doors, was)
	}
}

func TestKeyboardAlone(test *testing.T) {
	t := visit(test, blank)
	for range 20 {
		if t.press("Tab"); eval[bool](t, `document.activeElement.id === "map"`) {
			break
		}
	}
	t.press("a", "a", "d")
	start := t.saved().Megalopolises[2].Circle
	t.press("ArrowUp", "Shift+ArrowUp", ">")
	if moved := t.saved().Megalopolises[2].Circle; moved.Center.Y <= start.Center.Y || moved.Radius <= start.Radius {
		t.Errorf("the keys made %v of %v", moved, start)
	}
	t.press("Ctrl+z", "Ctrl+z")
	if back := t.saved().Megalopolises[2].Circle; *back != *start {
		t.Errorf("undoing gave %v, want %v", back, start)
	}
	t.press("b", "p", "p", "Enter")
	t.expectPairs(pair(3, 1))
	t.press(".", ".", "ArrowRight")
	t.sees("#selection", "Door 1 of M1")
	t.press("n", "Delete")
	t.expectPairs(pair(2, 1))

	t.press("p", "Enter")
	t.press("Tab")
	t.typeIn("Yard")
	if in := t.saved(); in.Megalopolises[1].Name != "Yard" || in.Megalopolises[0].Circle != nil {
		t.Errorf("the keys gave %s", in.JSON())
	}
}

func TestTouchOnAPhone(test *testing.T) {
	t := newProfile(test)
	t.asPhone()
	t.load(shared(t).address + blank)
	t.tap(t.middle(control("tool add")))
	first, second := t.onMap(0.25, 0.4), t.onMap(0.7, 0.7)
	t.tap(first)
	t.tap(second)
	t.swipe([]point{t.middle("[data-handle=order]")}, []point{first})
	t.expectPairs(pair(2, 1))

	before := t.saved().Megalopolises[0].Circle.Center
	t.swipe([]point{first}, []point{first.plus(0, 60)})
	moved := t.agrees()
	if moved.Megalopolises[0].Circle.Center.Y >= before.Y {
		t.Error("a finger did not move the megalopolis")
	}

	span := func() float64 { return t.middle(`[data-megalopolis="2"]`).X - t.middle(`[data-megalopolis="1"]`).X }
	wide, center := span(), t.onMap(0.5, 0.3)
	t.swipe([]point{center.plus(-80, 0), center.plus(80, 0)}, []point{center.plus(-40, 0), center.plus(40, 0)})
	if ratio := span() / wide; ratio < 0.45 || ratio > 0.55 || string(t.saved().JSON()) != string(moved.JSON()) {
		t.Errorf("pinching to half zoomed by %v, or changed the instance", ratio)
	}
	if width := eval[int](t, "document.documentElement.scrollWidth"); width > 360 {
		t.Errorf("the page is %d pixels wide", width)
	}
	t.use("tab settings")
	t.holds("#budget-memory", "256")
}

func TestForms(test *testing.T) {
	t := visit(test, blank)
	t.build(3)
	t.use("inspect")
	t.fill("#doors", "40")
	t.fill("[data-field=x]", "-7.5")
	t.fill("#step-last", "1")
	t.pick("#work", "tour")
	t.sees("#work-error", "14")
	t.fill("#doors", "5")
	t.pick("#work", "")
	t.pick("#work", "tour")
	t.use("own-rule move")
	t.fill("#fee-own-move", "-3,0,2")
	m := t.agrees().Megalopolises[2]
	if m.Circle.Doors != 5 || m.Circle.Center.X != -7.5 || m.Steps.Last != 1 || m.Work.Kind != instance.Tour || m.MoveCost.Fee.ByStep[0] != -3 {
		t.Errorf("the form gave %s", t.saved().JSON())
	}

	t.use("tab costs", "preset waiting")
	t.holds("#rate-move", "n-t+1")
	t.sees("#rule-move .plot svg", "Rate")
	cost := t.solved()
	t.fill("#rate-work", "1/(t-2)")
	t.sees("#rate-work-error", "step")
	t.sameCost(t.solved(), cost)
	t.fill("#rate-work", "2*t")
	t.counts(".complaint", 0)
	if got := t.agrees().Costs.Work.Rate.Formula; got != "2*t" {
		t.Errorf("the formula is %q", got)
	}
	t.use("undo")
	t.holds("#rate-work", "n-t+1")
}

func TestFocusCaretAndScrollSurvive(test *testing.T) {
	t := visit(test, blank)
	t.build(3)
	t.use("tab costs", "preset heavy")
	t.fill("#finish-rate", "25")
	const position = `document.activeElement.id + " " + document.activeElement.selectionStart + " " + document.querySelector(".tab").scrollTop`
	t.press("ArrowLeft")
	before := eval[string](t, position)
	t.press("x")
	t.sees("#finish-rate-error", "not a number")
	t.press("Backspace", ".")
	t.agrees()
	t.press("Backspace")
	t.agrees()
	if after := eval[string](t, position); after != before || t.value("#finish-rate") != "25" || after == "finish-rate 1 0" {
		t.Errorf("focus, caret and scroll went from %q to %q", before, after)
	}
}

func TestTablesSurviveAndCanBeEditedAsJSON(test *testing.T) {
	const tabled = `{"format": "megaroute/1", "base": [0, 0], "megalopolises": [{"doors": [[10, 0]]},
		{"doors": [[0, 10]], "costs": {"move": {"table": [[[1], [2], [3]], [[4], [5], [6]]]}}}]}`
	t := visit(test, blank)
	t.use("tab settings", "dialog json")
	t.insert("#json", `{"format": "megaroute/1", "base": [0, 0], "megalopolisses": []}`)
	t.use("apply-json")
	t.sees("#apply-json-error", "megalopolises")
	t.insert("#json", tabled)
	t.use("apply-json")
	t.counts("dialog", 0)
	t.clickAt(t.middle(`[data-megalopolis="1"]`))
	t.press("Delete")
	table := t.agrees().Megalopolises[0].MoveCost.Table
	if len(table) != 1 || len(table[0]) != 2 || table[0][0][0] != 1 || table[0][1][0] != 3 {
		t.Errorf("the table became %v", table)
	}
}
