package instance

import (
	"fmt"
	"strings"

	"megaroute/solver/internal/text"
)

// Error is a fault in an instance, and its place.
type Error struct {
	// Path is the place in the JSON form, with list positions from 1, such as
	// "megalopolises[3].circle.radius". It is empty for the document as a whole.
	Path    string
	Message string
	// Name is the name, if any, of the megalopolis that Path leads into.
	Name string
	// Line is the line of the file, or 0 where there is no file.
	Line int
}

func (e *Error) Error() string {
	var b strings.Builder
	if e.Line > 0 {
		fmt.Fprintf(&b, "line %d: ", e.Line)
	}
	if e.Path != "" {
		b.WriteString(e.Path)
		if e.Name != "" {
			b.WriteString(" (" + text.Quote(e.Name) + ")")
		}
		b.WriteString(": ")
	}
	return b.String() + e.Message
}

func faultf(format string, args ...any) *Error {
	return &Error{Message: fmt.Sprintf(format, args...)}
}

// under puts a key before the path. Paths are built on the way out of a failed
// check, so that passing costs nothing. It leaves nil as nil.
func (e *Error) under(key string) *Error {
	if e != nil {
		if e.Path != "" && e.Path[0] != '[' {
			key += "."
		}
		e.Path = key + e.Path
	}
	return e
}

// item is under for the list item with index i from 0.
func (e *Error) item(i int) *Error {
	if e == nil {
		return nil
	}
	return e.under(fmt.Sprintf("[%d]", i+1))
}
