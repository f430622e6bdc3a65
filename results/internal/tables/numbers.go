package tables

import (
	"math"
	"strconv"
	"strings"

	"github.com/castbench/castbench/results/internal/stats"
	"github.com/castbench/castbench/results/internal/study"
)

// none stands where there is no value.
const none = "–"

// Fixed is a value with so many decimals.
func Fixed(v float64, decimals int) string {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return none
	}
	text := strconv.FormatFloat(v, 'f', decimals, 64)
	if strings.Trim(text, "-0.") == "" {
		text = strings.TrimPrefix(text, "-")
	}
	return strings.Replace(text, "-", "−", 1)
}

// brackets is an interval as "[2.2, 47.1]".
func brackets(low, high float64, decimals int) string {
	if math.IsNaN(low + high) {
		return none
	}
	return "[" + Fixed(low, decimals) + ", " + Fixed(high, decimals) + "]"
}

// number is what a cell with an estimate holds.
type number struct {
	stats.Estimate
	metric    *study.Metric
	bare      bool   // its interval is not shown
	published string // the value that a paper gives for it, if any
	digits    *int   // the decimals that the table's style asks for
	scale     float64
	// incomplete says that its algorithm lacks some of the row's results, which may flatter it.
	incomplete bool
}

// hasInterval reports whether the cell shows one.
func (n *number) hasInterval() bool { return !n.bare && !math.IsNaN(n.Low+n.High) }

// decimals is how many the number needs by itself, once it is multiplied by the scale.
func (n *number) decimals(scale float64) int {
	if n.digits != nil {
		return *n.digits
	}
	return n.metric.Decimals(n.Value * scale)
}

// text is the value, and all that follows it: " ± 0.41", " [2.2, 47.1]" or " (8.1)".
func (n *number) text(scale float64, decimals int) (value, rest string) {
	switch {
	case !n.hasInterval():
	case n.Symmetric:
		rest = " ± " + Fixed(n.HalfWidth()*scale, decimals)
	default:
		rest = " " + brackets(n.Low*scale, n.High*scale, decimals)
	}
	if n.published != "" {
		rest += " (" + n.published + ")"
	}
	return Fixed(n.Value*scale, decimals), rest
}

// addNumber appends a cell with an estimate to the last row. Its text is set by setNumbers.
func (t *Table) addNumber(n number) place {
	row := len(t.Rows) - 1
	at := place{row, len(t.Rows[row])}
	n.digits = t.digitsIn(at.column)
	n.scale = 1
	t.setNumber(at, &n)
	t.Rows[row] = append(t.Rows[row], "")
	return at
}

func (t *Table) setNumber(at place, n *number) {
	if t.numbers == nil {
		t.numbers = map[place]*number{}
	}
	t.numbers[at] = n
}

// mostDigits is how many digits a value may get so as to have the decimals of a smaller one in its column.
const mostDigits = 5

// setNumbers writes the text of each number. In a column, those of one metric have the same decimals.
func (t *Table) setNumbers() {
	type key struct {
		column int
		metric string
	}
	decimals := map[key]int{}
	for at, n := range t.numbers {
		if k := (key{at.column, n.metric.Name}); n.digits == nil && !math.IsNaN(n.Value) {
			decimals[k] = max(decimals[k], n.decimals(n.scale))
		}
	}
	for at, n := range t.numbers {
		own := n.decimals(n.scale)
		if n.digits == nil && !math.IsNaN(n.Value) {
			own = sharedDecimals(n, own, decimals[key{at.column, n.metric.Name}])
		}
		value, rest := n.text(n.scale, own)
		t.Rows[at.row][at.column] = value + rest
	}
}

// sharedDecimals is those of the column, unless they would claim far more precision than the number has.
func sharedDecimals(n *number, own, ofColumn int) int {
	most := mostDigits
	if n.metric.Significant > 0 {
		most = n.metric.Significant + 2
	}
	whole := len(Fixed(math.Abs(n.Value*n.scale), 0))
	return max(own, min(ofColumn, most-whole))
}
