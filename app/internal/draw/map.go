// Package draw turns an instance and its routes into SVG: the map of the page,
// figures for export, thumbnails and small charts.
//
// A Scene is an instance's geometry, a Camera the part of it on screen, and a
// Map is one frame. The SVG is in pixels, so that text and lines keep their size
// at any zoom, and uses presentation attributes only. Megalopolises, doors, steps
// and everything else count from 1.
package draw

import (
	"slices"

	"megaroute/solver"
	"megaroute/solver/instance"
)

// Map is one frame of the map. Only Scene and Camera are required.
type Map struct {
	Scene  *Scene
	Camera Camera
	Theme  Theme

	// Route is drawn through the scene's present doors, so it follows a drag.
	Route *solver.Result
	// Stale dims a Route that was found for an older instance.
	Stale bool
	// Rival is a second route, drawn under the first; RivalName is for the legend.
	Rival     *solver.Result
	RivalName string
	// Courier is drawn on the Route; see Scene.CourierAt.
	Courier *Courier
	// Position shows a position of the recursion in place of the routes.
	Position *Position

	HidePairs, HideNames, HideLegend bool

	Selected, Hovered Target
	// Editable gives the selected megalopolis its handles.
	Editable bool
	// Band is the order arrow being dragged.
	Band *Band
	// Cycle lists megalopolises, each before the next and the last before the
	// first, to show in the colour of danger.
	Cycle []int
}

// Band is an arrow from a megalopolis to the pointer.
type Band struct {
	From int
	To   Pixel
}

// Layer is one sheet of the map.
type Layer int

// The layers, from the bottom up.
const (
	FieldLayer Layer = iota
	PlacesLayer
	PairsLayer
	RouteLayer
	LabelsLayer
	OverlayLayer
	LegendLayer
	// Layers is their number.
	Layers
)

// String is the value of the layer's data-layer attribute.
func (l Layer) String() string {
	return [Layers]string{"field", "places", "pairs", "route", "labels", "overlay", "legend"}[l]
}

// frame is a Map being drawn.
type frame struct {
	*Map
	*canvas
}

// SVG is the whole map as one svg element, with a g[data-layer] for each layer.
func (m *Map) SVG() string {
	f := frame{m, newCanvas(m.Theme)}
	f.open(m.Camera.Width, m.Camera.Height, m.Description())
	f.drawLayers()
	return f.close()
}

// Layer is the markup of one layer, for a g element of an svg whose units are
// the camera's pixels.
func (m *Map) Layer(l Layer) string {
	f := frame{m, newCanvas(m.Theme)}
	f.drawLayer(l)
	return f.out.String()
}

func (f frame) drawLayers() {
	for l := range Layers {
		f.Group(`data-layer="` + l.String() + `"`)
		f.drawLayer(l)
		f.Gend()
	}
}

func (f frame) drawLayer(l Layer) {
	if !(f.Camera.Scale > 0 && f.Camera.Width > 0 && f.Camera.Height > 0) {
		return
	}
	f.Group(rounded)
	[Layers]func(){f.drawField, f.drawPlaces, f.drawPairs, f.drawRoutes, f.drawLabels, f.drawOverlay, f.drawLegend}[l]()
	f.Gend()
}

// PointAt is the point under a pixel, in the instance's own coordinates.
func (m *Map) PointAt(p Pixel) instance.Point { return m.Scene.unproject(m.Camera.ToWorld(p)) }

// route is the Route, unless a Position takes its place.
func (m *Map) route() *solver.Result {
	if m.Position != nil {
		return nil
	}
	return m.Route
}

// Painter redraws only the layers that differ from the frame before. It
// compares scenes, routes and positions by pointer: do not change them in place.
type Painter struct {
	last    Map
	field   instance.Field
	markups [Layers]string
}

// Paint calls replace for each layer whose markup has changed.
func (p *Painter) Paint(m *Map, replace func(l Layer, markup string)) {
	was, field := &p.last, m.liveField()
	view := was.Scene == nil || was.Camera != m.Camera || was.Theme != m.Theme
	places := view || was.Scene != m.Scene
	routes := places || was.Route != m.Route || was.Stale != m.Stale || was.Rival != m.Rival || was.Position != m.Position
	legend := routes || was.HidePairs != m.HidePairs || was.HideLegend != m.HideLegend || was.RivalName != m.RivalName
	outdated := [Layers]bool{
		FieldLayer:   view || field.Background != p.field.Background || !slices.Equal(field.Sources, p.field.Sources),
		PlacesLayer:  places || was.Position != m.Position,
		PairsLayer:   places || was.HidePairs != m.HidePairs,
		RouteLayer:   routes,
		LabelsLayer:  legend || was.HideNames != m.HideNames,
		OverlayLayer: true,
		LegendLayer:  legend,
	}
	p.last, p.field = *m, field
	for l := range Layers {
		if !outdated[l] {
			continue
		}
		if markup := m.Layer(l); markup != p.markups[l] {
			p.markups[l] = markup
			replace(l, markup)
		}
	}
}
