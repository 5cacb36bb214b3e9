// Package patch finds the few changes that turn one rendering of the page into
// the next. Elements that stay keep their focus, caret and scroll position.
//
// It compares markup with markup, and never reads the document: calls into
// JavaScript are slow. Siblings are the same element if they have the same tag
// and id, or else the same tag and first class.
package patch

import "slices"

// Kind is a kind of change.
type Kind int

// The kinds of change.
const (
	SetText         Kind = iota // The text node becomes Value.
	SetAttribute                // Name becomes Value.
	RemoveAttribute             // Name goes.
	SetValue                    // The form control shows Value.
	Insert                      // The markup in Value becomes child number Index.
	Remove                      // The node goes.
)

// Change is one step. Path leads from the root through childNodes, as they are
// after the steps before it.
type Change struct {
	Kind        Kind
	Path        []int
	Index       int
	Name, Value string
}

// Diff lists the changes that turn the content of before into that of after.
func Diff(before, after *Node) []Change {
	var d differ
	d.children(before.children, after.children)
	return d.changes
}

type differ struct {
	path    []int
	changes []Change
}

func (d *differ) add(c Change) {
	c.Path = append(slices.Clone(d.path), c.Path...)
	d.changes = append(d.changes, c)
}

func (d *differ) children(before, after []*Node) {
	for at := 0; at < len(after) || len(before) > 0; {
		switch {
		case len(before) > 0 && !slices.ContainsFunc(after[at:], before[0].canBecome):
			d.add(Change{Kind: Remove, Path: []int{at}})
			before = before[1:]
		case len(before) > 0 && before[0].canBecome(after[at]):
			d.path = append(d.path, at)
			d.node(before[0], after[at])
			d.path = d.path[:len(d.path)-1]
			before, at = before[1:], at+1
		default:
			insertion := Change{Kind: Insert, Index: at, Value: after[at].source}
			for at++; len(before) == 0 && at < len(after); at++ {
				insertion.Value += after[at].source
			}
			d.add(insertion)
		}
	}
}

func (n *Node) canBecome(other *Node) bool {
	return n.key == other.key && (n.tag != "svg" || n.source == other.source)
}

func (d *differ) node(before, after *Node) {
	if before.source == after.source {
		return
	}
	if after.tag == "" {
		d.add(Change{Kind: SetText, Value: unescaper.Replace(after.source)})
		return
	}
	for _, a := range before.attributes {
		if _, kept := after.attribute(a.name); !kept {
			d.add(Change{Kind: RemoveAttribute, Name: a.name})
		}
	}
	for _, a := range after.attributes {
		if !slices.Contains(before.attributes, a) {
			d.add(Change{Kind: SetAttribute, Name: a.name, Value: unescaper.Replace(a.value)})
		}
	}
	if after.tag != "textarea" {
		d.children(before.children, after.children)
	}
	switch after.tag {
	case "input", "textarea", "select":
		if content := after.content(); content != before.content() {
			d.add(Change{Kind: SetValue, Value: unescaper.Replace(content)})
		}
	}
}
