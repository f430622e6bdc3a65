package tables

import (
	"bytes"
	"math"
	"slices"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/pkg/twwidth"
	"github.com/olekukonko/tablewriter/tw"

	"github.com/castbench/castbench/results/internal/escape"
)

// Text is the whole table in a box, as wide as it needs, with its caption and notes.
func (t *Table) Text() (string, error) {
	const paragraphWidth = 100
	var out bytes.Buffer
	out.WriteString(Paragraph(t.Caption, paragraphWidth))
	w := tablewriter.NewTable(&out,
		tablewriter.WithHeaderAutoFormat(tw.Off),
		tablewriter.WithAlignment(alignments(t, tw.AlignLeft, tw.AlignRight)))
	w.Header(each(t.Header, escape.Line))
	for _, row := range t.Rows {
		if err := w.Append(each(row, escape.Line)); err != nil {
			return "", err
		}
	}
	err := w.Render()
	for _, note := range t.ScreenNotes() {
		out.WriteString(Paragraph(note, paragraphWidth))
	}
	return out.String(), err
}

// gutter is the blanks between two columns on a terminal.
const gutter = 2

// Fitted is the caption and the table in lines of at most that width. Headings
// and words wrap if that is enough, and otherwise the columns continue below.
func (t *Table) Fitted(width int) string {
	numeric := t.Numeric()
	room := width + gutter // the last column needs none
	widths := t.fittedWidths(numeric, room)
	var out strings.Builder
	out.WriteString(Paragraph(t.Caption, width))
	for _, columns := range t.blocks(widths, room) {
		for _, row := range slices.Concat([][]string{t.Header}, t.Rows) {
			out.WriteString(fittedRow(row, columns, widths, numeric))
		}
	}
	return out.String()
}

// fittedWidths gives each column its width, gutter included.
func (t *Table) fittedWidths(numeric []bool, room int) []int {
	const wordsWidth = 14 // to which a column of words may be wrapped
	widths := make([]int, len(t.Header))
	least := make([]int, len(t.Header))
	for i, heading := range t.Header {
		cells := 0
		for _, row := range t.Rows {
			cells = max(cells, twwidth.Width(escape.Line(row[i])))
		}
		widths[i] = max(cells, twwidth.Width(escape.Line(heading))) + gutter
		if !numeric[i] {
			cells = min(cells, wordsWidth)
		}
		for word := range strings.FieldsSeq(escape.Line(heading)) {
			cells = max(cells, min(twwidth.Width(word), wordsWidth))
		}
		least[i] = cells + gutter
	}
	all := t.fill(widths, math.MaxInt)[0]
	narrow(widths, least, all, room)
	// However narrow the terminal, the keys must leave room for each other column.
	anyhow := slices.Repeat([]int{2 + gutter}, len(widths))
	for _, columns := range t.fill(widths, 0) {
		narrow(widths, anyhow, columns, room)
	}
	return widths
}

// narrow takes from whichever of the columns has most above its least, until they fit.
func narrow(widths, least, columns []int, room int) {
	total := 0
	for _, i := range columns {
		widths[i] = min(widths[i], max(room, least[i]))
		total += widths[i]
	}
	spare := func(i int) int { return widths[i] - least[i] }
	for ; total > room; total-- {
		i := slices.MaxFunc(columns, func(a, b int) int { return spare(a) - spare(b) })
		if spare(i) <= 0 {
			return
		}
		widths[i]--
	}
}

// fittedRow is the row's lines: as many as its longest cell wraps to.
func fittedRow(row []string, columns, widths []int, numeric []bool) string {
	cells := make([][]string, len(row))
	height := 1
	for _, i := range columns {
		cells[i] = wrap(row[i], widths[i]-gutter)
		height = max(height, len(cells[i]))
	}
	var out strings.Builder
	for k := range height {
		line := ""
		for _, i := range columns {
			text := ""
			if k < len(cells[i]) {
				text = cells[i][k]
			}
			padding := strings.Repeat(" ", max(0, widths[i]-gutter-twwidth.Width(text)))
			if numeric[i] {
				line += padding + text
			} else {
				line += text + padding
			}
			line += strings.Repeat(" ", gutter)
		}
		out.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return out.String()
}

// Paragraph is the text in lines of at most that width.
func Paragraph(text string, width int) string { return strings.Join(wrap(text, width), "\n") + "\n" }

// wrap breaks text at blanks, and within a word that is wider than a line.
func wrap(text string, width int) []string {
	var lines []string
	line, used := "", 0
	for word := range strings.FieldsSeq(escape.Line(text)) {
		if used > 0 && used+1+twwidth.Width(word) > width {
			lines = append(lines, line)
			line, used = "", 0
		} else if used > 0 {
			line += " "
			used++
		}
		for _, r := range word {
			size := twwidth.Width(string(r))
			if used > 0 && used+size > width {
				lines = append(lines, line)
				line, used = "", 0
			}
			line += string(r)
			used += size
		}
	}
	return append(lines, line)
}
