package tables

import (
	"encoding/csv"
	"errors"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"

	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network/netfile/internal/number"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// row is a line of a table, or several if a quoted cell spans them.
type row struct {
	line    int
	cells   []string
	comment bool
	err     error
}

var (
	excelSeparator = regexp.MustCompile(`(?i)^"?sep=.?"?$`)
	inlineComment  = regexp.MustCompile(`\s+(#|//).*`)
	looseUnit      = regexp.MustCompile(`\s+([(\[])`)
)

// rows splits the text at a separator; a space stands for any run of blanks.
// Rows with no content are left out.
func rows(text string, separator rune) iter.Seq[row] {
	return func(yield func(row) bool) {
		number, pending, first := 0, "", 0
		for line := range strings.Lines(text) {
			number++
			r := row{line: number}
			if pending != "" {
				line, r.line = pending+line, first
			} else if trimmed := strings.TrimSpace(line); excelSeparator.MatchString(trimmed[:min(len(trimmed), 9)]) {
				continue
			} else if strings.HasPrefix(trimmed, "#") || strings.HasPrefix(trimmed, "%") || strings.HasPrefix(trimmed, "//") {
				line, r.comment = strings.TrimLeft(trimmed, "#%/"), true
			}
			if len(line) > sheet.MaxRowSize || number-r.line > 200 {
				yield(row{err: textfile.At(r.line, errors.New("the row is too long for a table: is a quote left open?"))})
				return
			}
			if pending = ""; !r.comment && openQuote(line, separator) {
				pending, first = line, r.line
				continue
			}
			r.cells = split(line, separator)
			if slices.ContainsFunc(r.cells, func(cell string) bool { return cell != "" }) && !yield(r) {
				return
			}
		}
		if pending != "" {
			yield(row{err: textfile.At(first, errors.New("a quote opens here and never closes"))})
		}
	}
}

// openQuote reports whether the text ends within a quoted cell.
func openQuote(text string, separator rune) bool {
	if !strings.Contains(text, `"`) {
		return false
	}
	inside, mayOpen := false, true
	for _, r := range text {
		if r == '"' && (inside || mayOpen) {
			inside, mayOpen = !inside, true
		} else if r != ' ' && r != '\t' || separator == ' ' || r == separator {
			mayOpen = r == separator || r == '\t'
		}
	}
	return inside
}

func split(line string, separator rune) []string {
	var cells []string
	switch {
	case strings.Contains(line, `"`):
		if separator == ' ' {
			line = strings.TrimSpace(strings.ReplaceAll(line, "\t", " "))
		}
		r := csv.NewReader(strings.NewReader(line))
		r.Comma, r.LazyQuotes, r.TrimLeadingSpace = separator, true, separator != '\t'
		cells, _ = r.Read() // with lazy quotes any line is a record
	case separator == ' ':
		if strings.ContainsAny(line, "#/([") {
			line = looseUnit.ReplaceAllString(inlineComment.ReplaceAllString(line, ""), "$1")
		}
		return strings.Fields(line)
	default:
		cells = strings.Split(line, string(separator))
		if last := &cells[len(cells)-1]; strings.ContainsAny(*last, "#/") {
			if bare := strings.TrimSpace(inlineComment.ReplaceAllString(*last, "")); number.Is(bare) {
				*last = bare
			}
		}
	}
	for i := range cells {
		cells[i] = strings.TrimSpace(cells[i])
	}
	return cells
}

// dialect is how a table is laid out, judged from its first rows.
type dialect struct {
	separator rune
	width     int // of most records
	sample    []row
}

// isRecord reports whether the row could be a node: it has two numbers, and no
// cell that is several numbers run together.
func (r row) isRecord() bool {
	numbers := 0
	for _, cell := range r.cells {
		if number.Is(cell) {
			numbers++
		} else if parts := strings.Fields(cell); len(parts) > 1 && !slices.ContainsFunc(parts, func(p string) bool { return !number.Is(p) }) {
			return false
		}
	}
	return numbers >= 2
}

// detect picks the separator that gives the most records of one width. If none
// gives any, it picks the one that gives the widest first row.
func detect(text string) (dialect, error) {
	const sampleSize = 2000
	var best dialect
	most := -1
	for _, separator := range "\t;|, " {
		d, widths, size := dialect{separator: separator}, map[int]int{}, 0
		for r := range rows(text, separator) {
			if d.sample, size = append(d.sample, r), size+len(r.cells); !r.comment && r.isRecord() {
				if widths[len(r.cells)]++; widths[len(r.cells)] >= widths[d.width] {
					d.width = len(r.cells)
				}
			}
			if len(d.sample) == sampleSize || size > sheet.MaxRowSize {
				break
			}
		}
		if len(d.sample) == 0 {
			return d, errors.New("the file has no nodes")
		}
		if widths[d.width] > most || most == 0 && len(d.sample[0].cells) > len(best.sample[0].cells) {
			best, most = d, widths[d.width]
		}
	}
	return best, best.sample[0].err
}

func (r row) String() string { return fmt.Sprintf("line %d", r.line) }
