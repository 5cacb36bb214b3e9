//go:build js && wasm

package browser

import (
	"syscall/js"

	"megaroute/app/internal/patch"
)

const svgNamespace = "http://www.w3.org/2000/svg"

// mount is an element whose content follows some markup.
type mount struct {
	element js.Value
	shown   string
	// picture is set inside an svg element.
	picture bool
}

// show patches the content. A picture has no focus to lose, so where much of it
// has changed it is cheaper to write it anew.
func (m *mount) show(markup string) {
	const mostChanges = 120
	before := m.shown
	m.shown = markup
	changes := patch.Diff(before, markup)
	if before == "" || m.picture && len(changes) > mostChanges {
		m.element.Set("innerHTML", markup)
		return
	}
	// nodes leads to the last change, and most of it leads to the next too.
	nodes, path := []js.Value{m.element}, []int(nil)
	for _, change := range changes {
		shared := 0
		for shared < min(len(path), len(change.Path)) && path[shared] == change.Path[shared] {
			shared++
		}
		nodes, path = nodes[:shared+1], change.Path
		for _, index := range path[shared:] {
			nodes = append(nodes, nodes[len(nodes)-1].Get("childNodes").Index(index))
		}
		m.apply(nodes[len(nodes)-1], change)
		if change.Kind == patch.Remove || change.Kind == patch.SetText {
			path = path[:len(path)-1]
		}
	}
}

func (m *mount) apply(node js.Value, c patch.Change) {
	switch c.Kind {
	case patch.SetText:
		node.Call("replaceWith", c.Value) // A translator may have made an element of it.
	case patch.SetAttribute:
		node.Call("setAttribute", c.Name, c.Value)
	case patch.RemoveAttribute:
		node.Call("removeAttribute", c.Name)
	case patch.SetValue:
		if node.Get("value").String() != c.Value { // Setting it moves the caret.
			node.Set("value", c.Value)
		}
	case patch.Insert:
		node.Call("insertBefore", m.fragment(c.Value), node.Get("childNodes").Call("item", c.Index))
	case patch.Remove:
		node.Call("remove")
	}
}

func (m *mount) fragment(markup string) js.Value {
	if m.picture {
		holder, span := document.Call("createElementNS", svgNamespace, "g"), document.Call("createRange")
		holder.Set("innerHTML", markup)
		span.Call("selectNodeContents", holder)
		return span.Call("extractContents")
	}
	template := document.Call("createElement", "template")
	template.Set("innerHTML", markup)
	return template.Get("content")
}
