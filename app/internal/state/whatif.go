package state

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"megaroute/app/internal/analysis"
	"megaroute/app/internal/draw"
)

const (
	playInterval = time.Second / 30
	// JourneyEnd is WhatIf.Journey at the finish.
	JourneyEnd = 1000
)

// RivalNames words each route that can be compared with the best.
var RivalNames = map[analysis.Topic]string{
	analysis.ByHand:   "Your order",
	analysis.Nearest:  "Nearest first",
	analysis.Steady:   "Ignoring the step",
	analysis.Shortest: "Shortest route",
}

// WhatIf is the state of the experiments on the answer, none of which changes
// the document.
type WhatIf struct {
	// Journey is how far along the route the courier is, up to JourneyEnd.
	Journey float64
	Playing bool
	// Rival is the route drawn under the best one, or "".
	Rival analysis.Topic
	// Held is the step being dragged to another place in the order, or 0.
	Held int
	// order is nil until the steps are reordered. It is replaced, never changed.
	order     []int
	stopTimer func()
}

// Courier is where the playing of the route has got to, or nil.
func (a *App) Courier() *draw.Courier {
	if w := &a.WhatIf; a.Tab != WhatIfTab || !a.Answer.Current || w.Journey == 0 && !w.Playing {
		return nil
	}
	return a.scene.CourierAt(a.Answer.Route, a.WhatIf.Journey/JourneyEnd)
}

func (a *App) togglePlaying() {
	w := &a.WhatIf
	if w.Playing {
		a.pause()
	} else if a.Answer.Current {
		if w.Playing = true; w.Journey == JourneyEnd {
			w.Journey = 0
		}
		a.moveCourier()
	}
}

func (a *App) moveCourier() {
	const perStep, least, most = 700 * time.Millisecond, 5 * time.Second, 30 * time.Second
	w := &a.WhatIf
	w.stopTimer = a.host.After(playInterval, func() {
		whole := min(max(perStep*time.Duration(len(a.Instance().Megalopolises)), least), most)
		w.Journey = min(w.Journey+JourneyEnd*playInterval.Seconds()/whole.Seconds(), JourneyEnd)
		if w.Playing = w.Journey < JourneyEnd && a.Tab == WhatIfTab; w.Playing {
			a.moveCourier()
		}
	})
}

func (a *App) pause() {
	if w := &a.WhatIf; w.Playing {
		w.Playing = false
		w.stopTimer()
	}
}

func (a *App) rewind() {
	a.pause()
	a.WhatIf.Journey = 0
}

func (a *App) setJourney(_, text string) error {
	journey, err := wholeNumber(text, 0, JourneyEnd)
	a.pause()
	a.WhatIf.Journey = float64(journey)
	return err
}

func (a *App) toggleRival(topic string) {
	if w := &a.WhatIf; w.Rival == analysis.Topic(topic) {
		w.Rival = ""
	} else {
		w.Rival = analysis.Topic(topic)
	}
}

// HandOrder is the order that the user has made, or until then the best route's.
// It is nil while there is neither.
func (a *App) HandOrder() (order []int, changed bool) {
	if a.WhatIf.order != nil {
		return a.WhatIf.order, true
	}
	route := a.Answer.Route
	if a.Answer.Live {
		route = a.Answer.Resting
	}
	if route == nil || len(route.Visits) != len(a.Instance().Megalopolises) {
		return nil, false
	}
	return route.Order(), false
}

// GripID is the id of the handle by which a step of the hand order is moved.
func GripID(step int) string { return "grip-" + strconv.Itoa(step) }

// MoveStep moves one step of the hand order, and reports whether it could.
func (a *App) MoveStep(from, to int) bool {
	order, _ := a.HandOrder()
	if from == to || min(from, to) < 1 || max(from, to) > len(order) {
		return false
	}
	s := order[from-1]
	a.setHandOrder(slices.Insert(slices.Delete(slices.Clone(order), from-1, from), to-1, s))
	a.WhatIf.Rival, a.Hovered = analysis.ByHand, Room(s)
	a.Focus, a.Reveal = GripID(to), "#"+GripID(to)
	return true
}

// moveStep takes "from-to".
func (a *App) moveStep(arg string) {
	first, second, _ := strings.Cut(arg, "-")
	from, _ := strconv.Atoi(first)
	to, _ := strconv.Atoi(second)
	a.MoveStep(from, to)
}

// HoldStep begins the drag of a step, or with 0 ends it.
func (a *App) HoldStep(step int) { a.WhatIf.Held = step }

// DragStep takes the step being held to the one under the pointer.
func (a *App) DragStep(to int) (moved bool) {
	if moved = a.MoveStep(a.WhatIf.Held, to); moved {
		a.WhatIf.Held = to
	}
	return moved
}

func (a *App) setHandOrder(order []int) {
	a.WhatIf.order = order
	a.forget(analysis.ByHand)
	a.investigate()
}
