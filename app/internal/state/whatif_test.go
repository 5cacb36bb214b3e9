package state

import (
	"slices"
	"strings"
	"testing"

	"megaroute/app/internal/analysis"
	"megaroute/app/internal/draw"
)

func openAt(t *testing.T, example string, tab Tab) *browser {
	return open(t, map[string]string{}, nil, Place{Example: example, Tab: tab})
}

func TestFindingsAreNeverForAnOlderState(t *testing.T) {
	b := openAt(t, smallExample, WhatIfTab)
	b.Do("rival", string(analysis.Nearest))
	before := b.Map().Rival.Cost
	b.Set("rate", "move", "5*t")
	b.Set("rate", "move", "100*t")
	b.expect(b.Map().Rival == nil && b.Finding(analysis.Steady) == nil, "an edit drops the findings")
	for len(b.events) > 0 {
		event := *b.events[0]
		b.events = b.events[1:]
		event()
		b.expect(b.Map().Rival == nil || b.Map().Rival.Cost > 50*before, "only the last edit is answered")
	}
	b.expect(b.Map().Rival != nil && b.Finding(analysis.Steady).Route.Cost >= b.Answer.Route.Cost, "all are found again")
}

func TestOnlyTheLastHandOrderIsPriced(t *testing.T) {
	b := openAt(t, smallExample, WhatIfTab)
	best := b.Answer.Route
	b.MoveStep(slices.Index(best.Order(), 1)+1, 5)
	b.settle()
	b.expect(strings.Contains(b.Finding(analysis.ByHand).Obstacle, "A must come before C"), "A after C names the rule")
	b.MoveStep(1, 2)
	b.MoveStep(2, 1)
	b.MoveStep(5, slices.Index(best.Order(), 1)+1)
	b.expect(b.Finding(analysis.ByHand) == nil, "the old verdict is gone")
	b.settle()
	b.expect(b.Finding(analysis.ByHand).Route.Cost == best.Cost && !b.Doc.CanUndo(), "the best order costs the optimum, and nothing was edited")
	b.Do("delete", TargetArg(Room(2)))
	order, reordered := b.HandOrder()
	b.expect(len(order) == 4 && !reordered, "the order does not outlive its megalopolises")
}

func TestPlayingEndsOnTheCost(t *testing.T) {
	b := openAt(t, smallExample, WhatIfTab)
	b.Do("play", "")
	b.settle()
	b.expect(!b.WhatIf.Playing && b.Map().Courier.Cost == b.Answer.Route.Cost, "the courier has paid the whole cost")
	b.Do("preset", "constant")
	b.expect(b.Map().Courier == nil, "an edit takes the courier off")
}

func TestAPinOutlivesEditsAndDocuments(t *testing.T) {
	b := openAt(t, smallExample, WhatIfTab)
	pinned := b.Answer.Route
	b.Do("pin", "")
	b.Do("preset", "constant")
	b.Do("pin", "")
	b.Do("example", blankExample)
	b.settle()
	b.expect(b.Pin.Route == pinned && strings.Contains(b.PinnedMap(), `data-step="5"`), "the first result stays, as the second was not found yet")
}

func TestTheExplorerPlaysOnlyWhileOnShow(t *testing.T) {
	b := openAt(t, smallExample, ExplorerTab)
	b.Do("explorer-play", "")
	b.Do("tab", string(RouteTab))
	b.settle()
	b.expect(b.Map().Position == nil, "the map shows the route")
	b.Do("tab", string(ExplorerTab))
	b.expect(len(b.Map().Position.Pending) == 0, "it is still at the empty list")
	b.Do("explorer-play", "")
	b.settle()
	b.expect(!b.Explorer.Playing() && b.Map().Position == nil, "it plays through to the route")
}

func TestAFieldCanBeAddedAndRemoved(t *testing.T) {
	b := openAt(t, smallExample, CostsTab)
	plain := b.Answer.Route.Cost
	b.Do("field", "")
	b.Do("add-source", "")
	b.Set("core", "2", "0")
	b.settle()
	b.expect(b.Selected == draw.Target{Kind: draw.Source, Index: 2} && b.Drafts["core-2"].Error != "", "the new source is open, and needs a core")
	b.expect(b.Answer.Route.Cost > plain && b.Finding(analysis.Shortest).Dose >= b.Figures(b.Answer.Route).Dose, "the dose is counted and compared")
	b.Do("field", "")
	b.settle()
	b.expect(b.Answer.Route.Cost == plain && b.Figures(b.Answer.Route).Doses == nil && b.Selected == draw.Target{}, "length counts again")
}

func TestARefundKeepsTheRateOfWork(t *testing.T) {
	b := openAt(t, smallExample, PlacesTab)
	b.Set("rate", "work", "3")
	b.Do("inspect", TargetArg(Room(5)))
	b.Set("refund", "2", "5000")
	b.settle()
	b.expect(b.Megalopolis().WorkCost.Rate.Number == 3 && b.Figures(b.Answer.Route).Refunds[1] == 5000, "the refund is earned at step 2")
	b.expect(!strings.Contains(string(b.Instance().JSON()), "-0,"), "steps without a refund are plain zeros")
}
