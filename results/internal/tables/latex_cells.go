package tables

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/castbench/castbench/results/internal/abbreviate"
	"github.com/castbench/castbench/results/internal/escape"
)

// longestCell is the most letters of a name that a page can hold beside other columns.
const longestCell = 60

// typeset is a table whose cells are LaTeX.
type typeset struct {
	*Table
	experiment string // which its label names

	header []string
	cells  [][]string
	align  []string
	widths []int // in points; they only say where to split a table that TeX finds too wide
	lines  int   // that all the rows take
}

func (t *Table) typeset() *typeset {
	set := &typeset{Table: t, align: alignments(t, "l", "r"), widths: make([]int, len(t.Header))}
	header := shortened(t.Header)
	set.header = each(header, escape.LaTeX)
	set.cells = make([][]string, len(t.Rows))
	for r := range set.cells {
		set.cells[r] = make([]string, len(t.Header))
	}
	heights := slices.Repeat([]int{1}, len(t.Rows))
	for i := range t.Header {
		texts := make([]string, len(t.Rows))
		for r, row := range t.Rows {
			texts[r] = row[i]
		}
		set.widths[i] = estimatedWidth(header[i], false)
		switch {
		case t.prose[i] > 0:
			set.setProse(i, texts, heights)
		case set.align[i] == "r":
			set.setNumbers(i, texts)
		default:
			set.setNames(i, shortened(texts))
		}
	}
	for _, height := range heights {
		set.lines += height
	}
	return set
}

// shortened cuts the names that no page could hold, and keeps them distinct. A formula is not cut in two.
func shortened(names []string) []string {
	plain := each(names, escape.Line)
	short := slices.Clone(abbreviate.Distinct(plain, func(name string) bool {
		return utf8.RuneCountInString(name) <= longestCell
	}))
	for i, name := range names {
		if short[i] == plain[i] {
			short[i] = name
		}
	}
	return short
}

func (t *typeset) emphasised(row, column int, text string) string {
	if t.Bold(row, column) {
		return `\textbf{\boldmath ` + escape.LaTeX(text) + `}`
	}
	return escape.LaTeX(text)
}

func (t *typeset) setNames(column int, names []string) {
	for r, name := range names {
		t.cells[r][column] = t.emphasised(r, column, name)
		t.widths[column] = max(t.widths[column], estimatedWidth(name, t.Bold(r, column)))
	}
}

// setProse wraps sentences that are wider than their column's share of the page.
func (t *typeset) setProse(column int, texts []string, heights []int) {
	share := t.prose[column]
	room := int(share * narrowestPage)
	for r, text := range texts {
		width := estimatedWidth(text, false)
		t.cells[r][column] = escape.LaTeX(text)
		if width > room {
			const paragraph = `\parbox[t]{%g\textwidth}{\raggedright %s\strut}`
			t.cells[r][column] = fmt.Sprintf(paragraph, share, escape.LaTeX(text))
			heights[r] = max(heights[r], width/room+2) // a ragged edge may cost a line
		}
		t.widths[column] = max(t.widths[column], min(width, room))
	}
}

var digit = regexp.MustCompile(`[0-9]`)

// setNumbers aligns a column on its decimal points. Each value is padded to the most decimals,
// and what follows it, such as its interval, takes the room of the widest.
func (t *typeset) setNumbers(column int, texts []string) {
	var longest, widest string // of the decimals with their point, and of what follows the value
	parts := func(text string) (value, decimals, rest string) {
		value, _, _ = strings.Cut(text, " ")
		if point := strings.IndexByte(value, '.'); point >= 0 {
			decimals = digit.ReplaceAllString(value[point:], "0")
		}
		return value, decimals, text[len(value):]
	}
	for _, text := range texts {
		_, decimals, rest := parts(text)
		if len(decimals) > len(longest) {
			longest = decimals
		}
		if rest != "" && (widest == "" || estimatedWidth(rest, false) > estimatedWidth(widest, false)) {
			widest = digit.ReplaceAllString(rest, "0")
		}
	}
	if widest != "" {
		t.header[column] = `\multicolumn{1}{c}{` + t.header[column] + `}`
	}
	for r, text := range texts {
		value, decimals, rest := parts(text)
		cell, padding := t.emphasised(r, column, value), longest[len(decimals):]
		if padding != "" {
			cell += `\phantom{` + escape.LaTeX(padding) + `}`
		}
		switch {
		case rest == "" && widest != "":
			cell += `\phantom{` + escape.LaTeX(widest) + `}`
		case digit.ReplaceAllString(rest, "0") != widest:
			cell += `\rlap{` + escape.LaTeX(rest) + `}\phantom{` + escape.LaTeX(widest) + `}`
		default:
			cell += escape.LaTeX(rest)
		}
		t.cells[r][column] = cell
		t.widths[column] = max(t.widths[column], estimatedWidth(value+padding+widest, t.Bold(r, column)))
	}
}

// estimatedWidth is of a cell in 8 pt Computer Modern, the widest usual font.
func estimatedWidth(text string, bold bool) int {
	tenths := 60
	for _, r := range escape.Line(text) {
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
