// Package escape keeps a user's text as text in each output format. Only what
// has been through texmath.Mark can hold formulas.
package escape

import (
	"fmt"
	"html"
	"strings"
	"unicode"

	"github.com/castbench/castbench/results/internal/texmath"
)

// Line makes text safe for one line of a terminal. Formulas become Unicode.
func Line(text string) string { return texmath.Plain(text) }

// Markdown escapes text for a paragraph or a table's cell.
func Markdown(text string) string {
	var out strings.Builder
	for _, r := range Line(text) {
		switch {
		case r == '<':
			out.WriteString("&lt;")
		case r == '&':
			out.WriteString("&amp;")
		case strings.ContainsRune("\\`*_[]>|~#$", r):
			out.WriteString(`\` + string(r))
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

var latexSymbols = map[rune]string{
	'\\': `\textbackslash{}`, '~': `\textasciitilde{}`, '^': `\textasciicircum{}`, '`': `\textasciigrave{}`,
	'<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`, '"': `\texttt{\char34}`,
	'[': `{[}`, ']': `{]}`, '*': `{*}`,
	'−': `$-$`, '²': `$^2$`, '³': `$^3$`, '°': `$^\circ$`, '–': `--`, '—': `---`, '…': `\ldots{}`, '’': `'`,
}

// LaTeX escapes text for any engine and font encoding. A letter that pdfLaTeX
// may lack is kept for the Unicode engines, and is its code point otherwise.
func LaTeX(text string) string { return texmath.LaTeX(text, plainLaTeX) }

func plainLaTeX(text string) string {
	var out strings.Builder
	var last rune
	for _, r := range text {
		switch {
		case latexSymbols[r] != "":
			out.WriteString(latexSymbols[r])
		case strings.ContainsRune("#$%&_{}", r):
			out.WriteString(`\` + string(r))
		case r == '-' && last == '-':
			out.WriteString("{}-")
		case r < 0x7f || inEveryEncoding(r):
			out.WriteRune(r)
		case texmath.Command(r) != "":
			out.WriteString(`$\` + texmath.Command(r) + "$")
		default:
			fmt.Fprintf(&out, `\ifdefined\Umathchar %c\else{[}U+%04X{]}\fi{}`, r, r)
		}
		last = r
	}
	return strings.ReplaceAll(out.String(), " = ", "~=~") // so that no line ends within "α = 2"
}

// inEveryEncoding reports whether r is an accented letter that OT1 can make too.
func inEveryEncoding(r rune) bool {
	return unicode.IsLetter(r) && r >= 0xc0 && r < 0x17f && !strings.ContainsRune("ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų", r)
}

// HTML escapes text for an element's content.
func HTML(text string) string {
	var out strings.Builder
	for _, s := range texmath.Spans(text) {
		content := html.EscapeString(s.Text)
		if s.Italic {
			content = "<var>" + content + "</var>"
		}
		switch s.Script {
		case 1:
			content = "<sup>" + content + "</sup>"
		case -1:
			content = "<sub>" + content + "</sub>"
		}
		out.WriteString(content)
	}
	return out.String()
}
