package tables

import (
	"errors"
	"slices"
	"strings"

	"github.com/castbench/castbench/network/netfile/internal/number"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// separators are those that may stand between the cells. A space stands for any run of blanks.
func separators(s *sheet.Sheet) string {
	if s.Separator != 0 {
		return string(s.Separator)
	}
	return "\t;|, "
}

// dialect is how a table is laid out, judged from its first rows.
type dialect struct {
	separator rune
	isRecord  func(row) bool
	width     int // of most records
	records   int // of that width, in the sample
	sample    []row
}

// hasNumbers reports whether the row could be a node: it has two numbers, and no
// cell that is several numbers run together.
func hasNumbers(r row) bool {
	numbers := 0
	for _, cell := range r.cells {
		if number.IsMeasure(cell) {
			numbers++
		} else if parts := strings.Fields(cell); len(parts) > 1 && all(parts, number.Is) {
			return false
		}
	}
	return numbers >= 2
}

// nodeTest returns the test for a row that could be a node. With a period, a cell may list wake slots.
func nodeTest(s *sheet.Sheet) func(row) bool {
	if s.Given.Radio.Period == 0 {
		return hasNumbers
	}
	return func(r row) bool { return countNumbers(r) >= 2 }
}

func countNumbers(r row) (count int) {
	for _, cell := range r.cells {
		if number.IsMeasure(cell) {
			count++
		}
	}
	return count
}

// hasEnds reports whether the row could be a link between nodes with any names.
func hasEnds(r row) bool { return len(r.cells) >= 2 && r.cells[0] != "" && r.cells[1] != "" }

func all(cells []string, holds func(string) bool) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return !holds(cell) })
}

func sample(text string, separator rune, isRecord func(row) bool) dialect {
	const sampleSize = 2000
	d := dialect{separator: separator, isRecord: isRecord}
	widths := map[int]int{}
	size := 0
	for r := range rows(text, separator) {
		d.sample = append(d.sample, r)
		size += len(r.cells)
		if !r.comment && isRecord(r) {
			widths[len(r.cells)]++
			if widths[len(r.cells)] >= widths[d.width] {
				d.width = len(r.cells)
			}
		}
		if len(d.sample) == sampleSize || size > sheet.MaxRowSize {
			break
		}
	}
	d.records = widths[d.width]
	return d
}

// detect picks the separator that gives the most records of one width. If none
// gives any, it picks the one that gives the widest first row.
func detect(s *sheet.Sheet, text string, isRecord func(row) bool) (dialect, error) {
	best := dialect{records: -1}
	for _, separator := range separators(s) {
		d := sample(text, separator, isRecord)
		if len(d.sample) == 0 {
			return d, errors.New("the file has no nodes")
		}
		if d.records > best.records || best.records == 0 && len(d.sample[0].cells) > len(best.sample[0].cells) {
			best = d
		}
	}
	return best, best.sample[0].err
}

// typical reports whether most of the sample's rows are records.
func (d dialect) typical() bool {
	rows := 0
	for _, r := range d.sample {
		if !r.comment {
			rows++
		}
	}
	return 2*d.records > rows
}
