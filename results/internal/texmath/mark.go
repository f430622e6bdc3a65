// Package texmath reads the $…$ formulas in labels and captions. It understands a
// small, safe part of TeX, and gives each formula as LaTeX and as styled Unicode.
package texmath

import (
	"iter"
	"strings"
	"unicode"
)

// These noncharacters enclose a formula in text that has been through Mark. What
// lies between them is read again on the way out, so forging them gains nothing.
const (
	formulaStart = "\ufdd0"
	formulaEnd   = "\ufdd1"
	formulaSpace = "\ufdd2" // so that text is never wrapped within a formula
)

// Mark marks the $…$ formulas of a user's label or caption, so that every format
// sets them as mathematics. The result may be joined to other text, whose dollar
// signs stay plain. A formula that is not understood stays as it was typed.
func Mark(label string) string {
	var out strings.Builder
	for rest := label; rest != ""; {
		source, isFormula := leadingFormula(rest)
		taken := 1
		switch {
		case strings.HasPrefix(rest, formulaStart): // marked already
			taken = len(rest)
			if end := strings.Index(rest, formulaEnd); end >= 0 {
				taken = end
			}
			out.WriteString(rest[:taken])
		case isFormula:
			taken = len(source) + 2
			if _, err := parseFormula(source, strings.Clone); err != nil {
				out.WriteString(rest[:taken])
			} else {
				out.WriteString(formulaStart + strings.ReplaceAll(printable(source), " ", formulaSpace) + formulaEnd)
			}
		case len(rest) > 1 && rest[0] == '\\' && strings.IndexByte("$%&#_", rest[1]) >= 0:
			taken = 2
			out.WriteByte(rest[1])
		default:
			out.WriteByte(rest[0])
		}
		rest = rest[taken:]
	}
	return out.String()
}

// leadingFormula returns what lies between a first dollar sign and the next.
// Prices, as in "$5 to $10" and "$5-$10", are no formulas.
func leadingFormula(text string) (source string, ok bool) {
	if text[0] != '$' {
		return "", false
	}
	source, after, closed := strings.Cut(text[1:], "$")
	if !closed || source == "" {
		return "", false
	}
	if strings.ContainsAny(source, `\^_`) {
		return source, true
	}
	digitFollows := after != "" && after[0] >= '0' && after[0] <= '9'
	return source, source == strings.TrimSpace(source) && !digitFollows
}

// pieces yields plain text with nil, and a formula's source with the formula.
func pieces(text string, escape func(string) string) iter.Seq2[string, *formula] {
	return func(yield func(string, *formula) bool) {
		for text != "" {
			before, after, found := strings.Cut(text, formulaStart)
			if before != "" && !yield(printable(before), nil) || !found {
				return
			}
			var source string
			source, text, _ = strings.Cut(after, formulaEnd)
			f, _ := parseFormula(source, escape) // nil makes it plain text
			if !yield(printable(source), f) {
				return
			}
		}
	}
}

// LaTeX sets the formulas of marked text. It passes all other text, and the words
// within a formula, through escape.
func LaTeX(text string, escape func(string) string) string {
	var out strings.Builder
	for plain, f := range pieces(text, escape) {
		if f == nil {
			out.WriteString(escape(plain))
		} else {
			out.WriteString("$" + f.latex + "$")
		}
	}
	return out.String()
}

// printable replaces control characters and noncharacters by spaces.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.Is(unicode.Noncharacter_Code_Point, r) {
			return ' '
		}
		return r
	}, text)
}
