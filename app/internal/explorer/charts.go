package explorer

import (
	"math"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"megaroute/app/internal/draw"
	"megaroute/solver"
	"megaroute/solver/explain"
	"megaroute/solver/instance"
)

// census counts lists by layer. A count that is too large is nil.
type census struct{ subsets, essential []float64 }

func newCensus(in *instance.Instance) *census {
	n := len(in.Megalopolises)
	c := &census{subsets: []float64{1}}
	for k := range n {
		c.subsets = append(c.subsets, c.subsets[k]*float64(n-k)/float64(k+1))
	}
	if math.IsInf(sum(c.subsets), 1) {
		c.subsets = nil
	}
	if counts, ok := explain.EssentialLists(in); ok && !math.IsInf(sum(counts), 1) {
		c.essential = counts
	}
	return c
}

func sum(values []float64) float64 {
	all := 0.0
	for _, v := range values {
		all += v
	}
	return all
}

func (m *Model) charts(theme draw.Theme) g.Node {
	if len(m.in.Megalopolises) == 0 {
		return nil
	}
	if m.census == nil {
		m.census = newCensus(m.in)
	}
	var kept []float64
	if m.result != nil {
		for _, layer := range m.result.Layers {
			kept = append(kept, float64(layer.Lists))
		}
	}
	series := []draw.Series{
		{Name: "all subsets", Values: m.census.subsets},
		{Name: "essential", Values: m.census.essential},
		{Name: "kept", Values: kept},
	}
	count := func(term string, values []float64, otherwise string) g.Node {
		if values != nil {
			otherwise = draw.Number(math.Round(sum(values)), 3)
		}
		return g.Group{h.Dt(g.Text(term)), h.Dd(g.Text(otherwise))}
	}
	keptTerm, noneKept := "Kept after bounds, in the last pass", "not known yet"
	switch {
	case m.result == nil:
	case m.result.Status == solver.Optimal:
		noneKept = "none needed"
	default:
		keptTerm = "Kept in the last pass, not yet a proof"
	}
	return h.Div(h.Class("explorer-charts"),
		h.H3(g.Text("How many lists")),
		h.Figure(h.ID("explorer-layers"),
			g.If(slices.ContainsFunc(series, func(s draw.Series) bool { return s.Values != nil }), g.Raw(draw.LayerChart(theme, series...))),
			h.FigCaption(h.Dl(h.Class("explorer-counts"),
				count("All subsets", m.census.subsets, "too large to compute"),
				count("Essential lists, as in the paper", m.census.essential, "too large to compute"),
				count(keptTerm, kept, noneKept)))),
		h.H3(g.Text("Closing the gap")),
		m.progress(theme),
	)
}

func (m *Model) progress(theme draw.Theme) g.Node {
	if len(m.samples) == 0 {
		return h.P(h.Class("explorer-note"), g.Text("The solver has not reported a route for this instance yet."))
	}
	last := m.samples[len(m.samples)-1]
	bound := "no bound is known yet"
	if !math.IsInf(last.Bound, -1) {
		bound = "no route costs less than " + draw.Number(last.Bound, 6)
	}
	return h.Figure(h.ID("explorer-progress"), g.Raw(draw.ProgressChart(theme, m.samples)),
		h.FigCaption(h.Class("explorer-note"),
			g.Textf("After %s s the best route costs %s, and %s. Where the two lines meet, the route is proved optimal.",
				draw.Number(last.Seconds, 2), draw.Number(last.Cost, 6), bound)))
}
