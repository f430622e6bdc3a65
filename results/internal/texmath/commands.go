package texmath

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

type symbol struct {
	name string
	char rune
}

// symbols are those that plain LaTeX and the figures' font both have. Of two
// names for a character, the first is the one that is written.
var symbols = []symbol{
	{"alpha", 'α'}, {"beta", 'β'}, {"gamma", 'γ'}, {"delta", 'δ'}, {"epsilon", 'ε'}, {"varepsilon", 'ε'},
	{"zeta", 'ζ'}, {"eta", 'η'}, {"theta", 'θ'}, {"iota", 'ι'}, {"kappa", 'κ'}, {"lambda", 'λ'},
	{"mu", 'μ'}, {"mu", 'µ'}, {"nu", 'ν'}, {"xi", 'ξ'}, {"pi", 'π'}, {"rho", 'ρ'}, {"varrho", 'ρ'},
	{"sigma", 'σ'}, {"tau", 'τ'}, {"upsilon", 'υ'}, {"varphi", 'φ'}, {"phi", 'φ'}, {"chi", 'χ'},
	{"psi", 'ψ'}, {"omega", 'ω'},
	{"Gamma", 'Γ'}, {"Delta", 'Δ'}, {"Theta", 'Θ'}, {"Lambda", 'Λ'}, {"Xi", 'Ξ'}, {"Pi", 'Π'},
	{"Sigma", 'Σ'}, {"Phi", 'Φ'}, {"Psi", 'Ψ'}, {"Omega", 'Ω'},
	{"le", '≤'}, {"leq", '≤'}, {"ge", '≥'}, {"geq", '≥'}, {"ne", '≠'}, {"neq", '≠'}, {"approx", '≈'},
	{"equiv", '≡'}, {"sim", '~'}, {"to", '→'}, {"rightarrow", '→'}, {"leftarrow", '←'},
	{"pm", '±'}, {"times", '×'}, {"cdot", '·'}, {"infty", '∞'}, {"surd", '√'}, {"sum", '∑'},
	{"partial", '∂'}, {"ell", 'ℓ'}, {"ldots", '…'}, {"dots", '…'}, {"ast", '*'}, {"star", '*'},
	{"dagger", '†'}, {"ddagger", '‡'}, {"circ", '◦'},
}

// Command names a character outside ASCII, if LaTeX's mathematics has it.
func Command(r rune) string {
	i := slices.IndexFunc(symbols, func(s symbol) bool { return s.char == r })
	if i < 0 || r < 0x80 {
		return ""
	}
	return symbols[i].name
}

// accents are the combining marks of the commands that put one on a letter.
var accents = map[string]string{"hat": "\u0302", "tilde": "\u0303", "bar": "\u0304"}

// name reads a command's name: letters, or any one character.
func (p *parser) name() string {
	length := slices.IndexFunc(p.rest, func(r rune) bool { return (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') })
	if length < 0 {
		length = len(p.rest)
	}
	length = min(max(length, 1), len(p.rest))
	name := string(p.rest[:length])
	p.rest = p.rest[length:]
	return name
}

// command reads what follows a backslash.
func (p *parser) command() formula {
	name := p.name()
	latex := `\` + name
	if i := slices.IndexFunc(symbols, func(s symbol) bool { return s.name == name }); i >= 0 {
		return p.spaced(latex+" ", symbols[i].char)
	}
	switch name {
	case "#", "%", "&", "_", "{", "}", " ":
		return p.character(rune(name[0]))
	case ",", ";":
		return literal(latex, " ")
	case "log", "ln", "lg", "exp", "min", "max", "deg":
		return p.function(name)
	case "text", "textrm", "mbox":
		return p.text()
	case "mathrm", "mathit", "mathbf", "mathsf", "mathcal":
		outer := p.upright
		p.upright = name != "mathit" && name != "mathcal"
		f := p.argument()
		p.upright = outer
		return formula{latex + f.latex, f.spans}
	case "hat", "tilde", "bar":
		f := p.argument()
		if len(f.spans) > 0 {
			f.spans[len(f.spans)-1].Text += accents[name]
		}
		return formula{latex + f.latex, f.spans}
	case "sqrt":
		if p.peek() == '[' {
			p.fail(errors.New(`\sqrt takes no index`))
		}
		f := literal(latex, "√")
		f.add(p.term())
		return f
	case "frac":
		f := formula{latex: latex}
		f.add(p.term())
		f.add(literal("", "/"))
		f.add(p.term())
		return f
	}
	p.fail(fmt.Errorf("%s is not among the commands that labels take", latex))
	return formula{}
}

// function is an upright name, set apart from its neighbours.
func (p *parser) function(name string) formula {
	text := name
	if p.operand {
		text = " " + text
	}
	if next := p.peek(); next != 0 && !strings.ContainsRune("(_^}", next) {
		text += " "
	}
	p.operand = false
	return literal(`\`+name+" ", text)
}

// term reads an argument, which outside LaTeX may need brackets.
func (p *parser) term() formula {
	inner := p.argument()
	if !compound(words(inner.spans)) {
		return inner
	}
	f := literal("", "(")
	f.add(inner)
	f.add(literal("", ")"))
	return f
}

// text reads plain words in braces.
func (p *parser) text() formula {
	opened := p.peek() == '{'
	end := slices.Index(p.rest, '}')
	if !opened || end < 0 || strings.ContainsAny(string(p.rest[1:end]), `\{`) {
		p.fail(errors.New(`\text takes plain words in braces`))
		return formula{}
	}
	text := string(p.rest[1:end])
	p.rest = p.rest[end+1:]
	p.operand = true
	return literal(`\textrm{`+p.escape(text)+"}", text)
}
