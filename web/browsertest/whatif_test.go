package browsertest

import (
	"slices"
	"strconv"
	"testing"

	"megaroute/solver"
	"megaroute/solver/instance"
)

const smallWhatIf = "?example=small&tab=what-if"

// problem saves the document, by naming it, and gives it to the library.
func (t *tab) problem() *solver.Problem {
	t.Helper()
	t.insert("#title", "Mine")
	problem, err := solver.NewProblem(t.saved())
	must(t, err)
	return problem
}

// handOrder reads the order of the small example, whose rooms are A to E.
func (t *tab) handOrder() []int {
	return eval[[]int](t, `[...document.querySelectorAll("#hand-order .name")].map(e => e.textContent.charCodeAt(0) - 64)`)
}

// ordered checks the order shown, and the page's verdict on it against the library's.
func (t *tab) ordered(problem *solver.Problem, want ...int) {
	t.Helper()
	if got := t.handOrder(); !slices.Equal(got, want) {
		t.Fatalf("the order is %v, want %v", got, want)
	}
	route, err := problem.BestDoors(want)
	if err != nil {
		t.sees("#hand-verdict[data-problem]", "Not allowed")
		return
	}
	t.sameCost(t.number("#rival-hand [data-cost]", "data-cost"), route.Cost)
	t.sees("#hand-verdict", "Against the optimum")
	t.sees("#sheets [data-rival]", "")
}

func TestReorderingByHand(test *testing.T) {
	t := visit(test, smallWhatIf)
	problem, o := t.problem(), t.handOrder()
	t.sees("#rival-steady [data-cost]", "")

	t.middle("#grip-5")
	t.drag(t.middle("#grip-1"), t.middle("#grip-5"))
	t.ordered(problem, o[1], o[2], o[3], o[4], o[0])
	t.sees("#hand-verdict", "A must come before C")
	t.press("ArrowUp", "ArrowUp", "ArrowUp")
	t.ordered(problem, o[1], o[0], o[2], o[3], o[4])
	t.use("best-order", "move-step 2-3")
	t.ordered(problem, o[0], o[2], o[1], o[3], o[4])

	t.asPhone()
	t.middle("#grip-5")
	t.swipe([]point{t.middle("#grip-2")}, []point{t.middle("#grip-4")})
	t.ordered(problem, o[0], o[1], o[3], o[2], o[4])
	t.counts("[data-held]", 0)
	t.until("document.documentElement.scrollWidth <= 360")
}

func TestPlayingAndComparing(test *testing.T) {
	t := visit(test, smallWhatIf)
	first := eval[string](t, "cost.textContent")
	nearest, err := t.problem().NearestFirst()
	must(t, err)
	t.sameCost(t.number("#rival-nearest [data-cost]", "data-cost"), nearest.Cost)
	t.use("rival nearest")
	t.sees("#sheets [data-layer=legend]", "nearest first")

	t.use("play")
	t.until("parseFloat(spent.textContent) > 0")
	t.counts("#sheets [data-courier]", 1)
	t.drag(t.middle("#journey"), t.within("#journey", 1.1, 0.5))
	t.sees("#spent", eval[string](t, "cost.textContent"))

	t.use("pin", "preset constant")
	t.agrees()
	t.counts("#pinned [data-step]", 5)
	t.sees("#comparison td", first)
	t.sees("#comparison td:last-child", eval[string](t, "cost.textContent"))

	t.use("compare-paper")
	t.sameCost(t.solved(), optimum(t, instance.PaperExample(instance.Light)))
	t.counts("#pinned [data-step]", 27)
	heavy := int(optimum(t, instance.PaperExample(instance.Heavy)))
	t.until(script(`document.querySelector("#pinned strong").textContent.replaceAll(",", "").startsWith(%s)`, strconv.Itoa(heavy)))
	t.use("unpin")
	t.counts("#pinned", 0)
}
