// Package patch finds the few changes that turn one rendering of the page into
// the next. Elements that stay keep their focus, caret and scroll position.
//
// It compares markup with markup, and never reads the document: calls into
// JavaScript are slow. Siblings are the same element if they have the same tag
// and id, or else the same tag and first class.
package patch

import (
	"slices"
	"strings"
)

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

// Diff lists the changes that turn an element's content from before into after.
func Diff(before, after string) []Change {
	var d differ
	d.children(split(before), split(after))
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

func (d *differ) children(before, after []node) {
	for len(before) > 0 && len(after) > 0 && before[len(before)-1] == after[len(after)-1] {
		before, after = before[:len(before)-1], after[:len(after)-1]
	}
	for at := 0; at < len(after) || len(before) > 0; {
		// wanted is how far ahead the first old node is needed, or -1.
		wanted := 0
		if len(before) > 0 && (at == len(after) || before[0] != after[at]) {
			key := before[0].key()
			wanted = slices.IndexFunc(after[at:], func(n node) bool { return n.key() == key })
		}
		switch {
		case len(before) == 0:
			at += d.insert(at, after[at:])
		case wanted > 0:
			at += d.insert(at, after[at:at+wanted])
		case wanted < 0:
			d.add(Change{Kind: Remove, Path: []int{at}})
			before = before[1:]
		default:
			d.path = append(d.path, at)
			d.node(before[0], after[at])
			d.path = d.path[:len(d.path)-1]
			before, at = before[1:], at+1
		}
	}
}

func (d *differ) insert(at int, nodes []node) (count int) {
	var markup strings.Builder
	for _, n := range nodes {
		markup.WriteString(string(n))
	}
	d.add(Change{Kind: Insert, Index: at, Value: markup.String()})
	return len(nodes)
}

func (d *differ) node(before, after node) {
	if before == after {
		return
	}
	if after.tag() == "" {
		d.add(Change{Kind: SetText, Value: unescaper.Replace(string(after))})
		return
	}
	had, has := before.attributes(), after.attributes()
	for _, a := range had {
		if _, kept := find(has, a.name); !kept {
			d.add(Change{Kind: RemoveAttribute, Name: a.name})
		}
	}
	for _, a := range has {
		if !slices.Contains(had, a) {
			d.add(Change{Kind: SetAttribute, Name: a.name, Value: unescaper.Replace(a.value)})
		}
	}
	if after.tag() != "textarea" {
		d.children(split(before.inside()), split(after.inside()))
	}
	if shown := after.shown(); shown != before.shown() {
		d.add(Change{Kind: SetValue, Value: unescaper.Replace(shown)})
	}
}
