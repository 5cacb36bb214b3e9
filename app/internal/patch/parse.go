package patch

import (
	"slices"
	"strings"
)

var voidTags = []string{"br", "col", "hr", "img", "input", "wbr"}

var unescaper = strings.NewReplacer(
	"&amp;", "&", "&lt;", "<", "&gt;", ">", "&#34;", `"`, "&#39;", "'", "&#x9;", "\t", "&#xA;", "\n", "&#xD;", "\r",
)

// node is the markup of an element or a run of text, as gomponents and svgo write
// it: values are escaped and in double quotes, and what can be closed is. It is
// taken apart only where it differs, which is seldom.
type node string

type attribute struct{ name, value string }

// split lists the siblings in some markup.
func split(markup string) (nodes []node) {
	for markup != "" {
		end := firstLength(markup)
		nodes, markup = append(nodes, node(markup[:end])), markup[end:]
	}
	return nodes
}

func firstLength(markup string) int {
	if markup[0] != '<' {
		text, _, _ := strings.Cut(markup, "<")
		return len(text)
	}
	for end, depth := 0, 0; ; {
		start := end + strings.IndexByte(markup[end:], '<')
		end = start + strings.IndexByte(markup[start:], '>') + 1
		if markup[start+1] == '/' {
			depth--
		} else if markup[end-2] != '/' && !slices.Contains(voidTags, node(markup[start:]).tag()) {
			depth++
		}
		if depth == 0 {
			return end
		}
	}
}

// tag is "" for text.
func (n node) tag() string {
	if n[0] != '<' {
		return ""
	}
	end := 1
	for n[end] > ' ' && n[end] != '/' && n[end] != '>' {
		end++
	}
	return string(n[1:end])
}

func (n node) attributes() (all []attribute) {
	rest, _, _ := strings.Cut(string(n[1+len(n.tag()):]), ">")
	for rest = strings.TrimSpace(rest); rest != "" && rest != "/"; rest = strings.TrimSpace(rest) {
		a, end := attribute{name: rest}, strings.IndexAny(rest, "= ")
		if end < 0 {
			return append(all, a)
		}
		if a.name, rest = rest[:end], rest[end:]; rest[0] == '=' {
			a.value, rest, _ = strings.Cut(rest[len(`="`):], `"`)
		}
		all = append(all, a)
	}
	return all
}

func find(attributes []attribute, name string) (value string, ok bool) {
	for _, a := range attributes {
		if a.name == name {
			return a.value, true
		}
	}
	return "", false
}

// inside is the markup between an element's tags.
func (n node) inside() string {
	_, rest, _ := strings.Cut(string(n), ">")
	return rest[:max(strings.LastIndexByte(rest, '<'), 0)]
}

// key is the same for nodes of which one can be patched into the other.
func (n node) key() string {
	switch tag := n.tag(); tag {
	case "":
		return ""
	case "svg":
		return string(n) // Its parts could not be inserted as HTML.
	default:
		attributes := n.attributes()
		if id, ok := find(attributes, "id"); ok {
			return tag + "#" + id
		}
		classes, _ := find(attributes, "class")
		first, _, _ := strings.Cut(classes, " ")
		return tag + "." + first
	}
}

// shown is what a form control shows, still escaped.
func (n node) shown() (value string) {
	switch n.tag() {
	case "textarea":
		value = strings.TrimPrefix(n.inside(), "\n") // as a browser does
	case "input":
		value, _ = find(n.attributes(), "value")
	case "select":
		for _, option := range split(n.inside()) {
			if _, selected := find(option.attributes(), "selected"); selected {
				value, _ = find(option.attributes(), "value")
			}
		}
	}
	return value
}
