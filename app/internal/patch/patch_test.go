package patch

import (
	"html"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// shape is what a browser would hold for a node.
type shape struct {
	Tag, Text  string
	Attributes map[string]string
	Children   []*shape
}

func shapesOf(markup string) []*shape {
	shapes := []*shape{}
	for _, n := range split(markup) {
		s := &shape{Tag: n.tag(), Attributes: map[string]string{}}
		if shapes = append(shapes, s); s.Tag == "" {
			s.Text = html.UnescapeString(string(n))
			continue
		}
		for _, a := range n.attributes() {
			s.Attributes[a.name] = html.UnescapeString(a.value)
		}
		s.Children = shapesOf(n.inside())
	}
	return shapes
}

func (s *shape) apply(c Change) {
	var parent *shape
	for _, index := range c.Path {
		parent, s = s, s.Children[index]
	}
	switch c.Kind {
	case SetText:
		s.Text = c.Value
	case SetAttribute:
		s.Attributes[c.Name] = c.Value
	case RemoveAttribute:
		delete(s.Attributes, c.Name)
	case Insert:
		s.Children = slices.Insert(s.Children, c.Index, shapesOf(c.Value)...)
	case Remove:
		parent.Children = slices.DeleteFunc(parent.Children, func(child *shape) bool { return child == s })
	}
}

func markup(t *rapid.T, depth int) (text string) {
	pick := func(choices ...string) string { return rapid.SampledFrom(choices).Draw(t, "choice") }
	for range rapid.IntRange(0, 4).Draw(t, "children") {
		text += pick("", "a", "&lt;b&gt; &amp;amp;")
		attributes := pick("", ` id="x"`, ` id="y" hidden`, ` class="k l"`, ` class="k" title="&#34;&gt; ="`)
		switch tag := pick("p", "div", "input", "svg"); {
		case tag == "svg":
			text += `<svg><path d="` + pick("1", "2") + `"/></svg>`
		case tag == "input" || depth == 0:
			text += "<input" + attributes + ">"
		default:
			text += "<" + tag + attributes + ">" + markup(t, depth-1) + "</" + tag + ">"
		}
	}
	return text
}

func TestChangesTurnAnyMarkupIntoAnyOther(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		before, after := markup(t, 2), markup(t, 2)
		document := &shape{Children: shapesOf(before)}
		for _, change := range Diff(before, after) {
			document.apply(change)
		}
		if !reflect.DeepEqual(document.Children, shapesOf(after)) {
			t.Fatalf("patching %s did not give %s", before, after)
		}
	})
}

func TestOnlyWhatDiffersIsTouched(t *testing.T) {
	for _, c := range []struct {
		before, after string
		want          []Change
	}{
		{`<p class="a"><input></p>`, `<p class="b">!</p><p class="a"><input></p>`, []Change{{Kind: Insert, Value: `<p class="b">!</p>`}}},
		{`<p id="a"></p><input>`, `<input>`, []Change{{Kind: Remove, Path: []int{0}}}},
		{`<textarea>a</textarea>`, "<textarea>\n&lt;</textarea>", []Change{{Kind: SetValue, Path: []int{0}, Value: "<"}}},
		{"<g  a=\"1\" >\n<path d=\"1\" />\n</g>", "<g  a=\"1\" >\n<path d=\"2\"/>\n</g>", []Change{
			{Kind: SetAttribute, Path: []int{0, 1}, Name: "d", Value: "2"},
		}},
		{`<select><option value="1"></option></select>`, `<select><option value="1" selected></option></select>`, []Change{
			{Kind: SetAttribute, Path: []int{0, 0}, Name: "selected"}, {Kind: SetValue, Path: []int{0}, Value: "1"},
		}},
	} {
		if got := Diff(c.before, c.after); !reflect.DeepEqual(got, c.want) {
			t.Errorf("from %s to %s: got %+v, want %+v", c.before, c.after, got, c.want)
		}
	}
}
