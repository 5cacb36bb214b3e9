package state

import (
	"time"

	"megaroute/app/internal/analysis"
	"megaroute/app/internal/crew"
)

// rivalTime is the most that the search for a route to compare with may take.
const rivalTime = 10 * time.Second

// findings is what the analyst has worked out. An edit empties it, so all that
// it holds is true of the instance as it is now.
type findings struct {
	problem int
	found   map[analysis.Topic]*analysis.Finding
	// asked is the topic that the analyst is working on, or "".
	asked analysis.Topic
}

// Finding is what is known on a topic for the present instance, or nil.
func (a *App) Finding(topic analysis.Topic) *analysis.Finding { return a.findings.found[topic] }

// forget drops a finding whose question has changed, even if it is yet to come.
func (a *App) forget(topic analysis.Topic) {
	if delete(a.findings.found, topic); a.findings.asked == topic {
		a.findings.asked = ""
		a.crew.DropAnalysis()
	}
}

// wanted is the most urgent topic that is on show and still unanswered, or "".
func (a *App) wanted() analysis.Topic {
	comparing := a.Tab == WhatIfTab && len(a.Instance().Megalopolises) > 0
	lacks := func(topic analysis.Topic) bool { return a.Finding(topic) == nil }
	switch {
	case a.Dragging():
		return ""
	case a.Tab == ExplorerTab && lacks(analysis.Layers):
		return analysis.Layers
	case comparing && a.WhatIf.order != nil && lacks(analysis.ByHand):
		return analysis.ByHand
	case a.Pin != nil && a.Pin.Route == nil:
		return analysis.Best
	case comparing && lacks(analysis.Nearest):
		return analysis.Nearest
	case a.Instance().Field != nil && a.Answer.Current && a.Answer.Status != Solving && lacks(analysis.Shortest):
		return analysis.Shortest
	case comparing && lacks(analysis.Steady):
		return analysis.Steady
	}
	return ""
}

// investigate keeps the analyst on what the page most needs. Call it after any
// change to what wanted reads.
func (a *App) investigate() {
	f := &a.findings
	if f.problem != a.Doc.Problem {
		if f.asked != analysis.Best { // That one is about the pinned instance.
			a.forget(f.asked)
		}
		f.problem, f.found = a.Doc.Problem, map[analysis.Topic]*analysis.Finding{}
		a.rewind()
	}
	a.briefExplorer()
	topic := a.wanted()
	if topic == f.asked {
		return
	}
	if f.asked = topic; topic == "" {
		a.crew.DropAnalysis()
		return
	}
	request := crew.Request{
		Task: crew.Analyse, Instance: a.Instance(), Question: analysis.Question{Topic: topic, Order: a.WhatIf.order},
		Search: crew.Search{TimeLimit: min(a.Budget.Time, rivalTime), Memory: a.Budget.Memory / 2},
	}
	switch topic {
	case analysis.Best:
		request.Instance = a.Pin.Instance
	case analysis.Shortest:
		request.Question.Route = a.Answer.Route
	}
	a.crew.Analyse(request, func(reply *crew.Reply) {
		finding := &reply.Finding
		if reply.Error != "" {
			finding = &analysis.Finding{Obstacle: Sentence(reply.Error)}
		}
		if f.asked = ""; topic == analysis.Best {
			a.completePin(finding)
		} else {
			f.found[topic] = finding
		}
		a.investigate()
	})
}
