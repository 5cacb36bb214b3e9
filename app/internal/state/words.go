package state

import (
	"errors"
	"strings"
	"unicode"
	"unicode/utf8"

	"megaroute/solver/instance"
)

// LongestName is how much of a name is shown outside its own field.
const LongestName = 100

// Shorten cuts text to a number of characters. A link can hold megabytes of it,
// which the browser would take seconds to lay out.
func Shorten(text string, most int) string {
	for i := range text {
		if most--; most < 0 {
			return text[:i] + "…"
		}
	}
	return text
}

// Sentence gives an error's text a capital and a full stop.
func Sentence(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	word, _, _ := strings.Cut(text, " ")
	if text != "" && !strings.ContainsAny(word, ".[_") { // A path or a file's name keeps its case.
		text = string(unicode.ToUpper(first)) + text[size:]
	}
	if strings.HasSuffix(text, "?") {
		return text
	}
	return strings.TrimSuffix(text, ".") + "."
}

// withoutPath is an error as it reads beside the field that caused it.
func withoutPath(err error) string {
	if located := (*instance.Error)(nil); errors.As(err, &located) {
		return Sentence(located.Message)
	}
	return Sentence(err.Error())
}
