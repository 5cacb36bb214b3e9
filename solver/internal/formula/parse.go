package formula

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"megaroute/solver/internal/text"
)

var (
	variables = map[string]opcode{"t": pushT, "s": pushS, "n": pushN}
	functions = map[string]opcode{
		"sqrt": squareRoot, "exp": exponential, "ln": logarithm, "abs": absolute, "min": minimum, "max": maximum,
	}
	operators = map[rune]opcode{'+': add, '-': subtract, '*': multiply, '/': divide}
	names     = []string{"t", "s", "n", "sqrt", "exp", "ln", "abs", "min", "max"}
)

// Parse reads a formula. Its error is an *Error.
//
//	sum     = product {("+" | "-") product}
//	product = signed {("*" | "/") signed}
//	signed  = ("+" | "-") signed | operand ["^" signed]
//	operand = number | variable | function "(" sum {"," sum} ")" | "(" sum ")"
func Parse(source string) (*Formula, error) {
	if length := utf8.RuneCountInString(source); length > MaxLength {
		return nil, &Error{MaxLength + 1, fmt.Sprintf("found %d characters, expected at most %d", length, MaxLength)}
	}
	p := parser{source: []rune(source)}
	p.sum()
	if p.peek() != end {
		p.expected("an operator (+ - * / ^) or the end")
	}
	if p.err != nil {
		return nil, p.err
	}
	return &Formula{p.program}, nil
}

const end rune = -1

// parser keeps its first error, and sees the end of the source from then on.
type parser struct {
	source    []rune
	at, depth int
	program   []operation
	err       *Error
}

func (p *parser) peek() rune {
	p.skip(unicode.IsSpace)
	if p.err != nil || p.at == len(p.source) {
		return end
	}
	return p.source[p.at]
}

func (p *parser) skip(while func(rune) bool) {
	for p.at < len(p.source) && while(p.source[p.at]) {
		p.at++
	}
}

// take consumes the next character if it is one of choices.
func (p *parser) take(choices string) bool {
	if c := p.peek(); c == end || !strings.ContainsRune(choices, c) {
		return false
	}
	p.at++
	return true
}

func (p *parser) fail(at int, format string, args ...any) {
	if p.err == nil {
		p.err = &Error{at + 1, fmt.Sprintf(format, args...)}
	}
}

func (p *parser) expected(what string) {
	found := "the end"
	if c := p.peek(); c != end {
		found = text.Quote(string(c))
		if c == '*' && p.at > 0 && p.source[p.at-1] == '*' {
			what += " (a power is written with ^)"
		} else if c == ',' {
			what += " (decimals are written with a point)"
		}
	}
	p.fail(p.at, "found %s, expected %s", found, what)
}

func (p *parser) emit(code opcode, at int) {
	p.program = append(p.program, operation{code: code, column: at + 1})
}

func (p *parser) sum()     { p.chain("+-", p.product) }
func (p *parser) product() { p.chain("*/", p.signed) }

func (p *parser) chain(signs string, term func()) {
	term()
	for p.take(signs) {
		at := p.at - 1
		term()
		p.emit(operators[p.source[at]], at)
	}
}

func (p *parser) signed() {
	if p.depth > MaxDepth {
		p.fail(p.at, "the formula is nested more than %d deep", MaxDepth)
		return
	}
	p.depth++
	if p.take("+-") {
		at := p.at - 1
		p.signed()
		if p.source[at] == '-' {
			p.emit(negate, at)
		}
	} else {
		p.operand()
		if p.take("^") {
			at := p.at - 1
			p.signed()
			p.emit(power, at)
		}
	}
	p.depth--
}

func (p *parser) operand() {
	switch c := p.peek(); {
	case p.take("("):
		p.sum()
		p.closeBracket()
	case inMantissa(c):
		p.number()
	case unicode.IsLetter(c):
		p.name()
	default:
		p.expected(`a number, t, s, n, a function or "("`)
	}
}

func (p *parser) closeBracket() {
	if !p.take(")") {
		p.expected(`an operator or ")"`)
	}
}

func inMantissa(c rune) bool { return c == '.' || c >= '0' && c <= '9' }

func (p *parser) number() {
	start := p.at
	p.skip(inMantissa)
	if rest := p.source[p.at:]; len(rest) > 1 && unicode.ToLower(rest[0]) == 'e' && !unicode.IsLetter(rest[1]) {
		p.at++
		if rest[1] == '+' || rest[1] == '-' {
			p.at++
		}
		p.skip(inMantissa)
	}
	word := string(p.source[start:p.at])
	value, ok := text.Number([]byte(word))
	if !ok {
		p.fail(start, "found %s, expected a finite number", text.Quote(word))
	}
	p.program = append(p.program, operation{code: pushNumber, number: value})
}

func (p *parser) name() {
	start := p.at
	p.skip(unicode.IsLetter)
	name := string(p.source[start:p.at])
	if code, ok := variables[name]; ok {
		p.emit(code, start)
		return
	}
	code, ok := functions[name]
	if !ok {
		p.fail(start, "found %s, expected %s", text.Quote(name), text.Or(names))
		return
	}
	if !p.take("(") {
		p.expected(`"(" after ` + name)
	}
	arguments := 1
	for p.sum(); p.take(","); arguments++ {
		p.sum()
	}
	p.closeBracket()
	switch {
	case code < add && arguments > 1:
		p.fail(start, "%s takes one argument, found %d", name, arguments)
	case code >= add && arguments == 1:
		p.fail(start, "%s takes two or more arguments, found 1", name)
	}
	for range max(1, arguments-1) {
		p.emit(code, start)
	}
}
