package tables

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/castbench/castbench/internal/length"
	"github.com/castbench/castbench/results/internal/escape"
)

// The narrowest usual column and page in points, which are the article class's,
// and the lines of a table that fit on a page.
const (
	narrowestColumn = 228
	narrowestPage   = 345
	pageLines       = 46
)

const latexFont = `\footnotesize\setlength{\tabcolsep}{3pt}`

// Tabular is the table alone, for a float of the user's own. Its notes are comments.
func (t *Table) Tabular() []byte {
	head := "% Needs \\usepackage{booktabs}\n" + t.noteComments()
	return []byte(head + t.typeset().tabular(t.allColumns(), span{0, len(t.Rows)}, t.length()) + "%\n")
}

func (t *Table) noteComments() (comments string) {
	for _, note := range t.PrintedNotes() {
		comments += "% " + escape.LaTeX(note) + "\n"
	}
	return comments
}

// LaTeX is the table as a float. TeX measures it in the paper's own font, and
// gives it one column if it fits, or else both. If it is too wide even for that,
// its columns continue below. A table longer than a page continues in a further float.
func (t *Table) LaTeX(experiment string) []byte {
	set := t.typeset()
	set.experiment = experiment
	return set.floats()
}

// labels gives the table tab:EXPERIMENT:NAME, and also tab:NAME unless an earlier table of the paper took that.
func (t *typeset) labels() string {
	const format = `\label{tab:%[1]s:%[2]s}\ifcsname castbench@tab:%[2]s\endcsname\else` +
		`\expandafter\gdef\csname castbench@tab:%[2]s\endcsname{}\label{tab:%[2]s}\fi`
	return fmt.Sprintf(format, macroKey([]string{t.experiment}), t.Name)
}

func (t *typeset) floats() []byte {
	var out strings.Builder
	out.WriteString("% Needs \\usepackage{booktabs}, and graphicx to shrink what cannot be split\n")
	if t.style.NoNotes {
		out.WriteString(t.noteComments())
	}
	out.WriteString("\\begingroup\\ifdefined\\castbenchbox\\else\\newsavebox\\castbenchbox\\fi\n")
	room, points := t.room()
	blocks := t.blocks(t.widths, points)
	for _, rows := range t.pages() {
		out.WriteString(t.boxed(rows, room))
		if len(blocks) == 1 || t.style.Whole {
			out.WriteString(t.wholeFloat(rows, room))
			continue
		}
		fmt.Fprintf(&out, "\\ifdim\\wd\\castbenchbox>%s\n", room)
		out.WriteString(t.splitFloats(blocks, rows, room))
		fmt.Fprintf(&out, "\\else\n%s\\fi\n", t.wholeFloat(rows, room))
	}
	out.WriteString("\\endgroup\n")
	return []byte(out.String())
}

// boxed puts the rows in the box. Their columns keep the usual distance, unless the table would then
// pass the paper's column or, if it needs more than that anyway, the room.
func (t *typeset) boxed(rows span, room string) string {
	const usual = `\sbox\castbenchbox{\footnotesize\castbenchrows}`
	const tight = `\sbox\castbenchbox{` + latexFont + `\castbenchrows}`
	over := func(width string) string { return `\ifdim\wd\castbenchbox>` + width }
	lines := []string{`\def\castbenchrows{`, t.tabular(t.allColumns(), rows, "") + "}", usual}
	if t.style.Width == "" {
		lines = append(lines, over(`\columnwidth`)+tight, "  "+over(`\columnwidth`)+usual+`\fi\fi`)
	}
	lines = append(lines, over(room)+tight+`\fi`)
	return strings.Join(lines, "%\n") + "%\n"
}

// span is the rows from one up to another.
type span struct{ from, to int }

// pages divides the rows evenly among as few pages as hold them.
func (t *typeset) pages() []span {
	count := max(1, min(len(t.Rows), (t.lines+pageLines-1)/pageLines))
	if t.style.Whole {
		count = 1
	}
	var pages []span
	for i := range count {
		pages = append(pages, span{i * len(t.Rows) / count, (i + 1) * len(t.Rows) / count})
	}
	return pages
}

func (t *Table) allColumns() []int { return t.fill(make([]int, len(t.Header)), math.MaxInt)[0] }

// length is the width that the style gives as a length, if it does.
func (t *Table) length() string {
	if _, ok := length.Points(t.style.Width); ok {
		return t.style.Width
	}
	return ""
}

// room is how wide the table may be: for TeX, and at the least in points.
func (t *Table) room() (string, int) {
	if points, ok := length.Points(t.style.Width); ok {
		return t.style.Width, int(points)
	}
	if t.style.Width == "single" {
		return `\columnwidth`, narrowestColumn
	}
	return `\textwidth`, narrowestPage
}

// wholeFloat sets the rows that are in the box. A width that the style gives is filled.
func (t *typeset) wholeFloat(rows span, room string) string {
	fill := ""
	if t.style.Width != "" {
		stretched := t.tabular(t.allColumns(), rows, room)
		fill = fmt.Sprintf("\\ifdim\\wd\\castbenchbox<%s\\sbox\\castbenchbox{%s%%\n%s}\\fi\n",
			room, latexFont, stretched)
	}
	return fill + t.float(room, rows.from == 0, rows.to == len(t.Rows))
}

// splitFloats sets the blocks one under another, as many to a float as fit a page.
func (t *typeset) splitFloats(blocks [][]int, rows span, room string) string {
	const headLines = 3
	var out strings.Builder
	done := 0
	for stack := range slices.Chunk(blocks, max(1, pageLines/(rows.to-rows.from+headLines))) {
		out.WriteString(t.stacked(stack, rows, ""))
		out.WriteString(t.stacked(stack, rows, `\wd\castbenchbox`)) // each as wide as the widest
		first := rows.from == 0 && done == 0
		done += len(stack)
		out.WriteString(t.float(room, first, rows.to == len(t.Rows) && done == len(blocks)))
	}
	return out.String()
}

// stacked puts the blocks in the box, one under another.
func (t *typeset) stacked(blocks [][]int, rows span, width string) string {
	var tabulars []string
	for _, columns := range blocks {
		tabulars = append(tabulars, t.tabular(columns, rows, width))
	}
	stack := strings.Join(tabulars, "\\\\[1ex]\n")
	return fmt.Sprintf("\\sbox\\castbenchbox{%s\\shortstack{%%\n%s}}%%\n", latexFont, stack)
}

// float sets the box, shrunk to the room if need be. The table's first float has
// its caption, and the last its notes.
func (t *typeset) float(room string, first, last bool) string {
	lines := []string{
		fmt.Sprintf(`\ifdim\wd\castbenchbox>%s\ifdefined\resizebox`, room),
		fmt.Sprintf(`  \sbox\castbenchbox{\resizebox{%s}{!}{\usebox\castbenchbox}}\fi\fi`, room),
		`\def\castbenchfloat{table}`,
		`\ifdim\wd\castbenchbox>\dimexpr\columnwidth+0.1pt\relax\def\castbenchfloat{table*}\fi`,
		`\expandafter\begin\expandafter{\castbenchfloat}[tp]\centering`,
	}
	if first {
		lines = append(lines, fmt.Sprintf(`\caption{%s}%s\smallskip`, escape.LaTeX(t.Caption), t.labels()))
	} else {
		lines = append(lines, `{\footnotesize\tablename~\thetable, continued\par}\smallskip`)
	}
	lines = append(lines, `\usebox\castbenchbox`)
	if notes := escape.LaTeX(strings.Join(t.PrintedNotes(), " ")); last && notes != "" && !t.style.NoNotes {
		width := `\ifdim\wd\castbenchbox>0.6\linewidth\wd\castbenchbox\else0.6\linewidth\fi`
		lines = append(lines, `\par\smallskip\parbox{`+width+`}{\scriptsize\raggedright `+notes+`}`)
	}
	lines = append(lines, `\expandafter\end\expandafter{\castbenchfloat}`)
	return strings.Join(lines, "%\n") + "%\n"
}

// tabular has those columns and rows, and is stretched to the width if there is one.
func (t *typeset) tabular(columns []int, rows span, width string) string {
	line := func(row []string) string {
		var cells []string
		for _, i := range columns {
			cells = append(cells, row[i])
		}
		return strings.Join(cells, " & ") + ` \\` + "\n"
	}
	spec := ""
	for _, i := range columns {
		spec += t.align[i]
	}
	begin, end := `\begin{tabular}{`+spec+`}`, `\end{tabular}`
	if width != "" {
		begin = `\begin{tabular*}{` + width + `}{@{\extracolsep{\fill}}` + spec + `@{}}`
		end = `\end{tabular*}`
	}
	var out strings.Builder
	out.WriteString(begin + "\n\\toprule\n" + line(t.header) + "\\midrule\n")
	for r := rows.from; r < rows.to; r++ {
		out.WriteString(line(t.cells[r]))
	}
	return out.String() + "\\bottomrule\n" + end
}
