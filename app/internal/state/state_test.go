package state

import (
	"os"
	"slices"
	"strings"
	"testing"

	"megaroute/app/internal/draw"
	"megaroute/app/internal/store"
	"megaroute/solver/instance"
)

func (b *browser) expect(holds bool, what string) {
	b.t.Helper()
	if !holds {
		b.t.Fatalf("expected that %s\nanswer: %+v\nnotice: %+v\nopening: %+v\n%.600s", what, b.Answer, b.Notice, b.Opening, b.Instance().JSON())
	}
}

func (b *browser) addRooms(n int) {
	for range n {
		b.Do("add", "")
	}
	b.settle()
}

func TestAnOldResultIsNeverCurrent(t *testing.T) {
	b := openBlank(t)
	b.addRooms(3)
	b.expect(b.Answer.Status == Optimal && b.Answer.Current, "the first answer is proved")
	cost := b.Answer.Route.Cost

	b.Set("rate", "move", "2")
	b.Set("rate", "move", "3")
	b.expect(b.Answer.Status == Solving && !b.Answer.Current && b.Map().Stale, "the old route is dimmed")
	for len(b.events) > 0 {
		event := *b.events[0]
		b.events = b.events[1:]
		event()
		b.expect(!b.Answer.Current || b.Answer.RouteProblem == b.Doc.Problem, "only the latest search is current")
	}
	b.expect(b.Answer.Status == Optimal && b.Answer.Route.Cost > cost && len(b.Answer.Samples) > 0, "the last search ends")
}

func TestWarmStartIsRenumbered(t *testing.T) {
	b := openBlank(t)
	b.addRooms(4)
	var want []int
	for _, s := range b.Answer.Route.Order() {
		if s != 1 {
			want = append(want, s-1)
		}
	}
	b.Answer.multipliers = []float64{10, 20, 30, 40, 99}
	b.Do("delete", TargetArg(Room(1)))
	warm := b.searches[len(b.searches)-1].Warm
	b.expect(slices.Equal(warm.Order, want) && warm.Multipliers == nil, "the order is renumbered, and the multipliers dropped")
	b.expect(b.Selected == Room(3), "the selection follows its megalopolis")
}

func TestMultipliersWarmOnlyProofsForTheSameMegalopolises(t *testing.T) {
	b := openBlank(t)
	b.addRooms(3)
	multipliers := []float64{10, 20, 30, 99}
	b.Answer.multipliers = multipliers
	at, _ := b.Map().Locate(Room(1))
	b.PointerDown(Pointer{At: at})
	b.PointerMove(Pointer{At: draw.Pixel{X: at.X + 50, Y: at.Y}})
	b.settle()
	b.expect(b.searches[len(b.searches)-1].Warm.Multipliers == nil, "a drag sends none")
	b.PointerUp(Pointer{})
	b.expect(slices.Equal(b.searches[len(b.searches)-1].Warm.Multipliers, multipliers), "the proof gets them back whole")
}

func TestRenamingDoesNotRestartTheSearch(t *testing.T) {
	b := openBlank(t)
	b.addRooms(2)
	searches := len(b.searches)
	b.Set("name", "", "Yard")
	b.Do("undo", "")
	b.expect(len(b.searches) == searches && b.Answer.Current && b.Name(2) == "M2", "the answer stands")
}

func TestHalfTypedNumbersLeaveNoTrace(t *testing.T) {
	b := openBlank(t)
	b.addRooms(1)
	b.Set("work", "", string(instance.Pairs))
	b.Set("doors", "", "2")
	b.Set("doors", "", "24")
	b.expect(len(b.Megalopolis().Work.Pairs) == 12, "passing through 2 doors dropped no pair")
	b.Set("doors", "", "24x")
	b.Leave("doors", "")
	b.expect(b.Megalopolis().DoorCount() == 12 && b.Drafts["doors"].Error != "", "wrong text changes nothing, and says so")
	b.Do("undo", "")
	b.expect(b.Megalopolis().Work.Kind == instance.Workplaces, "it left no step of undo")
}

func TestASecondFingerCancelsADrag(t *testing.T) {
	b := openBlank(t)
	b.addRooms(2)
	before := b.Instance()
	at, _ := b.Map().Locate(Room(1))
	b.PointerDown(Pointer{ID: 1, At: at, Touch: true})
	b.PointerMove(Pointer{ID: 1, At: draw.Pixel{X: at.X + 50, Y: at.Y}, Touch: true})
	b.expect(b.Instance() != before && b.searches[len(b.searches)-1].RoutesOnly, "the drag is followed live")
	b.PointerDown(Pointer{ID: 2, Touch: true})
	b.PointerUp(Pointer{ID: 1})
	b.PointerUp(Pointer{ID: 2})
	b.settle()
	b.expect(b.Instance() == before && b.Answer.Status == Optimal, "the instance is as it was, and proved")
}

func TestUndoDuringADragCannotLoseItsTarget(t *testing.T) {
	b := openBlank(t)
	b.addRooms(1)
	at, _ := b.Map().Locate(Room(1))
	b.PointerDown(Pointer{At: at, Touch: true})
	b.Do("undo", "") // by another finger
	b.PointerMove(Pointer{At: draw.Pixel{X: at.X + 50}, Touch: true})
	b.PointerUp(Pointer{})
	b.expect(len(b.Instance().Megalopolises) == 0, "the megalopolis stays gone")
}

func TestEachVersionOfStorageOpens(t *testing.T) {
	fixture := func(name string) map[string]string {
		content, err := os.ReadFile("testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		return map[string]string{"megaroute.document.a": string(content)}
	}
	b := open(t, fixture("document-1.txt"), nil, Place{})
	b.expect(b.Instance().Name == "Renamed" && b.Answer.Route.Cost == 10, "version 1 opens")
	b = open(t, fixture("document-1-large.txt"), map[string][]byte{"q2w3e4r5t6y7": b.Instance().JSON()}, Place{})
	b.expect(b.Instance().Name == "On the shelf" && b.Answer.Route.Cost == 10, "a large document of version 1 opens")

	for value, message := range map[string]string{`{"format":"megaroute-document/2"}`: "newer", "{": "damaged"} {
		b = open(t, map[string]string{"megaroute.document.a": value}, nil, Place{Document: "a"})
		b.expect(strings.Contains(b.Opening.Error, message), "the error says "+message)
		b.addRooms(1)
		b.expect(b.storage["megaroute.document.a"] == value, "what cannot be read is left alone")
	}
}

func TestLargeDocumentsKeepOneCopyOnTheShelf(t *testing.T) {
	const doors = 250
	in := &instance.Instance{
		Bases: make([]instance.Point, 1), Megalopolises: []instance.Megalopolis{{Doors: make([]instance.Point, doors)}},
		Distances: &instance.Distances{Matrix: slices.Repeat([][]float64{make([]float64, doors+1)}, doors+1)},
	}
	b := openBlank(t)
	b.OpenInstance(in)
	b.settle()
	b.Set("title", "", "Changed")
	b.expect(!b.Flush(), "closing the tab has to wait")
	b.settle()
	b.expect(b.Flush() && len(b.shelf) == 1 && len(b.storage["megaroute.document."+b.Doc.ID()]) < 200, "only the last revision is shelved")
	b.Do("discard", b.Doc.ID())
	b.expect(len(b.shelf)+len(b.storage) == 0, "deleting frees the shelf")
}

func TestUnsavedWorkOutlivesLeavingIt(t *testing.T) {
	b := openBlank(t)
	b.refusal = store.ErrFull
	b.addRooms(2)
	first := b.place
	b.Do("example", blankExample)
	b.expect(len(b.Stranded()) == 1 && !b.Flush(), "the first document is known to be unsaved")
	b.Navigate(first)
	b.refusal = nil
	b.expect(len(b.Instance().Megalopolises) == 2 && b.Flush() && len(b.storage) == 1, "it is saved once there is room")
}

func TestALaterOpeningWins(t *testing.T) {
	b := openBlank(t)
	b.Paste("0 0\n1 0")
	b.Paste("0 0\n2 0")
	b.settle()
	b.expect(b.Answer.Route.Cost == 4 && len(b.storage) == 1, "only the second text is opened")
	b.OpenFile("huge.tsp", 1<<30, func(func([]byte, error)) { t.Error("a file past the limit was read") })
	b.expect(strings.Contains(b.Opening.Error, "limit"), "the limit is named")
}
