package patch

import (
	"slices"
	"strings"
)

// Node is an element or a run of text, as written by gomponents or svgo: every
// value is in double quotes, and every element that can be closed is.
type Node struct {
	// source is the node's whole markup, so that equal subtrees cost one comparison.
	source string
	// tag is "" for text.
	tag        string
	attributes []attribute
	children   []*Node
	// key says which nodes are the same thing in two renderings.
	key string
}

type attribute struct{ name, value string }

var unescaper = strings.NewReplacer(
	"&amp;", "&", "&lt;", "<", "&gt;", ">", "&#34;", `"`, "&#39;", "'", "&#x9;", "\t", "&#xA;", "\n", "&#xD;", "\r",
)

var voidTags = []string{"br", "col", "hr", "img", "input", "wbr"}

// Parse reads the content of an element.
func Parse(markup string) *Node {
	children, _ := parseChildren(markup)
	return &Node{source: markup, children: children}
}

func parseChildren(markup string) (children []*Node, rest string) {
	for markup != "" && !strings.HasPrefix(markup, "</") {
		child := parseNode(markup)
		children, markup = append(children, child), markup[len(child.source):]
	}
	return children, markup
}

func parseNode(markup string) *Node {
	if markup[0] != '<' {
		text, _, _ := strings.Cut(markup, "<")
		return &Node{source: text}
	}
	end := strings.IndexAny(markup, " \n/>")
	n, rest := &Node{tag: markup[1:end]}, markup[end:]
	if n.tag == "svg" {
		// Pictures are replaced whole. They must not nest.
		n.source, n.key = markup[:strings.Index(markup, "</svg>")+len("</svg>")], n.tag
		return n
	}
	for rest = skipSpace(rest); rest[0] != '>' && rest[0] != '/'; rest = skipSpace(rest) {
		end := strings.IndexAny(rest, "= >")
		a := attribute{name: rest[:end]}
		if rest = rest[end:]; rest[0] == '=' {
			a.value, rest, _ = strings.Cut(rest[len(`="`):], `"`)
		}
		n.attributes = append(n.attributes, a)
	}
	closed := rest[0] == '/' || slices.Contains(voidTags, n.tag)
	if _, rest, _ = strings.Cut(rest, ">"); !closed {
		n.children, rest = parseChildren(rest)
		rest = rest[len("</>")+len(n.tag):]
	}
	n.source = markup[:len(markup)-len(rest)]
	if id, ok := n.attribute("id"); ok {
		n.key = n.tag + "#" + id
	} else {
		classes, _ := n.attribute("class")
		first, _, _ := strings.Cut(classes, " ")
		n.key = n.tag + "." + first
	}
	return n
}

func skipSpace(text string) string {
	for text[0] == ' ' || text[0] == '\n' {
		text = text[1:]
	}
	return text
}

func (n *Node) attribute(name string) (value string, ok bool) {
	for _, a := range n.attributes {
		if a.name == name {
			return a.value, true
		}
	}
	return "", false
}

// content is what a form control shows, still escaped.
func (n *Node) content() string {
	value, _ := n.attribute("value")
	for _, child := range n.children {
		if _, selected := child.attribute("selected"); selected {
			value, _ = child.attribute("value")
		} else if n.tag == "textarea" {
			value = strings.TrimPrefix(child.source, "\n") // as a browser does
		}
	}
	return value
}
