package texmath

import "strings"

// Span is a stretch of text in one style.
type Span struct {
	Text   string
	Italic bool
	Script int // 1 for a superscript, -1 for a subscript
}

// Spans divides text by its styles.
func Spans(text string) []Span {
	var spans []Span
	for plain, f := range pieces(text, strings.Clone) {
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

// Plain writes text in Unicode on one line, without styles.
func Plain(text string) string {
	if !strings.Contains(text, formulaStart) {
		return printable(text)
	}
	return flatten(Spans(text))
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
