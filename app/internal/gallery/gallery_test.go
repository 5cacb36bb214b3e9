package gallery

import (
	"bytes"
	"math"
	"strings"
	"testing"

	"megaroute/app/internal/draw"
	"megaroute/solver"
	"megaroute/solver/instance"
)

func solve(t testing.TB, in *instance.Instance) *solver.Result {
	t.Helper()
	problem, err := solver.NewProblem(in)
	if err != nil {
		t.Fatal(err)
	}
	result, err := solver.Solve(t.Context(), problem, solver.Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	if result.Status != solver.Optimal {
		t.Fatalf("%s is only %s", in.Name, result.Status)
	}
	return result
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(1, math.Abs(a)) }

func TestEntriesAreToldSavedAndProved(t *testing.T) {
	for _, entry := range append(Entries(), Entry{"small", Small}) {
		t.Run(entry.Key, func(t *testing.T) {
			in := entry.Instance()
			if sentences := strings.Count(in.Description+" ", ". "); sentences != 2 || in.Name == "" || in.Units.Length == "" {
				t.Errorf("%q has %d sentences and units %v", in.Name, sentences, in.Units)
			}
			reread, err := instance.Parse(in.JSON())
			if err != nil {
				t.Fatal(err)
			}
			route := solve(t, reread)
			if steps := strings.Count(entry.Thumbnail(draw.Light, route), "data-step"); steps < len(in.Megalopolises)-1 {
				t.Errorf("the thumbnail shows %d steps", steps)
			}
			in.Bases[0].X++
			if bytes.Equal(in.JSON(), entry.Instance().JSON()) {
				t.Error("editing an instance changed the gallery")
			}
		})
	}
}

func TestFind(t *testing.T) {
	if entry, ok := Find("dose"); !ok || entry.Instance().Field == nil {
		t.Error("dose was not found")
	}
	if _, ok := Find("Dose "); ok {
		t.Error("a wrong key was found")
	}
}

func TestRefundsAreTheFareLessTheCost(t *testing.T) {
	in := clients()
	route := solve(t, in)
	byStep, total, err := Refunds(in, route)
	if err != nil {
		t.Fatal(err)
	}
	length, err := price(ByLength(in), route)
	if err != nil {
		t.Fatal(err)
	}
	if fare := length.Cost * in.Costs.Move.Rate.Number; total <= 0 || !near(fare-total, route.Cost) {
		t.Errorf("fare %v less refunds %v is not the cost %v", fare, total, route.Cost)
	}
	for step, visit := range route.Visits {
		if !near(byStep[step], -visit.Work) {
			t.Errorf("step %d earns %v, but its work costs %v", step+1, byStep[step], visit.Work)
		}
	}
	if _, _, err := Refunds(Small(), route); err == nil {
		t.Error("a route of another instance was accepted")
	}
}

func TestDosesLeaveOutFees(t *testing.T) {
	in := dose()
	route := solve(t, in)
	in.Costs.Work.Fee = number(7)
	charged, err := price(in, route)
	if err != nil {
		t.Fatal(err)
	}
	byStep, total, err := Doses(in, charged)
	if first := route.Visits[0]; err != nil || !near(total, route.Cost) || !near(byStep[0], first.Move+first.Work) {
		t.Errorf("doses %v add up to %v, want %v (error %v)", byStep, total, route.Cost, err)
	}
}

func TestADetourSavesDose(t *testing.T) {
	for _, in := range []*instance.Instance{dose(), dismantling()} {
		route := solve(t, in)
		saving, err := SavingOver(in, route, solve(t, ByLength(in)))
		if err != nil {
			t.Fatal(err)
		}
		if len(in.Megalopolises) < 15 || saving.Share < 0.1 || saving.Detour <= 0 || !near(saving.Shortest.Cost*(1-saving.Share), route.Cost) {
			t.Errorf("%s: %+v against %v", in.Name, saving, route.Cost)
		}
	}
}

func TestCutsEndATabShortOfTheirStart(t *testing.T) {
	in := cutting()
	for _, visit := range solve(t, in).Visits {
		m := in.Megalopolises[visit.Megalopolis-1]
		if gap := m.Doors[visit.Entry-1].Distance(m.Doors[visit.Exit-1]); math.Abs(gap-tab) > 0.2 {
			t.Errorf("%s is left with a tab of %v", m.Name, gap)
		}
	}
}

func BenchmarkEntries(b *testing.B) {
	for _, entry := range Entries() {
		b.Run(entry.Key, func(b *testing.B) {
			for b.Loop() {
				solve(b, entry.Instance())
			}
		})
	}
}
