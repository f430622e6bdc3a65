package texmath

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
)

// formula is mathematics in the two forms that the formats need. Its LaTeX is
// put together from known pieces, and never copied from the source.
type formula struct {
	latex string
	spans []Span
}

func (f *formula) add(more formula) {
	f.latex += more.latex
	f.spans = appendSpans(f.spans, more.spans...)
}

func literal(latex, text string) formula { return formula{latex, []Span{{Text: text}}} }

// The most that a formula may hold.
const (
	maxFormula = 500 // bytes
	maxNesting = 10
)

// parser reads a formula. After its first mistake it has nothing left to read.
type parser struct {
	rest    []rune
	nesting int
	script  int  // as in Span
	upright bool // within \mathrm
	operand bool // one came last, so a sign is binary
	err     error

	escape func(string) string // makes plain words safe for LaTeX
}

func parseFormula(source string, escape func(string) string) (*formula, error) {
	if len(source) > maxFormula {
		return nil, fmt.Errorf("it has over %d characters", maxFormula)
	}
	p := &parser{rest: []rune(printable(source)), escape: escape}
	f := p.list()
	if len(p.rest) > 0 {
		p.fail(errors.New("a } has no {"))
	}
	if len(f.spans) == 0 {
		p.fail(errors.New("it is empty"))
	}
	if p.err != nil {
		return nil, p.err
	}
	return &f, nil
}

func (p *parser) fail(err error) {
	if p.err == nil {
		p.err = err
	}
	p.rest = nil
}

// peek passes over spaces, and returns the next character or 0.
func (p *parser) peek() rune {
	for len(p.rest) > 0 && p.rest[0] == ' ' {
		p.rest = p.rest[1:]
	}
	if len(p.rest) == 0 {
		return 0
	}
	return p.rest[0]
}

// list reads up to a closing brace or the end.
func (p *parser) list() formula {
	var f formula
	scripts := "" // those of the last atom
	for r := p.peek(); r != 0 && r != '}'; r = p.peek() {
		if r != '^' && r != '_' && r != '\'' {
			f.add(p.atom())
			scripts = ""
			continue
		}
		p.rest = p.rest[1:]
		sign := strings.Replace(string(r), "'", "^", 1)
		if strings.Contains(scripts, sign) { // TeX refuses a second one
			f.latex += "{}"
			scripts = ""
		}
		scripts += sign
		if r == '\'' {
			f.add(literal(`^{\prime}`, "′"))
		} else {
			f.add(p.scripted(sign))
		}
	}
	return f
}

// scripted reads what follows ^ or _. Outside LaTeX there is one level of
// scripts, and a further one is spelt out.
func (p *parser) scripted(sign string) formula {
	outer := p.script
	p.script = 1
	if sign == "_" {
		p.script = -1
	}
	inner := p.argument()
	if outer != 0 {
		inner.spans = []Span{{Text: sign + bracket(words(inner.spans))}}
	}
	for i := range inner.spans {
		inner.spans[i].Script = p.script
	}
	p.script = outer
	return formula{sign + inner.latex, inner.spans}
}

func words(spans []Span) string {
	var out strings.Builder
	for _, s := range spans {
		out.WriteString(s.Text)
	}
	return out.String()
}

// argument reads an atom, and returns it in braces.
func (p *parser) argument() formula {
	braced := p.peek() == '{'
	p.operand = false
	f := p.atom()
	p.operand = true
	if !braced {
		f.latex = "{" + f.latex + "}"
	}
	return f
}

// atom reads a character, a command with its arguments, or a group.
func (p *parser) atom() formula {
	p.nesting++
	defer func() { p.nesting-- }()
	r := p.peek()
	switch {
	case p.nesting > maxNesting:
		p.fail(errors.New("it is nested too deeply"))
		return formula{}
	case r == 0 || strings.ContainsRune("}^_", r):
		p.fail(errors.New("an argument is missing"))
		return formula{}
	}
	p.rest = p.rest[1:]
	switch r {
	case '\\':
		return p.command()
	case '{':
		f := p.list()
		if p.peek() != '}' {
			p.fail(errors.New("a { has no }"))
			return f
		}
		p.rest = p.rest[1:]
		return formula{"{" + f.latex + "}", f.spans}
	}
	return p.character(r)
}

func (p *parser) character(r rune) formula {
	latex := string(r)
	switch {
	case r == '-' || r == '−':
		latex, r = "-", '−'
	case r == '~' || r == ' ':
		return literal(`\ `, " ")
	case strings.ContainsRune("#$%&_{}", r):
		latex = `\` + latex
	case Command(r) != "":
		latex = `\` + Command(r) + " "
	case r > unicode.MaxASCII || strings.ContainsRune("\"`'", r):
		latex = `\textrm{` + p.escape(latex) + "}"
	}
	return p.spaced(latex, r)
}

// spaced gives a character the slant and the spaces that TeX would.
func (p *parser) spaced(latex string, r rune) formula {
	span := Span{Text: string(r)}
	span.Italic = !p.upright && (unicode.Is(unicode.Latin, r) || unicode.IsLower(r))
	relation := strings.ContainsRune("=<>≤≥≠≈≡→←~", r)
	operator := strings.ContainsRune("+−±×·", r)
	switch {
	case p.script != 0:
	case relation || operator && p.operand:
		span.Text = " " + span.Text + " "
	case r == ',' && len(p.rest) > 0 && p.rest[0] == ' ':
		span.Text += " "
	}
	p.operand = !relation && !operator && !strings.ContainsRune("([,", r)
	return formula{latex, []Span{span}}
}
