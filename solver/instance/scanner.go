package instance

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"megaroute/solver/internal/text"
)

// scanner reads JSON in one pass, straight into its final types. encoding/json
// would accept duplicate and wrongly cased keys, and allocate before any limit
// could be checked.
//
// It keeps its first error, and sees the end of the data from then on.
type scanner struct {
	data []byte
	at   int
	err  *Error
	row  []float64 // reused by numbers
}

// peek skips space and returns the next byte, or 0 at the end.
func (s *scanner) peek() byte {
	for ; s.at < len(s.data) && s.err == nil; s.at++ {
		if c := s.data[s.at]; c != ' ' && c != '\n' && c != '\t' && c != '\r' {
			return c
		}
	}
	return 0
}

func (s *scanner) take(c byte) bool {
	if s.peek() != c {
		return false
	}
	s.at++
	return true
}

func (s *scanner) failAt(offset int, format string, args ...any) {
	if s.err == nil {
		s.err = faultf(format, args...)
		s.err.Line = text.Line(s.data, offset)
	}
}

func (s *scanner) fail(format string, args ...any) { s.failAt(s.at, format, args...) }

func (s *scanner) expected(what string) {
	if s.err != nil {
		return
	}
	var found string
	switch c := s.peek(); {
	case s.at == len(s.data):
		found = "the end of the file"
	case c == '{':
		found = "an object"
	case c == '[':
		found = "a list"
	case c == '"':
		ahead := scanner{data: s.data, at: s.at}
		found = "the text " + text.Quote(ahead.string())
	case c == '/':
		found = "a comment, which JSON does not have"
	case len(s.word()) > 0:
		found = text.Quote(s.word())
	default:
		found = text.Quote(s.data[s.at : s.at+1])
	}
	s.fail("found %s, expected %s", found, what)
}

var endsWord = [256]bool{',': true, ']': true, '}': true, '[': true, '{': true, ':': true, '"': true, ' ': true, '\n': true, '\r': true, '\t': true}

// word is the unquoted token that comes next. It is not consumed.
func (s *scanner) word() []byte {
	if s.peek() == 0 {
		return nil
	}
	end := s.at
	for end < len(s.data) && !endsWord[s.data[end]] {
		end++
	}
	return s.data[s.at:end]
}

func (s *scanner) number() float64 {
	word := s.word()
	value, ok := text.Number(word)
	if !ok {
		s.expected("a finite number")
		return 0
	}
	s.at += len(word)
	return value
}

func (s *scanner) whole() int {
	word := s.word()
	value, isNumber := text.Number(word)
	n, isWhole := text.Whole(value)
	switch {
	case isNumber && math.Abs(value) > math.MaxInt32:
		s.expected("a whole number within the limits")
	case !isNumber || !isWhole:
		s.expected("a whole number")
	default:
		s.at += len(word)
	}
	return n
}

// numberOrNull reads null as +Inf.
func (s *scanner) numberOrNull() float64 {
	if s.peek() == 'n' && string(s.word()) == "null" {
		s.at += len("null")
		return math.Inf(1)
	}
	return s.number()
}

func (s *scanner) string() string {
	if !s.take('"') {
		s.expected("text in double quotes")
		return ""
	}
	start := s.at - 1
	for ; s.at < len(s.data) && s.data[s.at] != '"' && s.data[s.at] != '\n'; s.at++ {
		if s.data[s.at] == '\\' && s.at+1 < len(s.data) {
			s.at++
		}
	}
	if s.at == len(s.data) || s.data[s.at] != '"' {
		s.failAt(start, "found text with no closing quote on its line")
		return ""
	}
	s.at++
	quoted := s.data[start:s.at]
	if !utf8.Valid(quoted) {
		s.fail("found text that is not UTF-8")
		return ""
	}
	value := string(quoted[1 : len(quoted)-1])
	if bytes.IndexByte(quoted, '\\') >= 0 && json.Unmarshal(quoted, &value) != nil {
		s.fail(`found a bad escape in %s: a backslash is written \\`, text.Quote(value))
	}
	return value
}

// more reads what follows an item, and reports whether another is to come.
func (s *scanner) more(closing byte) bool {
	switch {
	case s.take(closing):
		return false
	case !s.take(','):
		s.expected(fmt.Sprintf(`"," or "%c"`, closing))
	case s.peek() == closing:
		s.fail(`found a comma before "%c", expected another item or no comma`, closing)
	}
	return s.err == nil
}

// list calls item for each of at most limit items, and returns their number.
// The shape describes the list for a message.
func (s *scanner) list(shape string, limit int, item func(i int)) (count int) {
	if !s.take('[') {
		s.expected(shape)
		return 0
	}
	for more := !s.take(']'); more; more = s.more(']') {
		if count == limit {
			s.fail("found more than %d items, expected %s", limit, shape)
			break
		}
		if item(count); s.err != nil {
			s.err = s.err.item(count)
			break
		}
		count++
	}
	return count
}

// tuple reads a list of exactly size items.
func (s *scanner) tuple(shape string, size int, item func(i int)) {
	if count := s.list(shape, size, item); count < size {
		s.fail("found %d of %d numbers, expected %s", count, size, shape)
	}
}

// listOf reads a list. An empty one is nil.
func listOf[T any](s *scanner, what string, limit int, item func() T) (items []T) {
	s.list(fmt.Sprintf("a list of at most %d %s", limit, what), limit, func(int) { items = append(items, item()) })
	return items
}

// numbers reads a list into a slice with no room to spare, and never nil.
func (s *scanner) numbers(limit int, item func() float64) []float64 {
	s.row = s.row[:0]
	s.list("a list of numbers", limit, func(int) { s.row = append(s.row, item()) })
	return append(make([]float64, 0, len(s.row)), s.row...)
}

// member is a key that an object may have, and the reader of its value.
type member struct {
	key      string
	required bool
	read     func()
}

// object reads an object with the given members, and returns the keys it had.
func (s *scanner) object(members ...member) (seen []string) {
	if !s.take('{') {
		s.expected("an object with " + text.Or(keysOf(members)))
		return nil
	}
	start := s.at
	for more := !s.take('}'); more; more = s.more('}') {
		key := s.string()
		i := slices.IndexFunc(members, func(m member) bool { return m.key == key })
		switch {
		case i < 0:
			s.unknown("key", key, keysOf(members))
		case slices.Contains(seen, key):
			s.fail("found the key %q twice, expected it once: remove or merge one of them", key)
		case !s.take(':'):
			s.expected(fmt.Sprintf(`":" after %q`, key))
		default:
			seen = append(seen, key)
			members[i].read()
			s.err = s.err.under(key)
		}
	}
	for _, m := range members {
		if m.required && !slices.Contains(seen, m.key) {
			s.failAt(start, "the key %q is missing", m.key)
		}
	}
	return seen
}

func keysOf(members []member) []string {
	keys := make([]string, len(members))
	for i, m := range members {
		keys[i] = m.key
	}
	return keys
}

func (s *scanner) unknown(what, found string, known []string) {
	if meant := text.Suggest(found, known); meant != "" {
		s.fail("found the unknown %s %s: did you mean %q?", what, text.Quote(found), meant)
	}
	s.fail("found the unknown %s %s, expected %s", what, text.Quote(found), text.Or(known))
}

func (s *scanner) choice(what string, known []string) string {
	found := s.string()
	if !slices.Contains(known, found) {
		s.unknown(what, found, known)
	}
	return found
}

// skip passes over one value, without checking it.
func (s *scanner) skip() {
	for depth := 0; s.peek() != 0; {
		switch s.data[s.at] {
		case '"':
			s.string()
		case '[', '{':
			depth++
			s.at++
		case ']', '}':
			depth--
			s.at++
		default:
			s.at += max(1, len(s.word()))
		}
		if depth <= 0 {
			return
		}
	}
}

// seek moves to the value at an Error's path. If there is none it stops at the
// last value on the way, and returns false.
func (s *scanner) seek(path string) bool {
	for step := range strings.FieldsFuncSeq(path, func(r rune) bool { return r == '.' || r == '[' }) {
		s.peek()
		start := s.at
		if !s.enter(step) {
			s.at = start
			return false
		}
	}
	s.peek()
	return true
}

// enter moves to one key, or to a list position written as "3]".
func (s *scanner) enter(step string) bool {
	inObject := s.take('{')
	if !inObject && !s.take('[') {
		return false
	}
	for position := 1; ; position++ {
		if inObject {
			if key := s.string(); s.take(':') && key == step {
				return true
			}
		} else if step == fmt.Sprintf("%d]", position) {
			return true
		}
		if s.skip(); !s.take(',') {
			return false
		}
	}
}
