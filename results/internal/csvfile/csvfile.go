// Package csvfile writes the CSV files of a report.
package csvfile

import (
	"bytes"
	"encoding/csv"
	"math"
	"strconv"
	"strings"

	"github.com/castbench/castbench/results/internal/escape"
)

// Encode writes rows. A cell that a spreadsheet would take for a formula gets an
// apostrophe in front.
func Encode(rows [][]string) []byte {
	var out bytes.Buffer
	w := csv.NewWriter(&out)
	var safe []string
	for _, row := range rows {
		safe = safe[:0]
		for _, cell := range row {
			safe = append(safe, asText(escape.Line(cell)))
		}
		_ = w.Write(safe) // a buffer takes anything
	}
	w.Flush()
	return out.Bytes()
}

func asText(cell string) string {
	start := strings.TrimSpace(cell)
	if start == "" || !strings.ContainsRune("=+-@", rune(start[0])) {
		return cell
	}
	if _, err := strconv.ParseFloat(start, 64); err == nil {
		return cell
	}
	return "'" + cell
}

// Number has all the digits that are needed to read the same value back. It is
// empty if the value is not finite.
func Number(v float64) string {
	switch {
	case math.IsNaN(v) || math.IsInf(v, 0):
		return ""
	case v == 0:
		return "0" // and not -0
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}
