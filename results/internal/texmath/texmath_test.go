package texmath

import (
	"slices"
	"strings"
	"testing"
)

func TestSpans(t *testing.T) {
	want := []Span{{Text: "at "}, {Text: "r", Italic: true}, {Text: "max", Script: -1}, {Text: " ≤ 2"}, {Text: "k", Italic: true, Script: 1}}
	if got := Spans(Mark(`at $r_\mathrm{max} \le 2^k$`)); !slices.Equal(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestWhatIsNoFormulaStaysAsTyped(t *testing.T) {
	nested := "$" + strings.Repeat("{", maxNesting) + "x" + strings.Repeat("}", maxNesting) + "$"
	for _, label := range []string{`$5 to $10`, `$5-$10`, `$\alpah$`, `$x^$`, `${x$`, `$x}$`, `$\sqrt[3]{x}$`, `$$`, nested} {
		if got := Mark(label); got != label {
			t.Errorf("%s became %q", label, got)
		}
	}
}

func TestOnlyPlainWordsAreEscaped(t *testing.T) {
	if got := LaTeX(Mark(`a $\hat{x} \text{b}$ c`), strings.ToUpper); got != `A $\hat{x}\textrm{B}$ C` {
		t.Errorf("got %s", got)
	}
	if got := Plain(Mark(Mark("$x_1^2$")) + "\n"); got != "x₁² " {
		t.Errorf("marked twice, a formula is %q", got)
	}
}
