package tables

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/results/internal/escape"
)

// What fits at \footnotesize in a two-column paper: widths in points, and rows.
const (
	columnWidth = 228
	pageWidth   = 468
	floatRows   = 48
)

// LaTeX is the table as floats that need only booktabs. It takes one column of
// the page if it fits, or else both. A table too wide or too long even for
// that continues in further floats, which repeat its key columns.
func (t *Table) LaTeX() []byte {
	blocks, widest := t.floatBlocks()
	float := "table"
	if widest > columnWidth {
		float = "table*"
	}
	out := []byte("% Needs \\usepackage{booktabs}\n")
	caption := fmt.Sprintf("\\caption{%s}\\label{tab:%s}\\smallskip", escape.LaTeX(t.Caption), t.Name)
	for b, columns := range blocks {
		for from := 0; from == 0 || from < len(t.Rows); from += floatRows {
			to := min(from+floatRows, len(t.Rows))
			out = fmt.Appendf(out, "\\begin{%s}[tp]\n%s\n\\centering\\footnotesize\\setlength{\\tabcolsep}{3pt}\n%s", float, caption, t.tabular(columns, t.Rows[from:to]))
			if b == len(blocks)-1 && to == len(t.Rows) && len(t.Notes) > 0 {
				out = fmt.Appendf(out, "\\par\\smallskip\\parbox{\\linewidth}{\\scriptsize %s}\n", escape.LaTeX(strings.Join(t.Notes, " ")))
			}
			out = fmt.Appendf(out, "\\end{%s}\n", float)
			caption = `\centering\tablename~\thetable, continued\par\smallskip`
		}
	}
	return out
}

// blocks deals the columns into sets that each fit the page.
func (t *Table) floatBlocks() (blocks [][]int, widest int) {
	var keys []int
	keyWidth, width := 0, 0
	for i := range t.Header {
		w := textWidth(t.Header[i])
		for _, row := range t.Rows {
			w = max(w, textWidth(row[i]))
		}
		if i < t.Keys {
			keys, keyWidth = append(keys, i), keyWidth+w
			continue
		}
		if blocks == nil || width+w > pageWidth {
			blocks, width = append(blocks, slices.Clone(keys)), keyWidth
		}
		blocks[len(blocks)-1], width = append(blocks[len(blocks)-1], i), width+w
		widest = max(widest, width)
	}
	return blocks, widest
}

// textWidth estimates a cell in 8 pt Computer Modern, the widest usual font.
func textWidth(text string) int {
	tenths := 60
	for _, r := range suggest.Clip(text) {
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
	return tenths / 10
}

func (t *Table) tabular(columns []int, rows [][]string) string {
	line := func(row []string) string {
		var cells []string
		for _, i := range columns {
			cells = append(cells, escape.LaTeX(suggest.Clip(row[i])))
		}
		return strings.Join(cells, " & ") + " \\\\\n"
	}
	var out strings.Builder
	align := alignments(t, "l", "r")
	out.WriteString(`\begin{tabular}{`)
	for _, i := range columns {
		out.WriteString(align[i])
	}
	out.WriteString("}\n\\toprule\n" + line(t.Header) + "\\midrule\n")
	for _, row := range rows {
		out.WriteString(line(row))
	}
	return out.String() + "\\bottomrule\n\\end{tabular}\n"
}
