package tables

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/castbench/castbench/results/internal/escape"
)

// maxMacros is the most cells of one table that get a macro, since TeX has room for only so many names.
const maxMacros = 5000

const macrosHead = `% Each number of each table, for the running text: \castbench{experiment/table/row/column}.
% A key that ends in /cell gives the whole cell, with its interval. Times are in seconds,
% whatever unit the table prints them in: /ms or /us after the key gives them as it does.
\makeatletter
\providecommand\castbenchset[2]{\global\@namedef{castbench:\detokenize{#1}}{#2}}%
\providecommand\castbench[1]{\@ifundefined{castbench:\detokenize{#1}}%
  {\PackageError{castbench}{No number has the key \detokenize{#1}}{numbers.tex lists the keys.}}%
  {\@nameuse{castbench:\detokenize{#1}}}}%
\makeatother
`

var notInKey = regexp.MustCompile(`[^A-Za-z0-9.:=+_-]+`)

// Macros is LaTeX that defines a macro for each cell of the experiment's tables.
func Macros(experiment string, tables []*Table) []byte {
	out := []byte(macrosHead)
	taken := map[string]int{}
	for _, t := range tables {
		out = cmp.Or(t.built, t).appendMacros(out, experiment, taken)
	}
	return out
}

func (t *Table) appendMacros(out []byte, experiment string, taken map[string]int) []byte {
	cells := 0
	for r, row := range t.Rows {
		if cells > maxMacros {
			return fmt.Appendf(out, "%% The other rows of %s are left out.\n", t.Name)
		}
		for i := range row {
			if i < t.Keys && t.columnName(i) != countColumn {
				continue
			}
			cells++
			key := macroKey(slices.Concat([]string{experiment, t.Name}, t.rowName(r), []string{t.columnName(i)}))
			taken[key]++
			if taken[key] > 1 {
				key += fmt.Sprint("/", taken[key])
			}
			out = t.appendCell(out, key, place{r, i})
		}
	}
	return out
}

// appendCell defines the macros of one cell. A number is in its metric's own unit,
// so that a sentence which quotes it stays true when the table takes another.
func (t *Table) appendCell(out []byte, key string, at place) []byte {
	define := func(suffix, text string) {
		out = fmt.Appendf(out, "\\castbenchset{%s%s}{%s}%%\n", key, suffix, escape.LaTeX(text))
	}
	cell, n := t.Rows[at.row][at.column], t.numbers[at]
	if n != nil && n.scale != 1 {
		if suffix := map[float64]string{1e3: "/ms", 1e6: "/us"}[n.scale]; n.metric.Unit == "s" {
			define(suffix, leadingNumber(cell))
		}
		value, rest := n.text(1, n.metric.Decimals(n.Value))
		cell = value + rest
	}
	define("", leadingNumber(cell))
	if leadingNumber(cell) != cell || n != nil && !n.bare {
		define("/cell", cell)
	}
	return out
}

func (t *Table) rowName(r int) []string {
	if names, named := t.rowNames[r]; named {
		return names
	}
	var names []string
	for i, key := range t.Rows[r][:t.Keys] {
		if t.columnName(i) != countColumn {
			names = append(names, key)
		}
	}
	return names
}

// macroKey joins names, with a hyphen for whatever TeX would not take as it stands.
func macroKey(names []string) string {
	var parts []string
	for _, name := range names {
		if part := strings.Trim(notInKey.ReplaceAllString(name, "-"), "-"); part != "" {
			parts = append(parts, part)
		}
	}
	return strings.Join(parts, "/")
}

// leadingNumber is a cell without the interval or published value after its number.
func leadingNumber(cell string) string {
	first, _, _ := strings.Cut(cell, " ")
	if strings.Trim(first, "0123456789.−–") == "" {
		return first
	}
	return cell
}
