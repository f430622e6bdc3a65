package csvfile

import (
	"math"
	"testing"
)

func TestNumbersKeepEveryDigit(t *testing.T) {
	for want, v := range map[string]float64{
		"123456789": 123456789, "0.000068123456789": 6.8123456789e-5, "0.3333333333333333": 1.0 / 3,
		"-2.5": -2.5, "0": math.Copysign(0, -1), "": math.Inf(1),
	} {
		if got := Number(v); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestCellsStayText(t *testing.T) {
	got := string(Encode([][]string{{"=1+1", " @a", "-2.5", "-x"}, {"a,b", "two\nlines", "", "+"}}))
	if want := "'=1+1,' @a,-2.5,'-x\n\"a,b\",two lines,,'+\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
