package state

import (
	"megaroute/app/internal/analysis"
	"megaroute/app/internal/draw"
	"megaroute/solver"
	"megaroute/solver/instance"
)

// Pin is a result kept beside the map, through edits and other documents.
type Pin struct {
	Instance *instance.Instance
	// Route is nil while the analyst is looking for it.
	Route *solver.Result
	// Problem is the Version.Problem that it was pinned from, if any.
	Problem int

	scene *draw.Scene
	// markup is kept for drawn, as the page is rendered on each frame of a drag.
	drawn  pinLook
	markup string
}

type pinLook struct {
	width, height        float64
	theme                draw.Theme
	route                *solver.Result
	hidePairs, hideNames bool
}

// PinnedMap is the pinned result as an svg element of the same size as the map.
func (a *App) PinnedMap() string {
	p := a.Pin
	if look := (pinLook{a.Camera.Width, a.Camera.Height, a.Theme, p.Route, a.HidePairs, a.HideNames}); look != p.drawn {
		m := draw.Map{Scene: p.scene, Camera: a.framing(p.scene), Theme: a.Theme, Route: p.Route, HidePairs: a.HidePairs, HideNames: a.HideNames}
		p.drawn, p.markup = look, m.SVG()
	}
	return p.markup
}

func (a *App) setPin(p *Pin) {
	a.Pin = p
	a.fit()
	a.forget(analysis.Best)
	a.investigate()
}

func (a *App) pin() {
	if a.Answer.Current && !a.Answer.Live {
		a.setPin(&Pin{Instance: a.Instance(), Route: a.Answer.Route, Problem: a.Doc.Problem, scene: a.scene})
	}
}

// comparePaper pins the paper's example under one cost setting, and opens it
// under the other.
func (a *App) comparePaper() {
	heavy := a.newExample("paper-heavy").Instance
	a.enter(a.newExample("paper-light"), false)
	a.setPin(&Pin{Instance: heavy, scene: draw.NewScene(heavy)})
	a.Reveal = "#comparison"
}

func (a *App) completePin(finding *analysis.Finding) {
	if a.Pin.Route = finding.Route; finding.Route == nil {
		a.Pin, a.Notice = nil, Notice{Text: finding.Obstacle, Problem: true}
	}
}
