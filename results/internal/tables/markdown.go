package tables

import (
	"fmt"
	"strings"

	"github.com/castbench/castbench/results/internal/escape"
)

// Markdown is the table in GitHub's dialect.
func (t *Table) Markdown() []byte {
	out := fmt.Appendf(nil, "**%s**\n\n", strings.TrimSpace(escape.Markdown(t.Caption)))
	line := func(cells []string) {
		out = fmt.Appendf(out, "| %s |\n", strings.Join(cells, " | "))
	}
	line(each(t.Header, escape.Markdown))
	line(alignments(t, "---", "--:"))
	for r, row := range t.Rows {
		cells := each(row, escape.Markdown)
		for i, cell := range cells {
			if t.Bold(r, i) {
				cells[i] = "**" + strings.TrimSpace(cell) + "**"
			}
		}
		line(cells)
	}
	for _, note := range t.PrintedNotes() {
		if t.style.NoNotes {
			out = fmt.Appendf(out, "\n<!-- %s -->\n", escape.Markdown(note))
		} else {
			out = fmt.Appendf(out, "\n%s\n", escape.Markdown(note))
		}
	}
	return out
}
