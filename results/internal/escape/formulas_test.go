package escape

import (
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/castbench/castbench/internal/testtool"
	"github.com/castbench/castbench/results/internal/texmath"
)

func TestFormulasInEachFormat(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ label, line, latex, html string }{
		{`at $\alpha = 2$`, "at α = 2", `at $\alpha =2$`, "at <var>α</var> = 2"},
		{`$n^2$`, "n²", `$n^{2}$`, "<var>n</var><sup>2</sup>"},
		{`$10^{-5}$`, "10⁻⁵", `$10^{-5}$`, "10<sup>−5</sup>"},
		{`$r_\mathrm{max}$`, "r_max", `$r_{\mathrm{max}}$`, "<var>r</var><sub>max</sub>"},
		{`$2^{k+1}$`, "2^(k+1)", `$2^{k+1}$`, "2<sup><var>k</var></sup><sup>+1</sup>"},
		{`$n \log n$`, "n log n", `$n\log n$`, "<var>n</var> log <var>n</var>"},
		{`$\frac{1+2}{3}<-4$`, "(1 + 2)/3 < −4", `$\frac{1+2}{3}<-4$`, "(1 + 2)/3 &lt; −4"},
		{`gap (\%)`, "gap (%)", `gap (\%)`, "gap (%)"},
		{`$5 to $10`, "$5 to $10", `\$5 to \$10`, "$5 to $10"},
		{`$\input{x}$`, `$\input{x}$`, `\$\textbackslash{}input\{x\}\$`, `$\input{x}$`},
		{`$\text{<b>}$`, "<b>", `$\textrm{\textless{}b\textgreater{}}$`, "&lt;b&gt;"},
	} {
		text := texmath.Mark(c.label)
		if Line(text) != c.line || LaTeX(text) != c.latex || HTML(text) != c.html {
			t.Errorf("%s gives %q, %q and %q", c.label, Line(text), LaTeX(text), HTML(text))
		}
	}
}

func TestOnlyLabelsHoldFormulas(t *testing.T) {
	t.Parallel()
	if got := LaTeX(texmath.Mark("$n$") + " = $x^2$"); got != `$n$~=~\$x\textasciicircum{}2\$` {
		t.Errorf("a value beside a label is %s", got)
	}
	if got := LaTeX("\ufdd0" + `\input{x}` + "\ufdd1"); got != `\textbackslash{}input\{x\}` {
		t.Errorf("a forged formula is %s", got)
	}
}

func TestAnyLabelCompiles(t *testing.T) {
	t.Parallel()
	tokens := strings.Fields(`^ _ ' { } { } {x} {a+b} x 2 - % # & ~ " [ ] \ \\ \, \{ \% é 字 α ² ^^5c \frac \sqrt
		\hat \bar \mathrm \mathcal \mathbf \text \log \max \end \par $`)
	var labels []string
	for r := rune(0x80); r < 0x2700; r++ {
		if name := texmath.Command(r); name != "" {
			tokens = append(tokens, `\`+name)
			labels = append(labels, `$\`+name+` x$ `+string(r))
		}
	}
	tokens = append(tokens, strings.Fields(`\varepsilon \varrho \phi \leq \geq \neq \sim \rightarrow \dots \ast \star`)...)
	random := rand.New(rand.NewPCG(1, 2))
	for range 4000 {
		label := "$"
		for range 1 + random.IntN(6) {
			label += tokens[random.IntN(1+random.IntN(len(tokens)))] + " "
		}
		labels = append(labels, strings.TrimSpace(label)+"$")
	}
	var body strings.Builder
	formulas := 0
	for _, label := range labels {
		formulas += strings.Count(texmath.Mark(label), "\ufdd0")
		body.WriteString(`\setbox0\hbox{` + LaTeX(texmath.Mark(label)) + "}\n")
	}
	dir := t.TempDir()
	source := `\documentclass{article}\begin{document}` + body.String() + `done\end{document}`
	if err := os.WriteFile(filepath.Join(dir, "labels.tex"), []byte(source), 0o666); err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), testtool.Need(t, "pdflatex"), "-halt-on-error", "labels.tex")
	cmd.Dir = dir
	if out, err := cmd.Output(); err != nil || formulas < 500 {
		t.Errorf("of %d formulas: %v\n%s", formulas, err, out[max(0, len(out)-800):])
	}
}
