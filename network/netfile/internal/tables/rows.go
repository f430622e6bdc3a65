package tables

import (
	"encoding/csv"
	"errors"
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
		var pending string // the lines of a row with an open quote
		var at, first int
		for line := range strings.Lines(text) {
			at++
			r := row{line: at}
			switch trimmed := strings.TrimSpace(line); {
			case pending != "":
				line = pending + line
				r.line = first
			case len(trimmed) < 9 && excelSeparator.MatchString(trimmed):
				continue
			case sheet.IsComment(trimmed):
				line = strings.TrimLeft(trimmed, "#%/")
				r.comment = true
			}
			if len(line) > sheet.MaxRowSize || at-r.line > 200 {
				err := errors.New("the row is too long for a table: is a quote left open?")
				yield(row{err: textfile.At(r.line, err)})
				return
			}
			pending = ""
			if !r.comment && openQuote(line, separator) {
				pending = line
				first = r.line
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
			inside = !inside
			mayOpen = true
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
		r.Comma = separator
		r.LazyQuotes = true
		r.TrimLeadingSpace = separator != '\t'
		cells, _ = r.Read() // with lazy quotes any line is a record
	case separator == ' ':
		if strings.ContainsAny(line, "#/([") {
			line = looseUnit.ReplaceAllString(inlineComment.ReplaceAllString(line, ""), "$1")
		}
		return joinUnits(strings.Fields(line))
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

// joinUnits makes one cell of a number and the unit after it. A lone "m" may be a word, and stays.
func joinUnits(cells []string) []string {
	isUnit := func(i int) bool { return i > 0 && number.IsUnit(cells[i]) && number.Is(cells[i-1]) }
	units := 0
	for i, cell := range cells {
		if isUnit(i) {
			units++
			if number.OfQuality(strings.ToLower(cell)) {
				units++
			}
		}
	}
	if units < 2 {
		return cells
	}
	var joined []string
	for i, cell := range cells {
		if isUnit(i) {
			joined[len(joined)-1] += cell
		} else {
			joined = append(joined, cell)
		}
	}
	return joined
}

func (r row) filled() (count int) {
	for _, cell := range r.cells {
		if cell != "" {
			count++
		}
	}
	return count
}
