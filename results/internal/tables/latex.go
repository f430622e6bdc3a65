package tables

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/castbench/castbench/internal/length"
	"github.com/castbench/castbench/internal/suggest"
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
	out := []byte("% Needs \\usepackage{booktabs}\n")
	for _, note := range t.Notes {
		out = fmt.Appendf(out, "%% %s\n", escape.LaTeX(note))
	}
	return append(out, t.tabular(t.allColumns(), span{0, len(t.Rows)}, t.length())+"%\n"...)
}

// LaTeX is the table as a float. TeX measures it in the paper's own font, and
// gives it one column if it fits, or else both. If it is too wide even for that,
// its columns continue below. A table longer than a page continues in a further float.
func (t *Table) LaTeX() []byte {
	var out strings.Builder
	out.WriteString("% Needs \\usepackage{booktabs}, and graphicx to shrink what cannot be split\n")
	out.WriteString("\\begingroup\\ifdefined\\castbenchbox\\else\\newsavebox\\castbenchbox\\fi\n")
	room, points := t.room()
	blocks := t.blocks(t.estimatedWidths(), points)
	for _, rows := range t.pages() {
		fmt.Fprintf(&out, "\\sbox\\castbenchbox{%s%%\n%s}%%\n", latexFont, t.tabular(t.allColumns(), rows, ""))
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

// span is the rows from one up to another.
type span struct{ from, to int }

// pages divides the rows evenly among as few pages as hold them.
func (t *Table) pages() []span {
	count := max(1, (len(t.Rows)+pageLines-1)/pageLines)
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
func (t *Table) wholeFloat(rows span, room string) string {
	fill := ""
	if t.style.Width != "" {
		stretched := t.tabular(t.allColumns(), rows, room)
		fill = fmt.Sprintf("\\ifdim\\wd\\castbenchbox<%s\\sbox\\castbenchbox{%s%%\n%s}\\fi\n",
			room, latexFont, stretched)
	}
	return fill + t.float(room, rows.from == 0, rows.to == len(t.Rows))
}

// splitFloats sets the blocks one under another, as many to a float as fit a page.
func (t *Table) splitFloats(blocks [][]int, rows span, room string) string {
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
func (t *Table) stacked(blocks [][]int, rows span, width string) string {
	var tabulars []string
	for _, columns := range blocks {
		tabulars = append(tabulars, t.tabular(columns, rows, width))
	}
	stack := strings.Join(tabulars, "\\\\[1ex]\n")
	return fmt.Sprintf("\\sbox\\castbenchbox{%s\\shortstack{%%\n%s}}%%\n", latexFont, stack)
}

// float sets the box, shrunk to the room if need be. The table's first float has
// its caption, and the last its notes.
func (t *Table) float(room string, first, last bool) string {
	lines := []string{
		fmt.Sprintf(`\ifdim\wd\castbenchbox>%s\ifdefined\resizebox`, room),
		fmt.Sprintf(`  \sbox\castbenchbox{\resizebox{%s}{!}{\usebox\castbenchbox}}\fi\fi`, room),
		`\def\castbenchfloat{table}`,
		`\ifdim\wd\castbenchbox>\dimexpr\columnwidth+0.1pt\relax\def\castbenchfloat{table*}\fi`,
		`\expandafter\begin\expandafter{\castbenchfloat}[tp]\centering`,
	}
	if first {
		lines = append(lines, fmt.Sprintf(`\caption{%s}\label{tab:%s}\smallskip`, escape.LaTeX(t.Caption), t.Name))
	} else {
		lines = append(lines, `{\footnotesize\tablename~\thetable, continued\par}\smallskip`)
	}
	lines = append(lines, `\usebox\castbenchbox`)
	if last && len(t.Notes) > 0 {
		notes := escape.LaTeX(strings.Join(t.Notes, " "))
		width := `\ifdim\wd\castbenchbox>0.6\linewidth\wd\castbenchbox\else0.6\linewidth\fi`
		lines = append(lines, `\par\smallskip\parbox{`+width+`}{\scriptsize\raggedright `+notes+`}`)
	}
	lines = append(lines, `\expandafter\end\expandafter{\castbenchfloat}`)
	return strings.Join(lines, "%\n") + "%\n"
}

// tabular has those columns and rows, and is stretched to the width if there is one.
func (t *Table) tabular(columns []int, rows span, width string) string {
	line := func(r int, row []string) string {
		var cells []string
		for _, i := range columns {
			cell := escape.LaTeX(clip(row[i]))
			if t.Bold(r, i) {
				cell = `\textbf{\boldmath ` + cell + `}`
			}
			cells = append(cells, cell)
		}
		return strings.Join(cells, " & ") + ` \\` + "\n"
	}
	align := alignments(t, "l", "r")
	spec := ""
	for _, i := range columns {
		spec += align[i]
	}
	begin, end := `\begin{tabular}{`+spec+`}`, `\end{tabular}`
	if width != "" {
		begin = `\begin{tabular*}{` + width + `}{@{\extracolsep{\fill}}` + spec + `@{}}`
		end = `\end{tabular*}`
	}
	var out strings.Builder
	out.WriteString(begin + "\n\\toprule\n" + line(-1, t.Header) + "\\midrule\n")
	for r := rows.from; r < rows.to; r++ {
		out.WriteString(line(r, t.Rows[r]))
	}
	return out.String() + "\\bottomrule\n" + end
}

// estimatedWidths only say where to split a table that TeX finds too wide.
func (t *Table) estimatedWidths() []int {
	widths := make([]int, len(t.Header))
	for i, heading := range t.Header {
		widths[i] = estimatedWidth(heading, false)
		for r, row := range t.Rows {
			widths[i] = max(widths[i], estimatedWidth(row[i], t.Bold(r, i)))
		}
	}
	return widths
}

// estimatedWidth is of a cell in 8 pt Computer Modern, the widest usual font.
func estimatedWidth(text string, bold bool) int {
	tenths := 60
	for _, r := range escape.Line(clip(text)) {
		switch {
		case r > unicode.MaxASCII && strings.Contains(escape.LaTeX(string(r)), "U+"):
			tenths += 420
		case unicode.IsUpper(r) || r > unicode.MaxASCII || strings.ContainsRune("mw%&#_<>=", r):
			tenths += 66
		case strings.ContainsRune(" .,:;()[]-filjt", r):
			tenths += 30
		default:
			tenths += 44
		}
	}
	if bold {
		tenths += tenths / 6
	}
	return tenths / 10
}

// clip shortens a cell that no page could hold. A formula is not cut in two.
func clip(cell string) string {
	plain := escape.Line(cell)
	if clipped := suggest.Clip(plain); clipped != plain {
		return clipped
	}
	return cell
}
