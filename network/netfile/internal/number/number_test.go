package number_test

import (
	"testing"

	"github.com/castbench/castbench/network/netfile/internal/number"
)

func TestParse(t *testing.T) {
	point, comma := number.Notation{Point: true}, number.Notation{Comma: true}
	for _, c := range []struct {
		notation number.Notation
		cell     string
		want     float64 // 0 for a refusal
	}{
		{point, "1,234", 1234}, {comma, "1,234", 1.234}, {number.Notation{}, "1,234", 0},
		{comma, "1.000,25", 1000.25}, {point, "−2.5e1", -25}, {point, "1'000", 1000},
		{point, "0x10", 0}, {point, "1_000", 0}, {point, "inf", 0}, {point, "1O", 0},
	} {
		if got, err := c.notation.Parse(c.cell); got != c.want || (err != nil) != (c.want == 0) {
			t.Errorf("%q with %+v: got %v, %v, want %v", c.cell, c.notation, got, err, c.want)
		}
	}
}

// The foot is 0.3048 m by the international agreement of 1959.
func TestUnits(t *testing.T) {
	for cell, want := range map[string]float64{
		"2 km": 1000, "2Metres": 1, "2cm": 0.01, "2mm": 0.001, "2 ft": 0.3048, "2feet": 0.3048, "2deg": 0, "2 dBm": 0, "2": 0,
	} {
		if value, unit := number.CutUnit(cell); value != "2" || number.MetresIn(unit) != want {
			t.Errorf("%q: got %q in units of %v m, want %v", cell, value, number.MetresIn(unit), want)
		}
	}
}

func TestWholeNumbers(t *testing.T) {
	for cell, want := range map[string][2]bool{
		"3": {true, true}, "3.0": {false, true}, "3e+00": {false, true}, "3.5": {}, "": {}, "3e10": {},
	} {
		count, counts := number.Count(cell)
		whole, isWhole := number.Whole(cell)
		if [2]bool{counts, isWhole} != want || counts && count != 3 || isWhole && whole != 3 {
			t.Errorf("%q: got the count %d, %t and the whole number %d, %t", cell, count, counts, whole, isWhole)
		}
	}
}

func TestPresent(t *testing.T) {
	for cell, want := range map[string]bool{"0": true, "n7": true, "": false, "NaN": false, "#N/A": false, "-": false} {
		if number.Present(cell) != want {
			t.Errorf("%q: want %t", cell, want)
		}
	}
}
