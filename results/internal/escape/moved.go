package escape

import (
	"bytes"
	"encoding/csv"
	"strconv"

	"github.com/castbench/castbench/results/internal/texmath"
)

// Span has moved to texmath.
type Span = texmath.Span

// TeX has moved to texmath.Mark.
func TeX(label string) string { return texmath.Mark(label) }

// Spans has moved to texmath.
func Spans(text string) []Span { return texmath.Spans(text) }

// CSV has moved to csvfile.Encode.
func CSV(rows [][]string) []byte {
	var out bytes.Buffer
	_ = csv.NewWriter(&out).WriteAll(rows)
	return out.Bytes()
}

// Number has moved to csvfile.
func Number(v float64) string {
	if v-v != 0 {
		return ""
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}
