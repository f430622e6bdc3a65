// Package escape keeps a user's text as text in each output format. Only what
// has been through TeX can hold formulas.
package escape

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// Line makes text safe for one line of a terminal. Formulas become Unicode.
func Line(text string) string {
	if !strings.Contains(text, formulaStart) {
		return printable(text)
	}
	return flatten(Spans(text))
}

func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.Is(unicode.Noncharacter_Code_Point, r) {
			return ' '
		}
		return r
	}, text)
}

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
func LaTeX(text string) string {
	var out strings.Builder
	for plain, f := range pieces(text) {
		if f == nil {
			out.WriteString(plainLaTeX(plain))
		} else {
			out.WriteString("$" + f.latex + "$")
		}
	}
	return out.String()
}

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
		case commandFor(r) != "":
			out.WriteString(`$\` + commandFor(r) + "$")
		default:
			fmt.Fprintf(&out, `\ifdefined\Umathchar %c\else{[}U+%04X{]}\fi{}`, r, r)
		}
		last = r
	}
	return out.String()
}

// inEveryEncoding reports whether r is an accented letter that OT1 can make too.
func inEveryEncoding(r rune) bool {
	return unicode.IsLetter(r) && r >= 0xc0 && r < 0x17f && !strings.ContainsRune("ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų", r)
}

// CSV writes rows. A cell that a spreadsheet would take for a formula gets an
// apostrophe in front.
func CSV(rows [][]string) []byte {
	var out bytes.Buffer
	w := csv.NewWriter(&out)
	for _, row := range rows {
		safe := make([]string, len(row))
		for i, cell := range row {
			safe[i] = Line(cell)
			if start := strings.TrimSpace(safe[i]); start != "" && strings.ContainsRune("=+-@", rune(start[0])) {
				if _, err := strconv.ParseFloat(start, 64); err != nil {
					safe[i] = "'" + safe[i]
				}
			}
		}
		_ = w.Write(safe) // a buffer takes anything
	}
	w.Flush()
	return out.Bytes()
}

// Number is a value as a CSV file has it: empty if it is not finite.
func Number(v float64) string {
	if v-v != 0 {
		return ""
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', 6, 64), 64)
	return strconv.FormatFloat(rounded+0, 'f', -1, 64)
}
