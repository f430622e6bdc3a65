package spec

import (
	"fmt"
	"slices"
	"strings"

	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/internal/length"
	"github.com/castbench/castbench/results"
)

const maxDigits = 12

func tableStyleKeys() []string {
	return []string{"columns", "digits", "bold", "transpose", "width", "split", "notes", "unit"}
}

// parseTableStyle reads how the table, whose other keys are read, is laid out.
func (p *Part) parseTableStyle(f fields, v *results.View) {
	if !slices.ContainsFunc(tableStyleKeys(), func(key string) bool { return f[key] != nil }) {
		return
	}
	v.Table = &results.TableStyle{
		Bold:      f["bold"].Bool(false),
		Transpose: f["transpose"].Bool(false),
		Whole:     !f["split"].Bool(true),
		Width:     parseWidth(f["width"]),
		NoNotes:   !f["notes"].Bool(true),
		Unit:      strings.Replace(f["unit"].Word("", "s", "ms", "us", "µs"), "us", "µs", 1),
	}
	p.parseColumns(f["columns"], v)
	digits := f["digits"]
	if digits == nil {
		return
	}
	if !digits.IsMapping() {
		v.Table.Digits = []results.Digits{{Decimals: parseDigits(digits)}}
		return
	}
	for _, n := range digits.Entries() {
		for _, column := range p.columns(n, n.Key, v) {
			v.Table.Digits = append(v.Table.Digits, results.Digits{Column: column, Decimals: parseDigits(n)})
		}
	}
}

// parseColumns reads the chosen columns. Those of series are the table's series, unless it lists them too.
func (p *Part) parseColumns(list *yamltree.Node, v *results.View) {
	var named []results.Series
	for _, n := range list.List() {
		for _, column := range p.columns(n, n.Text(""), v) {
			v.Table.Columns = append(v.Table.Columns, column)
			switch {
			case column.Name != "":
			case v.Series != nil && !slices.Contains(v.Series, column.Series):
				n.Fail(fmt.Errorf("%s is not among the table's series: add it there, or leave series out", n.Text("")))
			case !slices.Contains(named, column.Series):
				named = append(named, column.Series)
			}
		}
	}
	if v.Series == nil {
		v.Series = named
	}
}

// columns is those of the view's table that the text names.
func (p *Part) columns(n *yamltree.Node, text string, v *results.View) []results.Column {
	known := slices.Concat(v.By, []string{"n"})
	if v.By == nil && (v.Kind == "means" || v.Kind == "bounds") {
		known = append(known, p.settings()...)
	}
	switch v.Kind {
	case "pairs":
		known = append(known, "a", "b", "record", "difference", "p", "holm")
	case "bounds":
		known = append(known, "problem", "proven", "unproven", "lower_bound", "best_known")
	case "summary":
		known = append(known, "algorithm", "ok")
	}
	isKnown := slices.ContainsFunc(known, func(name string) bool { return strings.EqualFold(name, text) })
	switch {
	case isKnown || v.Kind == "pairs" || v.Kind == "bounds":
		return []results.Column{{Name: match(n, "column", text, known)}}
	case v.Kind == "summary":
		return []results.Column{{Name: matchMetric(n, text, p.Entries)}}
	}
	var columns []results.Column
	for _, series := range p.series(n, text, v.By) {
		columns = append(columns, results.Column{Series: series})
	}
	return columns
}

func parseWidth(n *yamltree.Node) string {
	width := strings.ReplaceAll(n.Word(""), " ", "")
	_, isLength := length.Points(width)
	if !isLength && !slices.Contains([]string{"", "single", "double"}, width) {
		n.Fail(fmt.Errorf("width is %q: give single, double, or a length such as 8cm", width))
	}
	return width
}

func parseDigits(n *yamltree.Node) int {
	digits := n.Number(0)
	if digits < 0 || digits > maxDigits || digits != float64(int(digits)) {
		n.Fail(fmt.Errorf("digits is %v: give a whole number from 0 to %d", digits, maxDigits))
	}
	return int(digits)
}
