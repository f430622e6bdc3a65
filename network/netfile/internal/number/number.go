// Package number reads numbers as people and spreadsheets write them.
package number

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
)

// Present reports whether a cell holds more than a way of saying "unknown".
func Present(cell string) bool {
	if cell != "" && cell[0] >= '0' && cell[0] <= '9' || len(cell) > 4 {
		return true
	}
	unknown := []string{"", "-", "?", "na", "n/a", "#n/a", "nan", "null", "none"}
	return !slices.Contains(unknown, strings.ToLower(cell))
}

var (
	// typography removes what spreadsheets add to numbers for the eye.
	typography = strings.NewReplacer("−", "-", "\u00a0", "", "\u202f", "", "\u2009", "", "'", "", "’", "", "°", "")
	// How a number may be written with a decimal point, and with a decimal comma.
	withPoint = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+|[1-9]\d{0,2}(,\d{3})+(\.\d*)?)([eE][-+]?\d+)?$`)
	withComma = regexp.MustCompile(`^[-+]?(\d+(,\d+)?|,\d+|[1-9]\d{0,2}(\.\d{3})+(,\d+)?)([eE][-+]?\d+)?$`)
)

// Simple reads a number as programs write them.
func Simple(cell string) (float64, bool) {
	v, err := strconv.ParseFloat(cell, 64)
	if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
		return 0, false
	}
	// Go would also take 0x1p4 and 1_000.
	hexadecimal := len(cell) > 2 && (cell[1]|0x20 == 'x' || cell[2]|0x20 == 'x')
	return v, !hexadecimal && strings.IndexByte(cell, '_') < 0
}

// Count reads a whole number that is written in digits alone.
func Count(cell string) (int, bool) {
	if cell == "" || len(cell) > 18 {
		return 0, false
	}
	n := 0
	for _, digit := range []byte(cell) {
		if digit < '0' || digit > '9' {
			return 0, false
		}
		n = 10*n + int(digit-'0')
	}
	return n, true
}

// Whole reads a whole number of 32 bits, also in a spelling such as 3.0, which NumPy and pandas write.
func Whole(cell string) (int, bool) {
	v, ok := Simple(cell)
	if !ok || v != math.Trunc(v) || math.Abs(v) > math.MaxInt32 {
		return 0, false
	}
	return int(v), true
}

// Format writes a number so that it reads back exactly.
func Format(v float64) string { return strconv.FormatFloat(v, 'g', -1, 64) }

// readings says with which decimal marks a cell is a number.
func readings(cell string) (point, comma bool) {
	cell = typography.Replace(cell)
	return withPoint.MatchString(cell), withComma.MatchString(cell)
}

// Is reports whether the cell is a number in some notation.
func Is(cell string) bool {
	if strings.ContainsFunc(cell, foreign) {
		return false
	}
	if _, ok := Simple(cell); ok {
		return true
	}
	point, comma := readings(cell)
	return point || comma
}

// foreign reports whether the character is a letter or separator that no number has.
func foreign(r rune) bool {
	return r >= ':' && r <= '~' && r != 'e' && r != 'E' || r == ' ' || r == '\t'
}

// Notation is what a file's numbers show of its decimal mark. It settles those
// such as 1,234 that can be read both ways.
type Notation struct{ Point, Comma bool }

// Observe notes the cell's decimal mark, if it can have only one.
func (n *Notation) Observe(cell string) {
	point, comma := readings(cell)
	n.Point = n.Point || point && !comma
	n.Comma = n.Comma || comma && !point
}

// Parse reads a finite number.
func (n Notation) Parse(cell string) (float64, error) {
	if v, ok := Simple(cell); ok && !n.Comma {
		return v, nil
	}
	text := typography.Replace(cell)
	point, comma := readings(text)
	if point && comma && n.Point == n.Comma && strings.ContainsAny(text, ".,") {
		return 0, fmt.Errorf("%q may have a decimal mark or a thousands separator: "+
			"write numbers with a decimal point and no separator", cell)
	}
	if comma && (n.Comma || !point) {
		text = strings.Replace(strings.ReplaceAll(text, ".", ""), ",", ".", 1)
	}
	v, ok := Simple(strings.ReplaceAll(text, ",", ""))
	if !ok || !point && !comma {
		return 0, fmt.Errorf("%q is not a finite number", suggest.Clip(cell))
	}
	return v, nil
}

// Setting reads a number that stands alone, such as a file's alpha.
func Setting(name, text string) (float64, error) {
	v, err := Notation{Point: !strings.Contains(text, ",")}.Parse(text)
	if err != nil {
		return 0, fmt.Errorf("%s: %w", name, err)
	}
	return v, nil
}
