package escape

import (
	"errors"
	"fmt"
	"html"
	"iter"
	"strings"
)

// These noncharacters enclose a formula in text that has been through TeX. What
// lies between them is read again on the way out, so forging them gains nothing.
const (
	formulaStart = "\ufdd0"
	formulaEnd   = "\ufdd1"
	formulaSpace = "\ufdd2" // so that text is never wrapped within a formula
)

// TeX marks the $…$ formulas of a user's label or caption, so that every function
// here sets them as mathematics. The result may be joined to other text, whose
// dollar signs stay plain. A formula that is not understood stays as it was typed.
func TeX(label string) string {
	marked, _ := markFormulas(label)
	return marked
}

// CheckTeX says why TeX leaves a formula of the label as it was typed, if it does.
func CheckTeX(label string) error {
	_, err := markFormulas(label)
	return err
}

func markFormulas(label string) (string, error) {
	var out strings.Builder
	var mistakes []error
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
			if _, err := parseFormula(source); err != nil {
				mistakes = append(mistakes, fmt.Errorf("%s is shown as typed: %w", rest[:taken], err))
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
	return out.String(), errors.Join(mistakes...)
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
func pieces(text string) iter.Seq2[string, *formula] {
	return func(yield func(string, *formula) bool) {
		for text != "" {
			before, after, found := strings.Cut(text, formulaStart)
			if before != "" && !yield(printable(before), nil) || !found {
				return
			}
			var source string
			source, text, _ = strings.Cut(after, formulaEnd)
			f, _ := parseFormula(source) // nil makes it plain text
			if !yield(printable(source), f) {
				return
			}
		}
	}
}

// Span is a stretch of text in one style.
type Span struct {
	Text   string
	Italic bool
	Script int // 1 for a superscript, -1 for a subscript
}

// Spans divides text by its styles.
func Spans(text string) []Span {
	var spans []Span
	for plain, f := range pieces(text) {
		if f == nil {
			spans = appendSpans(spans, Span{Text: plain})
		} else {
			spans = appendSpans(spans, f.spans...)
		}
	}
	return spans
}

// appendSpans joins neighbours of the same style.
func appendSpans(spans []Span, more ...Span) []Span {
	for _, s := range more {
		last := len(spans) - 1
		if last >= 0 && spans[last].Italic == s.Italic && spans[last].Script == s.Script {
			spans[last].Text += s.Text
		} else if s.Text != "" {
			spans = append(spans, s)
		}
	}
	return spans
}

// HTML escapes text for an element's content.
func HTML(text string) string {
	var out strings.Builder
	for _, s := range Spans(text) {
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

// flatten writes spans in one style: n², x₁, or else r_max and 2^(k+1).
func flatten(spans []Span) string {
	var upright []Span
	for _, s := range spans {
		upright = appendSpans(upright, Span{Text: s.Text, Script: s.Script})
	}
	var out strings.Builder
	for _, s := range upright {
		switch s.Script {
		case 1:
			out.WriteString(flatScript(s.Text, "^", superscripts))
		case -1:
			out.WriteString(flatScript(s.Text, "_", subscripts))
		default:
			out.WriteString(s.Text)
		}
	}
	return out.String()
}

// The characters that Unicode has in small forms, and those forms.
const (
	scriptable   = "0123456789+−"
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻"
	subscripts   = "₀₁₂₃₄₅₆₇₈₉₊₋"
)

func flatScript(text, sign, forms string) string {
	if strings.Trim(text, scriptable) != "" {
		return sign + bracket(text)
	}
	small := []rune(forms)
	return strings.Map(func(r rune) rune { return small[strings.IndexRune(scriptable, r)] }, text)
}

// bracket encloses text that is more than one word or number.
func bracket(text string) string {
	if compound(text) {
		return "(" + text + ")"
	}
	return text
}

func compound(text string) bool { return strings.ContainsAny(text, " +−/,=·×") }
